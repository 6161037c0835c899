/* Where a row's window and value stand on its bar. */
#include <math.h>

#include "tb/judges/report/parts.h"

enum { TRACK = 100, LOW_AT = 15, HIGH_AT = 85, MARK_ROOM = 1 };

static double margin_of(double value, double low, double high)
{
    return fmin(value - low, high - value);
}

bool tv_row_margin(const tv_row *row, tv_margin *margin)
{
    const double low = tv_cell_number(row->low, -INFINITY), high = tv_cell_number(row->high, INFINITY);
    const double model = tv_cell_number(row->model, NAN), rtl = tv_cell_number(row->rtl, NAN);
    const double value = isnan(rtl) || margin_of(model, low, high) < margin_of(rtl, low, high) ? model : rtl;
    const bool has_low = isfinite(low), has_high = isfinite(high);
    if (isnan(value) || (!has_low && !has_high)) return false;

    const bool low_is_nearer = !has_high || (has_low && value - low <= high - value);
    const double limit = low_is_nearer ? low : high;
    /* A window with no width to go by is scaled by its limit, or else by the value. */
    const double width = has_low && has_high ? high - low : 0;
    const double span = width > 0 ? width : limit != 0 ? fabs(limit) : isnormal(value) ? fabs(value) : 1;
    *margin = (tv_margin){.low = has_low ? LOW_AT : 0, .high = has_high ? HIGH_AT : TRACK};
    if (low == high) margin->low = margin->high = TRACK / 2.0;
    margin->limit = low_is_nearer ? margin->low : margin->high;
    margin->value =
        fmin(fmax(margin->limit + (value - limit) / span * (HIGH_AT - LOW_AT), MARK_ROOM), TRACK - MARK_ROOM);
    margin->margin = margin_of(value, low, high);
    return true;
}

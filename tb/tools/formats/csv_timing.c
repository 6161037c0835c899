#include "tb/tools/formats/csv_timing.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <strings.h>

bool tv_rows_are(const tv_capture *capture, const char *kind)
{
    return capture->file.rows && strcasecmp(capture->file.rows, kind) == 0;
}

bool tv_note_stamp(tv_stamp_survey *seen, const tv_printed_number *stamp, int64_t line)
{
    if (!seen->rows)
        *seen = (tv_stamp_survey){.origin = stamp->value, .least_gap = INFINITY, .finest_place = INT_MAX, .stride = 1};
    const double time = stamp->value - seen->origin, gap = time - seen->last;
    if (seen->rows && gap < seen->least_gap) seen->least_gap = gap;
    if (gap > seen->most_gap) seen->most_gap = gap, seen->most_gap_line = line;
    if (fabs(stamp->value) > seen->largest) seen->largest = fabs(stamp->value);
    if (stamp->digits && stamp->last_place < seen->finest_place) seen->finest_place = stamp->last_place;
    if (stamp->digits > seen->most_digits) seen->most_digits = stamp->digits;
    seen->fractional = seen->fractional || stamp->value != floor(stamp->value);
    seen->last = time;
    if (seen->rows == TV_LANDMARKS * seen->stride) {
        for (int i = 0; i < TV_LANDMARKS / 2; i++)
            seen->landmarks[i] = seen->landmarks[2 * i];
        seen->stride *= 2;
    }
    if (seen->rows % seen->stride == 0) seen->landmarks[seen->rows / seen->stride] = time;
    return gap >= 0;
}

/* How far a printed time may be off: its last digit, where a fixed number of digits is coarsest, or a float's. */
static double rounding_of(const tv_csv_layout *layout, const tv_stamp_survey *seen)
{
    if (!seen->fractional) return layout->time.kind == TV_UNIT_TIME && seen->least_gap != 1;
    const double place = fmax(seen->finest_place, floor(log10(seen->largest)) + 1 - seen->most_digits);
    return 1.01 * pow(10, place) + 2.4e-7 * seen->largest;
}

static double mean_gap(const tv_stamp_survey *seen)
{
    return seen->rows > 1 ? seen->last / (double)(seen->rows - 1) : 0;
}

static bool is_even(const tv_stamp_survey *seen, double rounding)
{
    const double step = mean_gap(seen), slack = rounding + 0.02 * step;
    for (int64_t row = 0; row < seen->rows; row += seen->stride)
        if (fabs(seen->landmarks[row / seen->stride] - (double)row * step) > slack) return false;
    /* Rounding makes gaps differ by one digit; a missing row by a whole step. */
    return seen->most_gap - seen->least_gap <= slack;
}

/* The sample period of a file with a time column; or 0, with an error. */
static double step_of_samples(const tv_capture *capture, const tv_csv_layout *layout, const tv_stamp_survey *seen,
                              double unit, tv_error *error)
{
    const double stated = layout->stated_step, gaps = (double)(seen->rows - 1);
    const double step = mean_gap(seen) * unit, rounding = rounding_of(layout, seen);
    const bool unit_known = layout->time.kind != TV_UNIT_UNKNOWN || seen->fractional;
    if (layout->time.kind == TV_UNIT_INDEX) return step > 0 && !tv_rows_are(capture, "samples") ? step : unit;
    if (capture->file.sample_hz > 0) return 1 / capture->file.sample_hz;
    if (stated > 0 && (!unit_known || fabs(stated - step) * gaps <= rounding * unit + 1e-6 * stated * gaps))
        return stated;
    if (stated > 0 && fabs(stated / step - 1) > 0.01)
        return tv_fail(error, "its settings give a step of %g s, but its times one of %g s: say which holds with rate=",
                       stated, step);
    if (step <= 0 || (seen->least_gap == 0 && rounding > 1e-3 * seen->last))
        return tv_fail(error, "its times are too few or too coarse to give the sample rate: say it with rate=");
    return step;
}

/* Buses change in steps too, but beside an index a row that is missing is more likely lost than left out. */
static bool is_digital(const tv_capture *capture, const tv_csv_layout *layout)
{
    for (const tv_channel *channel = capture->channels; channel < capture->channels + capture->count; channel++)
        if (!channel->two_level && !channel->flaw && (!channel->bits || layout->time.kind == TV_UNIT_INDEX))
            return false;
    return true;
}

static bool set_step(tv_capture *capture, const tv_stamp_survey *seen, double step)
{
    capture->step = step;
    capture->duration = (double)seen->rows * step;
    return step > 0;
}

bool tv_settle_csv_timing(tv_capture *capture, const tv_csv_layout *layout, const tv_stamp_survey *seen, double unit,
                          tv_error *error)
{
    const double rate = capture->file.sample_hz, given_step = rate > 0 ? 1 / rate : layout->stated_step;
    if (layout->time_column == TV_NO_COLUMN)
        return set_step(capture, seen, given_step) ||
               tv_fail(error, "it has no column of times: give rate=%s",
                       layout->first_rises ? ", or if the first column is one, its unit, as in time=s" : "");
    const bool is_index = layout->time.kind == TV_UNIT_INDEX, has_rate = given_step > 0 || is_index;
    const bool even = is_even(seen, rounding_of(layout, seen)), say_samples = tv_rows_are(capture, "samples");
    capture->edge_list = tv_rows_are(capture, "edges") ||
                         (!say_samples && is_digital(capture, layout) && (!even || (seen->repeats <= 1 && !has_rate)));
    if (layout->time.kind == TV_UNIT_UNKNOWN && !seen->fractional && (capture->edge_list || !has_rate))
        return tv_fail(error,
                       "column %d holds whole numbers with no unit: say time=s, ms, us, ns or ps, or "
                       "time=index with rate=",
                       layout->time_column + 1);
    if (!capture->edge_list && !even && !(say_samples && (rate > 0 || is_index)))
        return tv_fail(error,
                       "line %" PRId64 ": the times are not evenly spaced: say rows=edges if each value holds until "
                       "the next row, or rows=samples with rate= if no sample is missing and the times are wrong",
                       seen->most_gap_line);
    if (!capture->edge_list) return set_step(capture, seen, step_of_samples(capture, layout, seen, unit, error));
    capture->resolution = fmax(unit * (seen->fractional ? pow(10, seen->finest_place) : 1), 1e-12);
    capture->step = is_index ? unit : given_step;
    capture->duration = (seen->last + is_index) * unit;
    return true;
}

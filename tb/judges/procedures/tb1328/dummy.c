/* Dummy HD and VD in manual mode. */
#include "tb/judges/procedures/tb1328/signals.h"

typedef struct {
    int code;
    const char *h_row, *v_row;
    const char *second_v_row; /* if the two fields differ */
} dummy_format;

/* Returns the width of VD in lines. */
static double measure_dummy(tv_bench *bench, const dummy_format *format)
{
    const size_t pulses = format->second_v_row ? 3 : 2;
    tv_write(bench, 0x0f, 0x00);
    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    tv_write(bench, 0x0f, (uint8_t)(0xc0 | format->code));
    for (int waits = 0; waits < 100 && vd->count[TV_RISING] < pulses; waits++)
        tv_wait(bench, 1 * TV_MS);
    tv_acquire(bench, 0);
    const double line = tv_periods(hd, TV_RISING).mean, width = tv_widths(vd, TV_RISING).mean / line;
    tv_report(bench, format->h_row, 1 / line);
    for (size_t i = 1; i < pulses; i++) {
        const double *at = vd->at[TV_RISING];
        tv_report(bench, i == 1 ? format->v_row : format->second_v_row,
                  i < vd->count[TV_RISING] ? (at[i] - at[i - 1]) / line : NAN);
    }
    tv_discard_instruments(bench);
    return width;
}

TV_ADAPTED(
    tb1328, "fv1250i?",
    "Nothing marks a dummy field as odd or even. The first whole field after the write is taken as the odd one.");

TV_PROCEDURE(tb1328, interlaced_dummies, "fh156 fh*i fh1250 fh*sf fv625i fv525i fv1125[is]* fv1250i? Tvdwfi", 0.14)
{
    static const dummy_format formats[] = {
        {0, "fh156", "fv625i", NULL},          {1, "fh157_60i", "fv525i", NULL},
        {4, "fh281_50i", "fv1125i50", NULL},   {5, "fh337_60i", "fv1125i60", NULL},
        {8, "fh1250", "fv1250iO", "fv1250iE"}, {20, "fh270_48sf", "fv1125s24", NULL}};
    double widths[TV_COUNT(formats)];
    for (size_t i = 0; i < TV_COUNT(formats); i++)
        widths[i] = measure_dummy(bench, &formats[i]);
    tv_report_worst(bench, "Tvdwfi", widths, TV_COUNT(widths));
}

TV_PROCEDURE(tb1328, progressive_dummies,
             "fh31? fh37? fh[467]?0 fh562 fh270 fh*p fv?25p* fv750p* fv1125p* fv*ga Tvdwfp", 0.3)
{
    static const dummy_format formats[] = {
        {2, "fh312", "fv625p", NULL},     {3, "fh315", "fv525p", NULL},         {6, "fh375", "fv750p50", NULL},
        {7, "fh450", "fv750p60", NULL},   {9, "fh379", "fvsvga", NULL},         {10, "fh640", "fvsxga", NULL},
        {11, "fh750", "fvuxga", NULL},    {12, "fh562", "fv1125p50", NULL},     {16, "fh157_30p", "fv525p30", NULL},
        {17, "fh270", "fv1125p24", NULL}, {18, "fh281_25p", "fv1125p25", NULL}, {19, "fh337_30p", "fv1125p30", NULL}};
    double widths[TV_COUNT(formats)];
    for (size_t i = 0; i < TV_COUNT(formats); i++)
        widths[i] = measure_dummy(bench, &formats[i]);
    tv_report_worst(bench, "Tvdwfp", widths, TV_COUNT(widths));
}

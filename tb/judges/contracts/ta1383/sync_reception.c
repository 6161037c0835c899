#include "tb/judges/contracts/ta1383/sync_reception.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const ta1383_standard STANDARDS[] = {
    {"480i", 0, 15.75e6 / 1001, 262.5, 3},
    {"480p", 1, 31.5e6 / 1001, 525, 6},
    {"1080i", 2, 33750, 562.5, 0},
    {"720p", 3, 45000, 750, 0},
};

ta1383_reception ta1383_tune(tv_judge *judge, const char *formats, bool video_pins_only)
{
    /* Datasheet lines 62 and 136: pins 2 and 4 take 525I alone. */
    static const struct {
        const tv_cable *cable;
        int input_sw;
    } INPUTS[] = {{&ta1383_hd_vd, 6}, {&ta1383_component, 4}, {&ta1383_composite_1, 0}, {&ta1383_s_video_2, 2}};

    const char *format = tv_one_of(judge, formats);
    const ta1383_standard *standard = STANDARDS;
    while (strcmp(standard->format, format) != 0)
        standard++;
    const bool ntsc = standard->hv_freq == 0;
    const int input = video_pins_only + tv_choose(judge, (ntsc ? 4 : 2) - video_pins_only);
    tv_put(judge, "READ_SW=1 INPUT_SW=%d HV_FREQ=%d H_SEP_LVL=0 V_SEP_LVL=0 HD_POL=0 VD_POL=0", INPUTS[input].input_sw,
           standard->hv_freq);
    if (!ntsc) tv_put(judge, "V_MODE=1"); /* line 153 */
    return (ta1383_reception){.standard = standard, .cable = INPUTS[input].cable, .input_sw = INPUTS[input].input_sw};
}

void ta1383_send(tv_judge *judge, tv_bench *bench, ta1383_reception *reception, double rate, const char *words, ...)
{
    char more[256];
    va_list arguments;
    va_start(arguments, words);
    vsnprintf(more, sizeof more, words, arguments);
    va_end(arguments);
    const double line_hz = reception->standard->line_hz * rate;
    tv_plug(judge, reception->cable, "video %s %s line_hz=%.6fHz", reception->standard->format, more, line_hz);
    reception->line_s = 1 / line_hz;
    reception->started = tv_now(bench);
}

double ta1383_field_s(const ta1383_reception *reception)
{
    return reception->standard->field_lines * reception->line_s;
}

tv_spread ta1383_phases(const tv_edges *edges, double from, double to, double first, double period)
{
    tv_spread phases = {.min = NAN, .max = NAN};
    for (size_t i = 0; i < edges->count[TV_RISING]; i++) {
        const double at = edges->at[TV_RISING][i];
        if (at < from || at >= to) continue;
        const double phase = remainder(at - first, period);
        phases.min = fmin(phases.min, phase);
        phases.max = fmax(phases.max, phase);
        phases.count++;
        phases.mean += (phase - phases.mean) / (double)phases.count;
    }
    return phases;
}

/* One rising edge within `slack` of each `first` + n * `period`, and no other. */
static void expect_train(tv_judge *judge, const char *name, const tv_edges *edges, double from, double first,
                         double period, double slack)
{
    const double first_due = ceil((from + slack - first) / period),
                 last_due = floor((edges->end - slack - first) / period);
    const tv_spread due =
        ta1383_phases(edges, first + first_due * period - slack, first + last_due * period + slack, first, period);
    const tv_spread all = ta1383_phases(edges, from, edges->end, first, period);
    tv_expect(judge, all.min, -slack, slack, "s", "the earliest %s, from its place", name);
    tv_expect(judge, all.max, -slack, slack, "s", "the latest %s, from its place", name);
    tv_expect(judge, (double)due.count, last_due - first_due + 1, last_due - first_due + 1, "", "the count of %s",
              name);
}

/* Rows HDS0 to HDS3 put HD within 1.6 % of a line of the leading edge of sync, which tri-level sync has 2.4 % ahead of
 * its datum. HD_POSI adds 0.29 % a step (the dHP rows). */
void ta1383_expect_hd(tv_judge *judge, const ta1383_reception *reception, const tv_edges *hd, double from, double moved)
{
    const double line = reception->line_s;
    const double place = (tv_written(judge, "HD_POSI") * 0.0029 - 0.01) * line;
    expect_train(judge, "HD", hd, from, reception->started + moved + place, line, 0.025 * line);
}

/* Line 153: a quarter of a line after V sync. A quarter more or less still tells the two fields apart. */
void ta1383_expect_vd(tv_judge *judge, const ta1383_reception *reception, const tv_edges *vd, double from, double moved)
{
    const double line = reception->line_s;
    const double place = (reception->standard->v_sync_line + 0.25) * line;
    expect_train(judge, "VD", vd, from, reception->started + moved + place, ta1383_field_s(reception), 0.25 * line);
}

void ta1383_expect_flag(tv_judge *judge, tv_bench *bench, const char *flag, int value)
{
    tv_expect(judge, tv_get(bench, flag), value, value, "", "%s", flag);
}

/* The vertical countdown: notes VA03 to VA05, and the delay from V sync to VD. */
#include <math.h>

#include "tb/judges/procedures/ta1318/signals.h"
#include "vectors/generator/video.h"

/* Long enough for a whole pulse at the lowest rate that the code can give, wherever the count stands. */
static double two_fields_of(int lines, int mode)
{
    return 2.05 * lines * modes[mode].period;
}

TV_PROCEDURE(ta1318, vd_width, "VPW?", 0.25)
{
    static const char *const rows[MODES] = {"VPW0", "VPW1", "VPW2", "VPW3"};
    for (int mode = 0; mode < MODES; mode++) {
        lock_to_hd3(bench, mode, SIGNAL_A_WIDTH, 0x02);
        tv_report(bench, rows[mode], tv_pulse_width(bench, "vd1_out", TV_FALLING, 1300 * modes[mode].period));
    }
}

TV_PROCEDURE(ta1318, v_rate_without_input, "FV[013456]", 0.26)
{
    static const struct {
        const char *row;
        uint8_t reg02;
        int lines;
    } ranges[] = {{"FV0", 0x02, 1281}, {"FV1", 0x22, 849}, {"FV3", 0x62, 637},
                  {"FV4", 0x82, 613},  {"FV5", 0xa2, 363}, {"FV6", 0xc2, 307}};

    lock_to_hd3(bench, 2, SIGNAL_A_WIDTH, 0x02);
    for (size_t i = 0; i < TV_COUNT(ranges); i++) {
        tv_write(bench, 0x02, ranges[i].reg02);
        tv_wait(bench, 0.2 * TV_MS);
        tv_report(bench, ranges[i].row, tv_frequency(bench, "vd1_out", two_fields_of(ranges[i].lines, 2)));
    }
}

TV_PROCEDURE(ta1318, v_forced_free_run, "FV2?", 0.17)
{
    static const char *const rows[MODES] = {"FV20", "FV21", "FV22", "FV23"};
    tv_write(bench, 0x02, 0x42);
    for (int mode = 0; mode < MODES; mode++) {
        tv_write(bench, 0x00, modes[mode].reg00);
        tv_wait(bench, 0.5 * TV_MS);
        tv_report(bench, rows[mode], tv_frequency(bench, "vd1_out", 40 * TV_MS));
    }
}

/* Following every second or third pulse could pass for lock, so each pulse must get a VD of its own. */
static bool follows_every_pulse(tv_bench *bench, double hz, const void *line_period)
{
    enum { PULSES = 16 };
    tv_drive(bench, "vd3_in", logic_pulses(1 / hz, 0.1 * TV_MS));
    tv_wait(bench, 2.5 / hz);
    const tv_edges *input = tv_arm_edges(bench, "vd3_in"), *vd = tv_arm_edges(bench, "vd1_out");
    tv_acquire(bench, PULSES / hz);
    const tv_spread delay = tv_delays(input, TV_RISING, vd, TV_FALLING);
    tv_discard_instruments(bench);
    return delay.count == PULSES && delay.max < *(const double *)line_period;
}

TV_PROCEDURE(ta1318, v_pull_in, "FVPL?", 0.33)
{
    static const char *const rows[MODES] = {"FVPL0", "FVPL1", "FVPL2", "FVPL3"};
    for (int mode = 0; mode < MODES; mode++) {
        const double *line = &modes[mode].period;
        lock_to_hd3(bench, mode, SIGNAL_A_WIDTH, 0x02);
        tv_report(bench, rows[mode], tv_search(bench, 1 / TV_MS, 1 / (100 * *line), 0.5, follows_every_pulse, line));
    }
}

/* The first low pulse that outlasts a quarter of the line. */
static double first_broad_pulse(const tv_edges *sync, double line_period)
{
    size_t end = 0;
    for (size_t i = 0; i < sync->count[TV_FALLING]; i++) {
        const double start = sync->at[TV_FALLING][i];
        while (end < sync->count[TV_RISING] && sync->at[TV_RISING][end] < start)
            end++;
        if (end < sync->count[TV_RISING] && sync->at[TV_RISING][end] - start > line_period / 4) return start;
    }
    return NAN;
}

TV_ADAPTED(ta1318, "VDPH_*",
           "The datasheet gives no method. The delay counts from the leading edge of the first broad pulse, in each "
           "mode's own format.");

TV_PROCEDURE(ta1318, vd_delay, "VDPH_*", 0.14)
{
    static const struct {
        const char *row, *format;
    } cases[MODES] = {
        {"VDPH_15k75", "480i"}, {"VDPH_31k50", "480p"}, {"VDPH_33k75", "1080i60"}, {"VDPH_45k00", "720p60"}};

    tv_write(bench, 0x02, 0x00);
    for (int mode = 0; mode < MODES; mode++) {
        const tv_video video = {.format = cases[mode].format, .signal = TV_SIGNAL_Y};
        const tv_video_format timing = tv_video_timing(video);
        tv_write(bench, 0x00, modes[mode].reg00);
        tv_drive(bench, "sync1_in", tv_video_source(video));
        tv_wait(bench, 1.9 / timing.field_hz);
        const tv_edges *sync = tv_arm_crossings(bench, "sync1_in", -timing.sync_depth / 2);
        const tv_edges *vd = tv_arm_edges(bench, "vd1_out");
        tv_acquire(bench, 0.2 / timing.field_hz);
        const double start = vd->count[TV_FALLING] == 1 ? vd->at[TV_FALLING][0] : NAN;
        tv_report(bench, cases[mode].row, start - first_broad_pulse(sync, 1 / timing.line_hz));
    }
}

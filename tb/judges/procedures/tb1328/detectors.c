/* The no-input detector (notes F and H) and the DC detectors. */
#include "tb/judges/procedures/tb1328/signals.h"

TV_PROCEDURE(tb1328, no_signal_filter_delay, "tnsfil1", 0.003)
{
    const tv_video video = {.signal = TV_SIGNAL_Y, .start_line = 30};
    tv_drive_dc(bench, "sync_filter_capacitor", 0);
    tv_write(bench, 0x0d, 0x40);
    tv_write(bench, 0x12, 0x1c);
    tv_drive(bench, "sync1_in", tv_video_source(video));
    tv_wait(bench, CLAMP_SETTLING);
    const tv_edges *sync = tv_arm_crossings(bench, "sync1_in", -tv_video_timing(video).sync_depth / 2);
    const tv_edges *filter = tv_arm_crossings(bench, "sync_filter", 3.3 / 2);
    tv_acquire(bench, 1 * TV_MS);
    tv_report(bench, "tnsfil1", tv_delays(sync, TV_FALLING, filter, TV_FALLING).mean);
}

static bool pulses_count(tv_bench *bench, double volts, const void *context)
{
    (void)context;
    tv_drive(bench, "sync_filter", tv_pulse_source((tv_pulse){.hz = 15.7 * TV_KHZ, .width = 30 * TV_US, .top = volts}));
    tv_wait(bench, 4.1 * TV_MS); /* holds one whole window */
    return tv_get(bench, "SIG_DET") == 1;
}

TV_PROCEDURE(tb1328, no_signal_thresholds, "Vthns*", 0.035)
{
    static const char *const rows[] = {"Vthns00", "Vthns01", "Vthns10", "Vthns11"};
    tv_drive_dc(bench, "sync_filter_capacitor", 0);
    for (int code = 0; code < 4; code++) {
        tv_write(bench, 0x12, (uint8_t)code);
        tv_report(bench, rows[code], tv_search(bench, 0.1, 3, 4 * TV_MV, pulses_count, NULL));
    }
}

typedef struct {
    const char *pin, *field;
    int reading;
} comparator;

static bool reads_at_least(tv_bench *bench, double volts, const void *context)
{
    const comparator *wanted = context;
    tv_drive_dc(bench, wanted->pin, volts);
    return tv_get(bench, wanted->field) >= wanted->reading;
}

static double threshold(tv_bench *bench, comparator wanted)
{
    return tv_search(bench, 0, 5, 5 * TV_MV, reads_at_least, &wanted);
}

TV_PROCEDURE(tb1328, dc_thresholds, "Vdcth*", 0.013)
{
    static const char *const dc_pins[] = {"dc1", "dc2", "dc3", "dc4", "dc5", "dc6", "dc7", "dc8", "dc9", "dc10"};
    static const comparator s_pins[] = {{"cb1_b1_in", "S1", 1}, {"sc1_in", "S2", 1},    {"cr2_r2_in", "S3", 1},
                                        {"cb2_b2_in", "S4", 1}, {"cb3_b3_in", "S5", 1}, {"sc2_in", "S6", 1}};
    double low[TV_COUNT(dc_pins)], high[TV_COUNT(dc_pins)], s[TV_COUNT(s_pins)];
    for (size_t i = 0; i < TV_COUNT(dc_pins); i++) {
        low[i] = threshold(bench, (comparator){dc_pins[i], dc_pins[i], 1});
        high[i] = threshold(bench, (comparator){dc_pins[i], dc_pins[i], 3});
    }
    for (size_t i = 0; i < TV_COUNT(s_pins); i++)
        s[i] = threshold(bench, s_pins[i]);
    tv_report_worst(bench, "VdcthLM", low, TV_COUNT(low));
    tv_report_worst(bench, "VdcthMH", high, TV_COUNT(high));
    tv_report_worst(bench, "VdcthS", s, TV_COUNT(s));
}

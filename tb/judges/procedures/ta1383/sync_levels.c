/* Slice levels and the noise detector: notes SY04 to SY08 and SY15. */
#include "tb/judges/procedures/ta1383/sync_signals.h"

/* Part of a signal is lifted towards blanking, and a pulse that should follow is looked for. */
typedef struct {
    const char *pin;
    tv_video video;
    int line;                /* that starts with the sync in question */
    double lift_from, lifts; /* seconds from that line's datum, and for how long */
    const char *watched;
    double threshold;
    tv_slope leading;
    double within; /* seconds from the datum */
    int shift;     /* of the level's field in register 01 */
} slice_test;

typedef struct {
    const slice_test *test;
    double started;
    uint8_t reg01;
} slice_trial;

static bool pulse_is_lost(tv_bench *bench, double lift, const void *context)
{
    const slice_trial *trial = context;
    const slice_test *test = trial->test;
    const double datum = tv_video_line_time(test->video, test->line);
    const tv_pulse step = {
        .hz = 1, .width = test->lifts, .top = lift, .delay = datum + test->lift_from, .rise = 170 * TV_NS, .pulses = 1};
    tv_write(bench, 0x01, trial->reg01);
    tv_adjust(bench, test->pin, tv_sum_source(tv_video_source(test->video), tv_pulse_source(step)));
    wait_until(bench, trial->started + datum - 1 * TV_US);
    const tv_edges *pulses = tv_arm_crossings(bench, test->watched, test->threshold);
    tv_acquire(bench, test->within + 1 * TV_US);
    const bool lost = pulses->count[test->leading] == 0;
    tv_discard_instruments(bench);
    return lost;
}

/* Reports the lift at which the pulse is lost, or with `as_depth` what is then left of the sync. */
static void report_slice_levels(tv_bench *bench, const char *rows, bool as_depth, slice_test test)
{
    const double depth = tv_video_timing(test.video).sync_depth, started = tv_now(bench);
    tv_drive(bench, test.pin, tv_video_source(test.video));
    wait_until(bench, started + tv_video_line_time(test.video, test.line) - 0.5 * TV_MS);
    for (int code = 0; code < 4; code++) {
        const slice_trial trial = {&test, started, (uint8_t)(0x80 | code << test.shift)};
        const double lift = tv_search(bench, 1 * TV_MV, depth, 0.5 * TV_MV, pulse_is_lost, &trial);
        report_nth(bench, rows, code, "", as_depth ? depth - lift : lift);
    }
}

TV_PROCEDURE(ta1383, ntsc_h_slice_levels, "VthH1?", 0.006)
{
    const tv_video video = {.pattern = TV_PATTERN_BARS, .start_line = 520};
    report_slice_levels(
        bench, "VthH1", true,
        (slice_test){PIN_2, video, 525 + 21, 0, 4.7 * TV_US, "sync_out", 0.5, TV_FALLING, 5 * TV_US, 4});
}

TV_ADAPTED(
    ta1383, "VthV1?",
    "It is measured in the first field, before the flywheel starts; later, one altered V sync would not move VD.");

TV_PROCEDURE(ta1383, ntsc_v_slice_levels, "VthV1?", 0.012)
{
    const tv_video video = {.pattern = TV_PATTERN_BARS, .start_line = 420};
    report_slice_levels(
        bench, "VthV1", true,
        (slice_test){PIN_2, video, 525 + 4, 0, 27.1 * TV_US, "vd_out", 0.5, TV_RISING, NTSC_LINE / 2, 2});
}

static slice_test hd_test(const char *pin, int line, const char *watched, int shift)
{
    const tv_video video = {.format = "1080i60", .signal = TV_SIGNAL_Y, .start_line = line - 125};
    return (slice_test){pin, video, line, -5 * TV_US, 1 * TV_MS, watched, 0.5, TV_RISING, 14 * TV_US, shift};
}

TV_ADAPTED(ta1383, "Vth[HV]2?",
           "The note lifts the pin through a resistor until HD unlocks. The core has no coupling capacitor, so a step "
           "lifts one sync until its pulse is lost.");

TV_PROCEDURE(ta1383, hd_h_slice_levels, "VthH2?", 0.008)
{
    slice_test test = hd_test(PIN_30, 200, "sync_out", 4);
    test.leading = TV_FALLING;
    tv_write(bench, 0x00, 0xc4);
    report_slice_levels(bench, "VthH2", false, test);
}

TV_PROCEDURE(ta1383, hd_v_slice_levels, "VthV2?", 0.008)
{
    tv_write(bench, 0x00, 0xc4);
    report_slice_levels(bench, "VthV2", false, hd_test(PIN_30, 1125 + 1, "vd_out", 2));
}

TV_ADAPTED(ta1383, "VthD2?",
           "The note lifts the pin through a resistor and reads the counters. Here a step lifts one sync, and the "
           "monitor pin shows its loss.");

/* Watched on the monitor pin: after a step the clamp recovers long before the counters could show the loss. */
TV_PROCEDURE(ta1383, pin_6_slice_levels, "VthD2?", 0.008)
{
    slice_test test = hd_test(PIN_6, 200, "monitor_out", 0);
    test.threshold = MONITOR_MIDDLE;
    tv_write(bench, 0x00, 0x00);
    tv_write(bench, 0x02, 0x87);
    report_slice_levels(bench, "VthD2", false, test);
}

static bool noise_flag_reads(tv_bench *bench, double vpp, const void *flag)
{
    tv_adjust(bench, PIN_2, tv_sine_source((tv_sine){.hz = 500e3, .vpp = vpp}));
    tv_wait(bench, 11 * TV_MS);
    return tv_get(bench, "N_DET") == *(const int *)flag;
}

TV_PROCEDURE(ta1383, noise_set_levels, "NHi??", 0.1)
{
    for (int level = 0; level < 4; level++) {
        tv_write(bench, 0x02, (uint8_t)(0x80 | level << 3));
        report_code(bench, "NHi", level, 2, "", tv_search(bench, 0, 0.1, 0.4 * TV_MV, noise_flag_reads, &(int){1}));
    }
}

TV_PROCEDURE(ta1383, noise_clear_levels, "NLow??", 0.11)
{
    tv_drive(bench, PIN_2, tv_sine_source((tv_sine){.hz = 500e3, .vpp = 1}));
    tv_wait(bench, 11 * TV_MS);
    for (int level = 0; level < 4; level++) {
        tv_write(bench, 0x02, (uint8_t)(0x80 | level << 3));
        report_code(bench, "NLow", level, 2, "", tv_search(bench, 0.1, 0, 0.4 * TV_MV, noise_flag_reads, &(int){0}));
    }
}

/* The skew corrector, the HD loop and hdpvout. */
#include <math.h>

#include "tb/tests/tc90a80/fixture.h"

/* A white stripe down a black picture. Its edge marks where each line came out; no noise bar reaches that high. */
static const tv_video STRIPE = {.pattern = TV_PATTERN_PULSE, .position = 30 * TV_US, .width = 5 * TV_US};
#define STRIPE_VOLTS (TIP_VOLTS + VIDEO_GAIN * (SYNC_DEPTH + 0.55))
#define SYNC_VOLTS (TIP_VOLTS + VIDEO_GAIN * SYNC_DEPTH / 2)

/* Where in the line the first crossing of each group falls, in samples from where `origin` does. */
static tv_spread places(const tv_edges *edges, double origin)
{
    tv_spread spread = {.min = INFINITY, .max = -INFINITY};
    for (size_t i = 0; i < edges->count[TV_RISING]; i++) {
        const double *at = &edges->at[TV_RISING][i];
        if (i > 0 && at[0] - at[-1] < 10 * TV_US) continue;
        const double place = remainder(*at - origin, LINE_TIME) / SAMPLE_TIME;
        spread = (tv_spread){place, fmin(spread.min, place), fmax(spread.max, place), spread.count + 1};
    }
    return spread;
}

static double scatter(const tv_edges *edges, size_t lines)
{
    TV_REQUIRE(edges->count[TV_RISING] > 0);
    const tv_spread spread = places(edges, edges->at[TV_RISING][0]);
    TV_CHECK_RANGE(spread.count, (double)lines, (double)lines + 2);
    return spread.max - spread.min;
}

/* A field of search-mode playback, from vertical sync. */
static tv_video start_search(tv_bench *bench, uint32_t data, int steps)
{
    tv_video video = STRIPE;
    video.skew_steps = steps;
    video.start_line = 500;
    tv_tc90a80_configure(bench, data);
    tv_shot_drive(bench, data, video);
    tv_drive(bench, "kipvin", tv_video_output(video, TV_SIGNAL_PV));
    return video;
}

enum { LINES_TO_FIELD = 36, STRIPED_LINES = 240 - 5 * 4 };

TV_TEST(tc90a80_skew, lines_come_out_aligned_for_every_step)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    double worst = 0;
    for (int steps = 1; steps < 5; steps++) {
        for (int nr = 0; nr < 2; nr++) {
            tv_test_case("%d steps, FUNCTION=%d", steps, nr);
            tv_video video = start_search(bench, SKEW_ON | (nr ? NR_MODE : 0), steps);
            video.noise_bar_volts = TV_ZERO; /* the band-pass makes a spike of the stripe's edge, lower than noise */
            tv_drive(bench, "cin", tv_video_output(video, TV_SIGNAL_Y));
            tv_wait(bench, LINES_TO_FIELD * LINE_TIME);
            const tv_edges *luma = tv_arm_crossings(bench, "yout", STRIPE_VOLTS);
            const tv_edges *chroma = tv_arm_crossings(bench, "cout", 3.7 + 0.2);
            tv_acquire(bench, 262.5 * LINE_TIME);
            worst = fmax(worst, scatter(luma, STRIPED_LINES));
            if (nr) worst = fmax(worst, scatter(chroma, STRIPED_LINES));
        }
    }
    tv_test_note("skewed lines come out within %.2f samples of each other", worst);
    TV_CHECK_RANGE(worst, 0, 0.2); /* the chip's page gives 0.1 */
}

TV_TEST(tc90a80_skew, without_correction_they_do_not)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    start_search(bench, NR_MODE, 2);
    tv_wait(bench, LINES_TO_FIELD * LINE_TIME);
    const tv_edges *luma = tv_arm_crossings(bench, "yout", STRIPE_VOLTS);
    tv_acquire(bench, 262.5 * LINE_TIME);
    TV_CHECK_NEAR(scatter(luma, STRIPED_LINES), 4 * 182, 2);
}

TV_TEST(tc90a80_skew, stray_sync_pulses_and_a_missing_pv_do_no_harm)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    tv_video video = start_search(bench, SKEW_ON, 2);
    video.positive = true;
    tv_drive(bench, "csyncin",
             tv_sum_source(tv_video_output(video, TV_SIGNAL_CSYNC),
                           tv_pulse_source((tv_pulse){.hz = 2137, .width = 1 * TV_US, .delay = 1 * TV_MS})));
    tv_release(bench, "kipvin");
    tv_wait(bench, LINES_TO_FIELD * LINE_TIME);
    const tv_edges *luma = tv_arm_crossings(bench, "yout", STRIPE_VOLTS);
    tv_acquire(bench, 525 * LINE_TIME);
    TV_CHECK_RANGE(scatter(luma, 2 * STRIPED_LINES), 0, 2);
}

TV_TEST(tc90a80_skew, hd_falls_on_the_sync_of_the_corrected_video)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    tv_video video = STRIPE;
    video.skew_steps = 2;
    video.noise_bar_volts = TV_ZERO;
    video.start_line = 12;
    tv_tc90a80_configure(bench, NR_MODE | SKEW_ON);
    tv_shot_drive(bench, NR_MODE, video);
    tv_wait(bench, 16 * LINE_TIME);
    for (int skewed = 0; skewed < 2; skewed++) { /* above the first noise bar, then through all of them */
        const tv_edges *csync = tv_arm_edges(bench, "csyncin"), *hd = tv_arm_edges(bench, "hdpvout");
        const tv_edges *sync = tv_arm_crossings(bench, "yout", SYNC_VOLTS);
        tv_acquire(bench, (skewed ? 215 : 15) * LINE_TIME);
        const tv_spread periods = tv_periods(hd, TV_RISING), late = tv_offsets(hd, TV_RISING, sync, TV_FALLING);
        TV_CHECK_RANGE(periods.max - periods.min, 0, 100 * TV_NS);
        TV_CHECK_NEAR(late.mean, 0, 100 * TV_NS);
        if (skewed) continue;
        const tv_spread phase = tv_delays(csync, TV_RISING, hd, TV_RISING);
        TV_CHECK_RANGE(phase.min, 500 * TV_NS, 600 * TV_NS);
        TV_CHECK_RANGE(phase.max, 500 * TV_NS, 600 * TV_NS);
    }
}

/* Samples by which the stripe has moved from `origin`, some lines from now. */
static double stripe_place(tv_bench *bench, double origin)
{
    tv_wait(bench, 6 * LINE_TIME);
    const tv_edges *edges = tv_arm_crossings(bench, "yout", STRIPE_VOLTS);
    tv_acquire(bench, 2 * LINE_TIME);
    return places(edges, origin).mean;
}

TV_TEST(tc90a80_skew, pv_stops_the_detector)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    tv_video video = STRIPE;
    video.start_line = PICTURE_LINE;
    video.phase_step = 0.2 * LINE_TIME;
    video.phase_step_at = (LINES_TO_CLAMP + 10) * LINE_TIME;
    tv_tc90a80_configure(bench, SKEW_ON);
    tv_shot_drive(bench, 0, video);
    const double origin = tv_now(bench) + video.position;
    tv_wait(bench, LINES_TO_CLAMP * LINE_TIME);
    const double before = stripe_place(bench, origin);
    tv_drive_dc(bench, "kipvin", 5);
    tv_wait(bench, 20 * LINE_TIME);
    TV_CHECK_NEAR(stripe_place(bench, origin) - before, 182, 0.5);
    tv_release(bench, "kipvin");
    TV_CHECK_NEAR(stripe_place(bench, origin) - before, 0, 0.5);
}

TV_TEST(tc90a80_skew, the_loop_follows_its_input_but_runs_at_fh_during_pv_and_without_sync)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    tv_tc90a80_configure(bench, SKEW_ON);
    tv_drive(bench, "csyncin", tv_pulse_source((tv_pulse){.hz = 15900, .width = 4 * TV_US}));
    static const struct {
        double kipvin, hz;
    } steps[] = {{0, 15900}, {5, LINE_HZ}, {0, 15900}, {2.3, 15900}};
    for (size_t i = 0; i < TV_COUNT(steps); i++) {
        tv_drive_dc(bench, "kipvin", steps[i].kipvin);
        tv_wait(bench, 60 * LINE_TIME);
        TV_CHECK_NEAR(tv_frequency(bench, "hdpvout", 40 * LINE_TIME), steps[i].hz, 1);
    }
    tv_release(bench, "csyncin");
    tv_wait(bench, 12 * LINE_TIME);
    TV_CHECK_NEAR(tv_frequency(bench, "hdpvout", 10 * LINE_TIME), LINE_HZ, 0.01);
}

TV_TEST(tc90a80_skew, sync_out_adds_pv_only_with_skew_on)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    tv_drive(bench, "kipvin", tv_pulse_source((tv_pulse){.hz = 1 * TV_KHZ, .width = 5 * LINE_TIME}));
    static const struct {
        uint32_t data;
        double widest;
    } cases[] = {
        {SKEW_ON, 4.4 * TV_US}, {SKEW_ON | HD_WITH_PV, 5 * LINE_TIME}, {NR_MODE | SKEW_ON | HD_WITH_PV, 5 * LINE_TIME}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_tc90a80_configure(bench, cases[i].data);
        const tv_edges *pulses = tv_arm_edges(bench, "hdpvout");
        tv_acquire(bench, 2 * TV_MS);
        const tv_spread widths = tv_widths(pulses, TV_RISING);
        TV_CHECK_NEAR(widths.min, 4.4 * TV_US, CLOCK_TIME);
        TV_CHECK_NEAR(widths.max, cases[i].widest, 0.02 * cases[i].widest);
    }
    tv_tc90a80_configure(bench, HD_WITH_PV);
    TV_CHECK_NEAR(tv_measure_level(bench, "hdpvout", 2 * TV_MS).max, 0, 0);
}

TV_TEST(tc90a80_skew, with_skew_off_hdpvout_is_csync_560_ns_late)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    for (int nr = 0; nr < 2; nr++) {
        tv_set(bench, "FUNCTION", nr);
        tv_shot_drive(bench, 0, (tv_video){.start_line = 523, .delay = 10 * TV_US});
        tv_wait(bench, 1 * TV_US);
        const tv_edges *in = tv_arm_edges(bench, "csyncin"), *out = tv_arm_edges(bench, "hdpvout");
        tv_acquire(bench, 14 * LINE_TIME);
        for (tv_slope slope = TV_FALLING; slope <= TV_RISING; slope++) {
            const tv_spread delay = tv_delays(in, slope, out, slope);
            TV_CHECK_INT(delay.count, 14 + 9);
            TV_CHECK_NEAR(delay.min, 560 * TV_NS, 5 * TV_NS);
            TV_CHECK_NEAR(delay.max, 560 * TV_NS, 5 * TV_NS);
        }
    }
}

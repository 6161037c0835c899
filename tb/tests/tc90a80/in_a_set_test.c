/* What the next stage needs, in the cases that come closest to breaking it. */
#include <math.h>

#include "tb/judges/contracts/session.h"
#include "tb/tests/tc90a80/fixture.h"

static const double IRE = 1.0 / 140; /* volts at an input */

/* In the picture, from blanking. */
/* The highest slice level in a set, the TA1383's for V sync, is 70 % above the tip, which is -12 IRE. */
enum { CLEAR_OF_SYNC_IRE = 10 };

static double lowest_ire(tv_bench *bench, uint32_t data, tv_video video, int lines)
{
    video.no_burst = true;
    const tv_shot shot = tv_shoot(bench, data, video, lines);
    double lowest = INFINITY;
    for (int line = 0; line < lines; line++) {
        const tv_trace picture = tv_shot_pixels(&shot.luma, line, 0, 720);
        lowest = fmin(lowest, tv_trace_level(&picture).min / IRE);
    }
    return lowest;
}

TV_TEST(tc90a80_pedestal, the_black_line_beside_a_letterbox_is_not_taken_for_sync)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const tv_color black = {0, 0, 0}, white = {1, 1, 1};
    for (uint32_t skew = 0; skew <= SKEW_ON; skew += SKEW_ON) {
        tv_test_case("bus %08x", skew);
        const uint32_t data = skew | DATA4(7, 7, 0);
        const double lowest = fmin(lowest_ire(bench, data, tv_shot_edge(black, white), EDGE_SHOT_LINES),
                                   lowest_ire(bench, data, tv_shot_edge(white, black), EDGE_SHOT_LINES));
        tv_test_note("bus %08x: the black line is at %.1f IRE", data, lowest);
        TV_CHECK_NEAR(lowest, 0, CLEAR_OF_SYNC_IRE);
    }
}

TV_TEST(tc90a80_pedestal, the_equalizer_keeps_the_finest_detail_above_sync)
{
    tv_bench *bench = tv_test_bench_on("tc90a80", TV_ON_MODEL);
    const tv_video rings = {.pattern = TV_PATTERN_ZONE_PLATE, .hz = 4.2 * TV_MHZ, .luma = 0.357, .amplitude = 0.714};
    double lowest = INFINITY;
    for (uint32_t mode = 0; mode < 4; mode++)
        for (int f0 = 0; f0 < 2; f0++)
            lowest = fmin(lowest, lowest_ire(bench, mode << 30 | Y_EQ(f0, 3, 0), rings, 190));
    tv_test_note("a zone plate from black to white reaches %.1f IRE", lowest);
    TV_CHECK_NEAR(lowest, 0, CLEAR_OF_SYNC_IRE);
}

TV_TEST(tc90a80_hd, a_search_begins_in_step_after_a_change_of_source)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    for (int slot = 0; slot < 5; slot++) { /* each source is 0.4 H from the one before, and so within a window */
        tv_test_case("source %d", slot);
        tv_adjust(bench, "csyncin",
                  tv_pulse_source((tv_pulse){.hz = LINE_HZ, .width = 4.7 * TV_US, .delay = 0.4 * slot * LINE_TIME}));
        tv_wait(bench, 14 * LINE_TIME);
        const tv_edges *hd = tv_arm_edges(bench, "hdpvout");
        tv_set(bench, "SKEW", 1);
        tv_wait(bench, 3 * LINE_TIME);
        tv_set(bench, "SKEW", 0);
        tv_acquire(bench, 3 * LINE_TIME);
        TV_CHECK_NEAR(tv_periods(hd, TV_RISING).min, LINE_TIME, 100 * TV_NS);
        TV_CHECK_NEAR(tv_periods(hd, TV_RISING).max, LINE_TIME, 100 * TV_NS);
        TV_CHECK_NEAR(tv_widths(hd, TV_RISING).min, 4.4 * TV_US, CLOCK_TIME);
    }
}

TV_TEST(tc90a80_hd, sync_that_returns_at_any_phase_costs_no_pulse)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    tv_tc90a80_configure(bench, SKEW_ON);
    const tv_edges *hd = tv_arm_edges(bench, "hdpvout");
    for (int step = 0; step < 16; step++) { /* each lone pulse restarts the loop a sixteenth of a line further on */
        tv_drive(bench, "csyncin", tv_pulse_source((tv_pulse){.hz = LINE_HZ, .width = 4.7 * TV_US, .pulses = 1}));
        tv_wait(bench, (10 + step / 16.0) * LINE_TIME);
    }
    tv_acquire(bench, LINE_TIME);
    const tv_spread periods = tv_periods(hd, TV_RISING);
    tv_test_note("HD's period is %.1f to %.1f us", periods.min / TV_US, periods.max / TV_US);
    TV_CHECK_RANGE(periods.min, 30 * TV_US, LINE_TIME);
    TV_CHECK_RANGE(periods.max, LINE_TIME, 99 * TV_US);
}

TV_TEST(tc90a80_hd, a_dropout_just_before_a_sync_does_not_pull_the_loop)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    tv_tc90a80_configure(bench, SKEW_ON);
    const tv_pulse sync = {.hz = LINE_HZ, .width = 4.7 * TV_US};
    const tv_pulse stray = {.hz = 100, .width = 2 * TV_US, .delay = 10 * LINE_TIME - 4 * TV_US};
    tv_drive(bench, "csyncin", tv_sum_source(tv_pulse_source(sync), tv_pulse_source(stray)));
    tv_wait(bench, 5 * LINE_TIME);
    const tv_edges *hd = tv_arm_edges(bench, "hdpvout");
    tv_acquire(bench, 20 * LINE_TIME);
    const tv_spread periods = tv_periods(hd, TV_RISING);
    TV_CHECK_RANGE(periods.max - periods.min, 0, 100 * TV_NS);
}

TV_TEST(tc90a80_contracts, each_holds_after_the_others)
{
    tv_bench *bench = tv_test_bench_on("tc90a80", TV_ON_MODEL);
    const tv_chip *chip = tv_bench_chip(bench);
    for (int i = 0; i < tv_contract_count(chip); i++)
        tv_contract_run(tv_contract_of(chip, i), bench, i);
    TV_CHECK(!tv_bench_fault(bench));
}

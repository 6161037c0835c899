/* The vertical countdown and VD. */
#include "tb/tests/ta1318/fixture.h"

TV_TEST(ta1318_vertical, vd3_locks_at_either_polarity_and_both_width_limits)
{
    const double line = 1 / 15750.0;
    for (int i = 0; i < 4; i++) {
        const bool negative = i & 1;
        const double width = i & 2 ? 47 * line : 1 * TV_US;
        tv_test_case("negative %d, %g us", negative, width / TV_US);
        tv_bench *bench = synchronizing(0, 6, HD3_VD3);
        drive_pulses(bench, "hd3_in", 1 / line, 4.7 * TV_US, false);
        drive_pulses(bench, "vd3_in", 60, width, negative);
        tv_wait(bench, 25 * TV_MS);
        const tv_edges *in = tv_arm_edges(bench, "vd3_in"), *vd = tv_arm_edges(bench, "vd1_out");
        tv_acquire(bench, 2 / 60.0);
        const tv_spread delay = tv_delays(in, negative ? TV_FALLING : TV_RISING, vd, TV_FALLING);
        TV_CHECK_INT(vd->count[TV_FALLING], 2);
        TV_CHECK_INT(delay.count, 2);
        TV_CHECK_RANGE(delay.max, 0, 0.2 * TV_US);
        TV_CHECK_RANGE(tv_widths(vd, TV_FALLING).mean / line, 4, 4.5);
    }
}

TV_TEST(ta1318_vertical, interlace_is_kept)
{
    tv_bench *bench = synchronizing(0, 6, SYNC1);
    drive_video(bench, "sync1_in", (tv_video){0});
    tv_wait(bench, 25 * TV_MS);
    const tv_edges *vd = tv_arm_edges(bench, "vd1_out");
    tv_acquire(bench, 50 * TV_MS);
    for (tv_slope slope = TV_FALLING; slope <= TV_RISING; slope++) {
        TV_CHECK_NEAR(tv_periods(vd, slope).min, 1001 / 60e3, 0.2 * TV_US);
        TV_CHECK_NEAR(tv_periods(vd, slope).max, 1001 / 60e3, 0.2 * TV_US);
    }
}

TV_TEST(ta1318_vertical, forced_free_run_ignores_v_input)
{
    static const double hz[] = {15750, 31500, 33750, 45000}, lines[] = {262, 525, 562, 750};
    for (int mode = 0; mode < 4; mode++) {
        tv_bench *bench = synchronizing(mode, 2, HD3_VD3);
        drive_pulses(bench, "vd3_in", 100, 200 * TV_US, false);
        TV_CHECK_NEAR(hz[mode] / tv_frequency(bench, "vd1_out", 35 * TV_MS), lines[mode], 0.1);
    }
}

TV_TEST(ta1318_vertical, each_range_ends_on_its_line)
{
    static const int lines[] = {1281, 849, 750, 637, 613, 363, 307};
    for (int range = 0; range < 7; range++) {
        tv_bench *bench = synchronizing(3, range, HD3_VD3);
        TV_CHECK_NEAR(45000 / tv_frequency(bench, "vd1_out", 2.1 * lines[range] / 45000), lines[range], 0.1);
    }
}

TV_TEST(ta1318_vertical, stop_holds_vd_high_ahead_of_the_inverter)
{
    tv_bench *bench = synchronizing(3, 7, HD3_VD3);
    drive_pulses(bench, "vd3_in", 200, 200 * TV_US, false);
    TV_CHECK_NEAR(tv_measure_level(bench, "vd1_out", 30 * TV_MS).min, 1, 0);
    tv_set(bench, "VD1_INV", 1);
    TV_CHECK_NEAR(tv_measure_level(bench, "vd1_out", 12 * TV_MS).max, 0, 0);
    TV_CHECK_NEAR(tv_frequency(bench, "hd1_out", 1 * TV_MS), 45000, 10);
}

TV_TEST(ta1318_vertical, the_first_vd_starts_at_reset)
{
    tv_bench *bench = tv_test_bench("ta1318");
    tv_i2c_set_timing(bench, (tv_i2c_timing){.hz = 1 * TV_MHZ});
    tv_set(bench, "HD1_VD1_OUT_SW", 3);
    const tv_edges *vd = tv_arm_edges(bench, "vd1_out");
    tv_acquire(bench, 0.2 * TV_MS);
    TV_REQUIRE(vd->count[TV_RISING] == 1);
    TV_CHECK_NEAR(vd->at[TV_RISING][0] * 33750, 4.5, 0.1);
}

/* The D5 and RGB modes, which remake HD and the clamp pulse from the input. */
#include "tb/tests/harness/turning_point.h"
#include "tb/tests/ta1383/sync_fixture.h"

static const double FREE_LINE = 1 / 33750.0;

static void check_free_runs(tv_bench *bench)
{
    const tv_edges *clamp = arm_monitor(bench);
    TV_CHECK_INT(count_pulses(bench, "hd_out", 1 * TV_MS), 0);
    check_spread(tv_periods(clamp, TV_RISING), FREE_LINE, 40 * TV_NS);
    TV_CHECK_INT(tv_get(bench, "HD_OUT"), 0);
    TV_CHECK_INT(tv_get(bench, "VD_OUT"), 1);
}

TV_TEST(ta1383_direct_modes, d5_follows_1080p_with_the_loop_open_or_not_and_falls_back)
{
    const tv_video video = {.format = "1080p60", .pattern = TV_PATTERN_BARS, .start_line = 950};
    for (int afc_mode = 4; afc_mode <= 7; afc_mode += 3) {
        tv_test_case("AFC_MODE %d", afc_mode);
        tv_bench *bench = sync_bench(FROM_PIN_30, MODE_D5);
        tv_write(bench, 0x02, (uint8_t)(afc_mode << 5 | SHOW_CLAMP));
        const double started = drive_video(bench, PIN_30, video);
        tv_wait(bench, 2.2 * TV_MS);
        const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *clamp = arm_monitor(bench);
        const tv_following following = tv_follow(bench, SYNC_OUTPUTS, video, started, 1.2 * TV_MS);
        tv_check_match(following.hd, -0.16 * TV_US, 0.03 * TV_US); /* HDS4; sync begins 0.3 us before its datum */
        tv_check_match(following.vd, 7 * TV_US, 9 * TV_US);
        check_spread(tv_offsets(clamp, TV_RISING, hd, TV_RISING), -0.5 * TV_US, 0.1 * TV_US);
        tv_wait(bench, 0.5 * TV_MS);
        TV_CHECK_INT(tv_get(bench, "HD_OUT"), 1);
        tv_release(bench, PIN_30);
        tv_wait(bench, 2 * TV_MS);
        check_free_runs(bench);
    }
}

TV_TEST(ta1383_direct_modes, without_input_vd_runs_at_562_and_a_half_lines)
{
    for (int mode = MODE_D5; mode <= MODE_RGB; mode++) {
        tv_bench *bench = sync_bench_in(mode == MODE_RGB, mode == MODE_D5 ? FROM_PIN_30 : FROM_HD_VD_RGB, mode);
        tv_set(bench, "MONITOR", SHOW_CLAMP);
        check_free_runs(bench);
        TV_CHECK_NEAR(1 / tv_frequency(bench, "vd_out", 33 * TV_MS) / FREE_LINE, 562.5, 0.05);
    }
}

TV_TEST(ta1383_direct_modes, rgb_takes_hd_at_the_corners_of_its_range)
{
    static const tv_pulse corners[] = {{.hz = 5.7e3, .width = 0.2 * TV_US},
                                       {.hz = 5.7e3, .width = 10 * TV_US},
                                       {.hz = 120e3, .width = 0.2 * TV_US},
                                       {.hz = 120e3, .width = 1.6 * TV_US}};
    for (size_t i = 0; i < 2 * TV_COUNT(corners); i++) {
        const tv_pulse pulse = corners[i / 2];
        const bool negative = i & 1;
        tv_test_case("%g Hz, %g s, negative %d", pulse.hz, pulse.width, negative);
        tv_bench *bench = sync_bench_in(i == 2 || i >= 4, FROM_HD_VD_RGB, MODE_RGB);
        tv_write(bench, 0x02, 0xe0 | SHOW_CLAMP);
        drive_logic(bench, "hd_in", pulse, negative);
        tv_wait(bench, 66.5 / pulse.hz + (negative ? 30 / 120e3 : 0));
        const tv_edges *input = tv_arm_edges(bench, "hd_in");
        const tv_edges *outputs[] = {tv_arm_edges(bench, "hd_out"), arm_monitor(bench)};
        tv_acquire(bench, 5 / pulse.hz);
        for (size_t k = 0; k < TV_COUNT(outputs); k++) {
            TV_CHECK_INT(outputs[k]->count[TV_RISING], 5);
            check_spread(tv_delays(input, negative ? TV_FALLING : TV_RISING, outputs[k], TV_RISING), 0.1 * TV_US,
                         0.05 * TV_US);
            check_spread(tv_widths(outputs[k], TV_RISING), pulse.width, 45 * TV_NS);
        }
    }
}

static void check_follows_vd(tv_bench *bench, double hz, double width, int pulses)
{
    drive_logic(bench, "vd_in", (tv_pulse){hz, width, .delay = 1.2 * TV_MS}, false); /* clear of the VD at power-on */
    tv_wait(bench, 1.15 * TV_MS);
    const tv_edges *input = tv_arm_edges(bench, "vd_in"), *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, (pulses - 1) / hz + 0.1 * TV_MS);
    TV_CHECK_INT(vd->count[TV_RISING], pulses);
    check_spread(tv_delays(input, TV_RISING, vd, TV_RISING), 0.2 * TV_US, 0.1 * TV_US);
}

TV_TEST(ta1383_direct_modes, rgb_takes_vd_at_the_corners_of_its_range)
{
    check_follows_vd(sync_bench(FROM_HD_VD_RGB, MODE_RGB), 688, 3 * TV_US, 5);
    check_follows_vd(sync_bench(FROM_HD_VD_RGB, MODE_RGB), 47, 1.45 * TV_MS, 2);
    check_follows_vd(sync_bench_in(false, FROM_HD_VD_RGB, MODE_RGB), 47, 3 * TV_US, 3);
}

static bool vd_has_stopped(tv_bench *bench)
{
    return tv_get(bench, "VD_OUT") == 0;
}

TV_TEST(ta1383_direct_modes, test_1_removes_the_lowest_v_rate_and_the_free_running_vd)
{
    tv_bench *bench = sync_bench(FROM_HD_VD_RGB, MODE_RGB);
    tv_set(bench, "TEST", 1);
    check_follows_vd(bench, 30, 0.1 * TV_MS, 2);
    TV_CHECK_INT(tv_get(bench, "VD_OUT"), 1);
    tv_release(bench, "vd_in");
    const double last_vd = tv_now(bench) - 80 * TV_US, line = 1 / (33.75 * TV_KHZ);
    TV_CHECK_INT(count_pulses(bench, "vd_out", 1016 * line), 0);
    TV_CHECK_NEAR(tv_turning_point(bench, 6 * line, vd_has_stopped) - last_vd, 1023 * line, line);
    TV_CHECK_INT(count_pulses(bench, "vd_out", 64 * line), 0);
    TV_CHECK_INT(tv_get(bench, "VD_OUT"), 0);
}

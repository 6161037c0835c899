/* The vertical countdown and its flywheel, and what the chip learns from V sync. */
#include "tb/tests/ta1383/sync_fixture.h"

/* Its first V sync, of an odd field, comes 109 lines after the start. */
static const tv_video NTSC = {.signal = TV_SIGNAL_Y, .start_line = 420};

/* From the V sync of a field, counted from 0, to VD; NaN if there is not exactly one within a line. */
static double vd_delay(tv_bench *bench, double started, int field)
{
    const double v_sync = started + 109 * NTSC_LINE + field * NTSC_FIELD;
    wait_until(bench, v_sync - NTSC_LINE);
    const tv_edges *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 2 * NTSC_LINE);
    return vd->count[TV_RISING] == 1 ? vd->at[TV_RISING][0] - v_sync : NAN;
}

/* The first half of line 4 is lifted out of the slicer's reach in every frame, as note SY05 does. */
static tv_source *with_late_v_sync(void)
{
    const tv_pulse lift = {1 / (2 * NTSC_FIELD), 27.1 * TV_US, .top = 0.2, .delay = 109 * NTSC_LINE};
    return tv_sum_source(tv_video_source(NTSC), tv_pulse_source(lift));
}

TV_TEST(ta1383_vertical, v_mode_0_regenerates_vd_only_while_the_signal_is_standard)
{
    const double direct = 14 * TV_US, regenerated = 17.5 * TV_US, tolerance = 0.3 * TV_US;
    tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
    const double started = drive_video(bench, PIN_2, NTSC);
    for (int field = 0; field < 3; field++) {
        TV_CHECK_NEAR(vd_delay(bench, started, field), direct, tolerance);
        TV_CHECK_INT(tv_get(bench, "V_STD"), 1);
    }
    wait_until(bench, started + 100 * NTSC_LINE + 4 * NTSC_FIELD);
    TV_CHECK_INT(tv_get(bench, "V_STD"), 0);
    const tv_checkpoint *standard = tv_save(bench);
    TV_CHECK_NEAR(vd_delay(bench, started, 4), regenerated, tolerance);

    tv_video gap = NTSC;
    gap.v_sync = TV_V_SYNC_NONE;
    for (int v_mode = 0; v_mode < 2; v_mode++) {
        tv_test_case("V_MODE %d", v_mode);
        tv_restore(bench, standard);
        tv_set(bench, "V_MODE", v_mode);
        tv_adjust(bench, PIN_2, tv_video_source(gap));
        TV_CHECK_INT(isnan(vd_delay(bench, started, 4)) != 0, v_mode);
    }
    tv_restore(bench, standard);
    tv_set(bench, "V_MODE", 1);
    TV_CHECK_NEAR(vd_delay(bench, started, 4), direct, tolerance);

    tv_test_case("note SY05");
    tv_restore(bench, standard);
    tv_adjust(bench, PIN_2, with_late_v_sync());
    TV_CHECK_NEAR(vd_delay(bench, started, 4), regenerated, tolerance);
    TV_CHECK_NEAR(vd_delay(bench, started, 8), direct + NTSC_LINE / 2, 3 * TV_US);
    TV_CHECK_INT(tv_get(bench, "V_STD"), 1);
}

TV_TEST(ta1383_vertical, the_flywheel_moves_to_another_standard_signal_in_two_fields)
{
    for (int mode = MODE_525I; mode <= MODE_FORCED; mode += MODE_FORCED) {
        tv_test_case("HV_FREQ %d", mode);
        tv_bench *bench = sync_bench_in(false, FROM_PIN_2, mode);
        drive_video(bench, PIN_2, NTSC);
        tv_wait(bench, 5.7 * NTSC_FIELD);
        TV_CHECK_NEAR(vd_delay(bench, drive_video(bench, PIN_2, NTSC), 2), 17.5 * TV_US, 0.3 * TV_US);
    }
}

TV_TEST(ta1383_vertical, v_sync_flag_and_free_run_follow_the_input)
{
    const tv_video video = {.format = "720p60", .signal = TV_SIGNAL_Y, .start_line = 650};
    tv_bench *bench = sync_bench(FROM_PIN_30, MODE_750P);
    drive_video(bench, PIN_30, video);
    tv_wait(bench, 2 * TV_MS);
    TV_CHECK_INT(tv_get(bench, "V_SYNC"), 0);
    tv_wait(bench, 0.5 * TV_MS);
    TV_CHECK_INT(tv_get(bench, "V_SYNC"), 1);
    tv_drive(bench, PIN_30, sync_pulses(1 / 45e3, 1 * TV_US));
    tv_wait(bench, 10 * TV_MS);
    const tv_edges *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 27 * TV_MS);
    TV_CHECK_INT(tv_get(bench, "V_SYNC"), 0);
    TV_CHECK_NEAR(tv_periods(vd, TV_RISING).mean * 45e3, 750, 0.1);
}

TV_TEST(ta1383_vertical, monitor_shows_the_field_of_525i_and_1125i)
{
    for (int mode = MODE_525I; mode <= MODE_1125I; mode += MODE_1125I) {
        tv_test_case("HV_FREQ %d", mode);
        tv_video video = {.format = mode ? "1080i60" : "480i", .signal = TV_SIGNAL_Y};
        const tv_video_format timing = tv_video_timing(video);
        video.start_line = timing.lines / 2 - 120;
        tv_bench *bench = sync_bench(FROM_PIN_30, mode);
        tv_set(bench, "MONITOR", SHOW_FIELD);
        const double started = drive_video(bench, PIN_30, video);
        wait_until(bench, started + tv_video_line_time(video, timing.lines / 2 + 10));
        TV_CHECK(monitor_is_high(bench));
        wait_until(bench, started + tv_video_line_time(video, timing.lines));
        TV_CHECK(monitor_is_high(bench));
        wait_until(bench, started + tv_video_line_time(video, timing.lines + 10));
        TV_CHECK(!monitor_is_high(bench));
    }
}

TV_TEST(ta1383_vertical, monitor_shows_525i_v_sync_and_the_sync_of_pin_6)
{
    tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
    tv_set(bench, "MONITOR", SHOW_V_SYNC);
    drive_video(bench, PIN_2, (tv_video){.start_line = 520});
    tv_drive(bench, PIN_6, sync_pulses(rates[2].period, 2 * TV_US));
    tv_wait(bench, 4 * NTSC_LINE);
    const tv_edges *v_sync = arm_monitor(bench);
    tv_acquire(bench, 14 * NTSC_LINE);
    TV_CHECK_INT(v_sync->count[TV_RISING], 1);
    TV_CHECK_NEAR(tv_widths(v_sync, TV_RISING).mean / NTSC_LINE, 3, 0.1);

    tv_set(bench, "MONITOR", SHOW_PIN_6);
    const tv_edges *sync = arm_monitor(bench);
    tv_acquire(bench, 0.3 * TV_MS);
    check_spread(tv_periods(sync, TV_RISING), rates[2].period, 40 * TV_NS);
    check_spread(tv_widths(sync, TV_RISING), 2 * TV_US, 150 * TV_NS);
}

/* A clamp pulse on a broad pulse would pull the picture's black level for the lines that follow. */
TV_TEST(ta1383_vertical, no_clamp_pulse_falls_on_v_sync_once_its_period_is_known)
{
    static const char *const formats[] = {"480i", "480p", "1080i60", "720p60", [MODE_D5] = "1080p60"};
    for (int mode = 0; mode <= MODE_D5; mode++) {
        if (!formats[mode]) continue;
        tv_test_case("%s", formats[mode]);
        tv_video video = {.format = formats[mode], .signal = TV_SIGNAL_Y};
        const tv_video_format timing = tv_video_timing(video);
        video.start_line = timing.lines - 120;
        tv_bench *bench = sync_bench_in(mode == MODE_525P || mode == MODE_1125I, FROM_PIN_30, mode);
        tv_set(bench, "MONITOR", SHOW_CLAMP);
        const double v_sync = drive_video(bench, PIN_30, video) + 1 / timing.field_hz +
                              tv_video_line_time(video, timing.lines + timing.v_sync_line);
        wait_until(bench, v_sync - 1 * TV_US);
        TV_CHECK_NEAR(tv_measure_level(bench, "monitor_out", timing.v_sync_lines / timing.line_hz).max, 0.1, 0.01);
        TV_CHECK_NEAR(tv_measure_level(bench, "monitor_out", 9 / timing.line_hz).max, 5, 0.01);
    }
}

TV_TEST(ta1383_vertical, c_guard_shows_pseudo_syncs_in_each_format_but_not_on_hd)
{
    static const char *const formats[] = {"480i", "480p", "1080i60", "720p60"};
    for (int i = 0; i < 3 * RATES; i++) {
        const int rate = i % RATES;
        const bool guarded = i >= RATES, separate = i >= 2 * RATES;
        tv_test_case("%s, guarded %d, HD %d", formats[rate], guarded, separate);
        tv_video video = {.format = formats[rate], .copy_guard = guarded};
        const tv_video_format timing = tv_video_timing(video);
        video.start_line = timing.lines - 160;
        tv_bench *bench = sync_bench_in(rate == 3 || i == RATES, separate ? FROM_HD_VD : FROM_PIN_30, rate);
        tv_set(bench, "V_SEP_LVL", guarded ? 0 : 3); /* the highest lets the burst through */
        drive_video(bench, PIN_30, video);
        video.positive = true;
        tv_drive(bench, "hd_in", tv_video_output(video, TV_SIGNAL_CSYNC));
        tv_drive(bench, "vd_in", tv_video_output(video, TV_SIGNAL_VD));
        tv_wait(bench, 205 / timing.line_hz);
        TV_CHECK_INT(tv_get(bench, "C_GUARD"), guarded && !separate);
        TV_CHECK_INT(tv_get(bench, "H_LOCK"), 1);
    }
}

TV_TEST(ta1383_vertical, mode_5_follows_a_field_of_40_lines_with_a_vd_of_4)
{
    tv_bench *bench = sync_bench(FROM_HD_VD, MODE_WIDE);
    drive_logic(bench, "vd_in", (tv_pulse){1 / (40 * NTSC_LINE), 0.1 * TV_MS, .delay = 0.3 * TV_MS}, false);
    tv_wait(bench, 0.5 * TV_MS);
    const tv_edges *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 85 * NTSC_LINE);
    TV_CHECK_NEAR(tv_periods(vd, TV_RISING).mean / NTSC_LINE, 40, 0.1);
    TV_CHECK_NEAR(tv_widths(vd, TV_RISING).mean / NTSC_LINE, 4, 0.5);
}

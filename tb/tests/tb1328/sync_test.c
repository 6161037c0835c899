/* The sync separators, the polarity detectors, and the shape of HD and VD. */
#include "tb/tests/harness/turning_point.h"
#include "tb/tests/tb1328/fixture.h"

TV_TEST(tb1328_sync, v_sync_is_narrow_below_54_us_and_vd_below_69_us)
{
    tv_bench *bench = tv_test_bench("tb1328");
    for (int wide = 0; wide < 2; wide++) {
        /* H pulses beside it keep the clamp on the tip. */
        const tv_pulse v = {.hz = 2.5 * TV_KHZ, .width = (wide ? 55 : 53) * TV_US, .top = -0.3, .delay = 10 * TV_US};
        const tv_pulse h = {.hz = 12.5 * TV_KHZ, .width = 1 * TV_US, .top = -0.3};
        tv_drive(bench, "sync1_in", tv_sum_source(tv_pulse_source(v), tv_pulse_source(h)));
        tv_wait(bench, 1.7 * TV_MS);
        TV_CHECK_INT(read_status(bench).narrow, !wide);
    }
    tv_set(bench, "HV_DET", 1);
    for (int wide = 0; wide < 2; wide++) {
        drive_pulses(bench, "vd_in", 2.5 * TV_KHZ, (wide ? 70 : 68) * TV_US, false);
        tv_wait(bench, 0.9 * TV_MS);
        TV_CHECK_INT(read_status(bench).narrow, !wide);
    }
}

/* The V pulse of 1250i alone, then with one more H sync after it. */
TV_TEST(tb1328_sync, in_1250i_there_is_no_vd_without_h_sync)
{
    tv_bench *bench = tv_test_bench("tb1328");
    tv_write(bench, 0x0f, 8);
    for (int with_h = 0; with_h < 2; with_h++) {
        const tv_pulse lines = {.hz = 31.25 * TV_KHZ, .width = 0.9 * TV_US, .top = -0.3, .pulses = 32 + with_h};
        const tv_pulse v = {.hz = 1, .width = 8 * TV_US, .top = -0.3, .delay = (31 * 32 + 4) * TV_US};
        tv_drive(bench, "sync2_in", tv_sum_source(tv_pulse_source(lines), tv_pulse_source(v)));
        const double next_h = tv_now(bench) + 32 * 32 * TV_US;
        tv_wait(bench, 0.9 * TV_MS);
        const tv_edges *vd = tv_arm_edges(bench, "vd_out");
        tv_acquire(bench, 0.6 * TV_MS);
        TV_REQUIRE(vd->count[TV_RISING] == (size_t)with_h);
        if (with_h) TV_CHECK_NEAR(vd->at[TV_RISING][0] - next_h, 320 * TV_NS, 30 * TV_NS);
    }
}

TV_TEST(tb1328_sync, polarity_goes_by_the_high_time)
{
    tv_bench *bench = tv_test_bench("tb1328");
    for (int step = 0; step < 3; step++) {
        const bool negative = step == 1;
        tv_test_case("step %d", step);
        drive_pulses(bench, "hd_in", 31.5 * TV_KHZ, (negative ? 13.7 : 13.3) * TV_US, false);
        tv_drive(bench, "vd_in",
                 tv_pulse_source((tv_pulse){.hz = 100, .width = (negative ? 4.6 : 4.4) * TV_MS, .pulses = 1}));
        tv_wait(bench, 4.7 * TV_MS);
        const status read = read_status(bench);
        TV_CHECK_INT(read.hd_negative, negative);
        TV_CHECK_INT(read.vd_negative, negative);
    }
    /* A negative source that is unplugged must not leave HD active. */
    tv_set(bench, "HV_OUT", 1);
    drive_pulses(bench, "hd_in", 31.5 * TV_KHZ, 2 * TV_US, true);
    tv_wait(bench, 0.1 * TV_MS);
    tv_release(bench, "hd_in");
    tv_wait(bench, 0.1 * TV_MS);
    TV_CHECK_NEAR(tv_peek(bench, "hd_out"), 0, 0);
}

TV_TEST(tb1328_sync, passed_pulses_keep_their_leading_edge_and_width_in_either_polarity)
{
    static const char *const pins[][2] = {{"hd_in", "hd_out"}, {"vd_in", "vd_out"}};
    static const tv_pulse shapes[] = {{.hz = 31.5 * TV_KHZ, .width = 3.8 * TV_US}, {.hz = 200, .width = 0.2 * TV_MS}};
    tv_bench *bench = tv_test_bench("tb1328");
    for (int negative = 0; negative < 2; negative++) {
        for (int i = 0; i < 2; i++)
            drive_pulses(bench, pins[i][0], shapes[i].hz, shapes[i].width, negative);
        const double started = tv_now(bench);
        for (int inverted = 0; inverted < 2; inverted++) {
            const tv_slope in_edge = negative ? TV_FALLING : TV_RISING, out_edge = inverted ? TV_FALLING : TV_RISING;
            const tv_edges *edges[2][2];
            tv_write(bench, 0x0e, (uint8_t)(PASS_HD_VD | (inverted ? NEGATIVE | NARROW : 0)));
            tv_wait(bench, started + (4.9 + 5 * inverted) * TV_MS - tv_now(bench));
            for (int i = 0; i < 4; i++)
                edges[i / 2][i % 2] = tv_arm_edges(bench, pins[i / 2][i % 2]);
            tv_acquire(bench, 0.4 * TV_MS);
            for (int i = 0; i < 2; i++) {
                tv_test_case("%s, negative %d, HV_POL %d", pins[i][0], negative, inverted);
                TV_CHECK_NEAR(tv_delays(edges[i][0], in_edge, edges[i][1], out_edge).mean, 2 / (32 * TV_FSC_HZ),
                              1 * TV_NS);
                TV_CHECK_NEAR(tv_widths(edges[i][1], out_edge).mean, shapes[i].width, 10 * TV_NS);
            }
        }
    }
}

TV_TEST(tb1328_sync, hd_width_leaves_the_dummy_alone_and_hv_pol_inverts_it)
{
    tv_bench *bench = tv_test_bench("tb1328");
    tv_write(bench, 0x0e, NARROW | NEGATIVE);
    tv_write(bench, 0x0f, H_DUMMY | 3);
    TV_CHECK_NEAR(tv_pulse_width(bench, "hd_out", TV_FALLING, 0.1 * TV_MS), 6 / TV_FSC_HZ, 1 * TV_NS);
    tv_write(bench, 0x0f, 3);
    drive_video(bench, "sync2_in", (tv_video){.format = "480p", .start_line = 50});
    tv_wait(bench, 0.5 * TV_MS);
    TV_CHECK_NEAR(tv_pulse_width(bench, "hd_out", TV_FALLING, 0.1 * TV_MS), 2.5 / TV_FSC_HZ, 1 * TV_NS);
    TV_CHECK_NEAR(tv_peek(bench, "vd_out"), 1, 0);
}

/* From just before V sync to past the copy-guard lines. */
static tv_following follow_v_interval(uint8_t reg0e, tv_video video)
{
    tv_bench *bench = automatic_on(tv_test_side(), reg0e);
    video = before_v_sync(video);
    const double started = drive_video(bench, "sync2_in", video);
    tv_wait(bench, LEAD_IN - 0.2 * TV_MS);
    return tv_follow(bench, SYNC_OUTPUTS, video, started, 1.7 * TV_MS);
}

TV_TEST(tb1328_sync, the_mask_shuts_out_pseudo_syncs_and_sync_on_green_has_no_hd_in_v_sync)
{
    const tv_following masked = follow_v_interval(0, (tv_video){.copy_guard = true});
    tv_check_match(masked.hd, HD_EARLIEST, HD_LATEST);
    tv_check_match(masked.vd, 12 * TV_US, 13.5 * TV_US);

    const tv_following open = follow_v_interval(MASK_OFF, (tv_video){.copy_guard = true});
    TV_CHECK_INT(open.hd.given - open.hd.wanted, 8 * 6 + 9); /* the pseudo-syncs and the half-line pulses */

    const tv_following green = follow_v_interval(
        MASK_OFF, (tv_video){.format = "xga", .signal = TV_SIGNAL_SYNC_ON_GREEN, .v_sync = TV_V_SYNC_UNBROKEN});
    TV_CHECK_INT(green.hd.wanted - green.hd.given, 6);
    tv_check_match(green.vd, 3.7 * TV_US, 4.6 * TV_US);
}

/* Milliseconds after the input has risen by 1 V until sync is sliced again, as sync_filter shows it. */
static double recovery_ms(const char *pin, uint8_t reg0c, uint8_t reg12)
{
    tv_bench *bench = tv_test_bench("tb1328");
    drive_video(bench, pin, (tv_video){.start_line = 30});
    tv_wait(bench, 2 * TV_MS);
    tv_write(bench, 0x12, reg12);
    tv_write(bench, 0x0c, reg0c);
    tv_adjust(bench, pin, tv_video_source((tv_video){.start_line = 30, .impair.offset = 1}));
    tv_wait(bench, 20 * TV_US);
    const tv_edges *pulses = tv_arm_crossings(bench, "sync_filter", 1.5);
    double ms = 0;
    for (int step = 1; step < 100 && !pulses->count[TV_FALLING]; step++) {
        tv_wait(bench, 0.1 * TV_MS);
        ms = 0.1 * step;
    }
    return ms;
}

/* The clamp waits 1.14 ms in case it is a dropout. Then it jumps, or takes 2.7 time constants of 1.1 ms. */
TV_TEST(tb1328_sync, sync_lpf_slows_its_own_clamp)
{
    TV_CHECK_RANGE(recovery_ms("sync1_in", 0x02, 0x10), 1.1, 1.5);
    TV_CHECK_RANGE(recovery_ms("sync1_in", 0x01, 0x10), 3.6, 4.6);
    TV_CHECK_RANGE(recovery_ms("sync2_in", 0x01, 0x00), 1.1, 1.5);
    TV_CHECK_RANGE(recovery_ms("sync2_in", 0x02, 0x00), 3.6, 4.6);
}

TV_TEST(tb1328_sync, hv_sep1_sets_the_level_of_sync1_in)
{
    tv_bench *bench = tv_test_bench("tb1328");
    tv_set(bench, "SIG_SW", 1);
    drive_video(bench, "sync1_in", (tv_video){.signal = TV_SIGNAL_Y, .sync_depth = 0.1, .start_line = 30});
    for (int code = 0; code < 4; code++) {
        tv_test_case("HV_SEP1 %d", code);
        tv_write(bench, 0x0c, (uint8_t)((3 - code) << 6 | code << 4));
        tv_wait(bench, 0.6 * TV_MS);
        TV_CHECK_INT(tv_measure_level(bench, "sync_filter", 0.1 * TV_MS).rms > 0.1, code < 2);
    }
}

/* The datasheet rules out non-standard signals, so this only asks that each is followed once its upset is past. */
TV_TEST(tb1328_sync, follows_the_awkward_sources)
{
    for (const tv_awkward_source *source = tv_awkward_sources; source->name; source++) {
        if (source->video.v_sync != TV_V_SYNC_STANDARD) continue; /* no H sync in V sync, so no HD */
        tv_bench *bench = automatic_on(TV_ON_MODEL, 0);
        tv_test_case("%s", source->name);
        const double started = drive_video(bench, "sync2_in", source->video);
        tv_wait(bench, source->event_at + 10 * TV_MS);
        const tv_following following = tv_follow(bench, SYNC_OUTPUTS, source->video, started, 35 * TV_MS);
        tv_check_match(following.hd, HD_EARLIEST - 0.1 * TV_US, HD_LATEST + 0.15 * TV_US);
        tv_check_match(following.vd, 12 * TV_US, 14 * TV_US);
    }
}

static bool stays_negative_if_hd_falls_now(tv_bench *bench)
{
    tv_drive_dc(bench, "hd_in", 0);
    tv_wait(bench, 1 * TV_US);
    return tv_peek(bench, "hd_out") > 0.5;
}

TV_TEST(tb1328_sync, a_high_time_of_13_5_us_is_the_shortest_that_keeps_hd_negative)
{
    tv_bench *bench = tv_test_bench("tb1328");
    tv_set(bench, "HV_OUT", 1);
    tv_drive(bench, "hd_in", tv_pulse_source((tv_pulse){.width = 2 * TV_US, .base = 5, .delay = 20 * TV_US}));
    const double rose = tv_now(bench) + 22 * TV_US;
    tv_wait(bench, 35 * TV_US);
    TV_CHECK_NEAR(tv_turning_point(bench, 1 * TV_US, stays_negative_if_hd_falls_now) - rose, 13.5 * TV_US, 20 * TV_NS);
}

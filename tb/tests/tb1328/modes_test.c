/* Automatic and manual mode: the datasheet's table, the choice of inputs, and the dummies. */
#include "tb/tests/tb1328/fixture.h"

static const format_codes CODES_480I = {0, 1, 1}, CODES_1080I60 = {3, 1, 5};

/* HD and VD, over a lead-in and the V sync that ends it, are the input's own. */
static void check_separates(tv_bench *bench, tv_video video, double started, double v_sync_at)
{
    const tv_video_format timing = tv_video_timing(video);
    const double early = timing.tri_level ? timing.sync_width : 0, line = 1 / timing.line_hz;
    tv_wait(bench, v_sync_at - 1 * TV_MS - tv_now(bench));
    const tv_following following = tv_follow(bench, SYNC_OUTPUTS, video, started, 2 * TV_MS);
    TV_CHECK_INT(following.vd.wanted, 1);
    tv_check_match(following.hd, HD_EARLIEST - early, HD_LATEST - early);
    tv_check_match(following.vd, timing.broad_start + 0.18 * line, timing.broad_start + 0.22 * line);
}

/* Connects it, and reads the status after its third V sync, which it checks at the outputs. */
static status play(tv_bench *bench, tv_video video)
{
    video = before_v_sync(video);
    const double started = drive_video(bench, "sync2_in", video);
    check_separates(bench, video, started, started + LEAD_IN + 2 / tv_video_timing(video).field_hz);
    return read_status(bench);
}

static void check_no_input(status read, format_codes last)
{
    TV_CHECK(!read.h_in && !read.v_in && !read.h_unknown && !read.v_unknown);
    TV_CHECK_INT(read.h_count, 1);
    TV_CHECK_INT(read.v_count, NO_V_INPUT);
    check_codes(read, last);
}

TV_TEST(tb1328_modes, automatic_mode_follows_the_datasheets_table)
{
    tv_bench *bench =
        automatic_on(tv_test_side(), DETECT_HD_VD); /* HV_DET, HV_FREQ2 and these inputs must not matter */
    tv_write(bench, 0x0f, H_DUMMY | V_DUMMY | 11);
    drive_video(bench, "sync1_in", (tv_video){.format = "576p"});
    drive_pulses(bench, "hd_in", 45 * TV_KHZ, 1 * TV_US, false);

    tv_test_case("standard format");
    check_identified(play(bench, (tv_video){.pattern = TV_PATTERN_BARS}), CODES_480I);

    tv_test_case("another standard format");
    check_identified(play(bench, (tv_video){.format = "1080i60", .pattern = TV_PATTERN_BARS}), CODES_1080I60);

    tv_test_case("non-standard format");
    const tv_video odd = {.format = "480p", .line_hz = 51 * TV_KHZ};
    const status read = play(bench, odd);
    TV_CHECK(read.h_unknown && read.v_unknown);
    check_counts(read, odd.line_hz, odd.line_hz / 525);
    check_codes(read, CODES_1080I60);

    tv_test_case("no input");
    tv_release(bench, "sync2_in");
    tv_wait(bench, 23.5 * TV_MS);
    check_no_input(read_status(bench), CODES_1080I60);
    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    for (int ms = 0; ms < 40 && vd->count[TV_RISING] < 2; ms++)
        tv_wait(bench, 1 * TV_MS);
    tv_acquire(bench, 0);
    const double line = 106 / TV_FSC_HZ;
    TV_CHECK_NEAR(tv_periods(hd, TV_RISING).min, line, 1 * TV_NS);
    TV_CHECK_NEAR(tv_periods(hd, TV_RISING).max, line, 1 * TV_NS);
    TV_CHECK_NEAR(tv_periods(vd, TV_RISING).mean, 562.5 * line, 1 * TV_NS);
}

/* Wherever in the field and the gate the cable comes out, no half-counted gate or field may change the format. */
TV_TEST(tb1328_modes, unplugging_at_any_moment_keeps_the_format)
{
    tv_bench *bench = automatic_on(TV_ON_MODEL, SLOW_RATES);
    const format_codes codes = {6, 0, 12};
    check_identified(play(bench, (tv_video){.format = "1080p50", .pattern = TV_PATTERN_BARS, .impair.offset = 1}),
                     codes);
    for (int step = 0; step < 29; step++) {
        tv_test_case("step %d", step);
        tv_wait(bench, 0.7 * TV_MS);
        const tv_checkpoint *playing = tv_save(bench);
        tv_release(bench, "sync2_in");
        tv_wait(bench, 46 * TV_MS);
        check_no_input(read_status(bench), codes);
        const tv_level *hd = tv_arm_level(bench, "hd_out"), *vd = tv_arm_level(bench, "vd_out");
        tv_acquire(bench, 1 * TV_MS);
        TV_CHECK(hd->max == 0 && vd->max == 0); /* the dummies are off */
        tv_restore(bench, playing);
    }
}

TV_TEST(tb1328_modes, a_switch_never_shows_a_third_format)
{
    tv_bench *bench = automatic_on(TV_ON_MODEL, SLOW_RATES);
    check_identified(play(bench, (tv_video){0}), CODES_480I);
    for (int step = 0; step < 8; step++) {
        tv_test_case("step %d", step);
        tv_wait(bench, 2.1 * TV_MS);
        const tv_checkpoint *playing = tv_save(bench);
        drive_video(bench, "sync2_in", (tv_video){.format = "576p", .start_line = 1 + 77 * step});
        status read = {0};
        for (int poll = 0; poll < 22; poll++) {
            tv_wait(bench, 2.7 * TV_MS);
            read = read_status(bench);
            TV_CHECK(read.format == 1 || read.format == 2);
        }
        check_identified(read, (format_codes){2, 0, 2});
        tv_restore(bench, playing);
    }
}

TV_TEST(tb1328_modes, each_dummy_stands_in_for_its_own_missing_input)
{
    tv_bench *bench = automatic_on(tv_test_side(), PASS_HD_VD);
    drive_pulses(bench, "hd_in", 45 * TV_KHZ, 1 * TV_US, false);
    tv_wait(bench, H_GATE);
    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    tv_write(bench, 0x0f, H_DUMMY | V_DUMMY);
    tv_acquire(bench, 0.5 * TV_MS);
    TV_CHECK_NEAR(1 / tv_periods(hd, TV_RISING).mean, 45 * TV_KHZ, 20);
    TV_CHECK_NEAR(tv_widths(vd, TV_RISING).mean, 4 * 230 / TV_FSC_HZ, 0.1 * TV_US);
}

TV_TEST(tb1328_modes, manual_mode_detects_one_input_and_puts_out_another)
{
    tv_bench *bench = tv_test_bench("tb1328");
    tv_write(bench, 0x0f, 7);
    drive_video(bench, "sync1_in", before_v_sync((tv_video){.format = "1080i60"}));
    drive_pulses(bench, "hd_in", 56.25 * TV_KHZ, 1 * TV_US, false);
    const tv_video video = before_v_sync((tv_video){.format = "720p60"});
    const double started = drive_video(bench, "sync2_in", video);
    check_separates(bench, video, started, started + LEAD_IN + 2 / 60.0);
    check_identified(read_status(bench), (format_codes){CODES_1080I60.h_format, CODES_1080I60.v_format, 7});

    tv_set(bench, "HV_DET", 1);
    TV_CHECK_NEAR(tv_frequency(bench, "hd_out", 2 * H_GATE), 45 * TV_KHZ, 5);
    TV_CHECK_NEAR(read_status(bench).h_count, 168.75, 1);
    tv_set(bench, "HV_OUT", 1);
    TV_CHECK_NEAR(tv_frequency(bench, "hd_out", 0.3 * TV_MS), 56.25 * TV_KHZ, 5);

    /* The dummy takes over although there is an input. A code with no format gives 625i. */
    tv_set(bench, "H_DMY", 1);
    TV_CHECK_NEAR(tv_frequency(bench, "hd_out", 0.3 * TV_MS), TV_FSC_HZ / 80, 0.1);
    tv_set(bench, "HV_FREQ2", 14);
    tv_wait(bench, 0.1 * TV_MS);
    TV_CHECK_NEAR(tv_frequency(bench, "hd_out", 0.3 * TV_MS), TV_FSC_HZ / 230, 0.1);
}

/* Set for 750/60p, the separator takes every H sync of 525i for a V sync. */
TV_TEST(tb1328_modes, in_manual_mode_hv_freq2_sets_the_v_separator)
{
    tv_bench *bench = tv_test_bench("tb1328");
    drive_video(bench, "sync2_in", (tv_video){.start_line = 30});
    tv_write(bench, 0x0f, 1);
    tv_wait(bench, 1 * TV_MS);
    TV_CHECK_NEAR(tv_measure_level(bench, "vd_out", 1 * TV_MS).max, 0, 0);
    tv_write(bench, 0x0f, 7);
    TV_CHECK_NEAR(tv_measure_level(bench, "vd_out", 0.2 * TV_MS).max, 1, 0);
}

/* The rows measure whole fields. This holds each raster's line to the datasheet's divider in a few lines. */
TV_TEST(tb1328_modes, every_code_gives_its_dummy_line_rate_and_the_unused_ones_625i)
{
    static const int cycles[] = {230, 228, 114, 114, 128, 106, 96,  80,  114, 96,  54,
                                 48,  64,  230, 230, 230, 228, 132, 128, 106, 132, 230};
    tv_bench *bench = tv_test_bench("tb1328");
    for (size_t code = 0; code < TV_COUNT(cycles); code++) {
        tv_test_case("code %zu", code);
        tv_write(bench, 0x0f, (uint8_t)(H_DUMMY | code));
        tv_wait(bench, 70 * TV_US);
        TV_CHECK_NEAR(TV_FSC_HZ / tv_frequency(bench, "hd_out", 140 * TV_US), cycles[code], 0.01);
    }
}

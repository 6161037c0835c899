/* What a set meets beyond clean signals: dropouts, ringing, snow, odd formats and switching at a bad moment. */
#include "tb/tests/tb1328/fixture.h"

#define LINE (1001 / 15.75e6)
#define FIELD (262.5 * LINE)

static void check_one_hd_a_line(const tv_edges *hd, double line)
{
    TV_CHECK_NEAR(tv_periods(hd, TV_RISING).min, line, 0.1 * TV_US);
    TV_CHECK_NEAR(tv_periods(hd, TV_RISING).max, line, 0.1 * TV_US);
}

/* They end just ahead of the equalizing pulses. */
TV_TEST(tb1328_upsets, dropouts_on_successive_lines_cost_no_hd_and_no_vd)
{
    for (int i = 0; i < 8; i++) {
        tv_test_case("case %d", i);
        tv_bench *bench = automatic_on(i == 3 ? tv_test_side() : TV_ON_MODEL, 0);
        tv_write(bench, 0x0c, i & 4 ? 0x02 : 0); /* SYNC_LPF2 */
        tv_video video = {.pattern = TV_PATTERN_BARS, .start_line = 526 - 100};
        tv_drive(bench, "sync2_in", tv_video_source(video));
        tv_wait(bench, 88 * LINE);
        const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
        video.impair = (tv_impairments){.dropout = (i & 1 ? 8 : 2) * TV_US,
                                        .dropout_at = 88.4 * LINE,
                                        .dropout_every = LINE,
                                        .dropout_level = i & 2 ? -0.714 : -0.43};
        tv_adjust(bench, "sync2_in", tv_video_source(video));
        tv_wait(bench, 12 * LINE);
        video.impair = (tv_impairments){0};
        tv_adjust(bench, "sync2_in", tv_video_source(video));
        tv_acquire(bench, 20 * LINE);
        check_one_hd_a_line(hd, LINE);
        TV_CHECK_INT(vd->count[TV_RISING], 1);
    }
}

TV_TEST(tb1328_upsets, ringing_edges_are_separated_at_the_preset_slice_level)
{
    static const char *const formats[] = {"480i",    "576i",    "480p",    "576p",    "720p50",  "720p60",
                                          "1080i50", "1080i60", "1080p24", "1080p50", "1080p60", "1250i"};
    for (size_t i = 0; i < TV_COUNT(formats); i++) {
        const tv_video video = {.format = formats[i], .pattern = TV_PATTERN_BARS, .ringing = 0.33};
        tv_bench *bench = automatic_on(TV_ON_MODEL, 0);
        tv_test_case("%s", video.format);
        drive_video(bench, "sync2_in", before_v_sync(video));
        tv_wait(bench, LEAD_IN - 0.3 * TV_MS);
        const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
        tv_acquire(bench, 3 * TV_MS);
        check_one_hd_a_line(hd, 1 / tv_video_timing(video).line_hz);
        TV_CHECK_INT(vd->count[TV_RISING], 1);
    }
}

/* As a home computer sends it. */
TV_TEST(tb1328_upsets, a_line_sync_of_12_us_is_not_v_sync)
{
    const tv_video video = {.format = "288p", .sync_width = 12 * TV_US};
    tv_bench *bench = automatic_on(TV_ON_MODEL, 0);
    drive_video(bench, "sync2_in", before_v_sync(video));
    tv_wait(bench, time_to_identify(50));
    check_identified(read_status(bench), (format_codes){0, 0, 0});
}

TV_TEST(tb1328_upsets, hd_follows_a_step_of_phase_and_vd_misses_only_the_missing_v_sync)
{
    for (int step_us = -3; step_us <= 5; step_us += 8) {
        const tv_video video = {
            .start_line = 500, .missing_v = 2, .phase_step = step_us * TV_US, .phase_step_at = 8 * TV_MS};
        tv_bench *bench = automatic_on(TV_ON_MODEL, 0);
        drive_video(bench, "sync2_in", video);
        tv_wait(bench, 1 * TV_MS);
        const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
        tv_acquire(bench, 3.1 * FIELD);
        const tv_spread lines = tv_periods(hd, TV_RISING);
        TV_CHECK_NEAR(lines.min + lines.max, 2 * LINE + step_us * TV_US, 0.1 * TV_US);
        TV_CHECK_INT(vd->count[TV_RISING], 3);
        TV_CHECK_NEAR(tv_periods(vd, TV_RISING).min, FIELD, 1 * TV_US);
    }
}

TV_TEST(tb1328_upsets, snow_makes_no_runts_and_a_signal_is_found_after_it)
{
    tv_bench *bench = automatic_on(TV_ON_MODEL, MASK_OFF);
    tv_drive(bench, "sync2_in", tv_impair(tv_dc_source(0), (tv_impairments){.noise = 0.1, .noise_hz = 4.2 * TV_MHZ}));
    const tv_edges *hd = tv_arm_edges(bench, "hd_out");
    tv_acquire(bench, 10 * TV_MS);
    TV_CHECK_NEAR(tv_widths(hd, TV_RISING).min, 1.68 * TV_US, 0.01 * TV_US);
    TV_CHECK_NEAR(tv_widths(hd, TV_RISING).max, 1.68 * TV_US, 0.01 * TV_US);
    TV_CHECK(tv_widths(hd, TV_FALLING).min > 0.5 * TV_US);
    drive_video(bench, "sync2_in", before_v_sync((tv_video){0}));
    tv_wait(bench, time_to_identify(60) + FIELD);
    check_identified(read_status(bench), (format_codes){0, 1, 1});
}

TV_TEST(tb1328_upsets, spikes_on_hd_in_and_vd_in_leave_at_a_safe_width)
{
    tv_bench *bench = automatic_on(tv_test_side(), PASS_HD_VD);
    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    const tv_pulse spikes = {.hz = 30 * TV_KHZ, .width = 35 * TV_NS};
    tv_drive(bench, "hd_in", tv_pulse_source(spikes));
    tv_drive(bench, "vd_in", tv_pulse_source(spikes));
    tv_acquire(bench, 0.2 * TV_MS);
    TV_CHECK_RANGE(tv_widths(hd, TV_RISING).min, 0.25 * TV_US, 0.296 * TV_US);
    TV_CHECK_RANGE(tv_widths(vd, TV_RISING).min, 13 * TV_US, 13.33 * TV_US);
}

TV_TEST(tb1328_upsets, faint_noise_is_no_input)
{
    tv_bench *bench = automatic_on(TV_ON_MODEL, 0);
    tv_drive(bench, "sync2_in", tv_impair(tv_dc_source(0), (tv_impairments){.noise = 20 * TV_MV}));
    tv_wait(bench, 30 * TV_MS);
    const status read = read_status(bench);
    TV_CHECK(!read.h_in && !read.v_in);
    TV_CHECK_INT(tv_get(bench, "SIG_DET"), 0);
}

/* At 7 % the peaks of the picture cross the lowest slice level once a line, and not in the V interval. */
TV_TEST(tb1328_upsets, a_tiny_signal_gives_its_true_format_and_is_no_input_at_the_next_slice_level)
{
    tv_bench *bench = automatic_on(TV_ON_MODEL, 0);
    drive_video(bench, "sync2_in", before_v_sync((tv_video){.pattern = TV_PATTERN_BARS, .impair.gain = 0.07}));
    tv_wait(bench, time_to_identify(60) + FIELD);
    TV_CHECK_INT(tv_get(bench, "HV_OUT_FORMAT"), 1);
    tv_set(bench, "HV_SEP2", 1);
    tv_wait(bench, 30 * TV_MS);
    const status read = read_status(bench);
    TV_CHECK(!read.h_in && !read.v_in);
    TV_CHECK_INT(tv_get(bench, "SIG_DET"), 0);
}

TV_TEST(tb1328_upsets, in_manual_mode_hv_out_format_is_the_mode_that_was_set)
{
    tv_bench *bench = tv_test_bench_on("tb1328", TV_ON_MODEL);
    tv_set(bench, "HV_FREQ2", 7);
    drive_video(bench, "sync1_in", before_v_sync((tv_video){0}));
    tv_wait(bench, time_to_identify(60));
    check_identified(read_status(bench), (format_codes){0, 1, 7});
}

/* 45 kHz and 50 Hz are both known rates. */
TV_TEST(tb1328_upsets, two_known_rates_that_make_no_format_are_unknown)
{
    tv_bench *bench = automatic_on(TV_ON_MODEL, 0);
    drive_video(bench, "sync2_in", before_v_sync((tv_video){0}));
    tv_wait(bench, time_to_identify(60));
    check_identified(read_status(bench), (format_codes){0, 1, 1});
    drive_video(bench, "sync2_in", before_v_sync((tv_video){.format = "720p60", .field_lines = 900}));
    tv_wait(bench, 2 * H_GATE);
    for (int poll = 0; poll < 30; poll++) {
        tv_wait(bench, 3 * TV_MS);
        const status read = read_status(bench);
        TV_CHECK(read.h_unknown || read.v_unknown);
        TV_CHECK_INT(read.format, 1);
    }
    const status read = read_status(bench);
    TV_CHECK(read.h_in && read.v_in && !read.h_unknown);
    check_codes(read, (format_codes){5, 0, 1});
}

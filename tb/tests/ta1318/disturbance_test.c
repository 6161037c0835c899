/* What tapes, long cables, home computers and firmware do to the TA1318. The sweeps run on the model. */
#include "tb/tests/ta1318/fixture.h"

static const struct {
    const char *format;
    int h_frequency, v_frequency;
} MODES[] = {{"480i", 0, 6}, {"576i", 0, 5}, {"480p", 1, 4}, {"1080i", 2, 3}, {"720p", 3, 1}};

static void check_follows(tv_bench *bench, tv_video video, double started, double seconds, double hd_error)
{
    const tv_video_format timing = tv_video_timing(video);
    const double lead = timing.tri_level ? -timing.sync_width : 0;
    const tv_following following = tv_follow(bench, FIRST_PAIR, video, started, seconds);
    tv_check_match(following.hd, lead - hd_error, lead + hd_error);
    tv_check_match(following.vd, 0, 0.5 / timing.line_hz);
}

TV_TEST(ta1318_disturbance, a_dropout_seven_lines_before_v_costs_no_v_and_at_most_two_syncs)
{
    enum { PLACES = 16 };
    for (size_t i = 0; i < PLACES * TV_COUNT(MODES); i++) {
        const size_t mode = i / PLACES, place = i % PLACES;
        tv_video video = {MODES[mode].format, .pattern = TV_PATTERN_BARS};
        tv_test_case("%s, %zu 16ths into the line", video.format, place);
        const tv_video_format timing = tv_video_timing(video);
        const double line = 1 / timing.line_hz, v_sync = 1 / timing.field_hz + (timing.v_sync_line - 1) * line;
        const double line_start = floor(v_sync / line - 7) * line;
        video.impair = (tv_impairments){.dropout = line / (place % 3 == 2 ? 32 : 8),
                                        .dropout_at = line_start + (double)place / PLACES * line,
                                        .dropout_level = place % 2 ? -0.714 : -0.43};
        tv_bench *bench =
            (i == 1 ? synchronizing : model_synchronizing)(MODES[mode].h_frequency, MODES[mode].v_frequency, SYNC1);
        const double started = drive_video(bench, "sync1_in", video);
        wait_until(bench, started + line_start - 2.5 * line);
        const tv_edges *clamp = tv_arm_edges(bench, "cp_out");
        check_follows(bench, video, started, 70 * line, 0.02 * line);
        TV_REQUIRE(clamp->count[TV_RISING] >= 6);
        TV_CHECK_RANGE((clamp->at[TV_RISING][5] - clamp->start) / line, 5, 8); /* each follows a sync */
    }
}

/* 33 % of 286 mV is 94 mV below the tip, more than the preset slice level. */
TV_TEST(ta1318_disturbance, ringing_sync_gives_lock_and_the_right_counts)
{
    for (size_t i = 0; i < TV_COUNT(MODES); i++) {
        const tv_video video = {MODES[i].format, .pattern = TV_PATTERN_BARS, .ringing = 0.33};
        tv_test_case("%s", video.format);
        const tv_video_format timing = tv_video_timing(video);
        tv_bench *bench = model_synchronizing(MODES[i].h_frequency, MODES[i].v_frequency, SYNC1);
        const double started = drive_video(bench, "sync1_in", video);
        tv_wait(bench, 25 * TV_MS);
        read_counts(bench);
        check_follows(bench, video, started, 2.1 / timing.field_hz, 0.2 * TV_US);
        check_counts(read_counts(bench), MODES[i].h_frequency, timing.line_hz, timing.field_hz);
    }
}

TV_TEST(ta1318_disturbance, v_holds_with_a_line_sync_of_12_us_or_as_much_of_a_faster_line)
{
    for (size_t i = 0; i < TV_COUNT(MODES); i++) {
        tv_video video = {MODES[i].format, .bi_level = true, .no_burst = true, .v_sync = TV_V_SYNC_UNBROKEN};
        tv_test_case("%s", video.format);
        video.sync_width = 12.0 / 64 / tv_video_timing(video).line_hz;
        tv_bench *bench = model_synchronizing(MODES[i].h_frequency, MODES[i].v_frequency, SYNC1);
        const double started = drive_video(bench, "sync1_in", video);
        tv_wait(bench, 45 * TV_MS);
        check_follows(bench, video, started, 45 * TV_MS, 0.2 * TV_US);
    }
}

TV_TEST(ta1318_disturbance, a_phase_step_is_followed_within_three_lines_and_gone_after_25)
{
    static const double steps[] = {-0.08, -0.047, 0.047, 0.072, 0.08}; /* of a line: 3 and 5 us in 480i */
    for (size_t i = 0; i < TV_COUNT(steps) * TV_COUNT(MODES); i++) {
        const size_t mode = i / TV_COUNT(steps);
        tv_video video = {MODES[mode].format, .phase_step_at = 25 * TV_MS};
        const double line = 1 / tv_video_timing(video).line_hz, step = steps[i % TV_COUNT(steps)];
        tv_test_case("%s, %g of a line", video.format, step);
        video.phase_step = step * line;
        tv_bench *bench = model_synchronizing(MODES[mode].h_frequency, MODES[mode].v_frequency, SYNC1);
        const double started = drive_video(bench, "sync1_in", video);
        tv_wait(bench, video.phase_step_at + 3 * line);
        TV_CHECK_RANGE((1 / (tv_frequency(bench, "hd1_out", 3 * line) * line) - 1) / step, 0.03, 1);
        tv_wait(bench, 19 * line);
        const tv_spread offset = tv_follow(bench, FIRST_PAIR, video, started, 100 * line).hd.offset;
        const double lead = tv_video_timing(video).tri_level ? -tv_video_timing(video).sync_width : 0;
        TV_CHECK_NEAR(offset.min, lead, fmax(0.01 * line, 0.3 * TV_US));
        TV_CHECK_NEAR(offset.max, lead, fmax(0.01 * line, 0.3 * TV_US));
    }
}

/* The loop is held in V sync, and coasts at whatever rate a step has left it. */
TV_TEST(ta1318_disturbance, a_phase_step_ahead_of_v_sync_is_gone_after_25_lines)
{
    enum { SIZES = 17, PLACES = 7 };
    for (size_t mode = 0; mode < TV_COUNT(MODES); mode++) {
        tv_video video = {.format = MODES[mode].format};
        const tv_video_format timing = tv_video_timing(video);
        const double line = 1 / timing.line_hz, lead = timing.tri_level ? -timing.sync_width : 0;
        double worst = 0;
        for (int i = 0; i < SIZES * PLACES; i++) {
            const int percent = i % SIZES - SIZES / 2, lines_ahead = 4 * (i / SIZES) + 1;
            tv_test_case("%s, %d %% of a line, %d lines ahead", video.format, percent, lines_ahead);
            video.phase_step = 0.01 * percent * line;
            video.phase_step_at = 1 / timing.field_hz - lines_ahead * line;
            tv_bench *bench = model_synchronizing(MODES[mode].h_frequency, MODES[mode].v_frequency, SYNC1);
            const double started = drive_video(bench, "sync1_in", video);
            tv_wait(bench, video.phase_step_at + 25 * line);
            const tv_spread offset = tv_follow(bench, FIRST_PAIR, video, started, 50 * line).hd.offset;
            TV_CHECK_NEAR(offset.min, lead, fmax(0.01 * line, 0.3 * TV_US));
            TV_CHECK_NEAR(offset.max, lead, fmax(0.01 * line, 0.3 * TV_US));
            worst = fmax(worst, fmax(offset.max - lead, lead - offset.min));
        }
        tv_test_note("%s: at worst %.0f ns", video.format, worst / TV_NS);
    }
}

TV_TEST(ta1318_disturbance, hd_phase_from_end_to_end_changes_no_period_by_more_than_2_percent)
{
    static const double hz[] = {15750, 31500, 33750, 45000};
    for (int mode = 0; mode < 4; mode++) {
        tv_bench *bench = synchronizing(mode, 0, SYNC1);
        const tv_edges *hd = tv_arm_edges(bench, "hd1_out");
        for (int write = 0; write < 3; write++) {
            tv_set(bench, "HD_PHASE", write % 2 * 63);
            tv_wait(bench, 10 / hz[mode]);
        }
        tv_acquire(bench, 0);
        TV_CHECK_RANGE(tv_periods(hd, TV_FALLING).min * hz[mode], 0.98, 0.995);
        TV_CHECK_RANGE(tv_periods(hd, TV_FALLING).max * hz[mode], 1.005, 1.02);
    }
}

TV_TEST(ta1318_disturbance, snow_gives_whole_clamp_pulses_and_lock_returns_after_it)
{
    for (size_t i = 0; i < TV_COUNT(MODES); i++) {
        const tv_video video = {MODES[i].format, .pattern = TV_PATTERN_BARS};
        tv_test_case("%s", video.format);
        tv_bench *bench = model_synchronizing(MODES[i].h_frequency, MODES[i].v_frequency, SYNC1);
        const tv_edges *clamp = tv_arm_edges(bench, "cp_out");
        tv_drive(bench, "sync1_in", tv_impair(tv_dc_source(0), (tv_impairments){.noise = 0.05, .noise_hz = 4.2e6}));
        tv_acquire(bench, 50 * TV_MS);
        TV_CHECK_RANGE(tv_widths(clamp, TV_RISING).min, 0.55 * TV_US, 0.95 * TV_US);
        const double started = drive_video(bench, "sync1_in", video);
        tv_wait(bench, 50 * TV_MS);
        check_follows(bench, video, started, 21 * TV_MS, 0.2 * TV_US);
    }
}

/* Its edges come with the V separator tripped, so the loop takes none of them. */
TV_TEST(ta1318_disturbance, upside_down_sync_is_no_input_and_the_clamp_pulse_runs_free)
{
    tv_bench *bench = synchronizing(0, 6, SYNC1);
    tv_drive(bench, "sync1_in", tv_pulse_source((tv_pulse){15734, 4.7 * TV_US, .top = 0.3}));
    tv_wait(bench, 6 * TV_MS);
    TV_CHECK_NEAR(tv_frequency(bench, "cp_out", 1 * TV_MS), 15750, 10);
    TV_CHECK_INT(tv_get(bench, "HD_IN"), 0);
}

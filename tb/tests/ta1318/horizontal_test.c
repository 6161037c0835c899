/* The slicers, the AFC loop, HD and the clamp pulse. */
#include <math.h>

#include "tb/tests/harness/random_lockstep.h"
#include "tb/tests/ta1318/fixture.h"

static const double HD_TOLERANCE = 0.2 * TV_US;
static const double MODE_HZ[] = {15750, 31500, 33750, 45000};

/* HD on the leading edge of sync on every line, V sync included, and one VD a field within its first line. */
static void check_locks(tv_bench *bench, tv_video video, double started, double fields, double hd_tolerance)
{
    const tv_video_format timing = tv_video_timing(video);
    const double lead = timing.tri_level ? -timing.sync_width : 0;
    const tv_following following = tv_follow(bench, FIRST_PAIR, video, started, fields / timing.field_hz);
    tv_check_match(following.hd, lead - hd_tolerance, lead + hd_tolerance);
    tv_check_match(following.vd, 0, 0.5 / timing.line_hz);
}

TV_TEST(ta1318_horizontal, locks_to_all_eight_formats_with_two_and_three_level_sync)
{
    static const struct {
        const char *format;
        int h_frequency, v_frequency;
        bool bi_level;
    } cases[] = {{"480i", 0, 6, false}, {"576i", 0, 5, false},   {"480i120", 1, 6, false}, {"576i100", 1, 5, false},
                 {"480p", 1, 4, false}, {"720p60", 3, 1, false}, {"1080i60", 2, 3, false}, {"1080p30", 2, 0, false},
                 {"576p", 1, 3, false}, {"720p60", 3, 1, true},  {"1080i60", 2, 3, true},  {"1080p30", 2, 0, true}};

    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s, bi-level %d", cases[i].format, cases[i].bi_level);
        const tv_video video = {cases[i].format, .pattern = TV_PATTERN_BARS_100, .bi_level = cases[i].bi_level};
        const tv_video_format timing = tv_video_timing(video);
        tv_bench *bench = synchronizing(cases[i].h_frequency, cases[i].v_frequency, (int)i % 2);
        const double started = drive_video(bench, i % 2 ? "sync2_in" : "sync1_in", video);
        tv_wait(bench, 1.5 / timing.field_hz + 5 * TV_MS);
        read_counts(bench);
        check_locks(bench, video, started, 2.1, HD_TOLERANCE);
        check_counts(read_counts(bench), cases[i].h_frequency, timing.line_hz, timing.field_hz);
    }
}

TV_TEST(ta1318_horizontal, locks_to_awkward_sources)
{
    for (const tv_awkward_source *source = tv_awkward_sources; source->name; source++) {
        tv_test_case("%s", source->name);
        const tv_video_format timing = tv_video_timing(source->video);
        tv_bench *bench = synchronizing(0, 6, SYNC1);
        const double started = drive_video(bench, "sync1_in", source->video);
        tv_wait(bench, 30 * TV_MS);
        if (source->event_at > 0) { /* through the upset no HD is lost, and VD goes on */
            const tv_following upset =
                tv_follow(bench, FIRST_PAIR, source->video, started, source->event_at - 20 * TV_MS);
            tv_check_match(upset.hd, -8.2 * TV_US, 8.2 * TV_US);
            TV_CHECK_INT(upset.vd.given, source->video.missing_v ? 2 : upset.vd.wanted);
        }
        read_counts(bench);
        check_locks(bench, source->video, started, 4.1, HD_TOLERANCE + source->video.short_line);
        check_counts(read_counts(bench), 0, timing.line_hz, timing.field_hz);
    }
}

TV_TEST(ta1318_horizontal, locks_through_noise_hum_and_offset_at_every_slice_level)
{
    static const tv_impairments cases[] = {
        {.offset = 2}, {.offset = -2}, {.noise = 15 * TV_MV}, {.hum = 0.2}, {.gain = 2, .offset = 1}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("case %zu", i);
        const tv_video video = {.pattern = TV_PATTERN_BARS, .impair = cases[i]};
        tv_bench *bench = synchronizing(0, 6, SYNC1);
        tv_set(bench, "SEPA_LEVEL", (int)i % 4);
        const double started = drive_video(bench, "sync1_in", video);
        tv_wait(bench, 40 * TV_MS);
        check_locks(bench, video, started, 1.1, HD_TOLERANCE);
    }
}

TV_TEST(ta1318_horizontal, slice_levels_rise_with_the_code)
{
    tv_bench *bench = synchronizing(0, 6, SYNC1);
    tv_set(bench, "TEST", 1);
    /* A slow edge turns the slice level into a pulse width. */
    tv_drive(bench, "sync1_in", tv_pulse_source((tv_pulse){15750, 5 * TV_US, .top = -0.3, .rise = 3 * TV_US}));
    double before = 0;
    for (int level = 0; level < 4; level++) {
        tv_set(bench, "SEPA_LEVEL", level);
        const tv_edges *sliced = tv_arm_crossings(bench, "dac2", 3.5);
        tv_acquire(bench, 1 * TV_MS);
        const double width = tv_widths(sliced, TV_RISING).mean;
        if (level) TV_CHECK_NEAR((width - before) / 2 * 0.3 / (3 * TV_US), 5 * 7.14 * TV_MV, 3 * TV_MV);
        before = width;
    }
}

TV_TEST(ta1318_horizontal, copy_guard_pulses_are_masked)
{
    for (int mode = 0; mode < 2; mode++) {
        const tv_video video = {mode ? "480p" : "480i", .pattern = TV_PATTERN_BARS, .copy_guard = true};
        tv_test_case("%s", video.format);
        tv_bench *bench = synchronizing(mode, mode ? 4 : 6, SYNC1);
        const double started = drive_video(bench, "sync1_in", video);
        tv_wait(bench, 25 * TV_MS);
        read_counts(bench);
        const tv_edges *in = tv_arm_crossings(bench, "sync1_in", -0.2), *clamp = tv_arm_edges(bench, "cp_out");
        const tv_edges *pump = tv_arm_crossings(bench, "afc_filter_current", -20e-6);
        check_locks(bench, video, started, 2.1, HD_TOLERANCE);

        const double lines = (in->end - in->start) * tv_video_timing(video).line_hz;
        TV_CHECK((double)in->count[TV_FALLING] > lines + 60);
        TV_CHECK_RANGE(clamp->count[TV_RISING], lines - 15, lines + 1);
        TV_CHECK_RANGE(pump->count[TV_FALLING], lines - 15, lines + 1);
        check_counts(read_counts(bench), mode, tv_video_timing(video).line_hz, 59.94);
    }
}

static tv_spread hd_offset(tv_bench *bench, tv_slope leading, double seconds)
{
    const tv_edges *in = tv_arm_edges(bench, "hd3_in"), *hd = tv_arm_edges(bench, "hd1_out");
    tv_acquire(bench, seconds);
    return tv_offsets(in, leading, hd, TV_FALLING);
}

static void check_hd_aligned(tv_bench *bench, tv_slope leading)
{
    const tv_spread offset = hd_offset(bench, leading, 2 * TV_MS);
    TV_CHECK_NEAR(offset.min, 0, HD_TOLERANCE);
    TV_CHECK_NEAR(offset.max, 0, HD_TOLERANCE);
}

TV_TEST(ta1318_horizontal, hd3_locks_at_either_polarity_and_both_width_limits)
{
    for (int i = 0; i < 16; i++) {
        const int mode = i / 4;
        const bool negative = i & 1;
        const double share = i & 2 ? 0.20 : 0.02, hz = MODE_HZ[mode] * 0.995;
        tv_test_case("mode %d, negative %d, %g H", mode, negative, share);
        tv_bench *bench = synchronizing(mode, 0, HD3_VD3 + i % 3 % 2);
        drive_pulses(bench, "hd3_in", hz, share / hz, negative);
        tv_wait(bench, 300 / hz);
        check_hd_aligned(bench, negative ? TV_FALLING : TV_RISING);
    }
}

/* From rest, and from either rail as a wrong mode would leave it: a sampled loop can hang at a beat frequency. */
TV_TEST(ta1318_horizontal, pulls_in_from_any_phase_and_any_earlier_state)
{
    for (int i = 0; i < 4 * 13 * 3; i++) {
        const int mode = i % 4, step = i / 4 % 13, rail = i / 52 - 1;
        const double hz = MODE_HZ[mode] * (1 + 0.005 * (step - 6));
        tv_test_case("mode %d, %g Hz, rail %d", mode, hz, rail);
        tv_bench *bench = tv_test_bench_on("ta1318", i % 31 ? TV_ON_MODEL : tv_test_side());
        tv_write(bench, 0x00, (uint8_t)(mode << 6 | 0x30));
        tv_write(bench, 0x02, 0x02);
        tv_drive(bench, "hd3_in", tv_pulse_source((tv_pulse){hz, 1 * TV_US, .delay = fmod(i * 0.618, 1) / hz}));
        tv_drive_dc(bench, "afc_filter", 6.3 + rail);
        tv_wait(bench, 100 / hz);
        tv_release(bench, "afc_filter");
        tv_wait(bench, 1500 / hz);
        check_hd_aligned(bench, TV_RISING);
    }
}

TV_TEST(ta1318_horizontal, the_cure_for_false_lock_at_31k5_ends_in_lock)
{
    const tv_video video = {.format = "480p"};
    tv_bench *bench = synchronizing(2, 4, SYNC1);
    const double started = drive_video(bench, "sync1_in", video);
    for (int held_ms = 1; held_ms <= 30; held_ms += 29) {
        tv_set(bench, "H_FREQUENCY", 2);
        tv_wait(bench, held_ms * TV_MS);
        tv_set(bench, "H_FREQUENCY", 1);
        tv_wait(bench, 30 * TV_MS);
        check_locks(bench, video, started, 1.1, HD_TOLERANCE);
    }
}

TV_TEST(ta1318_horizontal, hd_phase_moves_hd_evenly_and_leaves_the_start_of_vd)
{
    const tv_video video = {.format = "1080i60", .positive = true};
    tv_bench *bench = synchronizing(2, 3, HD3_VD3);
    const double started = tv_now(bench);
    tv_drive(bench, "hd3_in", tv_video_output(video, TV_SIGNAL_HD));
    tv_drive(bench, "vd3_in", tv_video_output(video, TV_SIGNAL_VD));
    tv_wait(bench, 20 * TV_MS);
    for (int code = 0; code < 64; code++) {
        tv_test_case("code %d", code);
        tv_set(bench, "HD_PHASE", code);
        TV_CHECK_NEAR(hd_offset(bench, TV_RISING, 0.6 * TV_MS).mean, (code - 32) * 0.05 / 31.5 / 33750, 80 * TV_NS);
        if (code % 32 && code != 63) continue;
        tv_check_match(tv_follow(bench, FIRST_PAIR, video, started, 17 * TV_MS).vd, 0.1 * TV_US, 0.2 * TV_US);
    }
}

TV_TEST(ta1318_horizontal, the_625_line_range_lowers_only_the_first_mode)
{
    tv_bench *bench = synchronizing(0, 5, SYNC1);
    TV_CHECK_NEAR(tv_frequency(bench, "hd1_out", 5 * TV_MS), 15625, 2);
    tv_set(bench, "H_FREQUENCY", 1);
    TV_CHECK_NEAR(tv_frequency(bench, "hd1_out", 5 * TV_MS), 31500, 2);
    tv_set(bench, "H_FREQUENCY", 0);
    tv_set(bench, "V_FREQUENCY", 6);
    TV_CHECK_NEAR(tv_frequency(bench, "hd1_out", 5 * TV_MS), 15750, 2);
}

TV_TEST(ta1318_horizontal, clamp_pulse_follows_the_end_of_sync_and_falls_back)
{
    for (int mode = 0; mode < 4; mode++) {
        const double line = 1 / MODE_HZ[mode];
        tv_bench *bench = synchronizing(mode, 0, SYNC1);
        for (int late = 0; late < 2; late++) {
            tv_test_case("mode %d, late %d", mode, late);
            tv_set(bench, "CLP_PHS", !late);
            tv_adjust(bench, "sync1_in",
                      tv_pulse_source((tv_pulse){1 / line, (late ? 0.1 : 0.04) * line, .top = -0.3}));
            tv_wait(bench, 250 * line);
            const tv_edges *in = tv_arm_crossings(bench, "sync1_in", -0.15), *clamp = tv_arm_edges(bench, "cp_out");
            tv_acquire(bench, 20 * line);
            TV_CHECK_NEAR(tv_delays(in, TV_RISING, clamp, TV_RISING).mean, (late ? 0.034 : 0.017) * line, 70 * TV_NS);
            TV_CHECK_NEAR(tv_widths(clamp, TV_RISING).mean, 0.027 * line, 35 * TV_NS);
        }
        tv_release(bench, "sync1_in");
        tv_wait(bench, 4 * TV_MS);
        TV_CHECK_NEAR(tv_pulse_width(bench, "cp_out", TV_RISING, 1 * TV_MS), 0.9 * TV_US, 35 * TV_NS);
        TV_CHECK_NEAR(tv_frequency(bench, "cp_out", 5 * TV_MS), MODE_HZ[mode], 3);
    }
}

TV_TEST(ta1318_horizontal, a_clean_signal_locks_after_abuse)
{
    for (uint64_t seed = 100; seed < 103; seed++) {
        tv_bench *bench = tv_test_bench("ta1318");
        tv_abuse(bench, seed, 1000000);
        TV_CHECK(tv_i2c_transfer(bench, &(tv_i2c_msg){0x6c, 0, 5, (uint8_t[]){0x80, 0x30, 0x80, 0xc0, 0x80}}, 1));
        const tv_video video = {.pattern = TV_PATTERN_BARS};
        const double started = drive_video(bench, "sync1_in", video);
        tv_wait(bench, 60 * TV_MS);
        check_locks(bench, video, started, 1.1, HD_TOLERANCE);
    }
}

/* The clamp starts at 0 V, so only a sync whose tip is there is sliced from the first line on. */
TV_TEST(ta1318_horizontal, in_step_from_power_on_the_pump_current_falls_after_32_lines)
{
    const double line = 1 / (33.75 * TV_KHZ);
    tv_bench *bench = tv_test_bench("ta1318");
    const tv_pulse sync = {1 / line, 3 * TV_US, .base = 0.3, .delay = line - 0.8 * TV_US};
    tv_drive(bench, "sync1_in", tv_pulse_source(sync));
    tv_wait(bench, 31.5 * line);
    TV_CHECK_NEAR(tv_measure_level(bench, "afc_filter_current", line).max, 645e-6, 1e-6);
    TV_CHECK_NEAR(tv_measure_level(bench, "afc_filter_current", line).max, 387e-6, 1e-6);
}

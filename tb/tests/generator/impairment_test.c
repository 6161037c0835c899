#include <math.h>

#include "tb/tests/generator/trace.h"

#define NTSC_FIELD (262.5 * NTSC_LINE)

static pulses_seen sync_of(tv_video video, tv_video_signal signal, double seconds)
{
    video.delay = TV_US;
    const trace seen = trace_at(tv_video_output(video, signal), 4 * FSC, seconds);
    return trace_pulses(&seen, seen.threshold, signal >= TV_SIGNAL_PV);
}

/* How late line n of HD is. */
static double lateness(const pulses_seen *hd, int n)
{
    return n < hd->count ? hd->at[n].start - TV_US - n * NTSC_LINE : NAN;
}

TV_TEST(generator_impairment, noise_is_white_near_gaussian_and_seeded)
{
    const trace a = trace_at(tv_impair(tv_dc_source(0), (tv_impairments){.noise = 0.01}), SLOW_CLOCK, 40 * TV_MS);
    const trace b =
        trace_at(tv_impair(tv_dc_source(0), (tv_impairments){.noise = 0.01, .seed = 1}), SLOW_CLOCK, 40 * TV_MS);
    TV_CHECK_NEAR(trace_rms(&a, 0, 1, 0), 0.01, 3e-5);
    double mean = 0, crossed = 0, lagged[8] = {0}, beyond_two_sigma = 0;
    for (int i = 8; i < a.count; i++) {
        mean += a.volts[i];
        crossed += a.volts[i] * b.volts[i];
        beyond_two_sigma += fabsf(a.volts[i]) > 0.02F;
        for (int lag = 0; lag < 8; lag++)
            lagged[lag] += a.volts[i] * a.volts[i - lag];
    }
    TV_CHECK_NEAR(mean / a.count, 0, 4e-5);
    TV_CHECK_NEAR(crossed / lagged[0], 0, 0.004);
    TV_CHECK_NEAR(beyond_two_sigma / a.count, 0.0455, 0.003);
    for (int lag = 1; lag < 8; lag++)
        TV_CHECK_NEAR(lagged[lag] / lagged[0], 0, 0.004);

    const tv_video video = {.impair.noise = 0.01};
    const trace red = trace_at(tv_video_output(video, TV_SIGNAL_R), SLOW_CLOCK, TV_US);
    const trace blue = trace_at(tv_video_output(video, TV_SIGNAL_B), SLOW_CLOCK, TV_US);
    TV_CHECK(!traces_equal(&red, &blue));
}

TV_TEST(generator_impairment, gain_offset_and_hum_wrap_any_source)
{
    const tv_impairments impair = {.gain = 2, .offset = 1, .hum = 0.2, .hum_hz = 50};
    const trace signal = trace_at(tv_impair(tv_dc_source(0.25), impair), TV_MHZ, 21 * TV_MS);
    const tone_seen hum = trace_tone(&signal, 50, 10.5 * TV_MS, 20 * TV_MS);
    TV_CHECK_NEAR(hum.mean, 1.5, 1e-6);
    TV_CHECK_NEAR(hum.vpp, 0.2, 1e-6);
    TV_CHECK_NEAR(trace_video((tv_video){"720p", .impair = impair}, TV_US).threshold, 0.7, 1e-9);
}

TV_TEST(generator_impairment, sync_level_leaves_the_picture_alone)
{
    static const double levels[] = {0.67, 2, TV_ZERO};
    for (size_t i = 0; i < TV_COUNT(levels); i++) {
        const tv_video video = {.start_line = 30, .pattern = TV_PATTERN_WHITE, .sync_level = levels[i]};
        const trace signal = trace_video(video, NTSC_LINE);
        TV_CHECK_NEAR(trace_volts(&signal, 2 * TV_US), -40 * IRE * levels[i], 1e-6);
        TV_CHECK_NEAR(trace_volts(&signal, 30 * TV_US), 100 * IRE, 1e-6);
    }
}

TV_TEST(generator_impairment, jitter_has_its_size_and_moves_all_outputs_together)
{
    const tv_video video = {.jitter = 100 * TV_NS, .v_sync = TV_V_SYNC_NONE, .impair.seed = 3};
    const pulses_seen hd = sync_of(video, TV_SIGNAL_HD, 4 * NTSC_FIELD),
                      y = sync_of(video, TV_SIGNAL_Y, 4 * NTSC_FIELD);
    TV_REQUIRE(hd.count == 1050 && y.count == 1050);
    double sum = 0, apart = 0;
    for (int n = 0; n < hd.count; n++) {
        sum += lateness(&hd, n) * lateness(&hd, n);
        apart = fmax(apart, fabs(hd.at[n].start - y.at[n].start));
    }
    TV_CHECK_NEAR(sqrt(sum / hd.count), 100 * TV_NS, 7 * TV_NS);
    TV_CHECK_RANGE(apart, 0, TV_NS);
}

TV_TEST(generator_impairment, long_pulses_stay_whole_when_lines_move)
{
    const tv_video video = {.jitter = 300 * TV_NS, .phase_step = 30 * TV_US, .phase_step_at = 4.5 * NTSC_LINE};
    TV_CHECK_INT(sync_of(video, TV_SIGNAL_VD, 7.5 * NTSC_FIELD).count, 8);
    TV_CHECK_INT(sync_of(video, TV_SIGNAL_PV, 7.5 * NTSC_FIELD).count, 8);
    tv_video wide = video;
    for (wide.vd_width = 2.9 * NTSC_LINE; wide.vd_width < 3.1 * NTSC_LINE; wide.vd_width += 0.0095 * NTSC_LINE)
        TV_CHECK_INT(sync_of(wide, TV_SIGNAL_VD, 2.1 * NTSC_FIELD).count, 3);
}

TV_TEST(generator_impairment, one_line_is_short_in_every_second_frame)
{
    const pulses_seen hd =
        sync_of((tv_video){.field_lines = 262, .short_line = 186 * TV_NS}, TV_SIGNAL_HD, 4 * NTSC_FIELD);
    int found = 0;
    for (int n = 0; n + 1 < hd.count; n++) {
        const double cut = lateness(&hd, n) - lateness(&hd, n + 1);
        if (fabs(cut) < 3 * TV_NS) continue;
        TV_CHECK_NEAR(cut, 186 * TV_NS, 3 * TV_NS);
        TV_CHECK_INT(n, 262 + 21 + 524 * found++);
    }
    TV_CHECK_INT(found, 2);
}

TV_TEST(generator_impairment, a_phase_step_comes_once_and_stays)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        const tv_video video = {.phase_step = sign * 8 * TV_US, .phase_step_at = 49.5 * NTSC_LINE};
        const pulses_seen hd = sync_of(video, TV_SIGNAL_HD, NTSC_FIELD);
        TV_CHECK_NEAR(lateness(&hd, 49), 0, 2 * TV_NS);
        TV_CHECK_NEAR(lateness(&hd, 50), sign * 8 * TV_US, 2 * TV_NS);
        TV_CHECK_NEAR(lateness(&hd, 250), sign * 8 * TV_US, 2 * TV_NS);
    }
}

TV_TEST(generator_impairment, the_chosen_v_sync_is_missing)
{
    const tv_video video = {.start_line = 100, .missing_v = 2};
    const pulses_seen vd = sync_of(video, TV_SIGNAL_VD, 3 * NTSC_FIELD);
    TV_REQUIRE(vd.count == 2);
    TV_CHECK_NEAR(vd.at[0].start, TV_US + 166.5 * NTSC_LINE, 2 * TV_NS);
    TV_CHECK_NEAR(vd.at[1].start - vd.at[0].start, 2 * NTSC_FIELD, 2 * TV_NS);
    const int whole = sync_of((tv_video){.start_line = 100}, TV_SIGNAL_Y, 3 * NTSC_FIELD).count;
    TV_CHECK_INT(sync_of(video, TV_SIGNAL_Y, 3 * NTSC_FIELD).count, whole - 9);
    TV_CHECK_INT(sync_of((tv_video){"720p", .missing_v = 1}, TV_SIGNAL_VD, TV_MS).count, 0);
}

TV_TEST(generator_impairment, the_picture_jumps_between_black_and_white)
{
    const trace signal = trace_at(tv_video_source((tv_video){.jump_fields = 2}), FSC, 6 * NTSC_FIELD);
    for (int field = 0; field < 6; field++)
        TV_CHECK_NEAR(trace_volts(&signal, (field * 262 + 100.5) * NTSC_LINE), field / 2 == 1 ? 100 * IRE : 0, 1e-6);
}

TV_TEST(generator_impairment, copy_guard_adds_pseudo_syncs_and_agc_pulses)
{
    const trace signal = trace_video((tv_video){.signal = TV_SIGNAL_Y, .copy_guard = true}, 2 * NTSC_FIELD);
    const pulses_seen agc = trace_pulses(&signal, 100 * IRE, true);
    TV_REQUIRE(agc.count == 96);
    TV_CHECK_INT(agc.at[0].start / NTSC_LINE + 1, 12);
    TV_CHECK_INT(agc.at[47].start / NTSC_LINE + 1, 19);
    TV_CHECK_INT(agc.at[48].start / NTSC_LINE + 1, 275);
    for (int i = 0; i < agc.count; i++)
        TV_CHECK_NEAR(trace_volts(&signal, agc.at[i].start - TV_US), -40 * IRE, 1e-6);
}

TV_TEST(generator_impairment, a_ghost_is_a_delayed_share_of_the_whole_signal)
{
    tv_video video = {.start_line = 30, .pattern = TV_PATTERN_BARS};
    const trace clean = trace_video(video, 3 * NTSC_LINE);
    video.ghost = -0.25;
    video.ghost_delay = 43 / SLOW_CLOCK;
    const trace haunted = trace_video(video, 3 * NTSC_LINE);
    double worst = 0;
    for (int i = 43; i < clean.count; i++)
        worst = fmax(worst, fabs(haunted.volts[i] - (clean.volts[i] - 0.25 * clean.volts[i - 43])));
    TV_CHECK_RANGE(worst, 0, 1e-6);
}

TV_TEST(generator_impairment, search_mode_skews_under_its_noise_bars)
{
    static const double skews[] = {0, 0.4, 0.8, 0.2, 0.6, 0}; /* the TC90A80 datasheet's example */
    const tv_video video = {.pattern = TV_PATTERN_WHITE, .skew_steps = 2};
    const pulses_seen hd = sync_of(video, TV_SIGNAL_HD, 2 * NTSC_FIELD);
    const pulses_seen bars = sync_of(video, TV_SIGNAL_NOISE_GATE, 2 * NTSC_FIELD);
    const trace signal = trace_video(video, NTSC_FIELD);
    TV_REQUIRE(hd.count == 525 && bars.count == 10);
    for (int i = 0; i < 6; i++) {
        const int line = 22 + 48 * i - (i == 5);
        TV_CHECK_NEAR(lateness(&hd, line) / NTSC_LINE, skews[i], 1e-4);
        TV_CHECK_NEAR(lateness(&hd, line + 263) / NTSC_LINE, skews[i], 1e-4);
        TV_CHECK_NEAR(trace_volts(&signal, hd.at[line].start + 30 * TV_US), 100 * IRE, 1e-6);
        if (i == 5) break;
        TV_CHECK_NEAR(bars.at[i].start, hd.at[line + 22].start, TV_US);
        TV_CHECK_NEAR(bars.at[i].start + bars.at[i].width, hd.at[line + 26].start, TV_US);
        TV_CHECK_NEAR(trace_rms(&signal, bars.at[i].start + 10 * TV_US, bars.at[i].start + 60 * TV_US, 0), 0.1, 0.01);
    }
    const pulses_seen pv = sync_of(video, TV_SIGNAL_PV, NTSC_FIELD / 2);
    TV_REQUIRE(pv.count == 1);
    TV_CHECK_NEAR(pv.at[0].width, 9 * NTSC_LINE, 0.1 * TV_US);
}

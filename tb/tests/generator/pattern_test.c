#include <math.h>

#include "tb/tests/generator/trace.h"

static trace picture_lines(tv_video video, int lines)
{
    if (!video.start_line) video.start_line = 31;
    return trace_video(video, lines * NTSC_LINE);
}

static double middle(int index, int count)
{
    return middle_of_part((tv_video){0}, index, count);
}

TV_TEST(generator_pattern, staircase_carries_its_chroma_on_every_tread)
{
    const trace signal =
        picture_lines((tv_video){.pattern = TV_PATTERN_STAIRCASE, .chroma = 40 * IRE, .chroma_deg = 90}, 1);
    for (int i = 0; i < 6; i++) {
        const tone_seen tread = trace_tone(&signal, FSC, middle(i, 6), 4 * TV_US);
        TV_CHECK_NEAR(tread.mean, i * 20 * IRE, 1e-6);
        TV_CHECK_NEAR(tread.vpp, 40 * IRE, 1e-6);
        TV_CHECK_NEAR(tread.degrees, 90, 1e-3);
    }
}

TV_TEST(generator_pattern, ramp_is_straight)
{
    const trace signal = picture_lines((tv_video){.pattern = TV_PATTERN_RAMP, .luma = 0.1, .amplitude = 0.5}, 1);
    for (int i = 0; i < 10; i++)
        TV_CHECK_NEAR(trace_volts(&signal, middle(i, 10)), 0.1 + 0.05 * (i + 0.5), 2e-4);
}

TV_TEST(generator_pattern, multiburst_packets_are_equally_large)
{
    static const double hz[] = {0.5e6, 1e6, 2e6, 3e6, FSC, 4.2e6};
    const trace signal = picture_lines((tv_video){.pattern = TV_PATTERN_MULTIBURST}, 1);
    TV_CHECK_NEAR(trace_volts(&signal, middle(0, 14)), 80 * IRE, 1e-6);
    TV_CHECK_NEAR(trace_volts(&signal, middle(1, 14)), 20 * IRE, 1e-6);
    for (int i = 0; i < 6; i++) {
        const tone_seen packet = trace_tone(&signal, hz[i], middle(i + 1, 7), 5 * TV_US);
        TV_CHECK_NEAR(packet.vpp, 60 * IRE, 1e-5);
        TV_CHECK_NEAR(packet.mean, 50 * IRE, 1e-5);
    }
}

TV_TEST(generator_pattern, zone_plate_frequency_rises_with_the_radius)
{
    const trace signal = picture_lines((tv_video){.start_line = 143, .pattern = TV_PATTERN_ZONE_PLATE, .hz = 4e6}, 1);
    const pulses_seen rings = trace_pulses(&signal, 50 * IRE, true);
    const double half_width = tv_video_timing((tv_video){0}).visible_width / 2;
    TV_REQUIRE(rings.count > 100);
    for (int i = 2; i < 40; i++) {
        const double radius = (middle(0, 1) - rings.at[i].start - rings.at[i].width / 2) / half_width;
        TV_CHECK_NEAR(0.5 / rings.at[i].width, 4e6 * radius, 40e3);
    }
}

TV_TEST(generator_pattern, the_2t_pulse_is_250_ns_wide_and_as_high_as_the_bar)
{
    const trace signal = picture_lines((tv_video){.pattern = TV_PATTERN_PULSE_BAR, .position = 600 / SLOW_CLOCK}, 1);
    const pulses_seen seen = trace_pulses(&signal, 50 * IRE, true);
    TV_REQUIRE(seen.count == 2);
    TV_CHECK_NEAR(seen.at[0].width, 250 * TV_NS, TV_NS);
    TV_CHECK_NEAR(signal.volts[600], 100 * IRE, 1e-6);
    TV_CHECK_NEAR(trace_volts(&signal, seen.at[1].start + TV_US), 100 * IRE, 1e-6);
}

TV_TEST(generator_pattern, window_covers_the_middle_half)
{
    const trace signal = picture_lines((tv_video){.start_line = 1, .pattern = TV_PATTERN_WINDOW}, 262);
    const pulses_seen seen = trace_pulses(&signal, 50 * IRE, true);
    TV_REQUIRE(seen.count == 120);
    TV_CHECK_NEAR(seen.at[0].start, (22 + 60) * NTSC_LINE + middle(0, 2), TV_NS);
    TV_CHECK_NEAR(seen.at[0].start + seen.at[0].width, (22 + 60) * NTSC_LINE + middle(1, 2), TV_NS);
}

TV_TEST(generator_pattern, a_sine_runs_on_and_a_grating_starts_afresh)
{
    tv_video video = {.signal = TV_SIGNAL_B, .pattern = TV_PATTERN_SINE, .hz = FSC, .amplitude = 0.2};
    for (int turned = 0; turned <= 180; turned += 180, video.pattern = TV_PATTERN_GRATING) {
        const trace signal = picture_lines(video, 2);
        const tone_seen first = trace_tone(&signal, FSC, middle(0, 1), 50 * TV_US);
        const tone_seen second = trace_tone(&signal, FSC, NTSC_LINE + middle(0, 1), 50 * TV_US);
        TV_CHECK_NEAR(first.vpp, 0.2, 1e-6);
        TV_CHECK_NEAR(first.mean, 0, 1e-6);
        TV_CHECK_NEAR(degrees_between(second.degrees, first.degrees + turned), 0, 1e-3);
        TV_CHECK_NEAR(trace_rms(&signal, NTSC_LINE - TV_US, NTSC_LINE + 9 * TV_US, 0), 0, 0);
    }
}

TV_TEST(generator_pattern, a_pulse_stands_on_the_picture)
{
    const tv_video video = {.pattern = TV_PATTERN_PULSE,
                            .luma = 0.2,
                            .amplitude = 0.1,
                            .position = 30 * TV_US,
                            .width = 200 * TV_NS,
                            .rise = TV_ZERO};
    const trace signal = picture_lines(video, 1);
    const pulses_seen seen = trace_pulses(&signal, 0.25, true);
    TV_REQUIRE(seen.count == 1);
    TV_CHECK_NEAR(seen.at[0].start, 30 * TV_US, TV_NS);
    TV_CHECK_NEAR(seen.at[0].width, 200 * TV_NS, 2 * TV_NS);
}

static tv_color one_white_pixel(const void *context, int x, int y, int64_t frame)
{
    const int *place = context;
    const double level = x == place[0] && y == place[1] && frame == 1;
    return (tv_color){level, level, level};
}

TV_TEST(generator_pattern, pixels_lie_on_the_samples_of_bt601)
{
    static const int places[][3] = {{10, 0, 23}, {360, 1, 286}, {700, 478, 262}, {123, 479, 525}}; /* x, y, line */
    for (size_t i = 0; i < TV_COUNT(places); i++) {
        const tv_video video = {.color_at = one_white_pixel, .context = places[i], .context_size = sizeof places[i]};
        const trace signal = trace_at(tv_video_output(video, TV_SIGNAL_G), 27 * TV_MHZ, 1051 * NTSC_LINE);
        const pulses_seen seen = trace_pulses(&signal, 0.35, true);
        const double expected = (524 + places[i][2]) * NTSC_LINE + (122 + places[i][0]) / 13.5e6;
        TV_REQUIRE(seen.count == 1);
        TV_CHECK_NEAR(seen.at[0].start + seen.at[0].width / 2, expected, 0.1 * TV_NS);
        TV_CHECK_NEAR(trace_volts(&signal, expected), 0.7, 1e-4);
    }
}

/* Grey, with R-Y swinging by 0.1 at the frequency in `context`. */
static tv_color chroma_stripes(const void *context, int x, int y, int64_t frame)
{
    (void)y, (void)frame;
    const double swing = 0.1 * sin(2 * TV_PI * x * *(const double *)context / 13.5e6);
    return (tv_color){0.5 + swing, 0.5 - swing * 0.299 / 0.587, 0.5};
}

TV_TEST(generator_pattern, chroma_of_a_picture_is_band_limited_as_in_smpte_170m)
{
    static const double cases[][3] = {{0.1e6, -0.1, 0.1}, {1.3e6, -2, 0}, {3.6e6, -99, -20}}; /* Hz, then dB */
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        const trace signal =
            picture_lines((tv_video){.signal = TV_SIGNAL_C, .color_at = chroma_stripes, .context = cases[i]}, 1);
        const double sideband = trace_tone(&signal, FSC + cases[i][0], middle(0, 1), 40 * TV_US).vpp;
        TV_CHECK_RANGE(20 * log10(sideband / (0.1 * 0.877283 * 100 * IRE)), cases[i][1], cases[i][2]);
    }
}

#include <math.h>
#include <stdio.h>

#include "tb/tests/generator/trace.h"
#include "tb/tests/harness/real_signals.h"

#define BURST_MIDDLE (6.55 * TV_US)

static tone_seen bar_of(const trace *signal, int index, int count)
{
    return trace_tone(signal, FSC, middle_of_part((tv_video){0}, index, count), 2 * TV_US);
}

static tone_seen burst_of(const trace *signal, double hz, int line)
{
    return trace_tone(signal, hz, line * NTSC_LINE + BURST_MIDDLE, 1.5 * TV_US);
}

TV_TEST(generator_color, ntsc_bars_have_the_textbook_levels_and_hues)
{
    /* 75 % bars with set-up: luma and peak-to-peak chroma in IRE, and degrees from B-Y. */
    static const double bars[][3] = {{100, 0, 0},        {69.0, 62.1, 167.1}, {56.1, 87.7, 283.5}, {48.2, 81.9, 240.7},
                                     {36.2, 81.9, 60.7}, {28.2, 87.7, 103.5}, {15.4, 62.1, 347.1}, {7.5, 0, 0}};
    const trace signal =
        trace_video((tv_video){.start_line = 31, .pattern = TV_PATTERN_BARS, .setup = true}, NTSC_LINE);
    for (int i = 0; i < 8; i++) {
        const tone_seen bar = bar_of(&signal, i, 8);
        TV_CHECK_NEAR(bar.mean / IRE, bars[i][0], 0.06);
        TV_CHECK_NEAR(bar.vpp / IRE, bars[i][1], 0.06);
        if (bars[i][1] > 0) TV_CHECK_NEAR(degrees_between(bar.degrees, bars[i][2]), 0, 0.06);
    }
    TV_CHECK_NEAR(burst_of(&signal, FSC, 0).vpp, 40 * IRE, 1e-6);
}

/* The first lines of hacktv's bars, which have 32767 counts a volt. */
static trace hacktv_bars(const char *mode, double sample_hz)
{
    const int samples = (int)(32 * 64 * TV_US * sample_hz);
    FILE *file = fopen(tv_test_hacktv_file(tv_test_keep(tv_format("-m %s", mode)), sample_hz, 3 * TV_MS), "rb");
    TV_REQUIRE(file != NULL);
    trace signal = {tv_test_keep(tv_alloc((size_t)samples, sizeof(float))), 0, sample_hz, 0};
    for (int16_t count; signal.count < samples && fread(&count, sizeof count, 1, file) == 1;)
        signal.volts[signal.count++] = (float)count / 32767;
    fclose(file);
    return signal;
}

/* Degrees from the burst of line 30 to that of line 31: 0 in NTSC, and in PAL 90 either way, by the V switch. */
static double burst_swing(const trace *signal, const tv_video_format *format)
{
    const double line = 1 / format->line_hz, at = 29 * line + 6.65 * TV_US;
    return degrees_between(trace_tone(signal, format->subcarrier_hz, at + line, 1.4 * TV_US).degrees,
                           trace_tone(signal, format->subcarrier_hz, at, 1.4 * TV_US).degrees);
}

static void compare_with_hacktv(const char *mode, double sample_hz)
{
    const tv_video_format format = tv_video_timing((tv_video){.format = mode});
    tv_video video = {mode, .pattern = TV_PATTERN_BARS, .setup = !format.pal};
    const trace theirs = hacktv_bars(mode, sample_hz);
    trace ours = trace_at(tv_video_source(video), sample_hz, 3 * TV_MS);
    /* On a given line, PAL's V switch changes from frame to frame. hacktv of 2023 starts in the one frame and that of
     * 2025 in the other. As in a receiver, the bursts alone tell which. */
    if (burst_swing(&theirs, &format) * burst_swing(&ours, &format) < 0 && format.pal) {
        video.delay = -format.lines / format.line_hz;
        ours = trace_at(tv_video_source(video), sample_hz, 3 * TV_MS);
    }
    TV_CHECK_NEAR(burst_swing(&ours, &format), burst_swing(&theirs, &format), 0.3);
    const double hz = format.subcarrier_hz;
    for (int line = 30; line <= 31; line++) {
        tv_test_case("%s line %d", mode, line);
        const double datum = (line - 1) / format.line_hz, burst = datum + 6.65 * TV_US;
        const tone_seen our_burst = trace_tone(&ours, hz, burst, 1.4 * TV_US);
        const tone_seen their_burst = trace_tone(&theirs, hz, burst, 1.4 * TV_US);
        TV_CHECK_NEAR(our_burst.vpp, their_burst.vpp, 2 * TV_MV);
        TV_CHECK_NEAR(trace_volts(&ours, datum + 2 * TV_US), trace_volts(&theirs, datum + 2 * TV_US), TV_MV);
        for (int i = 0; i < 8; i++) {
            const double middle = datum + middle_of_part(video, i, 8);
            const tone_seen our = trace_tone(&ours, hz, middle, 3 * TV_US),
                            their = trace_tone(&theirs, hz, middle, 3 * TV_US);
            const double turned = degrees_between(our.degrees - our_burst.degrees, their.degrees - their_burst.degrees);
            TV_CHECK_NEAR(our.mean, their.mean, 2 * TV_MV);
            TV_CHECK_NEAR(our.vpp, their.vpp, 2 * TV_MV);
            if (our.vpp > 0.1) TV_CHECK_NEAR(turned, 0, 0.3);
        }
    }
}

TV_TEST(generator_color, ntsc_bars_agree_with_hacktv)
{
    compare_with_hacktv("ntsc", SLOW_CLOCK);
}

TV_TEST(generator_color, pal_bars_agree_with_hacktv)
{
    compare_with_hacktv("pal", 16 * TV_MHZ);
}

TV_TEST(generator_color, the_subcarrier_is_continuous_with_zero_sch)
{
    const trace signal = trace_video((tv_video){.signal = TV_SIGNAL_C}, 1100 * NTSC_LINE);
    static const int lines[] = {9, 10, 261, 273, 524, 534, 1049, 1059};
    for (size_t i = 0; i < TV_COUNT(lines); i++)
        TV_CHECK_NEAR(degrees_between(burst_of(&signal, FSC, lines[i]).degrees, 180), 0, 0.001);
    for (int line = 0; line < 9; line++)
        TV_CHECK_NEAR(burst_of(&signal, FSC, line).vpp, 0, 0);
    /* The envelope is at half height 19 and 28 cycles after the datum: the peaks just outside and inside show it. */
    const double line_10 = 9 * NTSC_LINE;
    TV_CHECK_NEAR(trace_volts(&signal, line_10 + 19.25 / FSC) - trace_volts(&signal, line_10 + 18.75 / FSC), 20 * IRE,
                  1e-4);
    TV_CHECK_NEAR(trace_volts(&signal, line_10 + 28.25 / FSC) - trace_volts(&signal, line_10 + 27.75 / FSC), 20 * IRE,
                  1e-4);
}

TV_TEST(generator_color, chroma_options)
{
    tv_video video = {.signal = TV_SIGNAL_C,
                      .start_line = 31,
                      .pattern = TV_PATTERN_FLAT,
                      .chroma = 0.2,
                      .chroma_deg = 123,
                      .burst = 0.1,
                      .chroma_gain = 2};
    trace signal = trace_video(video, NTSC_LINE);
    TV_CHECK_NEAR(burst_of(&signal, FSC, 0).vpp, 0.2, 1e-6);
    TV_CHECK_NEAR(bar_of(&signal, 0, 1).vpp, 0.4, 1e-6);
    TV_CHECK_NEAR(bar_of(&signal, 0, 1).degrees, 123, 1e-3);
    TV_CHECK_NEAR(bar_of(&signal, 0, 1).mean, 0, 1e-6);

    video.subcarrier_offset = 200;
    signal = trace_video(video, 11 * NTSC_LINE);
    const double drift = degrees_between(burst_of(&signal, FSC, 10).degrees, burst_of(&signal, FSC, 0).degrees);
    TV_CHECK_NEAR(drift / 360 / (10 * NTSC_LINE), 200, 0.1);

    video.no_burst = true;
    signal = trace_video(video, NTSC_LINE);
    TV_CHECK_NEAR(burst_of(&signal, FSC, 0).vpp, 0, 0);
    video.chroma_gain = TV_ZERO;
    signal = trace_video(video, NTSC_LINE);
    TV_CHECK_NEAR(trace_rms(&signal, 0, NTSC_LINE, 0), 0, 0);
}

TV_TEST(generator_color, composite_is_y_plus_c)
{
    const tv_video video = {.start_line = 20, .pattern = TV_PATTERN_BARS, .setup = true};
    const trace composite = trace_video(video, 6 * NTSC_LINE);
    const trace sum = trace_at(tv_sum_source(tv_video_output(video, TV_SIGNAL_Y), tv_video_output(video, TV_SIGNAL_C)),
                               SLOW_CLOCK, 6 * NTSC_LINE);
    TV_CHECK(traces_equal(&composite, &sum));
}

TV_TEST(generator_color, the_rainbow_steps_back_from_the_burst)
{
    for (int step = 30; step <= 36; step += 6) {
        const tv_video video = {
            .start_line = 31, .pattern = TV_PATTERN_RAINBOW, .step_deg = step, .burst = 0.1, .luma = 0.3};
        const trace signal = trace_video(video, NTSC_LINE);
        for (int n = 1; n <= 10; n++) {
            const tone_seen bar = bar_of(&signal, n - 1, 10);
            TV_CHECK_NEAR(degrees_between(bar.degrees, 180 - n * step), 0, 0.001);
            TV_CHECK_NEAR(bar.vpp, 0.1, 1e-6);
            TV_CHECK_NEAR(bar.mean, 0.3, 1e-6);
        }
    }
}

TV_TEST(generator_color, components_follow_bt601_and_bt709)
{
    static const struct {
        const char *format;
        tv_video_matrix matrix;
        double red[3]; /* Y, blue difference and red difference of full red */
    } cases[] = {
        {"480i", TV_MATRIX_OF_FORMAT, {0.299, -0.168736, 0.5}},
        {"480p", TV_MATRIX_BT709, {0.2126, -0.114572, 0.5}},
        {"720p", TV_MATRIX_OF_FORMAT, {0.2126, -0.114572, 0.5}},
        {"1080i", TV_MATRIX_BT601, {0.299, -0.168736, 0.5}},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_video video = {cases[i].format, .start_line = 50, .pattern = TV_PATTERN_FLAT, .color.r = 1,
                          .matrix = cases[i].matrix};
        const double levels[] = {cases[i].red[0], cases[i].red[1], cases[i].red[2], 1, 0, 0, 0};
        for (video.signal = TV_SIGNAL_COMPONENT_Y; video.signal <= TV_SIGNAL_SYNC_ON_GREEN; video.signal++) {
            tv_test_case("%s, signal %d", video.format, (int)video.signal);
            const trace signal = trace_video(video, NTSC_LINE);
            const bool with_sync = video.signal == TV_SIGNAL_COMPONENT_Y || video.signal == TV_SIGNAL_SYNC_ON_GREEN;
            TV_CHECK_NEAR(trace_volts(&signal, middle_of_part(video, 0, 1)),
                          0.7 * levels[video.signal - TV_SIGNAL_COMPONENT_Y], 1e-6);
            TV_CHECK_NEAR(fabs(trace_volts(&signal, 0.3 * TV_US)), with_sync ? 0.3 : 0, 1e-6);
        }
    }
}

/* Loops of captured video: one that breaks the scan is named, and whole frames can be cut from it. */
#include <math.h>
#include <stdio.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/pictures.h"
#include "tb/tests/harness/test.h"
#include "tb/tools/formats/file_source.h"
#include "tb/tools/formats/frame_survey.h"
#include "vectors/generator/video.h"

static const double RATE = 4 * TV_FSC_HZ;

static float *rendered(tv_source *source, int count)
{
    float *volts = tv_test_keep(tv_alloc((size_t)count, sizeof *volts));
    tv_source_start(source, RATE);
    for (int first = 0; first < count; first += TV_BLOCK_CLOCKS)
        tv_source_read(source, first, count - first < TV_BLOCK_CLOCKS ? count - first : TV_BLOCK_CLOCKS, volts + first);
    TV_CHECK_TEXT(source->error.text, "");
    tv_source_release(source);
    return volts;
}

static tv_playback capture(tv_video video, double fields)
{
    const int count = (int)lround(fields * RATE / tv_video_timing(video).field_hz);
    const char *path = tv_test_path("tape.f32");
    FILE *file = fopen(path, "wb");
    TV_REQUIRE(file != NULL);
    fwrite(rendered(tv_video_source(video), count), sizeof(float), (size_t)count, file);
    fclose(file);
    return (tv_playback){.file = {.path = path, .type = "f32", .sample_hz = RATE}, .scale = 1};
}

TV_TEST(video_loop, the_survey_finds_whole_frames_and_colour_sequences)
{
    static const struct {
        tv_video video;
        double fields;
        bool breaks_scan;
        int whole_fields;
    } cases[] = {
        {{.start_line = 100}, 4, false, 4},
        {{.start_line = 5}, 2, false, 2}, /* it starts within V sync */
        {{.start_line = 100}, 3, true, 2},
        {{.start_line = 100}, 4.001, true, 4},
        {{.start_line = 100}, 2.3, true, 2},
        {{.start_line = 200}, 1.19, true, 0},
        {{.start_line = 250}, 1.5, true, 0},
        {{.start_line = 30, .missing_v = 3, .copy_guard = true, .impair.noise = 30 * TV_MV}, 7.2, true, 4},
        {{.start_line = 30, .impair = {.dropout = 30 * TV_US, .dropout_at = 5 * TV_MS}}, 6, false, 4},
        {{.impair = {.dropout = 40 * TV_MS, .dropout_level = TV_ZERO}}, 7.5, true, 4}, /* the signal comes late */
        {{.format = "576i", .impair.gain = -1}, 9.5, true, 8},
        {{.format = "240p", .start_line = 100}, 1, false, 1},
        {{.format = "480p", .start_line = 100, .line_hz = 31000}, 3, false, 2},
        {{.format = "720p", .start_line = 100}, 2.5, true, 2},
        {{.format = "1080i", .start_line = 100}, 3, true, 2},
        {{.start_line = 100}, 0.1, false, 0}, /* a loop of lines has no V sync to break */
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("case %zu", i);
        tv_video video = cases[i].video;
        video.pattern = TV_PATTERN_BARS_100;
        const tv_playback playback = capture(video, cases[i].fields);
        tv_frame_survey survey;
        tv_error error;
        TV_REQUIRE(tv_survey_frames(&playback.file, video.impair.gain, 0, &survey, &error));
        TV_CHECK_INT(survey.breaks_scan, cases[i].breaks_scan);
        TV_CHECK_NEAR(survey.to - survey.from, cases[i].whole_fields * RATE / tv_video_timing(video).field_hz, 1);
    }
}

TV_TEST(video_loop, whole_frames_play_as_an_endless_signal)
{
    enum { SAMPLES = 10 * 525 * 910 / 2 };
    const tv_video video = {.pattern = TV_PATTERN_BARS, .start_line = 77};
    const float *endless = rendered(tv_video_source(video), SAMPLES);
    static const double lengths[] = {4, 4.2, 5.9};
    for (size_t i = 0; i < TV_COUNT(lengths); i++) {
        tv_test_case("%g fields", lengths[i]);
        tv_playback playback = capture(video, lengths[i]);
        tv_error error;
        TV_REQUIRE(tv_loop_whole_frames(&playback, 0, &error));
        const float *looped = rendered(tv_file_source(&playback, (tv_playback_listener){0}), SAMPLES);
        double worst = 0;
        for (int at = 0; at < SAMPLES; at++)
            worst = fmax(worst, fabsf(looped[at] - endless[at]));
        TV_CHECK_RANGE(worst, 0, 0.1 * TV_MV);
    }
}

static tv_test_outcome picture_of(const char *loop, const char *wait)
{
    tv_error error;
    if (!tv_catalog_find("tc90a80", &error)) tv_test_skip("this build has no tc90a80");
    tv_test_file("p.scn", tv_test_keep(tv_format("chip tc90a80\n"
                                                 "drive ycin file tape.f32 type=f32 rate=%.3fHz %s\n"
                                                 "wait %s\n"
                                                 "picture p.png\n",
                                                 RATE, loop, wait)));
    return tv_test_shell("rm -f p.png; tvsim run p.scn --on model");
}

TV_TEST(video_loop, picture_names_a_loop_that_is_not_whole_frames)
{
    const tv_video video = {.image = tv_test_smooth_picture(720, 480, false), .start_line = 100};
    capture(video, 312.5 / 262.5); /* looped, it has the even fields of 576i */
    tv_test_outcome outcome = picture_of("loop", "5ms");
    TV_CHECK_INT(outcome.status, 1);
    TV_CHECK_CONTAINS(outcome.err, "p.scn:2: warning: the loop of");
    TV_CHECK_CONTAINS(outcome.err, "p.scn:4: no picture: the loop of");
    TV_CHECK(tv_test_read(tv_test_path("p.png")) == NULL);
    outcome = picture_of("loop_frames", "5ms");
    TV_CHECK_INT(outcome.status, 2);
    TV_CHECK_CONTAINS(outcome.err, "two V syncs or more");

    capture(video, 5.3);
    outcome = picture_of("loop", "5ms"); /* done before the loop closes */
    TV_CHECK_TEXT(outcome.err, "");
    outcome = picture_of("loop", "70ms");
    TV_CHECK_INT(outcome.status, 1);
    TV_CHECK_CONTAINS(outcome.err, "tape.f32 is not a whole number of frames (2.6500 frames");
    TV_CHECK_CONTAINS(outcome.err, "'loop_frames' in place of 'loop'");

    outcome = picture_of("loop_frames", "70ms");
    TV_CHECK_TEXT(outcome.err, "");
    tv_image picture;
    tv_error error;
    TV_REQUIRE(tv_image_read_png(tv_test_path("p.png"), &picture, &error));
    TV_CHECK_RANGE(tv_test_psnr(&picture, &video.image, 24), 40, 200);
    tv_image_free(&picture);
}

TV_TEST(video_loop, a_laserdisc_capture_of_four_fields_is_whole)
{
    const tv_sample_file file = {.path = tv_test_capture("ntsc_bars.u16"), .type = "u16", .sample_hz = 8 * TV_FSC_HZ};
    tv_frame_survey survey;
    tv_error error;
    TV_REQUIRE(tv_survey_frames(&file, 1, 0, &survey, &error));
    TV_CHECK(!survey.breaks_scan);
    TV_CHECK_NEAR(survey.to - survey.from, 2 * 525 * 1820, 0);
}

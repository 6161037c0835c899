/* A frame grabbed while VD is still pulling in, wherever V sync falls against the free-running pulse. */
#include "tb/bench/instruments/frame_grabber.h"
#include "tb/tests/harness/test.h"
#include "vectors/generator/video.h"

TV_TEST(ta1383_early_picture, is_in_place_at_any_phase_of_v)
{
    static const struct {
        const char *format;
        int mode, start_line;
    } cases[] = {{"720p", 3, 720}, {"720p", 3, 700}, {"720p", 3, 740},   {"720p", 3, 30},
                 {"480p", 1, 515}, {"480i", 0, 520}, {"1080i", 2, 1112}, {"480i", 5, 490}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s from line %d", cases[i].format, cases[i].start_line);
        tv_bench *bench = tv_test_bench_on("ta1383", TV_ON_MODEL);
        tv_set(bench, "INPUT_SW", 4);
        tv_set(bench, "HV_FREQ", cases[i].mode);
        const tv_video video = {cases[i].format, .start_line = cases[i].start_line, .pattern = TV_PATTERN_WINDOW};
        tv_drive(bench, "d_sync1_y3_g_in", tv_video_output(video, TV_SIGNAL_COMPONENT_Y));
        tv_wait(bench, 15 * TV_MS);
        tv_frame frame;
        tv_error error;
        TV_REQUIRE(tv_grab_frame(bench, tv_grab_settings_of(bench), &frame, &error));
        const tv_image *image = &frame.image;
        int top = 0;
        while (top < image->height && image->rgb[3 * (top * image->width + image->width / 2) + 1] < 128)
            top++;
        TV_CHECK_INT(image->height, tv_video_timing(video).height);
        TV_CHECK_INT(top, image->height / 4);
        tv_image_free(&frame.image);
    }
}

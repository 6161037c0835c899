/* Whole frames, as the frame grabber sees them through each kind of input. */
#include "tb/bench/instruments/frame_grabber.h"
#include "tb/tests/harness/pictures.h"
#include "tb/tests/tb1328/fixture.h"

TV_TEST(tb1328_picture, a_smooth_picture_comes_through_as_y_c_components_and_rgb)
{
    static const struct {
        const char *pins[3];
        tv_video_signal signals[3];
        int code, biased;
    } inputs[] = {
        {{"sy1_in", "sc1_in"}, {TV_SIGNAL_Y, TV_SIGNAL_C}, 1, 0},
        {{"y1_g1_in", "cb1_b1_in", "cr1_r1_in"}, {TV_SIGNAL_COMPONENT_Y, TV_SIGNAL_CB, TV_SIGNAL_CR}, 7, 0},
        {{"y1_g1_in", "cb1_b1_in", "cr1_r1_in"}, {TV_SIGNAL_G, TV_SIGNAL_B, TV_SIGNAL_R}, 7, 1},
    };
    const tv_video video = {.image = tv_test_smooth_picture(720, 480, false), .start_line = 490, .positive = true};
    for (size_t i = 0; i < TV_COUNT(inputs); i++) {
        tv_test_case("input %zu", i);
        tv_bench *bench = tv_test_bench_on("tb1328", TV_ON_MODEL);
        tv_set(bench, "YCBCR_OUT", inputs[i].code);
        tv_set(bench, "CLAMP1", inputs[i].biased);
        tv_set(bench, "FILPASS", 1);
        tv_set(bench, "HV_OUT", 1);
        for (int pin = 0; pin < 3 && inputs[i].pins[pin]; pin++)
            tv_drive(bench, inputs[i].pins[pin], tv_video_output(video, inputs[i].signals[pin]));
        tv_drive(bench, "hd_in", tv_video_output(video, TV_SIGNAL_HD));
        tv_drive(bench, "vd_in", tv_video_output(video, TV_SIGNAL_VD));
        tv_wait(bench, 1 * TV_MS);
        tv_frame frame;
        tv_error error;
        TV_REQUIRE(tv_grab_frame(bench, tv_grab_settings_of(bench), &frame, &error));
        /* A switch in bypass must cost less than one step of an 8-bit picture, rms. */
        TV_CHECK_RANGE(tv_test_psnr(&frame.image, &video.image, 24), tv_db(255), INFINITY);
        tv_image_free(&frame.image);
    }
}

/* Whole frames, as the frame grabber sees them, and the example scenarios. */
#include <math.h>

#include "tb/bench/instruments/frame_grabber.h"
#include "tb/tests/harness/pictures.h"
#include "tb/tests/tc90a80/fixture.h"

TV_TEST(tc90a80_picture, a_smooth_picture_comes_through_whole)
{
    static const uint32_t modes[] = {0, NR_MODE | D_RANGE_0DB};
    const tv_video video = {.image = tv_test_smooth_picture(720, 480, false), .start_line = 490};
    for (size_t i = 0; i < TV_COUNT(modes); i++) {
        tv_bench *bench = tv_test_bench("tc90a80");
        tv_tc90a80_configure(bench, modes[i]);
        tv_shot_drive(bench, modes[i], video);
        tv_wait(bench, 16 * LINE_TIME);
        tv_frame frame;
        tv_error error;
        TV_REQUIRE(tv_grab_frame(bench, tv_grab_settings_of(bench), &frame, &error));
        const double psnr = tv_test_psnr(&frame.image, &video.image, 24);
        tv_image_free(&frame.image);
        tv_test_note("bus %08x: PSNR %.1f dB", modes[i], psnr);
        TV_CHECK_RANGE(psnr, 46, INFINITY); /* the chip's page gives 47 dB */
    }
}

TV_TEST(tc90a80_picture, with_y_and_c_mixed_the_grabber_takes_yout_alone)
{
    tv_bench *bench = tv_test_bench_on("tc90a80", TV_ON_MODEL);
    tv_set(bench, "YC_MIX", 1);
    const tv_picture_outputs outputs = tv_bench_chip(bench)->picture(tv_bench_registers(bench));
    TV_CHECK_INT(outputs.kind, TV_PICTURE_LUMA);
    TV_CHECK_TEXT(outputs.pins[0], "yout");
    TV_CHECK(!outputs.pins[1]);
}

TV_TEST(tc90a80_picture, the_examples_meet_their_expectations)
{
    static const char *const names[] = {"smoke", "free_run", "lock", "bars", "noise_reduction", "skew"};
    for (size_t i = 0; i < TV_COUNT(names); i++) {
        const tv_test_outcome run = tv_test_shell("tvsim run \"$TOP/vectors/scenarios/tc90a80/%s.scn\" --on %s",
                                                  names[i], tv_side_names[tv_test_side()]);
        tv_test_case("%s", names[i]);
        TV_CHECK_TEXT(run.err, "");
        TV_CHECK_INT(run.status, 0);
    }
}

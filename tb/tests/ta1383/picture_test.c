/* Whole pictures, grabbed from the output pins. */
#include "tb/bench/instruments/frame_grabber.h"
#include "tb/tests/harness/pictures.h"
#include "tb/tests/harness/real_signals.h"
#include "tb/tests/ta1383/video_fixture.h"
#include "tb/tools/formats/png_writer.h"

static tv_image grab(tv_bench *bench, bool setup)
{
    tv_grab_settings settings = tv_grab_settings_of(bench);
    settings.setup = setup;
    tv_frame frame;
    tv_error error = {""};
    const bool grabbed = tv_grab_frame(bench, settings, &frame, &error);
    TV_CHECK_TEXT(error.text, "");
    TV_REQUIRE(grabbed);
    tv_test_keep((void *)frame.image.rgb);
    return frame.image;
}

TV_TEST(ta1383_picture, a_smooth_picture_comes_through_in_every_standard)
{
    static const struct {
        const char *format;
        int start_line;
        uint8_t reg00, reg03;
    } modes[] = {{"480i", 400, 0x80, 0x80},  {"480i", 400, 0xc0, 0xc8}, {"480p", 200, 0xc2, 0x84},
                 {"1080i", 800, 0xc4, 0xf4}, {"720p", 300, 0xc6, 0xa4}, {"1080p", 600, 0xcc, 0xe4},
                 {"svga", 200, 0xfe, 0x84}};
    for (size_t i = 0; i < TV_COUNT(modes); i++) {
        tv_test_case("%s, register 0 = %#x", modes[i].format, modes[i].reg00);
        tv_bench *bench = tv_test_bench_on("ta1383", i ? TV_ON_MODEL : tv_test_side());
        tv_write(bench, 0x00, modes[i].reg00);
        tv_write(bench, 0x03, modes[i].reg03);
        tv_video video = {.format = modes[i].format, .start_line = modes[i].start_line};
        const tv_video_format format = tv_video_timing(video);
        const bool rgb = modes[i].reg00 == 0xfe;
        video.image = tv_test_smooth_picture(format.width, format.height, true);
        if (i == 0) {
            tv_drive(bench, "y1_sync1_in", tv_video_output(video, TV_SIGNAL_Y));
            tv_drive(bench, "c1_in", tv_video_output(video, TV_SIGNAL_C));
        } else {
            tv_drive(bench, "d_sync1_y3_g_in", tv_video_output(video, rgb ? TV_SIGNAL_G : TV_SIGNAL_COMPONENT_Y));
            tv_drive(bench, "cb_pb_b_in", tv_video_output(video, rgb ? TV_SIGNAL_B : TV_SIGNAL_CB));
            tv_drive(bench, "cr_pr_r_in", tv_video_output(video, rgb ? TV_SIGNAL_R : TV_SIGNAL_CR));
            tv_drive(bench, "hd_in", tv_video_output(video, TV_SIGNAL_HD));
            tv_drive(bench, "vd_in", tv_video_output(video, TV_SIGNAL_VD));
        }
        tv_wait(bench, (i ? 50 : 10) * TV_MS);
        const tv_image picture = grab(bench, false);
        const double psnr = tv_test_psnr(&picture, &video.image, 16);
        TV_CHECK_RANGE(psnr, 42, 200);
        tv_test_note("%s %s: %.1f dB", modes[i].format, i == 0 ? "Y/C" : rgb ? "RGB" : "component", psnr);
    }
}

/* Composite video on both pins, with the trap on. */
static tv_bench *play(tv_side side, tv_source *luma, tv_source *chroma)
{
    tv_bench *bench = tv_test_bench_on("ta1383", side);
    tv_drive(bench, "y1_sync1_in", luma);
    tv_drive(bench, "c1_in", chroma);
    tv_set(bench, "C_TRAP", 1);
    tv_wait(bench, 8 * TV_MS);
    return bench;
}

static tv_bench *play_hacktv(tv_side side, const char *options)
{
    return play(side, tv_test_hacktv(options, TV_HACKTV_NTSC_HZ, 0.1), tv_test_hacktv(options, TV_HACKTV_NTSC_HZ, 0.1));
}

static components strip_color(const tv_image *picture, int bar, int bars, int row, int rows)
{
    double rgb[3];
    tv_test_mean_color(picture, (bar + 0.3) / bars, (row + 0.01) / picture->height, (bar + 0.7) / bars,
                       (row + rows + 0.01) / picture->height, rgb);
    return encode((tv_color){rgb[0], rgb[1], rgb[2]}, false);
}

/* Each bar as a whole, and each of its rows but those of hacktv's caption. The datasheet allows the axes 3 degrees
 * (thetaB, thetaR) and the colour's size 15 % or more (VBO, VRO). Returns the worst hue error of a row. */
static double check_hues(const char *source, const tv_image *picture, int bars)
{
    enum { CAPTION = 44, UNDER_CAPTION = 90, ROWS = 330 };
    double worst_bar = 0, worst_row = 0, squares = 0, strips = 0;
    for (int bar = 1; bar <= 6; bar++) {
        tv_test_case("%s, bar %d", source, bar);
        const components wanted = encode(bar_color(bar, 0.75), false);
        const components got = strip_color(picture, bar, bars, UNDER_CAPTION, ROWS - UNDER_CAPTION);
        worst_bar = fmax(worst_bar, fabs(tv_wrap_degrees(hue_of(got) - hue_of(wanted))));
        TV_CHECK_NEAR(saturation_of(got) / saturation_of(wanted), 1, 0.15);
        TV_CHECK_NEAR(got.y, wanted.y, 0.05);
        for (int row = 0; row < ROWS; row = row == CAPTION ? UNDER_CAPTION : row + 1) {
            const components strip = strip_color(picture, bar, bars, row, 1);
            const double error = tv_wrap_degrees(hue_of(strip) - hue_of(wanted));
            worst_row = fmax(worst_row, fabs(error));
            squares += error * error;
            strips++;
            TV_CHECK_NEAR(saturation_of(strip) / saturation_of(got), 1, 0.15);
        }
    }
    TV_CHECK_RANGE(worst_bar, 0, 3);
    TV_CHECK_RANGE(sqrt(squares / strips), 0, 3);
    tv_test_note("%s: hue within %.1f degrees for a bar, rows %.1f rms and %.1f at worst", source, worst_bar,
                 sqrt(squares / strips), worst_row);
    return worst_row;
}

TV_TEST(ta1383_picture, hacktv_bars_are_steady_and_in_their_hues_with_or_without_copy_protection)
{
    tv_bench *bench = play_hacktv(tv_test_side(), "-m ntsc");
    const tv_image plain = grab(bench, true);
    TV_CHECK_RANGE(check_hues("hacktv", &plain, 8), 0, 1); /* the chip's page gives 0.5 degrees */
    TV_CHECK_INT(tv_get(bench, "COLOR"), 1);

    bench = play_hacktv(TV_ON_MODEL, "-m ntsc --acp");
    const tv_image guarded = grab(bench, true);
    TV_CHECK_RANGE(check_hues("hacktv --acp", &guarded, 8), 0, 1);
    TV_CHECK_INT(tv_get(bench, "C_GUARD"), 1);
    const double psnr = tv_test_psnr(&plain, &guarded, 0);
    TV_CHECK_RANGE(psnr, tv_db(255), 200); /* less than one step of an 8-bit picture, rms */
    tv_test_note("with copy protection against without: %.1f dB", psnr);
}

TV_TEST(ta1383_picture, hacktv_without_color_trips_the_killer)
{
    tv_bench *bench = play_hacktv(tv_test_side(), "-m ntsc");
    TV_CHECK_INT(tv_get(bench, "COLOR"), 1);
    tv_drive(bench, "y1_sync1_in", tv_test_hacktv("-m ntsc --nocolour", TV_HACKTV_NTSC_HZ, 0.1));
    tv_drive(bench, "c1_in", tv_test_hacktv("-m ntsc --nocolour", TV_HACKTV_NTSC_HZ, 0.1));
    tv_wait(bench, 5 * TV_MS);
    const tv_level *cb = tv_arm_level(bench, "cb_pb_out"), *cr = tv_arm_level(bench, "cr_pr_out");
    const tv_level *y = tv_arm_level(bench, "y_out");
    tv_acquire(bench, 17 * TV_MS);
    TV_CHECK_NEAR(cb->rms + cr->rms, 0, 0.1 * TV_MV);
    TV_CHECK_RANGE(y->max - y->min, 0.95, 1.2);
    TV_CHECK_INT(tv_get(bench, "COLOR"), 0);
    TV_CHECK_INT(tv_get(bench, "H_LOCK"), 1);
}

TV_TEST(ta1383_picture, laserdisc_bars_are_steady_and_in_their_hues)
{
    for (int frames = 1; frames <= 4; frames += 3) { /* the longer run passes the seam of the loop */
        tv_bench *bench = play(frames == 1 ? tv_test_side() : TV_ON_MODEL, tv_test_laserdisc(), tv_test_laserdisc());
        const tv_level *cw = tv_arm_level(bench, "cw_out");
        for (int frame = 0; frame < frames; frame++) {
            const tv_image picture = grab(bench, true);
            check_hues("LaserDisc", &picture, 7); /* no single row is judged: the disc's own burst jumps */
        }
        TV_CHECK_RANGE(cw->min, 2.6, 2.8); /* colour never dropped */
    }
}

static tv_test_outcome run(const char *steps)
{
    tv_test_file("p.scn", tv_test_keep(tv_format("chip ta1383\n%s\n", steps)));
    return tv_test_shell("tvsim run p.scn --on model");
}

static double psnr_of(const char *name, const tv_image *original)
{
    tv_image image;
    tv_error error;
    TV_REQUIRE(tv_image_read_png(tv_test_path(name), &image, &error));
    const double psnr = tv_test_psnr(&image, original, 16);
    tv_image_free(&image);
    return psnr;
}

TV_TEST(ta1383_picture, the_step_follows_the_registers_and_takes_options)
{
    const tv_image original = tv_test_smooth_picture(720, 480, true);
    tv_error error;
    TV_REQUIRE(tv_png_write(tv_test_path("in.png"), &original, &error));
    const tv_test_outcome outcome =
        run("drive y1_sync1_in video 480i in.png signal=y\n"
            "drive c1_in video 480i in.png signal=c\n"
            "set GAIN_SW=0 MATRIX_SW=2 HD_POL=1 VD_POL=1\n"
            "wait 10ms\n"
            "picture a.png\n"
            "picture b.png kind=ypbpr pins=y_out,cb_pb_out,cr_pr_out white=1.428V black=3.2V "
            "hd=hd_out vd=vd_out hd_delay=-1.52us vd_delay=0.25 format=480i\n"
            "picture c.png kind=luma\n"
            "picture d.png hd_delay=0us");
    TV_CHECK_TEXT(outcome.err, "");
    TV_CHECK_INT(outcome.status, 0);
    TV_CHECK_RANGE(psnr_of("a.png", &original), 42, 200);
    TV_CHECK_RANGE(psnr_of("b.png", &original), 42, 200);
    TV_CHECK_RANGE(psnr_of("c.png", &original), 10, 20);
    TV_CHECK_RANGE(psnr_of("d.png", &original), 10, 20);
}

TV_TEST(ta1383_picture, the_step_says_what_is_wrong_and_writes_nothing)
{
    static const struct {
        const char *steps, *message;
        int status;
    } cases[] = {
        {"picture a.jpg", ".png", 2},
        {"picture a.png kind=yuv", "p.scn:2: kind is luma, yc, ycbcr, ypbpr or rgb, not 'yuv'", 2},
        {"picture a.png pins=y_out", "needs 3 pins, not 1", 2},
        {"picture a.png kind=luma pins=y_out,cw_out", "kind=luma takes one pin", 2},
        {"picture a.png pins=a,b,c,d", "at most three", 2},
        {"picture a.png hd=hd_ot", "did you mean 'hd_out'", 2},
        {"picture a.png vd=vd_in", "vd_in is not a two-level output", 2},
        {"picture a.png format=481i", "481i", 2},
        {"picture a.png white=0V", "white takes", 2},
        {"set INPUT_SW=7 HV_FREQ=7\npicture a.png", "p.scn:3: no picture: no steady H pulses on hd_out", 1},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].steps);
        const tv_test_outcome outcome = run(cases[i].steps);
        TV_CHECK_INT(outcome.status, cases[i].status);
        TV_CHECK_CONTAINS(outcome.err, cases[i].message);
        TV_CHECK(tv_test_shell("ls -A | grep png").status != 0);
    }
    tv_test_file("p.scn", "chip ta1318\npicture a.png\n");
    TV_CHECK_CONTAINS(tv_test_shell("tvsim run p.scn").err, "ta1318 has no picture outputs");
}

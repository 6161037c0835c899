/* The TV set, through its program. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/pictures.h"
#include "tb/tests/harness/real_signals.h"
#include "tb/tests/harness/test.h"
#include "tb/tools/formats/png_writer.h"

enum { WIDTH = 720, HEIGHT = 480, BORDER = 24 };

static tv_test_outcome board(const char *arguments)
{
    static const char *const chips[] = {"tb1328", "tc90a80", "ta1383", "ta8845", "ta1318"};
    tv_error error;
    for (size_t i = 0; i < TV_COUNT(chips); i++)
        if (!tv_catalog_find(chips[i], &error)) tv_test_skip("the board needs all five chips");
    return tv_test_shell("tvsim-board %s", arguments);
}

static const char *run(const char *arguments)
{
    const tv_test_outcome outcome = board(arguments);
    TV_CHECK_TEXT(outcome.err, "");
    TV_REQUIRE(outcome.status == 0);
    return outcome.out;
}

static tv_image picture(const char *name)
{
    tv_image image;
    tv_error error;
    TV_REQUIRE(tv_image_read_png(tv_test_path(name), &image, &error));
    tv_test_keep((void *)image.rgb);
    TV_REQUIRE(image.width == WIDTH && image.height == HEIGHT);
    return image;
}

static double inner_psnr(tv_image a, tv_image b)
{
    const int skipped = 3 * WIDTH * BORDER, rows = HEIGHT - 2 * BORDER;
    return tv_test_psnr(&(tv_image){WIDTH, rows, a.rgb + skipped}, &(tv_image){WIDTH, rows, b.rgb + skipped}, BORDER);
}

TV_TEST(board, a_smooth_picture_comes_through_and_rtl_gives_the_same_files)
{
    const tv_image original = tv_test_smooth_picture(WIDTH, HEIGHT, false);
    tv_error error;
    TV_REQUIRE(tv_png_write(tv_test_path("in.png"), &original, &error));
    const char *out = run("--image in.png --out model");
    const double decoded = inner_psnr(picture("model/ta1383.png"), original);
    const double driven = inner_psnr(picture("model/ta8845.png"), original);
    tv_test_note("PSNR %.1f dB from the TA1383, %.1f dB from the TA8845", decoded, driven);
    TV_CHECK_RANGE(decoded, 32, 99);
    TV_CHECK_RANGE(driven, 24, 99); /* it overdrives red by design */
    TV_CHECK_CONTAINS(out, tv_test_keep(tv_format("model/ta1383.png: %.1f dB PSNR\n", decoded)));

    if (tv_test_side() == TV_ON_MODEL) return;
    run("--image in.png --out rtl --on rtl");
    TV_CHECK_INT(tv_test_shell("diff -r model rtl").status, 0);
}

/* At a quarter of the size, where NTSC's dots, which change sign from frame to frame, cancel. */
static double likeness(tv_image a, tv_image b)
{
    tv_image small_a = tv_image_resized(&a, WIDTH / 4, HEIGHT / 4),
             small_b = tv_image_resized(&b, WIDTH / 4, HEIGHT / 4);
    const double db = tv_test_psnr(&small_a, &small_b, BORDER / 4);
    tv_image_free(&small_a);
    tv_image_free(&small_b);
    return db;
}

/* The six coloured bars are at 75 %, from the second of `bars` on. `tolerance` is a share of white. */
static void check_bars(const char *chip, int bars, double tolerance, double steady_db)
{
    const tv_image first = picture(tv_test_keep(tv_format("%s.png", chip)));
    const double steadiness = likeness(first, picture(tv_test_keep(tv_format("%s-2.png", chip))));
    double worst = 0;
    for (int bar = 1; bar <= 6; bar++) {
        const bool lit[] = {!(bar & 2), !(bar & 4), !(bar & 1)};
        for (int top = 90; top < 340; top += 10) {
            double rgb[3];
            tv_test_mean_color(&first, (bar + 0.3) / bars, (double)top / HEIGHT, (bar + 0.7) / bars,
                               (top + 10.0) / HEIGHT, rgb);
            for (int i = 0; i < 3; i++)
                worst = fmax(worst, fabs(rgb[i] - 0.75 * lit[i]));
        }
    }
    tv_test_case("%s", chip);
    tv_test_note("%s: bars within %.1f %% of white; frame against frame %.1f dB", chip, 100 * worst, steadiness);
    TV_CHECK_RANGE(worst, 0, tolerance);
    TV_CHECK_RANGE(steadiness, steady_db, 200);
}

/* The TA8845's R-Y gain is 0.76 where 0.56 would be exact, which alone puts red 0.19 too high. */
static const double OVERDRIVE = 0.19;

TV_TEST(board, hacktv_bars_are_steady_and_correct)
{
    /* Four fields, from a place in the first that makes a vertical countdown roll for long. */
    tv_test_shell("tail -c +%d '%s' | head -c %d >bars.s16", 1 + 2 * 56789,
                  tv_test_hacktv_file("-m ntsc", TV_HACKTV_NTSC_HZ, 0.1), 2 * 2 * 525 * 910);
    run("--capture bars.s16 --rate 14.318182MHz --setup --frames 2 --out .");
    check_bars("ta1383", 8, 0.02, 45);
    check_bars("ta8845", 8, 0.02 + OVERDRIVE, 45);
}

TV_TEST(board, laserdisc_bars_are_steady_and_correct)
{
    run(tv_test_keep(tv_format("--capture '%s' --setup --frames 2 --out .", tv_test_capture("ntsc_bars.u16"))));
    check_bars("ta1383", 7, 0.12, 35);
    check_bars("ta8845", 7, 0.05 + OVERDRIVE, 35);
}

TV_TEST(board, the_firmware_follows_every_change_of_source)
{
    static const struct {
        const char *source, *mode, *end;
        double line_hz;
    } rows[] = {{"480i59.94", "480i", "locked", 15734.27 * 1.003}, {"480p59.94", "480p", "locked", 31468.53 * 1.003},
                {"1080i60", "1080i", "locked", 33750 * 1.003},     {"720p60", "720p", "locked", 45000 * 1.003},
                {"nothing", "no signal", "free-running", 15734},   {"480i59.94", "480i", "locked", 15734.27 * 1.003}};
    char *rest = NULL;
    strtok_r((char *)run("--switch"), "\n", &rest);
    for (size_t i = 0; i < TV_COUNT(rows); i++) {
        char *line = strtok_r(NULL, "\n", &rest);
        TV_REQUIRE(line && strncmp(line, rows[i].source, strlen(rows[i].source)) == 0);
        tv_test_note("%s", line);
        TV_CHECK_CONTAINS(line, rows[i].end);
        char *at = strstr(line + strlen(rows[i].source), rows[i].mode);
        TV_REQUIRE(at);
        TV_CHECK_RANGE(strtod(at + strlen(rows[i].mode), &at), 0, 200); /* ms */
        TV_CHECK_NEAR(strtod(at, NULL), rows[i].line_hz, 2);
    }
}

TV_TEST(board, the_waveform_holds_all_five_chips_and_a_bus_that_decodes)
{
    run("--wave set.vcd --to 1ms --out .");
    const char *scopes = tv_test_shell("grep -o 'module [a-z0-9]*' set.vcd | xargs; grep -c '^-t' set.gtkw").out;
    TV_CHECK_TEXT(scopes, "module tb1328 module tc90a80 module ta1383 module ta8845 module ta1318\n10\n");
    /* The first address byte and its acknowledge, as the last chip on the bus saw them at each rise of SCL. */
    tv_test_file("bits.awk", "$1 == \"$var\" { id[$5] = $4 }\n"
                             "/^#/ { time = substr($0, 2) + 0; if (time < before) print \"back\"; before = time }\n"
                             "substr($0, 2) == id[\"sda\"] { sda = substr($0, 1, 1) }\n"
                             "$0 == \"1\" id[\"scl\"] && time > 0 && bits++ < 9 { printf \"%s\", sda }\n");
    TV_CHECK_TEXT(tv_test_shell("awk -f bits.awk set.vcd").out, "110111100");
}

TV_TEST(board, bad_input_is_named_and_writes_nothing)
{
    static const struct {
        const char *arguments, *message;
    } cases[] = {{"--image missing.png", "missing.png"},
                 {"--capture missing.u16", "missing.u16"},
                 {"--image a.png --capture b.wav", "give one of"},
                 {"--rate 14MHz", "need --capture"},
                 {"--socket ta1384=rtl", "not 'ta1384=rtl'"},
                 {"--frames 0", "--frames takes"},
                 {"--image ta1383.png --out .", "could be overwritten"},
                 {"a.png", "needs an option"}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].arguments);
        const tv_test_outcome outcome = board(cases[i].arguments);
        TV_CHECK_INT(outcome.status, 2);
        TV_CHECK_CONTAINS(outcome.err, cases[i].message);
    }
    TV_CHECK_TEXT(tv_test_shell("ls").out, "");
}

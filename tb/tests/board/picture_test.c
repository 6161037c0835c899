/* The TV set's pictures, each against what an ideal receiver makes of the same signal. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "tb/tests/board/fixture.h"
#include "tb/tests/harness/pictures.h"
#include "tb/tests/harness/real_signals.h"
#include "tb/tools/formats/png_writer.h"

enum { WIDTH = 720, HEIGHT = 480, BORDER = 24, BYTES = 3 * WIDTH * HEIGHT, COLOR_BARS = 6 };

static const double PIXEL_HZ = 13.5 * TV_MHZ;
static const double VISIBLE_STEP = 0.02; /* of white: about the smallest difference that the eye sees side by side */

/* ---- Colours, as shares of white ---- */

typedef struct {
    double y, u, v;
} yuv;

static const double U_PER_BLUE = 0.492111, V_PER_RED = 0.877283; /* SMPTE 170M */

static yuv yuv_of(const uint8_t *rgb)
{
    const double y = (0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2]) / 255;
    return (yuv){y, U_PER_BLUE * (rgb[2] / 255.0 - y), V_PER_RED * (rgb[0] / 255.0 - y)};
}

typedef void matrix(yuv color, double rgb[3]);

static void exact_matrix(yuv color, double rgb[3])
{
    rgb[0] = color.y + color.v / V_PER_RED;
    rgb[2] = color.y + color.u / U_PER_BLUE;
    rgb[1] = (color.y - 0.299 * rgb[0] - 0.114 * rgb[2]) / 0.587;
}

/* The datasheet's typical figures for the firmware's settings: R-Y is 0.76 of B-Y at 90 degrees, where 0.56 would be
 * exact, and G-Y is 0.33 of it at 240 degrees. */
static void ta8845_matrix(yuv color, double rgb[3])
{
    const double green_axis = 240 * TV_PI / 180;
    rgb[0] = color.y + 0.76 * color.v / U_PER_BLUE;
    rgb[1] = color.y + 0.33 * (color.u * cos(green_axis) + color.v * sin(green_axis)) / U_PER_BLUE;
    rgb[2] = color.y + color.u / U_PER_BLUE;
}

static double shown(double level)
{
    return fmin(fmax(level, 0), 1);
}

static void put(uint8_t *pixel, matrix *decode, yuv color)
{
    double rgb[3];
    decode(color, rgb);
    for (int i = 0; i < 3; i++)
        pixel[i] = (uint8_t)lround(255 * shown(rgb[i]));
}

/* ---- Pictures ---- */

static tv_image picture(const char *name)
{
    tv_image image;
    tv_error error;
    TV_REQUIRE(tv_image_read_png(tv_test_path(name), &image, &error));
    tv_test_keep((void *)image.rgb);
    TV_REQUIRE(image.width == WIDTH && image.height == HEIGHT);
    return image;
}

static const char *show(tv_image original)
{
    tv_error error;
    TV_REQUIRE(tv_png_write(tv_test_path("in.png"), &original, &error));
    return run("--image in.png --out model");
}

static double inner_psnr(tv_image a, tv_image b)
{
    const int skipped = 3 * WIDTH * BORDER, rows = HEIGHT - 2 * BORDER;
    return tv_test_psnr(&(tv_image){WIDTH, rows, a.rgb + skipped}, &(tv_image){WIDTH, rows, b.rgb + skipped}, BORDER);
}

TV_TEST(board, a_smooth_picture_comes_through_and_rtl_gives_the_same_files)
{
    const tv_image original = tv_test_smooth_picture(WIDTH, HEIGHT, false);
    uint8_t *overdriven = tv_test_keep(tv_alloc(BYTES, 1));
    for (int i = 0; i < BYTES; i += 3)
        put(overdriven + i, ta8845_matrix, yuv_of(original.rgb + i));
    const char *out = show(original);
    const double decoded = inner_psnr(picture("model/ta1383.png"), original);
    const double driven = inner_psnr(picture("model/ta8845.png"), (tv_image){WIDTH, HEIGHT, overdriven});
    tv_test_note("PSNR %.1f dB from the TA1383, %.1f dB from the TA8845", decoded, driven);
    TV_CHECK_RANGE(decoded, 44, 99); /* docs/board.md gives 45 dB */
    TV_CHECK_RANGE(driven, -tv_db(VISIBLE_STEP), 99);
    TV_CHECK_CONTAINS(out, tv_test_keep(tv_format("model/ta1383.png: %.1f dB PSNR\n", decoded)));

    if (tv_test_side() == TV_ON_MODEL) return;
    run("--image in.png --out rtl --on rtl");
    TV_CHECK_INT(tv_test_shell("diff -r model rtl").status, 0);
}

/* ---- Fine detail ---- */

static double next_share(uint32_t *state)
{
    *state = *state * 1664525 + 1013904223;
    return (*state >> 8) / (double)(1 << 24);
}

/* Hard-edged discs that hide one another, with radii of 2 to 100 pixels and as much area at each scale. This is the
 * "dead leaves" pattern, whose spectrum is that of a sharp photograph. */
static tv_image dead_leaves(void)
{
    uint8_t *rgb = tv_test_keep(tv_alloc(BYTES, 1));
    uint32_t random = 1;
    memset(rgb, 128, BYTES);
    for (int leaf = 0; leaf < 20000; leaf++) {
        const double radius = 2 / sqrt(1 - 0.9996 * next_share(&random));
        const double x = WIDTH * next_share(&random), y = HEIGHT * next_share(&random);
        const double grey = 0.2 + 0.6 * next_share(&random);
        uint8_t color[3];
        for (int i = 0; i < 3; i++)
            color[i] = (uint8_t)lround(255 * (grey + 0.3 * (next_share(&random) - 0.5)));
        for (int row = (int)fmax(y - radius, 0); row < (int)fmin(y + radius + 1, HEIGHT); row++)
            for (int column = (int)fmax(x - radius, 0); column < (int)fmin(x + radius + 1, WIDTH); column++)
                if (hypot(column - x, row - y) < radius) memcpy(&rgb[3 * (size_t)(row * WIDTH + column)], color, 3);
    }
    return (tv_image){WIDTH, HEIGHT, rgb};
}

/* Of a sinc in a Hann window, 6 dB down at `hz`. */
static double tap(double hz, int offset)
{
    const double share = 2 * hz / PIXEL_HZ, window = 0.5 + 0.5 * cos(TV_PI * offset / BORDER);
    return offset ? window * sin(TV_PI * share * offset) / (TV_PI * offset) : share;
}

/* With Y and C perfectly apart, and NTSC's bands: 4.2 MHz of luma, and the 0.6 MHz that both colour axes have. */
static tv_image ideally_received(tv_image original)
{
    uint8_t *rgb = tv_test_keep(tv_alloc(BYTES, 1));
    double luma[2 * BORDER], color[2 * BORDER], luma_sum = 0, color_sum = 0;
    for (int i = 0; i < 2 * BORDER; i++) {
        luma_sum += luma[i] = tap(4.2 * TV_MHZ, i - BORDER);
        color_sum += color[i] = tap(0.6 * TV_MHZ, i - BORDER);
    }
    for (size_t pixel = BORDER; pixel < WIDTH * HEIGHT - BORDER; pixel++) {
        yuv sum = {0};
        for (size_t i = 0; i < TV_COUNT(luma); i++) {
            const yuv near = yuv_of(original.rgb + 3 * (pixel + i - BORDER));
            sum = (yuv){sum.y + luma[i] * near.y, sum.u + color[i] * near.u, sum.v + color[i] * near.v};
        }
        put(rgb + 3 * pixel, exact_matrix, (yuv){sum.y / luma_sum, sum.u / color_sum, sum.v / color_sum});
    }
    return (tv_image){WIDTH, HEIGHT, rgb};
}

/* No line comb parts Y from C on slanting edges. The set may add as much error again as the bands cost: 3 dB. */
TV_TEST(board, a_sharp_picture_comes_out_nearly_as_well_as_ntsc_allows)
{
    const tv_image original = dead_leaves();
    show(original);
    const double ideal = inner_psnr(ideally_received(original), original);
    const double decoded = inner_psnr(picture("model/ta1383.png"), original);
    tv_test_note("PSNR %.1f dB from the TA1383, %.1f dB from an ideal receiver", decoded, ideal);
    TV_CHECK_RANGE(decoded, ideal - 3, 99);
}

static tv_sine_fit fit_row(tv_image image, int row, double hz, double *false_color)
{
    float luma[WIDTH - 2 * BORDER];
    for (int i = 0; i < WIDTH - 2 * BORDER; i++) {
        const yuv color = yuv_of(&image.rgb[3 * (size_t)(row * WIDTH + BORDER + i)]);
        luma[i] = (float)color.y;
        *false_color = fmax(*false_color, hypot(color.u, color.v));
    }
    return tv_fit_sine(&(tv_trace){luma, TV_COUNT(luma), 0, PIXEL_HZ}, hz);
}

/* Upright grey stripes are what a comb is bought for. NTSC's band ends at 4.2 MHz, so there they may lose 3 dB. */
TV_TEST(board, fine_stripes_keep_their_contrast_and_gain_no_color)
{
    static const double mhz[] = {1, 2, 3, TV_FSC_HZ / TV_MHZ, 4.2};
    const int band_rows = HEIGHT / (int)TV_COUNT(mhz);
    const double contrast = 0.6;
    uint8_t *rgb = tv_test_keep(tv_alloc(BYTES, 1));
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
        const double turns = mhz[pixel / WIDTH / band_rows] * TV_MHZ * (pixel % WIDTH) / PIXEL_HZ;
        put(&rgb[3 * (size_t)pixel], exact_matrix, (yuv){.y = 0.5 + contrast / 2 * sin(2 * TV_PI * turns)});
    }
    show((tv_image){WIDTH, HEIGHT, rgb});
    const tv_image decoded = picture("model/ta1383.png");
    for (int band = 0; band < (int)TV_COUNT(mhz); band++) {
        double false_color = 0;
        const int middle = band * band_rows + band_rows / 2;
        const double db = tv_db(fit_row(decoded, middle, mhz[band] * TV_MHZ, &false_color).vpp / contrast);
        tv_test_case("%.2f MHz", mhz[band]);
        tv_test_note("%.2f MHz: %+.1f dB, false colour %.1f %% of white", mhz[band], db, 100 * false_color);
        TV_CHECK_RANGE(db, -3, 1);
        TV_CHECK_RANGE(false_color, 0, VISIBLE_STEP);
    }
}

/* ---- Bars that tvsim did not make ---- */

typedef struct {
    int count; /* across the picture; the coloured ones start with the second */
    yuv colors[COLOR_BARS];
    int strip_rows;   /* that are averaged for one reading */
    double tolerance; /* of white, in each of R, G and B */
    double steady_db;
} bars;

/* At a quarter of the size, where NTSC's dots, which change sign from frame to frame, cancel. */
static double likeness(tv_image a, tv_image b)
{
    tv_image small_a = tv_image_resized(&a, WIDTH / 4, HEIGHT / 4);
    tv_image small_b = tv_image_resized(&b, WIDTH / 4, HEIGHT / 4);
    const double db = tv_test_psnr(&small_a, &small_b, BORDER / 4);
    tv_image_free(&small_a);
    tv_image_free(&small_b);
    return db;
}

enum { TOP_ROW = 90 /* under hacktv's caption */, ROWS = 220 };

static void check_bars(const char *chip, matrix *decode, const bars *source)
{
    const tv_image first = picture(tv_test_keep(tv_format("%s.png", chip)));
    const double steadiness = likeness(first, picture(tv_test_keep(tv_format("%s-2.png", chip))));
    double worst = 0;
    for (int bar = 1; bar <= COLOR_BARS; bar++) {
        double wanted[3], got[3];
        decode(source->colors[bar - 1], wanted);
        for (int top = TOP_ROW; top < TOP_ROW + ROWS; top += source->strip_rows) {
            tv_test_mean_color(&first, (bar + 0.3) / source->count, (double)top / HEIGHT, (bar + 0.7) / source->count,
                               (double)(top + source->strip_rows) / HEIGHT, got);
            for (int i = 0; i < 3; i++)
                worst = fmax(worst, fabs(got[i] - shown(wanted[i])));
        }
    }
    tv_test_case("%s", chip);
    tv_test_note("%s: bars within %.1f %% of white; frame against frame %.1f dB", chip, 100 * worst, steadiness);
    TV_CHECK_RANGE(worst, 0, source->tolerance);
    TV_CHECK_RANGE(steadiness, source->steady_db, 200);
}

TV_TEST(board, hacktv_bars_are_steady_and_correct)
{
    bars source = {.count = 8, .strip_rows = 10, .tolerance = VISIBLE_STEP, .steady_db = 50 /* the docs give 51 */};
    for (int bar = 1; bar <= COLOR_BARS; bar++)
        source.colors[bar - 1] = yuv_of((uint8_t[]){bar & 2 ? 0 : 191, bar & 4 ? 0 : 191, bar & 1 ? 0 : 191});
    /* Four fields, from a place in the first that makes a vertical countdown roll for long. */
    tv_test_shell("tail -c +%d '%s' | head -c %d >bars.s16", 1 + 2 * 56789,
                  tv_test_hacktv_file("-m ntsc", TV_HACKTV_NTSC_HZ, 0.1), 2 * 2 * 525 * 910);
    run("--capture bars.s16 --rate 14.318182MHz --setup --frames 2 --out .");
    check_bars("ta1383", exact_matrix, &source);
    check_bars("ta8845", ta8845_matrix, &source);
}

enum { DISC_LINE_SAMPLES = 1820, DISC_SYNC_SAMPLE = 153, DISC_FIRST_LINE = 60, DISC_LINES = 100 };
static const double DISC_VOLTS_PER_COUNT = 17e-6;

/* The disc's own bars are not exact, so this decodes them from the file: each line against its own burst, which also
 * sets the size of the chroma, and with black at 7.5 IRE. */
static void decode_disc(const char *path, bars *disc)
{
    const double burst_volts = 0.286, black = 0.0536, white = 0.714 - black, pitch = 52.66 * TV_US / disc->count;
    FILE *file = fopen(path, "rb");
    TV_REQUIRE(file && fseek(file, 2L * DISC_FIRST_LINE * DISC_LINE_SAMPLES, SEEK_SET) == 0);
    for (int number = 0; number < DISC_LINES; number++) {
        uint16_t counts[DISC_LINE_SAMPLES];
        float volts[DISC_LINE_SAMPLES];
        TV_REQUIRE(fread(counts, sizeof counts, 1, file) == 1);
        for (int i = 0; i < DISC_LINE_SAMPLES; i++)
            volts[i] = (float)(counts[i] * DISC_VOLTS_PER_COUNT);
        const tv_trace line = {volts, DISC_LINE_SAMPLES, -DISC_SYNC_SAMPLE / (8 * TV_FSC_HZ), 8 * TV_FSC_HZ};
        const tv_trace gate = tv_trace_between(&line, 5.8 * TV_US, 7.2 * TV_US);
        const tv_sine_fit burst = tv_fit_sine(&gate, TV_FSC_HZ);
        for (int bar = 1; bar <= COLOR_BARS; bar++) {
            const double left = 9.4 * TV_US + (bar + 0.3) * pitch;
            const tv_trace middle = tv_trace_between(&line, left, left + 0.4 * pitch);
            const tv_sine_fit fit = tv_fit_sine(&middle, TV_FSC_HZ);
            const double size = fit.vpp / 2 * burst_volts / burst.vpp / white;
            const double angle = (180 + fit.phase_deg - burst.phase_deg) * TV_PI / 180;
            yuv *mean = &disc->colors[bar - 1];
            mean->y += (fit.offset - burst.offset - black) / white / DISC_LINES;
            mean->u += size * cos(angle) / DISC_LINES;
            mean->v += size * sin(angle) / DISC_LINES;
        }
    }
    fclose(file);
}

/* Both datasheets allow the colour axes 3 degrees or more, which moves a primary of 75 % bars by up to 5 % of white.
 * The disc's noise differs from frame to frame; it must stay under half a visible step. */
TV_TEST(board, laserdisc_bars_are_steady_and_correct)
{
    const char *path = tv_test_capture("ntsc_bars.u16");
    bars disc = {.count = 7, .strip_rows = ROWS, .tolerance = 0.05, .steady_db = -tv_db(VISIBLE_STEP / 2)};
    decode_disc(path, &disc);
    run(tv_test_keep(tv_format("--capture '%s' --setup --frames 2 --out .", path)));
    check_bars("ta1383", exact_matrix, &disc);
    check_bars("ta8845", ta8845_matrix, &disc);
}

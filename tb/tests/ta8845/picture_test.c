#include "tb/bench/instruments/frame_grabber.h"
#include "tb/tests/harness/random_lockstep.h"
#include "tb/tests/harness/real_signals.h"
#include "tb/tests/ta8845/fixture.h"

enum { COLORS = 8 };

static const tv_color bars[COLORS] = {{1, 1, 1},       {0.75, 0.75, 0}, {0, 0.75, 0.75}, {0, 0.75, 0},
                                      {0.75, 0, 0.75}, {0.75, 0, 0},    {0, 0, 0.75},    {0, 0, 0}};

/* Volts above black, from SMPTE 170M's encoding and the datasheet's typical gains, axes, gamma and slices. */
static double datasheet_height(tv_color color, int channel)
{
    static const double amplitudes[] = {0.80, 0.31, 1}, axes_deg[] = {93, 240, 0};
    const double y = 0.299 * color.r + 0.587 * color.g + 0.114 * color.b, axis = axes_deg[channel] * TV_PI / 180;
    const double bursts = (0.4921 * (color.b - y) * cos(axis) + 0.8773 * (color.r - y) * sin(axis)) / 0.2;
    double difference = 8 * amplitudes[channel] * 0.17 * bursts;
    if (channel == 0 && difference > 1.11) difference = 1.11 + 0.67 * (difference - 1.11);
    return fmin(fmax(0.714 * Y_GAIN * y + difference, -0.7), 2.5);
}

static double check_bars(tv_bench *bench)
{
    tv_set(bench, "H_PHASE", 0x1f); /* at its preset the flyback blanks half of the last bar */
    wait_lines(bench, 20);
    double worst = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const line_trace line = capture(bench, rgb_out[channel]);
        for (int bar = 0; bar < COLORS; bar++) {
            tv_test_case("%s, bar %d", rgb_out[channel], bar);
            const double error = bar_level(line, bar, COLORS) - BLACK - datasheet_height(bars[bar], channel);
            TV_CHECK_NEAR(error, 0, 0.05); /* 2 % of white, about the least that the eye sees */
            worst = fmax(worst, fabs(error));
        }
    }
    return worst;
}

static const uint8_t *pixel(const tv_frame *frame, int x, int y)
{
    return frame->image.rgb + 3 * ((size_t)y * (size_t)frame->image.width + (size_t)x);
}

static tv_frame grab(tv_bench *bench)
{
    tv_frame frame;
    tv_error error = {""};
    const bool grabbed = tv_grab_frame(bench, tv_grab_settings_of(bench), &frame, &error);
    TV_CHECK_TEXT(error.text, "");
    TV_REQUIRE(grabbed);
    return frame;
}

/* Each primary of each bar is plainly on or off. */
static void check_bars_in(const tv_frame *frame, int count, int row, int least_on, int most_off)
{
    for (int bar = 0; bar < count; bar++) {
        const int column = 40 + 712 * bar / count;
        const double primaries[] = {bars[bar].r, bars[bar].g, bars[bar].b};
        for (int channel = 0; channel < CHANNELS; channel++) {
            tv_test_case("row %d, bar %d, %s", row, bar, rgb_out[channel]);
            const bool on = primaries[channel] > 0;
            TV_CHECK_RANGE(pixel(frame, column, row)[channel], on ? least_on : 0, on ? 255 : most_off);
        }
    }
}

TV_TEST(ta8845_picture, the_presets_turn_bars_into_the_right_colors)
{
    tv_bench *bench = tv_test_bench("ta8845");
    play_picture(bench, (tv_video){.pattern = TV_PATTERN_BARS});
    wait_lines(bench, LINES_TO_LOCK);
    const double worst = check_bars(bench);
    tv_test_note("within %.0f mV of the datasheet's typical figures", worst / TV_MV);
    TV_CHECK_RANGE(worst, 0, 20 * TV_MV); /* the chip's page gives 16 mV */
    tv_frame frame = grab(bench);
    for (int row = 1; row < 478; row += 119)
        check_bars_in(&frame, COLORS, row, 180, 16);
    tv_image_free(&frame.image);
}

static void check_pixel(const tv_frame *frame, int x, int y, int red, int green, int blue)
{
    tv_test_case("pixel %d, %d", x, y);
    const int expected[] = {red, green, blue};
    for (int channel = 0; channel < CHANNELS; channel++)
        TV_CHECK_NEAR(pixel(frame, x, y)[channel], expected[channel], 4);
}

static tv_color in_box(const void *context, int x, int y, int64_t frame)
{
    (void)frame;
    const int *box = context;
    const double on = x >= box[0] && y >= box[1] && x < box[2] && y < box[3];
    return (tv_color){on, on, on};
}

/* A path that is quicker than the TV picture's gets its signal later by as much. */
static void play_box(tv_bench *bench, const char *pin, const int box[4])
{
    const tv_chip *chip = tv_bench_chip(bench);
    const double delay = (chip->latency_clocks - tv_chip_latency(chip, pin, "r_out")) / chip->clock_hz;
    play(bench, pin, TV_SIGNAL_R,
         (tv_video){.color_at = in_box, .context = box, .context_size = 4 * sizeof *box, .delay = delay});
}

TV_TEST(ta8845_picture, an_inset_and_an_osd_land_on_their_pixels)
{
    static const int inset[] = {200, 101, 400, 300}, osd[] = {350, 250, 500, 351};
    tv_bench *bench = tv_test_bench("ta8845");
    play_picture(bench, (tv_video){.pattern = TV_PATTERN_BARS});
    play_level(bench, "analog_r_in", 0.6);
    play_level(bench, "analog_g_in", 0.3);
    play_box(bench, "analog_rgb_ys", inset);
    play_box(bench, "osd_ys_in", osd);
    tv_drive_dc(bench, "osd_b_in", 5);
    tv_drive_dc(bench, "osd_g_in", 5);
    tv_set(bench, "H_PHASE", 3);
    tv_set(bench, "V_PHASE", 6);
    wait_lines(bench, LINES_TO_LOCK);

    tv_frame frame = grab(bench);
    check_bars_in(&frame, COLORS, inset[1] - 1, 180, 16);
    check_bars_in(&frame, COLORS, osd[3], 180, 16);
    check_pixel(&frame, inset[0] + 1, inset[1], 144, 72, 0);
    check_pixel(&frame, inset[2] - 2, osd[1] - 1, 144, 72, 0);
    check_pixel(&frame, osd[0] - 2, inset[3] - 1, 144, 72, 0);
    check_pixel(&frame, osd[0] + 1, osd[1], 0, 196, 196);
    check_pixel(&frame, osd[2] - 2, osd[3] - 1, 0, 196, 196);
    TV_CHECK_INT(pixel(&frame, inset[0] - 2, inset[1])[0], 0);
    TV_CHECK_RANGE(pixel(&frame, osd[2] + 1, osd[1])[0], 180, 255);
    tv_image_free(&frame.image);
}

/* Composite on both inputs: the softest aperture, tuned to fsc, serves as the chroma trap. */
static void check_real_bars(tv_source *y, tv_source *chroma, tv_source *sync, int count, double settle)
{
    tv_bench *bench = tv_test_bench("ta8845");
    tv_drive(bench, "y_in", y);
    tv_drive(bench, "chroma_in", chroma);
    tv_drive(bench, "sync_in", sync);
    tv_drive_dc(bench, "filter_adjustment", 4.9);
    tv_set(bench, "SHARPNESS", 0);
    tv_wait(bench, settle);
    tv_frame frame = grab(bench);
    check_bars_in(&frame, count, 200, 150, 50);
    check_bars_in(&frame, count, 201, 150, 50);
    tv_image_free(&frame.image);
}

TV_TEST(ta8845_picture, decodes_hacktv)
{
    tv_source *copies[3];
    for (int i = 0; i < 3; i++)
        copies[i] = tv_test_hacktv("-m ntsc", TV_HACKTV_NTSC_HZ, 0.1);
    check_real_bars(copies[0], copies[1], copies[2], COLORS, 25 * TV_MS);
}

TV_TEST(ta8845_picture, decodes_a_laserdisc)
{
    check_real_bars(tv_test_laserdisc(), tv_test_laserdisc(), tv_test_laserdisc(), 7, 40 * TV_MS); /* no black bar */
}

/* Only the X-ray latch may outlast abuse, and that leaves the picture alone. */
TV_TEST(ta8845_picture, clean_bars_follow_abuse_without_a_reset)
{
    for (uint64_t seed = 1; seed <= 4; seed++) {
        tv_bench *bench = tv_test_bench_on("ta8845", seed == 1 ? tv_test_side() : TV_ON_MODEL);
        tv_abuse(bench, seed, 500000);
        const tv_bus *bus = &tv_bench_chip(bench)->bus;
        for (int i = 0; i < bus->register_count; i++)
            tv_write(bench, (uint8_t)i, bus->presets[i]);
        play_picture(bench, (tv_video){.pattern = TV_PATTERN_BARS});
        tv_wait(bench, 0.17);
        check_bars(bench);
    }
}

TV_TEST(ta8845_picture, the_example_scenarios_hold)
{
    const tv_test_outcome outcome = tv_test_shell("cp \"$TOP\"/vectors/scenarios/ta8845/*.scn . && for s in *.scn; do "
                                                  "tvsim run $s --on %s || exit; done && test -s overlay.png",
                                                  tv_side_names[tv_test_side()]);
    TV_CHECK_TEXT(outcome.err, "");
    TV_CHECK_INT(outcome.status, 0);
}

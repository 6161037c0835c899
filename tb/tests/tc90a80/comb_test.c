/* Y/C separation, judged by its pictures. */
#include <math.h>

#include "tb/tests/tc90a80/fixture.h"

/* Everything that moves counts, quantization too, against a sine of `vpp`. */
static double db_below(const tv_trace *lines, int line, double vpp)
{
    const tv_trace middle = tv_shot_pixels(lines, line, 40, 680);
    return tv_db(vpp / sqrt(8) / tv_trace_level(&middle).rms);
}

TV_TEST(tc90a80_comb, flat_colours_leave_no_subcarrier_in_luma)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    double worst = INFINITY;
    for (int degrees = 0; degrees < 360; degrees += 13) {
        const double chroma = degrees % 2 ? 0.286 : 0.63; /* the burst's, and the largest in 75 % bars */
        tv_test_case("%d degrees", degrees);
        const tv_video flat = {.pattern = TV_PATTERN_FLAT, .luma = 0.33, .chroma = chroma, .chroma_deg = degrees};
        const tv_shot shot = tv_shoot(bench, 0, flat, 2);
        for (int line = 0; line < 2; line++) {
            worst = fmin(worst, db_below(&shot.luma, line, chroma));
            TV_CHECK_NEAR(tv_shot_level(&shot.luma, line), flat.luma, LSB);
            TV_CHECK_NEAR(tv_shot_vpp(&shot.chroma, line, TV_FSC_HZ), GAIN_AT_FSC * chroma, 2 * LSB);
        }
    }
    tv_test_note("ripple in Y on flat colours: %.1f dB down at worst", worst);
    TV_CHECK_RANGE(worst, 40, INFINITY); /* the datasheet's least Ycom */
}

TV_TEST(tc90a80_comb, a_grating_at_fsc_stays_out_of_chroma)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    for (int noisy = 0; noisy < 2; noisy++) { /* clean, every line is quantized alike and nothing at all leaks */
        const tv_video grating = {.pattern = TV_PATTERN_GRATING,
                                  .hz = TV_FSC_HZ,
                                  .luma = 0.35,
                                  .amplitude = 0.5,
                                  .impair.noise = noisy * 3 * TV_MV};
        const tv_shot shot = tv_shoot(bench, 0, grating, 8);
        double worst = INFINITY;
        for (int line = 0; line < 8; line++) {
            worst = fmin(worst, db_below(&shot.chroma, line, grating.amplitude));
            TV_CHECK_NEAR(tv_shot_vpp(&shot.luma, line, TV_FSC_HZ), GAIN_AT_FSC * grating.amplitude, 2 * LSB);
        }
        tv_test_note("grating with %d mV of noise: C is %.1f dB down", 3 * noisy, worst);
        TV_CHECK_RANGE(worst, 40, INFINITY); /* the datasheet's typical Ccom */
    }
}

/* Three panels side by side, each with its own trouble for a comb. */
enum { EDGES, LINES, GRATINGS, PANELS, PANEL_WIDTH = 240, CHART_LINES = 96 };

static tv_color chart(const void *context, int x, int y, int64_t frame)
{
    (void)context, (void)frame;
    static const tv_color hues[6] = {{.75, .75, 0}, {0, .75, .75}, {.75, 0, .75},
                                     {0, .75, 0},   {.75, 0, 0},   {0, 0, .75}};
    static const double grating_mhz[3] = {3.0, 3.579545, 4.2};
    const int line = tv_shot_line_of(y) + CHART_LINES + 3, across = x % PANEL_WIDTH;
    const tv_color grey = {0.5, 0.5, 0.5};
    if (across < 20 || across >= PANEL_WIDTH - 20) return grey;
    if (x / PANEL_WIDTH == EDGES) return hues[line / 8 % 6];
    if (x / PANEL_WIDTH == LINES) return line % 8 ? grey : hues[line / 8 % 6];
    const double level = line % 32 < 8 ? 0.5 : 0.5 + 0.3 * sin(2 * TV_PI * grating_mhz[line / 32 % 3] / 13.5 * x);
    return (tv_color){level, level, level};
}

/* Ideal separators with the chip's band-pass, free of quantization. They leave the first and last line as it is. */
static tv_trace baseline(bool comb)
{
    const tv_trace composite = tv_shot_reference((tv_video){.color_at = chart}, TV_SIGNAL_COMPOSITE, CHART_LINES);
    const tv_trace luma = tv_shot_reference((tv_video){.color_at = chart}, TV_SIGNAL_COMPOSITE, CHART_LINES);
    for (int i = LINE_CLOCKS + 4; i < (CHART_LINES - 1) * LINE_CLOCKS - 4; i++) {
        float band[3];
        for (int line = 0; line < 3; line++) {
            const float *at = composite.values + i + (line - 1) * LINE_CLOCKS;
            band[line] = (2 * at[0] - at[-4] - at[4]) / 4;
        }
        luma.values[i] -= comb ? (2 * band[1] - band[0] - band[2]) / 4 : band[1];
    }
    return luma;
}

/* mV rms over panels [first, last]. */
static double luma_error(const tv_trace *luma, int first, int last)
{
    const tv_trace truth = tv_shot_reference((tv_video){.color_at = chart}, TV_SIGNAL_Y, CHART_LINES);
    const tv_trace error = tv_shot_difference(luma, &truth);
    double power = 0;
    for (int line = 1; line < CHART_LINES - 1; line++) {
        const tv_trace part = tv_shot_pixels(&error, line, first * PANEL_WIDTH, (last + 1) * PANEL_WIDTH);
        const tv_level level = tv_trace_level(&part);
        power += level.rms * level.rms + level.mean * level.mean;
    }
    return sqrt(power / (CHART_LINES - 2)) / TV_MV;
}

TV_TEST(tc90a80_comb, beats_a_fixed_comb_and_a_notch)
{
    static const char *const names[] = {"colour edges", "single lines", "gratings", "whole chart"};
    const tv_shot shot = tv_shoot(tv_test_bench("tc90a80"), 0, (tv_video){.color_at = chart}, CHART_LINES);
    const tv_trace fixed_comb = baseline(true), notch = baseline(false);
    for (int panel = 0; panel <= PANELS; panel++) {
        const int first = panel < PANELS ? panel : 0, last = panel < PANELS ? panel : PANELS - 1;
        const double own = luma_error(&shot.luma, first, last);
        const double of_comb = luma_error(&fixed_comb, first, last), of_notch = luma_error(&notch, first, last);
        tv_test_note("%s: luma error %.1f mV; fixed comb %.1f mV (%+.1f dB), notch %.1f mV (%+.1f dB)", names[panel],
                     own, of_comb, tv_db(of_comb / own), of_notch, tv_db(of_notch / own));
        /* Each panel defeats one of the two; the chart as a whole must defeat both. */
        tv_test_case("%s", names[panel]);
        TV_CHECK_RANGE(tv_db((panel < PANELS ? fmax : fmin)(of_comb, of_notch) / own), 6, INFINITY);
    }
}

TV_TEST(tc90a80_comb, a_colour_edge_neither_smears_nor_leaves_dots)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    static const tv_color colors[] = {{.75, 0, 0},  {0, .75, .75}, {.5, .5, .5},
                                      {.7, .4, .5}, {0, .75, 0},   {.75, 0, .75}};
    for (size_t i = 0; i < TV_COUNT(colors); i++) {
        const tv_video video = tv_shot_edge(colors[i], colors[(i + 1) % TV_COUNT(colors)]);
        const tv_shot shot = tv_shoot(bench, 0, video, EDGE_SHOT_LINES);
        const tv_trace chroma = tv_shot_reference(video, TV_SIGNAL_C, EDGE_SHOT_LINES);
        for (int line = EDGE_LINE - 1; line <= EDGE_LINE; line++) {
            tv_test_case("edge %zu, line %d", i, line);
            TV_CHECK_RANGE(tv_shot_vpp(&shot.luma, line, TV_FSC_HZ), 0, LSB);
            TV_CHECK_NEAR(tv_shot_vpp(&shot.chroma, line, TV_FSC_HZ),
                          GAIN_AT_FSC * tv_shot_vpp(&chroma, line, TV_FSC_HZ), 2 * LSB);
        }
    }
}

/* Green under magenta has the very subcarrier phase of a luma grating; only the luma step tells them apart. */
TV_TEST(tc90a80_comb, complementary_colours_part_cleanly_in_noise)
{
    tv_video video = tv_shot_edge((tv_color){.75, 0, .75}, (tv_color){0, .75, 0});
    video.impair.noise = 15 * TV_MV;
    const tv_shot shot = tv_shoot(tv_test_bench("tc90a80"), 0, video, EDGE_SHOT_LINES);
    for (int line = EDGE_LINE - 1; line <= EDGE_LINE; line++) {
        const tv_trace middle = tv_shot_pixels(&shot.luma, line, 40, 680);
        TV_CHECK_RANGE(tv_trace_level(&middle).rms, 0, video.impair.noise);
    }
}

TV_TEST(tc90a80_comb, a_grating_of_any_size_on_a_colour_leaves_it_alone)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    tv_video video = {.pattern = TV_PATTERN_FLAT, .hz = 3.3 * TV_MHZ, .luma = 0.35, .chroma = 0.2};
    const tv_shot plain = tv_shoot(bench, 0, video, 1);
    video.pattern = TV_PATTERN_GRATING;
    for (int step = 1; step <= 8; step++) {
        video.amplitude = 0.05 * step;
        const tv_shot shot = tv_shoot(bench, 0, video, 1);
        const tv_trace leak = tv_shot_difference(&shot.chroma, &plain.chroma);
        tv_test_case("%g V of grating", video.amplitude);
        TV_CHECK_RANGE(db_below(&leak, 0, video.chroma), 30, INFINITY);
    }
}

TV_TEST(tc90a80_comb, with_skew_on_a_band_pass_separates)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const tv_shot flat =
        tv_shoot(bench, SKEW_ON, (tv_video){.pattern = TV_PATTERN_FLAT, .luma = 0.35, .chroma = 0.5}, 1);
    TV_CHECK_RANGE(db_below(&flat.luma, 0, 0.5), 35, INFINITY);
    const tv_shot grating = tv_shoot(
        bench, SKEW_ON, (tv_video){.pattern = TV_PATTERN_GRATING, .hz = TV_FSC_HZ, .luma = 0.35, .amplitude = 0.5}, 1);
    TV_CHECK_NEAR(tv_shot_vpp(&grating.chroma, 0, TV_FSC_HZ), GAIN_AT_FSC * 0.5, 2 * LSB);
}

TV_TEST(tc90a80_comb, the_killer_passes_composite_and_mutes_chroma)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const tv_video video = {.pattern = TV_PATTERN_FLAT, .luma = 0.35, .chroma = 0.5};
    tv_drive_dc(bench, "kipvin", 2.3);
    for (int skew = 0; skew < 2; skew++) {
        const tv_shot shot = tv_shoot(bench, skew ? SKEW_ON : 0, video, 1);
        TV_CHECK_NEAR(tv_shot_vpp(&shot.luma, 0, TV_FSC_HZ), GAIN_AT_FSC * video.chroma, 2 * LSB);
        TV_CHECK_NEAR(tv_trace_level(&shot.chroma).rms, 0, 1e-6);
    }
}

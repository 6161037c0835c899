/* The vertical enhancer, the Y equalizer and the noise canceller. */
#include <math.h>

#include "tb/tests/tc90a80/fixture.h"

typedef struct {
    double step, before, after; /* LSB: the edge itself, and what is added on the lines either side of it */
} emphasis;

static emphasis emphasis_of(tv_bench *bench, uint32_t data, double step_lsb)
{
    const tv_shot shot = tv_shoot(bench, data, tv_shot_grey_edge(step_lsb), EDGE_SHOT_LINES);
    const double dark = tv_shot_level(&shot.luma, 0), light = tv_shot_level(&shot.luma, EDGE_SHOT_LINES - 1);
    return (emphasis){(light - dark) / LSB, (tv_shot_level(&shot.luma, EDGE_LINE - 1) - dark) / LSB,
                      (tv_shot_level(&shot.luma, EDGE_LINE) - light) / LSB};
}

static void check_both_sides(emphasis measured, double lsb)
{
    TV_CHECK_NEAR(measured.before, -lsb, 0.25);
    TV_CHECK_NEAR(measured.after, lsb, 0.25);
}

TV_TEST(tc90a80_enhancer, gain_non_linear_point_and_coring_act_as_coded)
{
    static const double gains[] = {0, 0.125, 0.25, 0.5, 0.75, 1, 1.25, 1.5};
    tv_bench *bench = tv_test_bench("tc90a80");
    for (int code = 0; code < 8; code++) {
        tv_test_case("code %d", code);
        const emphasis linear = emphasis_of(bench, DATA4(code, 7, 0), 32);
        check_both_sides(linear, gains[code] * linear.step / 2);
        check_both_sides(emphasis_of(bench, DATA4(5, code, 0), 80), 4 * (code + 1));
        const emphasis cored = emphasis_of(bench, DATA4(5, 7, code % 4), code < 4 ? 4 : 20);
        check_both_sides(cored, fmax(cored.step / 2 - code % 4, 0));
    }
}

TV_TEST(tc90a80_enhancer, works_from_the_line_above_with_skew_on)
{
    const emphasis measured = emphasis_of(tv_test_bench("tc90a80"), SKEW_ON | DATA4(3, 7, 0), 24);
    TV_CHECK_NEAR(measured.before, 0, 0.25);
    TV_CHECK_NEAR(measured.after, measured.step / 2, 0.25);
}

TV_TEST(tc90a80_enhancer, stops_with_the_killer_and_in_nr_mode)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    check_both_sides(emphasis_of(bench, NR_MODE | SKEW_ON | YNR_CHECK_OFF | DATA4(7, 7, 0), 32), 0);
    tv_drive_dc(bench, "kipvin", 2.3);
    check_both_sides(emphasis_of(bench, DATA4(7, 7, 0), 32), 0);
}

TV_TEST(tc90a80_enhancer, leaves_flat_colour_alone)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const tv_video flat = {.pattern = TV_PATTERN_FLAT, .luma = 0.35, .chroma = 0.6, .chroma_deg = 100};
    const tv_shot shot = tv_shoot(bench, DATA4(7, 7, 0), flat, 1);
    TV_CHECK_RANGE(tv_shot_vpp(&shot.luma, 0, TV_FSC_HZ), 0, LSB);
    TV_CHECK_NEAR(tv_shot_level(&shot.luma, 0), flat.luma, LSB);
}

/* What `data` adds to the peak of a luma grating, in LSB. */
static double added_lsb(tv_bench *bench, uint32_t data, double hz, double peak_lsb)
{
    const tv_video video = {.pattern = TV_PATTERN_GRATING, .hz = hz, .luma = 0.4, .amplitude = 2 * peak_lsb * LSB};
    const tv_shot with = tv_shoot(bench, data, video, 1),
                  without = tv_shoot(bench, data & (NR_MODE | SKEW_ON), video, 1);
    return (tv_shot_vpp(&with.luma, 0, hz) / tv_shot_vpp(&without.luma, 0, hz) - 1) * peak_lsb;
}

static const double PEAK_HZ[2] = {4 * TV_FSC_HZ / 3, TV_FSC_HZ};

TV_TEST(tc90a80_equalizer, gain_acts_as_coded_at_either_peak)
{
    static const double gains[] = {0, 0.125, 0.25, 0.5};
    tv_bench *bench = tv_test_bench("tc90a80");
    for (int f0 = 0; f0 < 2; f0++) {
        for (int code = 0; code < 4; code++) {
            tv_test_case("Y_EQ_F0=%d Y_EQ_GAIN=%d", f0, code);
            TV_CHECK_NEAR(added_lsb(bench, NR_MODE | Y_EQ(f0, code, 0), PEAK_HZ[f0], 40) / 40, gains[code], 0.015);
        }
        const uint32_t most = NR_MODE | Y_EQ(f0, 3, 0);
        TV_CHECK_NEAR(tv_db(1 + added_lsb(bench, most, 3 * TV_MHZ, 40) / 40), 3, 0.4);
        TV_CHECK_RANGE(added_lsb(bench, most, PEAK_HZ[!f0], 40) / 40, 0.35, 0.45);
        TV_CHECK_RANGE(added_lsb(bench, most, 0.2 * TV_MHZ, 40) / 40, -0.01, 0.01);
    }
}

/* The fundamental of a sine of this peak behind a limiter. */
static double limited_peak(double peak, double limit)
{
    const double share = fmin(limit / peak, 1);
    return 2 * peak / TV_PI * (asin(share) + share * sqrt(1 - share * share));
}

TV_TEST(tc90a80_equalizer, one_field_sets_the_coring_and_the_cancellers_limit)
{
    static const double limits[2][4] = {{0, 2, 4, 8}, {0, 4, 8, 14}};
    tv_bench *bench = tv_test_bench("tc90a80");
    for (int f0 = 0; f0 < 2; f0++) {
        const double hz = 0.97 * PEAK_HZ[f0]; /* so that the limiter's harmonics do not alias onto it */
        for (int code = 1; code < 4; code++) {
            tv_test_case("Y_EQ_F0=%d Y_EQ_NC_LIM=%d", f0, code);
            const double limit = limits[f0][code], cancelled = limited_peak(30, limit);
            TV_CHECK_NEAR(added_lsb(bench, NR_MODE | Y_EQ(f0, 0, code), hz, 30), -cancelled, 0.3);
            TV_CHECK_NEAR(added_lsb(bench, NR_MODE | Y_EQ(f0, 3, code), hz, 30), (30 - cancelled) / 2 - cancelled, 0.6);
            /* Under the limit nothing is boosted and all is cancelled. */
            TV_CHECK_NEAR(added_lsb(bench, NR_MODE | Y_EQ(f0, 3, code), hz, 0.8 * limit), -0.8 * limit, 0.3);
        }
    }
}

TV_TEST(tc90a80_equalizer, works_in_all_four_modes)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    for (uint32_t mode = 0; mode < 4; mode++) {
        tv_test_case("DATA1=%02x", mode << 6);
        TV_CHECK_NEAR(added_lsb(bench, mode << 30 | Y_EQ(1, 3, 0), TV_FSC_HZ / 2, 40) / 40, 0.25, 0.015);
    }
}

/* YNR, CNR and the chroma noise canceller. */
#include <math.h>

#include "tb/tests/tc90a80/fixture.h"

enum { NOISE_LINES = 24 };

static const tv_video NOISY = {
    .pattern = TV_PATTERN_FLAT, .luma = 0.35, .chroma = 0.3, .chroma_deg = 100, .impair.noise = 20 * TV_MV};
static const double CNR_GAINS[] = {0, 0.5, 0.625, 0.75};

/* mV rms about each line's level. */
static double noise_of(const tv_trace *noisy, const tv_trace *clean)
{
    const tv_trace noise = tv_shot_difference(noisy, clean);
    double power = 0;
    for (int line = 0; line < NOISE_LINES; line++) {
        const tv_trace part = tv_shot_pixels(&noise, line, 40, 680);
        power += pow(tv_trace_level(&part).rms, 2);
    }
    return sqrt(power / NOISE_LINES) / TV_MV;
}

/* Every gain code must take off more than the one before. Returns the dB of the last. */
static double check_falling_noise(tv_bench *bench, const char *name, uint32_t data, uint32_t gain_step, int codes)
{
    const bool chroma = gain_step == CNR(1, 0);
    tv_video quiet = NOISY;
    quiet.impair.noise = 0;
    const tv_shot clean = tv_shoot(bench, data, quiet, NOISE_LINES);
    const char *figures = "";
    double off = 0, before = 0;
    for (int code = 0; code < codes; code++) {
        const tv_shot shot = tv_shoot(bench, data + (uint32_t)code * gain_step, NOISY, NOISE_LINES);
        const double noise = chroma ? noise_of(&shot.chroma, &clean.chroma) : noise_of(&shot.luma, &clean.luma);
        tv_test_case("%s, gain code %d", name, code);
        if (code)
            TV_CHECK_RANGE(tv_db(before / noise), 0.1, INFINITY);
        else
            off = noise;
        before = noise;
        figures = tv_test_keep(tv_format("%s %.1f", figures, tv_db(off / noise)));
    }
    tv_test_note("%s lowers %.1f mV of noise by%s dB", name, off, figures);
    return tv_db(off / before);
}

/* Of a recursive filter with no limiter and no rounding. */
static double ideal_db(double gain)
{
    return 10 * log10((1 + gain) / (1 - gain));
}

TV_TEST(tc90a80_noise, every_ynr_gain_lowers_it_further)
{
    static const char *const names[] = {"YNR wide", "YNR narrow", "YCOMB wide", "YCOMB narrow"};
    tv_bench *bench = tv_test_bench("tc90a80");
    double most[4];
    for (int mode = 0; mode < 4; mode++)
        most[mode] = check_falling_noise(bench, names[mode], NR_MODE | DATA4(0, 7, mode), DATA4(1, 0, 0), 8);
    TV_CHECK_RANGE(ideal_db(0.875) - most[0], 0, 1.5);
    TV_CHECK(most[1] < most[0] && most[2] < most[0] && most[3] < most[2]);
}

TV_TEST(tc90a80_noise, every_cnr_gain_lowers_it_further)
{
    const double most = check_falling_noise(tv_test_bench("tc90a80"), "CNR", NR_MODE | CNR(0, 7), CNR(1, 0), 4);
    TV_CHECK_RANGE(ideal_db(0.75) - most, 0, 1.5);
}

TV_TEST(tc90a80_noise, the_chroma_canceller_stands_in_for_cnr_in_the_other_modes)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    check_falling_noise(bench, "C-N.C in YCS", CNR(0, 7), CNR(1, 0), 4);
    check_falling_noise(bench, "C-N.C in YCS with skew", SKEW_ON | CNR(0, 7), CNR(1, 0), 4);
    check_falling_noise(bench, "C-N.C in NR with skew", NR_MODE | SKEW_ON | CNR(0, 7), CNR(1, 0), 4);
    const tv_shot shot = tv_shoot(bench, CNR(3, 7), NOISY, 1);
    TV_CHECK_NEAR(tv_shot_vpp(&shot.chroma, 0, TV_FSC_HZ), GAIN_AT_FSC * NOISY.chroma, 2 * LSB);
}

/* What a reducer holds back of an edge, in LSB: on its first line, and summed over the lines that follow. */
typedef struct {
    double first, total;
} smear;

static smear smear_of(tv_bench *bench, uint32_t data, bool chroma)
{
    /* The colour lies between the sampling axes, so that every sample sees a large step. */
    const tv_video video =
        chroma ? tv_shot_edge((tv_color){0.5, 0.5, 0.5}, (tv_color){0.9, 0.2, 0.95}) : tv_shot_grey_edge(60);
    const tv_shot change = tv_shoot_change(bench, NR_MODE, data, video, EDGE_SHOT_LINES);
    smear result = {0};
    for (int line = EDGE_SHOT_LINES - 1; line >= EDGE_LINE; line--) {
        const double volts = chroma ? tv_shot_vpp(&change.chroma, line, TV_FSC_HZ) / GAIN_AT_FSC / sqrt(8)
                                    : -tv_shot_level(&change.luma, line);
        result = (smear){volts / LSB, result.total + volts / LSB};
    }
    return result;
}

TV_TEST(tc90a80_noise, an_edge_is_held_back_by_gain_times_limit)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    for (int code = 0; code < 8; code++) {
        tv_test_case("code %d", code);
        TV_CHECK_NEAR(smear_of(bench, YNR_CHECK_OFF | DATA4(code, 7, 0), false).first, code / 8.0 * 15, 0.25);
        TV_CHECK_NEAR(smear_of(bench, YNR_CHECK_OFF | DATA4(4, code, 0), false).first, 0.5 * (2 * code + 1), 0.1);
        TV_CHECK_NEAR(smear_of(bench, CNR_CHECK_OFF | CNR(1, code), true).first, 0.5 * (2 * code + 1), 0.1);
        if (code < 4)
            TV_CHECK_NEAR(smear_of(bench, CNR_CHECK_OFF | CNR(code, 7), true).first, CNR_GAINS[code] * 15, 0.25);
    }
}

TV_TEST(tc90a80_noise, the_correlation_check_spares_a_real_edge)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    for (int chroma = 0; chroma < 2; chroma++) {
        const uint32_t data = chroma ? CNR(3, 7) : DATA4(7, 7, 0);
        const double checked = smear_of(bench, data, chroma).total;
        const double unchecked = smear_of(bench, data | (chroma ? CNR_CHECK_OFF : YNR_CHECK_OFF), chroma).total;
        tv_test_note("%s smear over four lines: %.1f LSB with the check, %.1f without", chroma ? "CNR" : "YNR", checked,
                     unchecked);
        TV_CHECK_RANGE(unchecked, 25, 50);
        TV_CHECK_RANGE(checked, -0.5, unchecked / 4);
    }
}

TV_TEST(tc90a80_noise, the_killer_stops_both_reducers)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const uint32_t data = YNR_CHECK_OFF | CNR_CHECK_OFF | CNR(3, 7) | DATA4(7, 7, 0);
    tv_drive_dc(bench, "kipvin", 2.3);
    TV_CHECK_NEAR(smear_of(bench, data, false).total, 0, 0.1);
    TV_CHECK_NEAR(smear_of(bench, data, true).total, 0, 0.1);
    const tv_shot shot = tv_shoot(bench, NR_MODE | data, NOISY, 1);
    TV_CHECK_NEAR(tv_shot_vpp(&shot.chroma, 0, TV_FSC_HZ), GAIN_AT_FSC * NOISY.chroma, 2 * LSB);
}

/* Latency, chroma delay, range and mix, each in all four modes. */
#include <math.h>

#include "tb/tests/tc90a80/fixture.h"

static const uint32_t MODES[] = {0, SKEW_ON, NR_MODE, NR_MODE | SKEW_ON};
static const tv_video BARS = {.pattern = TV_PATTERN_BARS};

/* The delay, in clocks, at which `late` is most like `early`. */
static int lag_of(const tv_trace *late, const tv_trace *early)
{
    enum { REACH = 12 };
    int best = 0;
    double least = INFINITY;
    for (int lag = -REACH; lag <= REACH; lag++) {
        double error = 0;
        for (int i = REACH; i < LINE_CLOCKS - REACH; i++)
            error += pow(late->values[i + lag] - early->values[i], 2);
        if (error < least) best = lag, least = error;
    }
    return best;
}

TV_TEST(tc90a80_outputs, luma_and_chroma_come_out_together_after_the_declared_latency)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const tv_trace luma = tv_shot_reference(BARS, TV_SIGNAL_Y, 1), chroma = tv_shot_reference(BARS, TV_SIGNAL_C, 1);
    for (size_t i = 0; i < TV_COUNT(MODES); i++) {
        tv_test_case("bus %08x", MODES[i]);
        const tv_shot shot = tv_shoot(bench, MODES[i], BARS, 1);
        TV_CHECK_INT(lag_of(&shot.luma, &luma), 0);
        TV_CHECK_INT(lag_of(&shot.chroma, &chroma), 0);
    }
}

TV_TEST(tc90a80_outputs, c_delay_moves_chroma_alone)
{
    static const int samples[] = {0, -1, -2, -3, 0, 1, 2, 3};
    tv_bench *bench = tv_test_bench("tc90a80");
    for (size_t i = 0; i < TV_COUNT(MODES); i++) {
        const tv_shot plain = tv_shoot(bench, MODES[i], BARS, 1);
        for (int code = 1; code < 8; code++) {
            tv_test_case("bus %08x, C_DELAY=%d", MODES[i], code);
            const tv_shot shot = tv_shoot(bench, MODES[i] | C_DELAY(code), BARS, 1);
            TV_CHECK_INT(lag_of(&shot.chroma, &plain.chroma), 2 * samples[code]);
            TV_CHECK_NEAR(tv_shot_distance(&shot.luma, &plain.luma), 0, 0);
        }
    }
}

TV_TEST(tc90a80_outputs, d_range_gives_0_db_about_the_same_tip_and_centre)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const tv_video flat = {.pattern = TV_PATTERN_FLAT, .luma = 0.5, .chroma = 0.4};
    for (size_t i = 0; i < TV_COUNT(MODES); i++) {
        tv_test_case("bus %08x", MODES[i]);
        const tv_shot shot = tv_shoot(bench, MODES[i] | D_RANGE_0DB, flat, 1);
        const tv_trace tip = tv_trace_between(&shot.luma, 1 * TV_US, 4 * TV_US);
        const double swing = VIDEO_GAIN * (tv_shot_level(&shot.luma, 0) + SYNC_DEPTH);
        TV_CHECK_NEAR(tv_trace_level(&tip).mean, -SYNC_DEPTH, LSB / 2);
        TV_CHECK_NEAR(tv_db(swing / (flat.luma + SYNC_DEPTH)), 0, 0.3);
        TV_CHECK_NEAR(tv_shot_vpp(&shot.chroma, 0, TV_FSC_HZ), GAIN_AT_FSC * flat.chroma / 2, LSB);
        TV_CHECK_NEAR(tv_shot_level(&shot.chroma, 0), 0, LSB / 2);
    }
}

TV_TEST(tc90a80_outputs, the_mix_is_luma_plus_chroma_and_mutes_cout)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    for (size_t i = 0; i < TV_COUNT(MODES); i++) {
        tv_test_case("bus %08x", MODES[i]);
        const tv_checkpoint *start = tv_save(bench);
        const tv_shot apart = tv_shoot(bench, MODES[i], BARS, 1);
        tv_restore(bench, start);
        const tv_shot mixed = tv_shoot(bench, MODES[i] | YC_MIX_ON, BARS, 1);
        const tv_trace added = tv_shot_difference(&mixed.luma, &apart.luma);
        const tv_trace picture = tv_shot_pixels(&added, 0, -50, 720),
                       chroma = tv_shot_pixels(&apart.chroma, 0, -50, 720);
        TV_CHECK_RANGE(tv_shot_distance(&picture, &chroma), 0, 0.3 * LSB); /* one output step */
        TV_CHECK_NEAR(tv_trace_level(&mixed.chroma).rms, 0, 1e-6);
    }
}

TV_TEST(tc90a80_outputs, too_large_a_signal_clips_and_never_wraps)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const tv_video loud = {.pattern = TV_PATTERN_FLAT, .luma = 0.7, .chroma = 0.3, .impair.gain = 3};
    const tv_shot shot = tv_shoot(bench, NR_MODE | YC_MIX_ON | Y_EQ(0, 3, 0), loud, 1);
    const tv_trace middle = tv_shot_pixels(&shot.luma, 0, 100, 620);
    const double top = 250 * LSB - SYNC_DEPTH;
    TV_CHECK_NEAR(tv_trace_level(&middle).max, top, LSB);
    TV_CHECK_RANGE(tv_trace_level(&middle).min, top - 3 * loud.chroma / 2 - 2 * LSB, top);
}

/* The wire between chips of unequal clocks, on sines. */
#include <math.h>

#include "tb/board/systemc/crossing.h"
#include "tb/tests/harness/test.h"

#define SLOW_HZ (8 * TV_FSC_HZ)

enum { PERIODS = 400, SETTLED = 40 };

static const tv_pin analogue = {"out", TV_PIN_VOLTS, 16, 1 / 30000.0, 2, 0, ""};

/* Passes a sine of 1 V peak on 2 V, `periods_a_call` periods of the slower clock at a time. */
static float *pass(double hz, int from_rate, int to_rate, int periods_a_call)
{
    tv_crossing *crossing = tv_test_keep(tv_alloc(1, sizeof *crossing));
    tv_crossing_init(crossing, &analogue, from_rate * SLOW_HZ, to_rate * SLOW_HZ, 0);
    float *out = tv_test_keep(tv_alloc((size_t)PERIODS * (size_t)to_rate, sizeof *out));
    tv_lane lane = {0};
    for (int period = 0; period < PERIODS; period += periods_a_call) {
        for (int i = 0; i < periods_a_call * from_rate; i++)
            lane.at[i] = tv_pin_code(&analogue, 2 + sin(2 * TV_PI * hz * (period + (double)i / from_rate) / SLOW_HZ));
        tv_crossing_write(crossing, &lane, periods_a_call * from_rate);
        tv_crossing_read(crossing, out + period * to_rate, periods_a_call * to_rate);
    }
    return out;
}

/* Against the same sine, 15.5 fast clocks later. Images and ripple count as error. */
static double worst_error(double hz, double amplitude, int from_rate, int to_rate)
{
    const float *out = pass(hz, from_rate, to_rate, PERIODS);
    double worst = 0;
    for (int i = SETTLED * to_rate; i < PERIODS * to_rate; i++) {
        const double seconds = ((double)i / to_rate - 15.5 / 4) / SLOW_HZ;
        worst = fmax(worst, fabs(out[i] - 2 - amplitude * sin(2 * TV_PI * hz * seconds)));
    }
    return worst;
}

TV_TEST(crossing, video_passes_both_ways_with_one_delay)
{
    for (int mhz = 0; mhz <= 6; mhz++) {
        tv_test_case("%d MHz", mhz);
        TV_CHECK_RANGE(worst_error(mhz * TV_MHZ, 1, 4, 1), 0, 2 * TV_MV);
        TV_CHECK_RANGE(worst_error(mhz * TV_MHZ, 1, 1, 4), 0, 2 * TV_MV);
    }
}

TV_TEST(crossing, what_would_fold_onto_video_is_stopped)
{
    for (int mhz = 23; mhz <= 57; mhz++) {
        tv_test_case("%d MHz", mhz);
        TV_CHECK_RANGE(worst_error(mhz * TV_MHZ, 0, 4, 1), 0, 1 * TV_MV);
    }
}

TV_TEST(crossing, block_size_changes_nothing)
{
    for (int from_rate = 1; from_rate <= 4; from_rate += 3) {
        const int to_rate = 5 - from_rate;
        const float *whole = pass(TV_FSC_HZ, from_rate, to_rate, PERIODS),
                    *cut = pass(TV_FSC_HZ, from_rate, to_rate, 1);
        int differences = 0;
        for (int i = 0; i < PERIODS * to_rate; i++)
            differences += whole[i] != cut[i];
        TV_CHECK_INT(differences, 0);
    }
}

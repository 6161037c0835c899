#include "vectors/generator/snow.h"

#include <math.h>
#include <stdlib.h>

#include "support/simd.h"
#include "vectors/generator/blocks.h"
#include "vectors/generator/noise.h"
#include "vectors/generator/tone.h"

enum { TAPS = 12, LANES = 8, PASS = 1024 }; /* LANES samples are worked out at once, and PASS between two draws */
#define STEPS_PER_CYCLE 2.5                 /* at the band's edge, at least: room for the filter's skirt */

static int row_length(const tv_snow *snow)
{
    return snow->step + LANES;
}

/* A sinc in a Hann window, `steps` from its middle. */
static double kernel(double steps, double cycles_per_step)
{
    const double turns = steps * cycles_per_step;
    const double sinc = turns == 0 ? 1 : tv_phasor_at(turns).sin / (2 * TV_PI * turns);
    return sinc * (1 + tv_phasor_at(steps / TAPS).cos);
}

void tv_snow_init(tv_snow *snow, double band)
{
    snow->step = (int)fmax(1 / (STEPS_PER_CYCLE * band), 1);
    snow->weights = tv_alloc((size_t)TAPS * (size_t)row_length(snow), sizeof *snow->weights);
    for (int into = 0; into < snow->step; into++) {
        double weights[TAPS], power = 0;
        for (int tap = 0; tap < TAPS; tap++) {
            weights[tap] = kernel(TAPS / 2.0 - 1 - tap + (double)into / snow->step, band * snow->step);
            power += weights[tap] * weights[tap];
        }
        for (int tap = 0; tap < TAPS; tap++) /* every sample gets the rms of the white noise */
            snow->weights[tap * row_length(snow) + into] = (float)(weights[tap] / sqrt(power));
    }
}

void tv_snow_free(tv_snow *snow)
{
    free(snow->weights);
    snow->weights = NULL;
}

/* Starts `into` samples into the step of white[0], and may write LANES samples too many. */
TV_SIMD static void interpolate(const tv_snow *snow, const float *white, int into, int count, float *restrict out)
{
    const int row = row_length(snow);
    for (int done = 0; done < count;) {
        const float *weights = snow->weights + into;
        for (int lane = 0; lane < LANES; lane++) {
            float sum = 0;
#pragma GCC unroll 12
            for (int tap = 0; tap < TAPS; tap++)
                sum += white[tap] * weights[tap * row + lane];
            out[done + lane] = sum;
        }
        const int left = snow->step - into;
        done += left < LANES ? left : LANES;
        into = left <= LANES ? 0 : into + LANES;
        white += left <= LANES;
    }
}

void tv_snow_add(const tv_snow *snow, uint64_t seed, double rms, int64_t first, int count, float *out)
{
    for (int done = 0; done < count; done += PASS) {
        float white[PASS + TAPS], smooth[PASS + LANES];
        const uint64_t at = (uint64_t)(first + done), step = (uint64_t)snow->step;
        const int run = count - done < PASS ? count - done : PASS, into = (int)(at % step);
        const int drawn = (into + run - 1) / snow->step + TAPS;
        tv_fill(white, drawn, 0);
        tv_noise_add(seed, rms, (int64_t)(at / step), drawn, white);
        interpolate(snow, white, into, run, smooth);
        tv_add_scaled(out + done, smooth, run, 1);
    }
}

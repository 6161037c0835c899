/* A 10-bit converter at 8 fsc. Between two samples it puts the cubic (-1, 9, 9, -1) / 16. */
#ifndef TVSIM_TC90A80_DAC_H
#define TVSIM_TC90A80_DAC_H

#include "model/tc90a80/tc90a80_pkg.h"

enum { DAC_MIN = -(1 << (OUTPUT_BITS - 1)), DAC_MAX = -DAC_MIN - 1 };

TV_STAGE midpoints(tv_pipeline *p, tv_wire x)
{
    TV_REGISTER(p, tv_shift_down(-x[i - 1] + 9 * (x[i - 2] + x[i - 3]) - x[i - 4] + 8, 4));
}

/* The pin shows a midpoint on the clock on which the inputs are sampled, and a sample on the clock after. `zero` is its
 * code for a signal of 0. With `between_samples` it starts on the clock before the chunk's first sample. */
TV_SIMD static void dac_run(tv_pipeline *p, tv_wire x, tv_sample zero, tv_sample *restrict pin, int clocks,
                            bool between_samples)
{
    const tv_wire midway = midpoints(p, x), sample = tv_delayed(x, DAC_CLOCKS / 2);
    const tv_wire even = between_samples ? tv_delayed(sample, 1) : midway, odd = between_samples ? midway : sample;
    for (int i = 0; i < clocks / 2; i++) {
        pin[2 * i] = tv_limit(even[i] + zero, DAC_MIN, DAC_MAX);
        pin[2 * i + 1] = tv_limit(odd[i] + zero, DAC_MIN, DAC_MAX);
    }
    if (clocks % 2) pin[clocks - 1] = tv_limit(even[clocks / 2] + zero, DAC_MIN, DAC_MAX);
}

#endif

/* A 10-bit converter at 8 fsc. Between two samples it puts the cubic (-1, 9, 9, -1) / 16. */
#ifndef TVSIM_TC90A80_DAC_H
#define TVSIM_TC90A80_DAC_H

#include "model/tc90a80/tc90a80_pipeline.h"

TV_SIMD static wire midpoints(pipeline *p, wire x)
{
    STAGE(p, shifted(9 * (x[i - 2] + x[i - 3]) - x[i - 1] - x[i - 4] + 8, 4));
}

TV_SIMD static void interleave(tv_sample *restrict pin, int clocks, wire first, wire second, tv_sample zero)
{
    for (int i = 0; i < clocks / 2; i++) {
        pin[2 * i] = saturated(first[i] + zero, OUTPUT_BITS);
        pin[2 * i + 1] = saturated(second[i] + zero, OUTPUT_BITS);
    }
    if (clocks % 2) pin[clocks - 1] = saturated(first[clocks / 2] + zero, OUTPUT_BITS);
}

/* `zero` is the pin's code for a signal of 0. With `off_beat` the first clock is one between two samples. */
static inline void dac_run(pipeline *p, wire x, tv_sample zero, tv_sample *pin, int clocks, bool off_beat)
{
    const wire midway = midpoints(p, x);
    if (off_beat)
        interleave(pin, clocks, x - 4, midway, zero);
    else
        interleave(pin, clocks, midway, x - 3, zero);
}

#endif

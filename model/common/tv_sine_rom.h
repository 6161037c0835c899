/* One turn of a sine of amplitude 2047 in 1024 steps, each taken at its middle. */
#ifndef TVSIM_MODEL_SINE_ROM_H
#define TVSIM_MODEL_SINE_ROM_H

#include "tvsim/chip.h"

enum { TV_SINE_TURN = 1024 };

extern const tv_sample tv_quarter_sine[256];

static inline tv_sample tv_sine_rom(uint32_t phase)
{
    enum { QUARTER = TV_SINE_TURN / 4, HALF = TV_SINE_TURN / 2 };
    const tv_sample size = tv_quarter_sine[(phase & QUARTER ? ~phase : phase) % QUARTER];
    return (tv_sample)(phase & HALF ? -size : size);
}

#endif

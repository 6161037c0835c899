/* One turn of a sine of amplitude 2047 in 1024 steps, each taken at its middle. */
#ifndef TVSIM_MODEL_SINE_ROM_H
#define TVSIM_MODEL_SINE_ROM_H

#include "tvsim/chip.h"

extern const tv_sample tv_quarter_sine[256];

static inline tv_sample tv_sine_rom(uint32_t phase)
{
    const tv_sample size = tv_quarter_sine[(phase & 256 ? ~phase : phase) & 255];
    return (tv_sample)(phase & 512 ? -size : size);
}

#endif

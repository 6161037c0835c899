/* Arithmetic on 16-bit samples, in the forms that become one vector instruction. Each argument must fit a sample.
 * The RTL twin is tv_sample_pkg.sv. */
#ifndef TVSIM_MODEL_SAMPLE_MATH_H
#define TVSIM_MODEL_SAMPLE_MATH_H

#include "tvsim/chip.h"

/* value times gain, rounded; a gain of 32768 would be unity. */
static inline tv_sample tv_scale(int32_t value, int32_t gain)
{
    return (tv_sample)(((((tv_sample)value * (tv_sample)gain) >> 14) + 1) >> 1);
}

/* Take a loop's gain through this. A compiler that knows a gain's range widens it, and then multiplies in 32 bits. */
static inline tv_sample tv_gain(int32_t gain)
{
    const volatile tv_sample narrow = (tv_sample)gain;
    return narrow;
}

/* Rounds down. */
static inline tv_sample tv_shift_down(int32_t value, int bits)
{
    return (tv_sample)((tv_sample)value >> (bits & 15));
}

static inline tv_sample tv_larger(int32_t a, int32_t b)
{
    return (tv_sample)((tv_sample)a > (tv_sample)b ? (tv_sample)a : (tv_sample)b);
}

static inline tv_sample tv_smaller(int32_t a, int32_t b)
{
    return (tv_sample)((tv_sample)a < (tv_sample)b ? (tv_sample)a : (tv_sample)b);
}

static inline tv_sample tv_limit(int32_t value, int32_t low, int32_t high)
{
    return tv_smaller(tv_larger(value, low), high);
}

/* Unlike ?: it reads both sides, so a loop that picks between wires has no branch and can vectorize. */
static inline tv_sample tv_pick(bool first, int32_t a, int32_t b)
{
    return (tv_sample)(first ? (tv_sample)a : (tv_sample)b);
}

#endif

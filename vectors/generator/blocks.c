#include "vectors/generator/blocks.h"

#include <string.h>

#include "support/simd.h"

TV_SIMD static void fill(float *out, int count, float value)
{
    for (int i = 0; i < count; i++)
        out[i] = value;
}

TV_SIMD static void add_scaled(float *restrict out, const float *in, int count, float gain)
{
    for (int i = 0; i < count; i++)
        out[i] += gain * in[i];
}

TV_SIMD static void add_constant(float *out, int count, float value)
{
    for (int i = 0; i < count; i++)
        out[i] += value;
}

void tv_fill(float *out, int count, float value)
{
    fill(out, count, value);
}

void tv_add_scaled(float *out, const float *in, int count, float gain)
{
    add_scaled(out, in, count, gain);
}

void tv_add_constant(float *out, int count, float value)
{
    add_constant(out, count, value);
}

bool tv_all_equal(const float *samples, int count)
{
    const void *bytes = samples, *next = samples + 1;
    return count < 2 || memcmp(bytes, next, (size_t)(count - 1) * sizeof *samples) == 0;
}

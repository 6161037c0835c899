/* Small operations on blocks of samples. Private to the generator. */
#ifndef TVSIM_GENERATOR_BLOCKS_H
#define TVSIM_GENERATOR_BLOCKS_H

#include "vectors/generator/source.h"

static inline double tv_or(double value, double fallback)
{
    return value != 0 ? value : fallback;
}

/* Renders `inner` and passes its error, if it has one, on to `outer`. */
static inline bool tv_render_inner(tv_source *outer, tv_source *inner, int64_t first, int count, float *volts)
{
    volts[0] = 0;
    const bool still = inner->error.text[0] || inner->render(inner, first, count, volts);
    if (inner->error.text[0]) outer->error = inner->error;
    return still;
}

void tv_fill(float *out, int count, float value);
/* out[i] += gain in[i] */
void tv_add_scaled(float *out, const float *in, int count, float gain);
void tv_add_constant(float *out, int count, float value);
bool tv_all_equal(const float *samples, int count);

#endif

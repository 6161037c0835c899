/* Band-limited noise, as a receiver with no station gives. Private to the generator. */
#ifndef TVSIM_GENERATOR_SNOW_H
#define TVSIM_GENERATOR_SNOW_H

#include "support/base.h"

/* White noise is drawn at a lower rate, one value a step, and a windowed sinc interpolates between the steps. */
typedef struct {
    int step;       /* samples */
    float *weights; /* a row for each tap, and in it a weight for each sample of a step */
} tv_snow;

/* `band` is where the spectrum is 6 dB down, as a share of the sample rate; under one half. */
void tv_snow_init(tv_snow *snow, double band);
void tv_snow_free(tv_snow *snow);
/* Adds samples [first, first + count) of the snow that `seed` names. */
void tv_snow_add(const tv_snow *snow, uint64_t seed, double rms, int64_t first, int count, float *out);

#endif

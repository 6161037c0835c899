/* Changes the rate of an endless stream with no delay: output n is the input at time n / to_hz. Before time 0 the input
 * counts as standing at its first value. Rates within 1 Hz of each other pass the samples as they are. */
#ifndef TVSIM_RESAMPLER_H
#define TVSIM_RESAMPLER_H

#include "support/base.h"

typedef struct {
    double from_hz, to_hz;
    bool straight; /* join the samples by straight lines, which cannot ring, in place of a band-limited curve */
    void (*supply)(void *context, float *samples, int count); /* the next input; called ahead of need */
    void *context;
} tv_resampling;

typedef struct tv_resampler tv_resampler;

tv_resampler *tv_resampler_open(tv_resampling job, tv_error *error);
void tv_resample(tv_resampler *resampler, float *samples, int count);
/* The first output at or after the time of an input sample. */
int64_t tv_resampled_index(const tv_resampler *resampler, int64_t input);
/* How many outputs after that can still feel the inputs before it. */
int64_t tv_resampler_reach(const tv_resampler *resampler);
/* Accepts NULL. */
void tv_resampler_close(tv_resampler *resampler);

#endif

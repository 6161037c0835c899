/* Up to four fourth-order Butterworth low-pass filters for 13-bit samples, one sample a clock. A recursive filter
 * cannot be vectorized along time, so all eight biquads run side by side; four channels cost no more than one.
 * Reset is all zeros. */
#ifndef TVSIM_MODEL_LOW_PASS_H
#define TVSIM_MODEL_LOW_PASS_H

#include "tvsim/detail/low_pass_state.h"

enum { TV_LOW_PASS_LATENCY = 9 }; /* registers from input to output */
enum { TV_LOW_PASS_TILE = 16 };

/* For a -3 dB point of 0.01 to 0.41 times the sample rate. It divides, so keep the result. */
void tv_low_pass_tune(tv_low_pass_tuning *tuning, int channel, int32_t cutoff_khz, int32_t sample_khz);

/* The recursion leaves the memory idle, so it brings lanes into the cache meanwhile. This changes no result. */
typedef struct {
    const tv_lane *const *lanes;
    int count;
    int from; /* the first clock to fetch; it goes on from there, round the block */
} tv_low_pass_errand;

/* `in` and `out` are wires of `count` samples, at most TV_BLOCK_CLOCKS, and may not overlap. Both are NULL for a
 * channel that is never used. Each needs room for TV_LOW_PASS_TILE samples more, which mean nothing. */
void tv_low_pass_run(tv_low_pass *filters, const tv_low_pass_tuning *tuning,
                     const tv_sample *const in[TV_LOW_PASS_CHANNELS], tv_sample *const out[TV_LOW_PASS_CHANNELS],
                     int count, tv_low_pass_errand errand);

#endif

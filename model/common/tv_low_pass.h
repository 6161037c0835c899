/* Up to four fourth-order Butterworth low-pass filters, one sample a clock. Reset is all zeros. */
#ifndef TVSIM_MODEL_LOW_PASS_H
#define TVSIM_MODEL_LOW_PASS_H

#include "model/common/tuning.h"
#include "tvsim/detail/low_pass_state.h"

enum { TV_LOW_PASS_LATENCY = 9 }; /* registers from input to output */
enum { TV_LOW_PASS_SAMPLE_BITS = 13, TV_LOW_PASS_GUARD_BITS = 4, TV_LOW_PASS_FRACTION_BITS = 12 };
/* The model knows a result as the core takes its products. It then passes two more registers. */
enum { TV_BIQUAD_RESULT_DELAY = 2 };
enum { TV_LOW_PASS_TILE = 16 };

/* For a -3 dB point of 0.01 to 0.41 times the sample rate. It divides, so keep the result. */
void tv_low_pass_tune(tv_low_pass_tuning *tuning, int channel, int32_t cutoff_khz, int32_t sample_khz);

/* The recursion leaves the memory idle, so the kernel brings lanes into the cache meanwhile. This changes no result. */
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
TV_HAS_KERNEL(tv_low_pass_run);

#endif

/* A fourth-order Butterworth low-pass filter: two biquads in a row, one sample a clock. Reset is all zeros. */
#ifndef TVSIM_MODEL_LOW_PASS_H
#define TVSIM_MODEL_LOW_PASS_H

#include "model/common/tv_biquad.h"

enum { TV_LOW_PASS_LATENCY = 9 };                           /* registers: four a biquad, and the output's */
enum { TV_LOW_PASS_BITS = 13, TV_LOW_PASS_GUARD_BITS = 4 }; /* of a sample; what the biquads carry below them */

/* For a -3 dB point of 0.01 to 0.41 times the sample rate. It divides, so keep the result. */
tv_low_pass_tuning tv_low_pass_tuned_to(int32_t cutoff_khz, int32_t sample_khz);

/* One clock. Returns what the output register takes. */
static inline tv_sample tv_low_pass_tick(tv_low_pass *self, const tv_low_pass_tuning *tuning, tv_sample video)
{
    enum { CODE = 1 << TV_LOW_PASS_GUARD_BITS };
    const int32_t between = tv_biquad_tick(&self->first, &tuning->first, video * CODE);
    const int32_t filtered = tv_biquad_tick(&self->second, &tuning->second, between);
    return (tv_sample)tv_saturate((filtered + CODE / 2) >> TV_LOW_PASS_GUARD_BITS, TV_LOW_PASS_BITS);
}

/* A filter for each channel. `in` and `out` may not overlap. */
void tv_low_pass_run(tv_low_pass *filters, const tv_low_pass_tuning *tunings, const tv_sample *const *in,
                     tv_sample *const *out, int count);
TV_HAS_KERNEL(tv_low_pass_run);

#endif

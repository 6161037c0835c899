#include "model/tuned/search.h"

/* Runs are short and of any length, so the first and last strides overlap those between, which fill whole cache lines.
 */
TV_SIMD static void fill(tv_sample *samples, int count, tv_sample value)
{
    enum { STRIDE = 32 };
    if (count < STRIDE) {
        for (int i = 0; i < count; i++)
            samples[i] = value;
        return;
    }
    for (int i = 0; i < STRIDE; i++)
        samples[i] = value;
    const int aligned = STRIDE - (int)((uintptr_t)samples / sizeof *samples % STRIDE);
    for (int at = aligned; at < count - STRIDE; at += STRIDE)
        for (int i = 0; i < STRIDE; i++)
            (samples + at)[i] = value;
    for (int i = -STRIDE; i < 0; i++)
        (samples + count)[i] = value;
}

void tv_samples_fill_tuned(tv_sample *samples, int count, tv_sample value)
{
    fill(samples, count, value);
}

TV_SIMD static int run_end(const tv_sample *samples, int from, int to)
{
    return tv_first_outside(samples, from, to, samples[from], samples[from]);
}

int tv_samples_run_end_tuned(const tv_sample *samples, int from, int to)
{
    return run_end(samples, from, to);
}

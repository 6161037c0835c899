#include "model/tuned/search.h"
#include "model/tuned/weighted_sums.h"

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

#ifdef TV_AVX2
/* Two bits for each sample of two strides, set where it differs. */
TV_AVX2 static inline uint64_t differences(const tv_sample *samples, __m256i value)
{
    const uint32_t first = (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi16(tv_load(samples), value));
    const uint32_t second = (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi16(tv_load(samples + TV_STRIDE), value));
    return ~((uint64_t)second << 32 | first);
}

/* The last step overlaps the one before. */
TV_AVX2 static int run_end(const tv_sample *samples, int from, int to)
{
    const __m256i value = _mm256_set1_epi16(samples[from]);
    const int last = to - 2 * TV_STRIDE;
    for (int at = from; at < last; at += 2 * TV_STRIDE) {
        const uint64_t found = differences(samples + at, value);
        if (found) return at + __builtin_ctzll(found) / 2;
    }
    const uint64_t found = differences(samples + last, value);
    return found ? last + __builtin_ctzll(found) / 2 : to;
}
#endif

int tv_samples_run_end_tuned(const tv_sample *samples, int from, int to)
{
#ifdef TV_AVX2
    if (to - from >= 2 * TV_STRIDE && __builtin_cpu_supports("avx2")) return run_end(samples, from, to);
#endif
    return tv_first_outside(samples, from, to, samples[from], samples[from]);
}

/* Most inputs are still and cost only the wait for memory, so wait for them all at once. */
void tv_lanes_expect_tuned(const tv_lane *inputs, int count)
{
    for (int i = 0; i < count; i++) {
        __builtin_prefetch(&inputs[i].still);
        __builtin_prefetch(inputs[i].at);
    }
}

/* Sixteen weighted sums at once. AVX2 multiplies two pairs of samples and adds them in one instruction, which compilers
 * do not find by themselves. Without AVX2 a kernel falls back on its plain form.
 *
 * A loop in these strides reads and writes up to 15 samples past its chunk, for which every wire has room. */
#ifndef TVSIM_TUNED_WEIGHTED_SUMS_H
#define TVSIM_TUNED_WEIGHTED_SUMS_H

#include "tvsim/chip.h"

#if defined(__x86_64__) && !defined(TV_PORTABLE)
#include <immintrin.h>

#define TV_AVX2 __attribute__((target("avx2")))

enum { TV_STRIDE = 16 };

typedef struct {
    __m256i low, high;
} tv_sums;

TV_AVX2 static inline __m256i tv_load(const tv_sample *at)
{
    return _mm256_loadu_si256((const __m256i_u *)at);
}

TV_AVX2 static inline void tv_store(tv_sample *at, __m256i samples)
{
    _mm256_storeu_si256((__m256i_u *)at, samples);
}

TV_AVX2 static inline __m256i tv_weight_pair(tv_sample first, tv_sample second)
{
    return _mm256_unpacklo_epi16(_mm256_set1_epi16(first), _mm256_set1_epi16(second));
}

/* Sums that hold half of the last place that tv_sums_shifted keeps. */
TV_AVX2 static inline tv_sums tv_sums_rounding(int bits)
{
    return (tv_sums){_mm256_set1_epi32(1 << (bits - 1)), _mm256_set1_epi32(1 << (bits - 1))};
}

TV_AVX2 static inline tv_sums tv_sums_add(tv_sums sums, __m256i first, __m256i second, __m256i weights)
{
    return (tv_sums){_mm256_add_epi32(sums.low, _mm256_madd_epi16(_mm256_unpacklo_epi16(first, second), weights)),
                     _mm256_add_epi32(sums.high, _mm256_madd_epi16(_mm256_unpackhi_epi16(first, second), weights))};
}

/* Saturates to 16 bits. */
TV_AVX2 static inline __m256i tv_sums_shifted(tv_sums sums, int bits)
{
    return _mm256_packs_epi32(_mm256_srai_epi32(sums.low, bits), _mm256_srai_epi32(sums.high, bits));
}
#endif

#endif

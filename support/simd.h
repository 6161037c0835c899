#ifndef TVSIM_SUPPORT_SIMD_H
#define TVSIM_SUPPORT_SIMD_H

/* Marks a static function whose loops vectorize: it is also built for AVX2, and the loader picks by the processor.
 * -DTV_PORTABLE builds the plain version alone. Both give the same bits. */
#if defined(__x86_64__) && defined(__linux__) && defined(__GNUC__) && !defined(__clang__) && !defined(TV_PORTABLE)
#define TV_SIMD __attribute__((target_clones("avx2", "default")))
#else
#define TV_SIMD
#endif

#endif

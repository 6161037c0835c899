#include "vectors/generator/noise.h"

#include "support/simd.h"

/* The finalizers of SplitMix64 and MurmurHash3, both in the public domain. */
static uint64_t mix64(uint64_t x)
{
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
    x = (x ^ x >> 27) * 0x94d049bb133111ebU;
    return x ^ x >> 31;
}

static inline uint32_t mix32(uint32_t x)
{
    x = (x ^ x >> 16) * 0x85ebca6bU;
    x = (x ^ x >> 13) * 0xc2b2ae35U;
    return x ^ x >> 16;
}

/* The sum of eight random bytes is near enough Gaussian: mean 1020, variance 8 (256^2 - 1) / 12. */
#define SUM_MEAN 1020
#define SUM_RMS 209.0215

TV_SIMD static void add_run(uint32_t counter, uint32_t key, float scale, int count, float *out)
{
    const uint32_t even_bytes = 0x00ff00ff;
    for (int i = 0; i < count; i++) {
        const uint32_t a = mix32(counter + (uint32_t)i), b = mix32(a ^ key);
        const uint32_t pairs = (a & even_bytes) + (a >> 8 & even_bytes) + (b & even_bytes) + (b >> 8 & even_bytes);
        out[i] += scale * (float)((int32_t)((pairs & 0xffff) + (pairs >> 16)) - SUM_MEAN);
    }
}

void tv_noise_add(uint64_t seed, double rms, int64_t first, int count, float *out)
{
    enum { RUN_BITS = 20 }; /* each run of samples has keys of its own, so the noise never repeats */
    for (int done = 0; done < count;) {
        const uint64_t at = (uint64_t)(first + done), key = mix64(mix64(seed + 1) + (at >> RUN_BITS));
        const int into = (int)(at % (1 << RUN_BITS)), left = (1 << RUN_BITS) - into;
        const int run = count - done < left ? count - done : left;
        add_run((uint32_t)key + (uint32_t)into, (uint32_t)(key >> 32), (float)(rms / SUM_RMS), run, out + done);
        done += run;
    }
}

#include "model/common/low_pass.h"

#include "model/common/block.h"
#include "support/simd.h"

enum { CHANNELS = TV_LOW_PASS_CHANNELS, SAMPLE_BITS = 13, GUARD_BITS = 4, FRACTION_BITS = 12 };

#define ONE (UINT64_C(1) << 28)

/* One step of Horner's rule for the sine and cosine series. */
static uint64_t term(uint64_t square, uint64_t divisor, uint64_t rest)
{
    return ONE - (square * rest >> 28) / divisor;
}

void tv_low_pass_tune(tv_low_pass_tuning *tuning, int channel, int32_t cutoff_khz, int32_t sample_khz)
{
    static const uint64_t pi = 843314857, dampings[2] = {496004047, 205451603}; /* 1/Q for Q = 0.541 and 1.307 */
    const uint64_t angle = pi * (uint64_t)cutoff_khz / (uint64_t)sample_khz, square = angle * angle >> 28;
    const uint64_t sine = angle * term(square, 6, term(square, 20, term(square, 42, term(square, 72, ONE)))) >> 28;
    const uint64_t cosine = term(square, 2, term(square, 12, term(square, 30, term(square, 56, ONE))));
    for (int section = 0; section < 2; section++) {
        const uint64_t alpha = (sine * cosine >> 28) * dampings[section] >> 28;
        const int i = section * CHANNELS + channel;
        tuning->gain[i] = (int32_t)(((sine * sine >> (25 - FRACTION_BITS)) / (ONE + alpha) + 1) >> 1);
        tuning->a2[i] = (int32_t)((((ONE - alpha) << (FRACTION_BITS + 1)) / (ONE + alpha) + 1) >> 1);
        tuning->a1[i] = (1 << FRACTION_BITS) + tuning->a2[i] - tuning->gain[i]; /* a DC gain of exactly 1 */
    }
}

/* Compilers do not find the step from first sections to second ones by themselves, so it is spelt out in the vector
 * types of GCC and Clang, which build for any processor. */
typedef int32_t biquads __attribute__((vector_size(TV_BIQUADS * sizeof(int32_t)), aligned(4), may_alias));
typedef int32_t channels __attribute__((vector_size(CHANNELS * sizeof(int32_t)), aligned(4), may_alias));

enum { CHUNK = 256 }; /* clocks; short enough for the first-level cache */
typedef int32_t tiles[CHANNELS][CHUNK + 2 * CHANNELS];

/* y = gain (x + 2 x' + x'') / 4 + a1 y' - a2 y'', with the fraction that a result drops added to a later one.
 * Replaces each clock's input samples by the second sections' results of two clocks before. */
TV_SIMD static void recurse(tv_low_pass *f, const tv_low_pass_tuning *tuning, tiles samples, int count)
{
    const biquads gain = *(const biquads *)tuning->gain, a1 = *(const biquads *)tuning->a1,
                  a2 = *(const biquads *)tuning->a2;
    biquads before = *(biquads *)f->before, pair = *(biquads *)f->pair, pair_before = *(biquads *)f->pair_before;
    biquads mean = *(biquads *)f->mean, driven = *(biquads *)f->driven, damped = *(biquads *)f->damped;
    biquads dropped = *(biquads *)f->dropped, y = *(biquads *)f->y;
    channels late = *(channels *)f->late;
    for (int at = 0; at < count; at++) {
        int32_t *row = &samples[at & 3][at & ~3];
        const biquads x = __builtin_shufflevector(*(biquads *)row, y, 0, 1, 2, 3, 8, 9, 10, 11);
        *(channels *)row = late;
        late = __builtin_shufflevector(y, y, 4, 5, 6, 7);
        const biquads sum = damped + a1 * y;
        damped = driven - a2 * y;
        driven = gain * mean + dropped;
        mean = (pair + pair_before) >> 2;
        pair_before = pair;
        pair = x + before;
        before = x;
        dropped = sum & ((1 << FRACTION_BITS) - 1);
        biquads limited = sum >> FRACTION_BITS;
#pragma GCC unroll 1
        for (int i = 0; i < TV_BIQUADS; i++)
            limited[i] = tv_saturate(limited[i], SAMPLE_BITS + GUARD_BITS);
        y = limited;
    }
    *(biquads *)f->before = before, *(biquads *)f->pair = pair, *(biquads *)f->pair_before = pair_before;
    *(biquads *)f->mean = mean, *(biquads *)f->driven = driven, *(biquads *)f->damped = damped;
    *(biquads *)f->dropped = dropped, *(biquads *)f->y = y, *(channels *)f->late = late;
}

/* Turns four clocks of a channel into a clock of four channels, and back, two tiles at a time. */
TV_SIMD static void transpose(tiles samples, int count)
{
    for (int at = 0; at < count; at += 2 * CHANNELS) {
        biquads *a = (biquads *)&samples[0][at], *b = (biquads *)&samples[1][at];
        biquads *c = (biquads *)&samples[2][at], *d = (biquads *)&samples[3][at];
        const biquads early_ab = __builtin_shufflevector(*a, *b, 0, 8, 1, 9, 4, 12, 5, 13);
        const biquads early_cd = __builtin_shufflevector(*c, *d, 0, 8, 1, 9, 4, 12, 5, 13);
        const biquads late_ab = __builtin_shufflevector(*a, *b, 2, 10, 3, 11, 6, 14, 7, 15);
        const biquads late_cd = __builtin_shufflevector(*c, *d, 2, 10, 3, 11, 6, 14, 7, 15);
        *a = __builtin_shufflevector(early_ab, early_cd, 0, 1, 8, 9, 4, 5, 12, 13);
        *b = __builtin_shufflevector(early_ab, early_cd, 2, 3, 10, 11, 6, 7, 14, 15);
        *c = __builtin_shufflevector(late_ab, late_cd, 0, 1, 8, 9, 4, 5, 12, 13);
        *d = __builtin_shufflevector(late_ab, late_cd, 2, 3, 10, 11, 6, 7, 14, 15);
    }
}

TV_SIMD static void widen(int32_t *restrict wide, const tv_sample *restrict in, int count)
{
    for (int at = 0; at < count; at++)
        wide[at] = in[at] * (1 << GUARD_BITS);
}

static inline tv_sample rounded(int32_t y)
{
    return (tv_sample)tv_min((y + (1 << (GUARD_BITS - 1))) >> GUARD_BITS, (1 << (SAMPLE_BITS - 1)) - 1);
}

TV_SIMD static void narrow(tv_sample *restrict out, const int32_t *restrict wide, int count)
{
    for (int at = 0; at < count; at++)
        out[at] = rounded(wide[at]);
}

void tv_low_pass_run(tv_low_pass *filters, const tv_low_pass_tuning *tuning,
                     const tv_sample *const in[TV_LOW_PASS_CHANNELS], tv_sample *const out[TV_LOW_PASS_CHANNELS],
                     int count)
{
    _Alignas(32) tiles samples = {{0}};
    for (int from = 0; from < count; from += CHUNK) {
        const int clocks = tv_min(count - from, CHUNK);
        for (int channel = 0; channel < CHANNELS; channel++)
            if (in[channel]) widen(samples[channel], in[channel] + from, clocks);
        transpose(samples, clocks);
        recurse(filters, tuning, samples, clocks);
        transpose(samples, clocks);
        for (int channel = 0; channel < CHANNELS; channel++)
            if (out[channel]) narrow(out[channel] + from, samples[channel], clocks);
    }
}

#include "model/common/tv_low_pass.h"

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
        const int i = (1 - section) * CHANNELS + channel;
        tuning->gain[i] = (int32_t)(((sine * sine >> (25 - FRACTION_BITS)) / (ONE + alpha) + 1) >> 1);
        tuning->a2[i] = (int32_t)((((ONE - alpha) << (FRACTION_BITS + 1)) / (ONE + alpha) + 1) >> 1);
        tuning->a1[i] = (1 << FRACTION_BITS) + tuning->a2[i] - tuning->gain[i]; /* a DC gain of exactly 1 */
    }
}

/* Compilers do not find the step from first sections to second ones by themselves, so it is spelt out in the vector
 * types of GCC and Clang, which build for any processor. */
typedef int32_t biquads __attribute__((vector_size(TV_BIQUADS * sizeof(int32_t)), aligned(2), may_alias));
typedef uint32_t wrapping __attribute__((vector_size(TV_BIQUADS * sizeof(int32_t)), aligned(2), may_alias));
typedef int32_t channels __attribute__((vector_size(CHANNELS * sizeof(int32_t)), aligned(4), may_alias));

enum { CHUNK = 256 }; /* clocks; short enough for the first-level cache */
enum { STATE_BITS = SAMPLE_BITS + GUARD_BITS, ROUNDING = 1 << (GUARD_BITS - 1) };
enum { TILE = TV_LOW_PASS_TILE, HALF = TILE / 2 };

/* TILE clocks of every channel. Clocks i and HALF + i lie side by side, as a vector's halves are cheap to keep apart.
 */
typedef int32_t tile[HALF][2][CHANNELS];

/* A share of the lanes at each step of HALF clocks, so that all get their next cache line in time. */
__attribute__((always_inline)) static inline void fetch(const tv_low_pass_errand *errand, int step)
{
    enum { STEPS = 64 / sizeof(tv_sample) / HALF };
    const unsigned at = (unsigned)(errand->from + step * HALF) % TV_BLOCK_CLOCKS;
    for (int i = step % STEPS; i < errand->count; i += STEPS)
        __builtin_prefetch(&errand->lanes[i]->at[at]);
}

/* y = gain (x + 2 x' + x'') / 4 + a1 y' - a2 y'', with the fraction that a result drops added to a later one.
 * Gives what the output registers take on each clock.
 * The limiter is on the path from one y to the next and seldom acts, so a first try leaves it out. That try fails, with
 * the state untouched, if a y went past the limits. */
__attribute__((always_inline)) static inline bool recurse(tv_low_pass *f, const tv_low_pass_tuning *tuning, tile *in,
                                                          tile *out, int count, const tv_low_pass_errand *errand,
                                                          bool limits)
{
    const wrapping gain = *(const wrapping *)tuning->gain, a1 = *(const wrapping *)tuning->a1,
                   a2 = *(const wrapping *)tuning->a2;
    biquads before = *(biquads *)f->before, pair = *(biquads *)f->pair, pair_before = *(biquads *)f->pair_before;
    biquads mean = *(biquads *)f->mean, y = *(biquads *)f->y, bits_used = {0};
    wrapping driven = *(wrapping *)f->driven, damped = *(wrapping *)f->damped, dropped = *(wrapping *)f->dropped;
    for (int half = 0; half * HALF < count; half++) {
        fetch(errand, half);
        for (int at = 0; at < HALF && half * HALF + at < count; at++) {
            const wrapping sum = damped + a1 * (wrapping)y;
            const biquads taken = *(biquads *)in[half >> 1][at][half & 1];
            const biquads x = __builtin_shufflevector(y, taken, 4, 5, 6, 7, 8, 9, 10, 11);
            *(channels *)out[half >> 1][at][half & 1] = __builtin_shufflevector(y, y, 0, 1, 2, 3);
            damped = driven - a2 * (wrapping)y;
            driven = gain * (wrapping)mean + dropped;
            mean = (pair + pair_before) >> 2;
            pair_before = pair;
            pair = x + before;
            before = x;
            dropped = sum & ((1 << FRACTION_BITS) - 1);
            y = (biquads)sum >> FRACTION_BITS;
            if (limits) {
                biquads limited = y;
#pragma GCC unroll 1
                for (int i = 0; i < TV_BIQUADS; i++)
                    limited[i] = tv_saturate(limited[i], STATE_BITS);
                y = limited;
            }
            bits_used |= y + (1 << (STATE_BITS - 1));
        }
    }
    for (int i = 0; i < TV_BIQUADS && !limits; i++)
        if (bits_used[i] >> STATE_BITS) return false;
    *(biquads *)f->before = before, *(biquads *)f->pair = pair, *(biquads *)f->pair_before = pair_before;
    *(biquads *)f->mean = mean, *(wrapping *)f->driven = driven, *(wrapping *)f->damped = damped;
    *(wrapping *)f->dropped = dropped, *(biquads *)f->y = y;
    *(channels *)f->late = *(channels *)out[(count - 1) / TILE][(count - 1) % HALF][(count - 1) / HALF % 2];
    return true;
}

TV_SIMD static void filter(tv_low_pass *filters, const tv_low_pass_tuning *tuning, tile *in, tile *out, int count,
                           const tv_low_pass_errand *errand)
{
    if (!recurse(filters, tuning, in, out, count, errand, false))
        recurse(filters, tuning, in, out, count, errand, true);
}

/* Samples change places two at a time, as the halves of a word. Which is the earlier depends on the byte order. */
enum { LOW = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__, HIGH = !LOW };

/* Turns four words of a channel into a word of four channels, and back, in both halves of the vectors. */
__attribute__((always_inline)) static inline void transpose(wrapping words[CHANNELS])
{
    const wrapping early_ab = __builtin_shufflevector(words[0], words[1], 0, 8, 1, 9, 4, 12, 5, 13);
    const wrapping early_cd = __builtin_shufflevector(words[2], words[3], 0, 8, 1, 9, 4, 12, 5, 13);
    const wrapping late_ab = __builtin_shufflevector(words[0], words[1], 2, 10, 3, 11, 6, 14, 7, 15);
    const wrapping late_cd = __builtin_shufflevector(words[2], words[3], 2, 10, 3, 11, 6, 14, 7, 15);
    words[0] = __builtin_shufflevector(early_ab, early_cd, 0, 1, 8, 9, 4, 5, 12, 13);
    words[1] = __builtin_shufflevector(early_ab, early_cd, 2, 3, 10, 11, 6, 7, 14, 15);
    words[2] = __builtin_shufflevector(late_ab, late_cd, 0, 1, 8, 9, 4, 5, 12, 13);
    words[3] = __builtin_shufflevector(late_ab, late_cd, 2, 3, 10, 11, 6, 7, 14, 15);
}

/* Adds the guard bits. */
TV_SIMD static void to_tiles(tile *restrict tiles, const tv_sample *const wires[CHANNELS], int from, int to)
{
    for (int at = from; at < to; at += TILE, tiles++) {
        wrapping words[CHANNELS];
        for (int i = 0; i < CHANNELS; i++)
            words[i] = wires[i] ? *(const wrapping *)&wires[i][at] : (wrapping){0};
        transpose(words);
        for (int i = 0; i < CHANNELS; i++) {
            *(biquads *)(*tiles)[2 * i + LOW] = (biquads)(words[i] << 16) >> (16 - GUARD_BITS);
            *(biquads *)(*tiles)[2 * i + HIGH] = (biquads)(words[i] & 0xffff0000) >> (16 - GUARD_BITS);
        }
    }
}

/* Rounds them off again, which can carry one code past the top. */
TV_SIMD static void from_tiles(tv_sample *const wires[CHANNELS], tile *restrict tiles, int from, int to)
{
    typedef tv_sample samples __attribute__((vector_size(sizeof(wrapping)), aligned(2), may_alias));
    for (int at = from; at < to; at += TILE, tiles++) {
        wrapping words[CHANNELS];
        for (int i = 0; i < CHANNELS; i++) {
            const wrapping low = *(wrapping *)(*tiles)[2 * i + LOW] + ROUNDING;
            const wrapping high = *(wrapping *)(*tiles)[2 * i + HIGH] + ROUNDING;
            words[i] = (low >> GUARD_BITS & 0xffff) | (high << (16 - GUARD_BITS) & 0xffff0000);
        }
        transpose(words);
        for (int i = 0; i < CHANNELS; i++) {
            const samples rounded = (samples)words[i];
            if (wires[i]) *(samples *)&wires[i][at] = rounded + (rounded == 1 << (SAMPLE_BITS - 1)); /* true is -1 */
        }
    }
}

void tv_low_pass_run(tv_low_pass *filters, const tv_low_pass_tuning *tuning,
                     const tv_sample *const in[TV_LOW_PASS_CHANNELS], tv_sample *const out[TV_LOW_PASS_CHANNELS],
                     int count, tv_low_pass_errand errand)
{
    _Alignas(32) tile taken[CHUNK / TILE + 1], given[CHUNK / TILE]; /* a read of the last clock runs over */
    for (int i = 0; i < CHANNELS; i++)
        if (out[i]) out[i][0] = (tv_sample)tv_saturate((filters->late[i] + ROUNDING) >> GUARD_BITS, SAMPLE_BITS);
    for (int from = 0; from < count; from += CHUNK) {
        const int to = tv_min(from + CHUNK, count);
        to_tiles(taken, in, from, to);
        filter(filters, tuning, taken, given, to - from, &errand);
        errand.from += CHUNK;
        from_tiles(out, given, from + 1, to + 1);
    }
}

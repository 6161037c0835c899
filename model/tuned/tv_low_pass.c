/* A recursive filter cannot be vectorized along time, so all eight biquads run side by side; four channels cost no more
 * than one. */
#include "model/common/tv_low_pass.h"

#include <string.h>

#include "model/common/block.h"

enum { CHANNELS = TV_LOW_PASS_CHANNELS, FRACTION_BITS = TV_LOW_PASS_FRACTION_BITS };
enum { SAMPLE_BITS = TV_LOW_PASS_SAMPLE_BITS, GUARD_BITS = TV_LOW_PASS_GUARD_BITS };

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

/* tv_low_pass_tuning, and the start of tv_low_pass, with an operation on all the biquads at once. */
typedef struct {
    biquads b0, b1, b2, a2, a4;
} weights;

typedef struct {
    biquads x, pair, mean[3], y[4], dropped[2];
} history;

__attribute__((always_inline)) static inline void tick(history *h, const weights *w, const biquads *x)
{
    const biquads driven = w->b0 * h->mean[0] + w->b1 * h->mean[1] + w->b2 * h->mean[2];
    const biquads sum = driven + w->a2 * h->y[1] - w->a4 * h->y[3] + h->dropped[1];
    const biquads pair = *x + h->x;
    biquads y = sum >> FRACTION_BITS;
#pragma GCC unroll 1
    for (int i = 0; i < TV_BIQUADS; i++)
        y[i] = tv_saturate(y[i], STATE_BITS);
    *h = (history){.x = *x,
                   .pair = pair,
                   .mean = {(pair + h->pair) >> 2, h->mean[0], h->mean[1]},
                   .y = {y, h->y[0], h->y[1], h->y[2]},
                   .dropped = {sum & ((1 << FRACTION_BITS) - 1), h->dropped[0]}};
}

/* Gives what the output registers take on each clock. */
TV_SIMD static void filter(tv_low_pass *filters, const tv_low_pass_tuning *tuning, tile *in, tile *out, int count,
                           const tv_low_pass_errand *errand)
{
    weights w;
    history h;
    memcpy(&w, tuning, sizeof w);
    memcpy(&h, filters, sizeof h);
    for (int half = 0; half * HALF < count; half++) {
        fetch(errand, half);
        for (int at = 0; at < HALF && half * HALF + at < count; at++) {
            const biquads y = h.y[TV_BIQUAD_RESULT_DELAY], taken = *(biquads *)in[half >> 1][at][half & 1];
            const biquads x = __builtin_shufflevector(y, taken, 4, 5, 6, 7, 8, 9, 10, 11);
            *(channels *)out[half >> 1][at][half & 1] = __builtin_shufflevector(y, y, 0, 1, 2, 3);
            tick(&h, &w, &x);
        }
    }
    memcpy(filters, &h, sizeof h);
    memcpy(filters->late, out[(count - 1) / TILE][(count - 1) % HALF][(count - 1) / HALF % 2], sizeof filters->late);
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

void tv_low_pass_run_tuned(tv_low_pass *filters, const tv_low_pass_tuning *tuning,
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

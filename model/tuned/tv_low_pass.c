/* A recursive filter cannot be vectorized along time, so all the biquads run side by side in one vector: the channels'
 * first sections in its low half, and their second ones in its high half. Compilers do not find that by themselves, so
 * it is spelt out in the vector types of GCC and Clang, which build for any processor.
 *
 * It takes only video that stays within half of full scale. Then the biquads' limiter never acts, and every factor fits
 * 16 bits. A batch that goes beyond runs through the plain form instead, as do the last clocks that fill no tile. */
#include "model/common/tv_low_pass.h"

#include <string.h>

enum { CHANNELS = TV_LOW_PASS_CHANNELS, GUARD_BITS = TV_LOW_PASS_GUARD_BITS, FRACTION_BITS = TV_BIQUAD_FRACTION_BITS };
enum { SLOTS = 4 /* for channels, in half a vector */, TILE = 16, HALF = TILE / 2, BATCH = 512 /* clocks */ };

typedef int32_t signed_words __attribute__((vector_size(2 * SLOTS * sizeof(int32_t)), aligned(2), may_alias));
typedef uint32_t words __attribute__((vector_size(sizeof(signed_words)), aligned(2), may_alias)); /* these wrap */
typedef uint32_t half_words __attribute__((vector_size(sizeof(words) / 2), aligned(2), may_alias));
typedef tv_sample samples __attribute__((vector_size(sizeof(words)), aligned(2), may_alias));

/* The products set the pace, and AVX2 multiplies 16-bit factors twice as fast as 32-bit ones. */
#if defined(__x86_64__) && defined(__linux__) && !defined(TV_PORTABLE)
#include <immintrin.h>
#define MULTIPLYING __attribute__((target("avx2")))
#define CAN_MULTIPLY __builtin_cpu_supports("avx2")
#define WEIGHT(coefficients) ((coefficients)&0xffff)
#define TIMES(weight, value) ((words)_mm256_madd_epi16((__m256i)(weight), (__m256i)(value)))
#else
#define MULTIPLYING
#define CAN_MULTIPLY true
#define WEIGHT(coefficients) (coefficients)
#define TIMES(weight, value) ((weight) * (value))
#endif

#define INLINE __attribute__((always_inline)) static inline
#define SHIFTED_DOWN(value, bits) ((words)((signed_words)(value) >> (bits)))

/* TILE clocks of every channel. Clocks i and HALF + i lie side by side, as a vector's halves are cheap to keep apart.
 */
typedef uint32_t tile[HALF][2][SLOTS];

/* tv_biquad and tv_biquad_tuning, with a vector for each number. */
typedef union {
    struct {
        words x[2], mean[3], y[4], dropped[2], b0, b1, b2, a2, a4;
    };
    int32_t numbers[(sizeof(tv_biquad) + sizeof(tv_biquad_tuning)) / sizeof(int32_t)][2 * SLOTS];
} biquads;

enum { HISTORY = sizeof(tv_biquad) / sizeof(int32_t) };

static void load(biquads *all, int lane, const tv_biquad *one, const tv_biquad_tuning *tuning)
{
    int32_t numbers[sizeof all->numbers / sizeof *all->numbers];
    memcpy(numbers, one, sizeof *one);
    memcpy(numbers + HISTORY, tuning, sizeof *tuning);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        all->numbers[i][lane] = numbers[i];
}

static void store(const biquads *all, int lane, tv_biquad *one)
{
    int32_t numbers[HISTORY];
    for (int i = 0; i < HISTORY; i++)
        numbers[i] = all->numbers[i][lane];
    memcpy(one, numbers, sizeof *one);
}

INLINE bool all_clear(const words *w, uint32_t mask)
{
    uint32_t any = 0;
    for (int i = 0; i < 2 * SLOTS; i++)
        any |= (*w)[i];
    return (any & mask) == 0;
}

/* Returns whether the histories and every result fit 16 bits. */
MULTIPLYING static bool filter(biquads *restrict b, tile *restrict in, tile *restrict out, int tiles)
{
    const words b0 = WEIGHT(b->b0), b1 = WEIGHT(b->b1), b2 = WEIGHT(b->b2), a2 = WEIGHT(b->a2), a4 = WEIGHT(b->a4);
    words x0 = b->x[0], pair = b->x[0] + b->x[1], m0 = b->mean[0], m1 = b->mean[1], m2 = b->mean[2];
    words y0 = b->y[0], y1 = b->y[1], y2 = b->y[2], y3 = b->y[3], d0 = b->dropped[0], d1 = b->dropped[1], seen = {0};
    for (int i = 0; i < HISTORY; i++)
        seen |= *(words *)b->numbers[i] + 0x8000;
    _Static_assert(TV_BIQUAD_OUTPUT_AGE == 2, "y2 is the output");
    for (int half = 0; half < 2 * tiles; half++) {
        uint32_t *taken = in[half >> 1][0][half & 1], *given = out[half >> 1][0][half & 1];
#pragma GCC unroll 8
        for (ptrdiff_t at = 0; at < HALF; at++) {
            const half_words video = *(half_words *)(taken + 2 * at * SLOTS),
                             between = __builtin_shufflevector(y2, y2, 0, 1, 2, 3);
            const words x = __builtin_shufflevector(video, between, 0, 1, 2, 3, 4, 5, 6, 7);
            const words results = y2;
            memcpy(given + 2 * at * SLOTS, (const char *)&results + sizeof between, sizeof between);
            const words driven = TIMES(b0, m0) + TIMES(b1, m1) + TIMES(b2, m2) - TIMES(a4, y3);
            const words sum = driven + d1 + TIMES(a2, y1), next_pair = x + x0;
            y3 = y2, y2 = y1, y1 = y0, y0 = SHIFTED_DOWN(sum, FRACTION_BITS);
            d1 = d0, d0 = sum & ((1 << FRACTION_BITS) - 1);
            m2 = m1, m1 = m0, m0 = SHIFTED_DOWN(next_pair + pair, 2);
            pair = next_pair, x0 = x;
            seen |= y0 + 0x8000;
        }
    }
    b->x[0] = x0, b->x[1] = pair - x0, b->mean[0] = m0, b->mean[1] = m1, b->mean[2] = m2;
    b->y[0] = y0, b->y[1] = y1, b->y[2] = y2, b->y[3] = y3, b->dropped[0] = d0, b->dropped[1] = d1;
    return all_clear(&seen, 0xffff0000);
}

/* Samples change places two at a time, as the halves of a word. Which is the earlier depends on the byte order. */
enum { LOW = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__, HIGH = !LOW };

/* Turns four words of a channel into a word of four channels, and back, in both halves of the vectors. */
INLINE void transpose(words w[SLOTS])
{
    const words early_ab = __builtin_shufflevector(w[0], w[1], 0, 8, 1, 9, 4, 12, 5, 13);
    const words early_cd = __builtin_shufflevector(w[2], w[3], 0, 8, 1, 9, 4, 12, 5, 13);
    const words late_ab = __builtin_shufflevector(w[0], w[1], 2, 10, 3, 11, 6, 14, 7, 15);
    const words late_cd = __builtin_shufflevector(w[2], w[3], 2, 10, 3, 11, 6, 14, 7, 15);
    w[0] = __builtin_shufflevector(early_ab, early_cd, 0, 1, 8, 9, 4, 5, 12, 13);
    w[1] = __builtin_shufflevector(early_ab, early_cd, 2, 3, 10, 11, 6, 7, 14, 15);
    w[2] = __builtin_shufflevector(late_ab, late_cd, 0, 1, 8, 9, 4, 5, 12, 13);
    w[3] = __builtin_shufflevector(late_ab, late_cd, 2, 3, 10, 11, 6, 7, 14, 15);
}

/* Adds the guard bits. Returns whether every sample then fits 16 bits. */
TV_SIMD static bool to_tiles(tile *restrict tiles, const tv_sample *const *wires, int from, int to)
{
    words seen = {0};
    for (int at = from; at < to; at += TILE, tiles++) {
        words w[SLOTS];
        for (int i = 0; i < SLOTS; i++)
            w[i] = i < CHANNELS ? *(const words *)&wires[i][at] : (words){0};
        for (int i = 0; i < CHANNELS; i++)
            seen |= (words)((samples)w[i] + (0x8000 >> GUARD_BITS));
        transpose(w);
        for (int i = 0; i < SLOTS; i++) {
            *(words *)(*tiles)[2 * i + LOW] = SHIFTED_DOWN(w[i] << 16, 16 - GUARD_BITS);
            *(words *)(*tiles)[2 * i + HIGH] = SHIFTED_DOWN(w[i] & 0xffff0000, 16 - GUARD_BITS);
        }
    }
    return all_clear(&seen, 0xf000f000);
}

/* Rounds them off again. */
TV_SIMD static void from_tiles(tv_sample *const *wires, tile *restrict tiles, int from, int to)
{
    enum { ROUNDING = 1 << (GUARD_BITS - 1) };
    for (int at = from; at < to; at += TILE, tiles++) {
        words w[SLOTS];
        for (int i = 0; i < SLOTS; i++) {
            const words low = *(words *)(*tiles)[2 * i + LOW] + ROUNDING;
            const words high = *(words *)(*tiles)[2 * i + HIGH] + ROUNDING;
            w[i] = (low >> GUARD_BITS & 0xffff) | (high << (16 - GUARD_BITS) & 0xffff0000);
        }
        transpose(w);
        for (int i = 0; i < CHANNELS; i++)
            *(words *)&wires[i][at] = w[i];
    }
}

/* Whole tiles. Returns false, having changed nothing, if the video is too large. */
static bool run_batch(tv_low_pass *filters, const tv_low_pass_tuning *tunings, const tv_sample *const *in,
                      tv_sample *const *out, int from, int to)
{
    _Alignas(32) tile taken[BATCH / TILE], given[BATCH / TILE];
    _Alignas(32) biquads all = {.numbers = {{0}}};
    for (int i = 0; i < CHANNELS; i++) {
        load(&all, i, &filters[i].first, &tunings[i].first);
        load(&all, SLOTS + i, &filters[i].second, &tunings[i].second);
    }
    if (!to_tiles(taken, in, from, to) || !filter(&all, taken, given, (to - from) / TILE)) return false;
    from_tiles(out, given, from, to);
    for (int i = 0; i < CHANNELS; i++) {
        store(&all, i, &filters[i].first);
        store(&all, SLOTS + i, &filters[i].second);
    }
    return true;
}

void tv_low_pass_run_tuned(tv_low_pass *filters, const tv_low_pass_tuning *tunings, const tv_sample *const *in,
                           tv_sample *const *out, int count)
{
    int from = 0;
    while (CAN_MULTIPLY && count - from >= TILE) {
        const int to = from + tv_min((count - from) / TILE * TILE, BATCH);
        if (!run_batch(filters, tunings, in, out, from, to)) break;
        from = to;
    }
    _Static_assert(CHANNELS == 3, "three wires each");
    tv_low_pass_run(filters, tunings, (const tv_sample *[]){in[0] + from, in[1] + from, in[2] + from},
                    (tv_sample *[]){out[0] + from, out[1] + from, out[2] + from}, count - from);
}

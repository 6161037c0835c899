/* A recursive filter cannot be vectorized along time, so all the biquads run side by side in one vector: the channels'
 * first sections in its low half, and their second ones in its high half. No result depends on the one just before, so
 * each half holds two clocks.
 *
 * It takes only video that stays within half of full scale. Then the biquads' limiter never acts, and every number fits
 * 16 bits. A batch that goes beyond runs through the plain form instead, as do the last clocks that fill no stride. */
#include "model/common/tv_low_pass.h"

#include <string.h>

#include "model/tuned/weighted_sums.h"

#ifdef TV_AVX2
enum { CHANNELS = TV_LOW_PASS_CHANNELS, GUARD_BITS = TV_LOW_PASS_GUARD_BITS, FRACTION_BITS = TV_BIQUAD_FRACTION_BITS };
enum { SLOTS = 4 /* for channels */, SECTIONS = 2, BATCH = 1024 /* clocks */ };
enum { AGE = TV_BIQUAD_OUTPUT_AGE + 1 }; /* clocks from a result until it is the output */
/* The second sections run so many clocks behind the first, so that they never wait for them. */
enum { LAG = 16, OVERTAKEN = AGE + 1 };

/* One clock of every channel. */
typedef tv_sample frame[SLOTS];

typedef union {
    __m256i vector;
    frame clocks[SECTIONS][2];             /* the earlier first */
    tv_sample weights[SECTIONS][SLOTS][2]; /* of two numbers */
} lanes;

/* The histories of tv_biquad, the newest two clocks first; and the largest size of a result so far. */
typedef union {
    struct {
        lanes x[1], mean[2], y[2], dropped[1], peak;
    };
    lanes all[7];
} histories;

typedef struct {
    lanes b0_b2, b1_first, b1_second, feedback;
} weights;

static tv_sample *place(lanes *history, int section, int channel, int age)
{
    return &history[age / 2].clocks[section][1 - age % 2][channel];
}

/* Returns whether the numbers fit. */
static inline bool exchange(lanes *history, int section, int channel, int32_t *numbers, int count, bool loading)
{
    bool fit = true;
    for (int age = 0; age < count; age++) {
        tv_sample *number = place(history, section, channel, age);
        if (loading)
            *number = (tv_sample)numbers[age];
        else
            numbers[age] = *number;
        fit &= *number == numbers[age];
    }
    return fit;
}

__attribute__((always_inline)) static inline bool exchange_all(histories *h, tv_low_pass *filters, bool loading)
{
    bool fit = true;
    for (int c = 0; c < CHANNELS; c++) {
        for (int s = 0; s < SECTIONS; s++) {
            tv_biquad *one = s ? &filters[c].second : &filters[c].first;
            fit &= exchange(h->x, s, c, one->x, 2, loading);
            fit &= exchange(h->mean, s, c, one->mean, 3, loading);
            fit &= exchange(h->y, s, c, one->y, 4, loading);
            fit &= exchange(h->dropped, s, c, one->dropped, 2, loading);
        }
    }
    return fit;
}

static void set_pair(tv_sample pair[2], int32_t first, int32_t second)
{
    pair[0] = (tv_sample)first;
    pair[1] = (tv_sample)second;
}

static void load_weights(weights *w, const tv_low_pass_tuning *tunings)
{
    memset(w, 0, sizeof *w);
    for (int c = 0; c < CHANNELS; c++) {
        for (int s = 0; s < SECTIONS; s++) {
            const tv_biquad_tuning *t = s ? &tunings[c].second : &tunings[c].first;
            set_pair(w->b0_b2.weights[s][c], t->b0, t->b2);
            set_pair(w->b1_first.weights[s][c], t->b1, 0);
            set_pair(w->b1_second.weights[s][c], 0, t->b1);
            set_pair(w->feedback.weights[s][c], t->a2, -t->a4);
        }
    }
}

TV_AVX2 static inline __m256i weighed(__m256i sum, __m256i pairs, const lanes *by)
{
    return _mm256_add_epi32(sum, _mm256_madd_epi16(pairs, by->vector));
}

/* Works in place: the first sections put their results over the video, and the second ones theirs OVERTAKEN clocks
 * earlier, where the first's are no longer needed. AVX2's mean is of unsigned numbers and rounds up, which on
 * mirrored numbers is a signed mean that rounds down. */
TV_AVX2 static void filter(histories *restrict h, const weights *restrict w, frame *frames, int from, int to)
{
    const __m256i mirror = _mm256_set1_epi16(INT16_MAX), fraction = _mm256_set1_epi32((1 << FRACTION_BITS) - 1);
    const __m256i zero = _mm256_setzero_si256();
    __m256i x = _mm256_xor_si256(h->x->vector, mirror), mean = h->mean[0].vector, y = h->y[0].vector;
    __m256i odd_means = _mm256_unpackhi_epi16(mean, h->mean[1].vector), older_y = h->y[1].vector, peak = h->peak.vector;
    __m256i even_dropped = _mm256_unpacklo_epi16(h->dropped->vector, zero);
    __m256i odd_dropped = _mm256_unpackhi_epi16(h->dropped->vector, zero);
#pragma GCC unroll 4
    for (ptrdiff_t at = from; at < to; at += 2) {
        const __m256i taken = _mm256_loadu2_m128i((__m128i_u *)frames[at - LAG - AGE], (__m128i_u *)frames[at]);
        const __m256i new_x = _mm256_xor_si256(taken, mirror), middle_x = _mm256_alignr_epi8(new_x, x, sizeof(frame));
        const __m256i new_mean = _mm256_xor_si256(_mm256_avg_epu16(_mm256_avg_epu16(new_x, x), middle_x), mirror);
        const __m256i even_means = _mm256_unpacklo_epi16(new_mean, mean); /* each beside that of two clocks before */

        __m256i even = weighed(weighed(even_dropped, odd_means, &w->b0_b2), even_means, &w->b1_second);
        __m256i odd = weighed(weighed(odd_dropped, odd_means, &w->b1_first), even_means, &w->b0_b2);
        even = weighed(even, _mm256_unpacklo_epi16(y, older_y), &w->feedback);
        odd = weighed(odd, _mm256_unpackhi_epi16(y, older_y), &w->feedback);

        older_y = y, y = tv_sums_shifted((tv_sums){even, odd}, FRACTION_BITS);
        even_dropped = _mm256_and_si256(even, fraction), odd_dropped = _mm256_and_si256(odd, fraction);
        odd_means = _mm256_unpackhi_epi16(new_mean, mean), mean = new_mean, x = new_x;
        peak = _mm256_max_epu16(peak, _mm256_abs_epi16(y));
        _mm256_storeu2_m128i((__m128i_u *)frames[at - LAG - OVERTAKEN], (__m128i_u *)frames[at], y);
    }
    const __m256i older_means = _mm256_srai_epi32(odd_means, 16);
    h->x->vector = _mm256_xor_si256(x, mirror), h->mean[0].vector = mean;
    h->mean[1].vector = _mm256_packs_epi32(zero, older_means), h->y[0].vector = y, h->y[1].vector = older_y;
    h->dropped->vector = _mm256_packs_epi32(even_dropped, odd_dropped), h->peak.vector = peak;
}

/* As filter, for one of the sections alone. */
TV_AVX2 static void filter_section(histories *h, const weights *w, frame *frames, int from, int section)
{
    histories both = *h;
    filter(&both, w, frames, from, from + LAG);
    for (size_t i = 0; i < sizeof h->all / sizeof *h->all; i++)
        memcpy(h->all[i].clocks[section], both.all[i].clocks[section], sizeof(frame[2]));
}

/* Adds the guard bits. Returns whether every sample then fits 16 bits. */
TV_AVX2 static bool to_frames(frame *frames, const tv_sample *const *wires, int from, int count)
{
    const __m256i order = _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7), zero = _mm256_setzero_si256();
    __m256i seen = zero;
    const tv_sample *const taken[CHANNELS] = {wires[0] + from, wires[1] + from, wires[2] + from};
    for (ptrdiff_t at = 0; at < count; at += TV_STRIDE) {
        __m256i of[CHANNELS];
        for (int c = 0; c < CHANNELS; c++) {
            of[c] = _mm256_permutevar8x32_epi32(tv_load(taken[c] + at), order);
            seen = _mm256_or_si256(seen, _mm256_add_epi16(of[c], _mm256_set1_epi16(0x8000 >> GUARD_BITS)));
            of[c] = _mm256_slli_epi16(of[c], GUARD_BITS);
        }
        const __m256i early = _mm256_unpacklo_epi16(of[0], of[1]), early_last = _mm256_unpacklo_epi16(of[2], zero);
        const __m256i late = _mm256_unpackhi_epi16(of[0], of[1]), late_last = _mm256_unpackhi_epi16(of[2], zero);
        tv_store(frames[at], _mm256_unpacklo_epi32(early, early_last));
        tv_store(frames[at + 4], _mm256_unpackhi_epi32(early, early_last));
        tv_store(frames[at + 8], _mm256_unpacklo_epi32(late, late_last));
        tv_store(frames[at + 12], _mm256_unpackhi_epi32(late, late_last));
    }
    return _mm256_testz_si256(seen, _mm256_set1_epi16(-(0x10000 >> GUARD_BITS)));
}

/* Rounds them off again. */
TV_AVX2 static void from_frames(tv_sample *const *wires, frame *frames, int from, int count)
{
    const __m256i by_channel =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15));
    const __m256i order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7), scale = _mm256_set1_epi16(0x8000 >> GUARD_BITS);
    tv_sample *const given[CHANNELS] = {wires[0] + from, wires[1] + from, wires[2] + from};
    for (ptrdiff_t at = 0; at < count; at += TV_STRIDE) {
        __m256i four[4];
        for (int i = 0; i < 4; i++)
            four[i] = _mm256_shuffle_epi8(tv_load(frames[at + 4 * i]), by_channel);
        const __m256i early = _mm256_unpacklo_epi32(four[0], four[1]), late = _mm256_unpacklo_epi32(four[2], four[3]);
        const __m256i of[CHANNELS] = {
            _mm256_unpacklo_epi64(early, late), _mm256_unpackhi_epi64(early, late),
            _mm256_unpacklo_epi64(_mm256_unpackhi_epi32(four[0], four[1]), _mm256_unpackhi_epi32(four[2], four[3]))};
        for (int c = 0; c < CHANNELS; c++)
            tv_store(given[c] + at, _mm256_mulhrs_epi16(_mm256_permutevar8x32_epi32(of[c], order), scale));
    }
}

/* Whole strides, and at least LAG clocks. Returns false, having changed nothing, if the video is too large. */
TV_AVX2 static bool run_batch(tv_low_pass *filters, const weights *w, const tv_sample *const *in, tv_sample *const *out,
                              int from, int count)
{
    _Alignas(32) frame room[LAG + OVERTAKEN + BATCH + LAG];
    frame *frames = room + LAG + OVERTAKEN, *given = frames - OVERTAKEN;
    histories h = {0};
    if (!exchange_all(&h, filters, true) || !to_frames(frames, in, from, count)) return false;
    memset(frames + count, 0, LAG * sizeof(frame));
    memset(room, 0, (LAG + OVERTAKEN) * sizeof(frame));
    for (int age = 0; age < AGE; age++)
        memcpy(frames[-1 - age], place(h.y, 0, 0, age), sizeof(frame));

    filter_section(&h, w, frames, 0, 0);
    for (int age = 0; age < AGE; age++)
        memcpy(given[-1 - age], place(h.y, 1, 0, age), sizeof(frame));
    filter(&h, w, frames, LAG, count);
    filter_section(&h, w, frames, count, 1);

    const __m256i headroom = _mm256_subs_epu16(_mm256_set1_epi16(INT16_MAX), h.peak.vector);
    if (_mm256_movemask_epi8(_mm256_cmpeq_epi16(headroom, _mm256_setzero_si256()))) return false;
    from_frames(out, given - AGE, from, count);
    exchange_all(&h, filters, false);
    return true;
}
#endif

void tv_low_pass_run_tuned(tv_low_pass *filters, const tv_low_pass_tuning *tunings, const tv_sample *const *in,
                           tv_sample *const *out, int count)
{
    int from = 0;
#ifdef TV_AVX2
    if (count >= LAG && __builtin_cpu_supports("avx2")) {
        weights w;
        load_weights(&w, tunings);
        for (int clocks; (clocks = tv_min((count - from) / TV_STRIDE * TV_STRIDE, BATCH)) >= LAG; from += clocks)
            if (!run_batch(filters, &w, in, out, from, clocks)) break;
    }
#endif
    _Static_assert(TV_LOW_PASS_CHANNELS == 3, "three wires each");
    tv_low_pass_run(filters, tunings, (const tv_sample *[]){in[0] + from, in[1] + from, in[2] + from},
                    (tv_sample *[]){out[0] + from, out[1] + from, out[2] + from}, count - from);
}

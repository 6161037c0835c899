#include "model/ta1383/ta1383_interpolator.h"

#include "model/tuned/weighted_sums.h"

#ifdef TV_AVX2
/* Each of four samples, four times. */
TV_AVX2 static inline __m256i held(tv_wire x)
{
    const __m256i bytes =
        _mm256_setr_epi64x(0x0100010001000100, 0x0302030203020302, 0x0504050405040504, 0x0706070607060706);
    int64_t four;
    memcpy(&four, x, sizeof four);
    return _mm256_shuffle_epi8(_mm256_set1_epi64x(four), bytes);
}

/* Four whole lines at once, and the plain form at either end. Four times the rise of a line must fit 16 bits. */
TV_AVX2 static void draw_lines(tv_wire x, int start, tv_sample *out, int count)
{
    const __m256i steps = _mm256_set1_epi64x(0x0004000300020001);
    int at = tv_min((1 - start) & (TV_CLOCKS_PER_TICK - 1), count);
    tv_ta1383_interpolate(x, start, out, at);
    for (tv_wire to = x + (start + at - 1) / TV_CLOCKS_PER_TICK; at + TV_STRIDE <= count; at += TV_STRIDE, to += 4) {
        const __m256i from = held(to - 1), rise = _mm256_sub_epi16(held(to), from);
        tv_store(out + at, _mm256_add_epi16(from, _mm256_srai_epi16(_mm256_mullo_epi16(rise, steps), 2)));
    }
    tv_ta1383_interpolate(x, start + at, out + at, count - at);
}
#endif

void tv_ta1383_interpolate_tuned(tv_wire x, int start, tv_sample *out, int count)
{
#ifdef TV_AVX2
    if (__builtin_cpu_supports("avx2")) {
        draw_lines(x, start, out, count);
        return;
    }
#endif
    tv_ta1383_interpolate(x, start, out, count);
}

/* A run of equal samples at once. */
void tv_ta1383_hold_ticks_tuned(const tv_lane *x, const ta1383_span *span, tv_lane *pin)
{
    for (int tick = 0, at = span->from, end; at < span->to; at = end) {
        const tv_sample value = x->at[tick];
        tick = tv_lane_run_end(x, tick, span->ticks.count + 1);
        end = tv_min(tv_tick_clock(span->ticks, tick - 1), span->to);
        if (end > at) tv_lane_fill(pin, at, end, value);
    }
}

#include "model/common/tv_tick_rate.h"

#include "model/tuned/weighted_sums.h"

#ifdef TV_AVX2
/* Returns how many ticks it has done. The last stride reads three samples past its last tick, which a lane has room
 * for. */
TV_AVX2 static int pick(tv_sample *out, const tv_sample *first, int ticks, int dropped_bits)
{
    const __m256i on_tick = _mm256_set1_epi64x(UINT16_MAX), order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    int done = 0;
    for (; done + TV_STRIDE <= ticks; done += TV_STRIDE) {
        __m256i four[TV_CLOCKS_PER_TICK];
        for (int i = 0; i < TV_CLOCKS_PER_TICK; i++, first += TV_STRIDE)
            four[i] = _mm256_and_si256(tv_load(first), on_tick);
        const __m256i all =
            _mm256_packus_epi32(_mm256_packus_epi32(four[0], four[1]), _mm256_packus_epi32(four[2], four[3]));
        tv_store(out + done, _mm256_srai_epi16(_mm256_permutevar8x32_epi32(all, order), dropped_bits));
    }
    return done;
}
#endif

void tv_samples_at_ticks_tuned(tv_sample *out, const tv_lane *lane, tv_ticks ticks, int dropped_bits)
{
    int done = 0;
#ifdef TV_AVX2
    if (ticks.count && __builtin_cpu_supports("avx2"))
        done = pick(out, lane->at + ticks.first, ticks.count, dropped_bits);
#endif
    tv_samples_at_ticks(out + done, lane, (tv_ticks){tv_tick_clock(ticks, done), ticks.count - done}, dropped_bits);
}

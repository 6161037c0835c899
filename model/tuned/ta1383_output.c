#include "model/ta1383/ta1383_output.h"

#include "model/tuned/weighted_sums.h"

#ifdef TV_AVX2
TV_AVX2 static void amplify(tv_ta1383_amplifier a, tv_wire own, tv_wire other, tv_wire blank, tv_sample *out, int from,
                            int to)
{
    enum { TOP = (1 << (VIDEO_BITS - 1)) - 1 };
    const __m256i gains = tv_weight_pair(a.gain, a.other_gain), offset = _mm256_set1_epi16(a.offset);
    for (int i = from; i < to; i += TV_STRIDE) {
        const tv_sums sums = tv_sums_add(tv_sums_rounding(WEIGHT_BITS), tv_load(own + i), tv_load(other + i), gains);
        __m256i level = tv_sums_shifted(sums, WEIGHT_BITS);
        if (blank) level = _mm256_and_si256(level, _mm256_cmpeq_epi16(tv_load(blank + i), _mm256_setzero_si256()));
        level = _mm256_max_epi16(_mm256_adds_epi16(level, offset), _mm256_set1_epi16(-TOP - 1));
        tv_store(out + i, _mm256_min_epi16(level, _mm256_set1_epi16(TOP)));
    }
}
#endif

/* Only the end of a chunk, which the wire remembers, goes through the wire. The rest goes straight to the pin. */
void tv_ta1383_output_tuned(tv_pipeline *p, tv_ta1383_amplifier a, tv_wire own, tv_wire other, tv_wire blank,
                            tv_sample *pin)
{
#ifdef TV_AVX2
    enum { LAG = OUTPUT_DELAY - 1 };
    if (p->count >= TV_WIRE_PAST && __builtin_cpu_supports("avx2")) {
        const int direct = (p->count - TV_WIRE_PAST) / TV_STRIDE * TV_STRIDE;
        tv_sample *levels = tv_new_wire(p) + 1;
        amplify(a, own, other, blank, pin + LAG, 0, direct);
        amplify(a, own, other, blank, levels, direct, p->count);
        memcpy(pin, levels - LAG, LAG * sizeof *pin);
        memcpy(pin + LAG + direct, levels + direct, (size_t)(p->count - LAG - direct) * sizeof *pin);
        return;
    }
#endif
    tv_ta1383_output(p, a, own, other, blank, pin);
}

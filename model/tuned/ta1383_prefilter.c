#include "model/ta1383/ta1383_prefilter.h"

#include "model/tuned/weighted_sums.h"

#ifdef TV_AVX2
/* The two taps of one weight. Samples have 14 bits, so their sum fits. */
TV_AVX2 static inline __m256i both_taps(tv_wire centre, int k)
{
    return k ? _mm256_add_epi16(tv_load(centre - k), tv_load(centre + k)) : tv_load(centre);
}

TV_AVX2 static tv_wire convolve(tv_pipeline *p, const prefilter_weights weights, tv_wire centre)
{
    tv_sample *out = tv_new_wire(p);
    __m256i pairs[(PREFILTER_REACH + 1) / 2];
    for (int k = 0; k < PREFILTER_REACH; k += 2)
        pairs[k / 2] = tv_weight_pair(weights[k], weights[k + 1]);
    for (int i = 0, count = p->count; i < count; i += TV_STRIDE) {
        tv_sums sums = tv_sums_rounding(PREFILTER_BITS);
        for (int k = 0; k < PREFILTER_REACH; k += 2)
            sums = tv_sums_add(sums, both_taps(centre + i, k), both_taps(centre + i, k + 1), pairs[k / 2]);
        tv_store(out + i + 1, tv_sums_shifted(sums, PREFILTER_BITS));
    }
    return out;
}
#endif

/* A filter, or the bypass, that has been selected for a while holds the past of `x`. It then needs no copy of it. */
static bool can_stand_in(const tv_pipeline *p, tv_wire x, const tv_wire_past *past)
{
    enum { TAPS = 2 * PREFILTER_REACH + 1 };
    return p->count >= TV_WIRE_PAST && !memcmp(past->at + TV_WIRE_PAST - TAPS, x - TAPS, TAPS * sizeof *x);
}

/* The wire that it returns may have a past of only 18 samples. */
tv_wire tv_ta1383_prefilter_tuned(tv_pipeline *p, tv_wire_past taps[2], const prefilter_weights filters[2],
                                  int bandwidth, tv_wire x)
{
    const bool bypass = bandwidth != 1 && bandwidth != 2;
    if (bypass && can_stand_in(p, x, &p->pasts[p->wires])) {
        memcpy(tv_new_wire(p) + 1 + p->count - TV_WIRE_PAST, x + p->count - TV_WIRE_PAST, sizeof *taps);
        return tv_delayed(x, 1);
    }
#ifdef TV_AVX2
    if (!bypass && can_stand_in(p, x, &taps[bandwidth - 1]) && __builtin_cpu_supports("avx2")) {
        memcpy(&taps[bandwidth - 1], x + p->count - TV_WIRE_PAST, sizeof *taps);
        return convolve(p, filters[bandwidth - 1], tv_delayed(x, 1 + PREFILTER_REACH));
    }
#endif
    return tv_ta1383_prefilter(p, taps, filters, bandwidth, x);
}

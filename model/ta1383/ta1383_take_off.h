/* The chroma take-off filter: the high-pass output of a state-variable filter, tuned by TOF_F0 and damped by TOF_Q.
 * TOF_F0 = 0 passes the input by, and holds the filter. */
#ifndef TVSIM_TA1383_TAKE_OFF_H
#define TVSIM_TA1383_TAKE_OFF_H

#include <string.h>

#include "model/common/block.h"
#include "model/ta1383/ta1383_fields.h"
#include "support/simd.h"

TV_SIMD static void take_off_scale(const int32_t *restrict highs, int32_t gain, tv_sample *restrict out, int ticks)
{
    for (int i = 0; i < ticks; i++)
        out[i] = (tv_sample)tv_saturate((highs[i] * gain) >> 12, 16);
}

/* `in` and the wire `out` are at tick rate; there is at least one tick. */
static inline void take_off_run(tv_ta1383_take_off *filter, const int *fields, const tv_lane *in, tv_lane *out,
                                int ticks)
{
    /* 2048 sin(pi f0 / 8 fsc) for f0 of 0.56 to 1.05 fsc; 1024 / Q for Q of 0.6 to 1.2; gains in 64ths. */
    static const int32_t tunings[] = {0, 447, 511, 574, 637, 699, 760, 821};
    static const int32_t dampings[] = {1707, 1493, 1327, 1195, 1086, 996, 919, 853};
    static const int32_t tuning_gains[] = {0, 94, 89, 84, 79, 75, 71, 67};
    static const int32_t damping_gains[] = {91, 85, 80, 76, 72, 69, 66, 64};

    if (!fields[TOF_F0] && in->still && in->at[0] == filter->out) {
        tv_lane_hold(out, filter->out);
        return;
    }
    out->still = false;
    out->at[0] = filter->out;
    if (fields[TOF_F0]) {
        const int32_t tuning = tunings[fields[TOF_F0]], damping = dampings[fields[TOF_Q]];
        const int32_t gain = tuning_gains[fields[TOF_F0]] * damping_gains[fields[TOF_Q]];
        int32_t band = filter->band, low = filter->low;
        int32_t highs[TV_BLOCK_TICKS];
        for (int i = 0; i < ticks; i++) {
            /* Each tick waits for the one before, so the loop holds nothing else and `low` stays off the longest path.
             */
            const int32_t rest = in->at[i] - low, rise = (band * tuning) >> 10;
            low += rise;
            highs[i] = rest - rise - ((band * damping) >> 10);
            band += (highs[i] * tuning) >> 10;
        }
        take_off_scale(highs, gain, out->at + 1, ticks);
        filter->band = band;
        filter->low = low;
    } else {
        memcpy(out->at + 1, in->at, (size_t)ticks * sizeof *in->at);
    }
    filter->out = out->at[ticks];
}

#endif

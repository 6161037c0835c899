/* The chroma take-off filter: the high-pass output of a state-variable filter, tuned by TOF_F0 and damped by TOF_Q.
 * TOF_F0 = 0 passes the input by, and holds the filter. */
#ifndef TVSIM_TA1383_TAKE_OFF_H
#define TVSIM_TA1383_TAKE_OFF_H

#include "model/ta1383/ta1383_registers.h"

/* Returns what the output register takes. */
static inline tv_sample take_off_tick(tv_ta1383_take_off *self, int f0, int q, tv_sample chroma)
{
    /* 2048 sin(pi f0 / 8 fsc) for f0 of 0.56 to 1.05 fsc; 1024 / Q for Q of 0.6 to 1.2; gains in 64ths. */
    static const int32_t tunings[] = {0, 447, 511, 574, 637, 699, 760, 821};
    static const int32_t dampings[] = {1707, 1493, 1327, 1195, 1086, 996, 919, 853};
    static const int32_t tuning_gains[] = {0, 94, 89, 84, 79, 75, 71, 67};
    static const int32_t damping_gains[] = {91, 85, 80, 76, 72, 69, 66, 64};

    if (f0 == 0) return chroma;
    const int32_t rise = (self->band * tunings[f0]) >> 10, loss = (self->band * dampings[q]) >> 10;
    const int32_t high = chroma - self->low - rise - loss;
    self->low += rise;
    self->band += (high * tunings[f0]) >> 10;
    return (tv_sample)tv_saturate((high * (tuning_gains[f0] * damping_gains[q])) >> 12, 16);
}

/* `in` and the wire `out` are at tick rate. */
static inline void tv_ta1383_take_off_run(tv_ta1383_take_off *self, const int *fields, const tv_lane *in, tv_lane *out,
                                          int ticks)
{
    tv_ta1383_take_off filter = *self;
    for (int at = 0, f0 = fields[TOF_F0], q = fields[TOF_Q]; at < ticks; at++) {
        tv_lane_put(out, at, filter.out);
        filter.out = take_off_tick(&filter, f0, q, in->at[at]);
    }
    *self = filter;
}
TV_HAS_KERNEL(tv_ta1383_take_off_run);

#endif

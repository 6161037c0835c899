/* Each tick must wait for the one before, so the only gain is in ticks that change nothing. */
#include "model/ta1383/ta1383_take_off.h"

/* Runs a stride at a time, and passes over the rest of a flat stretch once the filter has settled on it. */
static void run(tv_ta1383_take_off *self, int f0, int q, const tv_lane *in, tv_sample *restrict out, int ticks)
{
    enum { STRIDE = 32 };
    tv_ta1383_take_off filter = *self;
    for (int at = 0; at < ticks;) {
        for (const int end = tv_min(at + STRIDE, ticks); at < end; at++) {
            out[at] = (tv_sample)filter.out;
            filter.out = take_off_tick(&filter, f0, q, in->at[at]);
        }
        tv_ta1383_take_off next = filter;
        if (at == ticks || take_off_tick(&next, f0, q, in->at[at]) != filter.out) continue;
        if (next.low != filter.low || next.band != filter.band) continue;
        const int end = tv_lane_run_end(in, at, ticks);
        tv_samples_fill_tuned(out + at, end - at, (tv_sample)filter.out);
        at = end;
    }
    *self = filter;
}

void tv_ta1383_take_off_run_tuned(tv_ta1383_take_off *self, const int *fields, const tv_lane *in, tv_lane *out,
                                  int ticks)
{
    if (!fields[TOF_F0] && in->still && in->at[0] == self->out) {
        tv_lane_hold(out, self->out); /* a still lane lets the decoder rest */
    } else if (ticks) {
        out->still = false;
        run(self, fields[TOF_F0], fields[TOF_Q], in, out->at, ticks);
    }
}

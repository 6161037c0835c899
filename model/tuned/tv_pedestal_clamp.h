#ifndef TVSIM_TUNED_PEDESTAL_CLAMP_H
#define TVSIM_TUNED_PEDESTAL_CLAMP_H

#include "model/common/tv_pedestal_clamp.h"

/* Passes the ticks from `at` that see the present level, up to `to`, and returns the first that it has not passed. Tick
 * k takes video[k * stride]. */
static inline int tv_pedestal_clamp_pass(tv_pedestal_clamp *self, int shift, const tv_sample *video, ptrdiff_t stride,
                                         const tv_lane *gate, int at, int to)
{
    if (at < to && !self->ticks && !gate->at[at]) at = tv_lane_run_end(gate, at, to);
    if (at < to && gate->at[at]) {
        const int end = tv_min(tv_lane_run_end(gate, at, to), at + (1 << shift) - self->ticks);
        int32_t error = 0;
        for (int i = at; i < end; i++)
            error += video[i * stride] - self->level;
        self->charge += error;
        self->ticks += end - at;
        at = end;
    }
    if (at == to) return to;
    tv_pedestal_clamp_tick(self, shift, gate->at[at], video[at * stride]);
    return at + 1;
}

#endif

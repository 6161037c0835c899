/* A keyed clamp: finds the level of a signal while the gate is high, for the chip to subtract. The error is summed over
 * the gate, which averages a burst away, and applied when the gate ends or after 2^shift ticks. So a gate of n ticks
 * corrects n / 2^shift of the error, and the level holds still for the rest of the line.
 *
 * A dropout can fill a gate. So a gate that would move the level by more than 8 codes is ignored, unless the two before
 * it asked for as much.
 *
 * Gate it on the back porch for a pedestal clamp, or inside sync for a tip clamp. Start from zeros: level 0. */
#ifndef TVSIM_MODEL_PEDESTAL_CLAMP_H
#define TVSIM_MODEL_PEDESTAL_CLAMP_H

#include <stdlib.h>

#include "model/common/block.h"
#include "tvsim/detail/clamp_state.h"

static inline void tv_pedestal_clamp_tick(tv_pedestal_clamp *self, int shift, bool gate, tv_sample video)
{
    enum { SMALL_STEP = 8 /* codes */, MOST_DOUBTS = 2 };
    if (gate && self->ticks < 1 << shift) {
        self->charge += video - self->level;
        self->ticks++;
    } else if (self->ticks) {
        if (abs((self->charge >> shift) - self->level) <= SMALL_STEP) {
            self->doubts = 0;
        } else if (self->doubts < MOST_DOUBTS) {
            self->doubts++;
            self->charge = self->level * (1 << shift);
        }
        self->level = self->charge >> shift;
        self->ticks = 0;
    }
}

/* The ticks [from, to). `level` is a wire. */
static inline void tv_pedestal_clamp_ticks(tv_pedestal_clamp *self, int shift, const tv_lane *video,
                                           const tv_lane *gate, tv_lane *level, int from, int to)
{
    for (int at = from; at < to; at++) {
        tv_lane_put(level, at, self->level);
        tv_pedestal_clamp_tick(self, shift, gate->at[at], video->at[at]);
    }
}
TV_HAS_KERNEL(tv_pedestal_clamp_ticks);
#define tv_pedestal_clamp_run TV_FASTEST(tv_pedestal_clamp_ticks)

#endif

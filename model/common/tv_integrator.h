/* A capacitor between two rails: it charges while the input is high and drains while it is low, and the output flips
 * when it runs into a rail. */
#ifndef TVSIM_MODEL_INTEGRATOR_H
#define TVSIM_MODEL_INTEGRATOR_H

#include "model/common/block.h"
#include "tvsim/detail/sync_state.h"

typedef struct {
    int32_t full;                      /* the charge at the upper rail; the lower one is 0 */
    int32_t up, up_when_tripped, down; /* charge a tick */
} tv_integrator_rates;

/* Trips after `ticks` more high ticks than low ones, as a V separator does. */
static inline tv_integrator_rates tv_even_rates(int32_t ticks)
{
    return (tv_integrator_rates){ticks, 1, 1, 1};
}

static inline int32_t tv_integrator_quiet(const tv_integrator *self, tv_integrator_rates rates, bool level)
{
    if (level == self->tripped) return TV_FOREVER;
    return level ? tv_max(rates.full - self->charge, 0) / rates.up : self->charge / rates.down;
}

/* Right for any number of ticks at which the output flips on the last, if at all. */
static inline void tv_integrator_skip(tv_integrator *self, tv_integrator_rates rates, bool level, int32_t ticks)
{
    self->charge += ticks * (!level ? -rates.down : self->tripped ? rates.up_when_tripped : rates.up);
    if (level ? self->charge > rates.full : self->charge < 0) *self = (tv_integrator){level ? rates.full : 0, level};
}

static inline void tv_integrator_tick(tv_integrator *self, tv_integrator_rates rates, bool level)
{
    if (level) {
        self->charge += self->tripped ? rates.up_when_tripped : rates.up;
        if (self->charge > rates.full) *self = (tv_integrator){.charge = rates.full, .tripped = true};
    } else {
        self->charge -= rates.down;
        if (self->charge < 0) *self = (tv_integrator){.charge = 0, .tripped = false};
    }
}

/* One tick a sample of [from, to). Leaves the pen to be flushed; it has no lane if nothing listens. */
static inline void tv_integrator_draw(tv_integrator *self, tv_integrator_rates rates, const tv_lane *level, tv_pen *pen,
                                      int from, int to)
{
    tv_reader reader = {level, 0};
    for (int at = from; at < to;) {
        const bool high = level->at[at];
        const int ticks = tv_min(tv_reader_steady(&reader, at, to), tv_integrator_quiet(self, rates, high) + 1);
        tv_integrator_skip(self, rates, high, ticks);
        at += ticks;
        if (pen->lane) tv_pen_set(pen, at, self->tripped);
    }
}

/* Both lanes are wires; `tripped` may be NULL if nothing listens. */
static inline void tv_integrator_loop(tv_integrator *self, tv_integrator_rates rates, const tv_lane *level,
                                      tv_lane *tripped, int from, int to)
{
    for (int at = from; at < to; at++) {
        if (tripped) tv_lane_put(tripped, at, self->tripped);
        tv_integrator_tick(self, rates, level->at[at]);
    }
}
TV_HAS_KERNEL(tv_integrator_loop);
#define tv_integrator_run TV_FASTEST(tv_integrator_loop)

#endif

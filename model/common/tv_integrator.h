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

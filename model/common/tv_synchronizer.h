/* The two flip-flops on an asynchronous input. */
#ifndef TVSIM_MODEL_SYNCHRONIZER_H
#define TVSIM_MODEL_SYNCHRONIZER_H

#include <string.h>

#include "model/common/block.h"
#include "tvsim/detail/bus_state.h"

static inline bool tv_synchronizer_settled(const tv_synchronizer *flops, tv_sample pin)
{
    return flops->first == pin && flops->second == pin;
}

static inline void tv_synchronizer_tick(tv_synchronizer *flops, tv_sample pin)
{
    *flops = (tv_synchronizer){.first = pin, .second = flops->first};
}

/* Returns the wire over [from, to): `scratch`, or the pin's own lane if that has long been still. */
static inline const tv_lane *tv_synchronizer_run(tv_synchronizer *flops, const tv_lane *pin, tv_lane *scratch, int from,
                                                 int to)
{
    if (pin->still && tv_synchronizer_settled(flops, pin->at[0])) return pin;
    scratch->still = false;
    for (int at = from; at < to && at < from + 2; at++) {
        scratch->at[at] = flops->second;
        tv_synchronizer_tick(flops, pin->at[at]);
    }
    if (to - from > 2) {
        memcpy(scratch->at + from + 2, pin->at + from, (size_t)(to - from - 2) * sizeof(tv_sample));
        *flops = (tv_synchronizer){.first = pin->at[to - 1], .second = pin->at[to - 2]};
    }
    return scratch;
}

#endif

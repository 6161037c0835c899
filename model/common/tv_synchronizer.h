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

/* Returns the wire behind the flip-flops, which is in `scratch` unless the pin's own lane can stand for it. */
static inline const tv_lane *tv_synchronizer_loop(tv_synchronizer *flops, const tv_lane *pin, tv_lane *scratch,
                                                  int from, int to)
{
    for (int at = from; at < to; at++) {
        tv_lane_put(scratch, at, flops->second);
        tv_synchronizer_tick(flops, pin->at[at]);
    }
    return scratch;
}
TV_HAS_KERNEL(tv_synchronizer_loop);
#define tv_synchronizer_run TV_FASTEST(tv_synchronizer_loop)

#endif

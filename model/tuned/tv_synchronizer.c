#include <string.h>

#include "model/tuned/sync_skips.h"

const tv_lane *tv_synchronizer_loop_tuned(tv_synchronizer *flops, const tv_lane *pin, tv_lane *scratch, int from,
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

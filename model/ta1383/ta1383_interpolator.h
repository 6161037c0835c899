/* From 8 fsc to 32 fsc: on straight lines, or in steps. */
#ifndef TVSIM_TA1383_INTERPOLATOR_H
#define TVSIM_TA1383_INTERPOLATOR_H

#include "model/common/pipeline.h"
#include "model/ta1383/ta1383_registers.h"

/* Draws `count` clocks from the wire `x`, which is at tick rate. The first lies `start` quarters of a tick after x[-1],
 * and `start` is over -4. */
static inline void tv_ta1383_interpolate(tv_wire x, int start, tv_sample *out, int count)
{
    for (int i = 0; i < count; i++) {
        const int tick = (start + i - 1) >> 2, step = start + i - TV_CLOCKS_PER_TICK * tick; /* 1 to 4 */
        out[i] = (tv_sample)((x[tick - 1] * (TV_CLOCKS_PER_TICK - step) + x[tick] * step) >> 2);
    }
}
TV_HAS_KERNEL(tv_ta1383_interpolate);

/* Draws the pin of a register that moves on ticks. `x` is its wire, with one more sample than the span has ticks. */
static inline void tv_ta1383_hold_ticks(const tv_lane *x, const ta1383_span *span, tv_lane *pin)
{
    for (int at = span->from; at < span->to; at++)
        tv_lane_put(pin, at, x->at[(at - span->ticks.first + TV_CLOCKS_PER_TICK) / TV_CLOCKS_PER_TICK]);
}
TV_HAS_KERNEL(tv_ta1383_hold_ticks);

#endif

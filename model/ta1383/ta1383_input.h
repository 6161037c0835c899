/* One video input: the keyed clamp, and the limits of the input stage about the clamped level. */
#ifndef TVSIM_TA1383_INPUT_H
#define TVSIM_TA1383_INPUT_H

#include "model/common/pipeline.h"
#include "model/common/sample_math.h"
#include "model/common/tv_pedestal_clamp.h"
#include "model/common/tv_tick_rate.h"

enum { CLAMP_SHIFT = 7 /* a gate of 128 ticks would remove all of the error */ };

typedef struct {
    const tv_lane *pin, *gate; /* the gate is at tick rate */
    tv_sample low, high;
    bool unused; /* INPUT_SW has not selected it. It keeps clamping, and its wire keeps its past */
} ta1383_input;

/* Over the chunk that starts at clock `from`, in a span with these ticks. */
static inline tv_wire tv_ta1383_input(tv_pipeline *p, tv_pedestal_clamp *clamp, ta1383_input in, tv_ticks ticks,
                                      int from)
{
    tv_sample *clamped = tv_new_wire(p);
    int tick = (from - ticks.first + TV_CLOCKS_PER_TICK - 1) / TV_CLOCKS_PER_TICK; /* the next */
    for (int i = 0; i < p->count; i++) {
        const tv_sample video = in.pin->at[from + i];
        clamped[i + 1] = tv_limit(video - clamp->level, in.low, in.high);
        if (from + i == tv_tick_clock(ticks, tick))
            tv_pedestal_clamp_tick(clamp, CLAMP_SHIFT, in.gate->at[tick++], video);
    }
    return clamped;
}
TV_HAS_KERNEL(tv_ta1383_input);

#endif

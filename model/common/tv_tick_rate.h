/* Blocks that tick at 8 fsc inside a chip clocked at 32 fsc. The RTL twin, tv_tick_rate.sv, enables every fourth clock.
 *
 * A lane at tick rate holds the span's ticks from index 0. A register that changes on tick k shows on its wire at
 * clock rate from clock tv_tick_clock(ticks, k) + 1. */
#ifndef TVSIM_MODEL_TICK_RATE_H
#define TVSIM_MODEL_TICK_RATE_H

#include "model/common/block.h"

enum { TV_CLOCKS_PER_TICK = 4, TV_BLOCK_TICKS = TV_BLOCK_CLOCKS / TV_CLOCKS_PER_TICK };

/* The ticks of a span: `count` of them, which may be none, from clock `first`. */
typedef struct {
    int first, count;
} tv_ticks;

/* Moves `divider`, which is 0 after reset, over the clocks [from, to). */
static inline tv_ticks tv_ticks_in(int32_t *divider, int from, int to)
{
    const int reached = *divider + to - from;
    const tv_ticks ticks = {from + TV_CLOCKS_PER_TICK - 1 - *divider, reached / TV_CLOCKS_PER_TICK};
    *divider = reached % TV_CLOCKS_PER_TICK;
    return ticks;
}

static inline int tv_tick_clock(tv_ticks ticks, int tick)
{
    return ticks.first + TV_CLOCKS_PER_TICK * tick;
}

/* The loop of tv_lane_at_ticks. */
void tv_samples_at_ticks(tv_sample *out, const tv_lane *lane, tv_ticks ticks, int dropped_bits);
TV_HAS_KERNEL(tv_samples_at_ticks);

/* What each tick sees of a lane, less its `dropped_bits` lowest bits. Returns `scratch`, or a still lane itself. */
const tv_lane *tv_lane_at_ticks(const tv_lane *lane, tv_ticks ticks, int dropped_bits, tv_lane *scratch);

#endif

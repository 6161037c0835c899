/* How the models are put together.
 *
 * A block's _tick is one clock edge of its RTL twin, so read what it needs of other blocks before any of them ticks.
 * A block's _run takes a span: the clocks [from, to) of a call, within which the bus registers hold still.
 * A lane between blocks is a wire: at[i] is what clock edge i sees, so it holds a register's value from before that
 * edge. A lane at an output pin holds the value from after it. */
#ifndef TVSIM_MODEL_BLOCK_H
#define TVSIM_MODEL_BLOCK_H

#include "model/common/field.h"
#include "model/common/tuning.h"

/* The sync blocks tick at 8 fsc = 315/11 MHz in every chip. Rounds to the nearest tick. */
#define TV_TICKS_IN_NS(ns) (((ns)*315 + 5500) / 11000)

static inline int32_t tv_min(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t tv_max(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static inline int32_t tv_clamp(int32_t value, int32_t low, int32_t high)
{
    return tv_min(tv_max(value, low), high);
}

/* To the range of a two's complement number of this width. */
static inline int32_t tv_saturate(int32_t value, int bits)
{
    return tv_clamp(value, -(1 << (bits - 1)), (1 << (bits - 1)) - 1);
}

static inline void tv_lane_put(tv_lane *lane, int at, int32_t value)
{
    lane->at[at] = (tv_sample)value;
    lane->still = false;
}

/* out = in ^ mask over [from, to): a copy, or an inverter. */
void tv_lane_xor(tv_lane *out, const tv_lane *in, tv_sample mask, int from, int to);

/* Says that a call is about to read these inputs. It has no effect but on speed. */
void tv_lanes_expect(const tv_lane *inputs, int count);
TV_HAS_KERNEL(tv_lanes_expect);

/* The loops of tv_lane_fill and tv_lane_run_end. */
void tv_samples_fill(tv_sample *samples, int count, tv_sample value);
int tv_samples_run_end(const tv_sample *samples, int from, int to);
TV_HAS_KERNEL(tv_samples_fill);
TV_HAS_KERNEL(tv_samples_run_end);

#endif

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

enum { TV_FOREVER = INT32_MAX / 2 };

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

/* Draws a lane that seldom changes, a run at a time. */
typedef struct {
    tv_lane *lane;
    int since;
    int32_t value;
} tv_pen;

static inline tv_pen tv_pen_at(tv_lane *lane, int from, int32_t value)
{
    return (tv_pen){lane, from, value};
}

/* Draws up to, not including, this clock. Ends every span. */
static inline void tv_pen_flush(tv_pen *pen, int at)
{
    if (at > pen->since) tv_lane_fill(pen->lane, pen->since, at, (tv_sample)pen->value);
    pen->since = at;
}

static inline void tv_pen_set(tv_pen *pen, int at, int32_t value)
{
    if (value == pen->value) return;
    tv_pen_flush(pen, at);
    pen->value = value;
}

/* Reads a lane a run at a time, in rising order of clocks. Start from {lane}. */
typedef struct {
    const tv_lane *lane;
    int run_end;
} tv_reader;

/* How many clocks from `at`, up to `to`, hold the value of clock `at`. */
static inline int tv_reader_steady(tv_reader *reader, int at, int to)
{
    if (at >= reader->run_end) reader->run_end = tv_lane_run_end(reader->lane, at, to);
    return reader->run_end - at;
}

/* Most inputs are still and cost only the wait for memory, so wait for them all at once. */
static inline void tv_lanes_prefetch(const tv_lane *lanes, int count)
{
    for (int i = 0; i < count; i++) {
        __builtin_prefetch(&lanes[i].still);
        __builtin_prefetch(lanes[i].at);
    }
}

/* out = in ^ mask over [from, to): a copy, or an inverter. */
void tv_lane_xor(tv_lane *out, const tv_lane *in, tv_sample mask, int from, int to);

/* The loops of tv_lane_fill and tv_lane_run_end. */
void tv_samples_fill(tv_sample *samples, int count, tv_sample value);
int tv_samples_run_end(const tv_sample *samples, int from, int to);
TV_HAS_KERNEL(tv_samples_fill);
TV_HAS_KERNEL(tv_samples_run_end);

#endif

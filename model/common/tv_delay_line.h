/* A shift register of `length` samples, kept oldest first. */
#ifndef TVSIM_MODEL_DELAY_LINE_H
#define TVSIM_MODEL_DELAY_LINE_H

#include <string.h>

#include "tvsim/chip.h"

/* Put what it takes in on `count` clocks at wire[length] and on; wire[0] and on is then what it gives out. */
static inline void tv_delay_line_shift(tv_sample *stages, int length, tv_sample *wire, int count)
{
    memcpy(wire, stages, (size_t)length * sizeof(tv_sample));
    memcpy(stages, wire + count, (size_t)length * sizeof(tv_sample));
}

/* `wire` needs room for length + count samples. */
static inline void tv_delay_line_feed(tv_sample *stages, int length, const tv_sample *in, tv_sample *wire, int count)
{
    memcpy(wire + length, in, (size_t)count * sizeof(tv_sample));
    tv_delay_line_shift(stages, length, wire, count);
}

/* Whether the lane is still, and has been for as long as the line remembers. */
static inline bool tv_delay_line_settled(const tv_sample *stages, int length, const tv_lane *in)
{
    bool settled = in->still;
    for (int i = 0; i < length && settled; i++)
        settled = stages[i] == in->at[0];
    return settled;
}

/* Returns the wire over [from, to): `scratch`, or `in` itself if that has settled. For up to 32 stages. */
static inline const tv_lane *tv_delay_line_run(tv_sample *stages, int length, const tv_lane *in, tv_lane *scratch,
                                               int from, int to)
{
    if (tv_delay_line_settled(stages, length, in)) return in;
    tv_sample wire[TV_BLOCK_CLOCKS + 32];
    tv_delay_line_feed(stages, length, in->at + from, wire, to - from);
    memcpy(scratch->at + from, wire, (size_t)(to - from) * sizeof(tv_sample));
    scratch->still = false;
    return scratch;
}

#endif

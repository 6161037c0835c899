/* Input for the kernels of blocks that go from edge to edge. */
#ifndef TVSIM_TESTS_TUNED_RANDOM_PULSES_H
#define TVSIM_TESTS_TUNED_RANDOM_PULSES_H

#include "model/common/block.h"

typedef struct {
    uint32_t random;
    int longest[2]; /* clocks low, and clocks high */
    bool steady;    /* every pulse and every gap is that long */
    int left;
    bool level;
} pulse_train;

static inline int random_below(uint32_t *state, int limit)
{
    *state = *state * 1664525 + 1013904223;
    return (int)((*state >> 8) % (uint32_t)limit);
}

static inline void draw_pulses(pulse_train *train, tv_lane *lane, int from, int to)
{
    for (int at = from; at < to; at++) {
        if (train->left-- == 0) {
            train->level = !train->level;
            const int longest = train->longest[train->level];
            train->left = train->steady ? longest - 1 : random_below(&train->random, longest);
        }
        tv_lane_put(lane, at, train->level);
    }
}

static inline int lane_differences(const tv_lane *a, const tv_lane *b, int from, int to)
{
    int count = 0;
    for (int at = from; at < to; at++)
        count += a->at[at] != b->at[at];
    return count;
}

#endif

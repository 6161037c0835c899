/* Input for the tests of kernels that go from event to event. */
#ifndef TVSIM_TESTS_RANDOM_RUNS_H
#define TVSIM_TESTS_RANDOM_RUNS_H

#include <string.h>

#include "model/common/block.h"
#include "support/random.h"
#include "tb/tests/harness/test.h"

/* Runs of random values from `low` to `high`, from one clock long to the whole lane, which is then still. */
static inline void draw_runs(tv_lane *lane, tv_random *random, int low, int high)
{
    const int longest = 1 << tv_random_below(random, 14);
    for (int at = 0; at < TV_BLOCK_CLOCKS;) {
        const int end = tv_min(at + 1 + tv_random_below(random, longest), TV_BLOCK_CLOCKS);
        tv_lane_fill(lane, at, end, (tv_sample)(low + tv_random_below(random, high - low + 1)));
        at = end;
    }
}

/* The end of a span of at least one clock; short spans are common. */
static inline int span_end(tv_random *random, int from)
{
    return tv_min(from + 1 + tv_random_below(random, 1 << tv_random_below(random, 13)), TV_BLOCK_CLOCKS);
}

static inline bool same_over(const tv_lane *a, const tv_lane *b, int from, int to)
{
    return memcmp(a->at + from, b->at + from, (size_t)(to - from) * sizeof *a->at) == 0;
}

#endif

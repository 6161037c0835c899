#include "model/common/tv_pedestal_clamp.h"

#include "model/common/block.h"

enum { SMALL_STEP = 8 /* codes */, MOST_DOUBTS = 2 };

static void end_gate(tv_pedestal_clamp *clamp, int shift)
{
    const int32_t step = (clamp->charge >> shift) - clamp->level;
    if (step >= -SMALL_STEP && step <= SMALL_STEP) {
        clamp->doubts = 0;
    } else if (clamp->doubts < MOST_DOUBTS) {
        clamp->doubts++;
        clamp->charge = clamp->level * (1 << shift);
    }
    clamp->level = clamp->charge >> shift;
    clamp->ticks = 0;
}

static inline void run(tv_pedestal_clamp *clamp, int shift, const tv_sample *video, ptrdiff_t stride,
                       const tv_lane *gate, tv_lane *level, int from, int to)
{
    tv_pen pen = tv_pen_at(level, from, clamp->level);
    tv_reader gate_reader = {gate, 0};
    for (int at = from; at < to;) {
        const int steady = tv_reader_steady(&gate_reader, at, to);
        const int ticks = gate->at[at] ? tv_min(steady, (1 << shift) - clamp->ticks) : 0;
        if (ticks) {
            int32_t error = 0;
            for (int i = at; i < at + ticks; i++)
                error += video[i * stride] - clamp->level;
            clamp->charge += error;
            clamp->ticks += ticks;
            at += ticks;
        } else {
            if (clamp->ticks) end_gate(clamp, shift);
            tv_pen_set(&pen, at + 1, clamp->level);
            at += gate->at[at] ? 1 : steady;
        }
    }
    tv_pen_flush(&pen, to);
}

void tv_pedestal_clamp_run(tv_pedestal_clamp *clamp, int shift, const tv_lane *video, const tv_lane *gate,
                           tv_lane *level, int from, int to)
{
    run(clamp, shift, video->at, 1, gate, level, from, to);
}

void tv_pedestal_clamp_run_ticks(tv_pedestal_clamp *clamp, int shift, const tv_lane *video, const tv_lane *gate,
                                 tv_lane *level, tv_ticks ticks)
{
    if (ticks.count) run(clamp, shift, video->at + ticks.first, TV_CLOCKS_PER_TICK, gate, level, 0, ticks.count);
}

#include "model/common/pedestal_clamp.h"

#include "model/common/block.h"

void tv_pedestal_clamp_run(tv_pedestal_clamp *clamp, int shift, const tv_lane *video, const tv_lane *gate,
                           tv_lane *level, int from, int to)
{
    tv_pen pen = tv_pen_at(level, from, clamp->level);
    tv_reader gate_reader = {gate, 0};
    for (int at = from; at < to;) {
        const int steady = tv_reader_steady(&gate_reader, at, to);
        const int ticks = gate->at[at] ? tv_min(steady, (1 << shift) - clamp->ticks) : 0;
        if (ticks) {
            int32_t error = 0;
            for (int i = at; i < at + ticks; i++)
                error += video->at[i] - clamp->level;
            clamp->charge += error;
            clamp->ticks += ticks;
            at += ticks;
        } else {
            clamp->level = clamp->charge >> shift;
            clamp->ticks = 0;
            tv_pen_set(&pen, at + 1, clamp->level);
            at += gate->at[at] ? 1 : steady;
        }
    }
    tv_pen_flush(&pen, to);
}

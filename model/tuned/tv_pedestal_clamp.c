/* The level holds from the end of one gate to the end of the next. */
#include "model/tuned/tv_pedestal_clamp.h"

void tv_pedestal_clamp_ticks_tuned(tv_pedestal_clamp *self, int shift, const tv_lane *video, const tv_lane *gate,
                                   tv_lane *level, int from, int to)
{
    for (int at = from, end; at < to; at = end) {
        const tv_sample held = (tv_sample)self->level;
        end = tv_pedestal_clamp_pass(self, shift, video->at, 1, gate, at, to);
        tv_lane_fill(level, at, end, held);
    }
}

/* Where in its tick the latest edge of the sync source fell. A tick lasts 35 ns, which is nearly three pixels of 1080i
 * or 720p, so the line loop and HD take this into account. */
#ifndef TVSIM_TA1383_SYNC_VERNIER_H
#define TVSIM_TA1383_SYNC_VERNIER_H

#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_vernier vernier;

/* `source` is at clock rate. `clocks` runs from 0, for an edge just after a tick, to 3 for one on the next tick. */
static inline void vernier_run(vernier *self, const ta1383_span *span, const tv_lane *source, sync_wire *clocks)
{
    tv_pen pen = wire_pen(clocks, self->clocks);
    for (int at = span->from; at < span->to; at = tv_lane_run_end(source, at, span->to)) {
        if (source->at[at] == self->level) continue;
        self->level = source->at[at];
        self->clocks = (at - span->ticks.first + TV_CLOCKS_PER_TICK - 1) % TV_CLOCKS_PER_TICK;
        tv_pen_set(&pen, ticks_before(span->ticks, at + 1), self->clocks);
    }
    wire_finish(clocks, &pen, span->ticks.count);
}

#endif

/* The TA1383's self-diagnosis: which of several wires carry pulses. Gaps are timed in units of 36 us in every mode. */
#ifndef TVSIM_TA1383_SYNC_PRESENCE_H
#define TVSIM_TA1383_SYNC_PRESENCE_H

#include "model/common/tv_activity_detector.h"
#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_presence presence;

enum { HD_WIRE = SYNC_PINS, WATCHED_WIRES, GAP_UNIT_TICKS = 1024 };
_Static_assert((int)GAP_UNIT_TICKS > (int)TV_BLOCK_TICKS, "a span ends at most one unit");

static inline bool wire_present(const presence *self, int wire)
{
    return tv_activity_present(&self->detectors[wire]);
}

static inline void presence_run(presence *self, const sync_wire *pins, const tv_lane *hd, int ticks)
{
    const int unit_at = GAP_UNIT_TICKS - 1 - self->ticks;
    for (int wire = 0; wire < WATCHED_WIRES; wire++) {
        const tv_lane *lane = wire == HD_WIRE ? hd : pins[wire].lane;
        for (int at = 0, end; at < ticks; at = end) {
            end = tv_lane_run_end(lane, at, ticks);
            const bool pulse = lane->at[at] && !self->levels[wire];
            if (pulse) tv_activity_detector_tick(&self->detectors[wire], true, false);
            if (unit_at >= at + pulse && unit_at < end) tv_activity_detector_tick(&self->detectors[wire], false, true);
            self->levels[wire] = lane->at[at];
        }
    }
    self->ticks = (self->ticks + ticks) % GAP_UNIT_TICKS;
}

#endif

/* Reads kipvin, times the skew corrector and makes hdpvout. The line memory's delay changes in the front porch of the
 * corrected video, so every line that comes out is whole. hdpvout changes its source there too, which cuts no pulse.
 * HD falls on the sync of the corrected video. */
#ifndef TVSIM_TC90A80_SKEW_H
#define TVSIM_TC90A80_SKEW_H

#include "model/common/tuning.h"
#include "model/common/tv_spike_filter.h"
#include "model/common/tv_synchronizer.h"
#include "model/tc90a80/tc90a80_hd_loop.h"

enum { SHORTEST_SYNC_CLOCKS = TV_TICKS_IN_NS(300) };
enum { PAST_CLOCKS = SYNC_DELAY_CLOCKS - 2 /* the synchronizer has two */, PAST_MASK = (1 << PAST_CLOCKS) - 1 };
/* Clocks after the loop's verdict. SYNC_AT is where the loop expects sync in the first slot. */
enum { SWITCH_AT = 154, SYNC_AT = 236, HD_FROM = 240, HD_TO = HD_FROM + TV_TICKS_IN_NS(4400) };
enum { KIPVIN_MIDDLE = 28, KIPVIN_HIGH = 64 }; /* 1.4 and 3.2 V */

static inline bool skew_hdpv(const tv_tc90a80_skew *skew, const int *fields)
{
    if (!skew->shows_hd) return skew->csync_past >> (PAST_CLOCKS - 1);
    return (skew->timer >= HD_FROM && skew->timer < HD_TO) || (fields[SYNC_OUT] && skew->pv);
}

static inline void skew_tick(tv_tc90a80_skew *skew, const int *fields, tv_sample csyncin, tv_sample kipvin)
{
    if (skew->timer == SWITCH_AT) {
        skew->slot = skew->loop.sync_slot;
        skew->shows_hd = fields[SKEW];
    }
    /* A restart late in the old line gives an HD at once, or nearly two lines would pass without one. */
    const bool sync_edge = skew->sync.level && !skew->sync_before;
    const bool overdue = hd_loop_restarts(&skew->loop, sync_edge, skew->pv) && skew->loop.slot > LAST_SLOT / 2;
    skew->timer = overdue ? SYNC_AT : hd_loop_verdict(&skew->loop) ? 0 : tv_min(skew->timer + 1, HD_TO);
    hd_loop_tick(&skew->loop, sync_edge, skew->pv, fields[SKEW]);

    skew->sync_before = skew->sync.level;
    tv_spike_filter_tick(&skew->sync, SHORTEST_SYNC_CLOCKS, skew->csync_pin.second);
    skew->csync_past = (skew->csync_past << 1 | skew->csync_pin.second) & PAST_MASK;
    tv_synchronizer_tick(&skew->csync_pin, csyncin);

    const bool high = kipvin >= KIPVIN_HIGH, middle = kipvin >= KIPVIN_MIDDLE && !high;
    skew->killer = fields[PULSE_MH] ? high : middle;
    skew->pv = fields[PULSE_MH] ? middle : high;
}

/* Stops after a clock that changes the killer or the slot, which the video path must follow; returns the end. */
static inline int tv_tc90a80_skew_run(tv_tc90a80_skew *skew, const int *fields, const tv_lane *inputs, tv_lane *hdpvout,
                                      int at, int to)
{
    const tv_tc90a80_skew before = *skew;
    hdpvout->still = false;
    for (; at < to && skew->killer == before.killer && skew->slot == before.slot; at++) {
        hdpvout->at[at] = skew_hdpv(skew, fields);
        skew_tick(skew, fields, inputs[TV_TC90A80_CSYNCIN].at[at], inputs[TV_TC90A80_KIPVIN].at[at]);
    }
    return at;
}
TV_HAS_KERNEL(tv_tc90a80_skew_run);

#endif

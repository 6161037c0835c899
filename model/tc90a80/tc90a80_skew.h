/* Reads kipvin, times the skew corrector and makes hdpvout. The line memory's delay changes in the front porch of the
 * corrected video, so every line that comes out is whole. hdpvout changes its source there too, which cuts no pulse.
 * HD falls on the sync of the corrected video. */
#ifndef TVSIM_TC90A80_SKEW_H
#define TVSIM_TC90A80_SKEW_H

#include "model/common/tv_spike_filter.h"
#include "model/common/tv_synchronizer.h"
#include "model/tc90a80/tc90a80_hd_loop.h"

typedef struct tv_tc90a80_skew skew_state;

enum { SYNC_CLOCKS = TV_TICKS_IN_NS(300), PAST_CLOCKS = SYNC_DELAY_CLOCKS - 2, PAST_MASK = (1 << PAST_CLOCKS) - 1 };
/* Clocks after the loop's verdict. SYNC_AT is where the loop expects sync in the first slot. */
enum { SWITCH_AT = 154, SYNC_AT = 236, HD_FROM = 240, HD_TO = HD_FROM + TV_TICKS_IN_NS(4400) };
enum { MIDDLE_CODE = 28, HIGH_CODE = 64 }; /* 1.4 and 3.2 V */

typedef struct {
    tv_sample csync;
    bool killer, pv;
} skew_inputs;

static inline skew_inputs skew_inputs_at(const int *fields, const tv_lane *inputs, int at)
{
    const tv_sample kipvin = inputs[TV_TC90A80_KIPVIN].at[at];
    const bool high = kipvin >= HIGH_CODE, middle = kipvin >= MIDDLE_CODE && !high, swapped = fields[PULSE_MH];
    return (skew_inputs){inputs[TV_TC90A80_CSYNCIN].at[at], swapped ? high : middle, swapped ? middle : high};
}

static inline bool skew_hdpv(const skew_state *skew, const int *fields)
{
    if (!skew->shows_hd) return skew->csync_past >> (PAST_CLOCKS - 1);
    return (skew->timer >= HD_FROM && skew->timer < HD_TO) || (fields[SYNC_OUT] && skew->pv);
}

static inline int32_t skew_quiet(const skew_state *skew, skew_inputs in)
{
    /* The delay line is longer than the qualifier, so once it holds one level the qualifier has long followed. */
    if (in.killer != skew->killer || in.pv != skew->pv || !tv_synchronizer_settled(&skew->csync_pin, in.csync) ||
        skew->csync_past != (in.csync ? PAST_MASK : 0))
        return 0;
    const int32_t timer = skew->timer, next = timer <= SWITCH_AT ? SWITCH_AT
                                              : timer < HD_FROM  ? HD_FROM - 1
                                                                 : HD_TO - 1;
    return tv_min(hd_loop_quiet(&skew->loop), timer == HD_TO ? TV_FOREVER : next - timer);
}

static inline void skew_skip(skew_state *skew, int32_t clocks)
{
    skew->timer = tv_min(skew->timer + clocks, HD_TO);
    hd_loop_skip(&skew->loop, clocks);
}

static inline void skew_tick(skew_state *skew, skew_inputs in, bool correcting)
{
    if (skew->timer == SWITCH_AT) {
        skew->slot = skew->loop.sync_slot;
        skew->shows_hd = correcting;
    }
    /* A restart late in the old line gives an HD at once, or nearly two lines would pass without one. */
    const bool sync_edge = skew->qualifier.level && !skew->qualified;
    const bool overdue = hd_loop_restarts(&skew->loop, sync_edge, skew->pv) && skew->loop.slot > LAST_SLOT / 2;
    skew->timer = overdue ? SYNC_AT : hd_loop_verdict(&skew->loop) ? 0 : tv_min(skew->timer + 1, HD_TO);
    hd_loop_tick(&skew->loop, sync_edge, skew->pv, correcting);
    skew->qualified = skew->qualifier.level;
    tv_spike_filter_tick(&skew->qualifier, SYNC_CLOCKS, skew->csync_pin.second);
    skew->csync_past = (skew->csync_past << 1 | skew->csync_pin.second) & PAST_MASK;
    tv_synchronizer_tick(&skew->csync_pin, in.csync);
    skew->killer = in.killer;
    skew->pv = in.pv;
}

/* Stops after a clock that changes the killer or the slot, which the video path must follow; returns the end. */
static inline int skew_run(skew_state *skew, const int *fields, const tv_lane *inputs, tv_lane *hdpvout, int from,
                           int to)
{
    const bool killer = skew->killer;
    const int32_t slot = skew->slot;
    tv_reader csync = {&inputs[TV_TC90A80_CSYNCIN], 0}, kipvin = {&inputs[TV_TC90A80_KIPVIN], 0};
    tv_pen pen = tv_pen_at(hdpvout, from, 0);
    int at = from;
    while (at < to && skew->killer == killer && skew->slot == slot) {
        tv_pen_set(&pen, at, skew_hdpv(skew, fields));
        const skew_inputs in = skew_inputs_at(fields, inputs, at);
        const int32_t quiet = skew_quiet(skew, in);
        if (quiet > 0) {
            const int32_t steady = tv_min(tv_reader_steady(&csync, at, to), tv_reader_steady(&kipvin, at, to));
            skew_skip(skew, tv_min(quiet, steady));
            at += tv_min(quiet, steady);
        } else {
            skew_tick(skew, in, fields[SKEW]);
            at++;
        }
    }
    tv_pen_flush(&pen, at);
    return at;
}

#endif

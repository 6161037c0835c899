/* The HD loop and skew detector. A line counter runs through five slots of 0.2 H and locks to sync in any of them, so a
 * skew does not disturb it: the slot in which sync came is the skew. Once a line, at the verdict, a proportional and an
 * integral term stretch the last slot. Sync between the slots' windows, such as an equalizing pulse, is ignored. */
#ifndef TVSIM_TC90A80_HD_LOOP_H
#define TVSIM_TC90A80_HD_LOOP_H

#include "model/tc90a80/tc90a80_pkg.h"

enum {
    LAST_SLOT = 4,
    SLOT_CLOCKS = 2 * SKEW_SAMPLES,
    WINDOW_CLOCKS = 256, /* at the start of each slot; sync belongs in their middle */
    MAX_STRETCH = 32,    /* clocks: 280 Hz */
    NEAR_CLOCKS = 8,     /* an error that a steady source may have */
    LOST_LINES = 8       /* without sync, after which the loop is lost */
};

/* Once a line, after the last window. */
static inline bool hd_loop_verdict(const tv_tc90a80_hd_loop *loop)
{
    return loop->slot == LAST_SLOT && loop->clocks == WINDOW_CLOCKS;
}

/* The stretch is half the error and the trim, rounded. During PV, and when lost, the loop runs at fH. */
static inline void hd_loop_judge(tv_tc90a80_hd_loop *loop, bool pv)
{
    /* One large error after small ones is more likely a stray pulse than a step, so only a second is believed. */
    const bool near = loop->error >= -NEAR_CLOCKS && loop->error < NEAR_CLOCKS;
    const int32_t error = loop->steady && !near ? 0 : loop->error;
    const int32_t wanted = (4 * error + loop->trim_eighths + 4) >> 3;
    loop->stretch = pv || loop->patience == 0 ? 0 : tv_clamp(wanted, -MAX_STRETCH, MAX_STRETCH);
    if (loop->found) {
        loop->trim_eighths = tv_clamp(loop->trim_eighths + error, -8 * MAX_STRETCH, 8 * MAX_STRETCH);
        loop->steady = near;
        loop->sync_slot = loop->found_slot;
        loop->patience = LOST_LINES;
    } else if (!pv && loop->patience > 0) {
        loop->patience--;
    }
    loop->found = false;
    loop->error = 0;
}

/* A loop that is lost starts its line on the next sync. */
static inline bool hd_loop_restarts(const tv_tc90a80_hd_loop *loop, bool sync_edge, bool pv)
{
    return sync_edge && !pv && loop->patience == 0;
}

/* With SKEW off `any_slot` is false and only the first counts, so a search begins with the timing of playback. */
static inline void hd_loop_tick(tv_tc90a80_hd_loop *loop, bool sync_edge, bool pv, bool any_slot)
{
    if (hd_loop_restarts(loop, sync_edge, pv)) {
        *loop = (tv_tc90a80_hd_loop){
            .clocks = WINDOW_CLOCKS / 2 + 1, .patience = LOST_LINES, .found = true, .sync_slot = loop->sync_slot};
        return;
    }
    const bool sync = sync_edge && !pv && (any_slot || loop->slot == 0);
    const bool found_as_usual = loop->found && loop->found_slot == loop->sync_slot; /* which outranks noise */
    if (hd_loop_verdict(loop)) {
        hd_loop_judge(loop, pv);
    } else if (sync && loop->clocks < WINDOW_CLOCKS && !found_as_usual) {
        loop->found = true;
        loop->found_slot = loop->slot;
        loop->error = loop->clocks - WINDOW_CLOCKS / 2;
    }
    if (++loop->clocks == SLOT_CLOCKS + (loop->slot == LAST_SLOT ? loop->stretch : 0)) {
        loop->clocks = 0;
        loop->slot = loop->slot == LAST_SLOT ? 0 : loop->slot + 1;
    }
}

#endif

/* A signal is present after 63 pulses with no long gap, and gone after a gap of 31 half lines. */
#ifndef TVSIM_MODEL_ACTIVITY_DETECTOR_H
#define TVSIM_MODEL_ACTIVITY_DETECTOR_H

#include "model/common/block.h"
#include "tvsim/detail/sync_state.h"

enum { TV_ACTIVITY_PULSES = 63, TV_ACTIVITY_GAP = 31 };

static inline bool tv_activity_present(const tv_activity_detector *detector)
{
    return detector->pulses == TV_ACTIVITY_PULSES;
}

static inline void tv_activity_detector_tick(tv_activity_detector *detector, bool pulse, bool half_line)
{
    if (pulse)
        *detector = (tv_activity_detector){.pulses = tv_min(detector->pulses + 1, TV_ACTIVITY_PULSES), .gap = 0};
    else if (half_line && detector->gap < TV_ACTIVITY_GAP)
        detector->gap++;
    else if (half_line)
        detector->pulses = 0;
}

#endif

/* A pulse that follows the end of another, if that one was armed while it lasted. Once on its way it is not
 * restarted, which would leave a runt. */
#ifndef TVSIM_MODEL_CLAMP_PULSE_H
#define TVSIM_MODEL_CLAMP_PULSE_H

#include "model/common/block.h"
#include "tvsim/detail/sync_state.h"

static inline bool tv_clamp_pulse_high(const tv_clamp_pulse *pulse, int32_t width)
{
    return pulse->left != 0 && pulse->left <= width;
}

/* The pulse ends `end` ticks after the source does. */
static inline void tv_clamp_pulse_tick(tv_clamp_pulse *pulse, bool source, bool arm, int32_t end)
{
    if (pulse->left)
        pulse->left--;
    else if (pulse->armed && !source)
        pulse->left = end;
    pulse->armed = source && (pulse->armed || arm);
}

#endif

/* The vertical countdown, in half lines so that it keeps interlace. V sync restarts it once the window has opened;
 * without V sync it restarts by itself at the end of the window. */
#ifndef TVSIM_MODEL_V_COUNTDOWN_H
#define TVSIM_MODEL_V_COUNTDOWN_H

#include "model/common/block.h"
#include "tvsim/detail/sync_state.h"

typedef struct {
    bool follow;               /* false: free run */
    int32_t earliest, longest; /* half lines */
} tv_v_window;

static inline bool tv_v_countdown_triggered(const tv_v_countdown *countdown, tv_v_window window, bool vsync)
{
    return window.follow && vsync && !countdown->vsync && countdown->count >= window.earliest;
}

static inline void tv_v_countdown_tick(tv_v_countdown *countdown, tv_v_window window, bool half_line, bool vsync)
{
    if (tv_v_countdown_triggered(countdown, window, vsync))
        countdown->count = 0;
    else if (half_line)
        countdown->count = countdown->count + 1 < window.longest ? countdown->count + 1 : 0;
    countdown->vsync = vsync;
}

#endif

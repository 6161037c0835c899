/* A sync-tip clamp for 14-bit samples that does not droop: once a window it moves its estimate towards the lowest level
 * that it saw. A mean of 16 samples keeps noise and chroma out of that. An error of over 128 codes in two windows
 * running is put right at once, so a new offset takes three windows at most and a lone dropout does nothing. Reset is
 * all zeros. */
#ifndef TVSIM_MODEL_TIP_CLAMP_H
#define TVSIM_MODEL_TIP_CLAMP_H

#include "tvsim/detail/tip_clamp_state.h"

enum { TV_TIP_CLAMP_WINDOW = 1 << 14 }; /* clocks */

typedef struct {
    bool slow;         /* an eighth of the error a window, not a quarter, and never a jump */
    int phase;         /* of clock `from` in its window; the span may not run past the window's end */
    int watched_below; /* the caller need not tell heights from here up apart */
} tv_tip_clamp_settings;

/* Writes the wire that carries the mean's height above the tip to heights[0] and on, which needs room for one sample
 * more than the span. Returns true, with only heights[0] written, if that can stand for them all: the wire holds
 * still, or never comes under `watched_below`. The tip can move on the span's last clock only. */
bool tv_tip_clamp_run(tv_tip_clamp *clamp, tv_tip_clamp_settings settings, const tv_lane *video, tv_sample *heights,
                      int from, int to);

#endif

/* One pulse a line, of fixed length, from a chosen phase of the H oscillator. It arms at mid-line and fires in the
 * quarter line that follows `start`, which is in 8192ths of a line. */
#ifndef TVSIM_MODEL_LINE_PULSE_H
#define TVSIM_MODEL_LINE_PULSE_H

#include "model/common/tv_line_oscillator.h"

enum { TV_LINE_PULSE_SHIFT = TV_PHASE_BITS - 13 }; /* from 8192ths of a line to the oscillator's phase */

static inline bool tv_line_pulse_high(const tv_line_pulse *pulse)
{
    return pulse->left != 0;
}

static inline void tv_line_pulse_tick(tv_line_pulse *pulse, const tv_line_oscillator *oscillator, int32_t start,
                                      int32_t width)
{
    const uint32_t past_start = (oscillator->phase - ((uint32_t)start << TV_LINE_PULSE_SHIFT)) % TV_LINE_PHASE;
    if (pulse->armed && past_start < TV_LINE_PHASE / 4)
        *pulse = (tv_line_pulse){.left = width, .armed = false};
    else if (pulse->left)
        pulse->left--;
    if (tv_line_oscillator_mid_line(oscillator)) pulse->armed = true;
}

#endif

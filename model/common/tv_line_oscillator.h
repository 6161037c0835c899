/* The H oscillator, as a phase accumulator that turns once a line. Phase 0 is the loop's reference edge. */
#ifndef TVSIM_MODEL_LINE_OSCILLATOR_H
#define TVSIM_MODEL_LINE_OSCILLATOR_H

#include "model/common/block.h"
#include "tvsim/detail/sync_state.h"

enum { TV_PHASE_BITS = 24, TV_LINE_PHASE = 1 << TV_PHASE_BITS /* a whole line */ };

/* The phase step a tick of 315/11 MHz for a line rate, rounded. */
#define TV_STEP_FOR_HZ(hz) ((int32_t)(((int64_t)(hz)*TV_LINE_PHASE * 11 + 157500000) / 315000000))

/* A higher control voltage lowers the frequency. */
static inline uint32_t tv_line_oscillator_step(int32_t rest_step, int32_t slope, int32_t control)
{
    return (uint32_t)(rest_step - control * slope);
}

/* The halves change at 7/16 and 15/16 of the line, clear of H and V edges. */
static inline uint32_t tv_phase_in_halves(const tv_line_oscillator *oscillator)
{
    return (oscillator->phase + TV_LINE_PHASE / 16) % TV_LINE_PHASE;
}

/* A strobe at each change of half. */
static inline bool tv_line_oscillator_half_line(const tv_line_oscillator *oscillator)
{
    return (tv_phase_in_halves(oscillator) >= TV_LINE_PHASE / 2) != oscillator->second_half;
}

/* The one at 7/16 alone. */
static inline bool tv_line_oscillator_mid_line(const tv_line_oscillator *oscillator)
{
    return tv_line_oscillator_half_line(oscillator) && !oscillator->second_half;
}

static inline void tv_line_oscillator_tick(tv_line_oscillator *oscillator, uint32_t step)
{
    oscillator->second_half = tv_phase_in_halves(oscillator) >= TV_LINE_PHASE / 2;
    oscillator->phase = (oscillator->phase + oscillator->step) % TV_LINE_PHASE;
    oscillator->step = step;
}

#endif

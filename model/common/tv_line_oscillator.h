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

static inline uint32_t tv_phase_until(const tv_line_oscillator *oscillator, uint32_t target)
{
    return (target - oscillator->phase) % TV_LINE_PHASE;
}

/* How many ticks see a phase that has moved on by less than `distance`. */
static inline int32_t tv_line_oscillator_ticks_for(const tv_line_oscillator *oscillator, uint32_t distance)
{
    return oscillator->step ? (int32_t)((distance + oscillator->step - 1) / oscillator->step) : 0;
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

/* The phase itself moves while quiet: a block that watches it says how long it can wait. */
static inline int32_t tv_line_oscillator_quiet(const tv_line_oscillator *oscillator, uint32_t step)
{
    if (step != oscillator->step || tv_line_oscillator_half_line(oscillator)) return 0;
    const uint32_t half = TV_LINE_PHASE / 2;
    return tv_line_oscillator_ticks_for(oscillator, half - tv_phase_in_halves(oscillator) % half);
}

static inline void tv_line_oscillator_skip(tv_line_oscillator *oscillator, int32_t ticks)
{
    oscillator->phase = (oscillator->phase + oscillator->step * (uint32_t)ticks) % TV_LINE_PHASE;
}

static inline void tv_line_oscillator_tick(tv_line_oscillator *oscillator, uint32_t step)
{
    oscillator->second_half = tv_phase_in_halves(oscillator) >= TV_LINE_PHASE / 2;
    oscillator->phase = (oscillator->phase + oscillator->step) % TV_LINE_PHASE;
    oscillator->step = step;
}

#endif

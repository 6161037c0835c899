/* The AFC's charge pump. The leading edge of sync opens a gate of fixed length, in which the pump sinks current until
 * the oscillator's reference edge and sources it afterwards. The loop is locked while that edge keeps falling in the
 * gate; it then takes only the first sync near the edge, which masks half-line and copy-guard pulses. After a line
 * that missed, "near" widens to a quarter of a line, so that a step in the input's phase is followed at once. */
#ifndef TVSIM_MODEL_PHASE_DETECTOR_H
#define TVSIM_MODEL_PHASE_DETECTOR_H

#include "model/common/tv_integrator.h"
#include "model/common/tv_line_oscillator.h"

static inline bool tv_phase_detector_locked(const tv_phase_detector *detector)
{
    return detector->lock.tripped;
}

static inline bool tv_phase_detector_sync_edge(const tv_phase_detector *detector, bool sync)
{
    return sync && !detector->sync;
}

/* Whether this tick's edge opens a gate. */
static inline bool tv_phase_detector_accepts(const tv_phase_detector *detector, const tv_line_oscillator *oscillator,
                                             bool sync, bool hold)
{
    enum {
        LINE = 32,
        NARROW_LEAD = 2,
        NARROW_LAG = 1,
        WIDE = LINE / 4
    }; /* 32nds of a line, about the reference edge */
    if (!tv_phase_detector_sync_edge(detector, sync) || hold || detector->pump != 0) return false;
    const uint32_t now = oscillator->phase / (TV_LINE_PHASE / LINE);
    const bool in_window = detector->centred ? now >= LINE - NARROW_LEAD - detector->extra_lead || now < NARROW_LAG
                                             : now >= LINE - WIDE || now < WIDE;
    return !tv_phase_detector_locked(detector) || (in_window && !detector->seen);
}

/* The locked loop is on its way after a step of phase: this line's gate has not held the reference edge. */
static inline bool tv_phase_detector_slewing(const tv_phase_detector *detector)
{
    return tv_phase_detector_locked(detector) && !detector->reversed;
}

/* A line has passed without a gate. */
static inline bool tv_phase_detector_missed(const tv_phase_detector *detector, const tv_line_oscillator *oscillator)
{
    return tv_line_oscillator_mid_line(oscillator) && !detector->seen;
}

static inline int32_t tv_pump_for(const tv_line_oscillator *oscillator, int32_t current)
{
    return oscillator->phase >= TV_LINE_PHASE / 2 ? -current : current;
}

static inline void tv_phase_detector_tick(tv_phase_detector *detector, const tv_line_oscillator *oscillator, bool sync,
                                          bool hold, int32_t gate_ticks, int32_t current)
{
    const bool accepted = tv_phase_detector_accepts(detector, oscillator, sync, hold);
    if (tv_line_oscillator_mid_line(oscillator)) {
        /* In after 32 good lines, out after 16 bad ones: longer than any V sync. */
        const tv_integrator_rates lock_rates = {.full = 31, .up = 1, .up_when_tripped = 1, .down = 2};
        tv_integrator_tick(&detector->lock, lock_rates, detector->reversed);
        detector->centred = detector->reversed;
        detector->seen = detector->reversed = false;
    }
    if (accepted) {
        detector->left = gate_ticks;
        detector->seen = true;
    }
    const int32_t pump = detector->left ? tv_pump_for(oscillator, current) : 0;
    if (detector->pump < 0 && pump > 0) detector->reversed = true;
    detector->pump = pump;
    detector->sync = sync;
    if (detector->left) detector->left--;
}

#endif

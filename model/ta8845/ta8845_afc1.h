/* The TA8845's first loop, which locks the H oscillator to sync, and the gates that follow sync.
 *
 *   sync -[phase detector]-[filter, pin 4]-[oscillator]-+- position in the line
 *               ^---------------------------------------' */
#ifndef TVSIM_TA8845_AFC1_H
#define TVSIM_TA8845_AFC1_H

#include "model/common/tv_activity_detector.h"
#include "model/common/tv_clamp_pulse.h"
#include "model/common/tv_loop_filter.h"
#include "model/common/tv_phase_detector.h"
#include "model/ta8845/ta8845_pkg.h"

typedef struct tv_ta8845_afc1 afc1;

/* Positions in the line count 8192ths from the loop's reference edge, which falls 2.5 us into sync. */
enum { POSITION_SHIFT = TV_PHASE_BITS - 13, LINE_POSITIONS = 1 << 13 };
#define POSITIONS_IN_NS(ns) ((ns)*LINE_POSITIONS / 63556)

enum {
    AFC_GATE_TICKS = 128, /* the most of a sync pulse that the detector takes */
    BOOSTED_CURRENT = 3,
    REST_STEP = TV_STEP_FOR_HZ(15734),
    FASTEST_CONTROL = REST_STEP - TV_STEP_FOR_HZ(16700),
    SLOWEST_CONTROL = REST_STEP - TV_STEP_FOR_HZ(15000),
    CLAMP_END_TICKS = TV_TICKS_IN_NS(3000) - 8, /* after sync (TCL2), less the way from the pin and back */
    CLAMP_TICKS = 56,                           /* seven whole cycles of a burst */
    PORCH_TICKS = TV_TICKS_IN_NS(4300),
    OWN_SYNC_START = -POSITIONS_IN_NS(2235),
    OWN_SYNC_LENGTH = POSITIONS_IN_NS(4700),
    H_INHIBIT_START = -POSITIONS_IN_NS(4000),
    H_INHIBIT_LENGTH = POSITIONS_IN_NS(13500), /* of the black peak detector (TBPH) */
};

static const tv_loop_filter_values AFC1_FILTER = {11, .proportional_shift = 1, .integral_shift = 6,
                                                  .low_margin = 1024 + FASTEST_CONTROL,
                                                  .high_margin = 1023 - SLOWEST_CONTROL};

typedef struct {
    bool sync, off, masked, boosted, forced;
    int32_t force; /* as the filter counts: higher is slower */
} afc1_inputs;

static inline bool in_window(const tv_line_oscillator *oscillator, int32_t start, int32_t length)
{
    return (((int32_t)(oscillator->phase >> POSITION_SHIFT) - start) & (LINE_POSITIONS - 1)) < length;
}

static inline bool afc1_line_ends(const afc1 *self)
{
    return tv_line_oscillator_half_line(&self->oscillator) && self->oscillator.second_half;
}

static inline int32_t afc1_current(afc1_inputs in)
{
    return in.boosted ? BOOSTED_CURRENT : 1;
}

/* Out of lock the filter takes twice the charge, so that a well damped loop still pulls in quickly. */
static inline int32_t afc1_charge(const afc1 *self)
{
    return self->detector.pump * (tv_phase_detector_locked(&self->detector) ? 1 : 2);
}

static inline tv_loop_filter_inputs afc1_filter_inputs(const afc1 *self, afc1_inputs in)
{
    return (tv_loop_filter_inputs){afc1_charge(self), in.off || !tv_activity_present(&self->activity), in.forced,
                                   in.force, .slewing = false};
}

static inline uint32_t afc1_step(const afc1 *self)
{
    return tv_line_oscillator_step(REST_STEP, 1, tv_clamp(self->filter.control, FASTEST_CONTROL, SLOWEST_CONTROL));
}

/* With no input the gates follow a pulse of the oscillator's own. */
static inline bool gate_source(const afc1 *self, afc1_inputs in)
{
    return tv_activity_present(&self->activity) ? in.sync
                                                : in_window(&self->oscillator, OWN_SYNC_START, OWN_SYNC_LENGTH);
}

/* While the loop runs on an input, only a sync that the detector accepts gets gates. */
static inline bool gates_every_pulse(const afc1 *self, afc1_inputs in)
{
    return !tv_activity_present(&self->activity) || (in.off && !in.masked);
}

/* Each block ticks before the ones that it reads. */
static inline void afc1_tick(afc1 *self, afc1_inputs in)
{
    const tv_line_oscillator *oscillator = &self->oscillator;
    const uint32_t step = afc1_step(self);
    const bool hold = in.off || in.masked, source = gate_source(self, in);
    const bool arm =
        tv_phase_detector_accepts(&self->detector, oscillator, in.sync, hold) || gates_every_pulse(self, in);

    tv_clamp_pulse_tick(&self->clamp, source, arm, CLAMP_END_TICKS);
    tv_clamp_pulse_tick(&self->porch, source, arm, PORCH_TICKS);
    tv_loop_filter_tick(&self->filter, AFC1_FILTER, afc1_filter_inputs(self, in),
                        tv_phase_detector_missed(&self->detector, oscillator));
    tv_activity_detector_tick(&self->activity, tv_phase_detector_sync_edge(&self->detector, in.sync),
                              tv_line_oscillator_half_line(oscillator));
    tv_phase_detector_tick(&self->detector, oscillator, in.sync, hold, AFC_GATE_TICKS, afc1_current(in));
    tv_line_oscillator_tick(&self->oscillator, step);
}

#endif

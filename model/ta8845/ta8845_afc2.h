/* The TA8845's second loop, which moves the H drive until the flyback is centred on a reference phase, and the X-ray
 * latch. The phases change only at mid-line, clear of both edges of the drive, and by under 2 % of a line, and a trip
 * lets a pulse finish: a line output transistor survives neither a runt nor a long period.
 *
 *   flyback -[early or late?]-[filter, pin 10]-[advance]-[X-ray latch]- h_out
 *      ^.................... line output stage ...........................' */
#ifndef TVSIM_TA8845_AFC2_H
#define TVSIM_TA8845_AFC2_H

#include "model/ta8845/ta8845_afc1.h"

typedef struct tv_ta8845_afc2 afc2;

enum {
    H_PHASE_STEP = 21,                        /* 163 ns */
    CENTRE_PHASE = 16,                        /* the preset of H_PHASE */
    CENTRE_REFERENCE = 4,                     /* puts a 12 us flyback 3.5 us ahead of sync (SPH1) */
    DRIVE_LEAD = POSITIONS_IN_NS(14100),      /* to the middle of a flyback that starts 8 us after the drive */
    DRIVE_LENGTH = LINE_POSITIONS * 41 / 100, /* the duty of h_out (TH8) */
    PUMP_REACH = LINE_POSITIONS / 4,
    ADVANCE_STEP = LINE_POSITIONS / 64, /* the most that the loop moves the drive in a line */
};

static const tv_loop_filter_values AFC2_FILTER = {11, .proportional_shift = 3, .integral_shift = 1};

typedef struct {
    bool flyback, x_ray, forced;
    int32_t force;
} afc2_inputs;

static inline int32_t afc2_reference(const afc2 *self)
{
    return CENTRE_REFERENCE + self->shift;
}

static inline int32_t afc2_drive_start(const afc2 *self)
{
    return afc2_reference(self) - DRIVE_LEAD - self->advance;
}

static inline bool afc2_drive(const afc2 *self, const tv_line_oscillator *oscillator)
{
    return self->running && in_window(oscillator, afc2_drive_start(self), DRIVE_LENGTH);
}

static inline bool afc2_stops(const afc2 *self, const tv_line_oscillator *oscillator)
{
    return self->tripped && self->running && !afc2_drive(self, oscillator);
}

static inline int32_t afc2_pump(const afc2 *self, const tv_line_oscillator *oscillator, bool flyback)
{
    if (!flyback) return 0;
    return in_window(oscillator, afc2_reference(self), PUMP_REACH) -
           in_window(oscillator, afc2_reference(self) - PUMP_REACH, PUMP_REACH);
}

static inline tv_loop_filter_inputs afc2_filter_inputs(const afc2 *self, afc2_inputs in)
{
    return (tv_loop_filter_inputs){self->pump, false, in.forced, in.force, .slewing = false};
}

static inline void afc2_tick(afc2 *self, const tv_line_oscillator *oscillator, afc2_inputs in, int h_phase)
{
    const int32_t pump = afc2_pump(self, oscillator, in.flyback);
    if (afc2_stops(self, oscillator)) self->running = false;
    if (tv_line_oscillator_mid_line(oscillator)) {
        self->shift += tv_clamp((h_phase - CENTRE_PHASE) * H_PHASE_STEP - self->shift, -H_PHASE_STEP, H_PHASE_STEP);
        self->advance += tv_clamp(self->filter.control - self->advance, -ADVANCE_STEP, ADVANCE_STEP);
        self->running = !self->tripped;
    }
    tv_loop_filter_tick(&self->filter, AFC2_FILTER, afc2_filter_inputs(self, in), false);
    self->pump = pump;
    self->tripped = self->tripped || in.x_ray;
}

#endif

/* The TA1318's AFC loop in its four modes, with HD and the clamp pulse. */
#ifndef TVSIM_TA1318_HORIZONTAL_H
#define TVSIM_TA1318_HORIZONTAL_H

#include "model/common/tv_activity_detector.h"
#include "model/common/tv_clamp_pulse.h"
#include "model/common/tv_line_pulse.h"
#include "model/common/tv_loop_filter.h"
#include "model/common/tv_phase_detector.h"
#include "model/ta1318/ta1318_fields.h"

typedef struct tv_ta1318_horizontal horizontal;

enum {
    GATE_TICKS = TV_TICKS_IN_NS(1120),      /* WdHD */
    HD_TICKS = TV_TICKS_IN_NS(1800),        /* TH */
    FREE_CLAMP_TICKS = TV_TICKS_IN_NS(900), /* CPW3 */
    HD_LEAD_TICKS = 21,                     /* from the input edge to the reference edge, and the output register */
    CLAMP_LAG_TICKS = 4,                    /* from the input pin to the clamp timer, and the output register */
    PHASE_PER_CODE = 13,                    /* 8192ths of a line: 31 codes make 4.9 % */
    CODES_A_LINE = 8,                       /* a new HD_PHASE changes no period by more than 1.3 % */
};

static const tv_loop_filter_values AFC_FILTER = {CONTROL_BITS, .proportional_shift = 1, .integral_shift = 5};

typedef struct {
    int32_t rest_step, slope, filter_gain, hd_phase, hd_lead, clamp_delay, clamp_width;
} horizontal_settings;

typedef struct {
    bool sync, hold, forced;
    int32_t force;
} horizontal_inputs;

static inline horizontal_settings horizontal_settings_for(const int *fields)
{
    static const struct {
        int32_t hz, slope;
    } modes[] = {{15750, 1}, {31500, 2}, {33750, 2}, {45000, 3}};
    const int mode = fields[H_FREQUENCY];
    const int32_t hz = mode == 0 && fields[V_FREQUENCY] == 5 ? 15625 : modes[mode].hz, step = TV_STEP_FOR_HZ(hz);
    const int32_t clamp_delay_per_mille = fields[CLP_PHS] ? 17 : 34, clamp_width_per_mille = 27;
    return (horizontal_settings){
        .rest_step = step,
        .slope = modes[mode].slope,
        .filter_gain = mode == 0 ? 1 : 2, /* a line then takes out about half of a phase error in every mode */
        .hd_phase = fields[HD_PHASE] - 32,
        .hd_lead = HD_LEAD_TICKS * step >> TV_LINE_PULSE_SHIFT,
        .clamp_delay = TV_TICKS_IN_NS(clamp_delay_per_mille * 1000000 / hz) - CLAMP_LAG_TICKS,
        .clamp_width = TV_TICKS_IN_NS(clamp_width_per_mille * 1000000 / hz),
    };
}

/* ID1 and ID2 in lock; ID3 and ID4 out of it. */
static inline int32_t pump_current(const horizontal *self)
{
    return tv_phase_detector_locked(&self->detector) ? 3 : 5;
}

static inline int32_t filter_current(const horizontal *self, const horizontal_settings *settings)
{
    return self->detector.pump * settings->filter_gain;
}

static inline tv_loop_filter_inputs filter_inputs(const horizontal *self, const horizontal_settings *settings,
                                                  horizontal_inputs in)
{
    return (tv_loop_filter_inputs){filter_current(self, settings), !tv_activity_present(&self->activity), in.forced,
                                   in.force};
}

static inline uint32_t oscillator_step(const horizontal *self, const horizontal_settings *settings)
{
    return tv_line_oscillator_step(settings->rest_step, settings->slope, self->filter.control);
}

static inline int32_t hd_start(const horizontal *self, const horizontal_settings *settings)
{
    return self->hd_phase * PHASE_PER_CODE - settings->hd_lead;
}

/* With no input the clamp pulse follows HD instead of sync. */
static inline bool clamp_source(const horizontal *self, horizontal_inputs in)
{
    return tv_activity_present(&self->activity) ? in.sync : tv_line_pulse_high(&self->hd);
}

static inline bool horizontal_clamp(const horizontal *self)
{
    return tv_clamp_pulse_high(&self->clamp, self->clamp_width);
}

/* A pulse keeps the width with which it began. */
static inline int32_t clamp_width(const horizontal *self, const horizontal_settings *settings)
{
    if (horizontal_clamp(self)) return self->clamp_width;
    return tv_activity_present(&self->activity) ? settings->clamp_width : FREE_CLAMP_TICKS;
}

static inline int32_t horizontal_quiet(const horizontal *self, const horizontal_settings *settings,
                                       horizontal_inputs in)
{
    if (self->hd_start != hd_start(self, settings) || self->clamp_width != clamp_width(self, settings)) return 0;
    const bool absent = !tv_activity_present(&self->activity);
    int32_t quiet = tv_loop_filter_quiet(&self->filter, AFC_FILTER, filter_inputs(self, settings, in));
    quiet = tv_min(quiet, tv_line_oscillator_quiet(&self->oscillator, oscillator_step(self, settings)));
    quiet = tv_min(quiet, tv_phase_detector_quiet(&self->detector, &self->oscillator, in.sync, pump_current(self)));
    quiet = tv_min(quiet, tv_line_pulse_quiet(&self->hd, &self->oscillator, self->hd_start));
    return tv_min(quiet, tv_clamp_pulse_quiet(&self->clamp, clamp_source(self, in), absent, self->clamp_width));
}

static inline void horizontal_skip(horizontal *self, const horizontal_settings *settings, int32_t ticks)
{
    tv_loop_filter_skip(&self->filter, filter_current(self, settings), ticks);
    tv_phase_detector_skip(&self->detector, ticks);
    tv_line_oscillator_skip(&self->oscillator, ticks);
    tv_line_pulse_skip(&self->hd, ticks);
    tv_clamp_pulse_skip(&self->clamp, ticks);
}

/* Each block ticks before the ones that it reads. */
static inline void horizontal_tick(horizontal *self, const horizontal_settings *settings, horizontal_inputs in)
{
    const tv_line_oscillator *oscillator = &self->oscillator;
    const uint32_t step = oscillator_step(self, settings);
    const bool arm = tv_phase_detector_accepts(&self->detector, oscillator, in.sync, in.hold) ||
                     !tv_activity_present(&self->activity);
    const int32_t width = clamp_width(self, settings);

    tv_clamp_pulse_tick(&self->clamp, clamp_source(self, in), arm, settings->clamp_delay + self->clamp_width);
    self->clamp_width = width;
    tv_line_pulse_tick(&self->hd, oscillator, self->hd_start, HD_TICKS);
    tv_loop_filter_tick(&self->filter, AFC_FILTER, filter_inputs(self, settings, in),
                        tv_phase_detector_missed(&self->detector, oscillator));
    tv_activity_detector_tick(&self->activity, tv_phase_detector_sync_edge(&self->detector, in.sync) && !in.hold,
                              tv_line_oscillator_half_line(oscillator));
    tv_phase_detector_tick(&self->detector, oscillator, in.sync, in.hold, GATE_TICKS, pump_current(self));
    self->hd_start = hd_start(self, settings);
    if (tv_line_oscillator_mid_line(oscillator))
        self->hd_phase += tv_clamp(settings->hd_phase - self->hd_phase, -CODES_A_LINE, CODES_A_LINE);
    tv_line_oscillator_tick(&self->oscillator, step);
}

#endif

/* The TA1318's AFC loop in its four modes, with HD and the clamp pulse.
 *
 *   sync --+--[phase detector]--[loop filter]--[oscillator]--+--[line pulse at HD_PHASE]-- HD
 *          |         ^---------------------------------------'
 *          +--[activity detector]-- present: without it the filter rests, and the clamp pulse follows HD
 *          '--[clamp pulse]-- clamp */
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
    GATE_TICKS = TV_TICKS_IN_NS(1120),      /* the pump's burst: WdHD in the datasheet */
    HD_TICKS = TV_TICKS_IN_NS(1800),        /* HD's width: TH */
    FREE_CLAMP_TICKS = TV_TICKS_IN_NS(900), /* the clamp pulse's width with no input: CPW3 */
    HD_LEAD_TICKS = 21,                     /* from the input edge to the reference edge, and the output register */
    CLAMP_LAG_TICKS = 4,                    /* from the input pin to the clamp timer, and the output register */
    HD_IN_PHASE = 32,                       /* the code of HD_PHASE that puts HD on the input's edge */
    PHASE_PER_CODE = 13,                    /* 8192ths of a line: 31 codes make 4.9 % */
    CODES_A_LINE = 8,                       /* a new HD_PHASE changes no period by more than 1.3 % */
    LOCKED_CURRENT = 3,                     /* codes of 129 uA: ID1 and ID2 */
    UNLOCKED_CURRENT = 5,                   /* ID3 and ID4 */
};

/* The clamp pulse in millionths of a line: its delay from the end of sync for each CLP_PHS, and its width. */
enum { LATE_CLAMP_PPM = 34000, EARLY_CLAMP_PPM = 17000, CLAMP_WIDTH_PPM = 27000 };

static const tv_loop_filter_values AFC_FILTER = {CONTROL_BITS, .proportional_shift = 1, .integral_shift = 5};

typedef struct {
    int32_t rest_step, slope;
    int32_t hd_phase;                 /* codes from HD_IN_PHASE */
    int32_t hd_lead;                  /* 8192ths of a line */
    int32_t clamp_delay, clamp_width; /* ticks */
} horizontal_settings;

typedef struct {
    bool sync, hold; /* the loop ignores sync while `hold` is high */
    bool forced;
    int32_t force;
} horizontal_inputs;

static inline horizontal_settings horizontal_settings_for(const int *fields)
{
    static const int32_t line_hz[] = {15750, 31500, 33750, 45000},
                         slopes[] = {1, 2, 2, 3}; /* a slope of 1 is 3 kHz/V */
    const int mode = fields[H_FREQUENCY];
    const int32_t hz = mode == H_15_KHZ && fields[V_FREQUENCY] == LINES_625 ? 15625 : line_hz[mode];
    const int32_t step = TV_STEP_FOR_HZ(hz), clamp_delay_ppm = fields[CLP_PHS] ? EARLY_CLAMP_PPM : LATE_CLAMP_PPM;
    return (horizontal_settings){
        .rest_step = step,
        .slope = slopes[mode],
        .hd_phase = fields[HD_PHASE] - HD_IN_PHASE,
        .hd_lead = HD_LEAD_TICKS * step >> TV_LINE_PULSE_SHIFT,
        .clamp_delay = TV_TICKS_IN_NS(clamp_delay_ppm * 1000 / hz) - CLAMP_LAG_TICKS,
        .clamp_width = TV_TICKS_IN_NS(CLAMP_WIDTH_PPM * 1000 / hz),
    };
}

static inline int32_t pump_current(const horizontal *self)
{
    return tv_phase_detector_locked(&self->detector) ? LOCKED_CURRENT : UNLOCKED_CURRENT;
}

/* With the pump times the slope, a line takes out about half of a phase error in every mode. Charge stored while
 * slewing would be a wrong rate, at which the loop then coasts through V sync. */
static inline tv_loop_filter_inputs filter_inputs(const horizontal *self, const horizontal_settings *settings,
                                                  horizontal_inputs in)
{
    return (tv_loop_filter_inputs){.pump = self->detector.pump * settings->slope,
                                   .rest = !tv_activity_present(&self->activity),
                                   .forced = in.forced,
                                   .force = in.force,
                                   .slewing = tv_phase_detector_slewing(&self->detector)};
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

static inline void horizontal_tick(horizontal *self, const horizontal_settings *settings, horizontal_inputs in)
{
    const tv_line_oscillator oscillator = self->oscillator;
    const bool sync_edge = tv_phase_detector_sync_edge(&self->detector, in.sync);
    const bool accepted = tv_phase_detector_accepts(&self->detector, &oscillator, in.sync, in.hold);
    const bool missed = tv_phase_detector_missed(&self->detector, &oscillator);
    const bool present = tv_activity_present(&self->activity);
    const tv_loop_filter_inputs to_filter = filter_inputs(self, settings, in);
    const uint32_t step = oscillator_step(self, settings);
    const bool clamp_follows = clamp_source(self, in);
    const int32_t next_clamp_width = clamp_width(self, settings);

    tv_phase_detector_tick(&self->detector, &oscillator, in.sync, in.hold, GATE_TICKS, pump_current(self));
    tv_loop_filter_tick(&self->filter, AFC_FILTER, to_filter, missed);
    tv_line_oscillator_tick(&self->oscillator, step);
    tv_activity_detector_tick(&self->activity, sync_edge && !in.hold, tv_line_oscillator_half_line(&oscillator));

    tv_line_pulse_tick(&self->hd, &oscillator, self->hd_start, HD_TICKS);
    self->hd_start = hd_start(self, settings);
    if (tv_line_oscillator_mid_line(&oscillator))
        self->hd_phase += tv_clamp(settings->hd_phase - self->hd_phase, -CODES_A_LINE, CODES_A_LINE);

    tv_clamp_pulse_tick(&self->clamp, clamp_follows, accepted || !present, settings->clamp_delay + self->clamp_width);
    self->clamp_width = next_clamp_width;
}

#endif

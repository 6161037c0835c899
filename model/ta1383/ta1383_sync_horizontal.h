/* The TA1383's AFC loop at its four line rates, with the pulses that its oscillator times. */
#ifndef TVSIM_TA1383_SYNC_HORIZONTAL_H
#define TVSIM_TA1383_SYNC_HORIZONTAL_H

#include "model/common/tv_activity_detector.h"
#include "model/common/tv_line_pulse.h"
#include "model/common/tv_loop_filter.h"
#include "model/common/tv_phase_detector.h"
#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_horizontal horizontal;

enum {
    PHASE_PER_CODE = 24, /* 8192ths of a line: 0.29 % */
    BURST_START = (TV_TICKS_IN_NS(5600 - 3040) + BURST_LAG_TICKS) * TV_STEP_FOR_HZ(15734) >> TV_LINE_PULSE_SHIFT,
    BURST_TICKS = 56,
    /* The oscillator's range in codes of 0.5 mV: -6.3 to +8 % (note SY10). The narrow range is half of that. */
    SLOWEST = 580,
    FASTEST = -740,
};

static const tv_loop_filter_values AFC_FILTER = {AFC_BITS, .proportional_shift = 2, .integral_shift = 6,
                                                 .low_margin = 1024 + FASTEST, .high_margin = 1023 - SLOWEST};

typedef struct {
    int32_t rest_step, slope, gate_ticks;
    int32_t hd_start, hd_ticks, clamp_start, clamp_ticks;
    bool narrow, open_loop, has_burst;
} horizontal_settings;

typedef struct {
    bool sync, forced;
    int32_t force, current;
} horizontal_inputs;

static inline horizontal_settings horizontal_settings_for(const sync_mode *mode)
{
    /* Nanoseconds: Wd, then the start and width of HD and of the clamp pulse. Starts count from the sync edge. */
    static const struct line_rate {
        int32_t step, slope, gate, hd_start, hd_width, clamp_start, clamp_width;
    } rates[] = {{TV_STEP_FOR_HZ(15734), 1, 4200, -800, 4500, 6350, 2000},
                 {TV_STEP_FOR_HZ(31500), 2, 1600, 40, 2250, 2950, 1000},
                 {TV_STEP_FOR_HZ(33750), 2, 1400, -20, 2100, 1950, 1000},
                 {TV_STEP_FOR_HZ(45000), 3, 1680, 30, 1600, 2050, 1000}};
    const struct line_rate *rate = &rates[mode->rate];
    const int32_t gate_ticks = TV_TICKS_IN_NS(rate->gate);
    /* Ticks from the sync edge to the reference edge, and from there through the output registers. */
    const int32_t lead = gate_ticks / 2 + (mode->low_rate ? 27 : 7);
    return (horizontal_settings){
        .rest_step = rate->step,
        .slope = rate->slope,
        .narrow = mode->fields[AFC_RAN],
        .gate_ticks = gate_ticks,
        .hd_start = ((rate->hd_start * 315 / 11000 - lead) * rate->step >> TV_LINE_PULSE_SHIFT) +
                    mode->fields[HD_POSI] * PHASE_PER_CODE,
        .hd_ticks = TV_TICKS_IN_NS(rate->hd_width),
        .clamp_start = (rate->clamp_start * 315 / 11000 - lead) * rate->step >> TV_LINE_PULSE_SHIFT,
        .clamp_ticks = TV_TICKS_IN_NS(rate->clamp_width),
        .open_loop = mode->direct || mode->fields[AFC_MODE] == AFC_OFF,
        .has_burst = mode->low_rate,
    };
}

/* In 256ths of a line, from the loop's reference edge. */
static inline int32_t coarse_phase(const horizontal *self)
{
    return (int32_t)(self->oscillator.phase >> (TV_PHASE_BITS - 8));
}

static inline tv_loop_filter_inputs filter_inputs(const horizontal *self, const horizontal_settings *settings,
                                                  horizontal_inputs in)
{
    const bool rest = settings->open_loop || !tv_activity_present(&self->activity);
    return (tv_loop_filter_inputs){self->detector.pump, rest, in.forced, in.force};
}

static inline int32_t oscillator_pull(const horizontal *self, const horizontal_settings *settings)
{
    return tv_clamp(self->filter.control, FASTEST, SLOWEST) >> settings->narrow;
}

static inline uint32_t oscillator_step(const horizontal *self, const horizontal_settings *settings)
{
    return tv_line_oscillator_step(settings->rest_step, settings->slope, self->pull);
}

static inline int32_t horizontal_quiet(const horizontal *self, const horizontal_settings *settings,
                                       horizontal_inputs in)
{
    const tv_line_oscillator *oscillator = &self->oscillator;
    if (self->pull != oscillator_pull(self, settings) || self->hd_start != settings->hd_start ||
        !tv_loop_filter_quiet(&self->filter, AFC_FILTER, filter_inputs(self, settings, in)))
        return 0;
    int32_t quiet = tv_phase_detector_quiet(&self->detector, oscillator, in.sync, in.current);
    if (quiet) quiet = tv_min(quiet, tv_line_oscillator_quiet(oscillator, oscillator_step(self, settings)));
    if (!quiet) return 0;
    quiet = tv_min(quiet, tv_line_pulse_quiet(&self->hd, oscillator, settings->hd_start));
    quiet = tv_min(quiet, tv_line_pulse_quiet(&self->clamp, oscillator, settings->clamp_start));
    return settings->has_burst ? tv_min(quiet, tv_line_pulse_quiet(&self->burst, oscillator, BURST_START)) : quiet;
}

static inline void horizontal_skip(horizontal *self, const horizontal_settings *settings, int32_t ticks)
{
    tv_loop_filter_skip(&self->filter, self->detector.pump, ticks);
    tv_phase_detector_skip(&self->detector, ticks);
    tv_line_oscillator_skip(&self->oscillator, ticks);
    tv_line_pulse_skip(&self->hd, ticks);
    tv_line_pulse_skip(&self->clamp, ticks);
    if (settings->has_burst) tv_line_pulse_skip(&self->burst, ticks);
}

/* Each block ticks before the ones that it reads. The pump ignores sync during `hold`. */
static inline void horizontal_tick(horizontal *self, const horizontal_settings *settings, horizontal_inputs in,
                                   bool hold)
{
    const tv_line_oscillator *oscillator = &self->oscillator;
    const uint32_t step = oscillator_step(self, settings);
    self->pull = oscillator_pull(self, settings);
    tv_line_pulse_tick(&self->hd, oscillator, self->hd_start, settings->hd_ticks);
    self->hd_start = settings->hd_start;
    tv_line_pulse_tick(&self->clamp, oscillator, settings->clamp_start, settings->clamp_ticks);
    if (settings->has_burst) tv_line_pulse_tick(&self->burst, oscillator, BURST_START, BURST_TICKS);
    tv_loop_filter_tick(&self->filter, AFC_FILTER, filter_inputs(self, settings, in),
                        tv_phase_detector_missed(&self->detector, oscillator));
    tv_activity_detector_tick(&self->activity, tv_phase_detector_sync_edge(&self->detector, in.sync),
                              tv_line_oscillator_half_line(oscillator));
    tv_phase_detector_tick(&self->detector, oscillator, in.sync, hold, settings->gate_ticks, in.current);
    tv_line_oscillator_tick(&self->oscillator, step);
}

#endif

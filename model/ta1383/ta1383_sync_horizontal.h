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
    FAR_OFF = 512, /* codes: 5.4 % */
    STRANDED_LINES = 511,
};

static const tv_loop_filter_values AFC_FILTER = {AFC_BITS, .proportional_shift = 2, .integral_shift = 6,
                                                 .low_margin = 1024 + FASTEST, .high_margin = 1023 - SLOWEST};

typedef struct {
    int32_t rest_step, slope, gate_ticks;
    int32_t hd_posi, hd_start, hd_ticks, clamp_start, clamp_ticks;
    bool narrow, open_loop, has_burst, trims;
} horizontal_settings;

typedef struct {
    bool sync, forced;
    int32_t force, current;
    int32_t sync_clocks; /* from the vernier */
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
    const int32_t lead = gate_ticks / 2 + (mode->low_rate ? 28 : 7);
    return (horizontal_settings){
        .rest_step = rate->step,
        .slope = rate->slope,
        .narrow = mode->fields[AFC_RAN],
        .gate_ticks = gate_ticks,
        .hd_posi = mode->fields[HD_POSI],
        .hd_start = (rate->hd_start * 315 / 11000 - lead) * rate->step >> TV_LINE_PULSE_SHIFT,
        .hd_ticks = TV_TICKS_IN_NS(rate->hd_width),
        .clamp_start = (rate->clamp_start * 315 / 11000 - lead) * rate->step >> TV_LINE_PULSE_SHIFT,
        .clamp_ticks = TV_TICKS_IN_NS(rate->clamp_width),
        .open_loop = mode->direct || mode->fields[AFC_MODE] == AFC_OFF,
        .has_burst = mode->low_rate,
        .trims = !mode->low_rate,
    };
}

/* In 256ths of a line, from the loop's reference edge. */
static inline int32_t coarse_phase(const horizontal *self)
{
    return (int32_t)(self->oscillator.phase >> (TV_PHASE_BITS - 8));
}

/* How many whole clocks ago the oscillator passed a mark that it has passed by `overshoot` on this tick. */
static inline int32_t clocks_past(const horizontal_settings *settings, uint32_t overshoot)
{
    const int32_t coarse = overshoot >> 8 & 0xff, step = settings->rest_step;
    return (coarse >= step >> 10) + (coarse >= 2 * step >> 10) + (coarse >= 3 * step >> 10);
}

/* Clocks by which the pin waits after the tick, while HD is high. */
static inline int32_t hd_lag(const horizontal *self, const horizontal_settings *settings)
{
    return tv_line_pulse_high(&self->hd) ? TV_CLOCKS_PER_TICK - 1 - clocks_past(settings, self->hd_overshoot) : 0;
}

static inline int32_t hd_start_wanted(const horizontal *self, const horizontal_settings *settings)
{
    return settings->hd_start + self->hd_posi * PHASE_PER_CODE;
}

/* The pump opens and reverses on ticks. On the tick after it reverses, the filter gets this in its place, which makes
 * up for where in their ticks the two edges fell; a clock of error is worth half the current. Half a clock is added, so
 * that the charge is never nil and the loop has no dead band to wander in. 0 on other ticks, and at the lowest gain. */
static inline int32_t trimmed_pump(const horizontal *self, const horizontal_settings *settings, int32_t current)
{
    const bool reverses = self->detector.pump < 0 && self->oscillator.phase < TV_LINE_PHASE / 2;
    if (!reverses || !settings->trims) return 0;
    return current / 4 * (2 * (clocks_past(settings, self->oscillator.phase) + self->sync_clocks) - 1);
}

static inline tv_loop_filter_inputs filter_inputs(const horizontal *self, const horizontal_settings *settings,
                                                  horizontal_inputs in)
{
    const bool rest =
        settings->open_loop || !tv_activity_present(&self->activity) || self->stranded_lines == STRANDED_LINES;
    const int32_t pump = self->trimmed_pump && self->detector.pump > 0 ? self->trimmed_pump : self->detector.pump;
    return (tv_loop_filter_inputs){pump, rest, in.forced, in.force};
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
    if (self->pull != oscillator_pull(self, settings) || self->hd_start != hd_start_wanted(self, settings) ||
        self->trimmed_pump || !tv_loop_filter_quiet(&self->filter, AFC_FILTER, filter_inputs(self, settings, in)))
        return 0;
    int32_t quiet = tv_phase_detector_quiet(&self->detector, oscillator, in.sync, in.current);
    if (quiet) quiet = tv_min(quiet, tv_line_oscillator_quiet(oscillator, oscillator_step(self, settings)));
    if (!quiet) return 0;
    quiet = tv_min(quiet, tv_line_pulse_quiet(&self->hd, oscillator, self->hd_start));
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

/* Near an end of its range the loop can hang at a ratio such as 10 lines to 9. It then starts again from rest. */
static inline int32_t next_stranded_lines(const horizontal *self)
{
    if (tv_phase_detector_locked(&self->detector) || self->stranded_lines == STRANDED_LINES) return 0;
    return self->stranded_lines + (self->filter.control < -FAR_OFF || self->filter.control >= FAR_OFF);
}

/* Each block ticks before the ones that it reads. The pump ignores sync during `hold`. */
static inline void horizontal_tick(horizontal *self, const horizontal_settings *settings, horizontal_inputs in,
                                   bool hold)
{
    const tv_line_oscillator *oscillator = &self->oscillator;
    const uint32_t step = oscillator_step(self, settings);
    const int32_t stranded_lines = next_stranded_lines(self);
    self->pull = oscillator_pull(self, settings);
    if (!tv_line_pulse_high(&self->hd))
        self->hd_overshoot = oscillator->phase - ((uint32_t)self->hd_start << TV_LINE_PULSE_SHIFT);
    tv_line_pulse_tick(&self->hd, oscillator, self->hd_start, settings->hd_ticks);
    self->hd_start = hd_start_wanted(self, settings);
    /* One step a line, so that a write makes no odd period. */
    if (tv_line_oscillator_mid_line(oscillator)) self->hd_posi += tv_clamp(settings->hd_posi - self->hd_posi, -1, 1);
    tv_line_pulse_tick(&self->clamp, oscillator, settings->clamp_start, settings->clamp_ticks);
    if (settings->has_burst) tv_line_pulse_tick(&self->burst, oscillator, BURST_START, BURST_TICKS);
    tv_loop_filter_tick(&self->filter, AFC_FILTER, filter_inputs(self, settings, in),
                        tv_phase_detector_missed(&self->detector, oscillator));
    if (tv_line_oscillator_mid_line(oscillator)) self->stranded_lines = stranded_lines;
    self->trimmed_pump = trimmed_pump(self, settings, in.current);
    const bool edge = tv_phase_detector_sync_edge(&self->detector, in.sync);
    if (edge && !self->detector.pump) self->sync_clocks = in.sync_clocks;
    tv_activity_detector_tick(&self->activity, edge, tv_line_oscillator_half_line(oscillator));
    tv_phase_detector_tick(&self->detector, oscillator, in.sync, hold, settings->gate_ticks, in.current);
    tv_line_oscillator_tick(&self->oscillator, step);
}

#endif

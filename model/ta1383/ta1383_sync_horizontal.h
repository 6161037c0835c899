/* The TA1383's AFC loop at its four line rates, with the pulses that its oscillator times.
 *
 *   hsync -> phase detector -> pump -> loop filter -> range limit -> oscillator -+-> HD, clamp pulse, burst gate
 *                  ^-------------------------------------------------------------'
 */
#ifndef TVSIM_TA1383_SYNC_HORIZONTAL_H
#define TVSIM_TA1383_SYNC_HORIZONTAL_H

#include "model/common/tv_activity_detector.h"
#include "model/common/tv_line_pulse.h"
#include "model/common/tv_loop_filter.h"
#include "model/common/tv_phase_detector.h"
#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_horizontal ta1383_horizontal;

enum {
    HD_POSI_STEP = 24, /* 8192ths of a line: 0.29 % */
    /* The burst gate opens 5.6 us after the sync edge, and the oscillator's reference edge 3.04 us after it. */
    BURST_START = (TV_TICKS_IN_NS(5600 - 3040) + BURST_LAG_TICKS) * TV_STEP_FOR_HZ(15734) >> TV_LINE_PULSE_SHIFT,
    BURST_TICKS = 56,
    /* The oscillator's range in codes of 0.5 mV: -6.3 to +8 % (note SY10). AFC_RAN halves it. */
    SLOWEST = 580,
    FASTEST = -740,
    /* Near an end of that range the loop can hang at a ratio such as 10 lines to 9. It then starts again from rest. */
    FAR_OFF = 512, /* codes: 5.4 % */
    STRANDED_LINES = 511,
    AFC_RAIL = 1 << (AFC_BITS - 1),
};

static const tv_loop_filter_values AFC_FILTER = {AFC_BITS, .proportional_shift = 2, .integral_shift = 6,
                                                 .low_margin = AFC_RAIL + FASTEST,
                                                 .high_margin = AFC_RAIL - 1 - SLOWEST};

typedef struct {
    int32_t rest_step, slope;                  /* of the oscillator's phase: a tick, and its change a code */
    int32_t gate_ticks, hd_ticks, clamp_ticks; /* widths; the gate is the pump's */
    int32_t hd_start, clamp_start;             /* 8192ths of a line after the reference edge */
} line_timing;

/* A pulse is to begin at the pin `ns` after sync, in whole ticks of 11/315 us. The reference edge comes half a gate
 * after sync, and `path` ticks are spent on the way in and out. */
// clang-format off
#define PULSE_START(ns, hz, gate_ns, path) \
    (((ns) * 315 / 11000 - TV_TICKS_IN_NS(gate_ns) / 2 - (path)) * TV_STEP_FOR_HZ(hz) >> TV_LINE_PULSE_SHIFT)
#define LINE_TIMING(hz, slope, gate_ns, hd_at_ns, hd_ns, clamp_at_ns, clamp_ns, path) \
    {TV_STEP_FOR_HZ(hz), slope, TV_TICKS_IN_NS(gate_ns), TV_TICKS_IN_NS(hd_ns), TV_TICKS_IN_NS(clamp_ns), \
     PULSE_START(hd_at_ns, hz, gate_ns, path), PULSE_START(clamp_at_ns, hz, gate_ns, path)}

/* A slope of 1 is 3.4 kHz/V. The times, in ns, are those of notes SY01 to SY03, SY12 and SY14. */
static const line_timing LINE_TIMINGS[] = {
    /*                       Hz     slope  gate  HD at  wide  clamp at  wide  path */
    [RATE_15K] = LINE_TIMING(15734, 1,     4200, -800,  4500, 6350,     2000, 28),
    [RATE_31K] = LINE_TIMING(31500, 2,     1600,   40,  2250, 2950,     1000,  7),
    [RATE_33K] = LINE_TIMING(33750, 2,     1400,  -20,  2100, 1950,     1000,  7),
    [RATE_45K] = LINE_TIMING(45000, 3,     1680,   30,  1600, 2050,     1000,  7),
};
// clang-format on

typedef struct {
    bool hsync;
    int32_t sync_clocks; /* from the vernier */
    bool hold;           /* the pump ignores sync */
    int32_t current;     /* of the pump, 80 uA a code */
    bool forced;         /* a supply holds the filter pin at `force` */
    int32_t force;
} horizontal_inputs;

typedef struct {
    int32_t phase;                       /* 256ths of a line, from the reference edge */
    bool half_line, mid_line, sync_edge; /* each high for one tick */
    bool second_half, locked, h_present;
    bool hd, clamp, burst;
    int32_t hd_lag; /* clocks by which the pin waits after the tick, while `hd` is high */
} line_wires;

/* How many whole clocks ago the oscillator passed a mark that it has passed by `overshoot` on this tick. Only bits 8
 * to 15 of the phase are compared. */
static inline int32_t clocks_past(const sync_mode *mode, uint32_t overshoot)
{
    int32_t clocks = 0;
    for (int32_t n = 1; n < TV_CLOCKS_PER_TICK; n++)
        clocks += (uint8_t)(overshoot >> 8) >= n * LINE_TIMINGS[mode->rate].rest_step / TV_CLOCKS_PER_TICK >> 8;
    return clocks;
}

static inline line_wires horizontal_outputs(const ta1383_horizontal *self, const sync_mode *mode, bool hsync)
{
    const bool hd = tv_line_pulse_high(&self->hd);
    return (line_wires){.phase = (int32_t)(self->oscillator.phase / (TV_LINE_PHASE / 256)),
                        .half_line = tv_line_oscillator_half_line(&self->oscillator),
                        .mid_line = tv_line_oscillator_mid_line(&self->oscillator),
                        .sync_edge = tv_phase_detector_sync_edge(&self->detector, hsync),
                        .second_half = tv_phase_in_halves(&self->oscillator) >= TV_LINE_PHASE / 2,
                        .locked = tv_phase_detector_locked(&self->detector),
                        .h_present = tv_activity_present(&self->activity),
                        .hd = hd,
                        .clamp = tv_line_pulse_high(&self->clamp),
                        .burst = tv_line_pulse_high(&self->burst) && mode->low_rate,
                        .hd_lag = hd ? TV_CLOCKS_PER_TICK - 1 - clocks_past(mode, self->hd_overshoot) : 0};
}

static inline bool loop_open(const sync_mode *mode)
{
    return mode->direct || mode->fields[AFC_MODE] == AFC_OFF;
}

/* The pump opens and reverses on ticks. On the tick after it reverses, the filter gets this in its place, which makes
 * up for where in their ticks the two edges fell; a clock of error is worth half the current. Half a clock is added, so
 * that the charge is never nil and the loop has no dead band to wander in. 0 on other ticks, and at the lowest gain. */
static inline int32_t trimmed_pump(const ta1383_horizontal *self, const sync_mode *mode, int32_t current)
{
    const bool reverses = self->detector.pump < 0 && self->oscillator.phase < TV_LINE_PHASE / 2;
    if (!reverses || mode->low_rate) return 0;
    return current / 4 * (2 * (clocks_past(mode, self->oscillator.phase) + self->sync_clocks) - 1);
}

static inline tv_loop_filter_inputs filter_inputs(const ta1383_horizontal *self, const sync_mode *mode,
                                                  const horizontal_inputs *in)
{
    const bool rest = loop_open(mode) || !tv_activity_present(&self->activity) || self->stranded == STRANDED_LINES;
    const int32_t pump = self->trimmed_pump && self->detector.pump > 0 ? self->trimmed_pump : self->detector.pump;
    return (tv_loop_filter_inputs){pump, rest, in->forced, in->force, .slewing = false};
}

static inline int32_t pull_wanted(const ta1383_horizontal *self, const sync_mode *mode)
{
    return tv_clamp(self->filter.control, FASTEST, SLOWEST) >> mode->fields[AFC_RAN];
}

static inline int32_t hd_start_wanted(const ta1383_horizontal *self, const sync_mode *mode)
{
    return LINE_TIMINGS[mode->rate].hd_start + self->hd_posi * HD_POSI_STEP;
}

static inline void line_pulses_tick(ta1383_horizontal *self, const sync_mode *mode, const line_wires *line)
{
    const line_timing *timing = &LINE_TIMINGS[mode->rate];
    if (!line->hd) self->hd_overshoot = self->oscillator.phase - ((uint32_t)self->hd_start << TV_LINE_PULSE_SHIFT);
    tv_line_pulse_tick(&self->hd, &self->oscillator, self->hd_start, timing->hd_ticks);
    self->hd_start = hd_start_wanted(self, mode);
    /* One step a line, so that a write makes no odd period. */
    if (line->mid_line) self->hd_posi += tv_clamp(mode->fields[HD_POSI] - self->hd_posi, -1, 1);
    tv_line_pulse_tick(&self->clamp, &self->oscillator, timing->clamp_start, timing->clamp_ticks);
    if (mode->low_rate) tv_line_pulse_tick(&self->burst, &self->oscillator, BURST_START, BURST_TICKS);
}

/* Each part ticks before the ones that it reads. */
static inline void horizontal_tick(ta1383_horizontal *self, const sync_mode *mode, const horizontal_inputs *in)
{
    const line_timing *timing = &LINE_TIMINGS[mode->rate];
    const line_wires line = horizontal_outputs(self, mode, in->hsync);
    const uint32_t step = tv_line_oscillator_step(timing->rest_step, timing->slope, self->pull);
    const bool far_off = self->filter.control < -FAR_OFF || self->filter.control >= FAR_OFF;

    line_pulses_tick(self, mode, &line);
    self->pull = pull_wanted(self, mode);
    tv_loop_filter_tick(&self->filter, AFC_FILTER, filter_inputs(self, mode, in),
                        tv_phase_detector_missed(&self->detector, &self->oscillator));
    if (line.mid_line) self->stranded = line.locked || self->stranded == STRANDED_LINES ? 0 : self->stranded + far_off;
    self->trimmed_pump = trimmed_pump(self, mode, in->current);
    if (line.sync_edge && !self->detector.pump) self->sync_clocks = in->sync_clocks;
    tv_activity_detector_tick(&self->activity, line.sync_edge, line.half_line);
    tv_phase_detector_tick(&self->detector, &self->oscillator, in->hsync, in->hold || loop_open(mode),
                           timing->gate_ticks, in->current);
    tv_line_oscillator_tick(&self->oscillator, step);
}

#endif

/* _quiet and _skip of the shared sync blocks. */
#ifndef TVSIM_TUNED_SYNC_SKIPS_H
#define TVSIM_TUNED_SYNC_SKIPS_H

#include "model/common/tv_clamp_pulse.h"
#include "model/common/tv_frequency_counter.h"
#include "model/common/tv_line_pulse.h"
#include "model/common/tv_loop_filter.h"
#include "model/common/tv_phase_detector.h"
#include "model/common/tv_spike_filter.h"
#include "model/common/tv_synchronizer.h"
#include "model/common/tv_v_countdown.h"
#include "model/tuned/skipping.h"

static inline int32_t tv_spike_filter_quiet(const tv_spike_filter *filter, int32_t ticks, bool level)
{
    return level == filter->level ? TV_FOREVER : ticks - 1 - filter->held;
}

static inline void tv_spike_filter_skip(tv_spike_filter *filter, bool level, int32_t skipped)
{
    filter->held = level == filter->level ? 0 : filter->held + skipped;
}

static inline int32_t tv_integrator_quiet(const tv_integrator *self, tv_integrator_rates rates, bool level)
{
    if (level == self->tripped) return TV_FOREVER;
    return level ? tv_max(rates.full - self->charge, 0) / rates.up : self->charge / rates.down;
}

/* Right for any number of ticks at which the output flips on the last, if at all. */
static inline void tv_integrator_skip(tv_integrator *self, tv_integrator_rates rates, bool level, int32_t ticks)
{
    self->charge += ticks * (!level ? -rates.down : self->tripped ? rates.up_when_tripped : rates.up);
    if (level ? self->charge > rates.full : self->charge < 0) *self = (tv_integrator){level ? rates.full : 0, level};
}

/* One tick a sample of [from, to). Leaves the pen to be flushed; it has no lane if nothing listens. */
static inline void tv_integrator_draw(tv_integrator *self, tv_integrator_rates rates, const tv_lane *level, tv_pen *pen,
                                      int from, int to)
{
    tv_reader reader = {level, 0};
    for (int at = from; at < to;) {
        const bool high = level->at[at];
        const int ticks = tv_min(tv_reader_steady(&reader, at, to), tv_integrator_quiet(self, rates, high) + 1);
        tv_integrator_skip(self, rates, high, ticks);
        at += ticks;
        if (pen->lane) tv_pen_set(pen, at, self->tripped);
    }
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

static inline int32_t tv_phase_detector_quiet(const tv_phase_detector *detector, const tv_line_oscillator *oscillator,
                                              bool sync, int32_t current)
{
    if (sync != detector->sync || detector->pump != (detector->left ? tv_pump_for(oscillator, current) : 0)) return 0;
    if (!detector->left) return TV_FOREVER;
    const uint32_t half = TV_LINE_PHASE / 2;
    return tv_min(detector->left, tv_line_oscillator_ticks_for(oscillator, half - oscillator->phase % half));
}

static inline void tv_phase_detector_skip(tv_phase_detector *detector, int32_t ticks)
{
    detector->left = tv_max(detector->left - ticks, 0);
}

static inline int32_t tv_loop_filter_held_store(tv_loop_filter_values values, tv_loop_filter_inputs in, int32_t store)
{
    return in.forced ? in.force * (1 << values.integral_shift) : in.rest ? 0 : store;
}

static inline int32_t tv_loop_filter_quiet(const tv_loop_filter *filter, tv_loop_filter_values values,
                                           tv_loop_filter_inputs in)
{
    const bool settled = !(filter->pumping && in.pump == 0) &&
                         filter->control == tv_loop_filter_pin(filter, values, in) &&
                         filter->store == tv_loop_filter_held_store(values, in, filter->store);
    return settled ? TV_FOREVER : 0;
}

static inline void tv_loop_filter_skip(tv_loop_filter *filter, int32_t pump, int32_t ticks)
{
    filter->pumping = pump != 0;
    filter->charge = pump ? filter->charge + pump * ticks : 0;
}

static inline uint32_t tv_line_pulse_distance(const tv_line_oscillator *oscillator, int32_t start)
{
    const uint32_t distance = tv_phase_until(oscillator, (uint32_t)start << TV_LINE_PULSE_SHIFT);
    return distance > TV_LINE_PHASE / 4 * 3 ? 0 : distance;
}

static inline int32_t tv_line_pulse_quiet(const tv_line_pulse *pulse, const tv_line_oscillator *oscillator,
                                          int32_t start)
{
    const int32_t to_end = pulse->left ? pulse->left - 1 : TV_FOREVER;
    if (!pulse->armed) return to_end;
    return tv_min(to_end, tv_line_oscillator_ticks_for(oscillator, tv_line_pulse_distance(oscillator, start)));
}

static inline void tv_line_pulse_skip(tv_line_pulse *pulse, int32_t ticks)
{
    pulse->left = tv_max(pulse->left - ticks, 0);
}

/* `arm` as it stands between strobes. */
static inline int32_t tv_clamp_pulse_quiet(const tv_clamp_pulse *pulse, bool source, bool arm, int32_t width)
{
    if (pulse->armed ? !source : source && arm) return 0;
    if (!pulse->left) return TV_FOREVER;
    return pulse->left - (pulse->left > width ? width : 0) - 1;
}

static inline void tv_clamp_pulse_skip(tv_clamp_pulse *pulse, int32_t ticks)
{
    pulse->left = tv_max(pulse->left - ticks, 0);
}

static inline int32_t tv_v_countdown_quiet(const tv_v_countdown *countdown, bool vsync)
{
    return vsync == countdown->vsync ? TV_FOREVER : 0;
}

static inline int32_t tv_frequency_counter_quiet(const tv_frequency_counter *counter, bool hsync, bool vsync)
{
    return hsync == counter->hsync && vsync == counter->vsync ? TV_FOREVER : 0;
}

/* Passes any number of cycles of the time base, with no edge of sync among them. */
static inline void tv_frequency_counter_skip(tv_frequency_counter *counter, tv_counter_sizes sizes, int32_t cycles)
{
    counter->gate_left = tv_max(counter->gate_left - cycles, 0);
    counter->unit_left -= cycles;
    while (counter->unit_left < 0)
        tv_frequency_counter_unit_begins(counter, sizes);
}

#endif

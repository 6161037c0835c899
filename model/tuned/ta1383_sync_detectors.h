/* The small blocks of the TA1383's sync processor, each over a whole span of at least one tick. */
#ifndef TVSIM_TUNED_TA1383_SYNC_DETECTORS_H
#define TVSIM_TUNED_TA1383_SYNC_DETECTORS_H

#include "model/ta1383/ta1383_sync_counter.h"
#include "model/ta1383/ta1383_sync_guard.h"
#include "model/ta1383/ta1383_sync_noise.h"
#include "model/ta1383/ta1383_sync_presence.h"
#include "model/ta1383/ta1383_sync_remade.h"
#include "model/ta1383/ta1383_sync_vernier.h"
#include "model/tuned/ta1383_sync_separator.h"

/* `source` is at clock rate. */
static inline void vernier_run(ta1383_vernier *self, const ta1383_span *span, const tv_lane *source, sync_wire *clocks)
{
    tv_pen pen = wire_pen(clocks, self->clocks);
    for (int at = span->from; at < span->to; at = tv_lane_run_end(source, at, span->to)) {
        vernier_clock(self, clock_in_tick(span->ticks, at), source->at[at]);
        tv_pen_set(&pen, ticks_before(span->ticks, at + 1), self->clocks);
    }
    wire_finish(clocks, &pen, span->ticks.count);
}

static inline void noise_run(ta1383_noise *self, const ta1383_span *span, const sync_mode *mode, const tv_lane *hsync,
                             sync_wire *noisy)
{
    const int ticks = span->ticks.count;
    if (!mode->ntsc) *self = (ta1383_noise){0};
    const tv_sample *video = sync_pin_lane(span, mode->pin)->at;
    tv_reader reader = {hsync, 0};
    tv_pen pen = wire_pen(noisy, self->votes.tripped);
    for (int at = 0; mode->ntsc && at < ticks;) {
        if (self->age < NOISE_WINDOW_TICKS) {
            for (; at < ticks && self->age < NOISE_WINDOW_TICKS; at++, self->age++)
                noise_measure(self, video[tv_tick_clock(span->ticks, at)]);
            self->hsync = hsync->at[at - 1];
        } else if (self->age == NOISE_WINDOW_TICKS || hsync->at[at] != self->hsync) {
            noise_tick(self, mode, video[tv_tick_clock(span->ticks, at)], hsync->at[at]);
            tv_pen_set(&pen, ++at, self->votes.tripped);
        } else {
            const int waited = tv_min(tv_reader_steady(&reader, at, ticks), NOISE_PERIOD_TICKS - self->age);
            self->age = (self->age + waited) % NOISE_PERIOD_TICKS;
            at += waited;
        }
    }
    wire_finish(noisy, &pen, ticks);
}

enum { D5_HD = 1, D5_CLAMP = 2, RGB_PULSE = 4 }; /* remade_wires, in one lane */

static inline remade_wires remade_unpacked(int32_t word)
{
    return (remade_wires){.d5_hd = word & D5_HD, .d5_clamp = word & D5_CLAMP, .rgb_pulse = word & RGB_PULSE};
}

/* Ticks until the age reaches a mark. */
static inline int32_t remade_until(const ta1383_remade *self, int32_t mark)
{
    return self->age < mark ? mark - self->age : TV_FOREVER;
}

static inline void remade_run(ta1383_remade *self, const sync_mode *mode, const tv_lane *hsync, sync_wire *pulses,
                              int ticks)
{
    tv_reader reader = {hsync, 0};
    tv_pen pen = wire_pen(pulses, 0);
    for (int at = 0, steady; at < ticks; at += steady) {
        const remade_wires now = remade_outputs(self);
        tv_pen_set(&pen, at, D5_HD * now.d5_hd | D5_CLAMP * now.d5_clamp | RGB_PULSE * now.rgb_pulse);
        steady = hsync->at[at] == self->hsync ? tv_reader_steady(&reader, at, ticks) : 1;
        steady = tv_min(steady, remade_until(self, D5_HD_END));
        steady = tv_min(steady, tv_min(remade_until(self, D5_CLAMP_START), remade_until(self, D5_CLAMP_END)));
        remade_tick(self, mode, hsync->at[at]);
        self->age = tv_min(self->age + steady - 1, REMADE_IDLE);
    }
    wire_finish(pulses, &pen, ticks);
}

static inline void integrate_into(tv_integrator *integrator, tv_integrator_rates rates, const tv_lane *level,
                                  tv_lane *tripped, int ticks)
{
    tv_pen pen = tv_pen_at(tripped ? fresh(tripped) : NULL, 0, integrator->tripped);
    tv_integrator_draw(integrator, rates, level, &pen, 0, ticks);
    if (tripped) tv_pen_flush(&pen, ticks);
}

static inline void counter_inputs_run(ta1383_counter *self, const sync_mode *mode, const separator_lanes *in,
                                      tv_lane *hsync, tv_lane *vsync, int ticks)
{
    const int source = mode->fields[FREQ_DET_SW];
    const tv_lane *pin_6 = in->pins[PIN_6].lane;
    const tv_lane *sync = source == COUNT_HD_VD ? in->hd.lane : source == COUNT_PIN_6 ? pin_6 : in->sliced;
    integrate_into(&self->hsync, tv_even_rates(UNCOUNTED_TICKS[source]), sync, hsync, ticks);
    integrate_into(&self->v_separator, tv_even_rates(BROAD_PULSE_TICKS), sync, vsync, ticks);
    integrate_into(&self->wide_sync, WIDE_SYNC, pin_6, NULL, ticks);
    if (source == COUNT_HD_VD) tv_lane_xor(vsync, in->vd.lane, 0, 0, ticks);
}

/* The window is the bit `window_bit` of `words`. */
static inline void guard_run(ta1383_guard *self, const tv_lane *v_sliced, const tv_lane *words, int window_bit,
                             int ticks)
{
    sync_wire pulses;
    integrate(&self->glitch_filter, GLITCH_FILTER, v_sliced, &pulses, ticks);
    tv_reader pulse_reader = {pulses.lane, 0}, word_reader = {words, 0};
    for (int at = 0; at < ticks;) {
        guard_count(self, pulses.lane->at[at], words->at[at] & window_bit);
        at += tv_min(tv_reader_steady(&pulse_reader, at, ticks), tv_reader_steady(&word_reader, at, ticks));
    }
}

/* Passes up to `most` steps that see no sync, the first of them on tick `phase` of a unit, and returns how many. It
 * stops before a unit's end, and before a gap that has votes to clear. */
static inline int line_sync_skip(ta1383_line_sync *self, int phase, int most)
{
    int steps = tv_min(most, (UNIT_TICKS - phase) % UNIT_TICKS / STEP_TICKS);
    if (self->votes.charge || self->votes.tripped) steps = tv_min(steps, GAP_STEPS - self->age);
    self->age = tv_min(self->age + steps, GAP_STEPS);
    self->rested = tv_min(self->rested + steps, REST_STEPS);
    return steps;
}

/* `phase` is the span's first tick within its unit. */
static inline void line_sync_run(ta1383_line_sync *self, const tv_lane *sync, int phase, int ticks)
{
    tv_reader reader = {sync, 0};
    for (int at = 0, end; at < ticks; at = end) {
        if ((phase + at) % STEP_TICKS == 0) line_sync_step(self, (phase + at) % UNIT_TICKS == 0);
        end = tv_min(at + STEP_TICKS - (phase + at) % STEP_TICKS, ticks);
        const int run_end = at + tv_reader_steady(&reader, at, ticks);
        self->seen = self->seen || sync->at[at] || run_end < end;
        if (!self->seen)
            end += STEP_TICKS * line_sync_skip(self, (phase + end) % UNIT_TICKS, (run_end - end) / STEP_TICKS);
    }
}

static inline void hd_activity_run(ta1383_presence *self, const tv_lane *hd, int ticks)
{
    _Static_assert((int)UNIT_TICKS > (int)TV_BLOCK_TICKS, "a span ends at most one unit");
    const int unit_at = (UNIT_TICKS - self->ticks) % UNIT_TICKS;
    for (int at = 0, end; at < ticks; at = end) {
        end = tv_lane_run_end(hd, at, ticks);
        const bool pulse = hd->at[at] && !self->hd;
        if (pulse) tv_activity_detector_tick(&self->hd_activity, true, false);
        if (unit_at >= at + pulse && unit_at < end) tv_activity_detector_tick(&self->hd_activity, false, true);
        self->hd = hd->at[at];
    }
}

static inline void presence_run(ta1383_presence *self, const sync_wire *pins, const tv_lane *hd, int ticks)
{
    for (int pin = 0; pin < SYNC_PINS; pin++)
        line_sync_run(&self->pins[pin], pins[pin].lane, self->ticks, ticks);
    hd_activity_run(self, hd, ticks);
    self->ticks = (self->ticks + ticks) % UNIT_TICKS;
}

#endif

/* The TA8845's two loops and its countdown, from event to event. */
#include "model/ta8845/ta8845_deflection.h"

#include "model/tuned/sync_skips.h"

/* The most that the phase can move on and stay on its side of both ends of a window. */
static inline uint32_t window_room(const tv_line_oscillator *oscillator, int32_t start, int32_t length)
{
    const int32_t end = in_window(oscillator, start, length) ? start + length : start;
    return tv_phase_until(oscillator, ((uint32_t)end << POSITION_SHIFT) - 1);
}

static inline uint32_t afc1_room(const afc1 *self)
{
    const uint32_t room = window_room(&self->oscillator, H_INHIBIT_START, H_INHIBIT_LENGTH);
    if (tv_activity_present(&self->activity)) return room;
    return (uint32_t)tv_min((int32_t)room, (int32_t)window_room(&self->oscillator, OWN_SYNC_START, OWN_SYNC_LENGTH));
}

static inline int32_t afc1_quiet(const afc1 *self, afc1_inputs in)
{
    int32_t quiet = tv_loop_filter_quiet(&self->filter, AFC1_FILTER, afc1_filter_inputs(self, in));
    if (quiet) quiet = tv_phase_detector_quiet(&self->detector, &self->oscillator, in.sync, afc1_current(in));
    if (!quiet) return 0;
    const bool source = gate_source(self, in), arm = gates_every_pulse(self, in);
    quiet = tv_min(quiet, tv_line_oscillator_quiet(&self->oscillator, afc1_step(self)));
    quiet = tv_min(quiet, tv_clamp_pulse_quiet(&self->clamp, source, arm, CLAMP_TICKS));
    return tv_min(quiet, tv_clamp_pulse_quiet(&self->porch, source, arm, PORCH_TICKS));
}

static inline void afc1_skip(afc1 *self, int32_t ticks)
{
    tv_loop_filter_skip(&self->filter, afc1_charge(self), ticks);
    tv_phase_detector_skip(&self->detector, ticks);
    tv_line_oscillator_skip(&self->oscillator, ticks);
    tv_clamp_pulse_skip(&self->clamp, ticks);
    tv_clamp_pulse_skip(&self->porch, ticks);
}

static inline uint32_t afc2_room(const afc2 *self, const tv_line_oscillator *oscillator, bool flyback)
{
    const int32_t room = (int32_t)window_room(oscillator, afc2_drive_start(self), DRIVE_LENGTH);
    if (!flyback) return (uint32_t)room;
    const uint32_t quarter = (uint32_t)PUMP_REACH << POSITION_SHIFT;
    return (uint32_t)tv_min(room, (int32_t)(window_room(oscillator, afc2_reference(self), PUMP_REACH) % quarter));
}

static inline bool afc2_is_quiet(const afc2 *self, const tv_line_oscillator *oscillator, afc2_inputs in)
{
    return (self->tripped || !in.x_ray) && !afc2_stops(self, oscillator) &&
           self->pump == afc2_pump(self, oscillator, in.flyback) &&
           tv_loop_filter_quiet(&self->filter, AFC2_FILTER, afc2_filter_inputs(self, in));
}

static inline void afc2_skip(afc2 *self, int32_t ticks)
{
    tv_loop_filter_skip(&self->filter, self->pump, ticks);
}

/* Passes the quiet clocks, at most `clocks`, and returns how many. */
static inline int32_t skip_quiet(loops *self, int h_afc, const tv_sample in[LOOP_INPUTS], int32_t clocks)
{
    const tv_line_oscillator *oscillator = &self->afc1.oscillator;
    if (!tv_v_countdown_quiet(&self->vertical.countdown, in[VSYNC]) ||
        !afc2_is_quiet(&self->afc2, oscillator, loops_afc2_inputs(in)))
        return 0;
    clocks = tv_min(clocks, afc1_quiet(&self->afc1, loops_afc1_inputs(self, h_afc, in)));
    if (!clocks) return 0;
    const int32_t room =
        tv_min((int32_t)afc1_room(&self->afc1), (int32_t)afc2_room(&self->afc2, oscillator, in[FLYBACK]));
    clocks = tv_min(clocks, room / (int32_t)oscillator->step);
    if (!clocks) return 0;
    afc2_skip(&self->afc2, clocks);
    afc1_skip(&self->afc1, clocks);
    return clocks;
}

/* Takes the levels of clock `at`, and returns the first clock on which one of them may differ. */
static int read_inputs(tv_reader *readers, tv_sample in[LOOP_INPUTS], int at, int to)
{
    int until = to;
    for (int i = 0; i < LOOP_INPUTS; i++) {
        in[i] = readers[i].lane->at[at];
        until = tv_min(until, at + tv_reader_steady(&readers[i], at, to));
    }
    return until;
}

void tv_ta8845_loops_run_tuned(loops *self, const ta8845_span *span, const tv_lane *const *inputs,
                               tv_lane *const *outputs)
{
    tv_reader readers[LOOP_INPUTS];
    tv_pen pens[LOOP_OUTPUTS];
    for (int i = 0; i < LOOP_INPUTS; i++)
        readers[i] = (tv_reader){inputs[i], 0};
    for (int i = 0; i < LOOP_OUTPUTS; i++)
        pens[i] = tv_pen_at(outputs[i], span->from, 0);
    tv_sample in[LOOP_INPUTS] = {0};
    for (int at = span->from, until = at; at < span->to; at++) {
        if (at >= until) until = read_inputs(readers, in, at, span->to);
        int32_t out[LOOP_OUTPUTS];
        loops_outputs(self, span->fields, out);
        for (int i = 0; i < LOOP_OUTPUTS; i++)
            tv_pen_set(&pens[i], at, out[i]);
        at += skip_quiet(self, span->fields[H_AFC], in, until - at);
        if (at == span->to) break;
        if (at >= until) until = read_inputs(readers, in, at, span->to);
        tv_pen_set(&pens[LINE_END], at, afc1_line_ends(&self->afc1)); /* the one output that a skip can raise */
        loops_tick(self, span->fields, in);
    }
    for (int i = 0; i < LOOP_OUTPUTS; i++)
        tv_pen_flush(&pens[i], span->to);
}

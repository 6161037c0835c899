/* The separator runs a span at a time; the loops and the countdown go from event to event. */
#include "model/ta8845/ta8845_deflection.h"

#include "model/common/tv_synchronizer.h"
#include "model/ta8845/ta8845_afc2.h"
#include "model/ta8845/ta8845_separator.h"
#include "model/ta8845/ta8845_vertical.h"

typedef struct tv_ta8845_deflection deflection;

enum { GATES_PEN, CLAMP_PEN, DRIVE_PEN, V_PULSE_PEN, AFC1_PEN, PUMP1_PEN, AFC2_PEN, PUMP2_PEN, PENS };
enum { SYNC, VSYNC, FLYBACK, X_RAY, AFC1_FORCED, AFC1_FORCE, AFC2_FORCED, AFC2_FORCE, READERS };

typedef struct {
    afc1_inputs afc1;
    afc2_inputs afc2;
    bool vsync;
    int until; /* the first clock on which a lane may differ */
} inputs;

void tv_ta8845_deflection_reset(deflection *self)
{
    memset(self, 0, sizeof *self);
    vertical_reset(&self->vertical);
}

/* The shared filter counts the other way than pin 4 does. */
static void read_lanes(inputs *in, tv_reader *readers, int at, int to)
{
    tv_sample level[READERS];
    in->until = to;
    for (int i = 0; i < READERS; i++) {
        level[i] = readers[i].lane->at[at];
        in->until = tv_min(in->until, at + tv_reader_steady(&readers[i], at, to));
    }
    in->afc1.sync = level[SYNC];
    in->afc1.forced = level[AFC1_FORCED];
    in->afc1.force = ~level[AFC1_FORCE];
    in->afc2 = (afc2_inputs){level[FLYBACK], level[X_RAY], level[AFC2_FORCED], level[AFC2_FORCE]};
    in->vsync = level[VSYNC];
}

static void follow_field(afc1_inputs *in, const vertical *field, int h_afc)
{
    in->off = h_afc == 0;
    in->masked = vertical_masks_afc(field);
    in->boosted = h_afc == 3 || (h_afc == 2 && vertical_blanking_until(field, BLANKING_END));
}

/* What the wires show, and the output registers take, on the clocks from `at` to the next event. */
static inline void draw(const deflection *self, const int *fields, tv_pen *pens, int at)
{
    const tv_line_oscillator *oscillator = &self->afc1.oscillator;
    const bool v_blank = vertical_blanking_until(&self->vertical, BLANKING_END);
    const bool inhibit = v_blank || in_window(oscillator, H_INHIBIT_START, H_INHIBIT_LENGTH);
    const bool blank = v_blank || (fields[COMPRESSION_BLK] && self->vertical.compressed);
    tv_pen_set(&pens[GATES_PEN], at,
               tv_clamp_pulse_high(&self->afc1.porch, PORCH_TICKS) * GATE_PORCH | inhibit * GATE_INHIBIT |
                   blank * GATE_V_BLANK);
    tv_pen_set(&pens[CLAMP_PEN], at, tv_clamp_pulse_high(&self->afc1.clamp, CLAMP_TICKS));
    tv_pen_set(&pens[DRIVE_PEN], at, afc2_drive(&self->afc2, oscillator));
    tv_pen_set(&pens[V_PULSE_PEN], at, !vertical_pulse(&self->vertical));
    tv_pen_set(&pens[AFC1_PEN], at, ~self->afc1.filter.control);
    tv_pen_set(&pens[PUMP1_PEN], at, -self->afc1.detector.pump);
    tv_pen_set(&pens[AFC2_PEN], at, self->afc2.filter.control);
    tv_pen_set(&pens[PUMP2_PEN], at, self->afc2.pump);
}

/* Passes the quiet clocks, at most `clocks`, and returns how many. */
static inline int32_t skip_quiet(deflection *self, const inputs *in, int32_t clocks)
{
    const tv_line_oscillator *oscillator = &self->afc1.oscillator;
    if (!tv_v_countdown_quiet(&self->vertical.countdown, in->vsync) ||
        !afc2_is_quiet(&self->afc2, oscillator, in->afc2))
        return 0;
    clocks = tv_min(clocks, afc1_quiet(&self->afc1, in->afc1));
    if (!clocks) return 0;
    const int32_t room =
        tv_min((int32_t)afc1_room(&self->afc1), (int32_t)afc2_room(&self->afc2, oscillator, in->afc2.flyback));
    clocks = tv_min(clocks, room / (int32_t)oscillator->step);
    if (!clocks) return 0;
    afc2_skip(&self->afc2, clocks);
    afc1_skip(&self->afc1, clocks);
    return clocks;
}

static void run_events(deflection *self, const ta8845_span *span, tv_reader *readers, tv_pen *pens,
                       ta8845_timing *timing)
{
    const int *fields = span->fields;
    inputs in = {.until = span->from};
    for (int at = span->from; at < span->to; at++) {
        if (at >= in.until) read_lanes(&in, readers, at, span->to);
        follow_field(&in.afc1, &self->vertical, fields[H_AFC]);
        draw(self, fields, pens, at);
        at += skip_quiet(self, &in, in.until - at);
        if (at == span->to) break;
        if (at >= in.until) read_lanes(&in, readers, at, span->to);

        const bool line_ends = afc1_line_ends(&self->afc1);
        if (line_ends) timing->line_ends[timing->line_end_count++] = at;
        vertical_tick(&self->vertical, fields, in.vsync, tv_line_oscillator_half_line(&self->afc1.oscillator),
                      line_ends);
        afc2_tick(&self->afc2, &self->afc1.oscillator, in.afc2, fields[H_PHASE]);
        afc1_tick(&self->afc1, in.afc1);
    }
}

void tv_ta8845_deflection_run(deflection *self, const ta8845_span *span, ta8845_timing *timing)
{
    static const int pen_pins[PENS] = {
        [CLAMP_PEN] = TV_TA8845_Y_CLAMP_GATE, [DRIVE_PEN] = TV_TA8845_H_OUT,        [V_PULSE_PEN] = TV_TA8845_VP_OUT,
        [AFC1_PEN] = TV_TA8845_AFC1,          [PUMP1_PEN] = TV_TA8845_AFC1_CURRENT, [AFC2_PEN] = TV_TA8845_AFC2,
        [PUMP2_PEN] = TV_TA8845_AFC2_CURRENT};
    const tv_lane *pins = span->inputs;
    tv_lane vsync, flyback, x_ray;
    vsync.still = timing->gates.still = false;
    timing->line_end_count = 0;
    tv_ta8845_separate(&self->separator, span, &vsync);

    tv_reader readers[READERS] = {
        {&span->outputs[TV_TA8845_SYNC_OUT], 0},
        {&vsync, 0},
        {tv_synchronizer_run(&self->flyback_pin, &pins[TV_TA8845_H_BLK_IN], &flyback, span->from, span->to), 0},
        {tv_synchronizer_run(&self->x_ray_pin, &pins[TV_TA8845_X_RAY], &x_ray, span->from, span->to), 0},
        {&pins[TV_TA8845_AFC1_FORCED], 0},
        {&pins[TV_TA8845_AFC1_FORCE], 0},
        {&pins[TV_TA8845_AFC2_FORCED], 0},
        {&pins[TV_TA8845_AFC2_FORCE], 0}};
    tv_pen pens[PENS];
    for (int i = 0; i < PENS; i++)
        pens[i] = tv_pen_at(i == GATES_PEN ? &timing->gates : &span->outputs[pen_pins[i]], span->from, 0);
    run_events(self, span, readers, pens, timing);
    for (int i = 0; i < PENS; i++)
        tv_pen_flush(&pens[i], span->to);
}

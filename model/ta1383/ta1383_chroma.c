#include "model/ta1383/ta1383_chroma.h"

#include "model/common/sample_math.h"
#include "model/common/tv_chroma_decoder.h"
#include "model/ta1383/ta1383_interpolator.h"
#include "model/ta1383/ta1383_take_off.h"

enum {
    BLANK_TICKS = 52,       /* after the gate: to the end of the decoded burst */
    COLOR_LIFT = 3400,      /* 1.7 V */
    UV_BITS = 12,           /* 1 V either way */
    TEST_BITS = 11,         /* 128 mV either way */
    INTERPOLATOR_DELAY = 6, /* clocks from a tick until its sample is reached */
};

/* Peak codes of 0.125 mV: a knee at 25 mVpp, colour on at 5.4 and off at 4.6 mVpp. The APC pulls 1 Hz/mV to 1.4 kHz. */
static const tv_chroma_values values = {.gate_delay = 26,
                                        .knee = 101,
                                        .burst_out = 286,
                                        .color_on = 22,
                                        .color_off = 18,
                                        .killer_step = 1,
                                        .control_limit = 1400,
                                        .step_per_code = 37,
                                        .loop_gain = 2};

/* Wires at tick rate. */
typedef struct {
    tv_lane filtered, u, v, cw, color, apc;
} decoded;

bool tv_ta1383_chroma_color(const tv_ta1383_chroma *self)
{
    return tv_chroma_color(&self->decoder, &values);
}

bool tv_ta1383_chroma_acc(const tv_ta1383_chroma *self)
{
    return tv_chroma_acc_reducing(&self->decoder, &values);
}

static void decode(tv_ta1383_chroma *self, const ta1383_span *span, const tv_lane *burst_gate, decoded *out)
{
    static const tv_lane silence = {.still = true};
    const int input = span->fields[INPUT_SW];
    const tv_lane *pin = input > 2 ? &silence : &span->inputs[input == 2 ? TV_TA1383_C2_IN : TV_TA1383_C1_IN];
    tv_lane picked, forced, force;
    out->filtered.still = out->u.still = out->v.still = out->color.still = out->apc.still = false;
    TV_FASTEST(tv_ta1383_take_off_run)
    (&self->take_off, span->fields, tv_lane_at_ticks(pin, span->ticks, 0, &picked), &out->filtered, span->ticks.count);
    const tv_chroma_wiring wiring = {
        .chroma = &out->filtered,
        .gate = burst_gate,
        .apc_forced = tv_lane_at_ticks(&span->inputs[TV_TA1383_APC_FILTER_FORCED], span->ticks, 0, &forced),
        .apc_force = tv_lane_at_ticks(&span->inputs[TV_TA1383_APC_FILTER_FORCE], span->ticks, 0, &force),
        .u = &out->u,
        .v = &out->v,
        .cw = &out->cw,
        .color = &out->color,
        .apc = &out->apc};
    tv_chroma_decoder_run(&self->decoder, &values, &wiring, 0, span->ticks.count);
    tv_lane_put(&out->apc, span->ticks.count, self->decoder.apc.control); /* what the last tick leaves */
}

static void blank_burst(int32_t *state, const tv_lane *gate, decoded *signals, int ticks)
{
    int32_t left = *state;
    for (int at = 0; at < ticks; at++) {
        if (!gate->at[at] && !left) continue;
        signals->u.at[at] = signals->v.at[at] = 0;
        left = gate->at[at] ? BLANK_TICKS : left - 1;
    }
    *state = left;
}

TV_STAGE limit(tv_pipeline *p, tv_wire x)
{
    TV_REGISTER(p, tv_saturate(x[i], UV_BITS));
}

/* TEST = 2 shows the take-off filter's output, eight times as large, in place of the 600 mVpp subcarrier. */
TV_STAGE cw_pin(tv_pipeline *p, const decoded *in, bool test)
{
    TV_REGISTER(p, tv_pick(test, 2 * tv_saturate(in->filtered.at[i], TEST_BITS), tv_shift_down(5 * in->cw.at[i], 4)) +
                       COLOR_LIFT * in->color.at[i]);
}

TV_SIMD static void find_cycles(tv_pipeline *p, tv_wire cw, tv_sample *cycles)
{
    const tv_wire before = tv_registered(p, cw);
    for (int i = 0, ticks = p->count; i < ticks; i++)
        cycles[i] = (tv_sample)((before[i] < 0) & (cw[i] >= 0));
}

void tv_ta1383_chroma_run(tv_ta1383_chroma *self, const ta1383_span *span, const tv_lane *burst_gate,
                          ta1383_chroma_wires *wires)
{
    decoded signals;
    decode(self, span, burst_gate, &signals);
    blank_burst(&self->blank_left, burst_gate, &signals, span->ticks.count);

    tv_wire_room rooms[TV_TA1383_CHROMA_WIRES];
    tv_pipeline p = {.pasts = self->pasts, .rooms = rooms, .count = span->ticks.count};
    const tv_wire u = limit(&p, signals.u.at), v = limit(&p, signals.v.at);
    const tv_wire cw = cw_pin(&p, &signals, span->fields[TEST] == 2);
    find_cycles(&p, signals.cw.at, wires->subcarrier_cycles);
    tv_end_chunk(&p);

    /* A pin shows its register after the clock edge, which is a clock ahead of a wire. */
    const int from = span->from, clocks = span->to - from;
    const int start = from - span->ticks.first + 2 * TV_CLOCKS_PER_TICK - INTERPOLATOR_DELAY;
    TV_FASTEST(tv_ta1383_interpolate)(u, start, wires->u + from, clocks);
    TV_FASTEST(tv_ta1383_interpolate)(v, start, wires->v + from, clocks);
    TV_FASTEST(tv_ta1383_interpolate)(cw, start + 1, span->outputs[TV_TA1383_CW_OUT].at + from, clocks);
    span->outputs[TV_TA1383_CW_OUT].still = false;
    TV_FASTEST(tv_ta1383_hold_ticks)(&signals.apc, span, &span->outputs[TV_TA1383_APC_FILTER]);
}

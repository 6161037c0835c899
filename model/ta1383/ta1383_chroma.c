#include "model/ta1383/ta1383_chroma.h"

#include "model/common/tv_chroma_decoder.h"
#include "model/ta1383/ta1383_take_off.h"
#include "support/simd.h"

enum {
    BLANK_TICKS = 52,  /* after the gate: to the end of the decoded burst */
    COLOR_LIFT = 3400, /* 1.7 V */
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

/* At tick rate. */
typedef struct {
    tv_lane filtered, u, v, cw, color, apc;
} decoded;

bool tv_ta1383_chroma_color(const tv_ta1383_chroma *chroma)
{
    return tv_chroma_color(&chroma->decoder, &values);
}

bool tv_ta1383_chroma_acc(const tv_ta1383_chroma *chroma)
{
    return tv_chroma_acc_reducing(&chroma->decoder, &values);
}

static void decode(tv_ta1383_chroma *chroma, const ta1383_span *span, const tv_lane *burst_gate, decoded *out)
{
    static const tv_lane silence = {.still = true};
    const int input = span->fields[INPUT_SW];
    const tv_lane *pin = input > 2 ? &silence : &span->inputs[input == 2 ? TV_TA1383_C2_IN : TV_TA1383_C1_IN];
    tv_lane picked, forced, force;
    out->filtered.still = out->u.still = out->v.still = out->color.still = out->apc.still = false;
    take_off_run(&chroma->take_off, span->fields, tv_lane_at_ticks(pin, span->ticks, 0, &picked), &out->filtered,
                 span->ticks.count);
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
    tv_chroma_decoder_run(&chroma->decoder, &values, &wiring, 0, span->ticks.count);
}

static void blank_burst(tv_ta1383_chroma *chroma, const tv_lane *gate, decoded *signals, int ticks)
{
    for (int at = 0, end; at < ticks; at = end) {
        end = tv_lane_run_end(gate, at, ticks);
        const int blanked = gate->at[at] ? end - at : tv_min(chroma->blank_left, end - at);
        chroma->blank_left = gate->at[at] ? BLANK_TICKS : chroma->blank_left - blanked;
        memset(signals->u.at + at, 0, (size_t)blanked * sizeof(tv_sample));
        memset(signals->v.at + at, 0, (size_t)blanked * sizeof(tv_sample));
    }
}

TV_SIMD static void limit(const tv_sample *restrict in, tv_sample *restrict out, int count)
{
    for (int i = 0; i < count; i++)
        out[i] = (tv_sample)tv_saturate(in[i], 12);
}

/* TEST = 2 shows the take-off filter's output, eight times as large, in place of the 600 mVpp subcarrier. */
TV_SIMD static void mix_cw(const decoded *restrict in, bool test, tv_sample *restrict out, int count)
{
    for (int i = 0; i < count; i++) {
        const int32_t swing = test ? 2 * tv_saturate(in->filtered.at[i], 11) : (tv_sample)(5 * in->cw.at[i]) >> 4;
        out[i] = (tv_sample)(swing + COLOR_LIFT * in->color.at[i]);
    }
}

TV_SIMD static void find_cycles(const tv_sample *restrict cw, tv_sample *restrict cycles, int count)
{
    for (int i = 1; i < count; i++)
        cycles[i] = (tv_sample)((cw[i - 1] < 0) & (cw[i] >= 0));
}

TV_SIMD static void draw_lines(const tv_sample *restrict points, tv_sample *restrict out, int lines)
{
    for (int i = 0; i < lines; i++)
        for (int step = 1; step <= TV_CLOCKS_PER_TICK; step++)
            out[4 * i + step - 1] = (tv_sample)((tv_sample)(points[i] * (4 - step) + points[i + 1] * step) >> 2);
}

/* From 8 fsc to 32 fsc on straight lines; a tick's sample is reached six clocks after it. `points` starts three ticks
 * before the span. Returns a wire in `out`, with one sample beyond the span. */
static tv_sample *interpolate(const tv_sample *points, const ta1383_span *span, ta1383_pipe *out)
{
    draw_lines(points, pipe_start(out), span->ticks.count + 2);
    return pipe_start(out) + 5 - (span->ticks.first - span->from);
}

/* The pin shows the register just after each clock edge. */
static void draw_apc(const tv_ta1383_chroma *chroma, const ta1383_span *span, const tv_lane *apc)
{
    const int ticks = span->ticks.count;
    tv_pen pen =
        tv_pen_at(&span->outputs[TV_TA1383_APC_FILTER], span->from, ticks ? apc->at[0] : chroma->decoder.apc.control);
    for (int at = 0; at < ticks;) {
        at = tv_lane_run_end(apc, at, ticks);
        tv_pen_set(&pen, tv_tick_clock(span->ticks, at - 1), at < ticks ? apc->at[at] : chroma->decoder.apc.control);
    }
    tv_pen_flush(&pen, span->to);
}

void tv_ta1383_chroma_run(tv_ta1383_chroma *chroma, const ta1383_span *span, const tv_lane *burst_gate,
                          ta1383_chroma_wires *wires)
{
    const int ticks = span->ticks.count;
    decoded signals;
    if (ticks) {
        decode(chroma, span, burst_gate, &signals);
        blank_burst(chroma, burst_gate, &signals, ticks);
        wires->subcarrier_cycles[0] = (tv_sample)(chroma->cw_negative && signals.cw.at[0] >= 0);
        find_cycles(signals.cw.at, wires->subcarrier_cycles, ticks);
        chroma->cw_negative = signals.cw.at[ticks - 1] < 0;
    }
    draw_apc(chroma, span, &signals.apc);

    ta1383_pipe points, cw;
    limit(signals.u.at, pipe_start(&points), ticks);
    wires->u = interpolate(DELAYED(pipe_start(&points), chroma->u, ticks), span, &wires->u_pipe);
    limit(signals.v.at, pipe_start(&points), ticks);
    wires->v = interpolate(DELAYED(pipe_start(&points), chroma->v, ticks), span, &wires->v_pipe);
    mix_cw(&signals, span->fields[TEST] == 2, pipe_start(&points), ticks);
    pipe_to_pin(interpolate(DELAYED(pipe_start(&points), chroma->cw, ticks), span, &cw) + 1,
                &span->outputs[TV_TA1383_CW_OUT], span->from, span->to);
}

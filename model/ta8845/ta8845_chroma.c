/* Chroma from its pin to i_out, q_out and cw_out: the shared decoder, hue, the colour limiter and the colour controls.
 */
#include "model/common/tv_chroma_decoder.h"
#include "model/ta8845/ta8845_video.h"

enum { Q_AXIS = 94 /* 33 degrees, in 1024ths of a turn */, OUTPUT_LIMIT = 7000 /* EI, EQ */ };

static const tv_chroma_values DECODER = {
    .gate_delay = 23,
    .knee = 156,       /* 25 mVpp: ea */
    .burst_out = 1600, /* 0.8 Vpp: F1 */
    .color_on = 7,     /* VBC */
    .color_off = 2,    /* VBK */
    .killer_step = 75, /* VKC */
    .control_limit = 700,
    .step_per_code = 64, /* beta */
    .loop_gain = 1,
};

TV_SIMD static void draw_carrier(const tv_sample *restrict cw, const tv_sample *restrict color, tv_sample *restrict pin,
                                 int count)
{
    const tv_sample size = tv_gain(4322); /* 0.54 Vpp: VF */
    for (int i = 0; i < count; i++)
        pin[i] = (tv_sample)(tv_pick(color[i], 3300, 1000) + tv_scale(cw[i], size));
}

void tv_ta8845_decode(tv_chroma_decoder *decoder, const ta8845_span *span, ta8845_decoded *decoded)
{
    decoded->axes[0].still = decoded->axes[1].still = decoded->cw.still = decoded->color.still = false;
    const tv_chroma_wiring wiring = {.chroma = &span->inputs[TV_TA8845_CHROMA_IN],
                                     .gate = &span->outputs[TV_TA8845_Y_CLAMP_GATE],
                                     .axis = (uint32_t)(Q_AXIS + 128 - span->fields[HUE]) % 1024,
                                     .apc_forced = &span->inputs[TV_TA8845_APC_FILTER_FORCED],
                                     .apc_force = &span->inputs[TV_TA8845_APC_FILTER_FORCE],
                                     .killer_forced = &span->inputs[TV_TA8845_KILLER_FORCED],
                                     .killer_force = &span->inputs[TV_TA8845_KILLER_FORCE],
                                     .v = &decoded->axes[0],
                                     .u = &decoded->axes[1],
                                     .cw = &decoded->cw,
                                     .color = &decoded->color,
                                     .apc = &span->outputs[TV_TA8845_APC_FILTER],
                                     .killer = &span->outputs[TV_TA8845_KILLER]};
    tv_chroma_decoder_run(decoder, &DECODER, &wiring, span->from, span->to);
    tv_lane *pin = &span->outputs[TV_TA8845_CW_OUT];
    pin->still = false;
    draw_carrier(decoded->cw.at + span->from, decoded->color.at + span->from, pin->at + span->from,
                 span->to - span->from);
}

/* The burst is blanked, which leaves the clamps behind i_in and q_in a clean porch. */
TV_SIMD static void run_axis(piece *p, int axis, const tv_sample *decoded)
{
    static const int32_t limits[] = {4000, 3584, 3200, 16383}; /* 2.5, 2.24 and 2 bursts: VL */
    const int32_t limit = limits[p->span.fields[COLOR_LIMITER]], gain = p->state->chroma.gain;
    const tv_sample *gates = p->gates;
    tv_sample *limited = axis_stage(p, axis, AXIS_LIMITED), *scaled = axis_stage(p, axis, AXIS_SCALED),
              *out = axis_stage(p, axis, AXIS_OUT), *pin = pin_out(p, TV_TA8845_I_OUT + axis);
    for (int i = 0; i < p->clocks; i++)
        limited[i] = tv_limit(decoded[i], -limit, limit);
    for (int i = 0; i < p->clocks; i++)
        scaled[i] = tv_scale(2 * limited[i - 1], gain);
    for (int i = 0; i < p->clocks; i++)
        pin[i] = out[i] = tv_pick(gates[i] & GATE_PORCH, 0, tv_limit(scaled[i - 1], -OUTPUT_LIMIT, OUTPUT_LIMIT));
}

void tv_ta8845_chroma_run(piece *p, const ta8845_decoded *decoded)
{
    for (int axis = 0; axis < 2; axis++)
        run_axis(p, axis, decoded->axes[axis].at + p->span.from);
}

/* Colour is two straight segments up to 4096; sub colour is a parabola through -2.9, 0 and +4.3 dB about 4096. */
void tv_ta8845_chroma_line(video_state *state, const int *fields)
{
    const int32_t color = fields[COLOR] - 64, sub_color = fields[SUB_COLOR] - 16;
    state->chroma.gain = tv_scale(state->chroma.saturation, state->controls.uni_gain);
    state->chroma.saturation = tv_scale(8 * state->chroma.color, 4 * state->chroma.sub_color);
    state->chroma.color = fields[COLOR_MUTE] ? 0 : 1751 + color * (color < 0 ? 22 : 37);
    state->chroma.sub_color = 4096 + (sub_color * (256 + 7 * sub_color) >> 1);
}

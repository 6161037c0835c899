/* Chroma from its pin to i_out, q_out and cw_out: the shared decoder, hue, the colour limiter and the colour gain. */
#ifndef TVSIM_TA8845_CHROMA_H
#define TVSIM_TA8845_CHROMA_H

#include "model/common/tv_chroma_decoder.h"
#include "model/ta8845/ta8845_pkg.h"

enum {
    Q_AXIS = 94,         /* 33 degrees, in 1024ths of a turn */
    OUTPUT_LIMIT = 7000, /* of I and Q (EI, EQ) */
    CW_GAIN = 4322,      /* gives 0.54 Vpp (VF) */
    CW_IN_COLOR_MV = 3300,
    CW_KILLED_MV = 1000,
};

static const tv_chroma_values DECODER = {
    .gate_delay = 23,
    .knee = 156,       /* 25 mVpp (ea) */
    .burst_out = 1600, /* 0.8 Vpp (F1) */
    .color_on = 7,     /* (VBC) */
    .color_off = 2,    /* (VBK) */
    .killer_step = 75, /* colour from 8.75 V (VKC) */
    .control_limit = 700,
    .step_per_code = 64, /* 1.7 Hz/mV (beta) */
    .loop_gain = 1,
};

/* Colour is two straight segments up to 4096; sub colour is a parabola through -2.9, 0 and +4.3 dB about 4096. */
static inline void chroma_end_line(struct tv_ta8845_chroma *self, const int *fields, int32_t uni_gain)
{
    const int32_t color = fields[COLOR] - 64, sub_color = fields[SUB_COLOR] - 16;
    self->gain = tv_scale(self->saturation, uni_gain);
    self->saturation = tv_scale(8 * self->color, 4 * self->sub_color);
    self->color = fields[COLOR_MUTE] ? 0 : 1751 + color * (color < 0 ? 22 : 37);
    self->sub_color = 4096 + (sub_color * (256 + 7 * sub_color) >> 1);
}

/* I or Q to its pin. The burst is blanked, which leaves the clamps behind i_in and q_in a clean porch. */
TV_STAGE drive_axis(tv_pipeline *p, const ta8845_span *span, int pin, tv_wire decoded, tv_wire porch, int32_t gain)
{
    static const int32_t limits[] = {4000, 3584, 3200, 16383}; /* 2.5, 2.24 and 2 bursts, and off (VL) */
    const int32_t limit = limits[span->fields[COLOR_LIMITER]];
    TV_WIRE(p, limited, tv_limit(decoded[i], -limit, limit));
    TV_WIRE(p, scaled, tv_scale(2 * limited[i], gain));
    TV_WIRE(p, out, tv_pick(porch[i], 0, tv_limit(scaled[i], -OUTPUT_LIMIT, OUTPUT_LIMIT)));
    memcpy(output_pin(span, pin), out + 1, (size_t)p->count * sizeof *out); /* a pin is seen after the clock edge */
    return out;
}

TV_SIMD static ta8845_iq chroma_run(struct tv_ta8845_chroma *self, tv_pipeline *p, const ta8845_span *span,
                                    tv_wire porch, int32_t uni_gain)
{
    tv_lane i_axis, q_axis, cw, color;
    i_axis.still = q_axis.still = cw.still = color.still = false;
    const tv_chroma_wiring wiring = {.chroma = &span->inputs[TV_TA8845_CHROMA_IN],
                                     .gate = &span->outputs[TV_TA8845_Y_CLAMP_GATE],
                                     .axis = (uint32_t)(Q_AXIS + 128 - span->fields[HUE]) % 1024,
                                     .apc_forced = &span->inputs[TV_TA8845_APC_FILTER_FORCED],
                                     .apc_force = &span->inputs[TV_TA8845_APC_FILTER_FORCE],
                                     .killer_forced = &span->inputs[TV_TA8845_KILLER_FORCED],
                                     .killer_force = &span->inputs[TV_TA8845_KILLER_FORCE],
                                     .v = &i_axis,
                                     .u = &q_axis,
                                     .cw = &cw,
                                     .color = &color,
                                     .apc = &span->outputs[TV_TA8845_APC_FILTER],
                                     .killer = &span->outputs[TV_TA8845_KILLER]};
    tv_chroma_decoder_run(&self->decoder, &DECODER, &wiring, span->from, span->to);

    const tv_wire carrier = cw.at + span->from, in_color = color.at + span->from;
    const tv_sample cw_gain = tv_gain(CW_GAIN);
    tv_sample *cw_out = output_pin(span, TV_TA8845_CW_OUT);
    for (int i = 0; i < p->count; i++)
        cw_out[i] = (tv_sample)(tv_pick(in_color[i], CW_IN_COLOR_MV, CW_KILLED_MV) + tv_scale(carrier[i], cw_gain));

    const tv_wire i_out = drive_axis(p, span, TV_TA8845_I_OUT, i_axis.at + span->from, porch, self->gain);
    const tv_wire q_out = drive_axis(p, span, TV_TA8845_Q_OUT, q_axis.at + span->from, porch, self->gain);
    if (span->line_ends) chroma_end_line(self, span->fields, uni_gain);
    return (ta8845_iq){i_out, q_out};
}

#endif

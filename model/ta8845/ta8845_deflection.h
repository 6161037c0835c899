/* The TA8845's deflection side, and the gates that it gives the video path. The two loops and the countdown feed each
 * other on every clock, so they tick together. */
#ifndef TVSIM_TA8845_DEFLECTION_H
#define TVSIM_TA8845_DEFLECTION_H

#include "model/ta8845/ta8845_afc2.h"
#include "model/ta8845/ta8845_vertical.h"

typedef struct tv_ta8845_loops loops;

/* The wires into the loops, and out of them. */
enum { SYNC, VSYNC, FLYBACK, X_RAY, AFC1_FORCED, AFC1_FORCE, AFC2_FORCED, AFC2_FORCE, LOOP_INPUTS };
enum { PORCH, INHIBIT, V_BLANK, LINE_END, CLAMP_GATE, H_OUT, VP_OUT, AFC1, PUMP1, AFC2, PUMP2, LOOP_OUTPUTS };

enum { AFC_OFF, AFC_NORMAL, AFC_BOOSTED_IN_BLANKING, AFC_BOOSTED }; /* H_AFC */

typedef struct {
    tv_lane porch;   /* from the end of sync to the picture */
    tv_lane inhibit; /* of the black peak detector */
    tv_lane v_blank;
    tv_lane line_end; /* one clock, on which the video path takes new gains */
} ta8845_gates;

/* The shared filter counts the other way than pin 4 does. */
static inline afc1_inputs loops_afc1_inputs(const loops *self, int h_afc, const tv_sample in[LOOP_INPUTS])
{
    const bool blanking = vertical_blanking_until(&self->vertical, BLANKING_END);
    return (afc1_inputs){.sync = in[SYNC],
                         .off = h_afc == AFC_OFF,
                         .masked = vertical_masks_afc(&self->vertical),
                         .boosted = h_afc == AFC_BOOSTED || (h_afc == AFC_BOOSTED_IN_BLANKING && blanking),
                         .forced = in[AFC1_FORCED],
                         .force = ~in[AFC1_FORCE]};
}

static inline afc2_inputs loops_afc2_inputs(const tv_sample in[LOOP_INPUTS])
{
    return (afc2_inputs){in[FLYBACK], in[X_RAY], in[AFC2_FORCED], in[AFC2_FORCE]};
}

static inline void loops_outputs(const loops *self, const int *fields, int32_t out[LOOP_OUTPUTS])
{
    const bool blanking = vertical_blanking_until(&self->vertical, BLANKING_END);
    out[PORCH] = tv_clamp_pulse_high(&self->afc1.porch, PORCH_TICKS);
    out[INHIBIT] = blanking || in_window(&self->afc1.oscillator, H_INHIBIT_START, H_INHIBIT_LENGTH);
    out[V_BLANK] = blanking || (fields[COMPRESSION_BLK] && self->vertical.compressed);
    out[LINE_END] = afc1_line_ends(&self->afc1);
    out[CLAMP_GATE] = tv_clamp_pulse_high(&self->afc1.clamp, CLAMP_TICKS);
    out[H_OUT] = afc2_drive(&self->afc2, &self->afc1.oscillator);
    out[VP_OUT] = !vertical_pulse(&self->vertical);
    out[AFC1] = ~self->afc1.filter.control;
    out[PUMP1] = -self->afc1.detector.pump;
    out[AFC2] = self->afc2.filter.control;
    out[PUMP2] = self->afc2.pump;
}

static inline void loops_tick(loops *self, const int *fields, const tv_sample in[LOOP_INPUTS])
{
    const afc1_inputs to_afc1 = loops_afc1_inputs(self, fields[H_AFC], in);
    const bool half_line = tv_line_oscillator_half_line(&self->afc1.oscillator);
    vertical_tick(&self->vertical, fields, in[VSYNC], half_line, afc1_line_ends(&self->afc1));
    afc2_tick(&self->afc2, &self->afc1.oscillator, loops_afc2_inputs(in), fields[H_PHASE]);
    afc1_tick(&self->afc1, to_afc1);
}

void tv_ta8845_loops_run(loops *self, const ta8845_span *span, const tv_lane *const *inputs, tv_lane *const *outputs);
TV_HAS_KERNEL(tv_ta8845_loops_run);

void tv_ta8845_deflection_run(struct tv_ta8845_deflection *self, const ta8845_span *span, ta8845_gates *gates);

#endif

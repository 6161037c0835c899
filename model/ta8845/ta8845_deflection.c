#include "model/ta8845/ta8845_deflection.h"

#include "model/common/tv_synchronizer.h"
#include "model/ta8845/ta8845_separator.h"

void tv_ta8845_loops_run(loops *self, const ta8845_span *span, const tv_lane *const *inputs, tv_lane *const *outputs)
{
    for (int at = span->from; at < span->to; at++) {
        tv_sample in[LOOP_INPUTS];
        int32_t out[LOOP_OUTPUTS];
        for (int i = 0; i < LOOP_INPUTS; i++)
            in[i] = inputs[i]->at[at];
        loops_outputs(self, span->fields, out);
        for (int i = 0; i < LOOP_OUTPUTS; i++)
            tv_lane_put(outputs[i], at, out[i]);
        loops_tick(self, span->fields, in);
    }
}

void tv_ta8845_deflection_run(struct tv_ta8845_deflection *self, const ta8845_span *span, ta8845_gates *gates)
{
    const tv_lane *in = span->inputs;
    tv_lane vsync, flyback, x_ray, *out = span->outputs;
    vsync.still = gates->porch.still = gates->inhibit.still = gates->v_blank.still = gates->line_end.still = false;
    tv_ta8845_separator_run(&self->separator, span, &vsync);
    const tv_lane *const inputs[LOOP_INPUTS] = {
        [SYNC] = &out[TV_TA8845_SYNC_OUT],
        [VSYNC] = &vsync,
        [FLYBACK] = tv_synchronizer_run(&self->flyback_pin, &in[TV_TA8845_H_BLK_IN], &flyback, span->from, span->to),
        [X_RAY] = tv_synchronizer_run(&self->x_ray_pin, &in[TV_TA8845_X_RAY], &x_ray, span->from, span->to),
        [AFC1_FORCED] = &in[TV_TA8845_AFC1_FORCED],
        [AFC1_FORCE] = &in[TV_TA8845_AFC1_FORCE],
        [AFC2_FORCED] = &in[TV_TA8845_AFC2_FORCED],
        [AFC2_FORCE] = &in[TV_TA8845_AFC2_FORCE]};
    tv_lane *const outputs[LOOP_OUTPUTS] = {[PORCH] = &gates->porch,
                                            [INHIBIT] = &gates->inhibit,
                                            [V_BLANK] = &gates->v_blank,
                                            [LINE_END] = &gates->line_end,
                                            [CLAMP_GATE] = &out[TV_TA8845_Y_CLAMP_GATE],
                                            [H_OUT] = &out[TV_TA8845_H_OUT],
                                            [VP_OUT] = &out[TV_TA8845_VP_OUT],
                                            [AFC1] = &out[TV_TA8845_AFC1],
                                            [PUMP1] = &out[TV_TA8845_AFC1_CURRENT],
                                            [AFC2] = &out[TV_TA8845_AFC2],
                                            [PUMP2] = &out[TV_TA8845_AFC2_CURRENT]};
    TV_FASTEST(tv_ta8845_loops_run)(&self->loops, span, inputs, outputs);
}

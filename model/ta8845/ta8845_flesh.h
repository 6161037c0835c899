/* The I and Q inputs with their clamps, and flesh correction: it takes a share off Q near the I axis, and fades that
 * out over the last third of the range. */
#ifndef TVSIM_TA8845_FLESH_H
#define TVSIM_TA8845_FLESH_H

#include "model/ta8845/ta8845_clamp.h"

enum { IQ_LIMIT = 7168, TO_PULL = 2 /* `inside` and `reach` */, TO_FLESH_OUT = TO_PULL + 2 };

/* A pin that is looped to the chip's own output takes `own_output` in place of its samples. */
TV_STAGE take_axis(tv_pedestal_clamp *clamp, tv_pipeline *p, const ta8845_span *span, int input, tv_wire own_output)
{
    const tv_lane *pin = &span->inputs[input];
    tv_lane looped;
    looped.still = false;
    if (pin->looped) memcpy(looped.at + span->from, own_output, (size_t)p->count * sizeof *own_output);
    const tv_wire clamped = clamp_run(clamp, p, span, pin->looped ? &looped : pin);
    TV_REGISTER(p, tv_limit(clamped[i], -IQ_LIMIT, IQ_LIMIT));
}

TV_SIMD static ta8845_iq flesh_run(tv_pedestal_clamp *clamps, tv_pipeline *p, const ta8845_span *span, ta8845_iq own)
{
    const bool narrow = span->fields[FLESH_RANGE];
    const tv_sample tangent = tv_gain(narrow ? 10647 : 21280);                          /* of 18 or 33 degrees */
    const tv_sample share = tv_gain(span->fields[FLESH_ON] * (narrow ? 14746 : 18022)); /* 0.45 or 0.55 (Falpha) */
    const tv_wire in_i = take_axis(&clamps[0], p, span, TV_TA8845_I_IN, own.i);
    const tv_wire in_q = take_axis(&clamps[1], p, span, TV_TA8845_Q_IN, own.q);
    TV_WIRE(p, inside,
            tv_scale(in_i[i], tangent) - tv_pick(in_q[i] < 0, -in_q[i], in_q[i])); /* how far within the range */
    TV_WIRE(p, reach, tv_larger(2 * inside[i], 0));
    TV_WIRE(p, pull, tv_limit(in_q[i - TO_PULL], -reach[i], reach[i]));
    TV_WIRE(p, q, in_q[i - TO_PULL - 1] - tv_scale(pull[i], share));
    return (ta8845_iq){tv_delayed(in_i, TO_FLESH_OUT), q};
}

#endif

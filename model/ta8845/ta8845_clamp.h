/* Takes the back porch's level off a pin, in one clock. */
#ifndef TVSIM_TA8845_CLAMP_H
#define TVSIM_TA8845_CLAMP_H

#include "model/common/tv_pedestal_clamp.h"
#include "model/ta8845/ta8845_pkg.h"

enum { CLAMP_SHIFT = 8 }; /* takes a fifth of the error each line */

TV_STAGE clamp_run(tv_pedestal_clamp *self, tv_pipeline *p, const ta8845_span *span, const tv_lane *pin)
{
    tv_lane level;
    level.still = false;
    tv_pedestal_clamp_run(self, CLAMP_SHIFT, pin, &span->outputs[TV_TA8845_Y_CLAMP_GATE], &level, span->from, span->to);
    const tv_wire video = pin->at + span->from, porch = level.at + span->from;
    TV_REGISTER(p, video[i] - porch[i]);
}

#endif

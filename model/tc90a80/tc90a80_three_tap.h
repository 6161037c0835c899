/* The filters (1, 2, 1) and (-1, 2, -1), with their taps `spacing` samples apart. Each has a gain of up to 4. */
#ifndef TVSIM_TC90A80_THREE_TAP_H
#define TVSIM_TC90A80_THREE_TAP_H

#include "model/tc90a80/tc90a80_pkg.h"

/* A cycle of fsc is four samples. So at this spacing the low-pass is a notch at fsc and the high-pass a band-pass. */
enum { HALF_CYCLE = 2, BAND_DELAY = HALF_CYCLE + 1 };

TV_STAGE low_pass(tv_pipeline *p, tv_wire x, int spacing)
{
    TV_REGISTER(p, x[i] + 2 * x[i - spacing] + x[i - 2 * spacing]);
}

TV_STAGE high_pass(tv_pipeline *p, tv_wire x, int spacing)
{
    TV_REGISTER(p, -x[i] + 2 * x[i - spacing] - x[i - 2 * spacing]);
}

#endif

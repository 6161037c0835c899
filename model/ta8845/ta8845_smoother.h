/* The taps 1, 6, 1 over 8, which take 3 dB off 8 MHz, in three clocks. */
#ifndef TVSIM_TA8845_SMOOTHER_H
#define TVSIM_TA8845_SMOOTHER_H

#include "model/ta8845/ta8845_pkg.h"

TV_STAGE smoother_run(tv_pipeline *p, tv_wire x)
{
    TV_REGISTER(p, x[i - 2] + tv_shift_down(x[i - 1] - 2 * x[i - 2] + x[i - 3], 3));
}

#endif

/* A gain in eighths. It rounds towards zero, so that a recursive filter around it has no dead band. */
#ifndef TVSIM_TC90A80_EIGHTHS_H
#define TVSIM_TC90A80_EIGHTHS_H

#include "model/tc90a80/tc90a80_pkg.h"

TV_STAGE eighths(tv_pipeline *p, tv_wire x, tv_sample gain)
{
    TV_REGISTER(p, (tv_sample)(x[i] * gain) / 8);
}

#endif

/* Holds a value within +-level_lsb. What it cuts off is the value with coring. */
#ifndef TVSIM_TC90A80_LIMITER_H
#define TVSIM_TC90A80_LIMITER_H

#include "model/tc90a80/tc90a80_pkg.h"

static inline tv_sample limited(tv_sample value, int level_lsb)
{
    return tv_limit(value, -CODES_PER_LSB * level_lsb, CODES_PER_LSB * level_lsb);
}

TV_STAGE limiter(tv_pipeline *p, tv_wire x, int level_lsb)
{
    TV_REGISTER(p, limited(x[i], level_lsb));
}

#endif

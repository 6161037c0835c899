/* The Y equalizer and noise canceller. A high-pass peaks at fsc or 4/3 fsc; its output is cancelled as far as the
 * limiter, and what lies beyond is boosted. All signals are in codes. */
#ifndef TVSIM_TC90A80_EQUALIZER_H
#define TVSIM_TC90A80_EQUALIZER_H

#include "model/tc90a80/tc90a80_pedestal_clip.h"

/* 7/64 stands for 1/9. */
TV_SIMD static wire ninth(pipeline *p, wire x)
{
    STAGE(p, shifted(x[i] - shifted(x[i], 3), 3));
}

TV_SIMD static wire boost_of(pipeline *p, wire high, wire noise, int shift, tv_sample on)
{
    STAGE(p, on * shifted(high[i] - noise[i], shift & 15));
}

/* Age 8. */
static inline wire equalizer_run(pipeline *p, const int *fields, wire luma)
{
    static const int limits_lsb[2][4] = {{0, 2, 4, 8}, {0, 4, 8, 14}};
    const wire far = high_pass(p, luma, 2);
    const wire both = weighted_sum(p, far, 2, high_pass(p, luma, 1) - 1); /* (-1, -2, 6, -2, -1): 9 at 4/3 fsc */
    const wire high = fields[Y_EQ_F0] ? shifted_down(p, far - 1, 2) : ninth(p, both);
    const wire noise = limiter(p, high, limits_lsb[fields[Y_EQ_F0]][fields[Y_EQ_NC_LIM]]);
    const wire boost = boost_of(p, high - 1, noise, 4 - fields[Y_EQ_GAIN], fields[Y_EQ_GAIN] != 0);
    return pedestal_clip(p, weighted_sum(p, luma - 6, -1, noise), boost, INT16_MAX);
}

#endif

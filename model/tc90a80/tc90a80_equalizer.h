/* The Y equalizer and noise canceller. A high-pass peaks at fsc or 4/3 fsc; its output is cancelled as far as the
 * limiter, and what lies beyond is boosted. */
#ifndef TVSIM_TC90A80_EQUALIZER_H
#define TVSIM_TC90A80_EQUALIZER_H

#include "model/tc90a80/tc90a80_limiter.h"
#include "model/tc90a80/tc90a80_pedestal_clip.h"

enum { PEAKING_DELAY = 5, NOISE_DELAY = PEAKING_DELAY + 1 };

/* The taps (-1, 0, 2, 0, -1) / 4, or (-1, -2, 6, -2, -1) / 9 with 7/64 standing for 1/9. */
static inline tv_sample peaking_filter(const tv_sample *x, bool at_fsc)
{
    if (at_fsc) return tv_shift_down(-x[-2] + 2 * x[0] - x[2], 2);
    const tv_sample sum = (tv_sample)(-x[-2] - 2 * x[-1] + 6 * x[0] - 2 * x[1] - x[2]);
    return tv_shift_down(sum - (sum >> 3), 3);
}

TV_STAGE peaking(tv_pipeline *p, tv_wire luma, bool at_fsc)
{
    TV_REGISTER(p, peaking_filter(&luma[i - (PEAKING_DELAY - 1)], at_fsc));
}

/* Gains 1 to 3 are 1/8, 1/4 and 1/2. */
TV_STAGE boost_of(tv_pipeline *p, tv_wire high, tv_wire noise, int gain)
{
    TV_REGISTER(p, tv_pick(gain == 0, 0, tv_shift_down(high[i] - noise[i], 4 - gain)));
}

static inline tv_wire equalizer_run(tv_pipeline *p, const int *fields, tv_wire luma)
{
    static const int limits_lsb[2][4] = {{0, 2, 4, 8}, {0, 4, 8, 14}};
    const tv_wire high = peaking(p, luma, fields[Y_EQ_F0]);
    const tv_wire noise = limiter(p, high, limits_lsb[fields[Y_EQ_F0]][fields[Y_EQ_NC_LIM]]);
    const tv_wire boost = boost_of(p, tv_delayed(high, NOISE_DELAY - PEAKING_DELAY), noise, fields[Y_EQ_GAIN]);
    return pedestal_clip(p, difference_of(p, tv_delayed(luma, NOISE_DELAY), noise), boost, INT16_MAX);
}

#endif

/* A noise reducer: what differs from the reference, as far as the limiter, is taken for noise, and a part of it is
 * subtracted. With the correlation check the limiter folds back to nothing at twice its level, which spares real edges.
 * All signals are in codes. */
#ifndef TVSIM_TC90A80_REDUCER_H
#define TVSIM_TC90A80_REDUCER_H

#include "model/tc90a80/tc90a80_pipeline.h"

enum { REDUCER_AGE = 7 };

typedef struct {
    bool inverted; /* the reference is in opposite phase */
    int eighths;
    int limit; /* 2n + 1 LSB */
    bool check;
    bool narrow; /* leave alone what differs near fsc */
    bool halve;
} reducer_settings;

TV_SIMD static wire noise_in(pipeline *p, wire difference, int shift, int limit_lsb, int fold_lsb)
{
    STAGE(p, 2 * limited(shifted(difference[i], shift & 15), limit_lsb) -
                 limited(shifted(difference[i], shift & 15), fold_lsb));
}

static inline wire reducer_run(pipeline *p, reducer_settings set, wire signal, wire reference)
{
    const wire difference = weighted_sum(p, signal, set.inverted ? 1 : -1, reference);
    const wire narrow = low_pass(p, difference, 2);
    const int limit_lsb = 2 * set.limit + 1;
    const wire noise = noise_in(p, set.narrow ? narrow : difference - 3, 2 * set.narrow + set.halve, limit_lsb,
                                set.check ? 2 * limit_lsb : limit_lsb);
    return saturated_sum(p, signal - (REDUCER_AGE - 1), -1, eighths(p, noise, (tv_sample)set.eighths));
}

#endif

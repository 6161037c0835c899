/* A noise reducer: what differs from the reference, as far as the limiter, is taken for noise, and a part of it is
 * subtracted. */
#ifndef TVSIM_TC90A80_REDUCER_H
#define TVSIM_TC90A80_REDUCER_H

#include "model/tc90a80/tc90a80_eighths.h"
#include "model/tc90a80/tc90a80_limiter.h"
#include "model/tc90a80/tc90a80_three_tap.h"

typedef struct {
    bool inverted; /* the reference is in opposite phase */
    int eighths;   /* the part of the noise that is subtracted */
    int limit;     /* the limiter's level is 2 * limit + 1 LSB */
    bool check;    /* the correlation check */
    bool narrow;   /* leave alone what differs near fsc */
    bool halve;    /* take half the difference, as a two-line comb does */
} reducer_settings;

/* With the correlation check the limiter folds back to nothing at twice its level, which spares real edges. */
static inline tv_sample noise_in(tv_sample difference, reducer_settings set)
{
    const int level_lsb = 2 * set.limit + 1, fold_lsb = set.check ? 2 * level_lsb : level_lsb;
    return (tv_sample)(2 * limited(difference, level_lsb) - limited(difference, fold_lsb));
}

TV_STAGE noise_of(tv_pipeline *p, tv_wire wide, tv_wire notched, reducer_settings set)
{
    TV_REGISTER(p, noise_in(tv_shift_down(set.narrow ? notched[i] >> 2 : wide[i], set.halve), set));
}

TV_STAGE corrected(tv_pipeline *p, tv_wire signal, tv_wire correction)
{
    TV_REGISTER(p, tv_limit(signal[i] - correction[i], WORD_MIN, WORD_MAX));
}

static inline tv_wire reducer_run(tv_pipeline *p, reducer_settings set, tv_wire signal, tv_wire reference)
{
    const tv_wire difference = set.inverted ? sum_of(p, signal, reference) : difference_of(p, signal, reference);
    const tv_wire noise = noise_of(p, tv_delayed(difference, BAND_DELAY), low_pass(p, difference, HALF_CYCLE), set);
    return corrected(p, tv_delayed(signal, REDUCER_DELAY - 1), eighths(p, noise, (tv_sample)set.eighths));
}

#endif

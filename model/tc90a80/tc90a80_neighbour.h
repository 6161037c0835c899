/* Compares the centre line with the line above or below it. Chroma inverts from line to line and luma does not, so a
 * two-line comb is right when either the sum or the difference of the two lines' bands at fsc vanishes. */
#ifndef TVSIM_TC90A80_NEIGHBOUR_H
#define TVSIM_TC90A80_NEIGHBOUR_H

#include "model/tc90a80/tc90a80_envelope.h"
#include "model/tc90a80/tc90a80_three_tap.h"

enum { EDGE_STEP = 128 };   /* 8 LSB, in quarter codes */
enum { NOISE_SIZE = 2 };    /* 2 LSB, in eighths of an envelope */
enum { BUSY_SIZE = 64 };    /* the envelope of 7 LSB */
enum { BEAT_SAMPLES = 12 }; /* how far to look back for fine luma on a colour */
enum { PAIR_DELAY = BAND_DELAY + 1, SIZE_DELAY = PAIR_DELAY + ENVELOPE_DELAY };

typedef struct {
    tv_wire difference; /* at PAIR_DELAY: twice the two-line comb's chroma */
    tv_wire step;       /* at SIZE_DELAY, in quarter codes: the centre's luma less this line's */
    tv_wire cost;       /* a sample later: how far to distrust that comb */
    tv_wire unrelated;  /* likewise: 1 where this line shows something else altogether */
} neighbour;

/* The envelopes of the two bands, and of their sum and difference, all at SIZE_DELAY. */
typedef struct {
    tv_wire centre, own, sum, difference;
} band_sizes;

/* The lines match as chroma (no sum) or as fine luma (no difference). A luma step speaks most against the second,
 * which two complementary colours also give. */
TV_STAGE cost_of(tv_pipeline *p, band_sizes size, tv_wire step)
{
    TV_REGISTER(p, tv_smaller(size.sum[i] + (magnitude(step[i]) >> 2), size.difference[i] + magnitude(step[i])));
}

/* 1 where both bands are busy and neither their sum nor their difference vanishes. */
TV_STAGE luma_on_colour(tv_pipeline *p, band_sizes size)
{
    TV_REGISTER(p, tv_smaller(tv_smaller(size.sum[i], size.difference[i]), tv_smaller(size.own[i], size.centre[i])) >
                       BUSY_SIZE);
}

/* One band is under an eighth of the other, or the two differ across a luma edge. Fine luma on a colour beats, and at
 * each null one line's band is empty for a moment; that does not count. */
static inline tv_sample is_unrelated(band_sizes size, tv_wire step, tv_wire beating, int i)
{
    const tv_sample own = size.own[i], centre = size.centre[i], mismatch = tv_smaller(size.sum[i], size.difference[i]);
    const bool one_is_empty = (tv_larger(own, centre) >> 3) > (tv_sample)(tv_smaller(own, centre) + NOISE_SIZE);
    const bool edge = magnitude(step[i]) > EDGE_STEP, differ = mismatch > (centre >> 1), beats = beating[i];
    return (one_is_empty & !beats) | (edge & differ);
}

TV_STAGE unrelated(tv_pipeline *p, band_sizes size, tv_wire step, tv_wire beating)
{
    TV_REGISTER(p, is_unrelated(size, step, beating, i));
}

/* The two lines are in LSB. */
static inline neighbour neighbour_run(tv_pipeline *p, tv_wire line, tv_wire centre, tv_wire centre_band,
                                      tv_wire centre_size)
{
    const tv_wire band = high_pass(p, line, HALF_CYCLE);
    const tv_wire difference = difference_of(p, centre_band, band);
    band_sizes size = {.centre = centre_size};
    size.own = envelope(p, tv_delayed(band, PAIR_DELAY - BAND_DELAY));
    size.sum = envelope(p, sum_of(p, centre_band, band));
    size.difference = envelope(p, difference);
    const tv_wire step = low_pass(p, low_pass(p, difference_of(p, centre, line), HALF_CYCLE), 1);
    const tv_wire cost = cost_of(p, size, step);
    const tv_wire beating = tv_delayed(luma_on_colour(p, size), BEAT_SAMPLES - 1);
    return (neighbour){difference, step, cost, unrelated(p, size, step, beating)};
}

#endif

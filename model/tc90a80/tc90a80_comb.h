/* The adaptive comb. For each sample it takes chroma from both neighbouring lines, from the one that matches clearly
 * better, or, when neither has anything to do with the centre line, from the band-pass alone. */
#ifndef TVSIM_TC90A80_COMB_H
#define TVSIM_TC90A80_COMB_H

#include "model/tc90a80/tc90a80_neighbour.h"

enum { NOISE_COST = 16 /* 2 LSB */, CHOICE_DELAY = COMB_DELAY - 1 };

typedef struct {
    tv_wire above_step, below_step; /* at SIZE_DELAY, in quarter codes: the centre's luma less that line's */
    tv_wire chroma;                 /* at COMB_DELAY */
} comb_outputs;

/* A line wins if it costs under half as much as the other. A related line is used unless it loses, and an unrelated
 * one only if it wins against a related one. */
static inline bool is_used(neighbour own, neighbour other, int i)
{
    const bool wins = (tv_sample)(own.cost[i] + NOISE_COST) < (other.cost[i] >> 1);
    const bool loses = (tv_sample)(other.cost[i] + NOISE_COST) < (own.cost[i] >> 1);
    const bool related = !own.unrelated[i], other_related = !other.unrelated[i];
    return (related & !loses) | (other_related & wins);
}

TV_STAGE used(tv_pipeline *p, neighbour own, neighbour other, bool band_pass)
{
    TV_REGISTER(p, !band_pass && is_used(own, other, i));
}

/* The mean of the two-line combs, in which a line that is not used has the other in its place. */
static inline tv_sample chroma_from(bool use_above, tv_sample above, bool use_below, tv_sample below, tv_sample band)
{
    const tv_sample combed = tv_shift_down(tv_pick(use_above, above, below) + tv_pick(use_below, below, above), 2);
    return tv_pick(use_above, combed, tv_pick(use_below, combed, band));
}

TV_STAGE chosen_chroma(tv_pipeline *p, tv_wire use_above, tv_wire above, tv_wire use_below, tv_wire below, tv_wire band,
                       bool mute)
{
    TV_REGISTER(p, tv_pick(mute, 0, chroma_from(use_above[i], above[i], use_below[i], below[i], band[i])));
}

/* The three lines are in LSB, so the band-pass's gain of 4 gives codes. With `band_pass` it never combs. */
static inline comb_outputs comb_run(tv_pipeline *p, tv_wire line_above, tv_wire centre, tv_wire line_below,
                                    bool band_pass, bool mute)
{
    const tv_wire band = high_pass(p, centre, HALF_CYCLE);
    const tv_wire size = envelope(p, tv_delayed(band, PAIR_DELAY - BAND_DELAY));
    const neighbour above = neighbour_run(p, line_above, centre, band, size);
    const neighbour below = neighbour_run(p, line_below, centre, band, size);
    const tv_wire use_above = used(p, above, below, band_pass), use_below = used(p, below, above, band_pass);
    const tv_wire chroma = chosen_chroma(p, use_above, tv_delayed(above.difference, CHOICE_DELAY - PAIR_DELAY),
                                         use_below, tv_delayed(below.difference, CHOICE_DELAY - PAIR_DELAY),
                                         tv_delayed(band, CHOICE_DELAY - BAND_DELAY), mute);
    return (comb_outputs){above.step, below.step, chroma};
}

#endif

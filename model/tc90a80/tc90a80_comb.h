/* The adaptive comb. For each sample it takes chroma from both neighbouring lines, from the one that matches clearly
 * better, or, when neither has anything to do with the centre line, from the band-pass alone. */
#ifndef TVSIM_TC90A80_COMB_H
#define TVSIM_TC90A80_COMB_H

#include "model/tc90a80/tc90a80_memories.h"
#include "model/tc90a80/tc90a80_neighbour.h"

enum { NOISE_COST = 16 /* 2 LSB */ };

typedef struct {
    wire above_step, below_step; /* quarter codes, age 6 */
    wire chroma;                 /* codes, age 9 */
} comb_outputs;

static inline tv_sample mask_if(bool condition)
{
    return condition ? -1 : 0;
}

static inline tv_sample wins(tv_sample cost, tv_sample other)
{
    return mask_if((tv_sample)(cost + NOISE_COST) < shifted(other, 1));
}

/* All ones where `own` is to be used. */
TV_SIMD static wire trusted(pipeline *p, neighbour own, neighbour other, tv_sample combing)
{
    STAGE(p, combing & mask_if(!(own.unrelated[i] & other.unrelated[i])) &
                 (wins(own.cost[i], other.cost[i]) | (~wins(other.cost[i], own.cost[i]) & mask_if(!own.unrelated[i]))));
}

static inline tv_sample pick(tv_sample mask, tv_sample set, tv_sample clear)
{
    return (tv_sample)((set & mask) | (clear & ~mask));
}

/* Each neighbour stands in for the other where that is not used. */
static inline tv_sample chroma_from(tv_sample use_above, tv_sample above, tv_sample use_below, tv_sample below,
                                    tv_sample band)
{
    return pick(use_above | use_below, shifted(pick(use_above, above, below) + pick(use_below, below, above), 2), band);
}

TV_SIMD static wire chosen_chroma(pipeline *p, wire use_above, wire above, wire use_below, wire below, wire band,
                                  tv_sample heard)
{
    STAGE(p, heard & chroma_from(use_above[i], above[i], use_below[i], below[i], band[i]));
}

static inline comb_outputs comb_run(pipeline *p, const memory_lines *lines, bool band_pass, bool mute)
{
    const wire band = high_pass(p, lines->centre, 2);
    const centre_line centre = {lines->centre, band, envelope(p, band - 1)};
    const neighbour above = neighbour_run(p, &centre, lines->above);
    const neighbour below = neighbour_run(p, &centre, lines->below);
    const wire use_above = trusted(p, above, below, mask_if(!band_pass));
    const wire use_below = trusted(p, below, above, mask_if(!band_pass));
    return (comb_outputs){
        above.step, below.step,
        chosen_chroma(p, use_above, above.difference, use_below, below.difference, band - 5, mask_if(!mute))};
}

#endif

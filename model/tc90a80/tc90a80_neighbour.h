/* Compares the centre line with the line above or below it. Chroma inverts from line to line and luma does not, so a
 * two-line comb is right when either the sum or the difference of the two bands vanishes. */
#ifndef TVSIM_TC90A80_NEIGHBOUR_H
#define TVSIM_TC90A80_NEIGHBOUR_H

#include "model/tc90a80/tc90a80_pipeline.h"

enum {
    EDGE_STEP = 128, /* 8 LSB */
    NOISE_SIZE = 2,  /* eighths of an envelope: 2 LSB */
    BUSY_SIZE = 64,  /* 7 LSB */
    BEAT_SAMPLES = 12
};

typedef struct {
    wire line; /* LSB */
    wire band; /* codes, age 3 */
    wire size; /* its envelope, age 6 */
} centre_line;

typedef struct {
    wire difference; /* codes, age 8: twice the two-line comb's chroma */
    wire step;       /* quarter codes, age 6: the centre's luma less this line's */
    wire cost;       /* age 7: how far to distrust that comb */
    wire unrelated;  /* age 7: this line shows something else altogether */
} neighbour;

/* The size of a signal near fsc, whatever its phase: 2 to 2.8 times its amplitude. Age 2. */
TV_SIMD static wire envelope(pipeline *p, wire band)
{
    STAGE(p, magnitude(band[i]) + 2 * magnitude(band[i - 1]) + magnitude(band[i - 2]));
}

/* The envelopes, all at age 6. */
typedef struct {
    wire centre, own, sum, difference;
} sizes;

static inline tv_sample miss_at(sizes size, int i)
{
    return smaller(size.sum[i], size.difference[i]);
}

/* A luma edge speaks most against a match as fine luma, which two complementary colours also give. */
TV_SIMD static wire cost_of(pipeline *p, sizes size, wire step)
{
    STAGE(p, smaller((tv_sample)(size.sum[i] + shifted(magnitude(step[i]), 2)),
                     (tv_sample)(size.difference[i] + magnitude(step[i]))));
}

/* Fine luma on a colour beats, and at each null one line's band is empty for a moment. That is no edge. */
TV_SIMD static wire luma_on_colour(pipeline *p, sizes size)
{
    STAGE(p, smaller(miss_at(size, i), smaller(size.own[i], size.centre[i])) > BUSY_SIZE);
}

static inline bool dwarfs(tv_sample size, tv_sample other)
{
    return shifted(size, 3) > (tv_sample)(other + NOISE_SIZE);
}

/* One of the two bands is empty beside the other, or they differ across a luma edge. */
TV_SIMD static wire unrelated(pipeline *p, sizes size, wire step, wire was_mixed)
{
    STAGE(p, (((int)dwarfs(size.own[i], size.centre[i]) | dwarfs(size.centre[i], size.own[i])) & !was_mixed[i]) |
                 ((int)(magnitude(step[i]) > EDGE_STEP) & (miss_at(size, i) > shifted(size.centre[i], 1))));
}

static inline neighbour neighbour_run(pipeline *p, const centre_line *centre, wire line)
{
    const wire band = high_pass(p, line, 2);
    const wire difference = weighted_sum(p, centre->band, -1, band);
    sizes size = {.centre = centre->size};
    size.own = envelope(p, band - 1);
    size.sum = envelope(p, weighted_sum(p, centre->band, 1, band));
    size.difference = envelope(p, difference);
    const wire step = low_pass(p, low_pass(p, weighted_sum(p, centre->line, -1, line), 2), 1);
    const wire cost = cost_of(p, size, step);
    const wire was_mixed = luma_on_colour(p, size) - (BEAT_SAMPLES - 1);
    return (neighbour){difference - 4, step, cost, unrelated(p, size, step, was_mixed)};
}

#endif

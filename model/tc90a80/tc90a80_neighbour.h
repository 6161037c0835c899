/* Compares the centre line with the line above or below it. Chroma inverts from line to line and luma does not, so a
 * two-line comb is right when either the sum or the difference of the two bands vanishes. */
#ifndef TVSIM_TC90A80_NEIGHBOUR_H
#define TVSIM_TC90A80_NEIGHBOUR_H

#include "model/tc90a80/tc90a80_pipeline.h"

enum { EDGE_STEP = 128 /* 8 LSB */, NOISE_SIZE = 2 /* eighths of an envelope: 2 LSB */ };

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

TV_SIMD static wire cost_of(pipeline *p, wire sum_size, wire difference_size, wire step)
{
    STAGE(p, smaller(sum_size[i], difference_size[i]) + shifted(magnitude(step[i]), 2));
}

static inline bool dwarfs(tv_sample size, tv_sample other)
{
    return shifted(size, 3) > (tv_sample)(other + NOISE_SIZE);
}

/* One of the two bands is empty beside the other, or they differ across a luma edge. */
TV_SIMD static wire unrelated(pipeline *p, wire centre_size, wire size, wire sum_size, wire difference_size, wire step)
{
    STAGE(p, dwarfs(size[i], centre_size[i]) | dwarfs(centre_size[i], size[i]) |
                 ((magnitude(step[i]) > EDGE_STEP) &
                  (smaller(sum_size[i], difference_size[i]) > shifted(centre_size[i], 1))));
}

static inline neighbour neighbour_run(pipeline *p, const centre_line *centre, wire line)
{
    const wire band = high_pass(p, line, 2);
    const wire sum = weighted_sum(p, centre->band, 1, band);
    const wire difference = weighted_sum(p, centre->band, -1, band);
    const wire size = envelope(p, band - 1);
    const wire sum_size = envelope(p, sum);
    const wire difference_size = envelope(p, difference);
    const wire step = low_pass(p, low_pass(p, weighted_sum(p, centre->line, -1, line), 2), 1);
    const wire cost = cost_of(p, sum_size, difference_size, step);
    return (neighbour){difference - 4, step, cost, unrelated(p, centre->size, size, sum_size, difference_size, step)};
}

#endif

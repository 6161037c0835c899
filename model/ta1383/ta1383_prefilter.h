/* The two ADC pre-filters of one channel: linear phase, 19 taps, so that Y and colour stay aligned. A filter runs only
 * while it is selected, and adds 10 clocks to the one of the bypass. */
#ifndef TVSIM_TA1383_PREFILTER_H
#define TVSIM_TA1383_PREFILTER_H

#include "model/common/pipeline.h"
#include "model/common/tuning.h"

enum { PREFILTER_REACH = 9 /* taps on either side of the centre */, PREFILTER_BITS = 8 };

/* In 256ths, from the centre tap outwards, by BANDWIDTH - 1. */
typedef tv_sample prefilter_weights[PREFILTER_REACH + 1];
static const prefilter_weights LUMA_FILTERS[] = {{54, 50, 38, 21, 7, -2, -6, -5, -2, 0},   /* -3 dB at 10.3 MHz */
                                                 {80, 65, 31, 3, -6, -4, -1, 0, 0, 0}};    /* 14.6 MHz */
static const prefilter_weights COLOR_FILTERS[] = {{26, 25, 23, 21, 17, 13, 9, 5, 2, 0},    /* 4.2 MHz */
                                                  {38, 36, 31, 23, 14, 7, 2, -1, -2, -1}}; /* 6.5 MHz */

static inline tv_sample prefilter_sum(const prefilter_weights weights, tv_wire centre)
{
    int32_t sum = weights[0] * centre[0];
    for (int k = 1; k <= PREFILTER_REACH; k++)
        sum += weights[k] * (centre[-k] + centre[k]);
    return (tv_sample)((sum + (1 << PREFILTER_BITS) / 2) >> PREFILTER_BITS);
}

/* Each filter's taps are a pipeline of their own, which stands still while the filter is not selected. */
static inline tv_wire tv_ta1383_prefilter(tv_pipeline *p, tv_wire_past taps[2], const prefilter_weights filters[2],
                                          int bandwidth, tv_wire x)
{
    if (bandwidth != 1 && bandwidth != 2) return tv_registered(p, x);
    tv_wire_room room;
    tv_pipeline selected = {.pasts = &taps[bandwidth - 1], .rooms = &room, .count = p->count};
    const tv_wire centre = tv_delayed(tv_registered(&selected, x), PREFILTER_REACH);
    tv_end_chunk(&selected);
    TV_REGISTER(p, prefilter_sum(filters[bandwidth - 1], centre + i));
}
TV_HAS_KERNEL(tv_ta1383_prefilter);

#endif

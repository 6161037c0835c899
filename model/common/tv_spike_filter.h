/* Follows a level once it has held for `ticks` ticks in a row, so both edges are delayed alike. */
#ifndef TVSIM_MODEL_SPIKE_FILTER_H
#define TVSIM_MODEL_SPIKE_FILTER_H

#include "model/common/block.h"
#include "tvsim/detail/bus_state.h"

static inline void tv_spike_filter_tick(tv_spike_filter *filter, int32_t ticks, bool level)
{
    filter->held = level == filter->level ? 0 : filter->held + 1;
    if (filter->held == ticks) *filter = (tv_spike_filter){.level = level};
}

#endif

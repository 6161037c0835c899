/* State of the shared keyed clamp in model/common. Not part of the interface. */
#ifndef TVSIM_DETAIL_CLAMP_STATE_H
#define TVSIM_DETAIL_CLAMP_STATE_H

#include "tvsim/chip.h"

typedef struct {
    int32_t charge, ticks, level, doubts;
} tv_pedestal_clamp;

#endif

/* State of model/common/tv_tip_clamp.h. Not part of the interface. */
#ifndef TVSIM_DETAIL_TIP_CLAMP_STATE_H
#define TVSIM_DETAIL_TIP_CLAMP_STATE_H

#include "tvsim/chip.h"

enum { TV_TIP_CLAMP_HISTORY = 19 };

typedef struct {
    tv_sample history[TV_TIP_CLAMP_HISTORY]; /* oldest first */
    tv_sample height, lowest, tip;
    bool doubt;
} tv_tip_clamp;

#endif

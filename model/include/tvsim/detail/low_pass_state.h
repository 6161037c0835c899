/* State of model/common/tv_low_pass.h. Not part of the interface. */
#ifndef TVSIM_DETAIL_LOW_PASS_STATE_H
#define TVSIM_DETAIL_LOW_PASS_STATE_H

#include "tvsim/chip.h"

/* Every array has the channels' second sections, then their first ones. */
enum { TV_LOW_PASS_CHANNELS = 4, TV_BIQUADS = 2 * TV_LOW_PASS_CHANNELS };

typedef struct {
    int32_t gain[TV_BIQUADS], a1[TV_BIQUADS], a2[TV_BIQUADS];
} tv_low_pass_tuning;

typedef struct {
    int32_t before[TV_BIQUADS], pair[TV_BIQUADS], pair_before[TV_BIQUADS], mean[TV_BIQUADS];
    int32_t driven[TV_BIQUADS], damped[TV_BIQUADS], dropped[TV_BIQUADS], y[TV_BIQUADS];
    int32_t late[TV_LOW_PASS_CHANNELS]; /* the output registers, before rounding */
} tv_low_pass;

#endif

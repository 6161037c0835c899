/* State of model/common/tv_low_pass.h. Not part of the interface. */
#ifndef TVSIM_DETAIL_LOW_PASS_STATE_H
#define TVSIM_DETAIL_LOW_PASS_STATE_H

#include "tvsim/chip.h"

/* Every array has the channels' second sections, then their first ones. Histories are newest first. */
enum { TV_LOW_PASS_CHANNELS = 4, TV_BIQUADS = 2 * TV_LOW_PASS_CHANNELS };

typedef struct {
    int32_t b0[TV_BIQUADS], b1[TV_BIQUADS], b2[TV_BIQUADS], a2[TV_BIQUADS], a4[TV_BIQUADS];
} tv_low_pass_tuning;

typedef struct {
    int32_t x[TV_BIQUADS], pair[TV_BIQUADS], mean[3][TV_BIQUADS], y[4][TV_BIQUADS], dropped[2][TV_BIQUADS];
    int32_t late[TV_LOW_PASS_CHANNELS]; /* the output registers, before rounding */
} tv_low_pass;

#endif

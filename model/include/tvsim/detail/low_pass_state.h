/* State of model/common/tv_biquad.h and tv_low_pass.h. Not part of the interface. */
#ifndef TVSIM_DETAIL_LOW_PASS_STATE_H
#define TVSIM_DETAIL_LOW_PASS_STATE_H

#include "tvsim/chip.h"

enum { TV_LOW_PASS_CHANNELS = 3 };

typedef struct {
    int32_t b0, b1, b2, a2, a4;
} tv_biquad_tuning;

/* Each history is newest first. */
typedef struct {
    int32_t x[2], mean[3], y[4], dropped[2];
} tv_biquad;

typedef struct {
    tv_biquad_tuning first, second;
} tv_low_pass_tuning;

typedef struct {
    tv_biquad first, second;
} tv_low_pass;

#endif

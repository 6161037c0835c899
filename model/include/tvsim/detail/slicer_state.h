/* State of model/common/tv_sync_clamp.h and tv_slicer.h. Reset is all zeros. Not part of the interface. */
#ifndef TVSIM_DETAIL_SLICER_STATE_H
#define TVSIM_DETAIL_SLICER_STATE_H

#include "tvsim/chip.h"

enum { TV_SYNC_CLAMP_HISTORY = 36, TV_SLICER_LEVELS = 2 };

typedef struct {
    tv_sample history[TV_SYNC_CLAMP_HISTORY]; /* oldest first */
    tv_sample tip;
    tv_sample lowest; /* in this window so far */
    tv_sample error;  /* of the tip, in the latest whole window */
    int16_t phase;    /* samples into the window */
    int16_t trust;    /* how many more windows with a far error will be ignored */
} tv_sync_clamp;

typedef struct {
    tv_sync_clamp clamp;
    struct tv_slicer_comparator {
        tv_sample threshold, release;
        bool below;
        bool armed;  /* the pin is not idle */
        bool pulsed; /* a pulse has begun in this window */
    } comparators[TV_SLICER_LEVELS];
} tv_slicer;

#endif

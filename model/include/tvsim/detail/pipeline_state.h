#ifndef TVSIM_DETAIL_PIPELINE_STATE_H
#define TVSIM_DETAIL_PIPELINE_STATE_H

#include "tvsim/chip.h"

enum { TV_WIRE_PAST = 32 };

/* The latest samples of one wire of a pipeline, oldest first. */
typedef struct {
    tv_sample at[TV_WIRE_PAST];
} tv_wire_past;

#endif

/* Finds sync tip and blanking in video of unknown scale, with bi-level or tri-level sync. */
#ifndef TVSIM_SYNC_LEVELS_H
#define TVSIM_SYNC_LEVELS_H

#include "support/base.h"

typedef struct {
    double tip, blanking;  /* in the samples' own unit */
    double standard_depth; /* volts from one to the other: 286 mV at the line rate of 480i, otherwise 300 mV */
    double line_period;    /* seconds */
} tv_sync_levels;

/* How many samples to look at together: about 20 ms. */
int tv_sync_window(double sample_hz);

/* False unless the samples hold at least four lines with evenly spaced, negative-going sync. */
bool tv_find_sync_levels(const float *samples, int count, double sample_hz, tv_sync_levels *levels);

#endif

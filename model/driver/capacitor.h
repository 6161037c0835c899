/* The coupling capacitor ahead of a biased input. It takes a signal's mean away with a time constant of 0.1 s. To spare
 * a simulation that wait, it starts charged to the first sample and follows the mean so far for the first 100 us. */
#ifndef TVSIM_MODEL_CAPACITOR_H
#define TVSIM_MODEL_CAPACITOR_H

#include "tvsim/detail/feed_state.h"

/* Turns the source's volts into the pin's. */
void tv_capacitor_run(tv_capacitor *capacitor, double sample_hz, double bias, float *volts, int count);

#endif

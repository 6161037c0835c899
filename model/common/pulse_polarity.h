/* Turns HD and VD of either polarity into high pulses. */
#ifndef TVSIM_MODEL_PULSE_POLARITY_H
#define TVSIM_MODEL_PULSE_POLARITY_H

#include "tvsim/detail/sync_state.h"

/* One tick a sample of [from, to); all four lanes are wires. */
void tv_pulse_polarity_run(tv_pulse_polarity *polarity, const tv_lane *hd, const tv_lane *vd, tv_lane *hsync,
                           tv_lane *vsync, int from, int to);

#endif

/* Turns HD and VD of either polarity into high pulses. */
#ifndef TVSIM_MODEL_PULSE_POLARITY_H
#define TVSIM_MODEL_PULSE_POLARITY_H

#include "tvsim/detail/sync_state.h"

/* One tick a sample of [from, to); all four lanes are wires. */
void tv_pulse_polarity_run(tv_pulse_polarity *polarity, const tv_lane *hd, const tv_lane *vd, tv_lane *hsync,
                           tv_lane *vsync, int from, int to);

/* HD is negative above a high share of down / (4 + down), and positive again below down / (up_when_negative + down). */
typedef struct {
    int32_t up_when_negative, down;
} tv_hd_duty_rates;

/* The same with other thresholds than the TA1318's. */
void tv_pulse_polarity_run_with(tv_pulse_polarity *polarity, tv_hd_duty_rates rates, const tv_lane *hd,
                                const tv_lane *vd, tv_lane *hsync, tv_lane *vsync, int from, int to);

#endif

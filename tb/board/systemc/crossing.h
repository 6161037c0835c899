/* A wire from a chip's output to a chip's input, whose clocks are equal or four to one. Between unequal clocks an
 * analogue signal passes a low-pass filter, as the pads of a real board would need: flat to 6 MHz, 60 dB down from
 * 23 MHz, and 135 ns long. A two-level signal is sampled or repeated. */
#ifndef TVSIM_SYSTEMC_CROSSING_H
#define TVSIM_SYSTEMC_CROSSING_H

#include "support/base.h"
#include "tvsim/chip.h"

enum { TV_CROSSING_RATIO = 4, TV_CROSSING_TAPS = 32 };

typedef struct {
    const tv_pin *pin;      /* the output */
    int from_rate, to_rate; /* clocks in a period of the slower clock */
    float taps[TV_CROSSING_TAPS];
    int count;
    float volts[TV_CROSSING_TAPS + 2 * TV_BLOCK_CLOCKS]; /* history, then `count` samples that wait */
} tv_crossing;

/* The signal starts at the output's code 0, and comes late by `late_clocks` (up to a block) of the writer's clock. */
void tv_crossing_init(tv_crossing *crossing, const tv_pin *output, double from_hz, double to_hz, int late_clocks);
/* Takes up to a block between reads. */
void tv_crossing_write(tv_crossing *crossing, const tv_lane *lane, int clocks);
/* Gives whole periods of the slower clock. Beyond what was written, the last sample holds. */
void tv_crossing_read(tv_crossing *crossing, float *volts, int clocks);

#endif

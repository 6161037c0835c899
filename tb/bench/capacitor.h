/* The coupling capacitor ahead of a biased input. It takes a signal's mean away with a time constant of 0.1 s. To spare
 * a simulation that wait, it starts charged to the first sample and follows the mean so far for the first 100 us. */
#ifndef TVSIM_BENCH_CAPACITOR_H
#define TVSIM_BENCH_CAPACITOR_H

#include <stdint.h>

/* Start from all zeros. */
typedef struct {
    int64_t samples;
    int32_t inflow; /* since the charge last moved; an integer, so that block size cannot change its sum */
    double charge;  /* volts */
} tv_capacitor;

/* Turns the source's volts into the pin's. */
void tv_capacitor_run(tv_capacitor *capacitor, double sample_hz, double bias, float *volts, int count);

#endif

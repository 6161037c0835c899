/* The function generator: DC, sine and pulse, and ways to combine sources. Fields left zero take their defaults. */
#ifndef TVSIM_GENERATOR_BASIC_H
#define TVSIM_GENERATOR_BASIC_H

#include "vectors/generator/source.h"

/* On a two-level pin, high above 0.75 V. It goes past a coupling capacitor. */
tv_source *tv_dc_source(double volts);

typedef struct {
    double hz;
    double vpp;
    double offset;    /* volts */
    double phase_deg; /* of sin() at the start */
} tv_sine;

tv_source *tv_sine_source(tv_sine sine);

typedef struct {
    double hz;      /* 0 for a single pulse */
    double width;   /* seconds, between the 50 % points */
    double base;    /* volts between pulses */
    double top;     /* volts in a pulse; with base and top both zero, top is 5 V */
    double delay;   /* seconds to the 50 % point of the first leading edge */
    double rise;    /* seconds for a straight edge; at least one sample, which keeps timing finer than the clock */
    int64_t pulses; /* how many; 0 for no end */
} tv_pulse;

tv_source *tv_pulse_source(tv_pulse pulse);

/* Takes over both sources. The threshold is that of `a`. */
tv_source *tv_sum_source(tv_source *a, tv_source *b);

/* Any waveform, as volts at a time in seconds. `context` is copied. */
tv_source *tv_function_source(double (*volts_at)(const void *context, double seconds), const void *context,
                              size_t context_size);

#endif

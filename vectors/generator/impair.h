/* What a cable and an amplifier do to any signal. */
#ifndef TVSIM_GENERATOR_IMPAIR_H
#define TVSIM_GENERATOR_IMPAIR_H

#include "vectors/generator/source.h"

/* A true zero, for a field in which 0 asks for the default: `.burst = TV_ZERO`. Add it to a swept value. */
#define TV_ZERO 1e-300

typedef struct {
    double gain;     /* of the signal alone; 1 by default */
    double offset;   /* volts */
    double noise;    /* volts rms; white up to half the sample rate, near Gaussian, with peaks below 4.9 times this */
    double noise_hz; /* makes it snow: the same rms, but flat to near this frequency and 6 dB down at it */
    double hum;      /* volts peak to peak of a sine */
    double hum_hz;   /* 60 by default */

    double dropout;       /* seconds for which dropout_level replaces the signal, ahead of all the above */
    double dropout_at;    /* seconds from the source's start to that of the first */
    double dropout_level; /* volts; -500 mV by default */
    double dropout_every; /* seconds from the start of one to that of the next; by default there is only one */

    int seed;    /* picks the noise */
    bool direct; /* wired straight to a biased pin, past its coupling capacitor */
} tv_impairments;

/* Takes over `source`. The threshold follows gain and offset. */
tv_source *tv_impair(tv_source *source, tv_impairments impairments);

#endif

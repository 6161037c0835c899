/* Noise as a hash of the sample number. Private to the generator. */
#ifndef TVSIM_GENERATOR_NOISE_H
#define TVSIM_GENERATOR_NOISE_H

#include "support/base.h"

#define TV_NOISE_CREST 4.9 /* no sample exceeds the rms by more */

/* Adds samples [first, first + count) of the noise that `seed` names. */
void tv_noise_add(uint64_t seed, double rms, int64_t first, int count, float *out);

#endif

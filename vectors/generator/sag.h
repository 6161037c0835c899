/* A coupling capacitor that is too small: a first-order high-pass. Private to the generator. */
#ifndef TVSIM_GENERATOR_SAG_H
#define TVSIM_GENERATOR_SAG_H

#include "vectors/generator/source.h"

/* Takes over `source`, which must be a generator. The capacitor is empty at sample 0. */
tv_source *tv_sag(tv_source *source, double time_constant);

#endif

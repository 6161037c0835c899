/* Where speed enters the models. A reader of the specification can take TV_FASTEST(f) as f, and TV_SKIPS as false; that
 * is what `make PLAIN=1` builds, with the same bits at every pin. */
#ifndef TVSIM_MODEL_TUNING_H
#define TVSIM_MODEL_TUNING_H

#include "support/simd.h"

/* After a plain function's declaration: model/tuned/ has f_tuned, which takes and gives the same. */
#define TV_HAS_KERNEL(f) extern __typeof__(f) f##_tuned

/* TV_SKIPS: whether a block may pass many quiet ticks at once, by its _quiet and _skip, in place of a _tick each. */
#ifdef TV_PLAIN
#define TV_FASTEST(f) f
enum { TV_SKIPS = 0 };
#else
#define TV_FASTEST(f) f##_tuned
enum { TV_SKIPS = 1 };
#endif

#endif

/* Seeded random choices that are the same on every system: SplitMix64. */
#ifndef TVSIM_SUPPORT_RANDOM_H
#define TVSIM_SUPPORT_RANDOM_H

#include "support/base.h"

#define TV_RANDOM_STRIDE 0x9e3779b97f4a7c15U /* what each choice adds to the state */

typedef struct {
    uint64_t state;
} tv_random;

/* Spreads every bit of x over the whole result. */
uint64_t tv_scramble(uint64_t x);

/* From `low` up to, not including, `high`. */
double tv_random_between(tv_random *random, double low, double high);
/* From 0 to count - 1. */
int tv_random_below(tv_random *random, int count);
/* One of the parts of `list` between separators. The caller frees it. */
char *tv_random_part(tv_random *random, const char *list, char separator);

#endif

/* Random histories, written as scenarios: what happens to a chip in a set, with its contracts between. */
#ifndef TVSIM_STRESS_HISTORY_H
#define TVSIM_STRESS_HISTORY_H

#include <stdio.h>

#include "support/random.h"
#include "tb/judges/contracts/session.h"

typedef struct {
    const tv_chip *chip;
    const tv_surroundings *surroundings;
    tv_random random;
    int turn; /* the contracts take turns, so that a short run reaches them all */
} tv_history;

/* The same three arguments give the same history. The chip must have surroundings. */
tv_history tv_history_start(const tv_chip *chip, int seed, int number);
/* The steps that put the contracts of TV_ALWAYS on watch. */
void tv_history_write_watches(const tv_history *history, FILE *to);
/* Some events, and then one contract of TV_AFTER_ANYTHING. Returns its index, or -1 if the chip has none. */
int tv_history_write_round(tv_history *history, FILE *to);

#endif

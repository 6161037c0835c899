/* Splits a line of a scenario into words. */
#ifndef TVSIM_SCENARIO_WORDS_H
#define TVSIM_SCENARIO_WORDS_H

#include "support/base.h"

enum { TV_LONGEST_LINE = 4096 }; /* bytes */

typedef struct {
    const char *at[TV_LONGEST_LINE / 2 + 1];
    int count;
    char text[TV_LONGEST_LINE + 1];
} tv_words;

/* Drops the comment and the quotes, and closes up "60 ms", "106 .. 107" and "rate = 1MHz". */
bool tv_split_words(const char *line, tv_words *words, tv_error *error);

#endif

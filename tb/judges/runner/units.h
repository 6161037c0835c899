/* The units of the datasheet tables. */
#ifndef TVSIM_UNITS_H
#define TVSIM_UNITS_H

#include <stdbool.h>

typedef struct {
    char name[24]; /* in its usual spelling: "kHz/V" */
    char base[24]; /* what a procedure reports: "Hz/V" */
    double scale;  /* one of this unit, in `base` */
} tv_unit;

/* Letter case is free, so an m of either case is mega before Hz and milli elsewhere. */
bool tv_unit_parse(const char *text, tv_unit *unit);

#endif

/* The chips of this build, for callers that have only a name and cannot link to a descriptor. */
#ifndef TVSIM_BINDINGS_CHIPS_H
#define TVSIM_BINDINGS_CHIPS_H

#include "tvsim/chip.h"

/* Ends in NULL. */
extern const tv_chip *const tv_bound_chips[];

/* NULL for an unknown name. */
const tv_chip *tv_bound_chip(const char *name);

#endif

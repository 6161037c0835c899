/* Cuts a failing scenario down to the steps that the failure needs. */
#ifndef TVSIM_STRESS_SHRINK_H
#define TVSIM_STRESS_SHRINK_H

#include "support/base.h"

/* Whether these steps still fail in the same way. */
typedef bool tv_still_fails(void *context, const char *steps);

/* `steps` are lines that fail. Returns fewer lines, with fewer options and shorter waits, that fail too; the caller
 * frees them. */
char *tv_shrink(const char *steps, tv_still_fails *still_fails, void *context);

#endif

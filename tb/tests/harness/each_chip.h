/* A loop over the chips of the build, or over the one that TVSIM_CHIP names. */
#ifndef TVSIM_EACH_CHIP_H
#define TVSIM_EACH_CHIP_H

#include <stdlib.h>
#include <strings.h>

#include "tb/bench/device/catalog.h"

/* The next chip from *index on, or NULL:  for (int i = 0; (chip = tv_each_chip(&i));) */
static inline const tv_chip *tv_each_chip(int *index)
{
    const char *only = getenv("TVSIM_CHIP");
    while (*index < tv_catalog_count()) {
        const tv_chip *chip = tv_catalog_chip((*index)++);
        if (!only || strcasecmp(only, chip->name) == 0) return chip;
    }
    return NULL;
}

#endif

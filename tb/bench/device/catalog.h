/* The chips in this build, as chips.mk lists them. */
#ifndef TVSIM_CATALOG_H
#define TVSIM_CATALOG_H

#include "support/base.h"
#include "tvsim/chip.h"

int tv_catalog_count(void);
const tv_chip *tv_catalog_chip(int index);
/* Ignores letter case. */
const tv_chip *tv_catalog_find(const char *name, tv_error *error);

#endif

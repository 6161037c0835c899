/* From a design to a loaded core, with the shim and the flags that make uses for the built-in ones. */
#ifndef TVSIM_CORE_BUILD_H
#define TVSIM_CORE_BUILD_H

#include "tb/bench/cores/design.h"
#include "tb/bench/device/verilated_core.h"

/* Tells `progress` of each step, unless the cache has the core. It stays loaded for the life of the process. */
const tv_core *tv_core_build(const tv_design *design, const tv_chip *chip, bool internals, FILE *progress,
                             tv_error *error);

#endif

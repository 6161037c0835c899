/* A user's core as the RTL side of a chip, in place of the built-in one. */
#ifndef TVSIM_OWN_CORE_H
#define TVSIM_OWN_CORE_H

#include "tb/bench/cores/design.h"
#include "tb/bench/cores/latency.h"
#include "tb/bench/device/device.h"

/* The options --core, --top and --latency; each may be NULL. */
typedef struct {
    const char *path, *top, *latency;
} tv_core_request;

typedef struct {
    tv_design design;
    tv_retimed_chip retimed;
    char *options; /* the request, as a shell takes it */
} tv_own_core;

/* Readies the core that tv_device_open will use for this chip, from now on and in workers too. That is the user's, if
 * there is one; a built-in one is compiled only if the program was linked without it. Call it once. */
bool tv_prepare_core(const tv_core_request *request, const tv_chip *chip, tv_side side, bool internals,
                     tv_error *error);
/* NULL while the built-in cores are in use. */
const tv_own_core *tv_own_core_in_use(void);

#endif

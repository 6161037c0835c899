/* The latencies that a user declares for a core. */
#ifndef TVSIM_CORE_LATENCY_H
#define TVSIM_CORE_LATENCY_H

#include "support/base.h"
#include "tvsim/chip.h"

enum { TV_MOST_PATHS = 64 };

/* A chip's descriptor with other latencies. It points into itself. */
typedef struct {
    tv_chip chip;
    tv_path paths[TV_MOST_PATHS];
} tv_retimed_chip;

/* `text` has items between commas, in clocks: "N" for the main path, "+N" on top of every path, and "INPUT:OUTPUT=N"
 * for one pair of pins. NULL changes nothing. */
bool tv_retime(tv_retimed_chip *retimed, const tv_chip *chip, const char *text, tv_error *error);

#endif

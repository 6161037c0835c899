/* Shorthand for writing a chip's descriptor. */
#ifndef TVSIM_MODEL_DESCRIPTOR_H
#define TVSIM_MODEL_DESCRIPTOR_H

#include "model/common/field.h"

// clang-format off
#define TV_LOGIC_PIN(name, idle, about) {name, TV_PIN_LOGIC, 1, 1, 0, idle, about}

/* The entry of a field table for the enumerator `name`, at bits [high:low] of a byte. */
#define TV_FIELD(name, byte, high, low) [name] = {#name, byte, low, (high) - (low) + 1, NULL, 0}
// clang-format on

/* Defines reset_model and run_model, the untyped forms of <type>_reset and <type>_run. */
#define TV_MODEL_ENTRY_POINTS(type) \
    static void reset_model(void *state) \
    { \
        type##_reset(state); \
    } \
    static void run_model(void *state, int clocks, const tv_lane *in, tv_lane *out) \
    { \
        type##_run(state, clocks, in, out); \
    }

#endif

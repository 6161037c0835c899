/* How a chip sits in a set: what a random history may do to it. Each chip's contracts state this once. */
#ifndef TVSIM_SURROUNDINGS_H
#define TVSIM_SURROUNDINGS_H

#include "support/base.h"

enum { TV_MOST_WIRES = 6 };

typedef struct {
    const char *pin;
    const char *options; /* optional: added to a video source, as in "signal=cb" */
    double gain;         /* optional: of the set's amplifier ahead of the pin, for a video source */
} tv_cable_wire;

/* Pins that get one source together, such as Y, Cb and Cr. */
typedef struct {
    const char *formats; /* those that the chip is meant to take here, between spaces */
    tv_cable_wire wires[TV_MOST_WIRES];
} tv_cable;

static inline int tv_wire_count(const tv_cable *cable)
{
    int count = 0;
    while (count < TV_MOST_WIRES && cable->wires[count].pin)
        count++;
    return count;
}

/* A pin that the set itself moves, such as a switch or a limiter's input. */
typedef struct {
    const char *pin;
    const char *sources; /* between bars: "dc 0V|dc 5V|pulse 15.7kHz width=10us" */
} tv_knob;

typedef struct tv_surroundings {
    const char *chip;
    const tv_cable *const *cables; /* ends with NULL */
    const tv_knob *knobs;          /* optional; ends with {0} */
    const char *factory_fields;    /* optional: write fields that a set must leave at their presets, between spaces */
    struct tv_surroundings *next;
} tv_surroundings;

void tv_surroundings_register(tv_surroundings *surroundings);

#define TV_SURROUNDINGS(name, ...) \
    __attribute__((constructor)) static void register_surroundings(void) \
    { \
        static tv_surroundings surroundings = {.chip = #name, __VA_ARGS__}; \
        tv_surroundings_register(&surroundings); \
    }

/* NULL for a chip that states none. */
const tv_surroundings *tv_surroundings_of(const char *chip);
/* The words of the source that one wire gets when its cable carries `source`. The caller frees them. */
char *tv_wire_source(const tv_cable_wire *wire, const char *source);

#endif

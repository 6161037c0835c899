/* A loaded scenario, for the loader, the line helpers, the runner and the `chip` step. */
#ifndef TVSIM_SCENARIO_INTERNAL_H
#define TVSIM_SCENARIO_INTERNAL_H

#include "tb/tools/scenario/step.h"

typedef struct {
    const tv_step_type *type;
    const void *data;
    int line;
} tv_step;

typedef struct {
    const char *canonical;
    int line; /* 0 for the scenario itself */
    bool written;
} tv_used_file;

struct tv_scenario {
    const char *path, *folder;
    char *notes;
    const tv_chip *chip;
    uint8_t address;
    double most_seconds;
    bool *named_pins; /* the inputs, then the outputs */

    tv_step *steps;
    size_t step_count, step_capacity;
    tv_used_file *files;
    size_t file_count, file_capacity;
    void **kept;
    size_t kept_count, kept_capacity;
};

void *tv_scenario_keep(tv_scenario *scenario, void *memory);
/* Refuses a second use of a file, unless both only read it. */
bool tv_scenario_use_file(tv_scenario *scenario, const char *path, int line, bool written, tv_error *error);

#endif

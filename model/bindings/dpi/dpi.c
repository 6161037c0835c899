/* Python's build hides every name that is not declared so. */
#pragma GCC visibility push(default)
#include "tvsim/dpi.h"
#pragma GCC visibility pop

#include <stdlib.h>

#include "model/bindings/chips.h"

typedef struct {
    const tv_chip *chip;
    void *state;
    tv_lane lanes[]; /* the inputs, then the outputs */
} clocked_model;

void *tv_dpi_open(const char *chip)
{
    const tv_chip *found = tv_bound_chip(chip);
    if (!found) return NULL;
    clocked_model *self =
        calloc(1, sizeof *self + (size_t)(found->input_count + found->output_count) * sizeof(tv_lane));
    if (self) self->state = calloc(1, found->state_size);
    if (!self || !self->state) {
        free(self);
        return NULL;
    }
    self->chip = found;
    tv_dpi_reset(self);
    return self;
}

void tv_dpi_close(void *model)
{
    clocked_model *self = model;
    if (self) free(self->state);
    free(self);
}

void tv_dpi_reset(void *model)
{
    const clocked_model *self = model;
    self->chip->reset(self->state);
}

void tv_dpi_clock(void *model, const short *inputs, short *outputs)
{
    clocked_model *self = model;
    const tv_chip *chip = self->chip;
    tv_lane *const output_lanes = self->lanes + chip->input_count;
    for (int pin = 0; pin < chip->input_count; pin++)
        self->lanes[pin].at[0] = inputs[pin];
    chip->run(self->state, 1, self->lanes, output_lanes);
    for (int pin = 0; pin < chip->output_count; pin++)
        outputs[pin] = output_lanes[pin].at[0];
}

const char *tv_dpi_output_name(const char *chip, int output)
{
    const tv_chip *found = tv_bound_chip(chip);
    return found && output >= 0 && output < found->output_count ? found->outputs[output].name : "";
}

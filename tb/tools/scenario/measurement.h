/* What a scenario can measure on a pin. */
#ifndef TVSIM_SCENARIO_MEASUREMENT_H
#define TVSIM_SCENARIO_MEASUREMENT_H

#include "tb/tools/scenario/step.h"

typedef struct {
    const struct tv_pin_quantity *quantity;
    const tv_pin *pin, *reference; /* a delay counts from the reference */
    double gate;                   /* seconds; 0 for the default */
    double threshold;              /* of an analogue pin */
    const char *name;              /* "hd1_out frequency" */
    const char *unit;
    bool is_timing;
} tv_pin_measurement;

bool tv_is_pin_quantity(const char *word);
/* The line starts with the pin and the quantity, and has options from `first_option` on. */
bool tv_parse_measurement(tv_pin_measurement *measurement, const tv_line *line, int first_option);
/* NaN if the pin has too few edges. */
double tv_take_measurement(const tv_pin_measurement *measurement, tv_bench *bench);

#endif

/* A chip's pins as the ports of a module. */
#ifndef TVSIM_CORE_PORTS_H
#define TVSIM_CORE_PORTS_H

#include <stdio.h>

#include "tvsim/chip.h"

/* A pin NAME that tests can force, and the pins NAME_* that go with it. A set needs none of them from a core. */
bool tv_port_is_for_tests(const tv_chip *chip, const tv_pin *pin);
/* An output that is newer than version 0.1.0, which a core has only when TV_PORTS_V2 is defined. */
bool tv_port_is_new(const tv_chip *chip, const tv_pin *pin);
/* Whether a user's core may leave it out. */
bool tv_port_is_optional(const tv_chip *chip, const tv_pin *pin);

/* Writes from "(" to ");", in the order of the built-in core. `all_inputs` is for a module that only watches. */
void tv_write_port_list(const tv_chip *chip, bool all_inputs, FILE *to);
/* A module that loads as a core, and does nothing. */
void tv_write_template(const tv_chip *chip, FILE *to);

#endif

/* Holds the ports of a Verilated design against a chip's pins. */
#ifndef TVSIM_CORE_PORT_CHECK_H
#define TVSIM_CORE_PORT_CHECK_H

#include "tb/bench/cores/design.h"

/* `header` is the text of Verilator's class. Writes the ports.inc of verilated_core.cpp, and to `notes` each output
 * that is no pin. The error lists every port that is wrong or missing. */
bool tv_check_ports(const tv_design *design, const tv_chip *chip, const char *header, FILE *ports_inc, FILE *notes,
                    tv_error *error);

#endif

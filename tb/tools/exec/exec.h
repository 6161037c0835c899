/* Runs a Linux program with a bench's chip behind /dev/i2c-N. */
#ifndef TVSIM_EXEC_H
#define TVSIM_EXEC_H

#include "tb/bench/host.h"

enum { TV_HIGHEST_BUS = 0xfffff }; /* Linux's highest minor number */

/* Returns when the program and all that it started have ended, with its status as a shell gives it: 128 and the number
 * of a fatal signal, or with an error 127 if it was not found and 126 if it could not be run. -1 comes with an error
 * too, if this system cannot intercept it. */
int tv_exec(tv_bench *bench, int bus, char *const *argv, tv_error *error);

#endif

/* The C face of the SystemC circuit. A program holds one, for good. */
#ifndef TVSIM_BOARD_CIRCUIT_H
#define TVSIM_BOARD_CIRCUIT_H

#include "tb/bench/host.h"
#include "tvsim/i2c.h"

/* In the order of the signal. */
enum { TV_SOCKET_TB1328, TV_SOCKET_TC90A80, TV_SOCKET_TA1383, TV_SOCKET_TA8845, TV_SOCKET_TA1318, TV_SOCKETS };

typedef struct {
    tv_bench *benches[TV_SOCKETS]; /* for sources and probes; time passes through `i2c` alone */
    tv_i2c_adapter i2c;
} tv_circuit;

/* A fault stops the chip's bench, and is the caller's to find. */
tv_circuit tv_circuit_build(const tv_side *sides);

/* The program, which sc_main calls. */
int tv_board_main(int argc, char **argv);

#endif

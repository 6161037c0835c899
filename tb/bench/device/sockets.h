/* Which core is a chip's RTL side: the one that was linked into the program, until another is put in its place. */
#ifndef TVSIM_SOCKETS_H
#define TVSIM_SOCKETS_H

#include "tb/bench/device/verilated_core.h"
#include "tvsim/chip.h"

typedef struct {
    const tv_core *core; /* NULL if the program has none */
    const tv_chip *chip; /* the descriptor that its devices show, with this core's latencies */
    bool may_lack_ports; /* whoever put it here has checked which */
} tv_core_socket;

/* There is one for the fast build of each chip's core, and one for the build with `internals`. NULL for a chip that is
 * not in the catalog. */
tv_core_socket *tv_core_socket_of(const tv_chip *chip, bool internals);

#endif

/* A chip's whole bus side: input filters, the I2C target, the write registers and the read bytes.
 *
 * It also cuts a call into spans within which the registers hold still. For each span a chip decodes its registers,
 * calls tv_bus_port_run, runs everything else up to the returned end with the settings decoded before, and then acts
 * on what the span reports. */
#ifndef TVSIM_MODEL_BUS_PORT_H
#define TVSIM_MODEL_BUS_PORT_H

#include "model/common/block.h"
#include "tvsim/detail/bus_state.h"

typedef struct {
    const tv_bus *bus;
    int clocks_per_tick; /* clocks in one period of 8 fsc */
    const tv_lane *scl, *sda;
    tv_lane *sda_pull;
    uint8_t address;       /* as strapped on the span's first clock */
    const uint8_t *status; /* the read bytes, as they stand before that clock */
} tv_bus_wiring;

/* Anything to report happens in a span of one clock, as that clock's strobe does in the RTL. */
typedef struct {
    int end;
    bool addressed;
    int byte_read; /* the read byte whose acknowledge slot this is, or -1 */
} tv_bus_span;

void tv_bus_port_reset(tv_bus_port *port, const tv_bus *bus);
/* Decodes every write field, in the order of the descriptor. */
void tv_bus_port_fields(const tv_bus_port *port, const tv_bus *bus, int *fields);
tv_bus_span tv_bus_port_loop(tv_bus_port *port, const tv_bus_wiring *wiring, int from, int to);
TV_HAS_KERNEL(tv_bus_port_loop);
#define tv_bus_port_run TV_FASTEST(tv_bus_port_loop)

#endif

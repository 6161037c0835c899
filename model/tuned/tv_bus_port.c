/* Once its filters have settled, the port has nothing to do until a line moves. */
#include "model/common/tv_bus_port.h"

#include "model/common/tv_i2c_target.h"
#include "model/tuned/sync_skips.h"

static bool line_settled(const tv_synchronizer *flops, const tv_spike_filter *filter, bool seen, tv_sample pin)
{
    return tv_synchronizer_settled(flops, pin) && filter->level == pin && filter->held == 0 && seen == pin;
}

static bool bridge_settled(const tv_sda_bridge *bridge, bool scl, bool sda)
{
    return bridge->sda == sda && bridge->waited == 0 && (scl || !bridge->bus_free);
}

tv_bus_span tv_bus_port_loop_tuned(tv_bus_port *port, const tv_bus_wiring *wiring, int from, int to)
{
    tv_reader scl = {wiring->scl, 0}, sda = {wiring->sda, 0};
    int at = from;
    while (at < to) {
        if (line_settled(&port->scl_pin, &port->scl, port->target.scl, wiring->scl->at[at]) &&
            line_settled(&port->sda_pin, &port->sda, port->target.sda, wiring->sda->at[at]) &&
            bridge_settled(&port->bridge, port->scl.level, port->sda.level)) {
            const int end = at + tv_min(tv_reader_steady(&scl, at, to), tv_reader_steady(&sda, at, to));
            tv_lane_fill(wiring->sda_pull, at, end, port->target.pull);
            at = end;
        } else if (!tv_i2c_target_at_byte(&port->target, port->scl.level)) {
            at = tv_bus_port_loop(port, wiring, at, at + 1).end;
        } else if (at == from) {
            return tv_bus_port_loop(port, wiring, from, to);
        } else {
            break;
        }
    }
    return (tv_bus_span){.end = at, .byte_read = -1};
}

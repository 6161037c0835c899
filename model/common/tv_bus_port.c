#include "model/common/tv_bus_port.h"

#include <string.h>

#include "model/common/tv_i2c_target.h"
#include "model/common/tv_spike_filter.h"
#include "model/common/tv_synchronizer.h"

enum { SPIKE_TICKS = 3 /* longer than 50 ns */, BRIDGE_TICKS = 9 /* longer than 300 ns */ };
enum { RUN_BIT = 0x80 /* of a sub-address */, RELEASED = 0xff /* what a read past the last byte gives */ };

void tv_bus_port_reset(tv_bus_port *port, const tv_bus *bus)
{
    *port = (tv_bus_port){.scl_pin = {1, 1},
                          .sda_pin = {1, 1},
                          .scl = {.level = true},
                          .sda = {.level = true},
                          .bridge = {.sda = true, .bus_free = true},
                          .target = {.scl = true, .sda = true}};
    memcpy(port->registers, bus->presets, (size_t)bus->register_count);
}

void tv_bus_port_fields(const tv_bus_port *port, const tv_bus *bus, int *fields)
{
    tv_field_values(bus->write_fields, bus->write_field_count, port->registers, fields);
}

/* SCL may fall so slowly that SDA moves up to 300 ns before it reads low (UM10204, note to tHD;DAT). So in a transfer a
 * move of SDA under a high SCL waits that long: if SCL falls it was data, and otherwise a START or a STOP. */
static void bridge_tick(tv_sda_bridge *bridge, int32_t clocks, bool scl, bool sda)
{
    if (sda != bridge->sda && scl && !bridge->bus_free && bridge->waited < clocks)
        bridge->waited++;
    else
        *bridge = (tv_sda_bridge){.sda = sda, .bus_free = scl && sda && (bridge->bus_free || !bridge->sda)};
}

static void take_byte(tv_bus_port *port, const tv_bus *bus, uint8_t byte)
{
    if (port->has_index) {
        if (port->index < bus->register_count) port->registers[port->index++] = byte;
        port->has_index = port->run;
    } else {
        port->index = bus->framing == TV_FRAMING_PAIRS_OR_RUN ? byte & ~RUN_BIT : byte;
        port->run = port->run || byte & RUN_BIT;
        port->has_index = true;
    }
}

/* Each block ticks before the one that feeds it: target, bridge, spike filters, synchronizers. */
static void tick(tv_bus_port *port, const tv_bus_wiring *wiring, int at, tv_bus_span *span)
{
    const tv_bus *bus = wiring->bus;
    const bool has_byte = port->index < bus->read_bytes;
    switch (tv_i2c_target_tick(&port->target, port->scl.level, port->bridge.sda, wiring->address, bus->read_bytes > 0,
                               has_byte ? wiring->status[port->index] : RELEASED)) {
    case TV_I2C_ADDRESSED:
        span->addressed = true;
        port->index = 0;
        port->has_index = bus->framing == TV_FRAMING_FIXED;
        port->run = bus->framing != TV_FRAMING_PAIRS_OR_RUN;
        break;
    case TV_I2C_WRITTEN:
        take_byte(port, bus, port->target.shift);
        break;
    case TV_I2C_BYTE_READ:
        if (has_byte) span->byte_read = port->index++;
        break;
    case TV_I2C_NOTHING:
        break;
    }
    bridge_tick(&port->bridge, BRIDGE_TICKS * wiring->clocks_per_tick, port->scl.level, port->sda.level);
    tv_spike_filter_tick(&port->scl, SPIKE_TICKS * wiring->clocks_per_tick, port->scl_pin.second);
    tv_spike_filter_tick(&port->sda, SPIKE_TICKS * wiring->clocks_per_tick, port->sda_pin.second);
    tv_synchronizer_tick(&port->scl_pin, wiring->scl->at[at]);
    tv_synchronizer_tick(&port->sda_pin, wiring->sda->at[at]);
}

/* A clock on which a byte changes hands is a span by itself. */
tv_bus_span tv_bus_port_loop(tv_bus_port *port, const tv_bus_wiring *wiring, int from, int to)
{
    tv_bus_span span = {.end = from, .byte_read = -1};
    for (int at = from; at < to; at++) {
        const bool at_byte = tv_i2c_target_at_byte(&port->target, port->scl.level);
        if (at_byte && at > from) break;
        tick(port, wiring, at, &span);
        tv_lane_fill(wiring->sda_pull, at, at + 1, port->target.pull);
        span.end = at + 1;
        if (at_byte) break;
    }
    return span;
}

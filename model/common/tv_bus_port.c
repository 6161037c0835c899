#include "model/common/tv_bus_port.h"

#include "model/common/field.h"
#include "model/common/tv_i2c_target.h"
#include "model/common/tv_spike_filter.h"
#include "model/common/tv_synchronizer.h"

enum { SPIKE_TICKS = 3 /* longer than 50 ns */, BRIDGE_TICKS = 9 /* longer than 300 ns */ };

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

static bool line_settled(const tv_synchronizer *flops, const tv_spike_filter *filter, bool seen, tv_sample pin)
{
    return tv_synchronizer_settled(flops, pin) && filter->level == pin && filter->held == 0 && seen == pin;
}

static bool bridge_settled(const tv_sda_bridge *bridge, bool scl, bool sda)
{
    return bridge->sda == sda && bridge->waited == 0 && (scl || !bridge->bus_free);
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
        port->index = bus->framing == TV_FRAMING_PAIRS_OR_RUN ? byte & 0x7f : byte;
        port->run = port->run || byte & 0x80;
        port->has_index = true;
    }
}

static void tick(tv_bus_port *port, const tv_bus_wiring *wiring, int at, tv_bus_span *span)
{
    const tv_bus *bus = wiring->bus;
    const bool has_byte = port->index < bus->read_bytes;
    switch (tv_i2c_target_tick(&port->target, port->scl.level, port->bridge.sda, wiring->address, bus->read_bytes > 0,
                               has_byte ? wiring->status[port->index] : 0xff)) {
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

tv_bus_span tv_bus_port_run(tv_bus_port *port, const tv_bus_wiring *wiring, int from, int to)
{
    tv_bus_span span = {.byte_read = -1};
    tv_reader scl = {wiring->scl, 0}, sda = {wiring->sda, 0};
    tv_pen pull = tv_pen_at(wiring->sda_pull, from, port->target.pull);
    int at = from;
    while (at < to) {
        if (line_settled(&port->scl_pin, &port->scl, port->target.scl, wiring->scl->at[at]) &&
            line_settled(&port->sda_pin, &port->sda, port->target.sda, wiring->sda->at[at]) &&
            bridge_settled(&port->bridge, port->scl.level, port->sda.level)) {
            at += tv_min(tv_reader_steady(&scl, at, to), tv_reader_steady(&sda, at, to));
            continue;
        }
        if (tv_i2c_target_at_byte(&port->target, port->scl.level)) {
            if (at > from) break;
            to = at + 1;
        }
        tick(port, wiring, at, &span);
        tv_pen_set(&pull, at++, port->target.pull);
    }
    tv_pen_flush(&pull, at);
    span.end = at;
    return span;
}

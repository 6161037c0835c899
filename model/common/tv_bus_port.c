#include "model/common/tv_bus_port.h"

#include "model/common/field.h"
#include "model/common/tv_i2c_target.h"
#include "model/common/tv_spike_filter.h"
#include "model/common/tv_synchronizer.h"

/* Longer than a 50 ns spike. SDA lags SCL by 70 ns more, which gives hold time to a master that leaves none. */
enum { SCL_TICKS = 3, SDA_TICKS = 5 };

void tv_bus_port_reset(tv_bus_port *port, const tv_bus *bus)
{
    *port = (tv_bus_port){.scl_pin = {1, 1},
                          .sda_pin = {1, 1},
                          .scl = {.level = true},
                          .sda = {.level = true},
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
    switch (tv_i2c_target_tick(&port->target, port->scl.level, port->sda.level, wiring->address, bus->read_bytes > 0,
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
    tv_spike_filter_tick(&port->scl, SCL_TICKS * wiring->clocks_per_tick, port->scl_pin.second);
    tv_spike_filter_tick(&port->sda, SDA_TICKS * wiring->clocks_per_tick, port->sda_pin.second);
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
            line_settled(&port->sda_pin, &port->sda, port->target.sda, wiring->sda->at[at])) {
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

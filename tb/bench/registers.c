/* Registers and fields over the I2C master, as a driver would reach them. */
#include <string.h>

#include "model/common/field.h"
#include "tb/bench/internal.h"
#include "tb/bench/write_cursor.h"

const uint8_t *tv_bench_registers(const tv_bench *bench)
{
    return bench->state.registers;
}

void tv_registers_preset(tv_bench *bench)
{
    memcpy(bench->state.registers, bench->chip->bus.presets, (size_t)bench->chip->bus.register_count);
}

/* Keeps the bench's copy in step with any acknowledged write, so that raw transfers and tv_set mix. */
void tv_registers_follow(tv_bench *bench, const uint8_t *written, int length)
{
    const tv_bus *bus = &bench->chip->bus;
    tv_write_cursor cursor = tv_write_cursor_for(bus);
    for (int i = 0; i < length; i++) {
        const int target = tv_write_cursor_take(&cursor, written[i]);
        if (target != TV_SUB_ADDRESS && target < bus->register_count) bench->state.registers[target] = written[i];
    }
}

void tv_bench_overhear(tv_bench *bench, const tv_i2c_msg *msg)
{
    if (msg->addr == bench->state.address && !(msg->flags & TV_I2C_M_RD))
        tv_registers_follow(bench, msg->buf, msg->len);
}

void tv_strap_address(tv_bench *bench, uint8_t address)
{
    const tv_bus *bus = &bench->chip->bus;
    const int choice = address - bus->address;
    if (choice < 0 || choice >= bus->address_count) {
        tv_bench_fail(bench, "%s cannot be strapped for address 0x%02x", bench->chip->name, address);
        return;
    }
    if (bus->address_pin) tv_drive_dc(bench, bus->address_pin, bus->address_volts[choice]);
    bench->state.address = address;
}

static void transfer(tv_bench *bench, bool read, uint8_t *bytes, int length)
{
    const tv_i2c_msg message = {bench->state.address, read ? TV_I2C_M_RD : 0, (uint16_t)length, bytes};
    if (!tv_i2c_transfer(bench, &message, 1))
        tv_bench_fail(bench, "%s did not acknowledge a %s at address 0x%02x", bench->chip->name,
                      read ? "read" : "write", message.addr);
}

void tv_write(tv_bench *bench, uint8_t sub_address, uint8_t value)
{
    if (bench->chip->bus.framing != TV_FRAMING_FIXED) {
        transfer(bench, false, (uint8_t[]){sub_address, value}, 2);
    } else if (sub_address >= bench->chip->bus.register_count) {
        tv_bench_fail(bench, "%s has no register %d", bench->chip->name, sub_address);
    } else {
        uint8_t frame[TV_MAX_REGISTERS];
        memcpy(frame, bench->state.registers, sizeof frame);
        frame[sub_address] = value;
        transfer(bench, false, frame, bench->chip->bus.register_count);
    }
}

static const tv_field *field_named(tv_bench *bench, const char *name, bool read)
{
    return tv_bench_fault(bench) ? NULL : tv_find_field(bench->chip, name, read, &bench->fault);
}

static int largest(const tv_field *field)
{
    return (1 << field->bits) - 1;
}

void tv_set(tv_bench *bench, const char *name, int value)
{
    const tv_field *field = field_named(bench, name, false);
    if (!field) return;
    if (value < 0 || value > largest(field)) {
        tv_bench_fail(bench, "%s takes 0 to %d, not %d", field->name, largest(field), value);
        return;
    }
    const int others = bench->state.registers[field->byte] & ~(largest(field) << field->shift);
    tv_write(bench, (uint8_t)field->byte, (uint8_t)(others | value << field->shift));
}

void tv_read(tv_bench *bench, uint8_t *bytes)
{
    memset(bytes, 0, (size_t)bench->chip->bus.read_bytes);
    transfer(bench, true, bytes, bench->chip->bus.read_bytes);
}

int tv_field_in(tv_bench *bench, const uint8_t *bytes, const char *name)
{
    const tv_field *field = field_named(bench, name, true);
    return field ? tv_field_value(field, bytes) : -1;
}

int tv_get(tv_bench *bench, const char *name)
{
    const tv_field *field = field_named(bench, name, true);
    if (!field) return -1;
    const tv_field *pager = field->page_field ? field_named(bench, field->page_field, false) : NULL;
    if (pager && tv_field_value(pager, bench->state.registers) != field->page) tv_set(bench, pager->name, field->page);
    uint8_t bytes[TV_MAX_READ_BYTES];
    bench->wanted_field = field;
    tv_read(bench, bytes);
    bench->wanted_field = NULL;
    return tv_field_in(bench, bytes, name);
}

const tv_field *tv_bench_wanted_field(const tv_bench *bench)
{
    return bench->wanted_field;
}

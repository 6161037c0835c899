/* What the Python package calls through ctypes. Only numbers, strings and opaque pointers cross, so that Python knows
 * no struct's layout. Python has checked every name and range. */
#include <stdlib.h>
#include <string.h>

#include "model/bindings/chips.h"
#include "model/bindings/python/packing.h"
#include "support/simd.h"
#include "tvsim/meaning.h"
#include "tvsim/rig.h"

typedef void chip_visitor(const char *name, double clock_hz);
typedef void bus_visitor(int address, int address_count, bool sub_addressed, const uint8_t *presets, int register_count,
                         int read_bytes);
typedef void pin_visitor(bool is_output, const char *name, const char *unit, int bits, double per_lsb, double offset,
                         int idle_code, const char *about);
typedef void field_visitor(bool is_read, const char *name, int byte, int shift, int bits, const char *page_field,
                           int page);

static void visit_pins(pin_visitor *visit, bool is_output, const tv_pin *pins, int count)
{
    static const char *const units[] = {[TV_PIN_LOGIC] = "", [TV_PIN_VOLTS] = "V", [TV_PIN_AMPS] = "A"};
    for (const tv_pin *pin = pins; pin != pins + count; pin++)
        visit(is_output, pin->name, units[pin->kind], pin->bits, pin->per_lsb, pin->offset,
              is_output ? 0 : tv_pin_code(pin, pin->idle), pin->about);
}

static void visit_fields(field_visitor *visit, bool is_read, const tv_field *fields, int count)
{
    for (int i = 0; i < count; i++)
        visit(is_read, fields[i].name, fields[i].byte, fields[i].shift, fields[i].bits, fields[i].page_field,
              fields[i].page);
}

/* Testing the bits lets the loop vectorize. */
TV_SIMD static bool all_finite(const float *samples, int64_t count)
{
    const uint32_t exponent = 0x7f800000;
    uint32_t bad = 0;
    for (int64_t i = 0; i < count; i++) {
        uint32_t bits;
        memcpy(&bits, &samples[i], sizeof bits);
        bad |= (bits & exponent) == exponent;
    }
    return !bad;
}

#pragma GCC visibility push(default)

const char *tv_python_version(void)
{
    return TV_VERSION;
}

/* False past the last chip. */
bool tv_python_describe(int index, chip_visitor *on_chip, bus_visitor *on_bus, pin_visitor *on_pin,
                        field_visitor *on_field)
{
    const tv_chip *chip = tv_bound_chips[index];
    if (!chip) return false;
    const tv_bus *bus = &chip->bus;
    on_chip(chip->name, chip->clock_hz);
    on_bus(bus->address, bus->address_count, bus->framing != TV_FRAMING_FIXED, bus->presets, bus->register_count,
           bus->read_bytes);
    visit_pins(on_pin, false, chip->inputs, chip->input_count);
    visit_pins(on_pin, true, chip->outputs, chip->output_count);
    visit_fields(on_field, false, bus->write_fields, bus->write_field_count);
    visit_fields(on_field, true, bus->read_fields, bus->read_field_count);
    return true;
}

int tv_python_meaning(const char *name, const char *field, const char *text, const uint8_t *registers, char *why,
                      size_t why_size)
{
    const tv_chip *chip = tv_bound_chip(name);
    return tv_meaning_code(chip, tv_chip_write_field(chip, field), text, registers, why, why_size);
}

/* NULL if memory has run out. */
tv_rig *tv_python_open(const char *name)
{
    const tv_chip *chip = tv_bound_chip(name);
    tv_rig *rig = malloc(sizeof *rig);
    void *state = calloc(1, chip->state_size);
    if (!rig || !state) {
        free(rig);
        free(state);
        return NULL;
    }
    tv_rig_init(rig, chip, state);
    return rig;
}

void tv_python_close(tv_rig *rig)
{
    free(rig->state);
    free(rig);
}

void tv_python_reset(tv_rig *rig)
{
    tv_rig_reset(rig);
}

int64_t tv_python_clock(const tv_rig *rig)
{
    return rig->feeds.clock;
}

void tv_python_strap(tv_rig *rig, uint16_t address)
{
    tv_rig_strap(rig, address);
}

/* Releases the input if `volts` is NULL. */
void tv_python_play(tv_rig *rig, const char *input, const float *volts, int64_t count, bool coupled)
{
    if (volts)
        tv_rig_play(rig, input, volts, count, coupled);
    else
        tv_rig_release(rig, input);
}

/* 0, or an errno. */
int tv_python_transfer(tv_rig *rig, uint16_t address, bool read, uint8_t *bytes, uint16_t length)
{
    const int status = tv_rig_transfer(rig, &(tv_i2c_msg){address, read ? TV_I2C_M_RD : 0, length, bytes}, 1);
    return status < 0 ? -status : 0;
}

bool tv_python_all_finite(const float *samples, int64_t count)
{
    return all_finite(samples, count);
}

/* Packs each output from ends[pin] on. */
void tv_python_run(tv_rig *rig, int64_t clocks, tv_sample **ends)
{
    for (int length; clocks > 0; clocks -= length) {
        const tv_lane *lanes;
        length = tv_rig_run(rig, clocks, &lanes);
        for (int pin = 0; pin < rig->feeds.chip->output_count; pin++)
            ends[pin] = tv_pack(ends[pin], &lanes[pin], length);
    }
}

#pragma GCC visibility pop

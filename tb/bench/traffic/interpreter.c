#include "tb/bench/traffic/interpreter.h"

#include <inttypes.h>
#include <string.h>

#include "model/common/field.h"
#include "tb/bench/write_cursor.h"
#include "tvsim/meaning.h"

tv_interpreter tv_interpreter_for(const tv_chip *chip)
{
    tv_interpreter self = {.chip = chip};
    memcpy(self.registers.values, chip->bus.presets, (size_t)chip->bus.register_count);
    memset(self.readings, -1, sizeof self.readings);
    return self;
}

bool tv_is_on_page(const tv_chip *chip, const tv_field *field, const uint8_t *registers)
{
    return !field->page_field || tv_field_value(tv_chip_write_field(chip, field->page_field), registers) == field->page;
}

void tv_print_bytes(const tv_heard *message, FILE *to)
{
    fprintf(to, "%s 0x%02x", message->is_read ? "read " : "write", message->address);
    for (int i = 0; i < message->length; i++) {
        const char *digits = message->data_unknown ? "????????????????" : "0123456789abcdef";
        fwrite((char[]){' ', digits[message->bytes[i] >> 4], digits[message->bytes[i] & 0xf]}, 3, 1, to);
    }
}

void tv_print_field(const tv_chip *chip, const tv_field *field, int code, const uint8_t *registers, FILE *to)
{
    char meaning[TV_MEANING_SIZE];
    const bool has_meaning = tv_meaning_text(chip, field, code, registers, meaning, sizeof meaning);
    fprintf(to, has_meaning ? " %s=%d (%s)" : " %s=%d", field->name, code, meaning);
}

static int mask_of(const tv_field *field)
{
    return ((1 << field->bits) - 1) << field->shift;
}

static void write_register(const tv_chip *chip, tv_register_state *state, int target, uint8_t byte, bool only_changes,
                           FILE *to)
{
    const tv_bus *bus = &chip->bus;
    const bool has_earlier = only_changes && state->written[target];
    const int shown = has_earlier ? state->values[target] ^ byte : 0xff;
    state->values[target] = byte;
    state->written[target] = true;
    int unnamed = 0xff;
    for (const tv_field *field = bus->write_fields; field < bus->write_fields + bus->write_field_count; field++) {
        if (field->byte != target || !tv_is_on_page(chip, field, state->values)) continue;
        unnamed &= ~mask_of(field);
        if (shown & mask_of(field))
            tv_print_field(chip, field, tv_field_value(field, state->values), state->values, to);
    }
    if (unnamed & (has_earlier ? shown : byte ^ bus->presets[target]))
        fprintf(to, " [register 0x%02x has 0x%02x in bits without a field]", target, byte & unnamed);
}

/* Bytes that were not acknowledged are shown too, as what the master wanted, but they change nothing. */
static void interpret_write(tv_interpreter *self, const tv_heard *message, bool only_changes, FILE *to)
{
    const tv_bus *bus = &self->chip->bus;
    const int taken = tv_heard_taken(message);
    tv_write_cursor cursor = tv_write_cursor_for(bus);
    tv_register_state wanted, *state = &self->registers;
    int target = 0, first_lacking = -1;
    for (int i = 0; i < message->length; i++) {
        if (i == taken) state = memcpy(&wanted, state, sizeof wanted);
        target = tv_write_cursor_take(&cursor, message->bytes[i]);
        if (target >= bus->register_count && first_lacking < 0) first_lacking = target;
        if (target != TV_SUB_ADDRESS && target < bus->register_count)
            write_register(self->chip, state, target, message->bytes[i], only_changes, to);
    }
    if (first_lacking >= 0) fprintf(to, " [the chip has no register 0x%02x]", first_lacking);
    if (target == TV_SUB_ADDRESS && message->cut == TV_WHOLE && !only_changes)
        fprintf(to, " [sub-address 0x%02x without data]", cursor.target);
}

static void interpret_read(tv_interpreter *self, const tv_heard *message, bool only_changes, FILE *to)
{
    const tv_chip *chip = self->chip;
    const int taken = tv_heard_taken(message);
    const tv_field *unseen_page = NULL;
    if (taken) self->at_latest_read = self->registers;
    for (int i = 0; i < chip->bus.read_field_count; i++) {
        const tv_field *field = &chip->bus.read_fields[i];
        if (field->byte >= taken || !tv_is_on_page(chip, field, self->registers.values)) continue;
        const int code = tv_field_value(field, message->bytes);
        if (only_changes && code == self->readings[i]) continue;
        self->readings[i] = (int16_t)code;
        tv_print_field(chip, field, code, self->registers.values, to);
        const tv_field *page = field->page_field ? tv_chip_write_field(chip, field->page_field) : NULL;
        if (page && !self->registers.written[page->byte]) unseen_page = page;
    }
    if (unseen_page) fprintf(to, " [if %s is still at its preset]", unseen_page->name);
    if (taken > chip->bus.read_bytes && !only_changes)
        fprintf(to, " [the chip has %d bytes to read]", chip->bus.read_bytes);
}

void tv_interpret(tv_interpreter *self, const tv_heard *message, bool only_changes, FILE *to)
{
    (message->is_read ? interpret_read : interpret_write)(self, message, only_changes, to);
}

void tv_print_marks(const tv_heard *message, FILE *to)
{
    if (!message->acknowledged)
        fputs(" [no acknowledge]", to);
    else if (message->refused >= 0)
        fprintf(to, " [no acknowledge of byte %d]", message->refused + 1);
    if (message->beyond_end) fprintf(to, " [%" PRId64 " more bytes are not followed]", message->beyond_end);
    if (message->cut == TV_CUT_IN_BYTE) fputs(" [cut within a byte]", to);
    if (message->cut == TV_CUT_AT_END) fputs(" [cut: the recording ends]", to);
}

#include "tb/tools/decode/replay.h"

#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "support/files/text_file.h"
#include "tb/tools/scenario/scenario.h"
#include "tb/tools/scenario/transfer_text.h"

enum { LONGEST_WRITE = 256 /* bytes */, LONGEST_COMMENT = 2500 }; /* together they fit a scenario's line */
static const double SHORTEST_WAIT = 10 * TV_US;

tv_replay tv_replay_begin(FILE *to, const tv_chip *chip, int address, const char *capture_path)
{
    const tv_bus *bus = &chip->bus;
    const bool can_strap = address >= bus->address && address < bus->address + bus->address_count;
    fprintf(to, "# The writes to 0x%02x in ", address);
    for (const char *letter = tv_base_name(capture_path); *letter; letter++)
        fputc(*letter >= ' ' && *letter <= '~' ? *letter : '?', to);
    fprintf(to, ", by tvsim decode.\nchip %s", chip->name);
    if (can_strap && address != bus->address) fprintf(to, " address=0x%02x", address);
    fputs("\n# Connect sources here, as in: drive PIN video 480i bars\n", to);
    return (tv_replay){.to = to, .chip = chip, .address = can_strap ? (uint8_t)address : bus->address};
}

static void send(tv_replay *self, const uint8_t *bytes, int length, const char *comment)
{
    char *text = tv_transfer_text(&(tv_i2c_msg){self->address, 0, (uint16_t)length, (uint8_t *)bytes}, 1);
    fprintf(self->to, "i2c %s%s%.*s\n", text, *comment ? "  #" : "", LONGEST_COMMENT, comment);
    free(text);
    const double seconds = tv_transfer_seconds(self->chip, 1, length);
    self->free_from += seconds;
    self->seconds += seconds;
}

void tv_replay_write(tv_replay *self, const tv_heard *message, const tv_interpreter *after, const char *fields)
{
    const int length = tv_heard_taken(message);
    if (message->is_read || length == 0) return;
    if (!self->has_writes) self->free_from = message->time;
    self->has_writes = true;
    const double pause = message->time - self->free_from;
    if (pause >= SHORTEST_WAIT) {
        fprintf(self->to, "wait %.3fms\n", pause / TV_MS);
        self->seconds += pause;
        self->free_from = message->time;
    }
    if (length <= LONGEST_WRITE)
        send(self, message->bytes, length, length == message->length ? fields : " the part that was acknowledged");
    else
        tv_replay_state(self, after);
}

void tv_replay_state(tv_replay *self, const tv_interpreter *state)
{
    const tv_bus *bus = &self->chip->bus;
    const bool is_one_frame = bus->framing == TV_FRAMING_FIXED;
    tv_interpreter commented = *state;
    tv_heard write = {.acknowledged = true, .refused = -1};
    for (int i = 0; i < bus->register_count; i++) {
        if (!state->registers.written[i]) continue;
        if (!is_one_frame) write.bytes[write.length++] = (uint8_t)i;
        write.bytes[write.length++] = state->registers.values[i];
        if (is_one_frame && i + 1 < bus->register_count && state->registers.written[i + 1]) continue;
        char *fields;
        size_t size;
        FILE *text = tv_open_text(&fields, &size);
        tv_interpret(&commented, &write, false, text);
        fclose(text);
        send(self, write.bytes, write.length, fields);
        free(fields);
        write.length = 0;
    }
}

bool tv_replay_fits(const tv_replay *self, tv_error *error)
{
    if (ftell(self->to) >= TV_LARGEST_TEXT_MB << 20)
        return tv_fail(error, "the scenario would be over the limit of %d MB: add --changes or --final",
                       TV_LARGEST_TEXT_MB);
    return self->seconds < TV_LONGEST_SCENARIO_S ||
           tv_fail(error, "the scenario would last over the limit of %d s: add --final", TV_LONGEST_SCENARIO_S);
}

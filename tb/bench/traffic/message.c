#include "tb/bench/traffic/message.h"

#include <string.h>

void tv_assemble_start(tv_assembler *self, double time)
{
    tv_assemble_end(self, TV_WHOLE);
    memset(&self->message, 0, offsetof(tv_heard, bytes));
    self->message.time = time;
    self->message.line = self->line;
    self->message.acknowledged = true;
    self->message.refused = -1;
    self->state = TV_BUS_STARTED;
}

void tv_assemble_address(tv_assembler *self, double time, int address, bool is_read)
{
    if (self->state != TV_BUS_STARTED) tv_assemble_start(self, time);
    self->message.address = address;
    self->message.is_read = is_read;
    self->state = TV_BUS_ADDRESSED;
}

void tv_assemble_data(tv_assembler *self, uint8_t byte)
{
    tv_heard *message = &self->message;
    if (self->state != TV_BUS_ADDRESSED)
        self->state = TV_BUS_STRAY;
    else if (message->length < TV_LONGEST_HEARD)
        message->bytes[message->length++] = byte;
    else
        message->beyond_end++;
}

void tv_assemble_nack(tv_assembler *self)
{
    tv_heard *message = &self->message;
    if (self->state != TV_BUS_ADDRESSED || message->beyond_end) return;
    if (message->length == 0)
        message->acknowledged = false;
    else if (!message->is_read && message->refused < 0) /* a read ends so by rule */
        message->refused = message->length - 1;
}

void tv_assemble_end(tv_assembler *self, tv_cut cut)
{
    self->message.cut = cut;
    if (self->state == TV_BUS_ADDRESSED) self->hear(self->context, &self->message);
    self->fragments += self->state == TV_BUS_STRAY || (self->state == TV_BUS_STARTED && cut != TV_WHOLE);
    self->state = TV_BUS_IDLE;
}

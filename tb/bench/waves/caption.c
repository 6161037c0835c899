#include "tb/bench/waves/caption.h"

#include <stdlib.h>
#include <string.h>

#include "tb/bench/traffic/interpreter.h"
#include "tb/bench/traffic/monitor.h"

enum { LONGEST_CAPTION = 4000 };

struct tv_caption {
    tv_dump *dump;
    uint32_t handle;
    int scl, sda; /* inputs */
    bool recording;
    tv_interpreter interpreter;
    tv_monitor monitor;
};

static void hear(void *context, const tv_heard *message)
{
    tv_caption *self = context;
    const tv_bus *bus = &self->interpreter.chip->bus;
    char *text;
    size_t size;
    FILE *to = tv_open_text(&text, &size);
    tv_print_bytes(message, to);
    fputc(' ', to);
    if (message->address >= bus->address && message->address < bus->address + bus->address_count)
        tv_interpret(&self->interpreter, message, false, to);
    tv_print_marks(message, to);
    fclose(to);
    text[size > LONGEST_CAPTION ? LONGEST_CAPTION : size - (text[size - 1] == ' ')] = '\0';
    if (self->recording) tv_dump_release(self->dump, self->handle, text);
    free(text);
}

tv_caption *tv_caption_open(tv_dump *dump, const tv_chip *chip, const char *scope)
{
    const int scl = tv_chip_input(chip, "scl"), sda = tv_chip_input(chip, "sda");
    if (scl < 0 || sda < 0 || !tv_dump_takes_text(dump)) return NULL;
    tv_caption *self = tv_alloc(1, sizeof *self);
    *self = (tv_caption){.dump = dump,
                         .handle = tv_dump_declare(dump, scope, TV_CAPTION_NAME, TV_DUMP_TEXT),
                         .scl = scl,
                         .sda = sda,
                         .interpreter = tv_interpreter_for(chip),
                         .monitor.assembler = {.hear = hear, .context = self}};
    tv_caption_assume(self, chip->bus.presets);
    return self;
}

static void listen(tv_caption *self, const tv_block *block, int at)
{
    tv_monitor_levels(&self->monitor, (double)(block->elapsed + at) / self->interpreter.chip->clock_hz,
                      block->inputs[self->scl].at[at], block->inputs[self->sda].at[at]);
}

void tv_caption_skip(tv_caption *caption, const tv_block *block, int to)
{
    for (int at = 0; caption && at < to;) {
        listen(caption, block, at);
        at = tv_lane_run_end(&block->inputs[caption->sda], at, tv_lane_run_end(&block->inputs[caption->scl], at, to));
    }
}

/* A message's text is known only at its end, so the dump is held back from its start. */
void tv_caption_add(tv_caption *caption, const tv_block *block, int at)
{
    if (!caption) return;
    if (!caption->recording) tv_dump_release(caption->dump, caption->handle, "idle");
    caption->recording = true;
    listen(caption, block, at);
    if (caption->monitor.assembler.state != TV_BUS_IDLE)
        tv_dump_hold(caption->dump);
    else if (tv_dump_is_held(caption->dump))
        tv_dump_release(caption->dump, caption->handle, "[no whole address]");
}

void tv_caption_assume(tv_caption *caption, const uint8_t *registers)
{
    if (!caption) return;
    tv_register_state *state = &caption->interpreter.registers;
    memcpy(state->values, registers, (size_t)caption->interpreter.chip->bus.register_count);
    memset(state->written, true, sizeof state->written);
}

void tv_caption_end(tv_caption *caption)
{
    if (!caption) return;
    tv_monitor_end(&caption->monitor);
    if (tv_dump_is_held(caption->dump)) tv_dump_release(caption->dump, caption->handle, "[no whole address]");
}

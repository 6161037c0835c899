/* stimulus.hex and expected.hex: a record for each run of clocks in which no pin changes. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "tb/tools/export/bundle.h"

enum { LONGEST_RUN = (1 << TV_REPEAT_BITS) - 1 };

typedef struct {
    tv_pin_writer writer;
    tv_pin_group *group;
    int direction;
    const char *path;
    tv_staged_file *file;
    tv_sample *codes; /* of the run in progress */
    int64_t run;
    char *line;
} hex_writer;

/* Fills the line from its end, four bits at a time. */
static void write_record(hex_writer *self, int clocks)
{
    const tv_pin_group *group = self->group;
    const size_t digits = (size_t)(TV_REPEAT_BITS + group->bits) / 4;
    char *digit = self->line + digits;
    *digit = '\n';
    uint32_t bits = 0;
    for (int i = 0, held = 0; i <= group->count; i++) {
        const bool is_count = i == group->count;
        const int width = is_count ? TV_REPEAT_BITS : group->pins[i].bits;
        if (is_count) held = (held + 3) / 4 * 4;
        bits |= ((uint32_t)(is_count ? clocks : self->codes[i]) & ((1U << width) - 1)) << held;
        for (held += width; held >= 4; held -= 4, bits >>= 4)
            *--digit = "0123456789abcdef"[bits & 0xf];
    }
    fwrite_unlocked(self->line, 1, digits + 1, tv_staged_stream(self->file));
    self->group->records++;
}

static void end_run(hex_writer *self)
{
    for (; self->run > LONGEST_RUN; self->run -= LONGEST_RUN)
        write_record(self, LONGEST_RUN);
    if (self->run) write_record(self, (int)self->run);
    self->run = 0;
}

static bool write(tv_pin_writer *writer, const tv_block *block, tv_error *error)
{
    hex_writer *self = (hex_writer *)writer;
    const tv_lane *lanes = tv_lanes_of(block, self->direction);
    for (int at = 0, end; at < block->clocks; at = end) {
        end = block->clocks;
        for (int i = 0; i < self->group->count; i++) {
            if (lanes[i].at[at] != self->codes[i]) end_run(self);
            self->codes[i] = lanes[i].at[at];
            if (end > at + 1) end = tv_lane_run_end(&lanes[i], at, end);
        }
        self->run += end - at;
    }
    return !ferror(tv_staged_stream(self->file)) || tv_fail(error, "%s: cannot write: %s", self->path, strerror(errno));
}

static bool finish(tv_pin_writer *writer, bool whole, tv_error *error)
{
    hex_writer *self = (hex_writer *)writer;
    if (whole) {
        end_run(self);
        whole = tv_staged_commit(self->file, error);
    } else {
        tv_staged_discard(self->file);
    }
    free(self->codes);
    free(self->line);
    free(self);
    return whole;
}

tv_pin_writer *tv_hex_writer(tv_bundle *bundle, int direction, tv_error *error)
{
    tv_pin_group *group = &bundle->groups[direction];
    const char *path = tv_bundle_add(bundle, group->file);
    tv_staged_file *file = tv_staged_open(path, error);
    if (!file) return NULL;
    hex_writer *self = tv_alloc(1, sizeof *self);
    *self = (hex_writer){.writer = {.write = write, .finish = finish},
                         .group = group,
                         .direction = direction,
                         .path = path,
                         .file = file,
                         .codes = tv_alloc((size_t)group->count, sizeof(tv_sample)),
                         .line = tv_alloc((size_t)(TV_REPEAT_BITS + group->bits) / 4 + 1, 1)};
    return &self->writer;
}

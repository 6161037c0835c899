/* logic.vcd: the two-level pins, as a logic analyser would see them. Scalars only, or sigrok reads none of it. */
#include <math.h>
#include <stdlib.h>

#include "tb/bench/waves/dump.h"
#include "tb/tools/export/bundle.h"

typedef struct {
    int direction, index;
    uint32_t handle;
    uint8_t level;
} wire;

typedef struct {
    tv_pin_writer writer;
    const tv_bundle *bundle;
    tv_dump *dump;
    int count;
    wire wires[];
} vcd_writer;

static void move_to(const vcd_writer *self, int64_t clock)
{
    tv_dump_time(self->dump, llround((double)clock / self->bundle->chip->clock_hz / TV_NS));
}

static bool write(tv_pin_writer *writer, const tv_block *block, tv_error *error)
{
    (void)error; /* the commit finds any */
    vcd_writer *self = (vcd_writer *)writer;
    for (int at = 0, end; at < block->clocks; at = end) {
        end = block->clocks;
        move_to(self, block->elapsed + at);
        for (wire *pin = self->wires; pin < self->wires + self->count; pin++) {
            const tv_lane *lane = &tv_lanes_of(block, pin->direction)[pin->index];
            end = tv_lane_run_end(lane, at, end);
            if (lane->at[at] == pin->level) continue;
            pin->level = (uint8_t)lane->at[at];
            tv_dump_bits(self->dump, pin->handle, 1, &pin->level);
        }
    }
    return true;
}

static bool finish(tv_pin_writer *writer, bool whole, tv_error *error)
{
    vcd_writer *self = (vcd_writer *)writer;
    if (whole) {
        move_to(self, self->bundle->clocks);
        whole = tv_dump_commit(self->dump, error);
    } else {
        tv_dump_discard(self->dump);
    }
    free(self);
    return whole;
}

tv_pin_writer *tv_logic_vcd_writer(tv_bundle *bundle, tv_error *error)
{
    tv_dump *dump = tv_dump_open(tv_bundle_add(bundle, "logic.vcd"), error);
    if (!dump) return NULL;
    const size_t pins = (size_t)bundle->chip->input_count + (size_t)bundle->chip->output_count;
    vcd_writer *self = tv_alloc(1, sizeof *self + pins * sizeof(wire));
    self->writer = (tv_pin_writer){.write = write, .finish = finish};
    self->bundle = bundle;
    self->dump = dump;
    for (int direction = 0; direction < TV_DIRECTIONS; direction++) {
        for (int i = 0; i < bundle->groups[direction].count; i++) {
            const tv_pin *pin = bundle->groups[direction].pins[i].pin;
            if (pin->kind == TV_PIN_LOGIC)
                self->wires[self->count++] =
                    (wire){direction, i, tv_dump_declare(dump, bundle->chip->name, pin->name, 1), UINT8_MAX};
        }
    }
    return &self->writer;
}

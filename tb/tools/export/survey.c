/* What must be known before a bundle is written: its length, the pins in use and the transfers. */
#include <stdlib.h>

#include "tb/tools/export/bundle.h"
#include "tb/tools/scenario/transfer_text.h"

enum { RESET_CLOCKS = 8 }; /* with the latency: an output may still be on its way to its resting value */
enum { FIRST_FREE_ADDRESS = 0x08, LAST_FREE_ADDRESS = 0x77 };

typedef struct {
    tv_probe probe;
    tv_bundle *bundle;
    const tv_bench *bench;
} surveyor;

static void observe(tv_probe *probe, const tv_block *block)
{
    tv_bundle *bundle = ((surveyor *)probe)->bundle;
    for (int direction = 0; direction < TV_DIRECTIONS; direction++) {
        const int64_t settled = direction == TV_INPUTS ? 0 : bundle->chip->latency_clocks + RESET_CLOCKS;
        const int from = block->elapsed < settled ? (int)(settled - block->elapsed) : 0;
        for (int i = 0; i < bundle->groups[direction].count; i++) {
            tv_bundle_pin *pin = &bundle->groups[direction].pins[i];
            const tv_lane *lane = &tv_lanes_of(block, direction)[i];
            if (!pin->moves && from < block->clocks)
                pin->moves = (block->elapsed > settled && lane->at[0] != pin->last) ||
                             tv_lane_run_end(lane, from, block->clocks) < block->clocks;
            pin->last = lane->at[block->clocks - 1];
        }
    }
    bundle->clocks = block->elapsed + block->clocks;
}

static void hear(void *context, const tv_i2c_msg *messages, int count, bool acknowledged)
{
    const surveyor *self = context;
    tv_bundle *bundle = self->bundle;
    tv_bundle_transfer transfer = {.end = bundle->clocks,
                                   .text = tv_transfer_text(messages, count),
                                   .read = tv_transfer_read_text(messages, acknowledged ? count : 0, ' '),
                                   .field = tv_bench_wanted_field(self->bench),
                                   .acknowledged = acknowledged};
    int bytes = 0;
    for (int i = 0; i < count; i++) {
        bytes += messages[i].len;
        if (messages[i].addr < FIRST_FREE_ADDRESS || messages[i].addr > LAST_FREE_ADDRESS)
            transfer.reserved_address = true;
    }
    transfer.seconds = tv_transfer_seconds(bundle->chip, count, bytes);
    bundle->transfers = tv_grow(bundle->transfers, bundle->transfer_count, &bundle->transfer_capacity, sizeof transfer);
    bundle->transfers[bundle->transfer_count++] = transfer;
}

static void destroy(tv_probe *probe)
{
    free(probe);
}

void tv_bundle_survey(tv_bundle *bundle, tv_bench *bench)
{
    surveyor *self = tv_alloc(1, sizeof *self);
    *self = (surveyor){.probe = {.observe = observe, .destroy = destroy}, .bundle = bundle, .bench = bench};
    tv_probe_add(bench, &self->probe);
    tv_bench_listen(bench, hear, self);
}

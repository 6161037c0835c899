#include <stdlib.h>

#include "tb/bench/internal.h"

static void share_sources(const tv_bench_state *state)
{
    for (int input = 0; input < TV_MAX_PINS; input++)
        tv_source_share(state->cables[input].source);
}

static void release_sources(const tv_bench_state *state)
{
    for (int input = 0; input < TV_MAX_PINS; input++)
        tv_source_release(state->cables[input].source);
}

tv_checkpoint *tv_save(tv_bench *bench)
{
    tv_checkpoint *checkpoint = tv_alloc(1, sizeof *checkpoint);
    checkpoint->state = bench->state;
    share_sources(&checkpoint->state);
    checkpoint->device_state = tv_alloc(1, bench->device->state_size);
    bench->device->save(bench->device, checkpoint->device_state);
    checkpoint->next = bench->checkpoints;
    bench->checkpoints = checkpoint;
    return checkpoint;
}

void tv_restore(tv_bench *bench, const tv_checkpoint *checkpoint)
{
    share_sources(&checkpoint->state);
    release_sources(&bench->state);
    bench->state = checkpoint->state;
    bench->device->restore(bench->device, checkpoint->device_state);
}

void tv_forget(tv_bench *bench, tv_checkpoint *checkpoint)
{
    tv_checkpoint **link = &bench->checkpoints;
    while (*link != checkpoint)
        link = &(*link)->next;
    *link = checkpoint->next;
    release_sources(&checkpoint->state);
    free(checkpoint->device_state);
    free(checkpoint);
}

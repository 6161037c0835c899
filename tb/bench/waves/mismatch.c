/* A flight recorder: the latest clocks of every pin, written out if the two sides come to differ. */
#include <stdlib.h>
#include <string.h>

#include "tb/bench/waves/trace.h"
#include "tb/bench/waves/waves.h"

enum { KEPT_CLOCKS = 4 * TV_BLOCK_CLOCKS }; /* more than a line of video at the fastest clock */

typedef struct {
    tv_sample at[KEPT_CLOCKS]; /* by elapsed clock, wrapping round */
    int still_for;             /* once it reaches KEPT_CLOCKS, a pin that stays still costs nothing */
    tv_sample still_at;
} history;

typedef struct {
    tv_probe probe;
    tv_bench *bench;
    char *path;
    int64_t start;
    history *pins; /* the inputs, then the model's outputs: until the mismatch, the RTL's are the same */
} recorder;

static void keep(history *pin, const tv_lane *lane, const tv_block *block)
{
    if (!lane->still || lane->at[0] != pin->still_at) pin->still_for = 0;
    if (pin->still_for >= KEPT_CLOCKS) return;
    const int head = (int)(block->elapsed % KEPT_CLOCKS);
    const int before_wrap = block->clocks < KEPT_CLOCKS - head ? block->clocks : KEPT_CLOCKS - head;
    memcpy(pin->at + head, lane->at, (size_t)before_wrap * sizeof(tv_sample));
    memcpy(pin->at, lane->at + before_wrap, (size_t)(block->clocks - before_wrap) * sizeof(tv_sample));
    pin->still_at = lane->at[0];
    pin->still_for += lane->still ? block->clocks : 0;
}

static bool write_out(const recorder *self, const tv_block *last, tv_error *error)
{
    tv_trace *trace = tv_trace_open(tv_bench_device(self->bench), self->path, true, error);
    if (!trace) return false;
    const int input_count = trace->chip->input_count, pin_count = input_count + trace->chip->output_count;
    tv_lane *lanes = tv_alloc((size_t)pin_count, sizeof *lanes);
    const int64_t mismatch = last->elapsed + last->clocks - 1, oldest = mismatch + 1 - KEPT_CLOCKS;
    for (int64_t clock = oldest > self->start ? oldest : self->start; clock < mismatch; clock++) {
        for (int pin = 0; pin < pin_count; pin++)
            lanes[pin].at[0] = self->pins[pin].at[clock % KEPT_CLOCKS];
        const tv_block block = {.elapsed = clock, .clocks = 1, .inputs = lanes, .outputs = lanes + input_count};
        tv_trace_add(trace, &block, 0, 1);
    }
    tv_trace_add(trace, last, last->clocks - 1, last->clocks);
    free(lanes);
    return tv_trace_commit(trace, TV_MISMATCH_VIEW_CLOCKS, error);
}

static void observe(tv_probe *probe, const tv_block *block)
{
    const recorder *self = (recorder *)probe;
    const tv_device *device = tv_bench_device(self->bench);
    const int input_count = device->chip->input_count;
    for (int pin = 0; pin < input_count; pin++)
        keep(&self->pins[pin], &block->inputs[pin], block);
    for (int pin = 0; pin < device->chip->output_count; pin++)
        keep(&self->pins[input_count + pin], &block->model_outputs[pin], block);
    if (!device->mismatch.found) return;

    tv_error error;
    const bool written = write_out(self, block, &error);
    tv_bench_add_to_fault(self->bench, written ? "; waveform: " : "; no waveform: ");
    tv_bench_add_to_fault(self->bench, written ? self->path : error.text);
}

static void destroy(tv_probe *probe)
{
    recorder *self = (recorder *)probe;
    free(self->path);
    free(self->pins);
    free(self);
}

void tv_wave_on_mismatch(tv_bench *bench, const char *path)
{
    if (tv_bench_device(bench)->side != TV_ON_BOTH) return;
    const tv_chip *chip = tv_bench_chip(bench);
    recorder *self = tv_alloc(1, sizeof *self);
    *self = (recorder){.probe = {.observe = observe, .destroy = destroy},
                       .bench = bench,
                       .path = tv_format("%s", path),
                       .start = tv_bench_elapsed(bench),
                       .pins = tv_alloc((size_t)chip->input_count + (size_t)chip->output_count, sizeof(history))};
    tv_probe_add(bench, &self->probe);
}

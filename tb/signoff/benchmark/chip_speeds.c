/* Two benches play a chip's benchmark scenario. One is timed whole, in lockstep, as a regression job runs. The other
 * only renders: its input blocks, with the links closed, are replayed in batches into a bare model and a bare core. */
#include <stdlib.h>
#include <string.h>

#include "tb/signoff/benchmark/speeds.h"
#include "tb/tools/scenario/scenario.h"

enum { BATCH_BLOCKS = 64 };
static const double round_seconds = 1001.0 / 60000; /* a field, so that every round sees picture and blanking alike */

typedef struct {
    tv_probe probe;
    const tv_chip *chip;
    tv_device *model, *core;
    tv_lane *batch, *outputs;
    int clocks[BATCH_BLOCKS], blocks;
    double model_seconds, bare_seconds;
    int last_clock; /* within `outputs` */
} replayer;

static tv_lane *inputs_of(const replayer *self, int block)
{
    return self->batch + block * self->chip->input_count;
}

static void replay(replayer *self)
{
    const double start = tv_cpu_seconds();
    for (int block = 0; block < self->blocks; block++)
        self->model->run(self->model, self->clocks[block], inputs_of(self, block), self->outputs);
    const double middle = tv_cpu_seconds();
    for (int block = 0; block < self->blocks; block++)
        tv_rtl_run_bare(self->core, self->clocks[block], inputs_of(self, block));
    self->bare_seconds += tv_cpu_seconds() - middle;
    self->model_seconds += middle - start;
    self->blocks = 0;
}

static void observe(tv_probe *probe, const tv_block *block)
{
    replayer *self = (replayer *)probe;
    memcpy(inputs_of(self, self->blocks), block->inputs, (size_t)self->chip->input_count * sizeof(tv_lane));
    self->clocks[self->blocks++] = block->clocks;
    self->last_clock = block->clocks - 1;
    if (self->blocks == BATCH_BLOCKS) replay(self);
}

static void destroy(tv_probe *probe)
{
    replayer *self = (replayer *)probe;
    self->model->destroy(self->model);
    self->core->destroy(self->core);
    free(self->batch);
    free(self->outputs);
    free(self);
}

static replayer *add_replayer(tv_bench *bench, tv_device *core)
{
    const tv_chip *chip = core->chip;
    replayer *self = tv_alloc(1, sizeof *self);
    *self = (replayer){.probe = {.observe = observe, .destroy = destroy},
                       .chip = chip,
                       .model = tv_model_device(chip),
                       .core = core,
                       .batch = tv_alloc((size_t)BATCH_BLOCKS * (size_t)chip->input_count, sizeof(tv_lane)),
                       .outputs = tv_alloc((size_t)chip->output_count, sizeof(tv_lane))};
    tv_probe_add(bench, &self->probe);
    return self;
}

/* Figures from a replay that has gone its own way would be of some other load. */
static void check_in_step(const replayer *self, tv_bench *lockstep)
{
    for (int i = 0; i < self->chip->output_count; i++) {
        const tv_pin *pin = &self->chip->outputs[i];
        if (tv_pin_value(pin, self->outputs[i].at[self->last_clock]) != tv_peek(lockstep, pin->name))
            tv_bench_fail(lockstep, "the replayed %s parts from the bench's; a benchmark may not cycle the power",
                          pin->name);
    }
}

static void time_rounds(tv_bench *lockstep, tv_bench *renderer, replayer *replayed, double cpu_seconds,
                        tv_chip_speeds *speeds)
{
    double model[TV_MOST_ROUNDS], bare[TV_MOST_ROUNDS], both[TV_MOST_ROUNDS];
    replay(replayed);
    int round = 0;
    for (const double deadline = tv_cpu_seconds() + cpu_seconds; tv_wants_round(round, deadline); round++) {
        replayed->model_seconds = replayed->bare_seconds = 0;
        tv_wait(renderer, round_seconds);
        replay(replayed);
        const double start = tv_cpu_seconds(), clocks = round_seconds * replayed->chip->clock_hz;
        tv_wait(lockstep, round_seconds);
        both[round] = clocks / (tv_cpu_seconds() - start);
        model[round] = clocks / replayed->model_seconds;
        bare[round] = clocks / replayed->bare_seconds;
        check_in_step(replayed, lockstep);
        if (tv_bench_fault(lockstep)) return;
    }
    *speeds = (tv_chip_speeds){tv_median(model, round), tv_median(bare, round), tv_median(both, round), round};
}

static bool play(const tv_scenario *load, tv_bench *bench, tv_error *error)
{
    const tv_scenario_output quietly = {.messages = stderr, .no_files = true};
    return tv_scenario_run(load, bench, quietly) == TV_SCENARIO_HELD ||
           tv_fail(error, "%s does not hold", tv_scenario_path(load));
}

static bool time_load(const tv_scenario *load, double cpu_seconds, tv_chip_speeds *speeds, tv_error *error)
{
    tv_bench *lockstep = tv_scenario_bench(load, TV_ON_BOTH, false, error);
    if (!lockstep) return false;
    const tv_chip *chip = tv_scenario_chip(load);
    tv_bench *renderer = tv_scenario_bench(load, TV_ON_MODEL, false, error);
    replayer *replayed = add_replayer(renderer, tv_rtl_device(chip, false, error));
    bool timed = play(load, lockstep, error) && play(load, renderer, error);
    if (timed) time_rounds(lockstep, renderer, replayed, cpu_seconds, speeds);
    if (timed && tv_bench_fault(lockstep)) timed = tv_fail(error, "%s: %s", chip->name, tv_bench_fault(lockstep));
    tv_bench_close(lockstep);
    tv_bench_close(renderer);
    return timed;
}

bool tv_time_chip(const tv_chip *chip, double cpu_seconds, tv_chip_speeds *speeds, tv_error *error)
{
    char *path = tv_format("vectors/scenarios/%s/benchmark.scn", chip->name);
    tv_scenario *load = tv_scenario_load(path, error);
    const bool timed = load && time_load(load, cpu_seconds, speeds, error);
    tv_scenario_free(load);
    free(path);
    return timed;
}

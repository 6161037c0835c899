/* The bench's life, its time and its probes. */
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "tb/bench/internal.h"

tv_bench *tv_bench_open(tv_device *device)
{
    tv_bench *bench = tv_alloc(1, sizeof *bench);
    bench->chip = device->chip;
    bench->device = device;
    bench->inputs = tv_alloc((size_t)bench->chip->input_count, sizeof(tv_lane));
    bench->outputs = tv_alloc((size_t)bench->chip->output_count, sizeof(tv_lane));
    bench->longest_block = TV_BLOCK_CLOCKS;
    bench->state.address = bench->chip->bus.address;
    bench->state.lines = (tv_i2c_lines){.hold = tv_i2c_hold_lines, .context = bench};
    tv_feeds_init(&bench->state.feeds, bench->chip);
    tv_registers_preset(bench);
    return bench;
}

void tv_bench_close(tv_bench *bench)
{
    while (bench->probes)
        tv_probe_remove(bench, bench->probes);
    while (bench->checkpoints)
        tv_forget(bench, bench->checkpoints);
    for (int input = 0; input < bench->chip->input_count; input++)
        tv_source_release(bench->state.cables[input].source);
    bench->device->destroy(bench->device);
    free(bench->inputs);
    free(bench->outputs);
    free(bench);
}

const tv_chip *tv_bench_chip(const tv_bench *bench)
{
    return bench->chip;
}

tv_device *tv_bench_device(tv_bench *bench)
{
    return bench->device;
}

const char *tv_bench_fault(const tv_bench *bench)
{
    return bench->fault.text[0] ? bench->fault.text : NULL;
}

void tv_bench_fail(tv_bench *bench, const char *format, ...)
{
    if (tv_bench_fault(bench)) return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(bench->fault.text, sizeof bench->fault.text, format, arguments);
    va_end(arguments);
}

void tv_bench_add_to_fault(tv_bench *bench, const char *text)
{
    tv_fail(&bench->fault, "%s%s", bench->fault.text, text);
}

void tv_probe_add(tv_bench *bench, tv_probe *probe)
{
    probe->next = bench->probes;
    bench->probes = probe;
}

void tv_probe_remove(tv_bench *bench, tv_probe *probe)
{
    tv_probe **link = &bench->probes;
    while (*link != probe)
        link = &(*link)->next;
    *link = probe->next;
    if (probe->destroy) probe->destroy(probe);
}

tv_probe *tv_bench_probes(const tv_bench *bench)
{
    return bench->probes;
}

double tv_now(const tv_bench *bench)
{
    return (double)bench->state.feeds.clock / bench->chip->clock_hz;
}

int64_t tv_bench_elapsed(const tv_bench *bench)
{
    return bench->elapsed;
}

int64_t tv_bench_resets(const tv_bench *bench)
{
    return bench->resets;
}

void tv_bench_limit_block(tv_bench *bench, int clocks)
{
    bench->longest_block = clocks < 1 ? 1 : clocks > TV_BLOCK_CLOCKS ? TV_BLOCK_CLOCKS : clocks;
}

static int next_block(const tv_bench *bench, int64_t wanted)
{
    int clocks =
        tv_feeds_longest_block(&bench->state.feeds, wanted < bench->longest_block ? wanted : bench->longest_block);
    for (tv_probe *probe = bench->probes; probe; probe = probe->next) {
        const int longest = probe->longest_block ? probe->longest_block(probe, bench->elapsed) : clocks;
        if (longest < clocks) clocks = longest;
    }
    return clocks;
}

static void report_mismatch(tv_bench *bench)
{
    const tv_mismatch *mismatch = &bench->device->mismatch;
    const tv_pin *pin = &bench->chip->outputs[mismatch->output];
    char values[96] = "";
    if (pin->kind != TV_PIN_LOGIC)
        snprintf(values, sizeof values, " (%.6g against %.6g %s)", tv_pin_value(pin, mismatch->model),
                 tv_pin_value(pin, mismatch->rtl), pin->kind == TV_PIN_VOLTS ? "V" : "A");
    tv_bench_fail(bench, "lockstep difference on %s at clock %" PRId64 " (%.6f ms): model %d, rtl %d%s", pin->name,
                  mismatch->clock, (double)mismatch->clock / bench->chip->clock_hz / TV_MS, mismatch->model,
                  mismatch->rtl, values);
}

static int run_block(tv_bench *bench, int clocks)
{
    tv_feeds_before_block(&bench->state.feeds, clocks, bench->inputs, tv_render_source, bench);
    if (tv_bench_fault(bench)) return 0;
    tv_device *device = bench->device;
    clocks = device->run(device, clocks, bench->inputs, bench->outputs);
    if (device->mismatch.found) report_mismatch(bench);
    tv_feeds_after_block(&bench->state.feeds, clocks, bench->inputs, bench->outputs);

    const tv_block block = {bench->state.feeds.clock, bench->elapsed,       clocks, bench->inputs,
                            bench->outputs,           device->model_outputs};
    for (tv_probe *probe = bench->probes; probe; probe = probe->next)
        if (!probe->paused) probe->observe(probe, &block);
    bench->state.feeds.clock += clocks;
    bench->elapsed += clocks;
    return clocks;
}

void tv_run_clocks(tv_bench *bench, int64_t clocks)
{
    while (clocks > 0 && !tv_bench_fault(bench))
        clocks -= run_block(bench, next_block(bench, clocks));
    /* Time passes on a stopped bench too, so that a loop on tv_now ends. */
    if (clocks > 0) bench->state.feeds.clock += clocks;
}

void tv_wait(tv_bench *bench, double seconds)
{
    if (isfinite(seconds) && seconds >= 0)
        tv_run_clocks(bench, tv_clocks_in(bench->chip, seconds));
    else
        tv_bench_fail(bench, "cannot wait for %g s", seconds);
}

void tv_power_cycle(tv_bench *bench)
{
    bench->device->reset(bench->device);
    bench->resets++;
    tv_feeds_after_reset(&bench->state.feeds);
    tv_registers_preset(bench);
}

double tv_peek_at(const tv_bench *bench, tv_pin_place place)
{
    const tv_feeds *feeds = &bench->state.feeds;
    return tv_pin_value(place.pin, (place.is_output ? feeds->last_output : feeds->last_input)[place.index]);
}

double tv_peek(tv_bench *bench, const char *pin)
{
    tv_pin_place place;
    return tv_place_of(bench, pin, &place) ? tv_peek_at(bench, place) : NAN;
}

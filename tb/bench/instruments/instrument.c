#include "tb/bench/instruments/instrument.h"

#include <stdlib.h>

#include "tb/bench/host.h"

static void observe(tv_probe *probe, const tv_block *block)
{
    tv_instrument *instrument = (tv_instrument *)probe;
    const tv_lane *lanes = instrument->is_output ? block->outputs : block->inputs;
    instrument->type->observe(instrument, &lanes[instrument->index], block->first, block->clocks);
}

static void destroy(tv_probe *probe)
{
    tv_instrument *instrument = (tv_instrument *)probe;
    if (instrument->type->finish) instrument->type->finish(instrument);
    free(instrument);
}

void *tv_arm(tv_bench *bench, const char *pin, const tv_instrument_type *type)
{
    tv_pin_place place = {&tv_bench_chip(bench)->outputs[0], true, 0};
    tv_place_of(bench, pin, &place);
    tv_instrument *instrument = tv_alloc(1, type->size);
    *instrument = (tv_instrument){.probe = {.observe = observe, .destroy = destroy},
                                  .type = type,
                                  .pin = place.pin,
                                  .is_output = place.is_output,
                                  .index = place.index,
                                  .clock_hz = tv_bench_chip(bench)->clock_hz};
    tv_probe_add(bench, &instrument->probe);
    return instrument;
}

static void stop(const tv_bench *bench, tv_instrument *instrument)
{
    if (tv_bench_fault(bench) && !instrument->probe.paused && instrument->type->spoil)
        instrument->type->spoil(instrument);
    instrument->probe.paused = true;
}

void tv_acquire_one(tv_bench *bench, tv_instrument *instrument, double seconds)
{
    tv_wait(bench, seconds);
    stop(bench, instrument);
}

void tv_acquire(tv_bench *bench, double seconds)
{
    tv_wait(bench, seconds);
    for (tv_probe *probe = tv_bench_probes(bench); probe; probe = probe->next)
        if (probe->observe == observe) stop(bench, (tv_instrument *)probe);
}

void tv_discard_instruments(tv_bench *bench)
{
    for (tv_probe *probe = tv_bench_probes(bench), *next; probe; probe = next) {
        next = probe->next;
        if (probe->observe == observe) tv_probe_remove(bench, probe);
    }
}

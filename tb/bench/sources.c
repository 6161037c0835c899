/* Connects sources to the inputs, by the pins' names. */
#include <stdio.h>

#include "tb/bench/internal.h"
#include "vectors/generator/basic.h"

static void unplug(tv_bench *bench, int input)
{
    tv_source_release(bench->state.cables[input].source);
    bench->state.cables[input] = (tv_cable){0};
}

void tv_hold_input(tv_bench *bench, int input, tv_sample code)
{
    unplug(bench, input);
    tv_feed_hold(&bench->state.feeds, input, code);
}

void tv_connect(tv_bench *bench, tv_link link)
{
    unplug(bench, link.input);
    tv_feed_link(&bench->state.feeds, link);
}

/* Finds the input behind a name and, if it is a loop filter's NAME_force, sets NAME_forced. -1 after a fault. */
static int take_input(tv_bench *bench, const char *name, bool driven)
{
    tv_pin_place place;
    if (tv_bench_fault(bench) || !tv_find_driven_pin(bench->chip, name, &place, &bench->fault)) return -1;
    char forced[96];
    snprintf(forced, sizeof forced, "%s_forced", name);
    const int enable = tv_chip_input(bench->chip, forced);
    if (driven && !tv_need_port(bench, place)) return -1;
    if (driven && enable >= 0 && !tv_need_port(bench, (tv_pin_place){&bench->chip->inputs[enable], false, enable}))
        return -1;
    if (enable >= 0) tv_hold_input(bench, enable, driven);
    return place.index;
}

static void connect_source(tv_bench *bench, const char *pin, tv_source *source, bool keep_start)
{
    const int input = take_input(bench, pin, true);
    if (input < 0 || !source) {
        tv_bench_fail(bench, "no source for %s", pin);
        tv_source_release(source);
        return;
    }
    tv_feeds *feeds = &bench->state.feeds;
    tv_cable *cable = &bench->state.cables[input];
    const int64_t start = keep_start && cable->source ? cable->start : feeds->clock;
    const tv_capacitor capacitor = feeds->on[input].capacitor;
    tv_source_start(source, bench->chip->clock_hz);
    unplug(bench, input);
    *cable = (tv_cable){source, start};
    tv_feed_signal(feeds, input, source->threshold, source->direct);
    if (keep_start) feeds->on[input].capacitor = capacitor;
}

void tv_drive(tv_bench *bench, const char *pin, tv_source *source)
{
    connect_source(bench, pin, source, false);
}

void tv_adjust(tv_bench *bench, const char *pin, tv_source *source)
{
    connect_source(bench, pin, source, true);
}

void tv_drive_dc(tv_bench *bench, const char *pin, double volts)
{
    tv_drive(bench, pin, tv_dc_source(volts));
}

void tv_release(tv_bench *bench, const char *pin)
{
    const int input = take_input(bench, pin, false);
    if (input < 0) return;
    unplug(bench, input);
    tv_feed_idle(&bench->state.feeds, input);
}

const tv_source *tv_bench_source(const tv_bench *bench, int input)
{
    return bench->state.cables[input].source;
}

const char *tv_bench_flaw_since(const tv_bench *bench, double seconds)
{
    const int64_t from = tv_clocks_in(bench->chip, seconds), to = bench->state.feeds.clock;
    for (const tv_cable *cable = bench->state.cables; cable != bench->state.cables + TV_MAX_PINS; cable++) {
        if (!cable->source || !cable->source->flaw) continue;
        const char *flaw = cable->source->flaw(cable->source, from - cable->start, to - cable->start);
        if (flaw) return flaw;
    }
    return NULL;
}

bool tv_render_source(void *owner, int input, int clocks, float *volts)
{
    tv_bench *bench = owner;
    const tv_cable *cable = &bench->state.cables[input];
    tv_source *source = cable->source;
    const bool still =
        source->error.text[0] || source->render(source, bench->state.feeds.clock - cable->start, clocks, volts);
    if (!source->error.text[0]) return still;
    tv_bench_fail(bench, "%s", source->error.text);
    volts[0] = 0;
    return true;
}

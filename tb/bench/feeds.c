/* What reaches the inputs: sources through a converter, links from outputs, and held levels. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support/simd.h"
#include "tb/bench/internal.h"
#include "vectors/generator/basic.h"
#include "vectors/generator/blocks.h"

void tv_feed_hold(tv_bench *bench, int input, tv_sample code)
{
    tv_source_release(bench->state.feeds[input].source);
    bench->state.feeds[input] = (tv_feed){.held = code};
}

void tv_connect(tv_bench *bench, tv_link link)
{
    tv_feed_hold(bench, link.input, 0);
    bench->state.feeds[link.input].linked = true;
    bench->state.feeds[link.input].link = link;
}

void tv_feed_idle(tv_bench *bench, int input)
{
    const tv_chip *chip = bench->chip;
    tv_feed_hold(bench, input, tv_pin_code(&chip->inputs[input], chip->inputs[input].idle));
    for (int i = 0; i < chip->link_count; i++)
        if (chip->links[i].input == input) tv_connect(bench, chip->links[i]);
}

/* Finds the input behind a name and, if it is a loop filter's NAME_force, sets NAME_forced. -1 after a fault. */
static int take_input(tv_bench *bench, const char *name, bool driven)
{
    tv_pin_place place;
    if (tv_bench_fault(bench) || !tv_find_driven_pin(bench->chip, name, &place, &bench->fault)) return -1;
    char forced[96];
    snprintf(forced, sizeof forced, "%s_forced", name);
    const int enable = tv_chip_input(bench->chip, forced);
    if (enable >= 0) tv_feed_hold(bench, enable, driven);
    return place.index;
}

static bool has_capacitor(const tv_chip *chip, int input)
{
    for (int i = 0; i < chip->coupled_input_count; i++)
        if (chip->coupled_inputs[i] == input) return true;
    return false;
}

static void connect_source(tv_bench *bench, const char *pin, tv_source *source, bool keep_start)
{
    const int input = take_input(bench, pin, true);
    if (input < 0 || !source) {
        tv_bench_fail(bench, "no source for %s", pin);
        tv_source_release(source);
        return;
    }
    tv_feed *feed = &bench->state.feeds[input];
    const int64_t start = keep_start && feed->source ? feed->source_start : bench->state.clock;
    tv_source_start(source, bench->chip->clock_hz);
    tv_source_release(feed->source);
    const tv_capacitor capacitor = keep_start ? feed->capacitor : (tv_capacitor){0};
    *feed = (tv_feed){.source = source,
                      .source_start = start,
                      .coupled = !source->direct && has_capacitor(bench->chip, input),
                      .capacitor = capacitor};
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
    if (input >= 0) tv_feed_idle(bench, input);
}

const char *tv_bench_flaw_since(const tv_bench *bench, double seconds)
{
    for (int input = 0; input < bench->chip->input_count; input++) {
        const tv_feed *feed = &bench->state.feeds[input];
        if (!feed->source || !feed->source->flaw) continue;
        const char *flaw = feed->source->flaw(feed->source, tv_clocks_in(bench, seconds) - feed->source_start,
                                              bench->state.clock - feed->source_start);
        if (flaw) return flaw;
    }
    return NULL;
}

TV_SIMD static void convert(const tv_pin *pin, float threshold, const float *volts, tv_sample *codes, int count)
{
    if (pin->kind == TV_PIN_LOGIC) {
        for (int i = 0; i < count; i++)
            codes[i] = volts[i] > threshold;
        return;
    }
    const int half_range = 1 << (pin->bits - 1);
    const float gain = (float)(1 / pin->per_lsb), bias = (float)(half_range + 0.5 - pin->offset / pin->per_lsb);
    const float top = (float)(2 * half_range - 1);
    for (int i = 0; i < count; i++) {
        float level = volts[i] * gain + bias;
        level = level > 0 ? level : 0;
        level = level < top ? level : top;
        codes[i] = (tv_sample)((int)level - half_range);
    }
}

static void render_source(tv_bench *bench, int input, int clocks)
{
    tv_feed *feed = &bench->state.feeds[input];
    tv_source *source = feed->source;
    tv_lane *lane = &bench->inputs[input];
    float volts[TV_BLOCK_CLOCKS];
    tv_sample code = 0;
    bool still =
        source->error.text[0] || source->render(source, bench->state.clock - feed->source_start, clocks, volts);
    if (source->error.text[0]) {
        tv_bench_fail(bench, "%s", source->error.text);
        return;
    }
    if (feed->coupled) {
        if (still) tv_fill(volts, clocks, volts[0]);
        tv_capacitor_run(&feed->capacitor, bench->chip->clock_hz, bench->chip->inputs[input].idle, volts, clocks);
        still = false;
    }
    convert(&bench->chip->inputs[input], (float)source->threshold, volts, still ? &code : lane->at, still ? 1 : clocks);
    if (still)
        tv_lane_fill(lane, 0, clocks, code);
    else
        lane->still = false;
}

static int within_block(int64_t clock, int clocks)
{
    return clock < 0 ? 0 : clock > clocks ? clocks : (int)clock;
}

static int one_shot_delay(const tv_bench *bench, const tv_link *link)
{
    const int64_t clocks = tv_clocks_in(bench, link->delay_s);
    return clocks < 1 ? 1 : (int)clocks;
}

/* A block may not outlast the delay of the first edge that could fire a one-shot, or that edge would have to act on the
 * same block. Nor does it then hold the end of one pulse and the start of the next. */
int tv_feeds_longest_block(const tv_bench *bench)
{
    int longest = bench->longest_block;
    for (int input = 0; input < bench->chip->input_count; input++) {
        const tv_feed *feed = &bench->state.feeds[input];
        if (!feed->linked || feed->link.kind != TV_LINK_ONE_SHOT) continue;
        const int deaf = within_block(feed->ready - bench->state.clock, longest);
        longest = within_block((int64_t)deaf + one_shot_delay(bench, &feed->link), longest);
    }
    return longest;
}

void tv_feeds_before_block(tv_bench *bench, int clocks)
{
    for (int input = 0; input < bench->chip->input_count; input++) {
        const tv_feed *feed = &bench->state.feeds[input];
        tv_lane *lane = &bench->inputs[input];
        lane->looped = feed->linked && feed->link.kind == TV_LINK_WIRE;
        if (feed->source) {
            render_source(bench, input, clocks);
        } else if (!lane->looped) {
            tv_lane_hold(lane, feed->held);
            const int from = within_block(feed->pulse_start - bench->state.clock, clocks);
            const int to = within_block(feed->pulse_end - bench->state.clock, clocks);
            if (from < to) tv_lane_fill(lane, from, to, 1);
        }
    }
}

/* Not retriggerable: edges are ignored until the pulse has ended and the one-shot has recovered. */
static void fire_one_shot(tv_bench *bench, tv_feed *feed, int clocks)
{
    const tv_lane *output = &bench->outputs[feed->link.output];
    tv_sample before = bench->state.last_output[feed->link.output];
    for (int at = 0; at < clocks; at = tv_lane_run_end(output, at, clocks)) {
        const int64_t clock = bench->state.clock + at;
        if (output->at[at] != before && output->at[at] == feed->link.on_rise && clock >= feed->ready) {
            feed->pulse_start = clock + one_shot_delay(bench, &feed->link);
            feed->pulse_end = feed->pulse_start + tv_clocks_in(bench, feed->link.width_s);
            feed->ready = feed->pulse_end + tv_clocks_in(bench, feed->link.recovery_s);
        }
        before = output->at[at];
    }
}

/* The device has closed a wire itself; this writes down what the input saw, for the probes. */
static void record_wire(tv_bench *bench, const tv_link *link, int clocks)
{
    tv_lane *lane = &bench->inputs[link->input];
    lane->at[0] = bench->state.last_output[link->output];
    memcpy(lane->at + 1, bench->outputs[link->output].at, (size_t)(clocks - 1) * sizeof(tv_sample));
    lane->still = false;
}

void tv_feeds_after_block(tv_bench *bench, int clocks)
{
    for (int input = 0; input < bench->chip->input_count; input++) {
        tv_feed *feed = &bench->state.feeds[input];
        if (feed->linked && feed->link.kind == TV_LINK_WIRE) record_wire(bench, &feed->link, clocks);
        if (feed->linked && feed->link.kind == TV_LINK_ONE_SHOT) fire_one_shot(bench, feed, clocks);
        bench->state.last_input[input] = bench->inputs[input].at[clocks - 1];
    }
    for (int output = 0; output < bench->chip->output_count; output++)
        bench->state.last_output[output] = bench->outputs[output].at[clocks - 1];
}

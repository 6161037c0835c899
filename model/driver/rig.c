#include "tvsim/rig.h"

#include <errno.h>
#include <math.h>
#include <string.h>

static void idle(tv_rig *rig, int input)
{
    const tv_chip *chip = rig->chip;
    rig->feeds[input] = (struct tv_rig_input){.held = tv_pin_code(&chip->inputs[input], chip->inputs[input].idle)};
    for (int i = 0; i < chip->link_count; i++)
        if (chip->links[i].input == input) rig->feeds[input].link = &chip->links[i];
}

void tv_rig_init(tv_rig *rig, const tv_chip *chip, void *state)
{
    memset(rig, 0, sizeof *rig);
    rig->chip = chip;
    rig->state = state;
    chip->reset(state);
    for (int input = 0; input < chip->input_count; input++)
        idle(rig, input);
}

/* Cuts whatever is on the input. Returns its number, or -1. */
static int take_input(tv_rig *rig, const char *name)
{
    const int input = tv_chip_input(rig->chip, name);
    if (input < 0 || input == tv_chip_input(rig->chip, "scl") || input == tv_chip_input(rig->chip, "sda")) return -1;
    rig->feeds[input] = (struct tv_rig_input){0};
    return input;
}

int tv_rig_hold(tv_rig *rig, const char *name, double volts)
{
    const int input = take_input(rig, name);
    if (input < 0) return -EINVAL;
    rig->feeds[input].held = tv_pin_code(&rig->chip->inputs[input], volts);
    return 0;
}

int tv_rig_drive(tv_rig *rig, const char *name, tv_rig_signal *signal, void *context)
{
    const int input = signal ? take_input(rig, name) : -1;
    if (input < 0) return -EINVAL;
    rig->feeds[input] = (struct tv_rig_input){.signal = signal, .context = context};
    return 0;
}

int tv_rig_release(tv_rig *rig, const char *name)
{
    const int input = take_input(rig, name);
    if (input < 0) return -EINVAL;
    idle(rig, input);
    return 0;
}

int tv_rig_strap(tv_rig *rig, uint16_t address)
{
    const tv_bus *bus = &rig->chip->bus;
    if (address < bus->address || address >= bus->address + bus->address_count) return -EINVAL;
    return bus->address_pin ? tv_rig_hold(rig, bus->address_pin, bus->address_volts[address - bus->address]) : 0;
}

double tv_rig_peek(const tv_rig *rig, const char *name)
{
    const int output = tv_chip_output(rig->chip, name);
    return output < 0 ? NAN : tv_pin_value(&rig->chip->outputs[output], rig->latest[output]);
}

double tv_rig_now(const tv_rig *rig)
{
    return (double)rig->clock / rig->chip->clock_hz;
}

static int64_t clocks_in(const tv_rig *rig, double seconds)
{
    const double clocks = seconds * rig->chip->clock_hz + 0.5;
    return clocks > 0x1p62 ? INT64_C(1) << 62 : clocks > 0 ? (int64_t)clocks : 0;
}

static bool is_one_shot(const struct tv_rig_input *feed)
{
    return feed->link && feed->link->kind == TV_LINK_ONE_SHOT;
}

/* Ends the block where the pulse next changes, and before an edge in the block could start one. */
static int one_shot_block(const tv_rig *rig, const struct tv_rig_input *feed, int clocks)
{
    const int64_t next = rig->clock < feed->pulse_start ? feed->pulse_start - rig->clock
                         : rig->clock < feed->pulse_end ? feed->pulse_end - rig->clock
                                                        : clocks_in(rig, feed->link->delay_s);
    return next < 1 ? 1 : next < clocks ? (int)next : clocks;
}

static void watch_one_shot(const tv_rig *rig, struct tv_rig_input *feed, int clocks)
{
    const tv_link *link = feed->link;
    const tv_sample *samples = rig->outputs[link->output].at;
    const int64_t ready = feed->pulse_end ? feed->pulse_end + clocks_in(rig, link->recovery_s) : 0;
    for (int at = 0; at < clocks && rig->clock >= feed->pulse_end; at++) {
        if (rig->clock + at < ready) continue;
        if (samples[at] != link->on_rise || samples[at] == (at ? samples[at - 1] : rig->latest[link->output])) continue;
        feed->pulse_start = rig->clock + at + clocks_in(rig, link->delay_s);
        feed->pulse_end = feed->pulse_start + clocks_in(rig, link->width_s);
    }
    feed->held = rig->clock + clocks >= feed->pulse_start && rig->clock + clocks < feed->pulse_end;
}

static void fill_input(tv_rig *rig, int input, int clocks)
{
    const struct tv_rig_input *feed = &rig->feeds[input];
    tv_lane *lane = &rig->inputs[input];
    lane->looped = feed->link && feed->link->kind == TV_LINK_WIRE;
    if (!feed->signal) {
        tv_lane_hold(lane, feed->held);
        return;
    }
    lane->still = false;
    for (int at = 0; at < clocks; at++)
        lane->at[at] = tv_pin_code(&rig->chip->inputs[input],
                                   feed->signal(feed->context, (double)(rig->clock + at) / rig->chip->clock_hz));
}

static void run(tv_rig *rig, int64_t total)
{
    const tv_chip *chip = rig->chip;
    for (int clocks; total > 0; total -= clocks) {
        clocks = total < TV_BLOCK_CLOCKS ? (int)total : TV_BLOCK_CLOCKS;
        for (int input = 0; input < chip->input_count; input++)
            if (is_one_shot(&rig->feeds[input])) clocks = one_shot_block(rig, &rig->feeds[input], clocks);
        for (int input = 0; input < chip->input_count; input++)
            fill_input(rig, input, clocks);
        chip->run(rig->state, clocks, rig->inputs, rig->outputs);
        for (int input = 0; input < chip->input_count; input++)
            if (is_one_shot(&rig->feeds[input])) watch_one_shot(rig, &rig->feeds[input], clocks);
        for (int output = 0; output < chip->output_count; output++)
            rig->latest[output] = rig->outputs[output].at[clocks - 1];
        rig->clock += clocks;
    }
}

void tv_rig_wait(tv_rig *rig, double seconds)
{
    run(rig, clocks_in(rig, seconds));
}

/* The target's pull reaches the wire between steps, like a slow edge. */
static bool hold_lines(void *context, bool scl, bool sda, double share)
{
    tv_rig *rig = context;
    const tv_sample *pull = &rig->latest[tv_chip_output(rig->chip, "sda_pull")];
    rig->feeds[tv_chip_input(rig->chip, "scl")].held = scl;
    rig->feeds[tv_chip_input(rig->chip, "sda")].held = sda && !*pull;
    run(rig, clocks_in(rig, share / rig->chip->bus.max_hz) + 1); /* never faster than the chip allows */
    return sda && !*pull;
}

int tv_rig_transfer(tv_rig *rig, tv_i2c_msg *msgs, int count)
{
    return tv_i2c_lines_transfer(&(tv_i2c_lines){.hold = hold_lines, .context = rig}, msgs, count);
}

static int adapter_transfer(void *rig, tv_i2c_msg *msgs, int count)
{
    return tv_rig_transfer(rig, msgs, count);
}

static void adapter_wait(void *rig, double seconds)
{
    tv_rig_wait(rig, seconds);
}

tv_i2c_adapter tv_rig_adapter(tv_rig *rig)
{
    return (tv_i2c_adapter){adapter_transfer, adapter_wait, rig};
}

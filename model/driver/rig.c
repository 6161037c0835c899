#include "tvsim/rig.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "model/driver/feeds.h"

#define LOGIC_THRESHOLD 0.5 /* as tv_pin_code has it */

void tv_rig_init(tv_rig *rig, const tv_chip *chip, void *state)
{
    memset(rig, 0, sizeof *rig);
    rig->state = state;
    chip->reset(state);
    tv_feeds_init(&rig->feeds, chip);
}

void tv_rig_reset(tv_rig *rig)
{
    rig->feeds.chip->reset(rig->state);
    tv_feeds_after_reset(&rig->feeds);
}

/* The number of an input that the caller may feed, or -1. */
static int free_input(const tv_rig *rig, const char *name)
{
    const tv_chip *chip = rig->feeds.chip;
    const int input = tv_chip_input(chip, name);
    return input == tv_chip_input(chip, "scl") || input == tv_chip_input(chip, "sda") ? -1 : input;
}

int tv_rig_hold(tv_rig *rig, const char *name, double volts)
{
    const int input = free_input(rig, name);
    if (input < 0) return -EINVAL;
    tv_feed_hold(&rig->feeds, input, tv_pin_code(&rig->feeds.chip->inputs[input], volts));
    return 0;
}

static int drive(tv_rig *rig, const char *name, struct tv_rig_input source, bool direct)
{
    const int input = free_input(rig, name);
    if (input < 0 || !source.signal) return -EINVAL;
    rig->signals[input] = source;
    tv_feed_signal(&rig->feeds, input, LOGIC_THRESHOLD, direct);
    return 0;
}

int tv_rig_drive(tv_rig *rig, const char *name, tv_rig_signal *signal, void *context)
{
    return drive(rig, name, (struct tv_rig_input){.signal = signal, .context = context}, true);
}

int tv_rig_drive_coupled(tv_rig *rig, const char *name, tv_rig_signal *signal, void *context)
{
    return drive(rig, name, (struct tv_rig_input){.signal = signal, .context = context}, false);
}

int tv_rig_play(tv_rig *rig, const char *name, const float *volts, int64_t count, bool coupled)
{
    const int input = free_input(rig, name);
    if (input < 0 || !volts || count < 1) return -EINVAL;
    tv_feed *feed = &rig->feeds.on[input];
    const tv_capacitor capacitor = feed->capacitor;
    tv_feed_signal(&rig->feeds, input, LOGIC_THRESHOLD, !coupled);
    if (feed->coupled && rig->signals[input].samples) feed->capacitor = capacitor;
    rig->signals[input] =
        (struct tv_rig_input){.samples = volts, .start = rig->feeds.clock, .count = count, .last = volts[count - 1]};
    return 0;
}

int tv_rig_release(tv_rig *rig, const char *name)
{
    const int input = free_input(rig, name);
    if (input < 0) return -EINVAL;
    tv_feed_idle(&rig->feeds, input);
    return 0;
}

int tv_rig_strap(tv_rig *rig, uint16_t address)
{
    const tv_bus *bus = &rig->feeds.chip->bus;
    if (address < bus->address || address >= bus->address + bus->address_count) return -EINVAL;
    return bus->address_pin ? tv_rig_hold(rig, bus->address_pin, bus->address_volts[address - bus->address]) : 0;
}

double tv_rig_peek(const tv_rig *rig, const char *name)
{
    const tv_chip *chip = rig->feeds.chip;
    const int output = tv_chip_output(chip, name);
    return output < 0 ? NAN : tv_pin_value(&chip->outputs[output], rig->feeds.last_output[output]);
}

double tv_rig_now(const tv_rig *rig)
{
    return (double)rig->feeds.clock / rig->feeds.chip->clock_hz;
}

static bool render_samples(const struct tv_rig_input *source, int64_t first, int clocks, float *volts)
{
    const int64_t left = source->count - first;
    if (left <= 1) {
        volts[0] = source->last;
        return true;
    }
    const int played = left < clocks ? (int)left : clocks;
    memcpy(volts, source->samples + first, (size_t)played * sizeof *volts);
    for (int at = played; at < clocks; at++)
        volts[at] = source->last;
    return false;
}

/* A direct signal is rounded to the pin's codes here, so that it gets tv_pin_code's even where a float would not. */
static bool render(void *owner, int input, int clocks, float *volts)
{
    const tv_rig *rig = owner;
    const tv_feeds *feeds = &rig->feeds;
    const tv_pin *pin = &feeds->chip->inputs[input];
    const struct tv_rig_input *source = &rig->signals[input];
    if (source->samples) return render_samples(source, feeds->clock - source->start, clocks, volts);
    for (int at = 0; at < clocks; at++) {
        const double value = source->signal(source->context, (double)(feeds->clock + at) / feeds->chip->clock_hz);
        volts[at] = (float)(feeds->on[input].coupled ? value : tv_pin_value(pin, tv_pin_code(pin, value)));
    }
    return false;
}

int tv_rig_run(tv_rig *rig, int64_t clocks, const tv_lane **outputs)
{
    *outputs = rig->outputs;
    if (clocks < 1) return 0;
    tv_feeds *feeds = &rig->feeds;
    const int length = tv_feeds_longest_block(feeds, clocks);
    tv_feeds_before_block(feeds, length, rig->inputs, render, rig);
    feeds->chip->run(rig->state, length, rig->inputs, rig->outputs);
    tv_feeds_after_block(feeds, length, rig->inputs, rig->outputs);
    feeds->clock += length;
    return length;
}

static void run(tv_rig *rig, int64_t clocks)
{
    for (const tv_lane *outputs; clocks > 0;)
        clocks -= tv_rig_run(rig, clocks, &outputs);
}

void tv_rig_wait(tv_rig *rig, double seconds)
{
    run(rig, tv_clocks_in(rig->feeds.chip, seconds));
}

/* The target's pull reaches the wire between steps, like a slow edge. */
static bool hold_lines(void *context, bool scl, bool sda, double share)
{
    tv_rig *rig = context;
    const tv_chip *chip = rig->feeds.chip;
    const tv_sample *pull = &rig->feeds.last_output[tv_chip_output(chip, "sda_pull")];
    tv_feed_hold(&rig->feeds, tv_chip_input(chip, "scl"), scl);
    tv_feed_hold(&rig->feeds, tv_chip_input(chip, "sda"), sda && !*pull);
    const double least = share / chip->bus.max_hz * chip->clock_hz;
    const int64_t whole = (int64_t)least;
    run(rig, whole + ((double)whole < least)); /* rounded up, as on the bench: never faster than the chip allows */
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

#include "tb/tests/harness/random_lockstep.h"

#include <math.h>
#include <string.h>

#include "vectors/generator/basic.h"
#include "vectors/generator/video.h"

typedef struct {
    tv_bench *bench;
    const tv_chip *chip;
    uint64_t state;
} abuser;

/* SplitMix64's output function. */
static uint64_t scramble(uint64_t x)
{
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
    x = (x ^ x >> 27) * 0x94d049bb133111ebU;
    return x ^ x >> 31;
}

static double unit_interval(uint64_t bits)
{
    return (double)(bits >> 11) * 0x1p-53;
}

static double uniform(abuser *self, double low, double high)
{
    self->state += 0x9e3779b97f4a7c15U;
    return low + (high - low) * unit_interval(scramble(self->state));
}

static double logarithmic(abuser *self, double low, double high)
{
    return exp(uniform(self, log(low), log(high)));
}

static int below(abuser *self, int count)
{
    return (int)uniform(self, 0, count);
}

typedef struct {
    uint64_t seed;
    double low, high, hz;
} noise;

static double noise_at(const void *context, double seconds)
{
    const noise *self = context;
    const uint64_t step = (uint64_t)(seconds * self->hz);
    return self->low + (self->high - self->low) * unit_interval(scramble(self->seed + step * 0x9e3779b97f4a7c15U));
}

static tv_source *random_pulses(abuser *self, double base, double top)
{
    static const double line_rates[] = {15625, 15734.27, 31468.5, 33750, 45000};
    const bool near_a_line_rate = below(self, 3) > 0;
    const double hz = near_a_line_rate ? line_rates[below(self, TV_COUNT(line_rates))] * uniform(self, 0.995, 1.005)
                                       : logarithmic(self, 50, 1e6);
    const double share = near_a_line_rate ? uniform(self, 0.02, 0.1) : uniform(self, 0.001, 0.999);
    return tv_pulse_source((tv_pulse){.hz = hz, .width = share / hz, .base = base, .top = top});
}

static tv_source *random_video(abuser *self, const tv_pin *pin)
{
    static const char *const formats[] = {"480i", "480i", "480i", "576i", "480p", "720p60", "1080i60"};
    tv_video video = {.format = formats[below(self, TV_COUNT(formats))], .pattern = TV_PATTERN_BARS};
    video.start_line = 1 + below(self, 520);
    video.copy_guard = below(self, 4) == 0 && strcmp(video.format, "480i") == 0;
    if (pin->kind == TV_PIN_LOGIC) {
        video.positive = below(self, 2);
        return tv_video_output(video, (tv_video_signal)(TV_SIGNAL_CSYNC + below(self, 3)));
    }
    video.impair.gain = logarithmic(self, 0.5, 2);
    video.impair.noise = below(self, 2) ? logarithmic(self, 1 * TV_MV, 100 * TV_MV) : 0;
    video.impair.offset = pin->idle;
    return tv_video_source(video);
}

static tv_source *random_source(abuser *self, const tv_pin *pin)
{
    const bool logic = pin->kind == TV_PIN_LOGIC;
    const double reach = logic ? 0.75 : ldexp(pin->per_lsb, pin->bits - 1), middle = logic ? 0.75 : pin->offset;
    const double size = below(self, 2) ? 1.1 : logarithmic(self, 0.002, 1);
    const double swing = reach * (below(self, 2) ? size : -size);
    const double hiss_hz = logarithmic(self, 1e3, 4 * self->chip->clock_hz);
    const noise hiss = {self->state, middle - swing, middle + swing, hiss_hz};
    switch (below(self, 8)) {
    case 0:
        return tv_dc_source(middle + swing);
    case 1: {
        tv_source *source = tv_function_source(noise_at, &hiss, sizeof hiss);
        source->threshold = middle;
        return source;
    }
    case 2: {
        const double hz = below(self, 2) ? TV_FSC_HZ : logarithmic(self, 50, self->chip->clock_hz / 2);
        return tv_sine_source((tv_sine){.hz = hz, .vpp = 2 * fabs(swing), .offset = middle});
    }
    case 3:
    case 4:
        return random_pulses(self, middle + swing, middle - swing);
    default:
        return random_video(self, pin);
    }
}

static bool belongs_to_bus(const tv_chip *chip, const char *pin)
{
    return strcmp(pin, "scl") == 0 || strcmp(pin, "sda") == 0 ||
           (chip->bus.address_pin && strcmp(pin, chip->bus.address_pin) == 0);
}

static void change_an_input(abuser *self)
{
    const tv_pin *pin = &self->chip->inputs[below(self, self->chip->input_count)];
    /* Most of the time the bus must work and the loops must be closed, or little else would be reached. */
    const bool disabling = belongs_to_bus(self->chip, pin->name) || strstr(pin->name, "_forced");
    if (below(self, 8) < (disabling ? 6 : 1))
        tv_release(self->bench, pin->name);
    else
        tv_drive(self->bench, pin->name, random_source(self, pin));
}

static void transfer(abuser *self, bool read)
{
    const tv_bus *bus = &self->chip->bus;
    uint8_t bytes[TV_MAX_READ_BYTES + 2];
    const int length = 1 + below(self, read ? bus->read_bytes + 2 : 5);
    for (int i = 0; i < length; i++)
        bytes[i] = (uint8_t)below(self, 256);
    if (bus->framing != TV_FRAMING_FIXED && below(self, 8))
        bytes[0] = (uint8_t)((bytes[0] & 0x7f) % (bus->register_count + 1) |
                             (bus->framing == TV_FRAMING_PAIRS_OR_RUN ? bytes[0] & 0x80 : 0));
    const int other_address = below(self, 8) ? 0 : below(self, 4);
    tv_i2c_transfer(self->bench, &(tv_i2c_message){(uint8_t)(bus->address + other_address), read, length, bytes}, 1);
}

static void broken_transfer(abuser *self)
{
    tv_i2c_start(self->bench);
    tv_i2c_send(self->bench, (uint8_t)(self->chip->bus.address << 1 | below(self, 2)));
    for (int bits = below(self, 20); bits > 0; bits--)
        tv_i2c_bit(self->bench, below(self, 2));
    if (below(self, 4) == 0) tv_power_cycle(self->bench);
}

static void one_step(abuser *self)
{
    const int choice = below(self, 100);
    if (choice < 45) {
        change_an_input(self);
    } else if (choice < 70) {
        const double hz = logarithmic(self, 3e5, 2e6);
        tv_i2c_set_timing(self->bench, (tv_i2c_timing){hz, below(self, 4) == 0, 0});
        if (choice < 68)
            transfer(self, choice >= 63);
        else
            broken_transfer(self);
    } else if (choice < 76) {
        tv_bench_limit_block(self->bench, (int)logarithmic(self, 1, 16 * TV_BLOCK_CLOCKS));
    } else {
        /* Long waits, so that loops lock and counters finish, are seldom. */
        tv_wait(self->bench, logarithmic(self, 50 * TV_NS, (choice == 99 ? 60 : 4) * TV_MS));
    }
}

void tv_abuse(tv_bench *bench, uint64_t seed, int64_t clocks)
{
    abuser self = {bench, tv_bench_chip(bench), scramble(seed)};
    const int64_t end = tv_bench_elapsed(bench) + clocks;
    while (tv_bench_elapsed(bench) < end && !tv_bench_fault(bench))
        one_step(&self);

    tv_bench_limit_block(bench, TV_BLOCK_CLOCKS);
    tv_i2c_set_timing(bench, (tv_i2c_timing){0});
    for (int input = 0; input < self.chip->input_count; input++)
        tv_release(bench, self.chip->inputs[input].name);
    /* Nine clocks end a read. In a write they may end on an acknowledge, which costs the first stop. */
    for (int clock = 0; clock < 9; clock++)
        tv_i2c_bit(bench, true);
    tv_i2c_stop(bench);
    tv_i2c_stop(bench);
}

#include "tb/tests/harness/random_lockstep.h"

#include <math.h>
#include <string.h>

#include "support/random.h"
#include "vectors/generator/basic.h"
#include "vectors/generator/video.h"

typedef struct {
    tv_bench *bench;
    const tv_chip *chip;
    tv_random random;
} abuser;

static double uniform(abuser *self, double low, double high)
{
    return tv_random_between(&self->random, low, high);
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
    tv_random at_step = {self->seed + (step - 1) * TV_RANDOM_STRIDE};
    return tv_random_between(&at_step, self->low, self->high);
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

static tv_video random_picture(abuser *self)
{
    static const char *const formats[] = {"480i", "480i", "480i", "480i", "576i", "480p", "720p60", "1080i60"};
    static const tv_video_pattern patterns[] = {TV_PATTERN_BARS, TV_PATTERN_BARS_100,   TV_PATTERN_RAINBOW,
                                                TV_PATTERN_RAMP, TV_PATTERN_MULTIBURST, TV_PATTERN_BARS};
    tv_video video = {.format = formats[below(self, TV_COUNT(formats))]};
    video.pattern = patterns[below(self, TV_COUNT(patterns))];
    video.start_line = below(self, 2) ? 1 + below(self, 520) : 1; /* a field is long, so often start at its V sync */
    video.delay = uniform(self, 0, 200 * TV_US);
    video.copy_guard = below(self, 4) == 0 && strcmp(video.format, "480i") == 0;
    video.positive = below(self, 2);
    return video;
}

static tv_source *picture_for(abuser *self, const tv_pin *pin, tv_video video)
{
    if (pin->kind == TV_PIN_LOGIC)
        return tv_video_output(video, strstr(pin->name, "vd") ? TV_SIGNAL_VD
                                                              : (tv_video_signal)(TV_SIGNAL_CSYNC + below(self, 2)));
    video.impair.gain = logarithmic(self, 0.5, 2);
    video.impair.noise = below(self, 4) ? 0 : logarithmic(self, 1 * TV_MV, 100 * TV_MV);
    video.impair.offset = pin->idle;
    return tv_video_source(video);
}

enum { PLAIN_KINDS = 5, ALL_KINDS = 8 }; /* the others are video, which takes a while to set up */

static tv_source *random_source(abuser *self, const tv_pin *pin, int kinds)
{
    const bool logic = pin->kind == TV_PIN_LOGIC;
    const double reach = logic ? 0.75 : ldexp(pin->per_lsb, pin->bits - 1), middle = logic ? 0.75 : pin->offset;
    const double size = below(self, 2) ? 1.1 : logarithmic(self, 0.002, 1);
    const double swing = reach * (below(self, 2) ? size : -size);
    const double hiss_hz = logarithmic(self, 1e3, 4 * self->chip->clock_hz);
    const noise hiss = {self->random.state, middle - swing, middle + swing, hiss_hz};
    switch (below(self, kinds)) {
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
        return picture_for(self, pin, random_picture(self));
    }
}

static bool belongs_to_bus(const tv_chip *chip, const char *pin)
{
    return strcmp(pin, "scl") == 0 || strcmp(pin, "sda") == 0 ||
           (chip->bus.address_pin && strcmp(pin, chip->bus.address_pin) == 0);
}

/* Most of the time the bus must work and the loops must be closed, or little else would be reached. */
static bool disables(const tv_chip *chip, const tv_pin *pin)
{
    return belongs_to_bus(chip, pin->name) || strstr(pin->name, "_force");
}

static void change_an_input(abuser *self)
{
    const tv_pin *pin = &self->chip->inputs[below(self, self->chip->input_count)];
    if (below(self, 8) < (disables(self->chip, pin) ? 5 : 1))
        tv_release(self->bench, pin->name);
    else
        tv_drive(self->bench, pin->name, random_source(self, pin, ALL_KINDS));
}

/* One picture on all the signal inputs. Clamps, burst gates and colour loops need sync and picture to agree. */
static void change_the_scene(abuser *self)
{
    const tv_video video = random_picture(self);
    for (int input = 0; input < self->chip->input_count; input++) {
        const tv_pin *pin = &self->chip->inputs[input];
        const bool sync_pin = pin->kind == TV_PIN_LOGIC && (strstr(pin->name, "hd") || strstr(pin->name, "vd"));
        const bool signal_pin = pin->kind == TV_PIN_VOLTS && pin->bits > 10 && !disables(self->chip, pin);
        if ((sync_pin || signal_pin) && below(self, 8))
            tv_drive(self->bench, pin->name, picture_for(self, pin, video));
        else
            tv_release(self->bench, pin->name);
    }
}

static void transfer(abuser *self, bool read)
{
    const tv_bus *bus = &self->chip->bus;
    uint8_t bytes[TV_MAX_REGISTERS + 2] = {0};
    const int most = read ? bus->read_bytes + 2 : below(self, 8) ? 5 : bus->register_count + 2;
    const int length = 1 + below(self, most);
    for (int i = 0; i < length; i++)
        bytes[i] = (uint8_t)below(self, 256);
    if (bus->framing != TV_FRAMING_FIXED && below(self, 8))
        bytes[0] = (uint8_t)((bytes[0] & 0x7f) % (bus->register_count + 1) |
                             (bus->framing == TV_FRAMING_PAIRS_OR_RUN ? bytes[0] & 0x80 : 0));
    const int other_address = below(self, 8) ? 0 : below(self, 4);
    tv_i2c_transfer(
        self->bench,
        &(tv_i2c_msg){(uint8_t)(bus->address + other_address), read ? TV_I2C_M_RD : 0, (uint16_t)length, bytes}, 1);
}

static void broken_transfer(abuser *self)
{
    tv_i2c_start(self->bench);
    tv_i2c_send(self->bench, (uint8_t)(self->chip->bus.address << 1 | below(self, 2)));
    for (int bits = below(self, 20); bits > 0; bits--)
        tv_i2c_bit(self->bench, below(self, 2));
    if (below(self, 4) == 0) tv_power_cycle(self->bench);
}

static void one_step(abuser *self, double seconds_left)
{
    const int choice = below(self, 100);
    if (choice < 30) {
        change_an_input(self);
    } else if (choice < 33) {
        change_the_scene(self);
    } else if (choice < 70) {
        const double hz = logarithmic(self, 8e5, 2e6);
        tv_i2c_set_timing(self->bench, (tv_i2c_timing){hz, below(self, 4) == 0, 0});
        if (choice < 68)
            transfer(self, choice >= 61);
        else
            broken_transfer(self);
    } else if (choice < 76) {
        /* Small blocks are slow, so each size lasts for some hundreds of them. */
        const int block = (int)logarithmic(self, 1, TV_BLOCK_CLOCKS);
        tv_bench_limit_block(self->bench, block);
        tv_wait(self->bench, fmin(seconds_left, fmin(300 * block, 20000) / self->chip->clock_hz));
        tv_bench_limit_block(self->bench, (int)logarithmic(self, 200, 4 * TV_BLOCK_CLOCKS));
    } else {
        /* Long waits, so that loops lock and counters finish, are seldom. */
        tv_wait(self->bench, fmin(seconds_left, logarithmic(self, 1 * TV_US, (choice == 99 ? 60 : 0.5) * TV_MS)));
    }
}

void tv_abuse(tv_bench *bench, uint64_t seed, int64_t clocks)
{
    abuser self = {bench, tv_bench_chip(bench), {tv_scramble(seed)}};
    const int64_t end = tv_bench_elapsed(bench) + clocks;
    change_the_scene(&self);
    while (tv_bench_elapsed(bench) < end && !tv_bench_fault(bench))
        one_step(&self, (double)(end - tv_bench_elapsed(bench)) / self.chip->clock_hz);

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

void tv_abuse_power(tv_bench *bench, uint64_t seed, int cycles)
{
    abuser self = {bench, tv_bench_chip(bench), {tv_scramble(seed)}};
    for (int cycle = 0; cycle < cycles && !tv_bench_fault(bench); cycle++) {
        for (int changes = 0; changes < 8; changes++) {
            const tv_pin *pin = &self.chip->inputs[below(&self, self.chip->input_count)];
            tv_drive(bench, pin->name, random_source(&self, pin, PLAIN_KINDS));
        }
        tv_power_cycle(bench);
        tv_wait(bench, logarithmic(&self, 10, 4000) / self.chip->clock_hz);
    }
}

#include <math.h>

#include "tb/bench/internal.h"

/* 5.4 and 4.6 us at 100 kHz, 1.35 and 1.15 us at 400 kHz: inside the limits of both modes (UM10204). */
static const double LOW_SHARE = 0.54, HIGH_SHARE = 0.46;

void tv_i2c_set_timing(tv_bench *bench, tv_i2c_timing timing)
{
    bench->state.i2c = timing;
}

void tv_bench_listen(tv_bench *bench, tv_transfer_listener *heard, void *context)
{
    bench->listener = heard;
    bench->listener_context = context;
}

static bool sda_on_wire(const tv_bench *bench)
{
    const int pull = tv_chip_output(bench->chip, "sda_pull");
    return bench->state.master_sda && !bench->state.last_output[pull];
}

static void put_lines(tv_bench *bench, bool scl, bool sda, int64_t clocks)
{
    tv_feed_hold(bench, tv_chip_input(bench->chip, "scl"), scl);
    tv_feed_hold(bench, tv_chip_input(bench->chip, "sda"), sda);
    tv_run_clocks(bench, clocks);
}

/* Holds the lines for a share of the bit time. The target's pull reaches the wire between steps, like a slow edge. */
static void step(tv_bench *bench, double share)
{
    const tv_i2c_timing *timing = &bench->state.i2c;
    const double hz = timing->hz > 0 ? timing->hz : bench->chip->bus.max_hz;
    const int64_t clocks = (int64_t)ceil(share / hz * bench->chip->clock_hz); /* never faster than asked */
    const bool scl = bench->state.master_scl, sda = sda_on_wire(bench);
    if (timing->spike <= 0) {
        put_lines(bench, scl, sda, clocks);
        return;
    }
    /* As many clock edges as a spike of this width can ever cover. */
    const int64_t spike = (int64_t)ceil(timing->spike * bench->chip->clock_hz), calm = (clocks - 2 * spike) / 3;
    put_lines(bench, scl, sda, calm);
    put_lines(bench, !scl, sda, spike);
    put_lines(bench, scl, sda, calm);
    put_lines(bench, scl, !sda, spike);
    put_lines(bench, scl, sda, calm);
}

/* From the fall of SCL to its rise. */
static void low_phase(tv_bench *bench, bool level)
{
    bench->state.master_scl = false;
    if (bench->state.i2c.zero_hold) bench->state.master_sda = level;
    step(bench, LOW_SHARE / 2);
    bench->state.master_sda = level;
    step(bench, LOW_SHARE / 2);
    bench->state.master_scl = true;
}

bool tv_i2c_bit(tv_bench *bench, bool level)
{
    low_phase(bench, level);
    step(bench, HIGH_SHARE);
    bench->state.master_scl = false;
    return sda_on_wire(bench);
}

void tv_i2c_start(tv_bench *bench)
{
    if (!bench->state.master_scl) low_phase(bench, true);
    step(bench, LOW_SHARE);
    bench->state.master_sda = false;
    step(bench, HIGH_SHARE);
    bench->state.master_scl = false;
}

void tv_i2c_stop(tv_bench *bench)
{
    low_phase(bench, false);
    step(bench, HIGH_SHARE);
    bench->state.master_sda = true;
    step(bench, LOW_SHARE);
}

bool tv_i2c_send(tv_bench *bench, uint8_t byte)
{
    for (int bit = 7; bit >= 0; bit--)
        tv_i2c_bit(bench, byte >> bit & 1);
    return !tv_i2c_bit(bench, true);
}

uint8_t tv_i2c_receive(tv_bench *bench, bool acknowledge)
{
    int byte = 0;
    for (int bit = 0; bit < 8; bit++)
        byte = byte << 1 | tv_i2c_bit(bench, true);
    tv_i2c_bit(bench, !acknowledge);
    return (uint8_t)byte;
}

static bool exchange(tv_bench *bench, const tv_i2c_message *message)
{
    tv_i2c_start(bench);
    if (!tv_i2c_send(bench, (uint8_t)(message->address << 1 | message->read))) return false;
    for (int i = 0; i < message->length; i++) {
        if (message->read)
            message->bytes[i] = tv_i2c_receive(bench, i + 1 < message->length);
        else if (!tv_i2c_send(bench, message->bytes[i]))
            return false;
    }
    if (!message->read) tv_registers_follow(bench, message);
    return true;
}

bool tv_i2c_transfer(tv_bench *bench, const tv_i2c_message *messages, int count)
{
    bool acknowledged = true;
    for (int i = 0; i < count && acknowledged; i++)
        acknowledged = exchange(bench, &messages[i]);
    tv_i2c_stop(bench);
    if (bench->listener) bench->listener(bench->listener_context, messages, count, acknowledged);
    return acknowledged;
}

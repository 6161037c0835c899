#include <math.h>

#include "model/driver/i2c_lines.h"
#include "tb/bench/internal.h"

void tv_i2c_set_timing(tv_bench *bench, tv_i2c_timing timing)
{
    bench->state.i2c = timing;
    bench->state.lines.zero_hold = timing.zero_hold;
}

void tv_bench_listen(tv_bench *bench, tv_transfer_listener *heard, void *context)
{
    bench->listener = heard;
    bench->listener_context = context;
}

static bool sda_on_wire(const tv_bench *bench)
{
    const int pull = tv_chip_output(bench->chip, "sda_pull");
    return !bench->state.lines.sda_low && !bench->state.feeds.last_output[pull];
}

static void put_lines(tv_bench *bench, bool scl, bool sda, int64_t clocks)
{
    tv_hold_input(bench, tv_chip_input(bench->chip, "scl"), scl);
    tv_hold_input(bench, tv_chip_input(bench->chip, "sda"), sda);
    tv_run_clocks(bench, clocks);
}

/* The target's pull reaches the wire between steps, like a slow edge. */
bool tv_i2c_hold_lines(void *context, bool scl, bool sda, double share)
{
    tv_bench *bench = context;
    const tv_i2c_timing *timing = &bench->state.i2c;
    const double hz = timing->hz > 0 ? timing->hz : bench->chip->bus.max_hz;
    const int64_t clocks = (int64_t)ceil(share / hz * bench->chip->clock_hz); /* never faster than asked */
    sda = sda && sda_on_wire(bench);
    if (timing->spike <= 0) {
        put_lines(bench, scl, sda, clocks);
        return sda_on_wire(bench);
    }
    /* As many clock edges as a spike of this width can ever cover. */
    const int64_t spike = (int64_t)ceil(timing->spike * bench->chip->clock_hz), calm = (clocks - 2 * spike) / 3;
    put_lines(bench, scl, sda, calm);
    put_lines(bench, !scl, sda, spike);
    put_lines(bench, scl, sda, calm);
    put_lines(bench, scl, !sda, spike);
    put_lines(bench, scl, sda, calm);
    return sda_on_wire(bench);
}

bool tv_i2c_bit(tv_bench *bench, bool level)
{
    return tv_i2c_lines_bit(&bench->state.lines, level);
}

void tv_i2c_start(tv_bench *bench)
{
    tv_i2c_lines_start(&bench->state.lines);
}

void tv_i2c_stop(tv_bench *bench)
{
    tv_i2c_lines_stop(&bench->state.lines);
}

bool tv_i2c_send(tv_bench *bench, uint8_t byte)
{
    return tv_i2c_lines_send(&bench->state.lines, byte);
}

static int exchange(tv_bench *bench, const tv_i2c_msg *message)
{
    const int status = tv_i2c_lines_message(&bench->state.lines, message);
    if (!status && !(message->flags & TV_I2C_M_RD)) tv_registers_follow(bench, message->buf, message->len);
    return status;
}

static int transfer(tv_bench *bench, const tv_i2c_msg *messages, int count)
{
    bench->transfers++;
    bench->in_transfer = true;
    int status = 0;
    for (int i = 0; i < count && !status; i++)
        status = exchange(bench, &messages[i]);
    tv_i2c_stop(bench);
    bench->in_transfer = false;
    if (bench->listener) bench->listener(bench->listener_context, messages, count, !status);
    return status ? status : count;
}

bool tv_i2c_transfer(tv_bench *bench, const tv_i2c_msg *messages, int count)
{
    return transfer(bench, messages, count) >= 0;
}

int tv_i2c_adapter_transfer(tv_bench *bench, const tv_i2c_msg *messages, int count)
{
    const int objection = tv_i2c_objection(messages, count);
    return objection ? objection : transfer(bench, messages, count);
}

int64_t tv_bench_transfer_under_way(const tv_bench *bench)
{
    return bench->in_transfer ? bench->transfers : 0;
}

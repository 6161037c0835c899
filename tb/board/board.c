#include "tb/board/board.h"

#include <string.h>

static const double LONGEST_SETTLING = 0.4; /* seconds */

/* The chips cannot be read back, so each bench keeps a copy of what goes by, for the frame grabber. */
static int transfer(void *context, tv_i2c_msg *msgs, int count)
{
    const tv_circuit *circuit = &((tv_board *)context)->circuit;
    const int status = circuit->i2c.transfer(circuit->i2c.context, msgs, count);
    for (int i = 0; i < status; i++)
        for (tv_bench *const *bench = circuit->benches; bench != circuit->benches + TV_SOCKETS; bench++)
            tv_bench_overhear(*bench, &msgs[i]);
    return status;
}

static void pass_time(void *context, double seconds)
{
    const tv_i2c_adapter *i2c = &((tv_board *)context)->circuit.i2c;
    i2c->wait(i2c->context, seconds);
}

void tv_board_open(tv_board *board, const tv_side *sides)
{
    *board = (tv_board){.circuit = tv_circuit_build(sides)};
}

void tv_board_power_on(tv_board *board)
{
    set_power_on(&board->firmware, (tv_i2c_adapter){transfer, pass_time, board});
}

double tv_board_now(const tv_board *board)
{
    return tv_now(board->circuit.benches[0]);
}

void tv_board_plug(tv_board *board, tv_source *composite, tv_source *y, tv_source *cb, tv_source *cr)
{
    static const char *const pins[] = {"cvbs3_in", "y1_g1_in", "cb1_b1_in", "cr1_r1_in"};
    tv_source *const sources[] = {composite, y, cb, cr};
    tv_bench *selector = board->circuit.benches[TV_SOCKET_TB1328];
    for (size_t i = 0; i < TV_COUNT(pins); i++)
        sources[i] ? tv_drive(selector, pins[i], sources[i]) : tv_release(selector, pins[i]);
}

bool tv_board_poll(tv_board *board)
{
    if (board->fault.text[0]) return false;
    set_poll(&board->firmware);
    for (int socket = 0; socket < TV_SOCKETS; socket++) {
        const tv_bench *bench = board->circuit.benches[socket];
        if (tv_bench_fault(bench))
            return tv_fail(&board->fault, "%s: %s", tv_bench_chip(bench)->name, tv_bench_fault(bench));
    }
    return !board->firmware.error || tv_fail(&board->fault, "the transfer to 0x%02x failed: %s",
                                             board->firmware.error_address, strerror(-board->firmware.error));
}

bool tv_board_run(tv_board *board, double seconds)
{
    for (const double end = tv_board_now(board) + seconds; tv_board_now(board) < end;)
        if (!tv_board_poll(board)) return false;
    return true;
}

bool tv_board_settle(tv_board *board, set_mode mode)
{
    const set_firmware *set = &board->firmware;
    for (const double end = tv_board_now(board) + LONGEST_SETTLING; tv_board_poll(board);) {
        if (set->mode == mode && (set->locked || mode == SET_NO_SIGNAL)) return true;
        if (tv_board_now(board) > end)
            return tv_fail(&board->fault, "the set did not lock to %s within %g ms: the firmware has %s%s",
                           set_mode_name(mode), LONGEST_SETTLING / TV_MS,
                           set->mode == SET_NO_SIGNAL ? "no signal that it knows" : set_mode_name(set->mode),
                           set->mode == mode ? ", unconfirmed" : "");
    }
    return false;
}

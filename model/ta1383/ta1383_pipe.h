/* Pipeline registers, a span at a time. A stage writes what each clock edge computes behind the contents of its
 * registers; the buffer's start is then the wire that the next stage sees. */
#ifndef TVSIM_TA1383_PIPE_H
#define TVSIM_TA1383_PIPE_H

#include <string.h>

#include "tvsim/chip.h"

enum { PIPE_ROOM = 96 /* for the longest history */ };

typedef struct {
    tv_sample buffer[PIPE_ROOM + TV_BLOCK_CLOCKS] __attribute__((aligned(32)));
} ta1383_pipe;

/* Where a stage writes. */
static inline tv_sample *pipe_input(ta1383_pipe *pipe)
{
    return pipe->buffer + PIPE_ROOM;
}

static inline const tv_sample *pipe_shift(ta1383_pipe *pipe, tv_sample *history, size_t bytes, int count)
{
    tv_sample *wire = pipe_input(pipe) - bytes / sizeof *history;
    memcpy(wire, history, bytes);
    memcpy(history, wire + count, bytes);
    return wire;
}

/* Passes the `count` samples just written through the array `history`, and returns them delayed by its length. */
#define PIPE_THROUGH(pipe, history, count) pipe_shift(pipe, history, sizeof(history), count)

static inline ta1383_pipe *pipe_copy(ta1383_pipe *pipe, const tv_sample *samples, int count)
{
    memcpy(pipe_input(pipe), samples, (size_t)count * sizeof *samples);
    return pipe;
}

static inline void pipe_to_pin(const tv_sample *samples, tv_lane *pin, int from, int to)
{
    memcpy(pin->at + from, samples, (size_t)(to - from) * sizeof *samples);
    pin->still = false;
}

#endif

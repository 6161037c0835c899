/* Pipeline registers, a span at a time. A stage writes its results with room in front of them. Putting the registers'
 * contents there delays the span without moving it. */
#ifndef TVSIM_TA1383_PIPE_H
#define TVSIM_TA1383_PIPE_H

#include <string.h>

#include "tvsim/chip.h"

enum { PIPE_ROOM = 128 /* for all the registers that one buffer passes through */ };

typedef struct {
    _Alignas(32) tv_sample buffer[PIPE_ROOM + TV_BLOCK_CLOCKS + 16];
} ta1383_pipe;

/* Where a stage writes. */
static inline tv_sample *pipe_start(ta1383_pipe *pipe)
{
    return pipe->buffer + PIPE_ROOM;
}

static inline tv_sample *pipe_delay(tv_sample *samples, tv_sample *history, size_t bytes, int count)
{
    tv_sample *delayed = samples - bytes / sizeof *history;
    memcpy(delayed, history, bytes);
    memcpy(history, delayed + count, bytes);
    return delayed;
}

/* Passes `count` samples that lie in a pipe through the array `history`, and returns them delayed by its length. */
#define DELAYED(samples, history, count) pipe_delay(samples, history, sizeof(history), count)

static inline void pipe_to_pin(const tv_sample *samples, tv_lane *pin, int from, int to)
{
    memcpy(pin->at + from, samples, (size_t)(to - from) * sizeof *samples);
    pin->still = false;
}

#endif

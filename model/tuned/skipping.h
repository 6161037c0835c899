/* How a block that mostly waits goes from event to event. Beside its plain _tick it has:
 *   _quiet  how many ticks can pass, with the inputs held, that change no output of the block and raise no strobe;
 *   _skip   passes at least one and at most that many ticks at once.
 * A kernel skips the least that its blocks and its input lanes allow, and then calls the plain _tick. */
#ifndef TVSIM_TUNED_SKIPPING_H
#define TVSIM_TUNED_SKIPPING_H

#include "model/common/block.h"

enum { TV_FOREVER = INT32_MAX / 2 };

/* Draws a lane that seldom changes, a run at a time. */
typedef struct {
    tv_lane *lane;
    int since;
    int32_t value;
} tv_pen;

static inline tv_pen tv_pen_at(tv_lane *lane, int from, int32_t value)
{
    return (tv_pen){lane, from, value};
}

/* Draws up to, not including, this clock. Ends every span. */
static inline void tv_pen_flush(tv_pen *pen, int at)
{
    if (at > pen->since) tv_lane_fill(pen->lane, pen->since, at, (tv_sample)pen->value);
    pen->since = at;
}

static inline void tv_pen_set(tv_pen *pen, int at, int32_t value)
{
    if (value == pen->value) return;
    tv_pen_flush(pen, at);
    pen->value = value;
}

/* Reads a lane a run at a time, in rising order of clocks. Start from {lane}. */
typedef struct {
    const tv_lane *lane;
    int run_end;
} tv_reader;

/* How many clocks from `at`, up to `to`, hold the value of clock `at`. */
static inline int tv_reader_steady(tv_reader *reader, int at, int to)
{
    if (at >= reader->run_end) reader->run_end = tv_lane_run_end(reader->lane, at, to);
    return reader->run_end - at;
}

#endif

/* The two line memories, and the switches that lend them to the comb, the noise reducers or the skew corrector. */
#ifndef TVSIM_TC90A80_MEMORIES_H
#define TVSIM_TC90A80_MEMORIES_H

#include "model/tc90a80/tc90a80_line_memory.h"
#include "model/tc90a80/tc90a80_reducer.h"

typedef struct {
    bool nr, skew, ycomb;
    int first_distance, second_distance;
} memory_settings;

typedef struct {
    wire first, second;              /* codes, out of the memories */
    wire line, centre, above, below; /* LSB; `centre` is the line again, or its chroma input */
} memory_lines;

/* `slot` is how late the line came, in 0.2 H. */
static inline memory_settings memory_settings_for(const int *fields, int slot)
{
    /* The skew delay is short by what the video takes longer than hdpvout, so that HD falls on the video's sync. */
    const int line = LINE_SAMPLES - 1, recursion = line - REDUCER_AGE;
    const int skewed = line - (LATENCY_CLOCKS - SYNC_DELAY_CLOCKS + 1) / 2 - slot * SKEW_SAMPLES;
    const bool nr = fields[FUNCTION], skew = fields[SKEW], ycomb = fields[YNR_MODE] & YNR_YCOMB;
    const int ynr_distance = ycomb ? line : recursion;
    if (nr) return (memory_settings){nr, skew, ycomb, skew ? skewed : ynr_distance, skew ? skewed : recursion};
    return (memory_settings){nr, skew, ycomb, skew ? skewed : line, line};
}

/* A switch between a converter and a memory. */
static inline wire switched(pipeline *p, bool remembered, wire converter, wire memory)
{
    return remembered ? shifted_down(p, memory, 2) : shifted_down(p, converter, 0);
}

static inline memory_lines memories_read(pipeline *p, const line_memory *memories, const memory_settings *set,
                                         wire luma, wire chroma)
{
    memory_lines lines;
    lines.first = line_memory_read(p, &memories[0], set->first_distance);
    lines.second = line_memory_read(p, &memories[1], set->second_distance);
    lines.line = switched(p, !set->nr || set->skew, luma, lines.first);
    lines.centre = switched(p, !set->nr || set->skew, chroma, set->nr ? lines.second : lines.first);
    lines.above = shifted_down(p, lines.second, 2);
    lines.below = switched(p, set->skew, luma, lines.second);
    return lines;
}

typedef struct {
    wire luma, chroma;                    /* LSB, from the converters */
    wire first, ynr_in, ynr_out, cnr_out; /* codes */
} memory_sources;

static inline void memories_write(const pipeline *p, line_memory *memories, const memory_settings *set,
                                  const memory_sources *from)
{
    if (set->nr && !set->skew) {
        line_memory_write(p, &memories[0], set->ycomb ? from->ynr_in : from->ynr_out, 1);
        line_memory_write(p, &memories[1], from->cnr_out, 1);
    } else {
        line_memory_write(p, &memories[0], from->luma, CODES_PER_LSB);
        line_memory_write(p, &memories[1], set->nr ? from->chroma : from->first, set->nr ? CODES_PER_LSB : 1);
    }
}

#endif

/* The two line memories, and the switches that lend them to the comb, the noise reducers or the skew corrector.
 *
 *             first memory           second memory
 *   YCS       one line               one more line
 *   YCS skew  0.2 to 1 line          one more line, for the vertical enhancer
 *   NR        YNR's line             CNR's line
 *   NR skew   0.2 to 1 line of luma  the same of chroma */
#ifndef TVSIM_TC90A80_MEMORIES_H
#define TVSIM_TC90A80_MEMORIES_H

#include "model/tc90a80/tc90a80_line_memory.h"

/* Samples that the video takes longer than hdpvout. The skew delay is short by as much, so HD falls on its sync. */
enum { VIDEO_LAG = (LATENCY_CLOCKS - SYNC_DELAY_CLOCKS + 1) / 2 };

typedef struct {
    bool nr, skew, ycomb;
    bool reducing; /* the noise reducers have the memories */
    int first_distance, second_distance;
} memory_settings;

typedef struct {
    tv_wire luma_in, chroma_in;         /* LSB, from the converters */
    tv_wire first, second;              /* out of the memories */
    tv_wire line, centre, above, below; /* LSB. `line` is to be shown; `centre` is the same, or its chroma input */
} memory_lines;

/* `slot` is how late the line came, in 0.2 H. A recursive loop is one line long with its reducer. */
static inline memory_settings memory_settings_for(const int *fields, int slot)
{
    const bool nr = fields[FUNCTION], skew = fields[SKEW], ycomb = fields[YNR_MODE] & YNR_YCOMB;
    const int line = LINE_SAMPLES - MEMORY_READ_DELAY, recursion = line - REDUCER_DELAY;
    const int skewed = line - VIDEO_LAG - slot * SKEW_SAMPLES;
    const int first = skew ? skewed : nr && !ycomb ? recursion : line, second = !nr ? line : skew ? skewed : recursion;
    return (memory_settings){nr, skew, ycomb, nr && !skew, first, second};
}

TV_STAGE in_lsb(tv_pipeline *p, tv_wire codes)
{
    TV_REGISTER(p, codes[i] >> LSB_SHIFT);
}

static inline memory_lines memories_read(tv_pipeline *p, const tv_tc90a80 *chip, int position, memory_settings set,
                                         tv_wire luma_in, tv_wire chroma_in)
{
    memory_lines m = {.luma_in = luma_in, .chroma_in = chroma_in};
    m.first = TV_FASTEST(tv_tc90a80_line_memory_read)(p, chip->first_memory, position, set.first_distance);
    m.second = TV_FASTEST(tv_tc90a80_line_memory_read)(p, chip->second_memory, position, set.second_distance);
    m.line = set.reducing ? tv_registered(p, luma_in) : in_lsb(p, m.first);
    m.centre = set.reducing ? tv_registered(p, chroma_in) : in_lsb(p, set.nr ? m.second : m.first);
    m.above = in_lsb(p, m.second);
    m.below = set.skew ? in_lsb(p, m.second) : tv_registered(p, luma_in);
    return m;
}

/* YCOMB remembers the luma reducer's input, and YNR its output. */
static inline void memories_write(const tv_pipeline *p, tv_tc90a80 *chip, int position, memory_settings set,
                                  const memory_lines *m, tv_wire ynr_in, tv_wire ynr_out, tv_wire cnr_out)
{
    if (set.reducing) {
        line_memory_write(p, chip->first_memory, position, set.ycomb ? ynr_in : ynr_out, 1);
        line_memory_write(p, chip->second_memory, position, cnr_out, 1);
    } else {
        line_memory_write(p, chip->first_memory, position, m->luma_in, CODES_PER_LSB);
        line_memory_write(p, chip->second_memory, position, set.nr ? m->chroma_in : m->first,
                          set.nr ? CODES_PER_LSB : 1);
    }
}

#endif

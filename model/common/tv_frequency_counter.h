/* Measures the field between the first two V syncs after a rearm: its length in time units, and the H pulses in a gate
 * of some units. The units start at V sync and the gate at an H pulse, so both counts are steady and round up; they
 * stop at their top. A result stands until the next one, or turns to zero when V sync stays away for more than twice
 * the field that it shows. */
#ifndef TVSIM_MODEL_FREQUENCY_COUNTER_H
#define TVSIM_MODEL_FREQUENCY_COUNTER_H

#include "model/common/block.h"
#include "tvsim/detail/sync_state.h"

enum { TV_COUNTER_DEAF_UNITS = 2 }; /* a separator may give an edge for each broad pulse, as in 1080p24 */

typedef struct {
    int v_bits, h_bits;
    int32_t gate_start; /* the unit in which the gate opens, past the equalizing and copy-guard pulses */
    int32_t gate_units;
    int32_t unit_cycles; /* of the time base */
} tv_counter_sizes;

/* Cycles by which jitter may pass a whole count without adding one: 0.4 % of a unit. */
static inline int32_t tv_counter_slack(tv_counter_sizes sizes)
{
    return sizes.unit_cycles / 256;
}

/* `units` has one bit more than the result, so that it can reach twice the longest field. */
static inline void tv_frequency_counter_unit_begins(tv_frequency_counter *counter, tv_counter_sizes sizes)
{
    if (counter->units >= 2 * counter->v_count) counter->v_count = counter->h_count = 0;
    counter->units = tv_min(counter->units + 1, (2 << sizes.v_bits) - 1);
    counter->unit_left += sizes.unit_cycles;
}

static inline void tv_frequency_counter_field_ends(tv_frequency_counter *counter, tv_counter_sizes sizes)
{
    if (counter->state == TV_COUNTER_COUNTING) {
        counter->v_count = tv_min(counter->units, (1 << sizes.v_bits) - 1);
        counter->h_count = counter->pulses;
    }
    counter->state = counter->state == TV_COUNTER_ARMED ? TV_COUNTER_COUNTING : TV_COUNTER_DONE;
    counter->units = counter->pulses = counter->gate_left = 0;
    counter->unit_left = tv_counter_slack(sizes);
}

static inline void tv_frequency_counter_line_starts(tv_frequency_counter *counter, tv_counter_sizes sizes)
{
    /* The gate opens no later than this, or the next V sync would count as a line. */
    const int32_t too_late = sizes.gate_start + sizes.gate_units;
    if (counter->pulses == 0 && counter->units >= sizes.gate_start && counter->units < too_late)
        counter->gate_left = sizes.gate_units * sizes.unit_cycles - tv_counter_slack(sizes);
    if (counter->gate_left) counter->pulses = tv_min(counter->pulses + 1, (1 << sizes.h_bits) - 1);
}

/* `cycle` is a strobe, once in each cycle of the time base. */
static inline void tv_frequency_counter_tick(tv_frequency_counter *counter, tv_counter_sizes sizes, bool cycle,
                                             bool hsync, bool vsync)
{
    if (vsync && !counter->vsync && counter->units > TV_COUNTER_DEAF_UNITS)
        tv_frequency_counter_field_ends(counter, sizes);
    else if (hsync && !counter->hsync)
        tv_frequency_counter_line_starts(counter, sizes);
    if (cycle && counter->gate_left) counter->gate_left--;
    if (cycle && --counter->unit_left < 0) tv_frequency_counter_unit_begins(counter, sizes);
    counter->hsync = hsync;
    counter->vsync = vsync;
}

/* Call after the tick, if any, of the same clock. */
static inline void tv_frequency_counter_rearm(tv_frequency_counter *counter)
{
    counter->state = TV_COUNTER_ARMED;
}

#endif

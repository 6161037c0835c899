/* Measures the field between the first two V syncs after a rearm: its length in time units, and the H pulses in a gate
 * that opens some units in, past the equalizing and copy-guard pulses. Both counts stop at their top. A result stands
 * until the next one, or turns to zero when the V sync that it waits for does not come. */
#ifndef TVSIM_MODEL_FREQUENCY_COUNTER_H
#define TVSIM_MODEL_FREQUENCY_COUNTER_H

#include "model/common/block.h"
#include "tvsim/detail/sync_state.h"

typedef struct {
    int v_bits, h_bits;
    int32_t gate_start, gate_units;
} tv_counter_sizes;

static inline int32_t tv_frequency_counter_quiet(const tv_frequency_counter *counter, bool hsync, bool vsync)
{
    return hsync == counter->hsync && vsync == counter->vsync ? TV_FOREVER : 0;
}

static inline void tv_frequency_counter_field_ends(tv_frequency_counter *counter)
{
    if (counter->state == TV_COUNTER_COUNTING) {
        counter->v_count = counter->units;
        counter->h_count = counter->pulses;
    }
    counter->state = counter->state == TV_COUNTER_ARMED ? TV_COUNTER_COUNTING : TV_COUNTER_DONE;
    counter->units = counter->pulses = 0;
}

static inline void tv_frequency_counter_tick(tv_frequency_counter *counter, tv_counter_sizes sizes, bool unit,
                                             bool hsync, bool vsync)
{
    const int32_t v_top = (1 << sizes.v_bits) - 1, h_top = (1 << sizes.h_bits) - 1;
    const bool overdue = counter->state == TV_COUNTER_ARMED
                             ? counter->units > v_top / 2
                             : counter->state == TV_COUNTER_COUNTING && counter->units == v_top;
    if (unit && overdue) counter->v_count = counter->h_count = 0;

    const int32_t into_gate = counter->units - sizes.gate_start;
    if (vsync && !counter->vsync)
        tv_frequency_counter_field_ends(counter);
    else if (hsync && !counter->hsync && into_gate >= 0 && into_gate < sizes.gate_units)
        counter->pulses = tv_min(counter->pulses + 1, h_top);
    counter->units = tv_min(counter->units + unit, v_top);
    counter->hsync = hsync;
    counter->vsync = vsync;
}

/* Call after the tick, if any, of the same clock. */
static inline void tv_frequency_counter_rearm(tv_frequency_counter *counter)
{
    counter->state = TV_COUNTER_ARMED;
}

#endif

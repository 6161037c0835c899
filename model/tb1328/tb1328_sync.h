/* Clocks the format detector together with the HD and VD outputs, which follow it in automatic mode. */
#ifndef TVSIM_TB1328_SYNC_H
#define TVSIM_TB1328_SYNC_H

#include "model/tb1328/tb1328_sync_output.h"

static inline void sync_reset(tv_tb1328 *chip)
{
    chip->detector = (detector){.meter.period = PERIOD_625I,
                                .separator.since_line = LONGEST_LINE,
                                .h.band = UNKNOWN,
                                .v = {.units = FULL_COUNT, .count = FULL_COUNT, .band = UNKNOWN}};
    chip->sync_output = (sync_output){.separator.since_line = LONGEST_LINE};
}

static inline const tv_lane *detected_sync(const span *s, const sync_wires *wires)
{
    return s->fields[A_SYNC] ? &wires->sync2 : &wires->sync1;
}

static inline sync_levels levels_at(const tv_lane *csync, const sync_wires *wires, int at)
{
    return (sync_levels){csync->at[at], wires->hd.at[at], wires->vd.at[at]};
}

/* The clock on which the V counter's present unit ends. */
static inline int unit_end(const span *s)
{
    return s->from + UNIT_CLOCKS - 1 - s->time;
}

/* Returns the clock of a V sync on sync2_in, or the span's end. */
static inline int tv_tb1328_sync_run(detector *found, sync_output *output, const span *s, const sync_wires *wires)
{
    const detector_settings settings = detector_settings_for(s->fields);
    int v_sync_at = s->to;
    for (int at = s->from; at < s->to; at++) {
        const output_mode mode = output_mode_for(output, s->fields, found);
        if (separator_field(&output->separator)) v_sync_at = at;
        sync_output_tick(output, &mode, levels_at(&wires->sync2, wires, at));
        detector_tick(found, &settings, levels_at(detected_sync(s, wires), wires, at), at == unit_end(s));
        tv_lane_put(&s->outputs[TV_TB1328_HD_OUT], at, output->hd.level);
        tv_lane_put(&s->outputs[TV_TB1328_VD_OUT], at, output->vd.level);
    }
    return v_sync_at;
}
TV_HAS_KERNEL(tv_tb1328_sync_run);

#endif

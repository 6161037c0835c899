/* The TA1318's sync circuits. The AFC loop's oscillator times the other two, and V sync holds the loop.
 *
 *   loop_sync ------+--[horizontal]-- hd, cp_out, afc_filter
 *                   |   ^ hold  | half lines, phase
 *                   '--[vertical]---- vd_n
 *   vsync3 ---------+---'       |
 *   counted_sync ---'--[counters]---- the bus */
#ifndef TVSIM_TA1318_SYNC_H
#define TVSIM_TA1318_SYNC_H

#include "model/ta1318/ta1318_counters.h"
#include "model/ta1318/ta1318_horizontal.h"
#include "model/ta1318/ta1318_vertical.h"

typedef struct tv_ta1318_sync sync_circuits;

typedef struct {
    const tv_lane *loop_sync, *counted_sync; /* H or composite sync, as INPUT_SW and FREQ_DET_SW choose it */
    const tv_lane *vsync3;                   /* vd3_in, as a high pulse */
    const tv_lane *forced, *force;           /* a supply on the AFC filter pin */
    tv_lane *hd, *vd_n;
    tv_lane *counted_h, *counted_v;             /* the counters' inputs; written in TEST only */
    tv_lane *cp_out, *afc_filter, *afc_current; /* pins */
} sync_wires;

typedef struct {
    horizontal_settings horizontal;
    vertical_settings vertical;
    counter_settings counters;
} sync_settings;

static inline sync_settings sync_settings_for(const int *fields)
{
    return (sync_settings){horizontal_settings_for(fields), vertical_settings_for(fields),
                           counter_settings_for(fields)};
}

static inline horizontal_inputs loop_inputs(const sync_circuits *self, const sync_wires *w, int at)
{
    return (horizontal_inputs){.sync = self->loop_sync,
                               .hold = self->vertical.separator.tripped,
                               .forced = w->forced->at[at],
                               .force = w->force->at[at]};
}

static inline void sync_tick(sync_circuits *self, const sync_settings *settings, const sync_wires *w, int at)
{
    const bool half_line = tv_line_oscillator_half_line(&self->horizontal.oscillator);
    const uint32_t line_phase = self->horizontal.oscillator.phase;

    horizontal_tick(&self->horizontal, &settings->horizontal, loop_inputs(self, w, at));
    vertical_tick(&self->vertical, &settings->vertical, self->loop_sync, self->vsync3, half_line);
    counters_tick(&self->counters, &settings->counters, self->counted_sync, self->vsync3, line_phase);
    self->loop_sync = w->loop_sync->at[at];
    self->counted_sync = w->counted_sync->at[at];
    self->vsync3 = w->vsync3->at[at];
}

void tv_ta1318_sync_run(sync_circuits *self, const int *fields, const sync_wires *w, int from, int to);
TV_HAS_KERNEL(tv_ta1318_sync_run);

#endif

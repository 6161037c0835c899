/* The output registers of the TA1383's sync processor, but for HD. */
#ifndef TVSIM_TA1383_SYNC_OUTPUTS_H
#define TVSIM_TA1383_SYNC_OUTPUTS_H

#include "model/ta1383/ta1383_sync_remade.h"
#include "model/ta1383/ta1383_sync_separator.h"
#include "model/ta1383/ta1383_sync_skew.h"

typedef struct tv_ta1383_sync_outputs ta1383_sync_outputs;

enum { SHOW_HIGH, SHOW_LOW, SHOW_FIELD, SHOW_NOISE, SHOW_V_SYNC, SHOW_SKEW, SHOW_CLAMP, SHOW_PIN_6 }; /* MONITOR */
enum { MONITOR_LOW = 1, MONITOR_HIGH = 50 };                                                          /* 0.1 V */

/* What the blocks give one another between two ticks. */
typedef struct {
    separator_wires syncs;
    line_wires line;
    field_wires field;
    skew_wires skew;
    remade_wires remade;
    bool noisy, vd;
} block_wires;

/* What they take on a tick. The clamp pulse rests around V sync, unless it is a copy of hd_in. */
static inline ta1383_sync_outputs outputs_for(const sync_mode *mode, const block_wires *w)
{
    const bool remade_clamp = mode->rgb ? w->remade.rgb_pulse : w->remade.d5_clamp;
    const bool pulse = mode->direct && w->line.h_present ? remade_clamp : w->line.clamp;
    const bool clamp = pulse && (!w->field.interval || (mode->rgb && mode->separate));
    const bool shown[] = {[SHOW_HIGH] = true,
                          [SHOW_FIELD] = w->field.even,
                          [SHOW_NOISE] = w->noisy,
                          [SHOW_V_SYNC] = w->syncs.vsync && mode->ntsc,
                          [SHOW_SKEW] = w->skew.skew,
                          [SHOW_CLAMP] = clamp,
                          [SHOW_PIN_6] = w->syncs.pins[PIN_6]};
    return (ta1383_sync_outputs){.vd = w->vd != mode->fields[VD_POL],
                                 .sync_n = !w->syncs.sliced,
                                 .monitor = shown[mode->fields[MONITOR]] ? MONITOR_HIGH : MONITOR_LOW,
                                 .clamp_gate = clamp,
                                 .burst_gate = w->line.burst && !w->field.hold};
}

#endif

/* The format detector: both counters on composite sync or on HD and VD, and the format that they add up to. */
#ifndef TVSIM_TB1328_DETECTOR_H
#define TVSIM_TB1328_DETECTOR_H

#include "model/tb1328/tb1328_h_counter.h"
#include "model/tb1328/tb1328_period_meter.h"
#include "model/tb1328/tb1328_v_counter.h"

typedef struct tv_tb1328_detector detector;

typedef struct {
    bool csync, hd, vd;
} sync_levels;

typedef struct {
    bool separate; /* look at HD and VD, not at composite sync */
    v_settings v;
} detector_settings;

static inline detector_settings detector_settings_for(const int *fields)
{
    const bool separate = fields[fields[A_SYNC] ? HV_OUT : HV_DET];
    return (detector_settings){separate, {fields[V_DET], separate ? WIDE_VD_CLOCKS : WIDE_SYNC_CLOCKS}};
}

/* The formats are codes of HV_OUT_FORMAT. 1250i differs from 576p only in its narrow V sync. */
static inline void detector_name_format(detector *self)
{
    static const struct {
        uint8_t h, v, format;
    } formats[] = {{H_15K, V_50, 0},  {H_15K, V_60, 1},  {H_31K, V_50, 2},  {H_31K, V_60, 3},  {H_28K, V_50, 4},
                   {H_33K, V_60, 5},  {H_37K, V_50, 6},  {H_45K, V_60, 7},  {H_37K, V_60, 9},  {H_64K, V_60, 10},
                   {H_75K, V_60, 11}, {H_56K, V_50, 12}, {H_15K, V_30, 16}, {H_28K, V_24, 17}, {H_28K, V_25, 18},
                   {H_33K, V_30, 19}, {H_28K, V_48, 20}};
    self->named = false;
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (formats[i].h != self->h.format || formats[i].v != self->v.format) continue;
        self->format = formats[i].format;
        self->named = true;
    }
    if (self->h.format == H_31K && self->v.format == V_50 && self->v.narrow) self->format = FORMAT_1250I;
}

/* Two known rates that make no format, or have not yet named one, leave the field rate unknown. */
static inline bool detector_knows_field_rate(const detector *self)
{
    return self->v.known && (self->named || !self->h.known);
}

static inline void detector_tick(detector *self, const detector_settings *settings, sync_levels in, bool unit)
{
    if (!self->h.known)
        self->named = false;
    else if (self->v.renewed)
        detector_name_format(self);
    if (settings->separate) {
        h_counter_tick(&self->h, in.hd && !self->hd, false);
        v_counter_tick(&self->v, settings->v, unit, in.vd && !self->vd, in.vd);
    } else {
        const bool broad = self->separator.broad.tripped;
        h_counter_tick(&self->h, separator_line(&self->separator, true, self->csync), broad);
        v_counter_tick(&self->v, settings->v, unit, separator_field(&self->separator), broad);
    }
    separator_tick(&self->separator, self->meter.period, true, self->csync);
    period_meter_tick(&self->meter, self->csync);
    self->csync = in.csync;
    self->hd = in.hd;
    self->vd = in.vd;
}

#endif

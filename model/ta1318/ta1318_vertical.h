/* The TA1318's V separator, countdown and VD. */
#ifndef TVSIM_TA1318_VERTICAL_H
#define TVSIM_TA1318_VERTICAL_H

#include "model/common/tv_integrator.h"
#include "model/common/tv_v_countdown.h"
#include "model/ta1318/ta1318_fields.h"

typedef struct tv_ta1318_vertical vertical;

typedef struct {
    bool separate;      /* V comes from vd3_in, not out of composite sync */
    int32_t trip_ticks; /* sets the delay from V sync to VD */
    tv_v_window window;
    int32_t vd_half_lines;
} vertical_settings;

static inline vertical_settings vertical_settings_for(const int *fields)
{
    enum { FREE_RUN = 2, STOP = 7, PATH_TICKS = 9 /* pin to pin, around the separator */ };
    /* The first is above the typical 11.8 us, so that a line sync of 12 us, or one with a dropout, is no V sync. */
    static const int32_t vd_delay_ns[] = {13100, 6800, 6400, 5200}, free_run_lines[] = {262, 525, 562, 750};
    static const int32_t longest_lines[] = {1281, 849, 0, 637, 613, 363, 307, 1281};
    const int mode = fields[H_FREQUENCY], range = fields[V_FREQUENCY];
    return (vertical_settings){
        .separate = fields[INPUT_SW] >= 2,
        .trip_ticks = TV_TICKS_IN_NS(vd_delay_ns[mode]) - PATH_TICKS,
        .window = {range != FREE_RUN, 2 * 48, 2 * (range == FREE_RUN ? free_run_lines[mode] : longest_lines[range])},
        .vd_half_lines = range == STOP ? 0 : 9, /* VPW */
    };
}

static inline bool vertical_vd(const vertical *self, const vertical_settings *settings)
{
    return self->countdown.count < settings->vd_half_lines;
}

static inline bool vertical_sync(const vertical *self, const vertical_settings *settings, bool vsync3)
{
    return settings->separate ? vsync3 : self->separator.tripped;
}

static inline int32_t vertical_quiet(const vertical *self, const vertical_settings *settings, bool csync, bool vsync3)
{
    return tv_min(
        tv_integrator_quiet(&self->separator, tv_even_rates(settings->trip_ticks), csync && !settings->separate),
        tv_v_countdown_quiet(&self->countdown, vertical_sync(self, settings, vsync3)));
}

static inline void vertical_skip(vertical *self, const vertical_settings *settings, bool csync, int32_t ticks)
{
    tv_integrator_skip(&self->separator, tv_even_rates(settings->trip_ticks), csync && !settings->separate, ticks);
}

static inline void vertical_tick(vertical *self, const vertical_settings *settings, bool csync, bool vsync3,
                                 bool half_line)
{
    tv_v_countdown_tick(&self->countdown, settings->window, half_line, vertical_sync(self, settings, vsync3));
    vertical_skip(self, settings, csync, 1);
}

#endif

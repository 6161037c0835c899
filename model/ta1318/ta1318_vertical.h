/* The TA1318's V separator, countdown and VD. VD is the first half lines of each count. */
#ifndef TVSIM_TA1318_VERTICAL_H
#define TVSIM_TA1318_VERTICAL_H

#include "model/common/tv_integrator.h"
#include "model/common/tv_v_countdown.h"
#include "model/ta1318/ta1318_fields.h"

typedef struct tv_ta1318_vertical vertical;

enum {
    PATH_TICKS = 9,      /* pin to pin, around the separator */
    SHORTEST_LINES = 48, /* of a field, in every range of V_FREQUENCY */
    VD_HALF_LINES = 9,   /* VD's width: VPW in the datasheet */
};

typedef struct {
    bool separate;      /* V comes from vd3_in, not out of composite sync */
    int32_t trip_ticks; /* sets the delay from V sync to VD */
    tv_v_window window;
    int32_t vd_half_lines;
} vertical_settings;

static inline vertical_settings vertical_settings_for(const int *fields)
{
    /* The first delay is above the typical 11.8 us, so that a line sync of 12 us, or one with a dropout, is no V sync.
     */
    static const int32_t vd_delay_ns[] = {13100, 6800, 6400, 5200}, free_run_lines[] = {262, 525, 562, 750};
    static const int32_t longest_lines[] = {1281, 849, 0, 637, 613, 363, 307, 1281};
    const int mode = fields[H_FREQUENCY], range = fields[V_FREQUENCY];
    const int32_t longest = range == FREE_RUN ? free_run_lines[mode] : longest_lines[range];
    return (vertical_settings){
        .separate = fields[INPUT_SW] >= PAIR_3,
        .trip_ticks = TV_TICKS_IN_NS(vd_delay_ns[mode]) - PATH_TICKS,
        .window = {.follow = range != FREE_RUN, .earliest = 2 * SHORTEST_LINES, .longest = 2 * longest},
        .vd_half_lines = range == STOP ? 0 : VD_HALF_LINES,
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

static inline void vertical_tick(vertical *self, const vertical_settings *settings, bool csync, bool vsync3,
                                 bool half_line)
{
    tv_v_countdown_tick(&self->countdown, settings->window, half_line, vertical_sync(self, settings, vsync3));
    tv_integrator_tick(&self->separator, tv_even_rates(settings->trip_ticks), csync && !settings->separate);
}

#endif

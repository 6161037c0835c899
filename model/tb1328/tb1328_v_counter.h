/* Times every field in units of 286 us, judges the width of its V sync, and names the field rate once two fields agree.
 */
#ifndef TVSIM_TB1328_V_COUNTER_H
#define TVSIM_TB1328_V_COUNTER_H

#include "model/tb1328/tb1328_pkg.h"

typedef struct tv_tb1328_v_counter v_counter;

enum { WIDE_SYNC_CLOCKS = CLOCKS_IN_NS(54000), WIDE_VD_CLOCKS = CLOCKS_IN_NS(69000) };
enum { V_50, V_60, V_48, V_30, V_25, V_24, V_FORMATS }; /* as V_FORMAT, in Hz */
enum { LONGEST_FIELD = 79, LONGEST_SLOW_FIELD = 153 };  /* units; a longer one is no input */

typedef struct {
    bool slow_rates; /* V_DET */
    int32_t wide_clocks;
} v_settings;

static inline bool v_counter_present(const v_counter *self)
{
    return self->count != FULL_COUNT;
}

static inline bool v_counter_overdue(const v_counter *self, v_settings settings)
{
    return self->units > (settings.slow_rates ? LONGEST_SLOW_FIELD : LONGEST_FIELD);
}

/* `unit` and `field` are strobes, and `vsync` is high in a pulse of V sync. */
static inline void v_counter_tick(v_counter *self, v_settings settings, bool unit, bool field, bool vsync)
{
    static const band bands[V_FORMATS] = {{68, 71}, {56, 61}, {72, 75}, {113, 120}, {136, 142}, {143, 149}};
    self->renewed = false;
    if (v_counter_overdue(self, settings)) {
        self->count = FULL_COUNT;
        self->band = UNKNOWN;
        self->known = false;
    } else if (field) {
        const int32_t found = band_of(bands, settings.slow_rates ? V_FORMATS : V_48, self->units);
        self->renewed = self->known = found == self->band && found != UNKNOWN;
        if (self->known) self->format = found;
        self->band = found;
        self->count = self->units;
        self->narrow = !self->wide;
    }
    if (field) {
        self->units = self->width = 0;
        self->wide = false;
    } else {
        if (vsync && self->width >= settings.wide_clocks) self->wide = true;
        self->width = tv_min(self->width + 1, WIDE_VD_CLOCKS);
    }
    self->units = tv_min(self->units + unit, FULL_COUNT);
}

#endif

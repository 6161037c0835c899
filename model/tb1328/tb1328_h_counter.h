/* Counts lines in gates of 3 ms, one after the other, and names the line rate once two gates agree on it. A gate with V
 * sync in it may have lost pulses and is passed over, but never more than two in a row. */
#ifndef TVSIM_TB1328_H_COUNTER_H
#define TVSIM_TB1328_H_COUNTER_H

#include "model/tb1328/tb1328_pkg.h"

typedef struct tv_tb1328_h_counter h_counter;

enum { GATE_CLOCKS = CLOCKS_IN_NS(3000000), MOST_PASSED_OVER = 2 };
enum { H_15K, H_28K, H_31K, H_33K, H_37K, H_45K, H_56K, H_64K, H_75K, H_FORMATS }; /* as H_FORMAT, in Hz */

static inline bool h_counter_present(const h_counter *self)
{
    return self->count > 1;
}

static inline void h_counter_close_gate(h_counter *self)
{
    static const band bands[H_FORMATS] = {{45, 49},   {79, 86},   {92, 97},   {99, 104}, {110, 116},
                                          {132, 148}, {165, 172}, {188, 206}, {221, 229}};
    if (self->spoiled && self->passed_over < MOST_PASSED_OVER) {
        self->passed_over++;
        return;
    }
    const int32_t found = band_of(bands, H_FORMATS, self->lines);
    self->known = found == self->band && found != UNKNOWN;
    if (self->known) self->format = found;
    self->band = found;
    self->count = self->lines;
    self->passed_over = 0;
}

/* `line` is a strobe at each H sync, and `broad` is high in a pulse of V sync. */
static inline void h_counter_tick(h_counter *self, bool line, bool broad)
{
    if (++self->elapsed == GATE_CLOCKS) {
        h_counter_close_gate(self);
        self->elapsed = self->lines = 0;
        self->spoiled = false;
    }
    self->lines = tv_min(self->lines + line, FULL_COUNT);
    if (broad) self->spoiled = true;
}

#endif

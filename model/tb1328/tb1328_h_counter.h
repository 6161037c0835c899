/* Counts lines in gates of 3 ms, one after the other, and names the line rate once two gates agree on it. A gate with V
 * sync in it may have lost pulses and is passed over, but never more than two in a row. */
#ifndef TVSIM_TB1328_H_COUNTER_H
#define TVSIM_TB1328_H_COUNTER_H

#include "model/tb1328/tb1328_bands.h"
#include "model/tb1328/tb1328_blocks.h"

typedef struct tv_tb1328_h_counter h_counter;

enum { GATE_CLOCKS = CLOCKS_IN_NS(3000000) };
enum { H_15K, H_28K, H_31K, H_33K, H_37K, H_45K, H_56K, H_64K, H_75K, H_FORMATS };

static inline bool h_counter_present(const h_counter *self)
{
    return self->count > 1;
}

static inline int32_t h_counter_quiet(const h_counter *self)
{
    return GATE_CLOCKS - 1 - self->elapsed;
}

static inline void h_counter_skip(h_counter *self, bool broad, int32_t clocks)
{
    self->elapsed += clocks;
    self->spoiled = self->spoiled || broad;
}

static inline void h_counter_close_gate(h_counter *self)
{
    static const band bands[H_FORMATS] = {{45, 49},   {79, 86},   {92, 97},   {99, 104}, {110, 116},
                                          {132, 148}, {165, 172}, {188, 206}, {221, 229}};
    if (self->spoiled && self->passed_over < 2) {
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

static inline void h_counter_tick(h_counter *self, bool line, bool broad)
{
    if (h_counter_quiet(self) > 0) {
        h_counter_skip(self, broad, 1);
        self->lines = tv_min(self->lines + line, FULL_COUNT);
        return;
    }
    h_counter_close_gate(self);
    self->elapsed = 0;
    self->lines = line;
    self->spoiled = broad;
}

#endif

/* Splits composite sync into lines and fields. The mask shuts out pulses for 7/8 of a line after each H sync, and with
 * or without it none counts for 2.2 us, so that noise cannot lengthen HD. A pulse of 0.2 line is V sync; further ones
 * within the 290 us of a VD belong to the same field. */
#ifndef TVSIM_TB1328_SEPARATOR_H
#define TVSIM_TB1328_SEPARATOR_H

#include "model/common/tv_integrator.h"
#include "model/tb1328/tb1328_pkg.h"

typedef struct tv_tb1328_separator separator;

enum { SHORTEST_LINE = 256, LONGEST_LINE = (1 << 14) - 1, VD_CLOCKS = CLOCKS_IN_NS(290000) }; /* clocks */

/* A pulse is broad after 0.195 line: a little under 0.2, for the registers behind it. */
static inline tv_integrator_rates broad_rates(const separator *self)
{
    return tv_even_rates(self->period / 8 + self->period / 16 + self->period / 128);
}

/* Whether a line begins on this clock. */
static inline bool separator_line(const separator *self, bool masked, bool csync)
{
    const int32_t mask = masked ? self->period - self->period / 8 : 0;
    return csync && !self->csync && self->since_line >= tv_max(mask, SHORTEST_LINE);
}

/* Whether a field begins on this clock. */
static inline bool separator_field(const separator *self)
{
    return self->broad.tripped && !self->was_broad && self->vd_left == 0;
}

static inline void separator_tick(separator *self, int32_t period, bool masked, bool csync)
{
    const bool line = separator_line(self, masked, csync), field = separator_field(self);
    self->was_broad = self->broad.tripped;
    tv_integrator_tick(&self->broad, broad_rates(self), csync);
    self->since_line = line ? 0 : tv_min(self->since_line + 1, LONGEST_LINE);
    self->vd_left = field ? VD_CLOCKS : tv_max(self->vd_left - 1, 0);
    self->csync = csync;
    self->period = period;
}

#endif

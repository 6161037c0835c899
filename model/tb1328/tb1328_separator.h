/* Splits composite sync into lines and fields. The mask shuts out pulses for 7/8 of a line after each H sync, and with
 * or without it none counts for 2.2 us, so that noise cannot lengthen HD. A pulse of 0.2 line is V sync; further ones
 * within the 290 us of a VD belong to the same field. */
#ifndef TVSIM_TB1328_SEPARATOR_H
#define TVSIM_TB1328_SEPARATOR_H

#include "model/common/tv_integrator.h"
#include "model/tb1328/tb1328_blocks.h"

typedef struct tv_tb1328_separator separator;

enum { SHORTEST_LINE = 256, LONGEST_LINE = (1 << 14) - 1, VD_CLOCKS = CLOCKS_IN_NS(290000) };

/* A little under 0.2 line, for the pipeline behind it. */
static inline tv_integrator_rates broad_rates(const separator *self)
{
    return tv_even_rates(self->period / 8 + self->period / 16 + self->period / 128);
}

static inline bool separator_line(const separator *self, bool masked, bool csync)
{
    const int32_t mask = masked ? self->period - self->period / 8 : 0;
    return csync && !self->csync && self->since_line >= tv_max(mask, SHORTEST_LINE);
}

static inline bool separator_field(const separator *self)
{
    return self->broad.tripped && !self->was_broad && self->vd_left == 0;
}

static inline int32_t separator_quiet(const separator *self, int32_t period, bool csync)
{
    if (csync != self->csync || self->broad.tripped != self->was_broad || period != self->period) return 0;
    return tv_min(tv_integrator_quiet(&self->broad, broad_rates(self), csync),
                  self->vd_left ? self->vd_left - 1 : TV_FOREVER);
}

static inline void separator_skip(separator *self, bool csync, int32_t clocks)
{
    tv_integrator_skip(&self->broad, broad_rates(self), csync, clocks);
    self->since_line = tv_min(self->since_line + clocks, LONGEST_LINE);
    self->vd_left = tv_max(self->vd_left - clocks, 0);
}

static inline void separator_tick(separator *self, int32_t period, bool masked, bool csync)
{
    const bool line = separator_line(self, masked, csync), field = separator_field(self);
    self->was_broad = self->broad.tripped;
    separator_skip(self, csync, 1);
    if (line) self->since_line = 0;
    if (field) self->vd_left = VD_CLOCKS;
    self->csync = csync;
    self->period = period;
}

#endif

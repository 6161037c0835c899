/* Measures the line period of composite sync. It believes an interval only after 32 that agree within 1/16, which is
 * more than any run of half-line or copy-guard pulses. */
#ifndef TVSIM_TB1328_PERIOD_METER_H
#define TVSIM_TB1328_PERIOD_METER_H

#include <stdlib.h>

#include "model/tb1328/tb1328_separator.h"

typedef struct tv_tb1328_period_meter period_meter;

enum { PERIOD_625I = CLOCKS_IN_NS(64000), AGREEING_ENOUGH = 31 };

static inline void period_meter_tick(period_meter *self, bool csync)
{
    const bool edge = csync && !self->csync;
    self->csync = csync;
    if (!edge) {
        self->since = tv_min(self->since + 1, LONGEST_LINE);
        return;
    }
    const int32_t judged = self->since - 1; /* the core compares a clock ahead */
    if (abs(judged - self->last) > self->last / 16 || self->since == LONGEST_LINE)
        self->agreeing = 0;
    else if (self->agreeing == AGREEING_ENOUGH)
        self->period = self->since;
    else
        self->agreeing++;
    self->last = self->since;
    self->since = 0;
}

#endif

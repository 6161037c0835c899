/* The TA1383's self-diagnosis: which video pins carry line sync, and whether HD pulses.
 *
 * Line sync is regular, which noise is not. A signal too small to slice may give regular pulses too, as its picture
 * crosses the slice level, but they stop in every V blanking; so a gap in them is held against the pin for a field. */
#ifndef TVSIM_TA1383_SYNC_PRESENCE_H
#define TVSIM_TA1383_SYNC_PRESENCE_H

#include <stdlib.h>

#include "model/common/tv_activity_detector.h"
#include "model/common/tv_integrator.h"
#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_presence ta1383_presence;
typedef struct tv_ta1383_line_sync ta1383_line_sync;

enum {
    STEP_TICKS = 16,   /* 0.56 us */
    UNIT_TICKS = 1024, /* 36 us */
    REST_STEPS = 12,   /* 6.7 us out of sync before a pulse counts: under any line, and over the gaps in noise */
    GAP_STEPS = 1023,  /* 572 us: over any V sync, and under any V blanking */
    DOUBT_UNITS = 620, /* 22 ms: over a field */
};

/* In after 63 regular pulses. One regular pulse in five holds it, which noise does not reach. */
static const tv_integrator_rates REGULAR_VOTES = {.full = 251, .up = 4, .up_when_tripped = 4, .down = 1};

static inline bool pin_has_sync(const ta1383_presence *self, int pin)
{
    return self->pins[pin].votes.tripped && !self->pins[pin].doubt;
}

/* Judges whether the pin was in sync at any time since the step before. */
static inline void line_sync_step(ta1383_line_sync *self, bool unit_ends)
{
    const bool pulse = self->seen && self->rested == REST_STEPS, gap = self->age == GAP_STEPS;
    self->doubt = gap && self->votes.tripped ? DOUBT_UNITS : tv_max(self->doubt - unit_ends, 0);
    if (pulse) tv_integrator_tick(&self->votes, REGULAR_VOTES, abs(self->age - self->period) <= 1);
    if (gap) self->votes = (tv_integrator){0};
    if (pulse) self->period = self->age;
    self->age = pulse ? 0 : self->age + !gap;
    self->rested = self->seen ? 0 : tv_min(self->rested + 1, REST_STEPS);
    self->seen = false;
}

static inline void presence_tick(ta1383_presence *self, const bool *syncs, bool hd)
{
    const bool step_ends = self->ticks % STEP_TICKS == 0, unit_ends = self->ticks == 0;
    for (int pin = 0; pin < SYNC_PINS; pin++) {
        if (step_ends) line_sync_step(&self->pins[pin], unit_ends);
        if (syncs[pin]) self->pins[pin].seen = true;
    }
    tv_activity_detector_tick(&self->hd_activity, hd && !self->hd, unit_ends);
    self->hd = hd;
    self->ticks = (self->ticks + 1) % UNIT_TICKS;
}

#endif

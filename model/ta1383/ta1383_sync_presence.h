/* The TA1383's self-diagnosis: which video pins carry line sync, and whether HD pulses. */
#ifndef TVSIM_TA1383_SYNC_PRESENCE_H
#define TVSIM_TA1383_SYNC_PRESENCE_H

#include <stdlib.h>

#include "model/common/tv_activity_detector.h"
#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_presence presence;
typedef struct tv_ta1383_line_sync_detector line_sync_detector;

enum {
    STEP_TICKS = 16,   /* 0.56 us */
    UNIT_TICKS = 1024, /* 36 us */
    REST_STEPS = 12,   /* 6.7 us out of sync before a pulse counts: under any line, and over the gaps in noise */
    GAP_STEPS = 1023,  /* 572 us: over any V sync, and under any V blanking */
    DOUBT_UNITS = 620, /* 22 ms: over a field */
};

/* In after 63 regular pulses. One regular pulse in five holds it, which noise does not reach. */
static const tv_integrator_rates REGULAR_VOTES = {251, 4, 4, 1};

static inline bool pin_has_sync(const presence *self, int pin)
{
    return self->pins[pin].votes.tripped && !self->pins[pin].doubt;
}

/* Line sync is regular, which noise is not. A signal too small to slice may give regular pulses too, as its picture
 * crosses the slice level, but they stop in every V blanking; so a gap in them is held against the pin for a field. */
static inline void line_sync_step(line_sync_detector *self, bool in_sync, bool unit_ends)
{
    const bool pulse = in_sync && self->rested == REST_STEPS, gap = self->age == GAP_STEPS;
    if (gap && self->votes.tripped)
        self->doubt = DOUBT_UNITS;
    else if (unit_ends && self->doubt)
        self->doubt--;
    if (gap)
        self->votes = (tv_integrator){0};
    else if (pulse)
        tv_integrator_tick(&self->votes, REGULAR_VOTES, abs(self->age - self->period) <= 1);
    if (pulse) self->period = self->age;
    self->age = pulse ? 0 : self->age + !gap;
    self->rested = in_sync ? 0 : tv_min(self->rested + 1, REST_STEPS);
}

/* A step judges the ticks since the step before, that one included. `phase` is the span's first tick within its unit.
 */
static inline void line_sync_run(line_sync_detector *self, const tv_lane *sync, int phase, int ticks)
{
    tv_reader reader = {sync, 0};
    for (int at = 0, end; at < ticks; at = end) {
        if ((phase + at) % STEP_TICKS == 0) {
            line_sync_step(self, self->seen, (phase + at) % UNIT_TICKS == 0);
            self->seen = false;
        }
        end = tv_min(at + STEP_TICKS - (phase + at) % STEP_TICKS, ticks);
        self->seen = self->seen || sync->at[at] || at + tv_reader_steady(&reader, at, ticks) < end;
    }
}

static inline void hd_activity_run(presence *self, const tv_lane *hd, int ticks)
{
    _Static_assert((int)UNIT_TICKS > (int)TV_BLOCK_TICKS, "a span ends at most one unit");
    const int unit_at = (UNIT_TICKS - self->ticks) % UNIT_TICKS;
    for (int at = 0, end; at < ticks; at = end) {
        end = tv_lane_run_end(hd, at, ticks);
        const bool pulse = hd->at[at] && !self->hd;
        if (pulse) tv_activity_detector_tick(&self->hd_activity, true, false);
        if (unit_at >= at + pulse && unit_at < end) tv_activity_detector_tick(&self->hd_activity, false, true);
        self->hd = hd->at[at];
    }
}

static inline void presence_run(presence *self, const sync_wire *pins, const tv_lane *hd, int ticks)
{
    for (int pin = 0; pin < SYNC_PINS; pin++)
        line_sync_run(&self->pins[pin], pins[pin].lane, self->ticks, ticks);
    hd_activity_run(self, hd, ticks);
    self->ticks = (self->ticks + ticks) % UNIT_TICKS;
}

#endif

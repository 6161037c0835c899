/* The TA1383's noise detector. It takes the swing of eight sums of eight ticks, which passes 500 kHz and has a null at
 * the subcarrier, in the 2.2 us after each sync edge, or every 71 us if there is none. 128 more loud windows than quiet
 * ones set the flag, so the equalizing and copy-guard pulses, too short for the window, are outvoted. */
#ifndef TVSIM_TA1383_SYNC_NOISE_H
#define TVSIM_TA1383_SYNC_NOISE_H

#include "model/common/tv_integrator.h"
#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_noise noise_detector;

enum { NOISE_SUM_TICKS = 8, NOISE_VERDICT = 65, NOISE_PERIOD = 2048 };

static inline void noise_take(noise_detector *self, int32_t sample)
{
    if (self->age % NOISE_SUM_TICKS == 0) {
        const bool first = self->age == NOISE_SUM_TICKS;
        self->highest = first ? self->sum : tv_max(self->highest, self->sum);
        self->lowest = first ? self->sum : tv_min(self->lowest, self->sum);
        self->sum = 0;
    }
    self->sum += sample;
}

static inline void noise_vote(noise_detector *self, int level)
{
    enum { SWING_PER_MV = 15 /* of a sine at 500 kHz */ };
    static const int32_t sets_mv[] = {50, 35, 27, 23}, clears_mv[] = {23, 18, 14, 12}; /* NHi and NLow */
    const int32_t limit = SWING_PER_MV * (self->votes.tripped ? clears_mv : sets_mv)[level];
    tv_integrator_tick(&self->votes, tv_even_rates(127), self->highest - self->lowest > limit);
}

static inline void noise_run(noise_detector *self, const ta1383_span *span, const sync_mode *mode, const tv_lane *hsync,
                             sync_wire *noisy)
{
    const int ticks = span->ticks.count;
    if (!mode->ntsc) *self = (noise_detector){0};
    const tv_sample *video = sync_pin_lane(span, mode->pin)->at;
    tv_reader reader = {hsync, 0};
    tv_pen pen = wire_pen(noisy, self->votes.tripped);
    for (int at = 0; mode->ntsc && at < ticks;) {
        if (self->age < NOISE_VERDICT) {
            for (; at < ticks && self->age < NOISE_VERDICT; at++, self->age++)
                noise_take(self, video[tv_tick_clock(span->ticks, at)]);
        } else if (self->age == NOISE_VERDICT) {
            noise_vote(self, mode->fields[NOISE_LVL]);
            self->age++;
            tv_pen_set(&pen, ++at, self->votes.tripped);
        } else if (hsync->at[at] && !self->hsync) {
            self->age = 0;
            at++;
        } else {
            const int waited = tv_min(tv_reader_steady(&reader, at, ticks), NOISE_PERIOD - self->age);
            self->age = (self->age + waited) % NOISE_PERIOD;
            at += waited;
        }
        self->hsync = hsync->at[at - 1];
    }
    wire_finish(noisy, &pen, ticks);
}

#endif

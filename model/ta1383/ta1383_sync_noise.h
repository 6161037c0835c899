/* The TA1383's noise detector. It takes the swing of eight sums of eight ticks, which passes 500 kHz and has a null at
 * the subcarrier, in the 2.2 us after each sync edge, or every 71 us if there is none. 128 more loud windows than quiet
 * ones set the flag, so the equalizing and copy-guard pulses, too short for the window, are outvoted. */
#ifndef TVSIM_TA1383_SYNC_NOISE_H
#define TVSIM_TA1383_SYNC_NOISE_H

#include "model/common/tv_integrator.h"
#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_noise ta1383_noise;

enum { NOISE_SUM_TICKS = 8, NOISE_WINDOW_TICKS = 8 * NOISE_SUM_TICKS + 1, NOISE_PERIOD_TICKS = 2048 };

static inline bool noise_detected(const ta1383_noise *self, const sync_mode *mode)
{
    return mode->ntsc && self->votes.tripped;
}

static inline void noise_measure(ta1383_noise *self, tv_sample video)
{
    if (self->age % NOISE_SUM_TICKS == 0) {
        const bool first = self->age == NOISE_SUM_TICKS;
        self->highest = first ? self->sum : tv_max(self->highest, self->sum);
        self->lowest = first ? self->sum : tv_min(self->lowest, self->sum);
        self->sum = 0;
    }
    self->sum += video;
}

static inline void noise_tick(ta1383_noise *self, const sync_mode *mode, tv_sample video, bool hsync)
{
    enum { SWING_PER_MV = 15 /* of a sine at 500 kHz */, VOTES = 127 };
    static const int32_t sets_mv[] = {50, 35, 27, 23}, clears_mv[] = {23, 18, 14, 12}; /* rows NHi and NLow */
    const int32_t limit = SWING_PER_MV * (self->votes.tripped ? clears_mv : sets_mv)[mode->fields[NOISE_LVL]];
    if (self->age < NOISE_WINDOW_TICKS) noise_measure(self, video);
    if (self->age == NOISE_WINDOW_TICKS)
        tv_integrator_tick(&self->votes, tv_even_rates(VOTES), self->highest - self->lowest > limit);
    self->age = hsync && !self->hsync && self->age > NOISE_WINDOW_TICKS ? 0 : (self->age + 1) % NOISE_PERIOD_TICKS;
    self->hsync = hsync;
    if (!mode->ntsc) *self = (ta1383_noise){0};
}

#endif

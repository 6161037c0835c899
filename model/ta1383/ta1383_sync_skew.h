/* The TA1383's skew and stability detectors, and the AFC gain that they and the noise detector choose.
 * Skew is two lines in a row whose sync comes over 1.1 us from where the oscillator expects it. */
#ifndef TVSIM_TA1383_SYNC_SKEW_H
#define TVSIM_TA1383_SYNC_SKEW_H

#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_skew skew_detector;

enum { SKEW_LINES = 32, UNSTABLE_LINES = 263, CALM_LINES = 511 };

/* `phase` is in 256ths of a line. */
static inline bool on_time(int32_t phase)
{
    return phase >= 243 && phase < 252;
}

/* 3/16 to 1/4 of a line early: the phase detector's widest window reaches the last pseudo-sync of a copy guard. */
static inline bool far_ahead(int32_t phase)
{
    return phase >= 192 && phase < 208;
}

static inline bool skewed(const skew_detector *self, const sync_mode *mode)
{
    return mode->ntsc && self->calm_lines < SKEW_LINES;
}

typedef struct {
    bool locked, noisy, skew, v_skew;
} afc_conditions;

/* In units of 80 uA. */
static inline int32_t pump_current(int afc_mode, afc_conditions is)
{
    enum { HIGH = 8, NORMAL = 4, LOW = 1 }; /* +6, 0 and -12 dB */
    if (afc_mode >= GAIN_HIGH) return afc_mode == GAIN_HIGH ? HIGH : afc_mode == GAIN_NORMAL ? NORMAL : LOW;
    if (is.noisy && is.locked && (afc_mode == AUTO2 || (afc_mode == AUTO3 && !is.v_skew))) return LOW;
    if (is.skew) return HIGH;
    return (afc_mode == AUTO1 && is.noisy) || (afc_mode == AUTO4 && !is.v_skew) ? LOW : NORMAL;
}

static inline void skew_line_ends(skew_detector *self, bool in_v_interval)
{
    const bool astray = self->any_edge && !self->timely_edge && !in_v_interval;
    self->calm_lines = astray && self->astray ? 0 : tv_min(self->calm_lines + 1, CALM_LINES);
    self->astray = astray;
    self->any_edge = self->timely_edge = false;
}

static inline void skew_sees_edge(skew_detector *self, int32_t phase)
{
    self->any_edge = true;
    self->timely_edge = self->timely_edge || on_time(phase);
}

#endif

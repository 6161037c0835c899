/* Black expansion and dynamic ABL. A peak detector sets their depth, so that the darkest level just reaches black. */
#ifndef TVSIM_TA8845_BLACK_H
#define TVSIM_TA8845_BLACK_H

#include "model/ta8845/ta8845_pkg.h"

enum {
    Y_WAITS_FOR_CHROMA = 6, /* clocks */
    Y_FLOOR = -2048,        /* the input follows from -0.5 V */
    Y_CEILING = 4200,       /* to 1.05 V (DR58) */
    BLACK_KNEE = 1240,      /* where expansion starts (VST1) */
    BLACK_KNEE_STEP = 24,   /* and what a code of pin 57 adds (VST2) */
    ABL_STEP = 25,          /* towards black for a code of pin 54, at full depth (GV54) */
    DEEPEST = 410,          /* pin 59, the depth in 1024ths (GVBE) */
    CHARGE_PER_CODE = 16,   /* of that pin */
    ATTACK = -64,           /* what a dark line adds to the charge */
    RELEASE = 1,            /* and any other line */
};

static inline void black_end_line(struct tv_ta8845_black *self, const ta8845_span *span)
{
    const int32_t point = slow_pin(span, TV_TA8845_BLACK_LEVEL_EXPANSION_POINT);
    const int32_t charge = slow_pin(span, TV_TA8845_BLACK_PEAK_DETECTION_FORCED)
                               ? CHARGE_PER_CODE * slow_pin(span, TV_TA8845_BLACK_PEAK_DETECTION_FORCE)
                               : self->charge + (self->dark ? ATTACK : RELEASE);
    self->knee = span->fields[BLACK_EXP_OFF] ? Y_FLOOR : BLACK_KNEE + BLACK_KNEE_STEP * point;
    self->abl = ABL_STEP * tv_max(slow_pin(span, TV_TA8845_DYNAMIC_ABL), 0);
    self->charge = tv_clamp(charge, 0, CHARGE_PER_CODE * DEEPEST);
    self->dark = false;
}

/* `inhibit` stops the peak detector outside the picture. */
TV_STAGE black_run(struct tv_ta8845_black *self, tv_pipeline *p, const ta8845_span *span, tv_wire y, tv_wire inhibit)
{
    const tv_sample depth = tv_gain(2 * self->charge);
    TV_WIRE(p, limited, tv_limit(y[i - Y_WAITS_FOR_CHROMA], Y_FLOOR, Y_CEILING));
    TV_WIRE(p, blackness, tv_larger(self->knee - limited[i], 0) + self->abl);
    TV_WIRE(p, expanded, limited[i - 1] - tv_scale(blackness[i], depth));

    const tv_sample dark_under = span->fields[BLACK_PULL_IN] ? -20 : 80; /* -5 or +20 mV (VBP) */
    tv_sample *current = output_pin(span, TV_TA8845_BLACK_PEAK_DETECTION_CURRENT), lowest = 0;
    for (int i = 0; i < p->count; i++) {
        current[i] = tv_pick(inhibit[i], 0, tv_pick(expanded[i] < dark_under, ATTACK, RELEASE));
        lowest = tv_smaller(lowest, current[i]);
    }
    self->dark |= lowest == ATTACK;

    const int32_t before = self->charge;
    if (span->line_ends) black_end_line(self, span);
    drive_slow_pin(span, TV_TA8845_BLACK_PEAK_DETECTION, before / CHARGE_PER_CODE, self->charge / CHARGE_PER_CODE);
    return expanded;
}

#endif

/* Colour gamma bends positive R-Y, and Y's detail joins it after the knee, in proportion to positive I. Hi-bright lifts
 * Y by a share of the largest colour difference. */
#ifndef TVSIM_TA8845_ENHANCER_H
#define TVSIM_TA8845_ENHANCER_H

#include "model/ta8845/ta8845_pkg.h"

enum {
    RED_KNEE = 1110,       /* mV (Vgamma) */
    RED_LOSS = 10813,      /* leaves a slope of 0.67 (dgamma) */
    FULLY_RED = 1800,      /* the I from which colour detail has its whole gain */
    HI_BRIGHT_STEP = 1311, /* 0.04 a code */
    I_WAITS = AT_MATRIX - AT_FLESH,
    DETAIL_WAITS = AT_ENHANCER - 1 - AT_DETAIL,
    DIFFERENCE_WAITS = AT_ENHANCER - AT_MATRIX,
};

/* Gives Y, and replaces the three colour differences. */
TV_STAGE enhancer_run(tv_pipeline *p, const int *fields, tv_wire y, tv_wire detail, tv_wire in_i, tv_wire colors[3])
{
    static const int32_t detail_gains[] = {2120, 6620, 13235, 18690}; /* 4, 14, 20 and 23 dB (GCD) */
    const tv_sample loss = tv_gain(fields[COLOR_GAMMA] * RED_LOSS), full_gain = tv_gain(detail_gains[fields[CDE]]);
    const tv_sample share = tv_gain(fields[HI_BRIGHT] * HI_BRIGHT_STEP);
    const tv_wire red = colors[RED], green = colors[GREEN], blue = colors[BLUE];
    TV_WIRE(p, excess, tv_larger(red[i] - RED_KNEE, 0));
    TV_WIRE(p, bent, red[i - 1] - tv_scale(excess[i], loss));
    TV_WIRE(p, redness, tv_limit(in_i[i - I_WAITS], 0, FULLY_RED));
    TV_WIRE(p, gain, tv_scale(16 * redness[i], full_gain));
    TV_WIRE(p, detailed, bent[i] + tv_scale(8 * detail[i - DETAIL_WAITS], gain[i]));
    colors[RED] = detailed;
    colors[GREEN] = tv_delayed(green, DIFFERENCE_WAITS);
    colors[BLUE] = tv_delayed(blue, DIFFERENCE_WAITS);

    TV_WIRE(p, largest, tv_larger(tv_larger(red[i], green[i]), blue[i]));
    TV_REGISTER(p, y[i] + tv_scale(largest[i - 1], share));
}

#endif

/* I and Q to three colour differences. An axis at p degrees with amplitude a takes 8 a cos(123 - p) of I and
 * 8 a cos(33 - p) of Q; the weights count 4096ths. */
#ifndef TVSIM_TA8845_MATRIX_H
#define TVSIM_TA8845_MATRIX_H

#include "model/ta8845/ta8845_pkg.h"

typedef struct tv_ta8845_weights weights;

/* R-Y at 99, 96, 93 and 90 degrees, G-Y at 245 and 240, and B-Y at 0. */
static const weights RED_AXES[] = {{29935, 13328}, {29197, 14876}, {28378, 16384}, {27482, 17847}};
static const weights GREEN_AXES[] = {{-17364, -27789}, {-14876, -29197}};
enum { BLUE_FROM_I = -17847, BLUE_FROM_Q = 27482 };

static inline weights with_amplitude(weights axis, int32_t amplitude)
{
    return (weights){tv_scale(axis.i, amplitude), tv_scale(axis.q, amplitude)};
}

TV_STAGE project(tv_pipeline *p, ta8845_iq in, weights axis)
{
    TV_WIRE(p, part_of_i, tv_scale(2 * in.i[i], axis.i));
    TV_REGISTER(p, part_of_i[i] + tv_scale(2 * in.q[i - 1], axis.q));
}

static inline void matrix_run(struct tv_ta8845_matrix *self, tv_pipeline *p, const ta8845_span *span, ta8845_iq in,
                              tv_wire differences[3])
{
    const int *fields = span->fields;
    differences[RED] = project(p, in, self->red);
    differences[GREEN] = project(p, in, self->green);
    differences[BLUE] = project(p, in, (weights){.i = BLUE_FROM_I, .q = BLUE_FROM_Q});
    if (!span->line_ends) return;
    self->red = with_amplitude(RED_AXES[fields[RY_PHASE]], fields[RY_AMP] ? 26214 : 24904);     /* 0.80 or 0.76 */
    self->green = with_amplitude(GREEN_AXES[fields[GY_PHASE]], fields[GY_AMP] ? 10813 : 10158); /* 0.33 or 0.31 */
}

#endif

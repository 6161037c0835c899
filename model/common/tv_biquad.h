/* One second-order low-pass section. In the core a product and a sum do not fit one clock, so the section is written in
 * a form in which no result depends on the one just before (tv_low_pass.c derives it):
 *
 *   m[n] = (x[n] + 2 x[n-1] + x[n-2]) / 4
 *   y[n] = b0 m[n] + b1 m[n-1] + b2 m[n-2] + a2 y[n-2] - a4 y[n-4]
 *
 * The fraction that y[n] drops is added to y[n+2], so a steady input comes out with no error. */
#ifndef TVSIM_MODEL_BIQUAD_H
#define TVSIM_MODEL_BIQUAD_H

#include "model/common/block.h"
#include "tvsim/detail/low_pass_state.h"

enum { TV_BIQUAD_BITS = 17, TV_BIQUAD_FRACTION_BITS = 12 }; /* of x and y; of a coefficient */
enum { TV_BIQUAD_OUTPUT_AGE = 2 }; /* clocks by which the core's registers of products and sums hold a result back */

/* One clock. Returns the output as that clock's edge sees it. */
static inline int32_t tv_biquad_tick(tv_biquad *self, const tv_biquad_tuning *t, int32_t x)
{
    const tv_biquad was = *self;
    const int32_t driven = t->b0 * was.mean[0] + t->b1 * was.mean[1] + t->b2 * was.mean[2];
    const int32_t sum = driven + t->a2 * was.y[1] - t->a4 * was.y[3] + was.dropped[1];
    const int32_t y = tv_saturate(sum >> TV_BIQUAD_FRACTION_BITS, TV_BIQUAD_BITS);
    *self = (tv_biquad){.x = {x, was.x[0]},
                        .mean = {(x + 2 * was.x[0] + was.x[1]) >> 2, was.mean[0], was.mean[1]},
                        .y = {y, was.y[0], was.y[1], was.y[2]},
                        .dropped = {sum & ((1 << TV_BIQUAD_FRACTION_BITS) - 1), was.dropped[0]}};
    return was.y[TV_BIQUAD_OUTPUT_AGE];
}

#endif

/* The chroma delay, the Y/C mixer and the output range. */
#ifndef TVSIM_TC90A80_MIXER_H
#define TVSIM_TC90A80_MIXER_H

#include "model/tc90a80/tc90a80_pkg.h"

enum { CHROMA_LEAD = ENHANCER_DELAY + EQUALIZER_DELAY - COMB_DELAY }; /* samples by which chroma comes before luma */
enum { C_DELAY_LATER = 4, C_DELAY_SAMPLES = 3 };                      /* the bits of C_DELAY: sign and magnitude */

typedef struct {
    tv_wire luma, chroma;
} mixer_outputs;

TV_STAGE luma_output(tv_pipeline *p, tv_wire luma, tv_wire chroma, bool mix, bool halve)
{
    TV_REGISTER(p, tv_limit(tv_shift_down(luma[i] + (mix ? chroma[i] : 0), halve), WORD_MIN, WORD_MAX));
}

TV_STAGE chroma_output(tv_pipeline *p, tv_wire chroma, bool mute, bool halve)
{
    TV_REGISTER(p, tv_pick(mute, 0, tv_shift_down(chroma[i], halve)));
}

static inline mixer_outputs mixer_run(tv_pipeline *p, const int *fields, tv_wire luma, tv_wire chroma)
{
    const int samples = fields[C_DELAY] & C_DELAY_SAMPLES, later = fields[C_DELAY] & C_DELAY_LATER ? samples : -samples;
    const tv_wire delayed = tv_registered(p, tv_delayed(chroma, CHROMA_LEAD - 1 + later));
    const tv_wire luma_out = luma_output(p, luma, delayed, fields[YC_MIX], fields[D_RANGE]);
    return (mixer_outputs){luma_out, chroma_output(p, delayed, fields[YC_MIX], fields[D_RANGE])};
}

#endif

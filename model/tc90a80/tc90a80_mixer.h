/* The chroma delay, the Y/C mixer and the output range. All signals are in codes. */
#ifndef TVSIM_TC90A80_MIXER_H
#define TVSIM_TC90A80_MIXER_H

#include "model/tc90a80/tc90a80_pipeline.h"

typedef struct {
    wire luma, chroma;
} mixer_outputs;

TV_SIMD static wire mixed(pipeline *p, wire luma, tv_sample luma_on, wire chroma, tv_sample chroma_on, int halve)
{
    STAGE(p, saturated(shifted(luma_on * luma[i] + chroma_on * chroma[i], halve & 1), WORD_BITS));
}

/* `chroma` comes ten samples ahead of `luma`. */
static inline mixer_outputs mixer_run(pipeline *p, const int *fields, wire luma, wire chroma)
{
    const int later = fields[C_DELAY] & 4 ? fields[C_DELAY] & 3 : -fields[C_DELAY];
    const wire delayed = shifted_down(p, chroma - 9 - later, 0);
    const wire luma_out = mixed(p, luma, 1, delayed, (tv_sample)fields[YC_MIX], fields[D_RANGE]);
    return (mixer_outputs){luma_out, mixed(p, luma, 0, delayed, !fields[YC_MIX], fields[D_RANGE])};
}

#endif

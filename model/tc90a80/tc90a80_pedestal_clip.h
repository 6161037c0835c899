/* Adds an emphasis to luma, but lets it push nothing below the pedestal, where the next stage would take it for sync.
 * What is lower already, such as sync itself, goes no lower. All signals are in codes. */
#ifndef TVSIM_TC90A80_PEDESTAL_CLIP_H
#define TVSIM_TC90A80_PEDESTAL_CLIP_H

#include "model/tc90a80/tc90a80_pipeline.h"

/* Black with NTSC's set-up of 7.5 IRE, in a source of 1 Vpp. That leaves room for the output's interpolator to ring. */
enum { PEDESTAL_CODES = 65 * CODES_PER_LSB };

TV_SIMD static wire pedestal_clip(pipeline *p, wire luma, wire emphasis, tv_sample highest)
{
    STAGE(p, between((tv_sample)(luma[i] + emphasis[i]), smaller(luma[i], PEDESTAL_CODES), highest));
}

#endif

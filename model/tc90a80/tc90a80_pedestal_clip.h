/* Adds an emphasis to luma, but lets it push nothing below the pedestal, where the next stage would take it for sync.
 * What is lower already, such as sync itself, goes no lower. */
#ifndef TVSIM_TC90A80_PEDESTAL_CLIP_H
#define TVSIM_TC90A80_PEDESTAL_CLIP_H

#include "model/tc90a80/tc90a80_pkg.h"

/* Black with NTSC's set-up of 7.5 IRE, in a source of 1 Vpp. That leaves room for the output's interpolator to ring. */
enum { PEDESTAL_CODES = 65 * CODES_PER_LSB };

TV_STAGE pedestal_clip(tv_pipeline *p, tv_wire luma, tv_wire emphasis, tv_sample highest)
{
    TV_REGISTER(p, tv_limit(luma[i] + emphasis[i], tv_smaller(luma[i], PEDESTAL_CODES), highest));
}

#endif

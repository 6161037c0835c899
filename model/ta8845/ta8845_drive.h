/* The drive of G or B: a parabola through +-3 dB about unity, less the colour temperature switch's share. */
#ifndef TVSIM_TA8845_DRIVE_H
#define TVSIM_TA8845_DRIVE_H

#include "model/ta8845/ta8845_pkg.h"

enum { UNITY_DRIVE = 16384, G_COOLING = 29205 /* -1 dB */, B_COOLING = 26029 /* -2 dB */ };

static inline void drive_end_line(struct tv_ta8845_drive *self, int code, bool color_temp, int32_t cooling)
{
    const int32_t step = code - 64;
    self->gain = color_temp ? tv_scale(self->drive, cooling) : self->drive;
    self->drive = UNITY_DRIVE + (step * (366 + step) >> 2);
}

#endif

/* Free-running HD and VD. A line is a whole number of fsc cycles, so the rates are near the standard ones, not on them.
 */
#ifndef TVSIM_TB1328_DUMMY_H
#define TVSIM_TB1328_DUMMY_H

#include "model/tb1328/tb1328_pkg.h"

typedef struct tv_tb1328_dummy dummy;

typedef struct {
    int32_t cycles;       /* of fsc in a line */
    int32_t lines;        /* in a frame */
    int32_t second_field; /* half lines before it; 0 if progressive */
} raster;

enum { PROGRESSIVE_VD = 16, INTERLACED_VD = 8 }; /* half lines */

/* By the code of HV_FREQ2. One that names no format gives 625i. */
static inline const raster *raster_of(int32_t format)
{
    static const raster rasters[32] = {
        {230, 625, 625}, {228, 525, 525},      {114, 625, 0},     {114, 525, 0},  {128, 1125, 1125}, {106, 1125, 1125},
        {96, 750, 0},    {80, 750, 0},         {114, 1250, 1249}, {96, 628, 0},   {54, 1066, 0},     {48, 1250, 0},
        {64, 1125, 0},   [16] = {228, 525, 0}, {132, 1125, 0},    {128, 1125, 0}, {106, 1125, 0},    {132, 1125, 1125}};
    return &rasters[rasters[format].lines ? format : 0];
}

static inline bool dummy_hd(const dummy *self)
{
    return self->half_lines % 2 == 0 && self->clocks < WIDE_HD_CLOCKS;
}

static inline bool dummy_vd(const dummy *self, const raster *shape)
{
    if (!shape->second_field) return self->half_lines < PROGRESSIVE_VD;
    return self->half_lines - (self->half_lines >= shape->second_field ? shape->second_field : 0) < INTERLACED_VD;
}

static inline void dummy_tick(dummy *self, const raster *shape, bool runs)
{
    self->hd = dummy_hd(self);
    self->vd = dummy_vd(self, shape);
    if (!runs) {
        self->clocks = self->half_lines = 0;
        return;
    }
    if (++self->clocks < shape->cycles * FSC_CLOCKS / 2) return;
    self->clocks = 0;
    if (++self->half_lines >= 2 * shape->lines) self->half_lines = 0;
}

#endif

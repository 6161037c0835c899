/* The matrix, which turns Y and two colour differences, or G, B and R, into Y, Cb and Cr. It has three rows like the
 * one below; ta1383_gains.h has their weights for each setting of INPUT_SW and MATRIX_SW. */
#ifndef TVSIM_TA1383_MATRIX_H
#define TVSIM_TA1383_MATRIX_H

#include "model/common/pipeline.h"
#include "model/common/tuning.h"
#include "tvsim/detail/ta1383_video_state.h"

enum { WEIGHT_BITS = 12, WEIGHT_ONE = 1 << WEIGHT_BITS };

/* One output: a weighted sum of the three channels, rounded to the nearest code. No row can leave the 14 bits. */
static inline tv_wire tv_ta1383_matrix_row(tv_pipeline *p, tv_ta1383_weights w, tv_wire y, tv_wire blue, tv_wire red)
{
    TV_REGISTER(p, (w.y * y[i] + w.blue * blue[i] + w.red * red[i] + WEIGHT_ONE / 2) >> WEIGHT_BITS);
}
TV_HAS_KERNEL(tv_ta1383_matrix_row);

#endif

/* Takes the comb's chroma out of the line and adds the vertical edge: the centre line's luma less the mean of its
 * neighbours', cored, limited at the non-linear point and scaled. */
#ifndef TVSIM_TC90A80_ENHANCER_H
#define TVSIM_TC90A80_ENHANCER_H

#include "model/tc90a80/tc90a80_comb.h"
#include "model/tc90a80/tc90a80_eighths.h"
#include "model/tc90a80/tc90a80_limiter.h"
#include "model/tc90a80/tc90a80_pedestal_clip.h"

/* The mean of the two steps, from quarter codes to codes. */
TV_STAGE vertical_edge(tv_pipeline *p, comb_outputs comb)
{
    TV_REGISTER(p, tv_shift_down(comb.above_step[i] + comb.below_step[i], 3));
}

TV_STAGE cored(tv_pipeline *p, tv_wire x, int level_lsb)
{
    TV_REGISTER(p, x[i] - limited(x[i], level_lsb));
}

TV_STAGE less_chroma(tv_pipeline *p, tv_wire line_lsb, tv_wire chroma, bool composite)
{
    TV_REGISTER(p, CODES_PER_LSB * line_lsb[i] - (composite ? chroma[i] : 0));
}

static inline tv_wire enhancer_run(tv_pipeline *p, const int *fields, bool killer, tv_wire line_lsb, comb_outputs comb)
{
    static const tv_sample gain_eighths[8] = {0, 1, 2, 4, 6, 8, 10, 12};
    const bool composite = !fields[FUNCTION];
    const int gain = composite && !killer ? fields[V_EMPH_GAIN] : 0, non_linear_lsb = 4 * (fields[V_EMPH_NL] + 1);
    const tv_wire edge = cored(p, vertical_edge(p, comb), fields[V_EMPH_CORE]);
    const tv_wire emphasis = eighths(p, limiter(p, edge, non_linear_lsb), gain_eighths[gain]);
    const tv_wire luma = less_chroma(p, tv_delayed(line_lsb, COMB_DELAY), comb.chroma, composite);
    return pedestal_clip(p, luma, emphasis, WORD_MAX);
}

#endif

/* Takes the comb's chroma out of the line and adds the vertical edge: the centre line's luma less the mean of its
 * neighbours', cored, limited at the non-linear point and scaled. */
#ifndef TVSIM_TC90A80_ENHANCER_H
#define TVSIM_TC90A80_ENHANCER_H

#include "model/tc90a80/tc90a80_comb.h"
#include "model/tc90a80/tc90a80_pedestal_clip.h"

TV_SIMD static wire vertical_edge(pipeline *p, wire above_step, wire below_step)
{
    STAGE(p, shifted(above_step[i] + below_step[i], 3));
}

TV_SIMD static wire cored(pipeline *p, wire x, int level_lsb)
{
    STAGE(p, x[i] - limited(x[i], level_lsb));
}

TV_SIMD static wire bare_luma(pipeline *p, wire line, wire chroma, tv_sample separate)
{
    STAGE(p, CODES_PER_LSB * line[i] - (chroma[i] & separate));
}

/* Gives codes, at age 11 from `line`. */
static inline wire enhancer_run(pipeline *p, const int *fields, bool killer, wire line, const comb_outputs *comb)
{
    static const tv_sample gains[8] = {0, 1, 2, 4, 6, 8, 10, 12};
    const wire edge = cored(p, vertical_edge(p, comb->above_step, comb->below_step), fields[V_EMPH_CORE]);
    const wire emphasis = eighths(p, limiter(p, edge, 4 * (fields[V_EMPH_NL] + 1)),
                                  gains[fields[FUNCTION] || killer ? 0 : fields[V_EMPH_GAIN]]);
    const wire luma = bare_luma(p, line - 9, comb->chroma, mask_if(!fields[FUNCTION]));
    return pedestal_clip(p, luma, emphasis, (1 << (WORD_BITS - 1)) - 1);
}

#endif

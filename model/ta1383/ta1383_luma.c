#include "model/ta1383/ta1383_luma.h"

#include "support/simd.h"

enum { HALF_CYCLE = 16 };

TV_SIMD static void trap(const tv_sample *restrict taps, tv_sample *restrict out, int count)
{
    for (int i = 0; i < count; i++) {
        const tv_sample outer = (tv_sample)(taps[i] + taps[i + 4 * HALF_CYCLE]);
        const tv_sample inner = (tv_sample)(taps[i + HALF_CYCLE] + taps[i + 3 * HALF_CYCLE]);
        /* (22 centre + 8 inner - 3 outer + 16) >> 5, in two steps that each fit 16 bits. */
        const tv_sample centre = taps[i + 2 * HALF_CYCLE], eighths = (tv_sample)(16 - 2 * centre - 3 * outer);
        out[i] = (tv_sample)((tv_sample)(3 * centre + inner + (eighths >> 3)) >> 2);
    }
}

tv_sample *tv_ta1383_luma_run(tv_ta1383_luma *luma, const int *fields, tv_sample *in, ta1383_pipe *out, int count)
{
    static const int short_of_longest[] = {14, 9, 5, 0};
    tv_sample *taps = DELAYED(DELAYED(in, luma->line, count) + short_of_longest[fields[Y_DL2]], luma->taps, count);
    if (!fields[C_TRAP]) return DELAYED(taps + 2 * HALF_CYCLE, luma->out, count);
    trap(taps, pipe_start(out), count);
    return DELAYED(pipe_start(out), luma->out, count);
}

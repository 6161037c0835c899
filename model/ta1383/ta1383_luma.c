#include "model/ta1383/ta1383_luma.h"

#include "support/simd.h"

enum { HALF_CYCLE = 16 };

TV_SIMD static void trap(const tv_sample *restrict taps, tv_sample *restrict out, int count)
{
    for (int i = 0; i < count; i++) {
        const tv_sample outer = (tv_sample)(taps[i] + taps[i + 4 * HALF_CYCLE]);
        const tv_sample inner = (tv_sample)(taps[i + HALF_CYCLE] + taps[i + 3 * HALF_CYCLE]);
        out[i] = (tv_sample)((22 * taps[i + 2 * HALF_CYCLE] + 8 * inner - 3 * outer + 16) >> 5);
    }
}

const tv_sample *tv_ta1383_luma_run(tv_ta1383_luma *luma, const int *fields, const tv_sample *in, ta1383_pipe *out,
                                    int count)
{
    static const int short_of_longest[] = {14, 9, 5, 0};
    ta1383_pipe scratch;
    const tv_sample *line = PIPE_THROUGH(pipe_copy(out, in, count), luma->line, count);
    const tv_sample *taps =
        PIPE_THROUGH(pipe_copy(&scratch, line + short_of_longest[fields[Y_DL2]], count), luma->taps, count);
    if (fields[C_TRAP])
        trap(taps, pipe_input(out), count);
    else
        pipe_copy(out, taps + 2 * HALF_CYCLE, count);
    return PIPE_THROUGH(out, luma->out, count);
}

/* What several inputs of the video path go through alike. */
#include "model/common/tv_pedestal_clamp.h"
#include "model/ta8845/ta8845_video.h"

enum { CLAMP_SHIFT = 8 }; /* takes a fifth of the error each line */

TV_SIMD static void subtract(const tv_sample *restrict pin, const tv_sample *restrict level,
                             tv_sample *restrict clamped, int count)
{
    for (int i = 0; i < count; i++)
        clamped[i] = (tv_sample)(pin[i] - level[i]);
}

void tv_ta8845_clamp(piece *p, tv_pedestal_clamp *clamp, const tv_lane *pin, tv_sample *clamped)
{
    const ta8845_span *span = &p->span;
    tv_lane level;
    level.still = false;
    tv_pedestal_clamp_run(clamp, CLAMP_SHIFT, pin, &span->outputs[TV_TA8845_Y_CLAMP_GATE], &level, span->from,
                          span->to);
    subtract(pin->at + span->from, level.at + span->from, clamped, p->clocks);
}

TV_SIMD static void smooth(const tv_sample *restrict in, tv_sample *restrict sides, tv_sample *restrict out, int count)
{
    for (int i = 0; i < count; i++)
        sides[i] = (tv_sample)(in[i - 1] + in[i - 3]);
    for (int i = 0; i < count; i++)
        out[i] = (tv_sample)(in[i - 3] + ((tv_sample)(sides[i - 1] - 2 * in[i - 3]) >> 3));
}

const tv_sample *tv_ta8845_smooth(piece *p, const tv_sample *in, int first)
{
    smooth(in, stage(p, first), stage(p, first + 1), p->clocks);
    return stage(p, first + 1);
}

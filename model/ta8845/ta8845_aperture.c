/* Delay-line aperture correction with noise reduction and transient improvement (SRT), DC restoration and uni-colour.
 *
 * The edge signal is half of what Y exceeds the mean of its neighbours a delay T away. Sharpness adds it, up to a
 * limit, times `boost`, from -1 to 5 in 128ths; SRT adds what the limit cut off. */
#include "model/ta8845/ta8845_video.h"

enum { CENTRE = 6, FULL_CUT = -128, CENTRE_BOOST = 192, Y_GAIN = 17900 /* 4.37 V/V: G and VuMAX */ };

/* T is 2 clocks and `tuning` sixteenths, between two taps. */
TV_SIMD static void find_edges(piece *p, const tv_sample *y)
{
    tv_sample *near = stage(p, Y_NEAR), *far = stage(p, Y_FAR), *sides = stage(p, Y_SIDES), *edge = stage(p, Y_EDGE);
    const int32_t tap = 2 + p->state->aperture.tuning / 16;
    const tv_sample share = tv_gain(p->state->aperture.tuning % 16 * 2048);
    const tv_sample *before = y - CENTRE - tap, *after = y - CENTRE + tap;
    for (int i = 0; i < p->clocks; i++)
        near[i] = (tv_sample)(before[i] + after[i]);
    for (int i = 0; i < p->clocks; i++)
        far[i] = (tv_sample)(before[i - 1] + after[i + 1]);
    for (int i = 0; i < p->clocks; i++)
        sides[i] = (tv_sample)(near[i - 1] + tv_scale(far[i - 1] - near[i - 1], share));
    for (int i = 0; i < p->clocks; i++)
        edge[i] = tv_limit((tv_sample)(2 * y[i - CENTRE - 2] - sides[i - 1]) >> 2, -4095, 4095);
}

/* The boost falls by 2.6 for each 25 IRE that Y lies under the noise reduction's level. */
TV_SIMD static void reduce_noise(piece *p, const tv_sample *y)
{
    static const int32_t levels[] = {2142, 1428, 714, -8192};
    tv_sample *shade = stage(p, Y_SHADE), *boost = stage(p, Y_BOOST);
    const int32_t level = levels[p->span.fields[Y_NR]], full_boost = p->state->aperture.boost;
    const tv_sample slope = tv_gain(15360);
    for (int i = 0; i < p->clocks; i++)
        shade[i] = tv_larger(level - y[i - CENTRE - 2], 0);
    for (int i = 0; i < p->clocks; i++)
        boost[i] = tv_larger(full_boost - tv_scale(shade[i - 1], slope), FULL_CUT);
}

/* Softening is linear, so that the delay line's null shows at any amplitude. */
TV_SIMD static void split_edges(piece *p)
{
    const tv_sample *edge = stage(p, Y_EDGE), *boost = stage(p, Y_BOOST);
    tv_sample *detail = stage(p, Y_DETAIL), *small = stage(p, Y_SMALL_EDGE), *large = stage(p, Y_LARGE_EDGE);
    const int32_t limit = p->span.fields[SRT_LEVEL] ? 160 : 80; /* VAL */
    for (int i = 0; i < p->clocks; i++)
        detail[i] = tv_limit(edge[i - 1], -limit, limit);
    for (int i = 0; i < p->clocks; i++) {
        small[i] = tv_pick(boost[i - 1] < 0, edge[i - 2], detail[i - 1]);
        large[i] = tv_pick(boost[i - 1] < 0, 0, tv_limit(edge[i - 2] - detail[i - 1], -2047, 2047));
    }
}

TV_SIMD static void sharpen(piece *p, const tv_sample *y)
{
    const tv_sample *boost = stage(p, Y_BOOST), *small = stage(p, Y_SMALL_EDGE), *large = stage(p, Y_LARGE_EDGE);
    tv_sample *restored = stage(p, Y_RESTORED), *boosted = stage(p, Y_BOOSTED), *sharpened = stage(p, Y_SHARPENED),
              *bounded = stage(p, Y_BOUNDED), *contrasted = stage(p, Y_CONTRASTED);
    const int32_t dc_shift = p->state->luma.dc_shift, srt_gain = p->state->aperture.srt_gain,
                  gain = p->state->aperture.gain;
    for (int i = 0; i < p->clocks; i++)
        restored[i] = (tv_sample)(y[i - CENTRE - 4] - dc_shift);
    for (int i = 0; i < p->clocks; i++)
        boosted[i] = (tv_sample)(restored[i - 1] + tv_scale(8 * small[i - 1], 32 * boost[i - 2]));
    for (int i = 0; i < p->clocks; i++)
        sharpened[i] = (tv_sample)(boosted[i - 1] + tv_scale(8 * large[i - 2], srt_gain));
    for (int i = 0; i < p->clocks; i++)
        bounded[i] = tv_limit(sharpened[i - 1], -8191, 8191);
    for (int i = 0; i < p->clocks; i++)
        contrasted[i] = tv_scale(2 * bounded[i - 1], gain);
}

void tv_ta8845_aperture_run(piece *p)
{
    const tv_sample *y = tv_ta8845_smooth(p, stage(p, Y_PICTURE), Y_SMOOTHER);
    find_edges(p, y);
    reduce_noise(p, y);
    split_edges(p);
    sharpen(p, y);
}

void tv_ta8845_aperture_line(video_state *state, const ta8845_span *span)
{
    static const int32_t tracking[] = {0, 11, 43, 107}; /* SRT gains of 0, 0.5, 2 and 5 from centre sharpness up */
    const int32_t sharpness = span->fields[SHARPNESS];
    state->aperture.tuning = tv_clamp(21 - pin_at_line_end(span, TV_TA8845_FILTER_ADJUSTMENT), 4, 42);
    state->aperture.srt_gain =
        tv_clamp(state->aperture.boost, 0, CENTRE_BOOST) * tracking[span->fields[SHARP_TRACKING]];
    state->aperture.boost = CENTRE_BOOST + (sharpness - 64) * (sharpness < 64 ? 5 : 7);
    state->aperture.gain = tv_scale(state->controls.uni_gain, Y_GAIN);
}

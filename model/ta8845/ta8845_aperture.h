/* Delay-line aperture correction with noise reduction and transient improvement (SRT), DC restoration and uni-colour.
 *
 * The edge signal is half of what Y exceeds the mean of its neighbours a delay T away. Sharpness adds it, up to a
 * limit, times the boost, from -1 to 5 in 128ths; SRT adds what the limit cut off. */
#ifndef TVSIM_TA8845_APERTURE_H
#define TVSIM_TA8845_APERTURE_H

#include "model/ta8845/ta8845_smoother.h"

enum {
    CENTRE_TAP = 5,            /* clocks by which the delay line's middle waits */
    TO_EDGE = CENTRE_TAP + 2,  /* and then for `near` and `sides` */
    TO_RESTORED = TO_EDGE + 2, /* and then for `edge` and `detail` */
    FULL_CUT = -128,           /* the least boost */
    CENTRE_BOOST = 192,        /* at the middle of SHARPNESS */
    NR_SLOPE = 15360, /* the boost falls by 2.6 for each 25 IRE that Y lies under the noise reduction's level (GNR) */
    Y_GAIN = 17900,   /* 4.37 V/V (VuMAX) */
};
enum { SHORTEST_T = 36, USUAL_T = 53, LONGEST_T = 74 }; /* in 16ths of a clock: 6.3, 4.3 and 3.1 MHz */

static inline void aperture_end_line(struct tv_ta8845_aperture *self, const ta8845_span *span, int32_t uni_gain)
{
    static const int32_t tracking[] = {0, 11, 43, 107}; /* SRT gains of 0, 0.5, 2 and 5 from centre sharpness up */
    const int32_t sharpness = span->fields[SHARPNESS] - 64;
    self->tuning = tv_clamp(USUAL_T - slow_pin(span, TV_TA8845_FILTER_ADJUSTMENT), SHORTEST_T, LONGEST_T) - 2 * 16;
    self->srt_gain = tv_clamp(self->boost, 0, CENTRE_BOOST) * tracking[span->fields[SHARP_TRACKING]];
    self->boost = CENTRE_BOOST + sharpness * (sharpness < 0 ? 5 : 7);
    self->gain = tv_scale(uni_gain, Y_GAIN);
}

/* T is 2 clocks and `tuning` 16ths, so it falls between a near and a far pair of taps. */
TV_STAGE find_edges(tv_pipeline *p, tv_wire y, int32_t tuning)
{
    const int tap = 2 + tuning / 16;
    const tv_sample share = tv_gain(tuning % 16 * (32768 / 16));
    const tv_wire before = tv_delayed(y, CENTRE_TAP + tap), after = tv_delayed(y, CENTRE_TAP - tap);
    TV_WIRE(p, near, before[i] + after[i]);
    TV_WIRE(p, far, before[i - 1] + after[i + 1]);
    TV_WIRE(p, sides, near[i] + tv_scale(far[i] - near[i], share));
    TV_REGISTER(p, tv_limit(tv_shift_down(2 * y[i - TO_EDGE] - sides[i], 2), -4095, 4095));
}

/* Gives Y in millivolts, and the limited edge signal for colour detail. */
TV_STAGE aperture_run(struct tv_ta8845_aperture *self, tv_pipeline *p, const ta8845_span *span, tv_wire picture,
                      int32_t dc_shift, int32_t uni_gain, tv_wire *detail_out)
{
    static const int32_t nr_levels[] = {2142, 1428, 714, -8192}; /* 75, 50 and 25 IRE, and off */
    const int32_t nr_level = nr_levels[span->fields[Y_NR]];
    const int32_t limit = span->fields[SRT_LEVEL] ? 160 : 80; /* 90 or 45 mVpp at the input (VAL) */
    const tv_sample nr_slope = tv_gain(NR_SLOPE);
    const tv_wire y = smoother_run(p, picture), edge = find_edges(p, y, self->tuning);
    TV_WIRE(p, detail, tv_limit(edge[i], -limit, limit));
    TV_WIRE(p, shade, tv_larger(nr_level - y[i - TO_EDGE], 0));
    TV_WIRE(p, boost, tv_larger(self->boost - tv_scale(shade[i], nr_slope), FULL_CUT));
    /* Softening takes the whole edge, so that the delay line's null shows at any amplitude. */
    TV_WIRE(p, small, tv_pick(boost[i] < 0, edge[i - 1], detail[i]));
    TV_WIRE(p, large, tv_pick(boost[i] < 0, 0, tv_limit(edge[i - 1] - detail[i], -2047, 2047)));
    TV_WIRE(p, restored, y[i - TO_RESTORED] - dc_shift);
    TV_WIRE(p, boosted, restored[i] + tv_scale(8 * small[i], 32 * boost[i - 1]));
    TV_WIRE(p, sharpened, boosted[i] + tv_scale(8 * large[i - 1], self->srt_gain));
    TV_WIRE(p, bounded, tv_limit(sharpened[i], -8191, 8191));
    TV_WIRE(p, contrasted, tv_scale(2 * bounded[i], self->gain));
    if (span->line_ends) aperture_end_line(self, span, uni_gain);
    *detail_out = detail;
    return contrasted;
}

#endif

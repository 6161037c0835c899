/* Each pin goes from edge to edge, and stops where its integrator flips. */
#include "model/common/tv_pulse_polarity.h"

#include "model/tuned/sync_skips.h"

static inline void rectify(tv_integrator *negative, tv_integrator_rates rates, const tv_lane *in, tv_lane *out,
                           int from, int to)
{
    tv_reader reader = {in, 0};
    for (int at = from; at < to;) {
        const bool level = in->at[at];
        const int ticks = tv_min(tv_reader_steady(&reader, at, to), tv_integrator_quiet(negative, rates, level) + 1);
        tv_lane_fill(out, at, at + ticks, level != negative->tripped);
        tv_integrator_skip(negative, rates, level, ticks);
        at += ticks;
    }
}

void tv_pulse_polarity_loop_tuned(tv_pulse_polarity *self, tv_hd_duty_rates rates, const tv_lane *hd, const tv_lane *vd,
                                  tv_lane *hsync, tv_lane *vsync, int from, int to)
{
    rectify(&self->hd_duty, tv_hd_polarity_rates(rates), hd, hsync, from, to);
    rectify(&self->vd_duty, tv_even_rates(TV_VD_POLARITY_TICKS), vd, vsync, from, to);
}

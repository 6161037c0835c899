#include "model/common/tv_pulse_polarity.h"

#include "model/common/tv_integrator.h"

/* 4.6 ms from rail to rail: more than the widest VD, 47 lines at 15.75 kHz. */
static const tv_integrator_rates VD_RATES = {.full = 131071, .up = 1, .up_when_tripped = 1, .down = 1};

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

void tv_pulse_polarity_run_with(tv_pulse_polarity *polarity, tv_hd_duty_rates rates, const tv_lane *hd,
                                const tv_lane *vd, tv_lane *hsync, tv_lane *vsync, int from, int to)
{
    rectify(&polarity->hd_duty, (tv_integrator_rates){8191, 4, rates.up_when_negative, rates.down}, hd, hsync, from,
            to);
    rectify(&polarity->vd_duty, VD_RATES, vd, vsync, from, to);
}

void tv_pulse_polarity_run(tv_pulse_polarity *polarity, const tv_lane *hd, const tv_lane *vd, tv_lane *hsync,
                           tv_lane *vsync, int from, int to)
{
    tv_pulse_polarity_run_with(polarity, (tv_hd_duty_rates){7, 8} /* note HA03 */, hd, vd, hsync, vsync, from, to);
}

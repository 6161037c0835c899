/* Turns HD and VD of either polarity into high pulses. An integrator on each pin trips if the pin is mostly high, and
 * then inverts it. No register lies between a pin and its output. */
#ifndef TVSIM_MODEL_PULSE_POLARITY_H
#define TVSIM_MODEL_PULSE_POLARITY_H

#include "model/common/tv_integrator.h"

/* HD is negative above a high share of down / (4 + down), and positive again below down / (up_when_negative + down). */
typedef struct {
    int32_t up_when_negative, down;
} tv_hd_duty_rates;

static inline tv_integrator_rates tv_hd_polarity_rates(tv_hd_duty_rates rates)
{
    return (tv_integrator_rates){.full = 8191, .up = 4, .up_when_tripped = rates.up_when_negative, .down = rates.down};
}

enum { TV_VD_POLARITY_TICKS = 131071 }; /* 4.6 ms: more than the widest VD, 47 lines at 15.75 kHz */

static inline bool tv_pulse_polarity_hsync(const tv_pulse_polarity *self, bool hd)
{
    return hd != self->hd_duty.tripped;
}

static inline bool tv_pulse_polarity_vsync(const tv_pulse_polarity *self, bool vd)
{
    return vd != self->vd_duty.tripped;
}

static inline void tv_pulse_polarity_tick(tv_pulse_polarity *self, tv_hd_duty_rates rates, bool hd, bool vd)
{
    tv_integrator_tick(&self->hd_duty, tv_hd_polarity_rates(rates), hd);
    tv_integrator_tick(&self->vd_duty, tv_even_rates(TV_VD_POLARITY_TICKS), vd);
}

/* All four lanes are wires. */
static inline void tv_pulse_polarity_loop(tv_pulse_polarity *self, tv_hd_duty_rates rates, const tv_lane *hd,
                                          const tv_lane *vd, tv_lane *hsync, tv_lane *vsync, int from, int to)
{
    for (int at = from; at < to; at++) {
        tv_lane_put(hsync, at, tv_pulse_polarity_hsync(self, hd->at[at]));
        tv_lane_put(vsync, at, tv_pulse_polarity_vsync(self, vd->at[at]));
        tv_pulse_polarity_tick(self, rates, hd->at[at], vd->at[at]);
    }
}
TV_HAS_KERNEL(tv_pulse_polarity_loop);
#define tv_pulse_polarity_run_with TV_FASTEST(tv_pulse_polarity_loop)

/* With the thresholds of the TA1318's note HA03. */
#define tv_pulse_polarity_run(self, ...) tv_pulse_polarity_run_with(self, (tv_hd_duty_rates){7, 8}, __VA_ARGS__)

#endif

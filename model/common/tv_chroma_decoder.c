#include "model/common/tv_chroma_decoder.h"

#include "model/common/tv_acc.h"
#include "model/common/tv_apc_filter.h"
#include "model/common/tv_chroma_demodulator.h"
#include "model/common/tv_subcarrier_oscillator.h"

/* The difference over half a cycle: unity at fsc, zeros at DC and 2 fsc. */
static tv_sample band_pass_tick(tv_chroma_decoder *self, tv_sample chroma)
{
    const tv_sample band = (tv_sample)((chroma - self->history[0]) >> 1);
    memmove(self->history, self->history + 1, sizeof self->history - sizeof *self->history);
    self->history[TV_TICKS_PER_CYCLE / 2 - 1] = chroma;
    return band;
}

/* The APC locks the burst to -(B-Y), wherever the demodulators' axes lie. */
static tv_burst_report report_burst(const tv_chroma_decoder *self, const tv_chroma_values *values, uint32_t axis)
{
    tv_burst_report report = {.measured = true, .color = tv_chroma_color(self, values)};
    const int32_t angle = tv_burst_angle(&self->burst, &report.size) + (int32_t)axis * (TV_BURST_TURN / TV_SINE_TURN);
    report.error = ((angle + TV_BURST_TURN / 2) & (TV_BURST_TURN - 1)) - TV_BURST_TURN / 2;
    report.burst = report.size >= tv_burst_size(values->color_off);
    return report;
}

void tv_chroma_loops_tick(tv_chroma_decoder *self, const tv_chroma_values *values, const tv_chroma_wiring *wiring,
                          int at, tv_sample u, tv_sample v)
{
    const bool measured = tv_burst_tick(&self->burst, values->gate_delay, wiring->gate->at[at], u, v);
    const tv_burst_report report = measured ? report_burst(self, values, wiring->axis) : (tv_burst_report){0};
    const tv_apc_settings apc = {values->control_limit, values->loop_gain, wiring->apc_forced->at[at],
                                 wiring->apc_force->at[at]};
    tv_apc_tick(&self->apc, apc, report);
    tv_acc_tick(&self->acc, tv_burst_size(values->knee),
                values->burst_out * TV_BURST_SIZE_OF_16_CODES * (TV_ACC_UNITY / 16), report);
    if (wiring->killer_forced && wiring->killer_forced->at[at])
        self->killer = wiring->killer_force->at[at];
    else if (measured)
        self->killer = tv_killer_next(self->killer, values->killer_step, tv_burst_size(values->color_on), report);
}

void tv_chroma_decoder_ticks(tv_chroma_decoder *self, const tv_chroma_values *values, const tv_chroma_wiring *wiring,
                             int from, int to)
{
    for (int at = from; at < to; at++) {
        const bool color = tv_chroma_color(self, values);
        tv_lane_put(wiring->u, at, self->u.color);
        tv_lane_put(wiring->v, at, self->v.color);
        tv_lane_put(wiring->cw, at, self->cw);
        tv_lane_put(wiring->color, at, color);
        tv_lane_put(wiring->apc, at, self->apc.control);
        if (wiring->killer) tv_lane_put(wiring->killer, at, self->killer);

        const uint32_t phase = tv_subcarrier_phase(&self->oscillator), u_phase = phase + wiring->axis;
        const int32_t gain = color ? self->acc.gain : 0;
        const tv_sample band = band_pass_tick(self, wiring->chroma->at[at]);
        const tv_sample u = tv_chroma_demodulator_tick(&self->u, band, tv_sine_rom(u_phase), gain);
        const tv_sample v = tv_chroma_demodulator_tick(&self->v, band, tv_sine_rom(u_phase + TV_SINE_TURN / 4), gain);
        self->cw = tv_sine_rom(phase);
        const int32_t pull = tv_clamp(self->apc.control, -values->control_limit, values->control_limit);
        tv_subcarrier_tick(&self->oscillator, pull * values->step_per_code);
        tv_chroma_loops_tick(self, values, wiring, at, u, v);
    }
}

/* From the four sync pins to high pulses: two slicers, SIG_LPF, and the polarity detectors. */
#include "model/common/tv_integrator.h"
#include "model/common/tv_slicer.h"
#include "model/common/tv_synchronizer.h"
#include "model/tb1328/tb1328_polarity.h"

enum { SIG_LPF_CLOCKS = CLOCKS_IN_NS(1200) };
enum { NEGATIVE_HD_CLOCKS = CLOCKS_IN_NS(13500), NEGATIVE_VD_CLOCKS = CLOCKS_IN_NS(4500000) };

static void slice(tv_slicer *self, const span *s, int pin, int hv_sep, bool sync_lpf, tv_lane *sync)
{
    enum { SAMPLES_A_TICK = 4, CODES_IN_64_MV = 128, CODES_IN_6_MV = 12 };
    static const int levels[] = {128, 172, 208, 278}; /* 64, 86, 104 and 139 mV */
    tv_slicer_setup setup = {tv_clamp_for_sync(SAMPLES_A_TICK, CODES_IN_64_MV), .hysteresis = CODES_IN_6_MV, .count = 1,
                             .levels = {levels[hv_sep]}};
    setup.clamp.slow = sync_lpf;
    setup.clamp.overlap = 1; /* a mean of 15 samples, not 16, brings HD within the datasheet's delay of 90 ns */
    tv_slicer_run(self, &setup, &s->inputs[pin], &sync, s->from, s->to);
}

static void rectify(tv_synchronizer *flops, polarity *self, int32_t limit, const span *s, int pin, tv_lane *pulse)
{
    tv_lane scratch;
    const tv_lane *level = tv_synchronizer_run(flops, &s->inputs[pin], &scratch, s->from, s->to);
    TV_FASTEST(tv_tb1328_polarity_run)(self, limit, level, pulse, s->from, s->to);
}

void tv_tb1328_sync_inputs_run(struct tv_tb1328_sync_inputs *self, const span *s, sync_wires *wires)
{
    const int *fields = s->fields;
    tv_lane unfiltered;
    unfiltered.still = wires->sync1.still = wires->sync2.still = wires->hd.still = wires->vd.still = false;
    slice(&self->slicers[0], s, TV_TB1328_SYNC1_IN, fields[HV_SEP1], fields[SYNC_LPF1],
          fields[SIG_LPF] ? &unfiltered : &wires->sync1);
    if (fields[SIG_LPF])
        tv_integrator_run(&self->sig_lpf, tv_even_rates(SIG_LPF_CLOCKS), &unfiltered, &wires->sync1, s->from, s->to);
    else
        self->sig_lpf = (tv_integrator){0};
    slice(&self->slicers[1], s, TV_TB1328_SYNC2_IN, fields[HV_SEP2], fields[SYNC_LPF2], &wires->sync2);
    rectify(&self->hd_pin, &self->hd, NEGATIVE_HD_CLOCKS, s, TV_TB1328_HD_IN, &wires->hd);
    rectify(&self->vd_pin, &self->vd, NEGATIVE_VD_CLOCKS, s, TV_TB1328_VD_IN, &wires->vd);
}

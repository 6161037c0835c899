/* From the switch to the end of the pre-filter: 10 registers in bypass, and one more through the filter. */
#ifndef TVSIM_TB1328_PREFILTER_H
#define TVSIM_TB1328_PREFILTER_H

#include "model/common/pipeline.h"
#include "model/common/sample_math.h"
#include "model/common/tv_low_pass.h"
#include "model/tb1328/tb1328_selector.h"

enum { INPUT_LIMIT = 2048 }; /* codes: the input stage clips 1.02 V either side of the bias */
enum { BYPASS_DELAY = TV_LOW_PASS_LATENCY - 1 };

/* `offset` is the input level that counts as the bias. */
TV_STAGE input_stage(tv_pipeline *p, const tv_sample *pin, tv_sample offset)
{
    const tv_wire selected = tv_registered(p, pin);
    TV_REGISTER(p, tv_limit(selected[i] - offset, -INPUT_LIMIT, INPUT_LIMIT - 1));
}

/* Replaces each channel's wire. The bypass holds the filters in reset. */
static inline void prefilter(tv_pipeline *p, struct tv_tb1328_video *self, tv_wire video[CHANNELS])
{
    const bool bypass = self->controls.bypass;
    tv_sample *const filtered[CHANNELS] = {tv_new_wire(p), tv_new_wire(p), tv_new_wire(p)};
    tv_sample *const taken[CHANNELS] = {filtered[Y] + 1, filtered[CB] + 1, filtered[CR] + 1}; /* a clock ahead */
    if (!bypass) TV_FASTEST(tv_low_pass_run)(self->filters, self->tunings, video, taken, p->count);
    for (int n = 0; n < CHANNELS; n++) {
        video[n] = bypass ? tv_delayed(video[n], BYPASS_DELAY) : filtered[n];
        if (!bypass) continue;
        self->filters[n] = (tv_low_pass){0};
        memset(taken[n], 0, (size_t)p->count * sizeof(tv_sample));
    }
}

#endif

/* The AFC filter pin. The net charge of each pump burst goes to a large capacitor for good (the integral term) and to a
 * small one for a line (the proportional term). The pin voltage is their sum, between the rails of its width. */
#ifndef TVSIM_MODEL_LOOP_FILTER_H
#define TVSIM_MODEL_LOOP_FILTER_H

#include "model/common/block.h"
#include "tvsim/detail/sync_state.h"

typedef struct {
    int control_bits;
    int proportional_shift, integral_shift; /* a code at the pin takes a charge of 2^shift on each capacitor */
    int low_margin, high_margin;            /* codes by which the large capacitor stops short of the rails */
} tv_loop_filter_values;

typedef struct {
    int32_t pump; /* charge a tick */
    bool rest;    /* drains the large capacitor */
    bool forced;  /* a supply holds the pin, at `force` */
    int32_t force;
    bool slewing; /* a burst that ends now goes to the small capacitor alone */
} tv_loop_filter_inputs;

static inline int32_t tv_loop_filter_pin(const tv_loop_filter *filter, tv_loop_filter_values values,
                                         tv_loop_filter_inputs in)
{
    const int32_t sum = (filter->store >> values.integral_shift) + (filter->kick >> values.proportional_shift);
    return in.forced ? in.force : tv_saturate(sum, values.control_bits);
}

/* `missed` drains the small capacitor. */
static inline void tv_loop_filter_tick(tv_loop_filter *filter, tv_loop_filter_values values, tv_loop_filter_inputs in,
                                       bool missed)
{
    filter->control = tv_loop_filter_pin(filter, values, in);
    if (filter->pumping && in.pump == 0) { /* a burst ends */
        filter->kick = filter->charge;
        const int32_t rail = 1 << (values.control_bits - 1), code = 1 << values.integral_shift;
        if (!in.slewing)
            filter->store = tv_clamp(filter->store + filter->charge, (values.low_margin - rail) * code,
                                     (rail - values.high_margin) * code - 1);
    } else if (missed) {
        filter->kick = 0;
    }
    if (in.forced || in.rest) filter->store = in.forced ? in.force * (1 << values.integral_shift) : 0;
    filter->pumping = in.pump != 0;
    filter->charge = filter->pumping ? filter->charge + in.pump : 0;
}

#endif

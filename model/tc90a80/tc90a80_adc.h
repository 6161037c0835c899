/* An 8-bit converter behind its coupling capacitor: a level that is taken off the pin, and that moves once a window
 * towards the lowest sample (sync-tip clamp) or the mean (centre bias). A chunk never crosses a window's end. */
#ifndef TVSIM_TC90A80_ADC_H
#define TVSIM_TC90A80_ADC_H

#include "model/tc90a80/tc90a80_pipeline.h"

typedef struct tv_tc90a80_adc adc_state;

enum { WINDOW_SAMPLES = 1024, FAR_CODES = 16, PATIENT_WINDOWS = 8, ABOVE_ALL = (1 << INPUT_BITS) - 1 };

TV_SIMD static wire coupled(pipeline *p, const tv_sample *pin, tv_sample level)
{
    STAGE(p, pin[2 * i] - level);
}

TV_SIMD static wire converted(pipeline *p, wire x, tv_sample lowest)
{
    STAGE(p, between(shifted(x[i] + 2, 2), lowest, (tv_sample)(lowest + 255)));
}

TV_SIMD static int32_t lowest_of(wire x, int from, int to, tv_sample lowest)
{
    for (int i = from; i < to; i++)
        lowest = smaller(lowest, x[i]);
    return lowest;
}

TV_SIMD static int32_t sum_of(wire x, int from, int to, int32_t sum)
{
    for (int i = from; i < to; i++)
        sum += x[i];
    return sum;
}

/* Creeps, which keeps noise from streaking the picture, and jumps when it has long been far out. */
static inline void move_level(adc_state *adc, int32_t error)
{
    const bool far = error > FAR_CODES || error < -FAR_CODES;
    const int32_t step = far && adc->patience == 0 ? error : tv_clamp(error, -1 - far, 1 + far);
    adc->level = tv_saturate(adc->level + step, INPUT_BITS);
    adc->patience = far && adc->patience > 0 ? adc->patience - 1 : PATIENT_WINDOWS - 1;
}

/* `pin` has a value for every clock, from the chunk's first sample. Gives LSB. */
static inline wire adc_run(pipeline *p, adc_state *adc, const tv_sample *pin, bool clamps_tip)
{
    const wire x = coupled(p, pin, (tv_sample)adc->level);
    /* A window leaves out its first sample, which has the old level in it, and its last. */
    const bool starts = p->first == 0, ends = p->first + p->count == WINDOW_SAMPLES;
    if (starts) adc->seen = clamps_tip ? ABOVE_ALL : 0;
    adc->seen = clamps_tip ? lowest_of(x, starts, p->count - ends, (tv_sample)adc->seen)
                           : sum_of(x, starts, p->count - ends, adc->seen);
    if (ends) move_level(adc, clamps_tip ? adc->seen : adc->seen >> 10);
    return converted(p, x, clamps_tip ? -TIP_LSB : -128);
}

#endif

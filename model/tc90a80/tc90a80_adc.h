/* An 8-bit converter behind its coupling capacitor. The capacitor is a level that is taken off the pin. It moves once
 * a window, which is longer than a line, towards the lowest sample (sync-tip clamp) or the mean (centre bias). */
#ifndef TVSIM_TC90A80_ADC_H
#define TVSIM_TC90A80_ADC_H

#include "model/tc90a80/tc90a80_pkg.h"

enum { WINDOW_BITS = 10, WINDOW_SAMPLES = 1 << WINDOW_BITS, ADC_STEPS = 256 };
enum { FAR_CODES = 4 * CODES_PER_LSB, FAR_WINDOWS = 8 };

/* The pin has a value for every clock. */
TV_STAGE coupled(tv_pipeline *p, const tv_sample *pin, tv_sample level)
{
    TV_REGISTER(p, pin[2 * i] - level);
}

TV_STAGE rounded_to_lsb(tv_pipeline *p, tv_wire x, int lowest_lsb)
{
    TV_REGISTER(p,
                tv_limit(tv_shift_down(x[i] + CODES_PER_LSB / 2, LSB_SHIFT), lowest_lsb, lowest_lsb + ADC_STEPS - 1));
}

/* Creeps, which keeps noise from streaking the picture. Jumps when it has been far out for FAR_WINDOWS in a row, or for
 * the first window after reset. */
static inline void adc_move_level(tv_tc90a80_adc *adc, int32_t error)
{
    const bool far = error > FAR_CODES || error < -FAR_CODES;
    const int32_t creep = far ? 2 : 1, step = far && adc->patience == 0 ? error : tv_clamp(error, -creep, creep);
    adc->level = tv_saturate(adc->level + step, INPUT_BITS);
    adc->patience = far && adc->patience > 0 ? adc->patience - 1 : FAR_WINDOWS - 1;
}

/* Gives LSB. The chunk begins `position` samples into a window and ends within it. */
TV_STAGE adc_run(tv_pipeline *p, tv_tc90a80_adc *adc, int position, const tv_sample *pin, bool clamps_tip)
{
    const tv_wire x = coupled(p, pin, (tv_sample)adc->level);
    const bool starts = position == 0, ends = position + p->count == WINDOW_SAMPLES;
    tv_sample lowest = tv_pick(starts, (1 << INPUT_BITS) - 1, adc->lowest);
    int32_t sum = starts ? 0 : adc->sum;
    /* A window leaves out its first sample, which has the old level in it, and its last. */
    for (int i = starts; i < p->count - ends; i++) {
        lowest = tv_smaller(lowest, x[i]);
        sum += x[i];
    }
    adc->lowest = lowest;
    adc->sum = sum;
    if (ends) adc_move_level(adc, clamps_tip ? lowest : sum >> WINDOW_BITS);
    return rounded_to_lsb(p, x, clamps_tip ? -TIP_LSB : -ADC_STEPS / 2);
}

#endif

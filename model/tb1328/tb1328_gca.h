/* The gain-control amplifier, four registers long. Switched on, it also rolls off at 32 MHz, which adds a clock. */
#ifndef TVSIM_TB1328_GCA_H
#define TVSIM_TB1328_GCA_H

#include "model/tb1328/tb1328_amplifier.h"

enum { GCA_REGISTERS = 4 };

/* Code n brings a signal of INPUT_MV + n * STEP_MV to 700 mV at the pin, with CVBS_Y_GAIN at its -3 dB. */
static inline int32_t gca_gain(int code)
{
    enum { INPUT_MV = 410, STEP_MV = 18, TARGET = 1012500 /* 700 mV * UNITY * 3 dB */ };
    return TARGET / (INPUT_MV + STEP_MV * code);
}

/* The product is video * gain / UNITY, with the 32 of tv_scale split as in the amplifier. */
TV_STAGE gca(tv_pipeline *p, tv_wire video, bool on, int32_t gain)
{
    const tv_sample gain_x8 = tv_gain(8 * gain);
    const tv_wire x = tv_registered(p, video);
    TV_WIRE(p, soft, tv_pick(on, tv_shift_down(x[i] + 6 * x[i - 1] + x[i - 2], 3), x[i]));
    TV_WIRE(p, product, tv_scale(4 * soft[i], gain_x8));
    return tv_delayed(product, 1); /* the core rounds in a register of its own */
}

#endif

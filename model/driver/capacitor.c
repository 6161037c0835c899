#include "model/driver/capacitor.h"

#include "support/simd.h"

#define QUICK_START 100e-6 /* seconds */
#define TIME_CONSTANT 0.1  /* seconds: 1 uF into 100 kohm */

enum { STEP_SAMPLES = 256, COUNTS_A_VOLT = 16384, MOST_VOLTS = 256 }; /* their product fits 31 bits */

TV_SIMD static int32_t pass(float *volts, int count, float charge, float bias)
{
    int32_t inflow = 0;
    for (int i = 0; i < count; i++) {
        float across = volts[i] - charge;
        across = across > -MOST_VOLTS ? across : -MOST_VOLTS;
        across = across < MOST_VOLTS ? across : MOST_VOLTS;
        inflow += (int32_t)(across * COUNTS_A_VOLT);
        volts[i] = across + bias;
    }
    return inflow;
}

void tv_capacitor_run(tv_capacitor *capacitor, double sample_hz, double bias, float *volts, int count)
{
    if (capacitor->samples == 0 && volts[0] > -MOST_VOLTS && volts[0] < MOST_VOLTS) capacitor->charge = volts[0];
    for (int at = 0; at < count;) {
        const int to_step = STEP_SAMPLES - (int)(capacitor->samples % STEP_SAMPLES);
        const int samples = to_step < count - at ? to_step : count - at;
        capacitor->inflow += pass(volts + at, samples, (float)capacitor->charge, (float)bias);
        capacitor->samples += samples;
        at += samples;
        if (samples < to_step) break;
        const double so_far = (double)capacitor->samples;
        const double memory = so_far < QUICK_START * sample_hz ? so_far : TIME_CONSTANT * sample_hz;
        capacitor->charge += capacitor->inflow / (COUNTS_A_VOLT * memory);
        capacitor->inflow = 0;
    }
}

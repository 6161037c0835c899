/* One axis: a product detector, a low-pass of an 8-tap and a 4-tap mean (zeros at fsc and, twice, at 2 fsc), and the
 * ACC amplifier. At baseband, ahead of the amplifier, a carrier in phase with the axis gives its own amplitude. */
#ifndef TVSIM_MODEL_CHROMA_DEMODULATOR_H
#define TVSIM_MODEL_CHROMA_DEMODULATOR_H

#include <string.h>

#include "model/common/block.h"
#include "tvsim/detail/chroma_state.h"

enum { TV_ACC_GAIN_BITS = 12, TV_ACC_UNITY = 1 << TV_ACC_GAIN_BITS };

static inline int32_t tv_chroma_product(tv_sample chroma, tv_sample carrier)
{
    return (chroma * carrier) >> 8; /* its mean is 4 times the amplitude */
}

static inline tv_sample tv_chroma_amplified(tv_sample baseband, int32_t gain)
{
    return (tv_sample)tv_saturate((baseband * gain + TV_ACC_UNITY / 2) >> TV_ACC_GAIN_BITS, 16);
}

/* Returns the baseband that this tick sees. The newest products are still on their way through the adders. */
static inline tv_sample tv_chroma_demodulator_tick(tv_chroma_demodulator *self, tv_sample chroma, tv_sample carrier,
                                                   int32_t gain)
{
    static const int32_t both_means[] = {1, 2, 3, 4, 4, 4, 4, 4, 3, 2, 1}; /* in 32nds */
    int32_t sum = 0;
    for (size_t tap = 0; tap < sizeof both_means / sizeof *both_means; tap++)
        sum += both_means[tap] * self->mixed[tap];
    const tv_sample baseband = (tv_sample)tv_saturate((sum + 64) >> 7, 16);

    memmove(self->mixed, self->mixed + 1, sizeof self->mixed - sizeof *self->mixed);
    self->mixed[TV_DEMODULATOR_HISTORY - 1] = tv_chroma_product(chroma, carrier);
    self->color = self->amplified;
    self->amplified = tv_chroma_amplified(baseband, gain);
    return baseband;
}

#endif

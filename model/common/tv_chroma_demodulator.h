/* One axis: a product detector, a low-pass of an 8-tap and a 4-tap mean (zeros at fsc and, twice, at 2 fsc), and the
 * ACC amplifier. In `baseband` a carrier in phase with the axis gives its own amplitude. */
#ifndef TVSIM_MODEL_CHROMA_DEMODULATOR_H
#define TVSIM_MODEL_CHROMA_DEMODULATOR_H

#include "tvsim/detail/chroma_state.h"

/* `gain` is unity at 4096. `baseband`, ahead of the amplifier, and `color` are wires. */
void tv_chroma_demodulator_run(tv_chroma_demodulator *demodulator, const tv_sample *chroma, const tv_sample *carrier,
                               int32_t gain, tv_sample *baseband, tv_sample *color, int ticks);
/* With no chroma it would give zeros and stay as it is. */
bool tv_chroma_demodulator_at_rest(const tv_chroma_demodulator *demodulator);

#endif

/* The crystal oscillator of the APC. A tick is an eighth of a nominal cycle; the control voltage pulls the frequency by
 * moving a slow phase, once in 64 ticks. */
#ifndef TVSIM_MODEL_SUBCARRIER_OSCILLATOR_H
#define TVSIM_MODEL_SUBCARRIER_OSCILLATOR_H

#include "tvsim/detail/chroma_state.h"

enum { TV_SUBCARRIER_FRAME = 64 };

/* Passes `ticks` ticks at `step` (in 0.02667 Hz) off the nominal frequency. */
void tv_subcarrier_skip(tv_subcarrier_oscillator *oscillator, int32_t step, int ticks);
/* The sine, `lead` 1024ths of a turn ahead, over the next `ticks` ticks. Writes up to a frame past the end. */
void tv_subcarrier_draw(tv_subcarrier_oscillator oscillator, int32_t step, uint32_t lead, tv_sample *sine, int ticks);

#endif

/* The crystal oscillator of the APC. A tick is an eighth of a nominal cycle; the control voltage pulls the frequency by
 * moving a slow phase, once in 64 ticks. */
#ifndef TVSIM_MODEL_SUBCARRIER_OSCILLATOR_H
#define TVSIM_MODEL_SUBCARRIER_OSCILLATOR_H

#include "model/common/tv_sine_rom.h"
#include "tvsim/detail/chroma_state.h"

enum { TV_SUBCARRIER_FRAME = 64 /* ticks */, TV_DRIFT_TURN = 1 << 24 };

/* For the sine ROM. */
static inline uint32_t tv_subcarrier_phase(const tv_subcarrier_oscillator *self)
{
    return self->count * (TV_SINE_TURN / TV_TICKS_PER_CYCLE) + self->drift / (TV_DRIFT_TURN / TV_SINE_TURN);
}

/* `step` is the distance from the nominal frequency, in 0.02667 Hz. */
static inline void tv_subcarrier_tick(tv_subcarrier_oscillator *self, int32_t step)
{
    self->count = (self->count + 1) % TV_SUBCARRIER_FRAME;
    if (self->count == 0) self->drift = (self->drift + (uint32_t)step) % TV_DRIFT_TURN;
}

#endif

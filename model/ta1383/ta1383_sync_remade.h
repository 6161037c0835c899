/* Pulses timed from the input's own edge: HD and the clamp pulse of the D5 and RGB modes. Pulses begin only in those
 * modes, but one that has begun runs to its end. */
#ifndef TVSIM_TA1383_SYNC_REMADE_H
#define TVSIM_TA1383_SYNC_REMADE_H

#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_remade ta1383_remade;

/* Ticks after the edge. */
enum {
    D5_HD_END = TV_TICKS_IN_NS(2100),                    /* row HDW4 */
    D5_CLAMP_START = TV_TICKS_IN_NS(850) - 7,            /* row CPS4, less the path from pin to pin */
    D5_CLAMP_END = D5_CLAMP_START + TV_TICKS_IN_NS(500), /* row CPW4 */
    REMADE_IDLE = 96, /* edges are ignored until then: a broad pulse may start just after sync */
};

typedef struct {
    bool d5_hd, d5_clamp;
    bool rgb_pulse; /* a copy of the input's pulse, which serves as both */
} remade_wires;

static inline remade_wires remade_outputs(const ta1383_remade *self)
{
    return (remade_wires){.d5_hd = self->age < D5_HD_END,
                          .d5_clamp = self->age >= D5_CLAMP_START && self->age < D5_CLAMP_END,
                          .rgb_pulse = self->rgb_pulse};
}

static inline void remade_tick(ta1383_remade *self, const sync_mode *mode, bool hsync)
{
    const bool begins = mode->direct && hsync && !self->hsync;
    self->age = begins && self->age == REMADE_IDLE ? 0 : tv_min(self->age + 1, REMADE_IDLE);
    self->rgb_pulse = begins || (hsync && self->rgb_pulse);
    self->hsync = hsync;
}

#endif

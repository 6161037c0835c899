/* Pulses timed from the input's own edge: HD and the clamp pulse of the D5 and RGB modes. */
#ifndef TVSIM_TA1383_SYNC_REMADE_H
#define TVSIM_TA1383_SYNC_REMADE_H

#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_remade remade_pulses;

enum { D5_HD = 1, D5_CLAMP = 2, RGB_PULSE = 4 };

/* Ticks after the edge. */
enum {
    D5_HD_END = TV_TICKS_IN_NS(2100),                    /* HDW4 */
    D5_CLAMP_START = TV_TICKS_IN_NS(850) - 7,            /* CPS4, less the path from pin to pin */
    D5_CLAMP_END = D5_CLAMP_START + TV_TICKS_IN_NS(500), /* CPW4 */
    REMADE_IDLE = 96, /* edges are ignored until then: a broad pulse may start just after sync */
};

/* Whether `age` is in [start, end). Shortens `steady` to the ticks for which that holds. */
static inline bool age_within(int32_t age, int32_t start, int32_t end, int32_t *steady)
{
    if (age < end) *steady = tv_min(*steady, (age < start ? start : end) - age);
    return age >= start && age < end;
}

/* Pulses begin only in the two modes, but one that has begun runs to its end. */
static inline void remade_run(remade_pulses *self, const sync_mode *mode, const tv_lane *hsync, sync_wire *pulses,
                              int ticks)
{
    tv_reader reader = {hsync, 0};
    tv_pen pen = wire_pen(pulses, 0);
    for (int at = 0; at < ticks;) {
        const bool level = hsync->at[at], begins = mode->direct && level && !self->hsync;
        int32_t steady = level == self->hsync ? tv_reader_steady(&reader, at, ticks) : 1;
        int32_t word = RGB_PULSE * self->copy;
        word |= D5_HD * age_within(self->age, 0, D5_HD_END, &steady);
        word |= D5_CLAMP * age_within(self->age, D5_CLAMP_START, D5_CLAMP_END, &steady);
        tv_pen_set(&pen, at, word);
        self->age = begins && self->age == REMADE_IDLE ? 0 : tv_min(self->age + steady, REMADE_IDLE);
        self->copy = begins || (level && self->copy);
        self->hsync = level;
        at += steady;
    }
    wire_finish(pulses, &pen, ticks);
}

#endif

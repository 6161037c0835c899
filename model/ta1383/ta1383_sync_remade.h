/* Pulses timed from the input's own edge: HD and the clamp pulse of the D5 and RGB modes. */
#ifndef TVSIM_TA1383_SYNC_REMADE_H
#define TVSIM_TA1383_SYNC_REMADE_H

#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_remade remade_pulses;

enum { REMADE_HD = 1, REMADE_CLAMP = 2 };

/* Ticks after the edge. */
enum {
    LAG_TICKS = (LATENCY_CLOCKS + 2) / TV_CLOCKS_PER_TICK, /* HD waits for the video path */
    D5_HD_END = LAG_TICKS + TV_TICKS_IN_NS(2100),          /* HDW4 */
    D5_CLAMP_START = TV_TICKS_IN_NS(850) - 7,              /* CPS4, less the path from pin to pin */
    D5_CLAMP_END = D5_CLAMP_START + TV_TICKS_IN_NS(500),   /* CPW4 */
    REMADE_IDLE = 96, /* edges are ignored until then: a broad pulse may start just after sync */
};

/* Whether `age` is in [start, end). Shortens `steady` to the ticks for which that holds. */
static inline bool age_within(int32_t age, int32_t start, int32_t end, int32_t *steady)
{
    if (age < end) *steady = tv_min(*steady, (age < start ? start : end) - age);
    return age >= start && age < end;
}

static inline void remade_run(remade_pulses *self, const sync_mode *mode, const tv_lane *hsync, sync_wire *pulses,
                              int ticks)
{
    const uint32_t all_lagged = (2U << LAG_TICKS) - 1;
    tv_reader reader = {hsync, 0};
    tv_pen pen = wire_pen(pulses, 0);
    if (!mode->direct) *self = (remade_pulses){.age = REMADE_IDLE};
    for (int at = 0; mode->direct && at < ticks;) {
        const bool level = hsync->at[at], lagging = mode->rgb && level;
        const bool settled = level == self->hsync && self->lagged == (lagging ? all_lagged : 0);
        int32_t steady = settled ? tv_reader_steady(&reader, at, ticks) : 1;
        int32_t word = 0;
        if (mode->rgb) {
            word |= self->lagged >> LAG_TICKS ? REMADE_HD | REMADE_CLAMP : 0;
        } else {
            word |= REMADE_HD * age_within(self->age, LAG_TICKS, D5_HD_END, &steady);
            word |= REMADE_CLAMP * age_within(self->age, D5_CLAMP_START, D5_CLAMP_END, &steady);
        }
        tv_pen_set(&pen, at, word);
        self->age = self->age == REMADE_IDLE && level && !self->hsync ? 0 : tv_min(self->age + steady, REMADE_IDLE);
        self->lagged = mode->rgb ? (self->lagged << 1 | level) & all_lagged : 0;
        self->hsync = level;
        at += steady;
    }
    wire_finish(pulses, &pen, ticks);
}

#endif

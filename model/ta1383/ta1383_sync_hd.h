/* The TA1383's HD pin. It changes its source only between pulses, so that none is cut short, and it waits 0 to 3 clocks
 * after the tick, so that its edges fall where they belong within it. */
#ifndef TVSIM_TA1383_SYNC_HD_H
#define TVSIM_TA1383_SYNC_HD_H

#include "model/ta1383/ta1383_sync_horizontal.h"
#include "model/ta1383/ta1383_sync_remade.h"

typedef struct tv_ta1383_hd ta1383_hd;

enum { HD_FROM_LOOP, HD_MUTED, HD_FROM_D5, HD_FROM_RGB };

static inline int hd_source_wanted(const sync_mode *mode, bool h_present)
{
    if (!mode->direct || mode->fields[TEST] == TEST_FREE_HD) return HD_FROM_LOOP;
    return !h_present ? HD_MUTED : mode->rgb ? HD_FROM_RGB : HD_FROM_D5;
}

/* `sync_clocks` is from the vernier. */
static inline void hd_tick(ta1383_hd *self, const sync_mode *mode, const line_wires *line, remade_wires remade,
                           int32_t sync_clocks)
{
    const bool pulses[] = {[HD_FROM_LOOP] = line->hd, [HD_FROM_D5] = remade.d5_hd, [HD_FROM_RGB] = remade.rgb_pulse};
    const bool pulse = pulses[self->source];
    const int wanted = hd_source_wanted(mode, line->h_present);
    if (pulse && !self->pulse) self->lag = self->source == HD_FROM_LOOP ? line->hd_lag : sync_clocks;
    if (!pulse && !pulses[wanted]) self->source = wanted;
    self->pulse = pulse;
    self->level = pulse != mode->fields[HD_POL];
}

/* `clock` counts within the tick. On a clock that ticks, this comes first. */
static inline void hd_clock(ta1383_hd *self, int clock)
{
    if (clock == self->lag) self->pin = self->level;
}

#endif

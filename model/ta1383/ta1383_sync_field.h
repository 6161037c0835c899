/* What the TA1383 learns from the input's V sync, in half lines of its oscillator: whether it is there, whether it is
 * standard, which field this is, and when the next is due. */
#ifndef TVSIM_TA1383_SYNC_FIELD_H
#define TVSIM_TA1383_SYNC_FIELD_H

#include "model/ta1383/ta1383_sync_horizontal.h"

typedef struct tv_ta1383_field ta1383_field;

/* Half lines since V sync. */
enum {
    V_INTERVAL_END = 12,
    COPY_GUARD_START = 14, /* lines 11 to 27 of 525I */
    COPY_GUARD_END = 48,
    V_DEAF_END = 32, /* until then an edge belongs to the same V sync */
    STANDARD_FIELD = 525,
    V_SILENCE = 2047,
};

typedef struct {
    bool credible; /* false while a dead pin may look like V sync */
    bool v_edge, v_present;
    bool regular;  /* a V sync now would end a field of 262.5 lines */
    bool standard; /* in after three such fields, out after three others */
    bool even;
    bool interval; /* from three lines (one at the higher rates) before V sync is due, to six after */
    bool hold;     /* the pump and the burst gate rest */
    bool copy_guard_lines;
} field_wires;

static inline field_wires field_outputs(const ta1383_field *self, const sync_mode *mode, const line_wires *line,
                                        bool vsync)
{
    const int32_t to_go = self->period - self->age, lead = mode->low_rate ? 6 : 2;
    const bool credible = mode->separate || line->h_present, present = self->age < V_SILENCE;
    const bool interval = present && (self->age < V_INTERVAL_END || (to_go >= 0 && to_go <= lead));
    return (field_wires){.credible = credible,
                         .v_edge = vsync && !self->vsync && credible && self->age >= V_DEAF_END,
                         .v_present = present,
                         .regular = self->age == STANDARD_FIELD && line->locked,
                         .standard = mode->ntsc && self->standard.tripped,
                         .even = self->even,
                         .interval = interval,
                         .hold = (mode->low_rate && interval) || (vsync && !mode->separate),
                         .copy_guard_lines = self->age >= COPY_GUARD_START && self->age < COPY_GUARD_END};
}

/* `usual_period` is what to expect after the first V sync. */
static inline void field_tick(ta1383_field *self, const sync_mode *mode, const line_wires *line, bool vsync,
                              int32_t usual_period)
{
    const field_wires now = field_outputs(self, mode, line, vsync);
    if (now.v_edge || (line->half_line && !now.v_present))
        tv_integrator_tick(&self->standard, tv_even_rates(2), now.regular);
    if (now.v_edge) {
        self->period = now.v_present ? self->age : usual_period;
        self->even = line->second_half;
    }
    self->age = now.v_edge ? 0 : tv_min(self->age + line->half_line, V_SILENCE);
    self->vsync = vsync;
}

#endif

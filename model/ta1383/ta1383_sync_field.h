/* What the TA1383 learns from the input's V sync, in half lines of its oscillator: whether it is there, whether it is
 * standard, which field this is, and when the next is due. */
#ifndef TVSIM_TA1383_SYNC_FIELD_H
#define TVSIM_TA1383_SYNC_FIELD_H

#include "model/common/tv_integrator.h"
#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_field field_monitor;

enum { STANDARD_FIELD = 525, V_SILENCE = 2047 };

typedef struct {
    bool half_line, second_half, locked;
    bool vsync;
    bool credible; /* false while a dead pin may look like V sync */
} field_inputs;

static inline bool v_present(const field_monitor *self)
{
    return self->since < V_SILENCE;
}

static inline bool v_edge(const field_monitor *self, field_inputs in)
{
    return in.vsync && !self->vsync && in.credible && self->since >= 32;
}

/* A V sync now would end a field of 262.5 lines. */
static inline bool v_regular(const field_monitor *self, bool locked)
{
    return self->since == STANDARD_FIELD && locked;
}

/* From three lines (one at the higher rates) before V sync is due, to six after. */
static inline bool v_interval(const field_monitor *self, const sync_mode *mode)
{
    const int32_t to_go = self->period - self->since;
    return v_present(self) && (self->since < 12 || (to_go >= 0 && to_go <= (mode->low_rate ? 6 : 2)));
}

/* 17 lines from the seventh after V sync: 11 to 27 in 525I. */
static inline bool after_v(const field_monitor *self)
{
    return self->since >= 14 && self->since < 48;
}

/* `usual_period` is what to expect after the first V sync. */
static inline void field_tick(field_monitor *self, field_inputs in, int32_t usual_period)
{
    const bool edge = v_edge(self, in), present = v_present(self);
    /* Standard after three regular fields, and no longer after three others. */
    if (edge || (in.half_line && !present))
        tv_integrator_tick(&self->standard, tv_even_rates(2), v_regular(self, in.locked));
    if (edge) {
        self->period = present ? self->since : usual_period;
        self->since = 0;
        self->even = in.second_half;
    } else {
        self->since += in.half_line && present;
    }
    self->vsync = in.vsync;
}

#endif

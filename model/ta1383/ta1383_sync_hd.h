/* The TA1383's HD pin. It changes its source only between pulses, so that none is cut short, and it waits 0 to 3 clocks
 * after the tick, so that its edges fall where they belong within it. */
#ifndef TVSIM_TA1383_SYNC_HD_H
#define TVSIM_TA1383_SYNC_HD_H

#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_hd_output hd_output;

enum { HD_FROM_LOOP, HD_MUTED, HD_FROM_D5, HD_FROM_RGB, HD_SOURCES };

typedef struct {
    bool pulses[HD_SOURCES];
    int wanted;
    int32_t loop_lag, input_lag; /* clocks */
    bool negative;
} hd_inputs;

/* Draws the change that is waiting, if it is due before clock `to`. */
static inline void hd_settle(hd_output *self, tv_pen *pin, const ta1383_span *span, int to)
{
    if (self->pin == self->level || span->from + self->due >= to) return;
    self->pin = self->level;
    tv_pen_set(pin, span->from + self->due, self->pin);
}

static inline void hd_tick(hd_output *self, tv_pen *pin, const ta1383_span *span, int clock, hd_inputs in)
{
    hd_settle(self, pin, span, clock + 1);
    const bool pulse = in.pulses[self->source];
    if (pulse && !self->pulse) self->lag = self->source == HD_FROM_LOOP ? in.loop_lag : in.input_lag;
    if (!pulse && !in.pulses[in.wanted]) self->source = in.wanted;
    self->pulse = pulse;
    self->level = pulse != in.negative;
    self->due = clock + 1 + self->lag - span->from;
}

static inline void hd_finish(hd_output *self, tv_pen *pin, const ta1383_span *span)
{
    hd_settle(self, pin, span, span->to);
    self->due = self->pin == self->level ? 0 : self->due - (span->to - span->from);
    tv_pen_flush(pin, span->to);
}

#endif

/* The TA8845's vertical countdown and what it times. `position` is the count on the oscillator's half-line grid, which
 * keeps interlace. Whatever must start before V sync is timed from the length that the field is expected to have: the
 * middle one of the last expectation and the last two fields, so that one odd field leaves no trace. */
#ifndef TVSIM_TA8845_VERTICAL_H
#define TVSIM_TA8845_VERTICAL_H

#include "model/common/tv_v_countdown.h"
#include "model/ta8845/ta8845_pkg.h"

typedef struct tv_ta8845_vertical vertical;

/* In half lines. A lead counts back from the last position of a field. */
enum {
    NOMINAL_FIELD = 525,
    SHORTEST_FIELD = 449, /* that V sync can end */
    V_PULSE_PRESET = 3,   /* the preset of V_PHASE */
    V_PULSE_END = 16,
    BLANKING_LEAD = 8,
    AFC_MASK_END = 12,     /* (TCO4) */
    BLANKING_END = 37,     /* (TBPV) */
    COMPRESSION_LEAD = 10, /* the wider blanking of a 16:9 picture */
    COMPRESSION_END = 56,
};

static inline bool around_v_sync(int32_t position, int32_t last_position, int32_t lead, int32_t end)
{
    return position + lead >= last_position || position < end;
}

static inline bool vertical_blanking_until(const vertical *self, int32_t end)
{
    return around_v_sync(self->position, self->expected_last, BLANKING_LEAD, end);
}

/* The first loop stops around V sync, but not for the rest of a field whose V sync is missing. */
static inline bool vertical_masks_afc(const vertical *self)
{
    return vertical_blanking_until(self, AFC_MASK_END) && self->position <= self->expected_last + AFC_MASK_END;
}

static inline bool vertical_pulse(const vertical *self)
{
    return self->position >= self->pulse_start && self->position < V_PULSE_END;
}

static inline void vertical_reset(vertical *self)
{
    *self = (vertical){
        .pulse_start = V_PULSE_PRESET, .last_position = NOMINAL_FIELD - 1, .expected_last = NOMINAL_FIELD - 1};
}

static inline void vertical_end_field(vertical *self)
{
    self->expected_last = tv_clamp(self->expected_last, tv_min(self->last_position, self->position),
                                   tv_max(self->last_position, self->position));
    self->last_position = self->position;
}

static inline void vertical_tick(vertical *self, const int *fields, bool vsync, bool half_line, bool line_ends)
{
    static const int32_t longest[] = {594, NOMINAL_FIELD, 706, 625}; /* by V_FREQ, whose odd codes ignore V sync */
    const int32_t count = self->countdown.count, v_freq = fields[V_FREQ];
    if (line_ends) self->compressed = around_v_sync(count, self->expected_last, COMPRESSION_LEAD, COMPRESSION_END);
    if (half_line) {
        /* Only between pulses, so that a write never cuts one. */
        if (self->position >= V_PULSE_END) self->pulse_start = fields[SERVICE] ? V_PULSE_END : fields[V_PHASE];
        if (count < self->position) vertical_end_field(self);
        self->position = count;
    }
    tv_v_countdown_tick(&self->countdown, (tv_v_window){v_freq % 2 == 0, SHORTEST_FIELD, longest[v_freq]}, half_line,
                        vsync);
}

#endif

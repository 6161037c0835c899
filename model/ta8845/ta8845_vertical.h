/* The TA8845's vertical countdown and what it times. `position` is the count on the oscillator's half-line grid, which
 * keeps interlace. Whatever must start before V sync is timed from the length of the field before. */
#ifndef TVSIM_TA8845_VERTICAL_H
#define TVSIM_TA8845_VERTICAL_H

#include "model/common/tv_v_countdown.h"
#include "model/ta8845/ta8845_fields.h"

typedef struct tv_ta8845_vertical vertical;

/* In half lines. A lead counts back from the last position of a field. */
enum {
    NOMINAL_FIELD = 525,
    V_PULSE_END = 16,
    BLANKING_LEAD = 8,
    AFC_MASK_END = 12, /* TCO4 */
    BLANKING_END = 37, /* TBPV */
    COMPRESSION_LEAD = 10,
    COMPRESSION_END = 56,
};

static inline bool around_v_sync(int32_t position, int32_t last_position, int32_t lead, int32_t end)
{
    return position + lead >= last_position || position < end;
}

static inline bool vertical_blanking_until(const vertical *self, int32_t end)
{
    return around_v_sync(self->position, self->last_position, BLANKING_LEAD, end);
}

static inline bool vertical_pulse(const vertical *self, const int *fields)
{
    return !fields[SERVICE] && self->position >= fields[V_PHASE] && self->position < V_PULSE_END;
}

static inline void vertical_tick(vertical *self, int v_freq, bool vsync, bool half_line, bool line_ends)
{
    static const int32_t longest[] = {594, NOMINAL_FIELD, 706, 625};
    const int32_t count = self->countdown.count;
    if (line_ends) self->compressed = around_v_sync(count, self->last_position, COMPRESSION_LEAD, COMPRESSION_END);
    if (half_line) {
        if (count < self->position) self->last_position = self->position;
        self->position = count;
    }
    tv_v_countdown_tick(&self->countdown, (tv_v_window){v_freq % 2 == 0, 449, longest[v_freq]}, half_line, vsync);
}

#endif

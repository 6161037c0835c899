/* The TA1383's vertical countdown and VD. For a standard signal it can run as a flywheel of 262.5 lines, which V sync
 * only sets in phase; VD then takes its timing from the H oscillator. */
#ifndef TVSIM_TA1383_SYNC_VERTICAL_H
#define TVSIM_TA1383_SYNC_VERTICAL_H

#include "model/common/tv_line_oscillator.h"
#include "model/common/tv_v_countdown.h"
#include "model/ta1383/ta1383_sync_field.h"

typedef struct tv_ta1383_vertical vertical;

enum { COUNT_STALLS = 2046, SHORTEST_FIELD = 64 }; /* half lines */

/* By HV_FREQ, in half lines: the shortest and longest period followed, the free-running one, and the width of VD. */
typedef struct {
    int32_t shortest, longest, usual, width;
} v_range;

static const v_range V_RANGES[] = {{448, 593, 525, 16},  {97, 1224, 1050, 17}, {97, 1272, 1125, 18},
                                   {97, 1696, 1500, 47}, {525, 525, 525, 16},  {64, 593, 593, 8},
                                   {97, 1272, 1125, 18}, {97, 1480, 1125, 18}};

static inline const v_range *v_range_of(const sync_mode *mode)
{
    return &V_RANGES[mode->fields[HV_FREQ]];
}

static inline bool flywheel(const field_monitor *field, const sync_mode *mode)
{
    return mode->fields[HV_FREQ] == FORCED_V_MODE || (mode->ntsc && field->standard.tripped && !mode->fields[V_MODE]);
}

/* There has been a VD in the last 1023 lines. */
static inline bool vertical_running(const vertical *self)
{
    return self->countdown.count < COUNT_STALLS;
}

/* The flywheel lets VD move from 17.5 us after sync (VDPh000) to the next count. Returns the phase until then. */
static inline uint32_t phase_until_vd_may_move(const tv_line_oscillator *oscillator)
{
    enum { HALF = TV_LINE_PHASE / 2, OPENS = 58 * (HALF / 128), CLOSES = 112 * (HALF / 128) };
    const uint32_t phase = oscillator->phase % HALF;
    return phase >= OPENS && phase < CLOSES ? 0 : (OPENS - phase) % HALF;
}

/* VD is timed by a count of its own, so that no restart and no change of mode stretches it or gives a second one. */
static inline bool vd_wanted(const vertical *self, const sync_mode *mode)
{
    return self->vd ? self->age < v_range_of(mode)->width : self->countdown.count == 0 && self->age == SHORTEST_FIELD;
}

static inline int32_t vertical_quiet(const vertical *self, const sync_mode *mode, const field_monitor *field,
                                     const tv_line_oscillator *oscillator, bool vsync)
{
    if (!tv_v_countdown_quiet(&self->countdown, vsync)) return 0;
    if (self->vd == vd_wanted(self, mode)) return TV_FOREVER;
    return flywheel(field, mode) ? tv_line_oscillator_ticks_for(oscillator, phase_until_vd_may_move(oscillator)) : 0;
}

static inline void vertical_tick(vertical *self, const sync_mode *mode, const field_monitor *field,
                                 const tv_line_oscillator *oscillator, field_inputs in)
{
    const v_range *range = v_range_of(mode);
    const bool turning = flywheel(field, mode), endless = mode->rgb && mode->fields[TEST] == TEST_ENDLESS_FIELD;
    const bool vd = !turning || !phase_until_vd_may_move(oscillator) ? vd_wanted(self, mode) : self->vd;
    self->age = tv_min((vd && !self->vd ? 0 : self->age) + in.half_line, SHORTEST_FIELD);
    self->vd = vd;

    /* The first V sync after a silence is taken outside the mode's window too. */
    tv_v_window window = {in.credible, SHORTEST_FIELD, range->usual};
    if (turning)
        window = (tv_v_window){in.credible && v_regular(field, in.locked), 0, STANDARD_FIELD};
    else if (v_present(field))
        window = (tv_v_window){in.credible, range->shortest, range->longest + 1};
    if (endless) window.longest = TV_FOREVER;
    tv_v_countdown_tick(&self->countdown, window, in.half_line && (vertical_running(self) || !endless), in.vsync);
}

#endif

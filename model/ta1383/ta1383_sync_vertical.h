/* The TA1383's vertical countdown and VD. For a standard signal it can run as a flywheel of 262.5 lines, which V sync
 * only sets in phase; VD then takes its timing from the H oscillator. */
#ifndef TVSIM_TA1383_SYNC_VERTICAL_H
#define TVSIM_TA1383_SYNC_VERTICAL_H

#include "model/common/tv_v_countdown.h"
#include "model/ta1383/ta1383_sync_field.h"

typedef struct tv_ta1383_vertical ta1383_vertical;

enum { SHORTEST_FIELD = 64, COUNT_STALLS = 2046 }; /* half lines */

/* The flywheel lets VD move from 17.5 us after sync (row VDPh000) to the next count. In 256ths of a line. */
enum { HALF_LINE = 128, VD_MOVES_FROM = 58, VD_MOVES_UNTIL = 112 };

/* By HV_FREQ, in half lines: the shortest and longest period followed, the free-running one, and the width of VD. */
static const struct v_range {
    int32_t shortest, longest, usual, width;
} V_RANGES[] = {
    [MODE_525I] = {448, 593, 525, 16},  [MODE_525P] = {97, 1224, 1050, 17},       [MODE_1125I] = {97, 1272, 1125, 18},
    [MODE_750P] = {97, 1696, 1500, 47}, [MODE_525I_FORCED] = {525, 525, 525, 16}, [MODE_525I_WIDE] = {64, 593, 593, 8},
    [MODE_D5] = {97, 1272, 1125, 18},   [MODE_RGB] = {97, 1480, 1125, 18}};

static inline bool flywheel(const sync_mode *mode, const field_wires *field)
{
    return mode->fields[HV_FREQ] == MODE_525I_FORCED || (field->standard && !mode->fields[V_MODE]);
}

/* There has been a VD in the last 1023 lines. */
static inline bool vertical_running(const ta1383_vertical *self)
{
    return self->countdown.count < COUNT_STALLS;
}

/* VD is timed by a count of its own, so that no restart and no change of mode stretches it or gives a second one. */
static inline bool vd_wanted(const ta1383_vertical *self, const sync_mode *mode)
{
    if (self->vd) return self->vd_age < V_RANGES[mode->fields[HV_FREQ]].width;
    return self->countdown.count == 0 && self->vd_age == SHORTEST_FIELD;
}

static inline void vertical_tick(ta1383_vertical *self, const sync_mode *mode, const line_wires *line,
                                 const field_wires *field, bool vsync)
{
    const bool retimes = line->phase % HALF_LINE >= VD_MOVES_FROM && line->phase % HALF_LINE < VD_MOVES_UNTIL;
    const bool vd = retimes || !flywheel(mode, field) ? vd_wanted(self, mode) : self->vd;
    self->vd_age = tv_min((vd && !self->vd ? 0 : self->vd_age) + line->half_line, SHORTEST_FIELD);
    self->vd = vd;

    /* {follows V sync, from this count on, restarts by itself at this one}. The first V sync after a silence is taken
     * outside the mode's range too. */
    const struct v_range *range = &V_RANGES[mode->fields[HV_FREQ]];
    tv_v_window window = {field->credible, SHORTEST_FIELD, range->usual};
    if (field->v_present) window = (tv_v_window){field->credible, range->shortest, range->longest + 1};
    if (flywheel(mode, field)) window = (tv_v_window){field->credible && field->regular, 0, STANDARD_FIELD};
    const bool endless = mode->rgb && mode->fields[TEST] == TEST_ENDLESS_FIELD; /* no VD but after V sync */
    if (endless) window.longest = INT32_MAX;
    tv_v_countdown_tick(&self->countdown, window, line->half_line && (vertical_running(self) || !endless), vsync);
}

#endif

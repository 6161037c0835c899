/* separator_clock and separator_tick for a whole span, one stage after another. */
#ifndef TVSIM_TUNED_TA1383_SYNC_SEPARATOR_H
#define TVSIM_TUNED_TA1383_SYNC_SEPARATOR_H

#include "model/ta1383/ta1383_sync_separator.h"
#include "model/tuned/ta1383_sync_wire.h"

/* separator_wires, as lanes. */
typedef struct {
    sync_wire pins[SYNC_PINS], v_sliced, hd, vd, hsync, vsync;
    const tv_lane *sliced;
    const tv_lane *clocked;                      /* separator_clocked_sync, at clock rate */
    tv_lane guarded, clocked_hd, clocked_pin_30; /* room for those two */
} separator_lanes;

static inline void slice_pin(ta1383_separator *self, const ta1383_span *span, const sync_mode *mode, int pin,
                             separator_lanes *out)
{
    const tv_slicer_setup setup = slicer_setup_for(mode, pin);
    tv_lane scratch;
    const tv_lane *video = tv_lane_at_ticks(sync_pin_lane(span, pin), span->ticks, FINE_BITS, &scratch);
    tv_lane *const syncs[] = {fresh(&out->pins[pin].room), pin == mode->pin ? fresh(&out->v_sliced.room) : NULL};
    tv_slicer_run(&self->slicers[pin], &setup, video, syncs, 0, span->ticks.count);
    wire_adopt(&out->pins[pin], span->ticks.count);
    if (pin == mode->pin) wire_adopt(&out->v_sliced, span->ticks.count);
}

static inline void slice_pin_30(ta1383_separator *self, const ta1383_span *span, const sync_mode *mode,
                                separator_lanes *out)
{
    const tv_slicer_setup setup = slicer_setup_for(mode, PIN_30);
    const bool chosen = mode->pin == PIN_30;
    tv_lane v_sliced;
    tv_lane *const syncs[] = {fresh(&out->clocked_pin_30), chosen ? fresh(&v_sliced) : NULL};
    tv_slicer_run(&self->slicers[PIN_30], &setup, sync_pin_lane(span, PIN_30), syncs, span->from, span->to);
    wire_at_ticks(&out->pins[PIN_30], &out->clocked_pin_30, span);
    if (chosen) wire_at_ticks(&out->v_sliced, &v_sliced, span);
    if (!mode->separate) out->clocked = chosen ? &out->clocked_pin_30 : &ALWAYS_LOW;
}

static inline void rectify_pulses(ta1383_separator *self, const ta1383_span *span, const sync_mode *mode,
                                  separator_lanes *out)
{
    tv_lane scratch[3];
    const tv_lane *hd =
        tv_synchronizer_run(&self->hd_pin, &span->inputs[TV_TA1383_HD_IN], &out->clocked_hd, span->from, span->to);
    const tv_lane *vd =
        tv_synchronizer_run(&self->vd_pin, &span->inputs[TV_TA1383_VD_IN], &scratch[0], span->from, span->to);
    if (mode->separate) out->clocked = hd;
    tv_pulse_polarity_run_with(&self->polarity, HD_DUTY, tv_lane_at_ticks(hd, span->ticks, 0, &scratch[1]),
                               tv_lane_at_ticks(vd, span->ticks, 0, &scratch[2]), fresh(&out->hd.room),
                               fresh(&out->vd.room), 0, span->ticks.count);
}

static inline const tv_lane *guard_against_ghosts(ta1383_separator *self, const sync_mode *mode, separator_lanes *out,
                                                  int ticks)
{
    const tv_lane *h_sliced = out->pins[mode->pin].lane;
    const bool guards = guards_against_ghosts(mode);
    tv_lane between_syncs;
    sync_wire sync_lost, ghosted;
    if (guards) tv_lane_xor(fresh(&between_syncs), h_sliced, 1, 0, ticks);
    integrate(&self->sync_gap, SYNC_GAP, guards ? &between_syncs : &ALWAYS_LOW, &sync_lost, ticks);
    integrate(&self->ghost_memory, GHOST_MEMORY, sync_lost.lane, &ghosted, ticks);
    if (!guards || ghosted.lane == &ALWAYS_LOW) return h_sliced;
    for (int at = 0, end; at < ticks; at = end) {
        end = tv_lane_run_end(ghosted.lane, at, ticks);
        tv_lane_xor(fresh(&out->guarded), ghosted.lane->at[at] ? out->v_sliced.lane : h_sliced, 0, at, end);
    }
    return &out->guarded;
}

static inline void filter_h(ta1383_separator *self, const sync_mode *mode, separator_lanes *out, int ticks)
{
    const tv_lane *source = mode->separate ? out->hd.lane : out->sliced;
    sync_wire clean, delayed;
    integrate(&self->glitch_filter, GLITCH_FILTER, source, &clean, ticks);
    integrate(&self->delay, GLITCH_FILTER, clean.lane, &delayed, ticks);
    const tv_lane *chosen = mode->low_rate ? delayed.lane : source;
    tv_pen pen = wire_pen(&out->hsync, self->hsync);
    for (int at = 0; at < ticks; at = tv_lane_run_end(chosen, at, ticks))
        tv_pen_set(&pen, at + 1, chosen->at[at]);
    wire_finish(&out->hsync, &pen, ticks);
    self->hsync = chosen->at[ticks - 1];
}

static inline void separate_v(ta1383_separator *self, const sync_mode *mode, separator_lanes *out, int ticks)
{
    sync_wire long_vd;
    integrate(&self->vd_stretcher, VD_STRETCHER, out->vd.lane, &long_vd, ticks);
    integrate(&self->v_separator, v_separator_rates(mode), mode->separate ? long_vd.lane : out->v_sliced.lane,
              &out->vsync, ticks);
}

/* The span has at least one tick. */
static inline void separator_run(ta1383_separator *self, const ta1383_span *span, const sync_mode *mode,
                                 separator_lanes *out)
{
    const int ticks = span->ticks.count;
    rectify_pulses(self, span, mode, out);
    wire_adopt(&out->hd, ticks);
    wire_adopt(&out->vd, ticks);
    slice_pin_30(self, span, mode, out);
    for (int pin = 0; pin < SYNC_PINS; pin++)
        if (pin != PIN_30) slice_pin(self, span, mode, pin, out);
    out->sliced = guard_against_ghosts(self, mode, out, ticks);
    filter_h(self, mode, out, ticks);
    separate_v(self, mode, out, ticks);
}

#endif

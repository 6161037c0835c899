/* From the TA1383's sync pins to the loop's H and V sync: four clamps and slicers, the input switch and the filters. */
#ifndef TVSIM_TA1383_SYNC_SEPARATOR_H
#define TVSIM_TA1383_SYNC_SEPARATOR_H

#include "model/common/tv_integrator.h"
#include "model/common/tv_pulse_polarity.h"
#include "model/common/tv_slicer.h"
#include "model/common/tv_synchronizer.h"
#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_separator separator;

enum { GLITCH_TICKS = TV_TICKS_IN_NS(300) };

typedef struct {
    const tv_lane *sliced; /* the chosen pin's sync */
    sync_wire pins[SYNC_PINS], hd, vd, hsync, vsync;
    sync_wire v_sliced;     /* the chosen pin at the V level */
    tv_lane guarded;        /* behind `sliced` */
    const tv_lane *clocked; /* at clock rate: `hd_in` or the sync of pin 30, whichever is the source */
    tv_lane clocked_hd, clocked_pin_30;
} separated;

static inline bool auto_slice(const sync_mode *mode)
{
    return mode->low_rate && !mode->fields[SEP_525I];
}

/* Codes of 2 mV above the tip. */
typedef struct {
    int h, v, pin_6;
} slice_levels;

static inline slice_levels slice_levels_for(const sync_mode *mode)
{
    /* By line rate and setting: 20, 27, 34 and 40 % of 286 mV; 20 to 50 % of 300 mV; rows VthH20 to VthH23. */
    static const int h_levels[4][4] = {{29, 39, 49, 57}, {30, 45, 60, 75}, {35, 45, 60, 73}, {35, 45, 60, 73}};
    static const int ntsc_v_levels[] = {57, 72, 86, 100}; /* 40 to 70 % of 286 mV */
    static const int pin_6_levels[] = {33, 48, 61, 72};   /* rows VthD20 to VthD23 */
    const int *fields = mode->fields;
    return (slice_levels){.h = h_levels[mode->rate][auto_slice(mode) ? 3 : fields[H_SEP_LVL]],
                          .v = (mode->low_rate ? ntsc_v_levels : h_levels[mode->rate])[fields[V_SEP_LVL]],
                          .pin_6 = pin_6_levels[fields[D_SY2_SEP_LVL]]};
}

enum { SLICER_NEAR = 32, SLICER_HYSTERESIS = 6, FINE_BITS = 2 }; /* codes of 2 mV; the pins' bits below those */

/* Pins 2, 4 and 6, at tick rate. */
static inline void slice_pin(separator *self, const ta1383_span *span, const sync_mode *mode, int pin, separated *out)
{
    const slice_levels levels = slice_levels_for(mode);
    const tv_slicer_setup setup = {tv_clamp_for_sync(1, SLICER_NEAR), SLICER_HYSTERESIS, .count = pin == PIN_6 ? 1 : 2,
                                   .levels = {pin == PIN_6 ? levels.pin_6 : levels.h, levels.v}};
    tv_lane scratch;
    const tv_lane *video = tv_lane_at_ticks(sync_pin_lane(span, pin), span->ticks, FINE_BITS, &scratch);
    tv_lane *const syncs[] = {fresh(&out->pins[pin].room), pin == mode->pin ? fresh(&out->v_sliced.room) : NULL};
    tv_slicer_run(&self->slicers[pin], &setup, video, syncs, 0, span->ticks.count);
    wire_adopt(&out->pins[pin], span->ticks.count);
    if (pin == mode->pin) wire_adopt(&out->v_sliced, span->ticks.count);
}

/* Pin 30 takes the formats whose pixels are shorter than a tick, so it is sliced on every clock. */
static inline void slice_pin_30(separator *self, const ta1383_span *span, const sync_mode *mode, separated *out)
{
    const slice_levels levels = slice_levels_for(mode);
    const tv_slicer_setup setup = {tv_clamp_for_sync(TV_CLOCKS_PER_TICK, SLICER_NEAR << FINE_BITS),
                                   SLICER_HYSTERESIS << FINE_BITS, .count = 2,
                                   .levels = {levels.h << FINE_BITS, levels.v << FINE_BITS}};
    const bool chosen = mode->pin == PIN_30;
    tv_lane v_sliced;
    tv_lane *const syncs[] = {fresh(&out->clocked_pin_30), chosen ? fresh(&v_sliced) : NULL};
    tv_slicer_run(&self->slicers[PIN_30], &setup, sync_pin_lane(span, PIN_30), syncs, span->from, span->to);
    wire_at_ticks(&out->pins[PIN_30], &out->clocked_pin_30, span);
    if (chosen) wire_at_ticks(&out->v_sliced, &v_sliced, span);
    if (!mode->separate) out->clocked = chosen ? &out->clocked_pin_30 : &ALWAYS_LOW;
}

/* The flip-flops move on every clock, so this runs even in a span with no tick. */
static inline void rectify_pulses(separator *self, const ta1383_span *span, const sync_mode *mode, separated *out)
{
    tv_lane scratch[3];
    const tv_lane *hd =
        tv_synchronizer_run(&self->hd_pin, &span->inputs[TV_TA1383_HD_IN], &out->clocked_hd, span->from, span->to);
    const tv_lane *vd =
        tv_synchronizer_run(&self->vd_pin, &span->inputs[TV_TA1383_VD_IN], &scratch[0], span->from, span->to);
    if (mode->separate) out->clocked = hd;
    /* Negative above a high share of 4/8, positive again below 4/9. */
    tv_pulse_polarity_run_with(&self->polarity, (tv_hd_duty_rates){5, 4},
                               tv_lane_at_ticks(hd, span->ticks, 0, &scratch[1]),
                               tv_lane_at_ticks(vd, span->ticks, 0, &scratch[2]), fresh(&out->hd.room),
                               fresh(&out->vd.room), 0, span->ticks.count);
}

/* A ghost deepens V sync, which pulls the clamp from under the H syncs that follow. When 71 us pass without one, the V
 * level stands in for two fields. */
static inline const tv_lane *guard_against_ghosts(separator *self, const sync_mode *mode, separated *out, int ticks)
{
    const tv_lane *h_sliced = out->pins[mode->pin].lane;
    const bool guards = auto_slice(mode) || (mode->low_rate && mode->cautious);
    if (!guards && !self->sync_gap.charge && !self->sync_gap.tripped && !self->ghost_memory.charge &&
        !self->ghost_memory.tripped)
        return h_sliced;

    tv_lane between_syncs;
    sync_wire sync_lost, ghosted;
    if (guards) tv_lane_xor(fresh(&between_syncs), h_sliced, 1, 0, ticks);
    integrate(&self->sync_gap, (tv_integrator_rates){2047, 1, 1, 2047}, guards ? &between_syncs : &ALWAYS_LOW,
              &sync_lost, ticks);
    integrate(&self->ghost_memory, (tv_integrator_rates){(1 << 20) - 1, 1 << 19, 1 << 19, 1}, sync_lost.lane, &ghosted,
              ticks);
    if (!guards || ghosted.lane == &ALWAYS_LOW) return h_sliced;
    for (int at = 0, end; at < ticks; at = end) {
        end = tv_lane_run_end(ghosted.lane, at, ticks);
        tv_lane_xor(fresh(&out->guarded), ghosted.lane->at[at] ? out->v_sliced.lane : h_sliced, 0, at, end);
    }
    return &out->guarded;
}

/* At 15.734 kHz two stages drop pulses of 0.3 us and make the delay that SPH shows. */
static inline void filter_h(separator *self, const sync_mode *mode, separated *out, int ticks)
{
    const tv_lane *source = mode->separate ? out->hd.lane : out->sliced;
    sync_wire clean, delayed;
    integrate(&self->glitch_filter, tv_even_rates(GLITCH_TICKS), source, &clean, ticks);
    integrate(&self->delay, tv_even_rates(GLITCH_TICKS), clean.lane, &delayed, ticks);
    const tv_lane *chosen = mode->low_rate ? delayed.lane : source;
    tv_pen pen = wire_pen(&out->hsync, self->hsync);
    for (int at = 0; at < ticks; at = tv_lane_run_end(chosen, at, ticks))
        tv_pen_set(&pen, at + 1, chosen->at[at]);
    wire_finish(&out->hsync, &pen, ticks);
    self->hsync = chosen->at[ticks - 1];
}

/* The trip time sets the delay from V sync to VD. A VD is made 18 us longer, so that the narrowest gets through. */
static inline void separate_v(separator *self, const sync_mode *mode, separated *out, int ticks)
{
    enum { PATH_TICKS = 9 /* pin to pin, around the separator */ };
    static const int32_t vd_delay_ns[] = {14000, 7850, 7250, 5720};
    const int32_t trip = mode->rgb && mode->separate ? 0 : TV_TICKS_IN_NS(vd_delay_ns[mode->rate]) - PATH_TICKS;
    sync_wire long_vd;
    integrate(&self->vd_stretcher, (tv_integrator_rates){511, 511, 511, 1}, out->vd.lane, &long_vd, ticks);
    integrate(&self->v_separator, tv_even_rates(trip), mode->separate ? long_vd.lane : out->v_sliced.lane, &out->vsync,
              ticks);
}

/* Fills the wires of `out` only if the span has a tick. */
static inline void separator_run(separator *self, const ta1383_span *span, const sync_mode *mode, separated *out)
{
    const int ticks = span->ticks.count;
    rectify_pulses(self, span, mode, out);
    slice_pin_30(self, span, mode, out);
    if (!ticks) return;
    wire_adopt(&out->hd, ticks);
    wire_adopt(&out->vd, ticks);
    for (int pin = 0; pin < SYNC_PINS; pin++)
        if (pin != PIN_30) slice_pin(self, span, mode, pin, out);
    out->sliced = guard_against_ghosts(self, mode, out, ticks);
    filter_h(self, mode, out, ticks);
    separate_v(self, mode, out, ticks);
}

#endif

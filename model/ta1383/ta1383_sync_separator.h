/* From the TA1383's sync pins to the loop's H and V sync: four clamps and slicers, the input switch and the filters. */
#ifndef TVSIM_TA1383_SYNC_SEPARATOR_H
#define TVSIM_TA1383_SYNC_SEPARATOR_H

#include "model/common/tv_integrator.h"
#include "model/common/tv_pulse_polarity.h"
#include "model/common/tv_slicer.h"
#include "model/common/tv_synchronizer.h"
#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_separator ta1383_separator;

enum { H_LEVEL, V_LEVEL }; /* a slicer's two comparators */
enum { FINE_BITS = 2 };    /* the pins have 0.5 mV a code; all slicers but pin 30's drop these bits and work in 2 mV */

/* Integrators: {full, up, up when tripped, down}. */
static const tv_integrator_rates GLITCH_FILTER = {TV_TICKS_IN_NS(300), 1, 1, 1};
static const tv_integrator_rates SYNC_GAP = {2047, 1, 1, 2047};                       /* trips after 71 us of high */
static const tv_integrator_rates GHOST_MEMORY = {(1 << 20) - 1, 1 << 19, 1 << 19, 1}; /* holds for two fields */
static const tv_integrator_rates VD_STRETCHER = {511, 511, 511, 1}; /* 18 us more, so that the narrowest VD counts */

/* hd_in is taken as negative once it is high for over 4/8 of the time, and as positive again below 4/9. */
static const tv_hd_duty_rates HD_DUTY = {.up_when_negative = 5, .down = 4};

/* All are high in sync. */
typedef struct {
    bool pins[SYNC_PINS];
    bool sliced, v_sliced; /* the chosen pin, at the H level and at the V level */
    bool hd, vd;           /* hd_in and vd_in */
    bool hsync, vsync;     /* for the loops, from whichever is the source */
} separator_wires;

static inline bool auto_slice(const sync_mode *mode)
{
    return mode->low_rate && !mode->fields[SEP_525I];
}

/* A ghost deepens V sync, which pulls the clamp from under the H syncs that follow. When 71 us pass without one, the V
 * level stands in for the H level. */
static inline bool guards_against_ghosts(const sync_mode *mode)
{
    return auto_slice(mode) || (mode->low_rate && mode->cautious);
}

/* Pin 30 takes the formats whose pixels are shorter than a tick, so it is sliced on every clock. */
static inline tv_slicer_setup slicer_setup_for(const sync_mode *mode, int pin)
{
    /* All in codes of 2 mV; the levels count from the sync tip, and go by the setting. */
    enum { NEAR = 32, HYSTERESIS = 6, AUTO_SETTING = 3 };
    static const int h_levels[][4] = {[RATE_15K] = {29, 39, 49, 57}, /* 20, 27, 34 and 40 % of 286 mV */
                                      [RATE_31K] = {30, 45, 60, 75}, /* 20 to 50 % of 300 mV */
                                      [RATE_33K] = {35, 45, 60, 73}, /* rows VthH20 to VthH23 */
                                      [RATE_45K] = {35, 45, 60, 73}};
    static const int low_rate_v_levels[] = {57, 72, 86, 100}; /* 40 to 70 % of 286 mV */
    static const int pin_6_levels[] = {33, 48, 61, 72};       /* rows VthD20 to VthD23 */
    const int *fields = mode->fields;
    const int h = h_levels[mode->rate][auto_slice(mode) ? AUTO_SETTING : fields[H_SEP_LVL]];
    const int v = (mode->low_rate ? low_rate_v_levels : h_levels[mode->rate])[fields[V_SEP_LVL]];
    if (pin == PIN_6)
        return (tv_slicer_setup){tv_clamp_for_sync(1, NEAR), HYSTERESIS, 1, {pin_6_levels[fields[D_SY2_SEP_LVL]]}};
    const int samples = pin == PIN_30 ? TV_CLOCKS_PER_TICK : 1, scale = pin == PIN_30 ? 1 << FINE_BITS : 1;
    return (tv_slicer_setup){tv_clamp_for_sync(samples, NEAR * scale), HYSTERESIS * scale, 2, {h * scale, v * scale}};
}

/* The V separator's trip time sets the delay from V sync to VD. In RGB mode VD follows vd_in at once. */
static inline tv_integrator_rates v_separator_rates(const sync_mode *mode)
{
    enum { PATH_TICKS = 9 };                                        /* pin to pin, around the separator */
    static const int32_t vd_delay_ns[] = {14000, 7850, 7250, 5720}; /* by line rate: note SY16 */
    return tv_even_rates(mode->rgb && mode->separate ? 0 : TV_TICKS_IN_NS(vd_delay_ns[mode->rate]) - PATH_TICKS);
}

static inline separator_wires separator_outputs(const ta1383_separator *self, const sync_mode *mode)
{
    separator_wires out = {.v_sliced = tv_slicer_in_sync(&self->slicers[mode->pin], V_LEVEL),
                           .hd = tv_pulse_polarity_hsync(&self->polarity, self->hd_pin.second),
                           .vd = tv_pulse_polarity_vsync(&self->polarity, self->vd_pin.second),
                           .hsync = self->hsync,
                           .vsync = self->v_separator.tripped};
    for (int pin = 0; pin < SYNC_PINS; pin++)
        out.pins[pin] = tv_slicer_in_sync(&self->slicers[pin], H_LEVEL);
    out.sliced = guards_against_ghosts(mode) && self->ghost_memory.tripped ? out.v_sliced : out.pins[mode->pin];
    return out;
}

/* The source of H sync, where it moves on every clock: hd_in or pin 30. Low for the other pins. */
static inline bool separator_clocked_sync(const ta1383_separator *self, const sync_mode *mode)
{
    if (mode->separate) return self->hd_pin.second;
    return mode->pin == PIN_30 && tv_slicer_in_sync(&self->slicers[PIN_30], H_LEVEL);
}

static inline void separator_clock(ta1383_separator *self, const sync_mode *mode, tv_sample pin_30, bool hd, bool vd)
{
    const tv_slicer_setup setup = slicer_setup_for(mode, PIN_30);
    tv_slicer_tick(&self->slicers[PIN_30], &setup, pin_30);
    tv_synchronizer_tick(&self->hd_pin, hd);
    tv_synchronizer_tick(&self->vd_pin, vd);
}

/* Each stage ticks before the one that feeds it. */
static inline void separator_tick(ta1383_separator *self, const sync_mode *mode, const tv_sample *video)
{
    const separator_wires now = separator_outputs(self, mode);
    /* At 15.734 kHz H passes two filters, which drop pulses of 0.3 us and make the delay that row SPH shows. */
    const bool h_source = mode->separate ? now.hd : now.sliced;
    self->hsync = mode->low_rate ? self->delay.tripped : h_source;
    tv_integrator_tick(&self->delay, GLITCH_FILTER, self->glitch_filter.tripped);
    tv_integrator_tick(&self->glitch_filter, GLITCH_FILTER, h_source);

    const bool v_source = mode->separate ? self->vd_stretcher.tripped : now.v_sliced;
    tv_integrator_tick(&self->v_separator, v_separator_rates(mode), v_source);
    tv_integrator_tick(&self->vd_stretcher, VD_STRETCHER, now.vd);

    tv_integrator_tick(&self->ghost_memory, GHOST_MEMORY, self->sync_gap.tripped);
    tv_integrator_tick(&self->sync_gap, SYNC_GAP, guards_against_ghosts(mode) && !now.pins[mode->pin]);

    tv_pulse_polarity_tick(&self->polarity, HD_DUTY, self->hd_pin.second, self->vd_pin.second);
    for (int pin = 0; pin < SYNC_PINS; pin++) {
        const tv_slicer_setup setup = slicer_setup_for(mode, pin);
        if (pin != PIN_30) tv_slicer_tick(&self->slicers[pin], &setup, (tv_sample)(video[pin] >> FINE_BITS));
    }
}

#endif

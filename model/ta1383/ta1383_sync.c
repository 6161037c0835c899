/* The sync processor's blocks, wired together. They tick on every fourth clock, at 8 fsc.
 *
 *   pins -> separator -+- hsync -+-> horizontal -> hd, clamp pulse, burst gate <- remade (D5 and RGB modes)
 *                      |         |     ^  | phase, half lines
 *                      |         '-> noise, skew: the pump's gain
 *                      +- vsync ---> field -> vertical -> VD
 *                      '- sliced --> guard, presence, counter -> read bytes
 */
#include "model/ta1383/ta1383_sync.h"

#include "model/ta1383/ta1383_sync_counter.h"
#include "model/ta1383/ta1383_sync_guard.h"
#include "model/ta1383/ta1383_sync_hd.h"
#include "model/ta1383/ta1383_sync_noise.h"
#include "model/ta1383/ta1383_sync_outputs.h"
#include "model/ta1383/ta1383_sync_presence.h"
#include "model/ta1383/ta1383_sync_vernier.h"
#include "model/ta1383/ta1383_sync_vertical.h"

void tv_ta1383_sync_reset(tv_ta1383_sync *self)
{
    self->horizontal.detector.extra_lead = 1; /* centres the window on the sync edge */
    self->remade.age = REMADE_IDLE;
    self->skew.calm_lines = MOST_CALM_LINES;
    self->field.age = V_SILENCE;
    self->vertical.vd_age = SHORTEST_FIELD;
    self->outputs.monitor = MONITOR_LOW;
}

static inline block_wires wires_of(const tv_ta1383_sync *self, const sync_mode *mode)
{
    block_wires w = {.syncs = separator_outputs(&self->separator, mode),
                     .remade = remade_outputs(&self->remade),
                     .noisy = noise_detected(&self->noise, mode),
                     .vd = self->vertical.vd};
    w.line = horizontal_outputs(&self->horizontal, mode, w.syncs.hsync);
    w.field = field_outputs(&self->field, mode, &w.line, w.syncs.vsync);
    w.skew = skew_outputs(&self->skew, mode, &w.line, &w.field, w.noisy);
    return w;
}

/* The tick on clock `at`. Every block sees the wires as they stood before it. */
static void sync_tick(tv_ta1383_sync *self, const sync_mode *mode, const ta1383_span *span, int at,
                      const block_wires *w)
{
    tv_sample video[SYNC_PINS];
    for (int pin = 0; pin < SYNC_PINS; pin++)
        video[pin] = sync_pin_lane(span, pin)->at[at];

    separator_tick(&self->separator, mode, video);
    noise_tick(&self->noise, mode, video[mode->pin], w->syncs.hsync);
    remade_tick(&self->remade, mode, w->syncs.hsync);
    horizontal_tick(&self->horizontal, mode,
                    &(horizontal_inputs){.hsync = w->syncs.hsync,
                                         .sync_clocks = self->vernier.clocks,
                                         .hold = w->field.hold || w->skew.distrust,
                                         .current = w->skew.current,
                                         .forced = span->inputs[TV_TA1383_AFC_FILTER_FORCED].at[at],
                                         .force = span->inputs[TV_TA1383_AFC_FILTER_FORCE].at[at]});
    skew_tick(&self->skew, &w->line, &w->field, w->skew.skew);
    field_tick(&self->field, mode, &w->line, w->syncs.vsync, V_RANGES[mode->fields[HV_FREQ]].usual);
    vertical_tick(&self->vertical, mode, &w->line, &w->field, w->syncs.vsync);
    guard_tick(&self->guard, w->syncs.v_sliced, w->field.copy_guard_lines);
    counter_inputs_tick(&self->counter, mode, &w->syncs);
    hd_tick(&self->hd, mode, &w->line, w->remade, self->vernier.clocks);
    presence_tick(&self->presence, w->syncs.pins, self->hd.pulse); /* the pulse that HD has just taken */
    self->outputs = outputs_for(mode, w);
}

void tv_ta1383_sync_run(tv_ta1383_sync *self, const ta1383_span *span, ta1383_sync_wires *wires)
{
    const sync_mode mode = sync_mode_for(span->fields);
    for (int at = span->from, tick = 0; at < span->to; at++) {
        const int clock = clock_in_tick(span->ticks, at);
        hd_clock(&self->hd, clock);
        if (clock == TICKING_CLOCK) {
            const block_wires w = wires_of(self, &mode);
            tv_lane_put(&wires->clamp_gate, tick, self->outputs.clamp_gate);
            tv_lane_put(&wires->burst_gate, tick, self->outputs.burst_gate);
            tv_lane_put(&wires->counted_h, tick, self->counter.hsync.tripped);
            tv_lane_put(&wires->counted_v, tick, counted_vsync(&self->counter, &mode, &w.syncs));
            sync_tick(self, &mode, span, at, &w);
            tick++;
        }
        vernier_clock(&self->vernier, clock, separator_clocked_sync(&self->separator, &mode));
        separator_clock(&self->separator, &mode, sync_pin_lane(span, PIN_30)->at[at],
                        span->inputs[TV_TA1383_HD_IN].at[at], span->inputs[TV_TA1383_VD_IN].at[at]);

        tv_lane_put(&span->outputs[TV_TA1383_HD_OUT], at, self->hd.pin);
        tv_lane_put(&span->outputs[TV_TA1383_VD_OUT], at, self->outputs.vd);
        tv_lane_put(&span->outputs[TV_TA1383_SYNC_OUT], at, self->outputs.sync_n);
        tv_lane_put(&span->outputs[TV_TA1383_MONITOR_OUT], at, self->outputs.monitor);
        tv_lane_put(&span->outputs[TV_TA1383_AFC_FILTER], at, self->horizontal.filter.control);
        tv_lane_put(&span->outputs[TV_TA1383_AFC_FILTER_CURRENT], at, self->horizontal.detector.pump);
    }
}

void tv_ta1383_count_run(tv_frequency_counter *counts, const ta1383_sync_wires *wires,
                         const tv_sample *subcarrier_cycles, int ticks)
{
    for (int at = 0; at < ticks; at++)
        tv_frequency_counter_tick(counts, COUNTER_SIZES, subcarrier_cycles[at], wires->counted_h.at[at],
                                  wires->counted_v.at[at]);
}

void tv_ta1383_sync_status(const tv_ta1383_sync *self, const int *fields, bool was_read, bool color, bool acc,
                           uint8_t *status)
{
    const sync_mode mode = sync_mode_for(fields);
    const block_wires w = wires_of(self, &mode);
    const int values[READ_FIELDS] = {
        [POR] = was_read,
        [COLOR] = color,
        [C_GUARD] = self->guard.guarded && w.line.locked && w.field.v_present && !mode.separate,
        [N_DET] = w.noisy,
        [V_STD] = !w.field.standard,
        [H_LOCK] = w.line.locked,
        [HD_OUT] = tv_activity_present(&self->presence.hd_activity),
        [VD_OUT] = vertical_running(&self->vertical),
        [SYNC_IN] = pin_has_sync(&self->presence, mode.pin),
        [Y12_IN] = pin_has_sync(&self->presence, fields[INPUT_SW] == INPUT_Y2 ? PIN_4 : PIN_2),
        [Y3_IN] = pin_has_sync(&self->presence, PIN_30),
        [D_SYNC2] = pin_has_sync(&self->presence, PIN_6),
        [H_STAB] = w.skew.unstable,
        [V_SYNC] = w.field.v_present,
        [ACC] = acc,
        [V_SKEW] = w.skew.v_skew,
        [C_SYNC] = pin_has_sync(&self->presence, PIN_6) && !self->counter.wide_sync.tripped,
        [V_FREQ_DET] = self->counter.counts.v_count,
        [H_FREQ_DET] = counted_lines(&self->counter),
    };
    status[0] = status[1] = 0;
    for (int i = 0; i < READ_FIELDS; i++) {
        const tv_field *field = &tv_ta1383_chip.bus.read_fields[i];
        if (field->page == fields[READ_SW]) tv_field_put(field, status, values[i]);
    }
}

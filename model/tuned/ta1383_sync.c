/* The TA1383's sync processor a block at a time, each going from event to event over the whole span. */
#include "model/ta1383/ta1383_sync.h"

#include "model/ta1383/ta1383_sync_hd.h"
#include "model/tuned/ta1383_sync_detectors.h"
#include "model/tuned/ta1383_sync_loops.h"

typedef struct {
    separator_lanes syncs;
    sync_wire noisy, remade, hd, sync_clocks;
    tv_lane loops;
} block_lanes;

/* hd_clock over [from, to), in which no tick changes anything before the last clock. */
static void hd_settle(ta1383_hd *self, tv_pen *pin, tv_ticks ticks, int from, int to)
{
    const int due = from + (self->lag - clock_in_tick(ticks, from) + TV_CLOCKS_PER_TICK) % TV_CLOCKS_PER_TICK;
    if (due >= to) return;
    self->pin = self->level;
    tv_pen_set(pin, due, self->pin);
}

static void hd_run(ta1383_hd *self, const ta1383_span *span, const sync_mode *mode, block_lanes *lanes)
{
    const int ticks = span->ticks.count;
    tv_pen pin = tv_pen_at(&span->outputs[TV_TA1383_HD_OUT], span->from, self->pin), pulse = wire_pen(&lanes->hd, 0);
    tv_reader loops = {&lanes->loops, 0}, remade = {lanes->remade.lane, 0};
    int settled = span->from;
    for (int at = 0; at < ticks;) {
        const int next_clock = tv_tick_clock(span->ticks, at) + 1;
        hd_settle(self, &pin, span->ticks, settled, next_clock);
        settled = next_clock;
        const block_wires w = unpacked(loops.lane->at[at]);
        hd_tick(self, mode, &w.line, remade_unpacked(remade.lane->at[at]), lanes->sync_clocks.lane->at[at]);
        tv_pen_set(&pulse, at, self->pulse);
        at += tv_min(tv_reader_steady(&loops, at, ticks), tv_reader_steady(&remade, at, ticks));
    }
    wire_finish(&lanes->hd, &pulse, ticks);
    hd_settle(self, &pin, span->ticks, settled, span->to);
    tv_pen_flush(&pin, span->to);
}

/* The wire that MONITOR shows, where that is a lane of its own. */
static const tv_lane *monitored_lane(const sync_mode *mode, const block_lanes *lanes)
{
    const int shown = mode->fields[MONITOR];
    if (shown == SHOW_NOISE) return lanes->noisy.lane;
    if (shown == SHOW_V_SYNC) return lanes->syncs.vsync.lane;
    return shown == SHOW_PIN_6 ? lanes->syncs.pins[PIN_6].lane : &ALWAYS_LOW;
}

static void outputs_run(ta1383_sync_outputs *now, const ta1383_span *span, const sync_mode *mode,
                        const block_lanes *lanes, ta1383_sync_wires *wires)
{
    const int ticks = span->ticks.count;
    tv_pen vd = tv_pen_at(&span->outputs[TV_TA1383_VD_OUT], span->from, now->vd);
    tv_pen sync_n = tv_pen_at(&span->outputs[TV_TA1383_SYNC_OUT], span->from, now->sync_n);
    tv_pen monitor = tv_pen_at(&span->outputs[TV_TA1383_MONITOR_OUT], span->from, now->monitor);
    tv_pen clamp = tv_pen_at(fresh(&wires->clamp_gate), 0, now->clamp_gate);
    tv_pen burst = tv_pen_at(fresh(&wires->burst_gate), 0, now->burst_gate);
    tv_reader loops = {&lanes->loops, 0}, remade = {lanes->remade.lane, 0}, sliced = {lanes->syncs.sliced, 0};
    tv_reader monitored = {monitored_lane(mode, lanes), 0};

    for (int at = 0; at < ticks;) {
        block_wires w = unpacked(loops.lane->at[at]);
        w.remade = remade_unpacked(remade.lane->at[at]);
        w.syncs.sliced = sliced.lane->at[at];
        w.noisy = w.syncs.vsync = w.syncs.pins[PIN_6] = monitored.lane->at[at];
        *now = outputs_for(mode, &w);
        const int clock = tv_tick_clock(span->ticks, at);
        tv_pen_set(&vd, clock, now->vd);
        tv_pen_set(&sync_n, clock, now->sync_n);
        tv_pen_set(&monitor, clock, now->monitor);
        tv_pen_set(&clamp, at + 1, now->clamp_gate);
        tv_pen_set(&burst, at + 1, now->burst_gate);
        at += tv_min(tv_min(tv_reader_steady(&loops, at, ticks), tv_reader_steady(&remade, at, ticks)),
                     tv_min(tv_reader_steady(&sliced, at, ticks), tv_reader_steady(&monitored, at, ticks)));
    }
    tv_pen_flush(&vd, span->to);
    tv_pen_flush(&sync_n, span->to);
    tv_pen_flush(&monitor, span->to);
    tv_pen_flush(&clamp, ticks);
    tv_pen_flush(&burst, ticks);
}

void tv_ta1383_sync_run_tuned(tv_ta1383_sync *self, const ta1383_span *span, ta1383_sync_wires *wires)
{
    const int ticks = span->ticks.count;
    if (!ticks) { /* three clocks at most */
        wires->clamp_gate.still = wires->burst_gate.still = false;
        tv_ta1383_sync_run(self, span, wires);
        return;
    }
    const sync_mode mode = sync_mode_for(span->fields);
    block_lanes lanes;
    const separator_lanes *syncs = &lanes.syncs;
    separator_run(&self->separator, span, &mode, &lanes.syncs);
    vernier_run(&self->vernier, span, syncs->clocked, &lanes.sync_clocks);
    noise_run(&self->noise, span, &mode, syncs->hsync.lane, &lanes.noisy);
    remade_run(&self->remade, &mode, syncs->hsync.lane, &lanes.remade, ticks);
    counter_inputs_run(&self->counter, &mode, syncs, &wires->counted_h, &wires->counted_v, ticks);
    loops_run(self, span, &mode,
              (loop_lanes){syncs->hsync.lane, syncs->vsync.lane, lanes.noisy.lane, lanes.sync_clocks.lane},
              &lanes.loops);
    hd_run(&self->hd, span, &mode, &lanes);
    outputs_run(&self->outputs, span, &mode, &lanes, wires);
    guard_run(&self->guard, syncs->v_sliced.lane, &lanes.loops, COPY_GUARD_LINES, ticks);
    presence_run(&self->presence, syncs->pins, lanes.hd.lane, ticks);
}

TV_SIMD static int32_t count_cycles(const tv_sample *cycles, int ticks)
{
    tv_sample sum = 0;
    for (int i = 0; i < ticks; i++)
        sum = (tv_sample)(sum + cycles[i]);
    return sum;
}

void tv_ta1383_count_run_tuned(tv_frequency_counter *counts, const ta1383_sync_wires *wires,
                               const tv_sample *subcarrier_cycles, int ticks)
{
    tv_reader h = {&wires->counted_h, 0}, v = {&wires->counted_v, 0};
    for (int at = 0, steady; at < ticks; at += steady) {
        steady = tv_min(tv_reader_steady(&h, at, ticks), tv_reader_steady(&v, at, ticks));
        tv_frequency_counter_tick(counts, COUNTER_SIZES, subcarrier_cycles[at], h.lane->at[at], v.lane->at[at]);
        tv_frequency_counter_skip(counts, COUNTER_SIZES, count_cycles(subcarrier_cycles + at + 1, steady - 1));
    }
}

#include "model/ta1383/ta1383_sync.h"

#include "model/ta1383/ta1383_sync_counter.h"
#include "model/ta1383/ta1383_sync_guard.h"
#include "model/ta1383/ta1383_sync_hd.h"
#include "model/ta1383/ta1383_sync_loops.h"
#include "model/ta1383/ta1383_sync_noise.h"
#include "model/ta1383/ta1383_sync_presence.h"
#include "model/ta1383/ta1383_sync_remade.h"
#include "model/ta1383/ta1383_sync_vernier.h"

typedef struct tv_ta1383_sync_outputs sync_outputs;

enum { DAC_HIGH, DAC_LOW, SHOW_FIELD, SHOW_NOISE, SHOW_V_SYNC, SHOW_SKEW, SHOW_CLAMP, SHOW_PIN_6 }; /* MONITOR */
enum { GATE_CLAMP = 1, GATE_BURST = 2 }; /* the bits of the register `gates` */

typedef struct {
    separated separated;
    sync_wire noisy, remade, hd, sync_clocks;
    tv_lane loops;
} inner_wires;

void tv_ta1383_sync_reset(tv_ta1383_sync *sync)
{
    sync->horizontal.detector.extra_lead = 1; /* centres the window on the sync edge */
    sync->remade.age = REMADE_IDLE;
    sync->skew.calm_lines = CALM_LINES;
    sync->field.since = V_SILENCE;
    sync->vertical.age = SHORTEST_FIELD;
}

static void read_flags(const tv_ta1383_sync *sync, const sync_mode *mode, int *values)
{
    const presence *wires = &sync->presence;
    const bool locked = tv_phase_detector_locked(&sync->horizontal.detector);
    values[POR] = sync->was_read;
    values[C_GUARD] = sync->guard.guarded && locked && v_present(&sync->field) && !mode->separate;
    values[N_DET] = mode->ntsc && sync->noise.votes.tripped;
    values[V_STD] = !(mode->ntsc && sync->field.standard.tripped);
    values[H_LOCK] = locked;
    values[HD_OUT] = tv_activity_present(&wires->hd_activity);
    values[VD_OUT] = vertical_running(&sync->vertical);
    values[SYNC_IN] = pin_has_sync(wires, mode->pin);
    values[Y12_IN] = pin_has_sync(wires, mode->fields[INPUT_SW] == 2 ? PIN_4 : PIN_2);
    values[Y3_IN] = pin_has_sync(wires, PIN_30);
    values[D_SYNC2] = pin_has_sync(wires, PIN_6);
    values[H_STAB] = mode->ntsc && (sync->skew.calm_lines < UNSTABLE_LINES || !locked);
    values[V_SYNC] = v_present(&sync->field);
    values[V_SKEW] = v_skewed(sync, mode);
}

void tv_ta1383_sync_status(const tv_ta1383_sync *sync, const int *fields, bool color, bool acc, uint8_t *status)
{
    const sync_mode mode = sync_mode_for(fields);
    int values[READ_FIELDS] = {[COLOR] = color,
                               [ACC] = acc,
                               [C_SYNC] = pin_has_sync(&sync->presence, PIN_6) && !sync->counter.sync_width.tripped,
                               [V_FREQ_DET] = sync->counter.counter.v_count,
                               [H_FREQ_DET] = counted_lines(&sync->counter)};
    read_flags(sync, &mode, values);
    status[0] = status[1] = 0;
    for (int i = 0; i < READ_FIELDS; i++) {
        const tv_field *field = &tv_ta1383_chip.bus.read_fields[i];
        if (field->page == fields[READ_SW]) tv_field_put(field, status, values[i]);
    }
}

/* The wire that MONITOR shows, where that is a lane of its own. */
static const tv_lane *monitored_lane(const sync_mode *mode, const inner_wires *wires)
{
    const int shown = mode->fields[MONITOR];
    if (shown == SHOW_NOISE) return wires->noisy.lane;
    if (shown == SHOW_V_SYNC && mode->ntsc) return wires->separated.vsync.lane;
    return shown == SHOW_PIN_6 ? wires->separated.pins[PIN_6].lane : NULL;
}

static hd_inputs hd_inputs_for(const sync_mode *mode, int loops, int remade, int sync_clocks)
{
    const bool from_loop = !mode->direct || mode->fields[TEST] == TEST_FREE_HD;
    const int remade_source = mode->rgb ? HD_FROM_RGB : HD_FROM_D5;
    return (hd_inputs){
        .pulses = {[HD_FROM_LOOP] = loops & LINE_HD, [HD_FROM_D5] = remade & D5_HD, [HD_FROM_RGB] = remade & RGB_PULSE},
        .wanted = from_loop           ? HD_FROM_LOOP
                  : loops & H_PRESENT ? remade_source
                                      : HD_MUTED,
        .loop_lag = loops / LINE_HD_LAG,
        .input_lag = sync_clocks,
        .negative = mode->fields[HD_POL]};
}

/* What the other output registers take. `monitored` is the level of the monitored lane. */
static sync_outputs outputs_for(const sync_mode *mode, int loops, int remade, bool sliced, bool monitored)
{
    const int *fields = mode->fields, shown = fields[MONITOR];
    const bool present = loops & H_PRESENT;
    const bool pulse = mode->direct && present ? remade & (mode->rgb ? RGB_PULSE : D5_CLAMP) : loops & LINE_CLAMP;
    const bool clamp = pulse && ((mode->rgb && mode->separate) || !(loops & FIELD_INTERVAL));
    return (sync_outputs){.vd = !!(loops & FIELD_VD) != fields[VD_POL],
                          .sync_n = !sliced,
                          .monitor = monitored || shown == DAC_HIGH || (shown == SHOW_FIELD && loops & FIELD_EVEN) ||
                                     (shown == SHOW_SKEW && loops & LINE_SKEW) || (shown == SHOW_CLAMP && clamp),
                          .gates = GATE_CLAMP * clamp | GATE_BURST * !!(loops & LINE_BURST)};
}

static int32_t monitor_code(bool high)
{
    return high ? 50 : 1;
}

static void draw_hd(hd_output *hd, const ta1383_span *span, const sync_mode *mode, inner_wires *wires)
{
    const int ticks = span->ticks.count;
    tv_pen pin = tv_pen_at(&span->outputs[TV_TA1383_HD_OUT], span->from, hd->pin), pulse = wire_pen(&wires->hd, 0);
    tv_reader loops = {&wires->loops, 0}, remade = {wires->remade.lane, 0};
    for (int at = 0; at < ticks;) {
        hd_tick(hd, &pin, span, tv_tick_clock(span->ticks, at),
                hd_inputs_for(mode, loops.lane->at[at], remade.lane->at[at], wires->sync_clocks.lane->at[at]));
        tv_pen_set(&pulse, at, hd->pulse);
        at += tv_min(tv_reader_steady(&loops, at, ticks), tv_reader_steady(&remade, at, ticks));
    }
    wire_finish(&wires->hd, &pulse, ticks);
    hd_finish(hd, &pin, span);
}

static void draw_outputs(sync_outputs *now, const ta1383_span *span, const sync_mode *mode, inner_wires *wires,
                         ta1383_sync_wires *out)
{
    const int ticks = span->ticks.count;
    tv_pen vd = tv_pen_at(&span->outputs[TV_TA1383_VD_OUT], span->from, now->vd);
    tv_pen sync_n = tv_pen_at(&span->outputs[TV_TA1383_SYNC_OUT], span->from, now->sync_n);
    tv_pen monitor = tv_pen_at(&span->outputs[TV_TA1383_MONITOR_OUT], span->from, monitor_code(now->monitor));
    tv_pen clamp = wire_pen(&out->clamp_gate, !!(now->gates & GATE_CLAMP));
    tv_pen burst = wire_pen(&out->burst_gate, !!(now->gates & GATE_BURST));
    tv_reader loops = {&wires->loops, 0}, remade = {wires->remade.lane, 0}, sliced = {wires->separated.sliced, 0};
    tv_reader monitored = {monitored_lane(mode, wires), 0};

    for (int at = 0; at < ticks;) {
        *now = outputs_for(mode, loops.lane->at[at], remade.lane->at[at], sliced.lane->at[at],
                           monitored.lane && monitored.lane->at[at]);
        const int clock = tv_tick_clock(span->ticks, at);
        tv_pen_set(&vd, clock, now->vd);
        tv_pen_set(&sync_n, clock, now->sync_n);
        tv_pen_set(&monitor, clock, monitor_code(now->monitor));
        tv_pen_set(&clamp, at + 1, !!(now->gates & GATE_CLAMP));
        tv_pen_set(&burst, at + 1, !!(now->gates & GATE_BURST));
        int steady = tv_min(tv_reader_steady(&loops, at, ticks), tv_reader_steady(&remade, at, ticks));
        if (monitored.lane) steady = tv_min(steady, tv_reader_steady(&monitored, at, ticks));
        at += tv_min(steady, tv_reader_steady(&sliced, at, ticks));
    }
    tv_pen_flush(&vd, span->to);
    tv_pen_flush(&sync_n, span->to);
    tv_pen_flush(&monitor, span->to);
    wire_finish(&out->clamp_gate, &clamp, ticks);
    wire_finish(&out->burst_gate, &burst, ticks);
}

void tv_ta1383_sync_run(tv_ta1383_sync *sync, const ta1383_span *span, ta1383_sync_wires *wires)
{
    const sync_mode mode = sync_mode_for(span->fields);
    const int ticks = span->ticks.count;
    inner_wires inner;
    separated *syncs = &inner.separated;
    /* A span with no tick draws none of these. */
    syncs->sliced = syncs->hsync.lane = syncs->vsync.lane = syncs->v_sliced.lane = &ALWAYS_LOW;
    inner.noisy.lane = inner.remade.lane = wires->counted_h.lane = wires->counted_v.lane = &ALWAYS_LOW;
    for (int pin = 0; pin < SYNC_PINS; pin++)
        syncs->pins[pin].lane = &ALWAYS_LOW;
    separator_run(&sync->separator, span, &mode, syncs);
    vernier_run(&sync->vernier, span, syncs->clocked, &inner.sync_clocks);
    if (ticks) {
        noise_run(&sync->noise, span, &mode, syncs->hsync.lane, &inner.noisy);
        remade_run(&sync->remade, &mode, syncs->hsync.lane, &inner.remade, ticks);
        counter_separate(&sync->counter, &mode, syncs, &wires->counted_h, &wires->counted_v, ticks);
    }
    loops_run(sync, span, &mode,
              (loop_wires){syncs->hsync.lane, syncs->vsync.lane, inner.noisy.lane, inner.sync_clocks.lane},
              &inner.loops);
    draw_hd(&sync->hd, span, &mode, &inner);
    draw_outputs(&sync->outputs, span, &mode, &inner, wires);
    guard_run(&sync->guard, syncs->v_sliced.lane, &inner.loops, FIELD_AFTER_V, ticks);
    presence_run(&sync->presence, syncs->pins, inner.hd.lane, ticks);
}

void tv_ta1383_sync_finish(tv_ta1383_sync *sync, const ta1383_span *span, const ta1383_sync_wires *wires,
                           const tv_sample *subcarrier_cycles, tv_bus_span bus)
{
    counter_run(&sync->counter, wires->counted_h.lane, wires->counted_v.lane, subcarrier_cycles, span->ticks.count);
    if (bus.addressed) sync->was_addressed = true;
    if (bus.byte_read == 0) sync->was_read = true;
    if (bus.byte_read == 1) tv_frequency_counter_rearm(&sync->counter.counter);
}

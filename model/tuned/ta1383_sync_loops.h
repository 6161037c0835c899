/* The TA1383's horizontal, skew, field and vertical blocks feed one another, so they go from event to event together.
 */
#ifndef TVSIM_TUNED_TA1383_SYNC_LOOPS_H
#define TVSIM_TUNED_TA1383_SYNC_LOOPS_H

#include "model/ta1383/ta1383_sync_outputs.h"
#include "model/ta1383/ta1383_sync_vertical.h"
#include "model/tuned/ta1383_sync_wire.h"

/* What other blocks read of these four shares one lane, so that one search finds the next change. */
enum {
    LINE_HD = 1,
    LINE_CLAMP = 2,
    LINE_BURST = 4,
    H_PRESENT = 8,
    LINE_SKEW = 16,
    FIELD_VD = 32,
    FIELD_EVEN = 64,
    FIELD_INTERVAL = 128,
    COPY_GUARD_LINES = 256,
    LINE_HD_LAG = 512, /* two bits */
};

static inline int32_t packed(const block_wires *w)
{
    return LINE_HD * w->line.hd | LINE_CLAMP * w->line.clamp | LINE_BURST * (w->line.burst && !w->field.hold) |
           H_PRESENT * w->line.h_present | LINE_SKEW * w->skew.skew | FIELD_VD * w->vd | FIELD_EVEN * w->field.even |
           FIELD_INTERVAL * w->field.interval | COPY_GUARD_LINES * w->field.copy_guard_lines |
           LINE_HD_LAG * w->line.hd_lag;
}

static inline block_wires unpacked(int32_t word)
{
    return (block_wires){.line = {.hd = word & LINE_HD,
                                  .clamp = word & LINE_CLAMP,
                                  .burst = word & LINE_BURST,
                                  .h_present = word & H_PRESENT,
                                  .hd_lag = word / LINE_HD_LAG},
                         .field = {.even = word & FIELD_EVEN, .interval = word & FIELD_INTERVAL},
                         .skew = {.skew = word & LINE_SKEW},
                         .vd = word & FIELD_VD};
}

typedef struct {
    horizontal_inputs horizontal;
    bool vsync, noisy;
} loop_inputs;

static inline int32_t horizontal_quiet(const ta1383_horizontal *self, const sync_mode *mode,
                                       const horizontal_inputs *in)
{
    const line_timing *timing = &LINE_TIMINGS[mode->rate];
    const tv_line_oscillator *oscillator = &self->oscillator;
    if (self->pull != pull_wanted(self, mode) || self->hd_start != hd_start_wanted(self, mode) || self->trimmed_pump ||
        !tv_loop_filter_quiet(&self->filter, AFC_FILTER, filter_inputs(self, mode, in)))
        return 0;
    const uint32_t step = tv_line_oscillator_step(timing->rest_step, timing->slope, self->pull);
    int32_t quiet = tv_phase_detector_quiet(&self->detector, oscillator, in->hsync, in->current);
    if (quiet) quiet = tv_min(quiet, tv_line_oscillator_quiet(oscillator, step));
    if (!quiet) return 0;
    quiet = tv_min(quiet, tv_line_pulse_quiet(&self->hd, oscillator, self->hd_start));
    quiet = tv_min(quiet, tv_line_pulse_quiet(&self->clamp, oscillator, timing->clamp_start));
    return mode->low_rate ? tv_min(quiet, tv_line_pulse_quiet(&self->burst, oscillator, BURST_START)) : quiet;
}

/* hd_overshoot is left stale: the tick that starts HD sets it again. */
static inline void horizontal_skip(ta1383_horizontal *self, const sync_mode *mode, int32_t ticks)
{
    tv_loop_filter_skip(&self->filter, self->detector.pump, ticks);
    tv_phase_detector_skip(&self->detector, ticks);
    tv_line_oscillator_skip(&self->oscillator, ticks);
    tv_line_pulse_skip(&self->hd, ticks);
    tv_line_pulse_skip(&self->clamp, ticks);
    if (mode->low_rate) tv_line_pulse_skip(&self->burst, ticks);
}

/* Between half lines. The skew and field blocks are then quiet whenever this one and the horizontal are. */
static inline int32_t vertical_quiet(const ta1383_vertical *self, const sync_mode *mode, const field_wires *field,
                                     const tv_line_oscillator *oscillator, bool vsync)
{
    enum { UNIT = TV_LINE_PHASE / 256, HALF = HALF_LINE * UNIT };
    if (!tv_v_countdown_quiet(&self->countdown, vsync)) return 0;
    if (self->vd == vd_wanted(self, mode)) return TV_FOREVER;
    const uint32_t phase = oscillator->phase % HALF;
    if (!flywheel(mode, field) || (phase >= VD_MOVES_FROM * UNIT && phase < VD_MOVES_UNTIL * UNIT)) return 0;
    return tv_line_oscillator_ticks_for(oscillator, (VD_MOVES_FROM * UNIT - phase) % HALF);
}

__attribute__((always_inline)) static inline block_wires loop_wires(const tv_ta1383_sync *sync, const sync_mode *mode,
                                                                    const loop_inputs *in)
{
    block_wires w = {.line = horizontal_outputs(&sync->horizontal, mode, in->horizontal.hsync),
                     .vd = sync->vertical.vd};
    w.field = field_outputs(&sync->field, mode, &w.line, in->vsync);
    w.skew = skew_outputs(&sync->skew, mode, &w.line, &w.field, in->noisy);
    return w;
}

static inline void loops_tick(tv_ta1383_sync *sync, const sync_mode *mode, loop_inputs *in)
{
    const block_wires w = loop_wires(sync, mode, in);
    in->horizontal.hold = w.field.hold || w.skew.distrust;
    horizontal_tick(&sync->horizontal, mode, &in->horizontal);
    if (!w.line.half_line && !w.line.sync_edge && in->vsync == sync->field.vsync &&
        w.vd == vd_wanted(&sync->vertical, mode))
        return;
    skew_tick(&sync->skew, &w.line, &w.field, w.skew.skew);
    field_tick(&sync->field, mode, &w.line, in->vsync, V_RANGES[mode->fields[HV_FREQ]].usual);
    vertical_tick(&sync->vertical, mode, &w.line, &w.field, in->vsync);
}

typedef struct {
    const tv_lane *hsync, *vsync, *noisy, *sync_clocks;
} loop_lanes;

enum { READ_HSYNC, READ_VSYNC, READ_NOISY, READ_CLOCKS, READ_FORCE, READ_FORCED, LOOP_READERS };

/* Takes the inputs of tick `at`, and returns the first tick on which one of them differs. */
static inline int read_loop_inputs(tv_reader *readers, int at, int ticks, loop_inputs *in)
{
    int steady = ticks - at;
    for (int i = 0; i < LOOP_READERS; i++)
        steady = tv_min(steady, tv_reader_steady(&readers[i], at, ticks));
    *in = (loop_inputs){.horizontal = {.hsync = readers[READ_HSYNC].lane->at[at],
                                       .sync_clocks = readers[READ_CLOCKS].lane->at[at],
                                       .forced = readers[READ_FORCED].lane->at[at],
                                       .force = readers[READ_FORCE].lane->at[at]},
                        .vsync = readers[READ_VSYNC].lane->at[at],
                        .noisy = readers[READ_NOISY].lane->at[at]};
    return at + steady;
}

/* Draws `words` and the filter pin. */
static inline void loops_run(tv_ta1383_sync *sync, const ta1383_span *span, const sync_mode *mode, loop_lanes lanes,
                             tv_lane *words)
{
    ta1383_horizontal *h = &sync->horizontal;
    const int ticks = span->ticks.count;
    tv_lane force, forced;
    tv_reader readers[LOOP_READERS] = {
        {lanes.hsync, 0},
        {lanes.vsync, 0},
        {lanes.noisy, 0},
        {lanes.sync_clocks, 0},
        {tv_lane_at_ticks(&span->inputs[TV_TA1383_AFC_FILTER_FORCE], span->ticks, 0, &force), 0},
        {tv_lane_at_ticks(&span->inputs[TV_TA1383_AFC_FILTER_FORCED], span->ticks, 0, &forced), 0}};
    tv_pen word = tv_pen_at(fresh(words), 0, 0);
    tv_pen control = tv_pen_at(&span->outputs[TV_TA1383_AFC_FILTER], span->from, h->filter.control);
    tv_pen pump = tv_pen_at(&span->outputs[TV_TA1383_AFC_FILTER_CURRENT], span->from, h->detector.pump);

    for (int at = 0; at < ticks;) {
        loop_inputs in;
        for (const int end = read_loop_inputs(readers, at, ticks, &in); at < end; at++) {
            const block_wires w = loop_wires(sync, mode, &in);
            tv_pen_set(&word, at, packed(&w));
            in.horizontal.current = w.skew.current;
            int32_t quiet = tv_min(end - at, horizontal_quiet(h, mode, &in.horizontal));
            if (quiet) quiet = tv_min(quiet, vertical_quiet(&sync->vertical, mode, &w.field, &h->oscillator, in.vsync));
            if (quiet) horizontal_skip(h, mode, quiet);
            at += quiet;
            if (at == end) break;
            loops_tick(sync, mode, &in);
            tv_pen_set(&control, tv_tick_clock(span->ticks, at), h->filter.control);
            tv_pen_set(&pump, tv_tick_clock(span->ticks, at), h->detector.pump);
        }
    }
    tv_pen_flush(&word, ticks);
    tv_pen_flush(&control, span->to);
    tv_pen_flush(&pump, span->to);
}

#endif

/* The TA1383's H and V circuits, which feed one another and so go from event to event together. */
#ifndef TVSIM_TA1383_SYNC_LOOPS_H
#define TVSIM_TA1383_SYNC_LOOPS_H

#include "model/ta1383/ta1383_sync_horizontal.h"
#include "model/ta1383/ta1383_sync_skew.h"
#include "model/ta1383/ta1383_sync_vertical.h"

/* The bits of the lane that loops_run draws. */
enum {
    LINE_HD = 1,
    LINE_CLAMP = 2,
    LINE_BURST = 4,
    H_PRESENT = 8,
    LINE_SKEW = 16,
    FIELD_VD = 32,
    FIELD_EVEN = 64,
    FIELD_INTERVAL = 128,
    FIELD_AFTER_V = 256,
    LINE_HD_LAG = 512, /* two bits */
};

typedef struct {
    const tv_lane *hsync, *vsync, *noisy, *sync_clocks;
} loop_wires;

typedef struct {
    horizontal_inputs horizontal;
    bool vsync, noisy;
} loop_inputs;

static inline bool v_skewed(const tv_ta1383_sync *sync, const sync_mode *mode)
{
    return mode->ntsc && v_present(&sync->field) && sync->skew.at_v_sync;
}

/* The pump and the burst gate rest. */
static inline bool v_hold(const tv_ta1383_sync *sync, const sync_mode *mode, bool vsync)
{
    return (mode->low_rate && v_interval(&sync->field, mode)) || (vsync && !mode->separate);
}

/* The bits that move only on a half line or with V sync. */
static inline int32_t slow_word(const tv_ta1383_sync *sync, const sync_mode *mode)
{
    return LINE_SKEW * skewed(&sync->skew, mode) | FIELD_EVEN * sync->field.even |
           FIELD_INTERVAL * v_interval(&sync->field, mode) | FIELD_AFTER_V * after_v(&sync->field);
}

static inline int32_t fast_word(const tv_ta1383_sync *sync, const sync_mode *mode, const horizontal_settings *settings,
                                bool vsync)
{
    const horizontal *h = &sync->horizontal;
    const bool burst = tv_line_pulse_high(&h->burst) && mode->low_rate && !v_hold(sync, mode, vsync);
    return LINE_HD * tv_line_pulse_high(&h->hd) | LINE_CLAMP * tv_line_pulse_high(&h->clamp) | LINE_BURST * burst |
           H_PRESENT * tv_activity_present(&h->activity) | FIELD_VD * sync->vertical.vd |
           LINE_HD_LAG * hd_lag(h, settings);
}

/* Returns whether the slow word may have changed. */
static inline bool loops_tick(tv_ta1383_sync *sync, const sync_mode *mode, const horizontal_settings *settings,
                              loop_inputs in)
{
    horizontal *h = &sync->horizontal;
    const tv_line_oscillator *oscillator = &h->oscillator;
    const bool half_line = tv_line_oscillator_half_line(oscillator), locked = tv_phase_detector_locked(&h->detector);
    const bool edge = tv_phase_detector_sync_edge(&h->detector, in.horizontal.sync);
    /* In a weak signal, an edge that is not on time is more likely noise than sync. */
    const bool hold =
        edge && (settings->open_loop || v_hold(sync, mode, in.vsync) || (locked && far_ahead(coarse_phase(h))) ||
                 (mode->cautious && in.noisy && locked && !on_time(coarse_phase(h))));
    const bool slow = half_line || edge || in.vsync != sync->field.vsync;

    if (slow || sync->vertical.vd != vd_wanted(&sync->vertical, mode)) {
        const field_inputs seen = {.half_line = half_line,
                                   .second_half = tv_phase_in_halves(oscillator) >= TV_LINE_PHASE / 2,
                                   .locked = locked,
                                   .vsync = in.vsync,
                                   .credible = mode->separate || tv_activity_present(&h->activity)};
        if (v_edge(&sync->field, seen)) sync->skew.at_v_sync = skewed(&sync->skew, mode) && locked;
        if (tv_line_oscillator_mid_line(oscillator)) skew_line_ends(&sync->skew, v_interval(&sync->field, mode));
        if (edge) skew_sees_edge(&sync->skew, coarse_phase(h));
        vertical_tick(&sync->vertical, mode, &sync->field, oscillator, seen);
        field_tick(&sync->field, seen, v_range_of(mode)->usual);
    }
    horizontal_tick(h, settings, in.horizontal, hold);
    return slow;
}

enum { READ_HSYNC, READ_VSYNC, READ_NOISY, READ_CLOCKS, READ_FORCE, READ_FORCED, LOOP_READERS };

/* Takes the inputs of tick `at`, and returns the first tick on which one of them differs. */
static inline int read_loop_inputs(tv_reader *readers, int at, int ticks, loop_inputs *in)
{
    int steady = ticks - at;
    for (int i = 0; i < LOOP_READERS; i++)
        steady = tv_min(steady, tv_reader_steady(&readers[i], at, ticks));
    *in = (loop_inputs){{readers[READ_HSYNC].lane->at[at], readers[READ_FORCED].lane->at[at],
                         readers[READ_FORCE].lane->at[at], 0, readers[READ_CLOCKS].lane->at[at]},
                        readers[READ_VSYNC].lane->at[at],
                        readers[READ_NOISY].lane->at[at]};
    return at + steady;
}

static inline int32_t current_now(const tv_ta1383_sync *sync, const sync_mode *mode, bool noisy)
{
    return pump_current(mode->fields[AFC_MODE],
                        (afc_conditions){tv_phase_detector_locked(&sync->horizontal.detector), noisy,
                                         skewed(&sync->skew, mode), v_skewed(sync, mode)});
}

/* Draws `words` and the filter pin. `wires` is not read in a span with no tick. */
static inline void loops_run(tv_ta1383_sync *sync, const ta1383_span *span, const sync_mode *mode, loop_wires wires,
                             tv_lane *words)
{
    horizontal *h = &sync->horizontal;
    const horizontal_settings settings = horizontal_settings_for(mode);
    const int ticks = span->ticks.count;
    tv_lane force, forced;
    tv_reader readers[LOOP_READERS] = {
        {wires.hsync, 0},
        {wires.vsync, 0},
        {wires.noisy, 0},
        {wires.sync_clocks, 0},
        {tv_lane_at_ticks(&span->inputs[TV_TA1383_AFC_FILTER_FORCE], span->ticks, 0, &force), 0},
        {tv_lane_at_ticks(&span->inputs[TV_TA1383_AFC_FILTER_FORCED], span->ticks, 0, &forced), 0}};
    tv_pen word = tv_pen_at(fresh(words), 0, 0);
    tv_pen control = tv_pen_at(&span->outputs[TV_TA1383_AFC_FILTER], span->from, h->filter.control);
    tv_pen pump = tv_pen_at(&span->outputs[TV_TA1383_AFC_FILTER_CURRENT], span->from, h->detector.pump);

    for (int at = 0; at < ticks;) {
        loop_inputs in;
        const int end = read_loop_inputs(readers, at, ticks, &in);
        int32_t slow = 0;
        for (bool stale = true; at < end; at++) {
            if (stale) {
                slow = slow_word(sync, mode);
                in.horizontal.current = current_now(sync, mode, in.noisy);
            }
            tv_pen_set(&word, at, slow | fast_word(sync, mode, &settings, in.vsync));
            int32_t quiet = tv_min(end - at, horizontal_quiet(h, &settings, in.horizontal));
            if (quiet)
                quiet = tv_min(quiet, vertical_quiet(&sync->vertical, mode, &sync->field, &h->oscillator, in.vsync));
            if (quiet) horizontal_skip(h, &settings, quiet);
            at += quiet;
            if (at == end) break;
            stale = loops_tick(sync, mode, &settings, in);
            tv_pen_set(&control, tv_tick_clock(span->ticks, at), h->filter.control);
            tv_pen_set(&pump, tv_tick_clock(span->ticks, at), h->detector.pump);
        }
    }
    tv_pen_flush(&word, ticks);
    tv_pen_flush(&control, span->to);
    tv_pen_flush(&pump, span->to);
}

#endif

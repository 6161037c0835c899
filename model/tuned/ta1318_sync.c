/* The TA1318's sync circuits from event to event. */
#include "model/ta1318/ta1318_sync.h"

#include "model/tuned/sync_skips.h"

static inline int32_t horizontal_quiet(const horizontal *self, const horizontal_settings *settings,
                                       horizontal_inputs in)
{
    if (self->hd_start != hd_start(self, settings) || self->clamp_width != clamp_width(self, settings)) return 0;
    const bool absent = !tv_activity_present(&self->activity);
    int32_t quiet = tv_loop_filter_quiet(&self->filter, AFC_FILTER, filter_inputs(self, settings, in));
    quiet = tv_min(quiet, tv_line_oscillator_quiet(&self->oscillator, oscillator_step(self, settings)));
    quiet = tv_min(quiet, tv_phase_detector_quiet(&self->detector, &self->oscillator, in.sync, pump_current(self)));
    quiet = tv_min(quiet, tv_line_pulse_quiet(&self->hd, &self->oscillator, self->hd_start));
    return tv_min(quiet, tv_clamp_pulse_quiet(&self->clamp, clamp_source(self, in), absent, self->clamp_width));
}

static inline void horizontal_skip(horizontal *self, const horizontal_settings *settings, int32_t ticks)
{
    tv_loop_filter_skip(&self->filter, self->detector.pump * settings->slope, ticks);
    tv_phase_detector_skip(&self->detector, ticks);
    tv_line_oscillator_skip(&self->oscillator, ticks);
    tv_line_pulse_skip(&self->hd, ticks);
    tv_clamp_pulse_skip(&self->clamp, ticks);
}

static inline int32_t vertical_quiet(const vertical *self, const vertical_settings *settings, bool csync, bool vsync3)
{
    return tv_min(
        tv_integrator_quiet(&self->separator, tv_even_rates(settings->trip_ticks), csync && !settings->separate),
        tv_v_countdown_quiet(&self->countdown, vertical_sync(self, settings, vsync3)));
}

static inline void vertical_skip(vertical *self, const vertical_settings *settings, bool csync, int32_t ticks)
{
    tv_integrator_skip(&self->separator, tv_even_rates(settings->trip_ticks), csync && !settings->separate, ticks);
}

static inline int32_t counters_quiet(const counters *self, const counter_settings *settings, bool csync, bool vsync3)
{
    return tv_min(tv_integrator_quiet(&self->separator, tv_even_rates(COUNTER_TRIP_TICKS), csync),
                  tv_frequency_counter_quiet(&self->counter, csync, counted_v(self, settings, vsync3)));
}

/* `line_phase` is the one that the last of the ticks sees, less than a line on. */
static inline void counters_skip(counters *self, const counter_settings *settings, bool csync, uint32_t line_phase,
                                 int32_t ticks)
{
    const uint32_t sector = line_phase / (TV_LINE_PHASE / SECTORS);
    const int32_t parts = self->parts + (int32_t)((sector - self->sector) % SECTORS) * settings->parts_a_sector;
    self->sector = sector;
    self->parts = parts % HALF_CYCLE_PARTS;
    tv_frequency_counter_skip(&self->counter, COUNTER_SIZES, parts / HALF_CYCLE_PARTS);
    tv_integrator_skip(&self->separator, tv_even_rates(COUNTER_TRIP_TICKS), csync, ticks);
}

/* Passes the quiet clocks, at most `clocks`, and returns how many. */
static inline int32_t skip_quiet(sync_circuits *self, const sync_settings *set, horizontal_inputs loop, int32_t clocks)
{
    if (clocks) clocks = tv_min(clocks, horizontal_quiet(&self->horizontal, &set->horizontal, loop));
    if (!clocks) return 0;
    clocks = tv_min(clocks, vertical_quiet(&self->vertical, &set->vertical, self->loop_sync, self->vsync3));
    clocks = tv_min(clocks, counters_quiet(&self->counters, &set->counters, self->counted_sync, self->vsync3));
    if (!clocks) return 0;
    horizontal_skip(&self->horizontal, &set->horizontal, clocks);
    vertical_skip(&self->vertical, &set->vertical, self->loop_sync, clocks);
    const tv_line_oscillator *oscillator = &self->horizontal.oscillator;
    counters_skip(&self->counters, &set->counters, self->counted_sync,
                  (oscillator->phase - oscillator->step) % TV_LINE_PHASE, clocks);
    return clocks;
}

enum { READERS = 5 };

/* The clocks before the next on which a switch register or the forced voltage takes a new value. */
static int32_t steady_clocks(const sync_circuits *self, const sync_wires *w, tv_reader *readers, int at, int to)
{
    if (w->loop_sync->at[at] != self->loop_sync || w->vsync3->at[at] != self->vsync3 ||
        w->counted_sync->at[at] != self->counted_sync)
        return 0;
    int32_t clocks = to - at;
    for (int i = 0; i < READERS; i++)
        clocks = tv_min(clocks, tv_reader_steady(&readers[i], at, to));
    return clocks;
}

void tv_ta1318_sync_run_tuned(sync_circuits *self, const int *fields, const sync_wires *w, int from, int to)
{
    enum { HD, VD_N, CP_OUT, FILTER, CURRENT, COUNTED_H, COUNTED_V, PENS };
    const sync_settings settings = sync_settings_for(fields);
    const bool test = fields[TEST];
    tv_reader readers[READERS] = {
        {w->loop_sync, 0}, {w->counted_sync, 0}, {w->vsync3, 0}, {w->forced, 0}, {w->force, 0}};
    w->hd->still = w->vd_n->still = w->counted_h->still = w->counted_v->still = false;
    tv_pen pens[PENS] = {[HD] = tv_pen_at(w->hd, from, 0),
                         [VD_N] = tv_pen_at(w->vd_n, from, 0),
                         [CP_OUT] = tv_pen_at(w->cp_out, from, 0),
                         [FILTER] = tv_pen_at(w->afc_filter, from, self->horizontal.filter.control),
                         [CURRENT] = tv_pen_at(w->afc_current, from, self->horizontal.detector.pump),
                         [COUNTED_H] = tv_pen_at(w->counted_h, from, 0),
                         [COUNTED_V] = tv_pen_at(w->counted_v, from, 0)};

    for (int at = from; at < to; at++) {
        tv_pen_set(&pens[HD], at, tv_line_pulse_high(&self->horizontal.hd));
        tv_pen_set(&pens[VD_N], at, !vertical_vd(&self->vertical, &settings.vertical));
        tv_pen_set(&pens[CP_OUT], at, horizontal_clamp(&self->horizontal));
        if (test) {
            tv_pen_set(&pens[COUNTED_H], at, self->counted_sync);
            tv_pen_set(&pens[COUNTED_V], at, counted_v(&self->counters, &settings.counters, self->vsync3));
        }
        at += skip_quiet(self, &settings, loop_inputs(self, w, at), steady_clocks(self, w, readers, at, to));
        if (at == to) break;
        sync_tick(self, &settings, w, at);
        tv_pen_set(&pens[FILTER], at, self->horizontal.filter.control);
        tv_pen_set(&pens[CURRENT], at, self->horizontal.detector.pump);
    }
    for (int i = 0; i < (test ? PENS : COUNTED_H); i++)
        tv_pen_flush(&pens[i], to);
}

/* Takes the detector and the HD and VD outputs from event to event. */
#include "model/tuned/sync_skips.h"
/* Second, as its short type names would be shadowed in the shared blocks. */
#include "model/tb1328/tb1328_sync.h"

static inline void period_meter_skip(period_meter *self, int32_t clocks)
{
    self->since = tv_min(self->since + clocks, LONGEST_LINE);
}

static inline int32_t separator_quiet(const separator *self, int32_t period, bool csync)
{
    if (csync != self->csync || self->broad.tripped != self->was_broad || period != self->period) return 0;
    return tv_min(tv_integrator_quiet(&self->broad, broad_rates(self), csync),
                  self->vd_left ? self->vd_left - 1 : TV_FOREVER);
}

static inline void separator_skip(separator *self, bool csync, int32_t clocks)
{
    tv_integrator_skip(&self->broad, broad_rates(self), csync, clocks);
    self->since_line = tv_min(self->since_line + clocks, LONGEST_LINE);
    self->vd_left = tv_max(self->vd_left - clocks, 0);
}

static inline int32_t h_counter_quiet(const h_counter *self)
{
    return GATE_CLOCKS - 1 - self->elapsed;
}

static inline void h_counter_skip(h_counter *self, bool broad, int32_t clocks)
{
    self->elapsed += clocks;
    self->spoiled = self->spoiled || broad;
}

static inline int32_t v_counter_quiet(const v_counter *self, v_settings settings)
{
    return self->renewed || (v_counter_present(self) && v_counter_overdue(self, settings)) ? 0 : TV_FOREVER;
}

static inline void v_counter_skip(v_counter *self, v_settings settings, bool vsync, int32_t clocks)
{
    if (vsync && self->width + clocks > settings.wide_clocks) self->wide = true;
    self->width = tv_min(self->width + clocks, WIDE_VD_CLOCKS);
}

static inline int32_t detector_quiet(const detector *self, const detector_settings *settings, sync_levels in)
{
    if (in.csync != self->csync || in.hd != self->hd || in.vd != self->vd || (self->named && !self->h.known)) return 0;
    return tv_min(separator_quiet(&self->separator, self->meter.period, self->csync),
                  tv_min(h_counter_quiet(&self->h), v_counter_quiet(&self->v, settings->v)));
}

static inline void detector_skip(detector *self, const detector_settings *settings, sync_levels in, int32_t clocks)
{
    const bool broad = self->separator.broad.tripped;
    h_counter_skip(&self->h, !settings->separate && broad, clocks);
    v_counter_skip(&self->v, settings->v, settings->separate ? in.vd : broad, clocks);
    separator_skip(&self->separator, self->csync, clocks);
    period_meter_skip(&self->meter, clocks);
}

static inline int32_t dummy_quiet(const dummy *self, const raster *shape, bool runs)
{
    if (self->hd != dummy_hd(self) || self->vd != dummy_vd(self, shape)) return 0;
    if (!runs) return self->clocks || self->half_lines ? 0 : TV_FOREVER;
    return tv_max((dummy_hd(self) ? WIDE_HD_CLOCKS : shape->cycles * FSC_CLOCKS / 2) - 1 - self->clocks, 0);
}

static inline int32_t pulse_guard_quiet(const pulse_guard *self, bool level)
{
    return level == self->level ? TV_FOREVER : self->left;
}

static inline void pulse_guard_skip(pulse_guard *self, int32_t skipped)
{
    self->left = tv_max(self->left - skipped, 0);
}

static inline int32_t sync_output_quiet(const sync_output *self, const output_mode *mode, sync_levels in)
{
    if (mode->next_format != self->format) return 0;
    const int32_t since_line = self->separator.since_line;
    int32_t clocks = separator_quiet(&self->separator, mode->period, in.csync);
    clocks = tv_min(clocks, pulse_guard_quiet(&self->hd, sync_output_hd(self, mode, in) != mode->negative));
    clocks = tv_min(clocks, pulse_guard_quiet(&self->vd, sync_output_vd(self, mode, in) != mode->negative));
    if (since_line < mode->hd_clocks) clocks = tv_min(clocks, mode->hd_clocks - 1 - since_line);
    if (self->waiting && since_line <= HD_TO_1250I_VD) clocks = tv_min(clocks, HD_TO_1250I_VD - since_line);
    return tv_min(clocks, dummy_quiet(&self->dummy, mode->shape, mode->dummy_runs));
}

static inline void sync_output_skip(sync_output *self, const output_mode *mode, bool csync, int32_t clocks)
{
    separator_skip(&self->separator, csync, clocks);
    pulse_guard_skip(&self->hd, clocks);
    pulse_guard_skip(&self->vd, clocks);
    if (mode->dummy_runs) self->dummy.clocks += clocks;
}

int tv_tb1328_sync_run_tuned(detector *found, sync_output *output, const span *s, const sync_wires *wires)
{
    const detector_settings settings = detector_settings_for(s->fields);
    const tv_lane *detected = detected_sync(s, wires);
    tv_reader readers[] = {{detected, 0}, {&wires->sync2, 0}, {&wires->hd, 0}, {&wires->vd, 0}};
    tv_pen hd_pen = tv_pen_at(&s->outputs[TV_TB1328_HD_OUT], s->from, output->hd.level);
    tv_pen vd_pen = tv_pen_at(&s->outputs[TV_TB1328_VD_OUT], s->from, output->vd.level);
    const int unit_at = unit_end(s);
    int v_sync_at = s->to;

    for (int at = s->from; at < s->to;) {
        const sync_levels in = levels_at(detected, wires, at), to_output = levels_at(&wires->sync2, wires, at);
        const output_mode mode = output_mode_for(output, s->fields, found);
        int32_t clocks = tv_min(
            unit_at - at, tv_min(detector_quiet(found, &settings, in), sync_output_quiet(output, &mode, to_output)));
        for (size_t i = 0; i < sizeof readers / sizeof *readers && clocks; i++)
            clocks = tv_min(clocks, tv_reader_steady(&readers[i], at, s->to));
        if (clocks) {
            sync_output_skip(output, &mode, to_output.csync, clocks);
            detector_skip(found, &settings, in, clocks);
            at += clocks;
        } else {
            if (separator_field(&output->separator)) v_sync_at = at;
            sync_output_tick(output, &mode, to_output);
            tv_pen_set(&hd_pen, at, output->hd.level);
            tv_pen_set(&vd_pen, at, output->vd.level);
            detector_tick(found, &settings, in, at == unit_at);
            at++;
        }
    }
    tv_pen_flush(&hd_pen, s->to);
    tv_pen_flush(&vd_pen, s->to);
    return v_sync_at;
}

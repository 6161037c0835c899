/* HD and VD: separated from sync2_in, passed from hd_in and vd_in, or the dummy. */
#ifndef TVSIM_TB1328_SYNC_OUTPUT_H
#define TVSIM_TB1328_SYNC_OUTPUT_H

#include "model/tb1328/tb1328_detector.h"
#include "model/tb1328/tb1328_dummy.h"

typedef struct tv_tb1328_sync_output sync_output;

enum { NARROW_HD_CLOCKS = 80, HD_TO_1250I_VD = 9 };

/* What the registers and, in automatic mode, the detector ask for. */
typedef struct {
    const raster *shape;
    int32_t period, hd_clocks;
    bool is_1250i, masked, passed_on, dummy_runs, dummy_hd, dummy_vd;
} output_mode;

static inline output_mode output_mode_for(const int *fields, const detector *found)
{
    const bool automatic = fields[A_SYNC];
    const int32_t format = automatic ? found->format : fields[HV_FREQ2];
    const raster *shape = raster_of(format);
    return (output_mode){.shape = shape,
                         .period = automatic ? found->meter.period : shape->cycles * FSC_CLOCKS,
                         .hd_clocks = fields[HD_WIDTH] ? NARROW_HD_CLOCKS : WIDE_HD_CLOCKS,
                         .is_1250i = format == FORMAT_1250I,
                         .masked = !fields[PS_MASK],
                         .passed_on = fields[HV_OUT],
                         .dummy_runs = fields[H_DMY] || fields[V_DMY],
                         .dummy_hd = fields[H_DMY] && !(automatic && h_counter_present(&found->h)),
                         .dummy_vd = fields[V_DMY] && !(automatic && v_counter_present(&found->v))};
}

static inline bool sync_output_hd(const sync_output *self, const output_mode *mode, sync_levels in)
{
    if (mode->dummy_hd) return dummy_hd(&self->dummy);
    return mode->passed_on ? in.hd : self->separator.since_line < mode->hd_clocks;
}

static inline bool sync_output_vd(const sync_output *self, const output_mode *mode, sync_levels in)
{
    if (mode->dummy_vd) return dummy_vd(&self->dummy, mode->shape);
    return mode->passed_on ? in.vd : self->separator.vd_left > 0 && !self->waiting;
}

static inline int32_t sync_output_quiet(const sync_output *self, const output_mode *mode, bool csync)
{
    const int32_t since_line = self->separator.since_line;
    int32_t clocks = separator_quiet(&self->separator, mode->period, csync);
    if (since_line < mode->hd_clocks) clocks = tv_min(clocks, mode->hd_clocks - 1 - since_line);
    if (self->waiting && since_line <= HD_TO_1250I_VD) clocks = tv_min(clocks, HD_TO_1250I_VD - since_line);
    return mode->dummy_runs ? tv_min(clocks, dummy_quiet(&self->dummy, mode->shape)) : clocks;
}

static inline void sync_output_skip(sync_output *self, const output_mode *mode, bool csync, int32_t clocks)
{
    separator_skip(&self->separator, csync, clocks);
    self->dummy = mode->dummy_runs ? (dummy){self->dummy.clocks + clocks, self->dummy.half_lines} : (dummy){0};
}

static inline void sync_output_tick(sync_output *self, const output_mode *mode, bool csync)
{
    /* 1250i has one short V pulse, and its VD waits for the next H sync. */
    if (separator_field(&self->separator))
        self->waiting = mode->is_1250i;
    else if (self->separator.since_line == HD_TO_1250I_VD)
        self->waiting = false;
    separator_tick(&self->separator, mode->period, mode->masked, csync);
    if (mode->dummy_runs)
        dummy_tick(&self->dummy, mode->shape);
    else
        self->dummy = (dummy){0};
}

#endif

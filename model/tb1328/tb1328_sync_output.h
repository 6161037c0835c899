/* HD and VD: separated from sync2_in, passed from hd_in and vd_in, or the dummy. */
#ifndef TVSIM_TB1328_SYNC_OUTPUT_H
#define TVSIM_TB1328_SYNC_OUTPUT_H

#include "model/tb1328/tb1328_detector.h"
#include "model/tb1328/tb1328_dummy.h"
#include "model/tb1328/tb1328_pulse_guard.h"

typedef struct tv_tb1328_sync_output sync_output;

enum { NARROW_HD_CLOCKS = 80, HD_TO_1250I_VD = 17 }; /* 0.7 us; clocks, which meet Tvdp1250 */
/* Just under the narrowest real pulses: the H sync of 1080p60, and one line of UXGA. */
enum { SHORTEST_HD = CLOCKS_IN_NS(255), SHORTEST_VD = CLOCKS_IN_NS(13100) };

/* What the registers and, in automatic mode, the detector ask for. */
typedef struct {
    const raster *shape;
    int32_t next_format, period, hd_clocks;
    bool negative, masked, passed_on, dummy_runs, dummy_hd, dummy_vd;
} output_mode;

static inline output_mode output_mode_for(const sync_output *self, const int *fields, const detector *found)
{
    const bool automatic = fields[A_SYNC];
    const raster *shape = raster_of(self->format);
    return (output_mode){.shape = shape,
                         .next_format = automatic ? found->format : fields[HV_FREQ2],
                         .period = automatic ? found->meter.period : shape->cycles * FSC_CLOCKS,
                         .hd_clocks = fields[HD_WIDTH] ? NARROW_HD_CLOCKS : WIDE_HD_CLOCKS,
                         .negative = fields[HV_POL],
                         .masked = !fields[PS_MASK],
                         .passed_on = fields[HV_OUT],
                         .dummy_runs = fields[H_DMY] || fields[V_DMY],
                         .dummy_hd = fields[H_DMY] && !(automatic && h_counter_present(&found->h)),
                         .dummy_vd = fields[V_DMY] && !(automatic && v_counter_present(&found->v))};
}

static inline bool sync_output_hd(const sync_output *self, const output_mode *mode, sync_levels in)
{
    if (mode->dummy_hd) return self->dummy.hd;
    return mode->passed_on ? in.hd : self->separator.since_line < mode->hd_clocks;
}

static inline bool sync_output_vd(const sync_output *self, const output_mode *mode, sync_levels in)
{
    if (mode->dummy_vd) return self->dummy.vd;
    return mode->passed_on ? in.vd : self->separator.vd_left > 0 && !self->waiting;
}

static inline void sync_output_tick(sync_output *self, const output_mode *mode, sync_levels in)
{
    pulse_guard_tick(&self->hd, SHORTEST_HD, sync_output_hd(self, mode, in) != mode->negative);
    pulse_guard_tick(&self->vd, SHORTEST_VD, sync_output_vd(self, mode, in) != mode->negative);
    /* 1250i has one short V pulse, and its VD waits for the next H sync. */
    if (separator_field(&self->separator))
        self->waiting = self->format == FORMAT_1250I;
    else if (self->separator.since_line == HD_TO_1250I_VD)
        self->waiting = false;
    separator_tick(&self->separator, mode->period, mode->masked, in.csync);
    dummy_tick(&self->dummy, mode->shape, mode->dummy_runs);
    self->format = mode->next_format;
}

#endif

/* From the four sync pins to high pulses: two slicers, SIG_LPF, and the polarity detectors. */
#include "model/common/tv_delay_line.h"
#include "model/common/tv_integrator.h"
#include "model/tb1328/tb1328_blocks.h"
#include "support/simd.h"

typedef struct tv_tb1328_slicer slicer;
typedef struct tv_tb1328_polarity polarity;

enum { HYSTERESIS = 8 };

/* Under both thresholds, between them, or over both. */
TV_SIMD static void find_zones(tv_sample *restrict zones, const tv_sample *restrict heights, tv_sample level, int count)
{
    const tv_sample release = (tv_sample)(level + HYSTERESIS);
    for (int i = 0; i < count; i++)
        zones[i] = (tv_sample)((heights[i] < level) + (heights[i] < release));
}

/* A pin with no signal ends up at the tip, but is not taken for one long sync: after a window with no pulse in it, the
 * input must rise above the slice level before another can begin. */
static void slicer_tick(slicer *self, bool below, bool new_tip)
{
    if (new_tip) {
        self->armed = self->armed && self->pulsed;
        self->pulsed = false;
    } else {
        self->armed = self->armed || !below;
        self->pulsed = self->pulsed || (below && !self->below);
    }
    self->below = below;
}

static const tv_lane *slice(slicer *self, const span *s, int pin, int hv_sep, bool sync_lpf, tv_lane *room)
{
    static const tv_sample levels[] = {128, 172, 208, 278}; /* 64, 86, 104 and 139 mV */
    tv_tip_clamp_settings settings = clamp_settings(s, sync_lpf);
    settings.watched_below = levels[hv_sep] + HYSTERESIS;
    const int count = s->to - s->from;
    tv_sample heights[TV_BLOCK_CLOCKS + 1];
    tv_lane zones;
    zones.still = tv_tip_clamp_run(&self->clamp, settings, &s->inputs[pin], heights, s->from, s->to);
    if (!zones.still) find_zones(zones.at, heights, levels[hv_sep], count);

    /* Past a window's first two clocks, a second tick in the same zone changes nothing. */
    room->still = false;
    tv_pen pen = tv_pen_at(room, s->from, self->below && self->armed);
    for (int i = 0; i < count; i = settings.phase + i <= 1 ? i + 1 : tv_lane_run_end(&zones, i, count)) {
        slicer_tick(self, heights[zones.still ? 0 : i] < levels[hv_sep] + (self->below ? HYSTERESIS : 0),
                    settings.phase + i == 1);
        tv_pen_set(&pen, s->from + i + 1, self->below && self->armed);
    }
    return drawn(&pen, s);
}

/* A pin is negative once it has been high for `limit` clocks, and positive again after a shorter high pulse, or when it
 * has been low for four times as long. Holds the level for up to `clocks`; returns how many it took. */
static int hold_level(polarity *self, int32_t limit, bool level, int clocks)
{
    if (level != self->level) {
        if (self->level && self->held < limit) self->negative = false;
        self->level = level;
        self->held = 0;
        return 1;
    }
    const int32_t to_flip = (level ? limit : 4 * limit) - self->held + 1;
    if (self->negative != level && to_flip > 0 && to_flip <= clocks) {
        self->negative = level;
        clocks = to_flip;
    }
    self->held = tv_min(self->held + clocks, 4 * limit);
    return clocks;
}

static const tv_lane *rectify(polarity *self, int32_t limit, const span *s, int pin, tv_lane *room)
{
    tv_lane scratch;
    tv_reader reader = {tv_delay_line_run(self->pin, STAGES(self->pin), &s->inputs[pin], &scratch, s->from, s->to), 0};
    room->still = false;
    tv_pen pen = tv_pen_at(room, s->from, 0);
    for (int at = s->from; at < s->to;) {
        const bool level = reader.lane->at[at];
        tv_pen_set(&pen, at, level != self->negative);
        at += hold_level(self, limit, level, tv_reader_steady(&reader, at, s->to));
    }
    return drawn(&pen, s);
}

void tv_tb1328_sync_inputs_run(struct tv_tb1328_sync_inputs *self, const span *s, sync_wires *wires)
{
    const int *fields = s->fields;
    wires->sync1 =
        slice(&self->slicers[0], s, TV_TB1328_SYNC1_IN, fields[HV_SEP1], fields[SYNC_LPF1], &wires->room.sync1);
    wires->sync2 =
        slice(&self->slicers[1], s, TV_TB1328_SYNC2_IN, fields[HV_SEP2], fields[SYNC_LPF2], &wires->room.sync2);
    if (fields[SIG_LPF]) {
        tv_lane *filtered = &wires->room.filtered;
        filtered->still = false;
        tv_integrator_run(&self->sig_lpf, tv_even_rates(CLOCKS_IN_NS(1200)), wires->sync1, filtered, s->from, s->to);
        wires->sync1 = filtered;
    } else {
        self->sig_lpf = (tv_integrator){0};
    }
    wires->hd = rectify(&self->hd, CLOCKS_IN_NS(13500), s, TV_TB1328_HD_IN, &wires->room.hd);
    wires->vd = rectify(&self->vd, CLOCKS_IN_NS(4500000), s, TV_TB1328_VD_IN, &wires->room.vd);
}

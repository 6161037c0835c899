/* From the four sync pins to high pulses: two slicers, SIG_LPF, and the polarity detectors. */
#include "model/common/tv_delay_line.h"
#include "model/common/tv_integrator.h"
#include "model/common/tv_slicer.h"
#include "model/tb1328/tb1328_blocks.h"

typedef struct tv_tb1328_polarity polarity;

static const tv_lane *slice(tv_slicer *self, const span *s, int pin, int hv_sep, bool sync_lpf, tv_lane *room)
{
    enum { SAMPLES_A_TICK = 4, CODES_IN_64_MV = 128 };
    static const int levels[] = {128, 172, 208, 278}; /* 64, 86, 104 and 139 mV */
    tv_slicer_setup setup = {tv_clamp_for_sync(SAMPLES_A_TICK, CODES_IN_64_MV), .hysteresis = 12, .count = 1,
                             .levels = {levels[hv_sep]}};
    setup.clamp.slow = sync_lpf;
    setup.clamp.overlap = 1; /* a mean of 15 samples, not 16, brings HD within the datasheet's delay of 90 ns */
    room->still = false;
    tv_slicer_run(self, &setup, &s->inputs[pin], &room, s->from, s->to);
    return room;
}

/* A pin is negative once it has been high for `limit` clocks, and positive again after a shorter high pulse, or when it
 * has been low for four times as long. Holds the level for up to `clocks`; returns how many it took.
 *
 * The datasheet's HD-POL and VD-POL go by the high time. The TA1318 and TA1383 go by duty (their HD-DUTY rows), and so
 * does tv_pulse_polarity: 14 us high at 15.7 kHz must be negative here and positive there. */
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

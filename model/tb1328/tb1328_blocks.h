/* The TB1328's parts that run a span at a time, and what all its blocks share. */
#ifndef TVSIM_TB1328_BLOCKS_H
#define TVSIM_TB1328_BLOCKS_H

#include "model/common/block.h"
#include "model/common/tv_sync_clamp.h"
#include "model/tb1328/tb1328_fields.h"

/* The clock is 32 fsc = 1260/11 MHz. */
#define CLOCKS_IN_NS(ns) ((int32_t)(((ns)*INT64_C(1260) + 5500) / 11000))
#define STAGES(line) ((int)(sizeof(line) / sizeof(tv_sample)))

enum {
    FSC_CLOCKS = 32,
    UNIT_CLOCKS = 1024 * FSC_CLOCKS,           /* of the V counter */
    WINDOW_CLOCKS = 4 * TV_CLAMP_WINDOW_TICKS, /* of the clamps */
    WIDE_HD_CLOCKS = 6 * FSC_CLOCKS,
    PIECE_CLOCKS = 256, /* how far ahead of the video path the inputs are fetched */
    FORMAT_1250I = 8,   /* as HV_FREQ2 and HV_OUT_FORMAT */
};

/* Clocks in which the registers hold still, all within one window of the clamps. */
typedef struct {
    const int *fields;
    const tv_lane *inputs;
    tv_lane *outputs;
    int from, to;
    int32_t time;                 /* the chip's time base on clock `from` */
    const tv_lane *const *moving; /* the inputs that are not still */
    int moving_count;
} span;

extern const tv_lane tv_tb1328_zeros;

/* Ends the span for a pen that draws a wire, and returns the wire. Most are low all through, and need no drawing. */
static inline const tv_lane *drawn(tv_pen *pen, const span *s)
{
    if (pen->since == s->from && !pen->value) return &tv_tb1328_zeros;
    tv_pen_flush(pen, s->to);
    return pen->lane;
}

/* Wires, high in sync. */
typedef struct {
    const tv_lane *sync1, *sync2, *hd, *vd;
    struct {
        tv_lane sync1, filtered, sync2, hd, vd;
    } room;
} sync_wires;

void tv_tb1328_sync_inputs_run(struct tv_tb1328_sync_inputs *self, const span *s, sync_wires *wires);

void tv_tb1328_sync_reset(tv_tb1328 *chip);
/* The detector and the HD and VD outputs. Returns the clock of sync2_in's V sync, or the span's end. */
int tv_tb1328_sync_run(tv_tb1328 *chip, const span *s, const sync_wires *wires);

void tv_tb1328_no_signal_reset(struct tv_tb1328_no_signal *self);
void tv_tb1328_no_signal_run(struct tv_tb1328_no_signal *self, const span *s, const tv_lane *sync);

void tv_tb1328_video_reset(struct tv_tb1328_video *self);
/* Whether a new GCA gain is held back until V sync. If not, `v_sync_at` makes no difference. */
bool tv_tb1328_video_waits(const int *fields);
void tv_tb1328_video_run(struct tv_tb1328_video *self, const span *s, int v_sync_at);

void tv_tb1328_monitor_run(struct tv_tb1328_monitor *self, const span *s);

#endif

/* What the TB1328's blocks share. */
#ifndef TVSIM_TB1328_PKG_H
#define TVSIM_TB1328_PKG_H

#include "model/common/block.h"
#include "model/common/tv_sync_clamp.h"
#include "model/tb1328/tb1328_registers.h"

/* The clock is 32 fsc = 1260/11 MHz. Rounds to the nearest clock. */
#define CLOCKS_IN_NS(ns) ((int32_t)(((ns)*INT64_C(1260) + 5500) / 11000))

enum {
    FSC_CLOCKS = 32,
    UNIT_CLOCKS = 1024 * FSC_CLOCKS,           /* of the V counter: 286 us */
    WINDOW_CLOCKS = 4 * TV_CLAMP_WINDOW_TICKS, /* of the clamps: 143 us */
    WIDE_HD_CLOCKS = 6 * FSC_CLOCKS,           /* 1.68 us */
    FORMAT_1250I = 8,                          /* as HV_FREQ2 and HV_OUT_FORMAT */
};

/* Clocks [from, to) of a call, in which the bus registers and the tips of the clamps hold still. */
typedef struct {
    const int *fields;
    const tv_lane *inputs;
    tv_lane *outputs;
    int from, to;
    int32_t time; /* the chip's time base on clock `from` */
} span;

/* The four sync pins as wires that are high in sync. */
typedef struct {
    tv_lane sync1, sync2, hd, vd;
} sync_wires;

enum { UNKNOWN = -1, FULL_COUNT = 255 };

/* The counts that stand for one line rate or field rate. */
typedef struct {
    uint8_t low, high;
} band;

static inline int32_t band_of(const band *bands, int32_t band_count, int32_t count)
{
    for (int32_t i = 0; i < band_count; i++)
        if (count >= bands[i].low && count <= bands[i].high) return i;
    return UNKNOWN;
}

void tv_tb1328_sync_inputs_run(struct tv_tb1328_sync_inputs *self, const span *s, sync_wires *wires);
void tv_tb1328_video_reset(struct tv_tb1328_video *self);
/* `v_sync_at` is the clock of a V sync on sync2_in, or the span's end. */
void tv_tb1328_video_run(struct tv_tb1328_video *self, const span *s, int v_sync_at);
void tv_tb1328_monitor_run(struct tv_tb1328_monitor *self, const span *s);

#endif

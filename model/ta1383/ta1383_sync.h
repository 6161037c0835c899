/* The TA1383's sync processor, frequency counter and read bytes. */
#ifndef TVSIM_TA1383_SYNC_H
#define TVSIM_TA1383_SYNC_H

#include "model/common/block.h"
#include "model/ta1383/ta1383_registers.h"

/* A sample for each tick of the span. The gates are timed against the input pins, and rest around V sync. */
typedef struct {
    tv_lane clamp_gate;           /* in the back porch; in RGB mode, during HD */
    tv_lane burst_gate;           /* 56 ticks from 5.6 us after sync, at 15.734 kHz only */
    tv_lane counted_h, counted_v; /* for the frequency counter */
} ta1383_sync_wires;

/* The state is all zeros before this. */
void tv_ta1383_sync_reset(tv_ta1383_sync *self);

/* Fills both read bytes. `was_read`, `color` and `acc` are the flags POR, COLOR and ACC. */
void tv_ta1383_sync_status(const tv_ta1383_sync *self, const int *fields, bool was_read, bool color, bool acc,
                           uint8_t *status);

/* Writes the sync processor's output pins and the wires. */
void tv_ta1383_sync_run(tv_ta1383_sync *self, const ta1383_span *span, ta1383_sync_wires *wires);
TV_HAS_KERNEL(tv_ta1383_sync_run);

/* Runs apart, because its time base comes from the chroma decoder, which needs the burst gate first. That time base,
 * `subcarrier_cycles`, is 1 on one tick in each cycle of the APC oscillator and else 0. */
void tv_ta1383_count_run(tv_frequency_counter *counts, const ta1383_sync_wires *wires,
                         const tv_sample *subcarrier_cycles, int ticks);
TV_HAS_KERNEL(tv_ta1383_count_run);

#endif

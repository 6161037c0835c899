/* The TA1383's sync processor, frequency counter and read bytes. rtl/ta1383/ta1383_sync.sv gives each gate's timing.
 *
 * For each span a chip calls tv_ta1383_sync_status before the bus runs, then tv_ta1383_sync_run, the video side, and
 * tv_ta1383_sync_finish. */
#ifndef TVSIM_TA1383_SYNC_H
#define TVSIM_TA1383_SYNC_H

#include "model/common/tv_bus_port.h"
#include "model/ta1383/ta1383_fields.h"
#include "model/ta1383/ta1383_sync_wire.h"

typedef struct {
    sync_wire clamp_gate, burst_gate; /* for the video side */
    sync_wire counted_h, counted_v;   /* private */
} ta1383_sync_wires;

/* The state is all zeros before this. */
void tv_ta1383_sync_reset(tv_ta1383_sync *sync);
/* Fills both read bytes. */
void tv_ta1383_sync_status(const tv_ta1383_sync *sync, const int *fields, bool color, bool acc, uint8_t *status);
/* Draws the sync side's output pins and the wires. */
void tv_ta1383_sync_run(tv_ta1383_sync *sync, const ta1383_span *span, ta1383_sync_wires *wires);
/* `subcarrier_cycles` has a sample a tick from index 0: 1 on one tick in each cycle of the APC oscillator, else 0. */
void tv_ta1383_sync_finish(tv_ta1383_sync *sync, const ta1383_span *span, const ta1383_sync_wires *wires,
                           const tv_sample *subcarrier_cycles, tv_bus_span bus);

/* No transfer has been addressed to the chip since reset. Holds for the whole span. */
static inline bool tv_ta1383_sync_unaccessed(const tv_ta1383_sync *sync)
{
    return !sync->was_addressed;
}

#endif

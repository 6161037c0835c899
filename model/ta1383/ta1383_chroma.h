/* The chroma block, at 8 fsc. U and V leave 78 clocks after the chroma enters, at 0.5 mV a code for a 286 mVpp burst.
 *
 *   c1, c2 -> take-off -+-> decoder -+-> limit -> blank the burst -> interpolators -> u, v
 *                       '-- TEST ----+-> subcarrier, lifted in colour -> interpolator -> cw_out */
#ifndef TVSIM_TA1383_CHROMA_H
#define TVSIM_TA1383_CHROMA_H

#include "model/ta1383/ta1383_registers.h"

typedef struct {
    tv_sample u[TV_BLOCK_CLOCKS], v[TV_BLOCK_CLOCKS]; /* at clock rate */
    tv_sample subcarrier_cycles[TV_BLOCK_TICKS];      /* at tick rate: 1 once a cycle */
} ta1383_chroma_wires;

/* Draws cw_out and apc_filter. `burst_gate` is at tick rate. */
void tv_ta1383_chroma_run(tv_ta1383_chroma *self, const ta1383_span *span, const tv_lane *burst_gate,
                          ta1383_chroma_wires *wires);
/* The read flags COLOR and ACC. */
bool tv_ta1383_chroma_color(const tv_ta1383_chroma *self);
bool tv_ta1383_chroma_acc(const tv_ta1383_chroma *self);

#endif

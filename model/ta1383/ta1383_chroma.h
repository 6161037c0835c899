/* The chroma block: input switch, take-off filter, decoder, burst blanking and the CW pin. U and V leave 78 clocks
 * after the chroma enters, at 0.5 mV a code for a burst of 286 mVpp. */
#ifndef TVSIM_TA1383_CHROMA_H
#define TVSIM_TA1383_CHROMA_H

#include "model/ta1383/ta1383_fields.h"
#include "model/ta1383/ta1383_pipe.h"

typedef struct {
    tv_sample *u, *v; /* wires at clock rate, in the two pipes */
    tv_sample subcarrier_cycles[TV_BLOCK_TICKS];
    ta1383_pipe u_pipe, v_pipe;
} ta1383_chroma_wires;

/* Draws cw_out and apc_filter. `burst_gate` is at tick rate. */
void tv_ta1383_chroma_run(tv_ta1383_chroma *chroma, const ta1383_span *span, const tv_lane *burst_gate,
                          ta1383_chroma_wires *wires);
/* The read flags COLOR and ACC. */
bool tv_ta1383_chroma_color(const tv_ta1383_chroma *chroma);
bool tv_ta1383_chroma_acc(const tv_ta1383_chroma *chroma);

#endif

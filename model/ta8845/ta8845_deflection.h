/* The TA8845's deflection side, and the gates that it gives the video path. */
#ifndef TVSIM_TA8845_DEFLECTION_H
#define TVSIM_TA8845_DEFLECTION_H

#include "model/ta8845/ta8845_fields.h"

/* The bits of `gates`. The clamp's gate is the output y_clamp_gate. */
enum { GATE_PORCH = 1, GATE_INHIBIT = 2, GATE_V_BLANK = 4 };

typedef struct {
    tv_lane gates;    /* a wire */
    int line_ends[2]; /* the clocks on which the video path takes new gains; a block holds no more */
    int line_end_count;
} ta8845_timing;

void tv_ta8845_deflection_reset(struct tv_ta8845_deflection *self);
void tv_ta8845_deflection_run(struct tv_ta8845_deflection *self, const ta8845_span *span, ta8845_timing *timing);

#endif

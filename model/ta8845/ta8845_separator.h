/* The TA8845's sync separator: a chroma trap, the slicer, and the V separator with its filter pin. */
#ifndef TVSIM_TA8845_SEPARATOR_H
#define TVSIM_TA8845_SEPARATOR_H

#include "model/ta8845/ta8845_fields.h"

/* Draws sync_out, which is also the wire of composite sync, the v_sepa pins, and the wire `vsync`. */
void tv_ta8845_separate(struct tv_ta8845_separator *self, const ta8845_span *span, tv_lane *vsync);

#endif

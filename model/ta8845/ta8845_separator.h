/* The TA8845's sync separator: a chroma trap, the slicer, and the V separator with its filter pin. */
#ifndef TVSIM_TA8845_SEPARATOR_H
#define TVSIM_TA8845_SEPARATOR_H

#include "model/ta8845/ta8845_pkg.h"

/* The V separator outlasts a home computer's line sync of 12 us, and trips well inside a broad pulse of 27 us. Its pin
 * moves by 5/8 of a code a tick. */
#define V_SEPA_CODE(charge) ((charge)*5 >> 3)
enum { TRIP_TICKS = TV_TICKS_IN_NS(14400), TRIP_CODE = V_SEPA_CODE(TRIP_TICKS) /* 4.37 V (VSEP) */ };

/* Drives sync_out, which is also the wire of composite sync, the v_sepa pins, and the wire `vsync`. */
void tv_ta8845_separator_run(struct tv_ta8845_separator *self, const ta8845_span *span, tv_lane *vsync);

/* Its last part, from sync_out on. */
void tv_ta8845_v_separator_run(tv_integrator *integrator, const ta8845_span *span, tv_lane *vsync);
TV_HAS_KERNEL(tv_ta8845_v_separator_run);

#endif

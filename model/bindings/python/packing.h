/* An output over a run, packed until it is asked for. Fresh memory costs more time than the fastest models do, and most
 * pins seldom move. The words are pieces: a count and the one code of that many clocks, or minus a count and that many
 * codes. No clock takes more than two words. */
#ifndef TVSIM_BINDINGS_PACKING_H
#define TVSIM_BINDINGS_PACKING_H

#include "tvsim/chip.h"

/* Appends a block, and returns the new end. */
tv_sample *tv_pack(tv_sample *end, const tv_lane *lane, int clocks);

#endif

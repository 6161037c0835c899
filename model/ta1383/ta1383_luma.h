/* NTSC luma: the delay line that waits for the chroma decoder, and the chroma trap, (-3 8 22 8 -3) / 32 on taps half a
 * subcarrier cycle apart. The delay is the same with the trap off: 77 clocks, and what Y_DL2 adds. */
#ifndef TVSIM_TA1383_LUMA_H
#define TVSIM_TA1383_LUMA_H

#include "model/ta1383/ta1383_fields.h"
#include "model/ta1383/ta1383_pipe.h"

/* `in` lies in a pipe. Returns a wire in that pipe or in `out`. */
tv_sample *tv_ta1383_luma_run(tv_ta1383_luma *luma, const int *fields, tv_sample *in, ta1383_pipe *out, int count);

#endif

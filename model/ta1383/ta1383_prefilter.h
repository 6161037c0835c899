/* The two ADC pre-filters of one channel: linear phase, 19 taps, so that Y and colour stay aligned. A filter runs only
 * while it is selected, and adds 10 clocks to the one of the bypass. */
#ifndef TVSIM_TA1383_PREFILTER_H
#define TVSIM_TA1383_PREFILTER_H

#include "model/ta1383/ta1383_fields.h"
#include "model/ta1383/ta1383_pipe.h"

/* `in` lies in a pipe. Returns a wire in that pipe or in `out`. */
tv_sample *tv_ta1383_prefilter_run(tv_ta1383_prefilter *filter, bool is_color, int bandwidth, tv_sample *in,
                                   ta1383_pipe *out, int count);

#endif

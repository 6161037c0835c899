/* What the blocks share. The video runs at 4 fsc, a sample on every second clock, through the stages of pipeline.h.
 * An LSB is one step of the 8-bit converters (5.195 mV) and a code is a quarter of that. Signals are in codes unless
 * marked, and luma counts from the clamp level. */
#ifndef TVSIM_TC90A80_PKG_H
#define TVSIM_TC90A80_PKG_H

#include "model/common/block.h"
#include "model/common/pipeline.h"
#include "model/common/sample_math.h"
#include "model/tc90a80/tc90a80_fields.h"

enum { INPUT_BITS = 13, OUTPUT_BITS = 10, LSB_SHIFT = 2, CODES_PER_LSB = 1 << LSB_SHIFT };
enum { WORD_MIN = -1024, WORD_MAX = 1023 }; /* the line memories and the paths between blocks have 11 bits */
enum { TIP_LSB = 6 };                       /* the clamp's 1.86 V, on a converter that starts at 1.83 V */
enum { LINE_SAMPLES = 910, SKEW_SAMPLES = LINE_SAMPLES / 5 };

/* A delay is the number of samples by which a signal lags the input of its block. A stage adds one, and a filter half
 * its length besides. The enhancer works beside the comb, so its delay includes the comb's. */
enum { ADC_DELAY = 2, SWITCH_DELAY = 1, COMB_DELAY = 9, ENHANCER_DELAY = COMB_DELAY + 2 };
enum { REDUCER_DELAY = 7, EQUALIZER_DELAY = 8, MIXER_DELAY = 1, DAC_CLOCKS = 7 };
enum { VIDEO_DELAY = ADC_DELAY + SWITCH_DELAY + ENHANCER_DELAY + REDUCER_DELAY + EQUALIZER_DELAY + MIXER_DELAY };
enum { LATENCY_CLOCKS = 2 * VIDEO_DELAY + DAC_CLOCKS };
enum { SYNC_DELAY_CLOCKS = TV_TICKS_IN_NS(560) }; /* from csyncin to hdpvout with SKEW off, as in the datasheet */

TV_STAGE sum_of(tv_pipeline *p, tv_wire a, tv_wire b)
{
    TV_REGISTER(p, a[i] + b[i]);
}

TV_STAGE difference_of(tv_pipeline *p, tv_wire a, tv_wire b)
{
    TV_REGISTER(p, a[i] - b[i]);
}

#endif

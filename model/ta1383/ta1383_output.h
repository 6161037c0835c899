/* One output: its own channel and the one that tint mixes in, each times a gain, plus the black offset. */
#ifndef TVSIM_TA1383_OUTPUT_H
#define TVSIM_TA1383_OUTPUT_H

#include "model/ta1383/ta1383_matrix.h"
#include "model/ta1383/ta1383_registers.h"

enum { OUTPUT_DELAY = 3 };

static inline tv_sample output_level(tv_ta1383_amplifier a, tv_sample own, tv_sample other)
{
    const int32_t amplified = (a.gain * own + a.other_gain * other + WEIGHT_ONE / 2) >> WEIGHT_BITS;
    return (tv_sample)tv_saturate(amplified + a.offset, VIDEO_BITS);
}

/* While `blank` is high, the offset alone is left. It is NULL for an output that is not blanked. */
static inline void tv_ta1383_output(tv_pipeline *p, tv_ta1383_amplifier a, tv_wire own, tv_wire other, tv_wire blank,
                                    tv_sample *pin)
{
    TV_WIRE(p, level, blank && blank[i] ? a.offset : output_level(a, own[i], other[i]));
    for (int i = 0; i < p->count; i++)
        pin[i] = tv_delayed(level, OUTPUT_DELAY - 1)[i + 1]; /* a pin shows its register after the clock edge */
}
TV_HAS_KERNEL(tv_ta1383_output);

#endif

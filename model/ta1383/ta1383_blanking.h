/* The H blanking of colour, timed by the sync on pin 30 itself, so that it fits every format and the V interval too.
 * It lasts while the pin is in sync and for twice as long again, up to 0.98 us: that covers the upper half of
 * three-level sync, and keeps the effect of a mere undershoot short. */
#ifndef TVSIM_TA1383_BLANKING_H
#define TVSIM_TA1383_BLANKING_H

#include "model/common/block.h"

enum { BLANKING_SYNC_LEVEL = -256 /* -128 mV */, BLANKING_LONGEST_TAIL = 112 /* clocks */ };

/* `left` counts the clocks of blanking to come. Returns whether this one is blanked. */
static inline bool blanking_tick(int32_t *left, tv_sample clamped)
{
    *left = clamped < BLANKING_SYNC_LEVEL ? tv_min(*left + 2, BLANKING_LONGEST_TAIL) : tv_max(*left - 1, 0);
    return *left > 0;
}

static inline void tv_ta1383_blanking(int32_t *left, const tv_sample *clamped, tv_sample *blank, int count)
{
    for (int i = 0; i < count; i++)
        blank[i] = blanking_tick(left, clamped[i]);
}
TV_HAS_KERNEL(tv_ta1383_blanking);

#endif

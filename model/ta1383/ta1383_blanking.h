/* The H blanking of colour, timed by the sync on pin 30 itself, so that it fits every format and the V interval too.
 * It lasts while the pin is in sync and for twice as long again, up to 0.98 us: that covers the upper half of
 * three-level sync, and keeps the effect of a mere undershoot short. */
#ifndef TVSIM_TA1383_BLANKING_H
#define TVSIM_TA1383_BLANKING_H

#include "model/common/search.h"
#include "support/simd.h"

enum {
    BLANKING_SYNC_LEVEL = -256, /* -128 mV */
    BLANKING_LONGEST_TAIL = 112 /* clocks */
};

/* The clocks of blanking that are left after this one's sample of pin 30. The clock is blanked if there are any. */
static inline int32_t blanking_tick(int32_t left, tv_sample clamped)
{
    return clamped < BLANKING_SYNC_LEVEL ? tv_min(left + 2, BLANKING_LONGEST_TAIL) : tv_max(left - 1, 0);
}

TV_SIMD static void blanking_run(int32_t *state, const tv_sample *clamped, tv_sample *blue, tv_sample *red, int count)
{
    int32_t left = *state;
    for (int i = 0; i < count; i++) {
        if (!left) i = tv_first_outside(clamped, i, count, BLANKING_SYNC_LEVEL, INT16_MAX);
        if (i == count) break;
        left = blanking_tick(left, clamped[i]);
        if (left) blue[i] = red[i] = 0;
    }
    *state = left;
}

#endif

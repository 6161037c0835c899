/* Searches for the next sync pulse. */
#include "model/ta1383/ta1383_blanking.h"

#include <string.h>

#include "model/tuned/search.h"

TV_SIMD static int32_t run(int32_t left, const tv_sample *clamped, tv_sample *blank, int count)
{
    memset(blank, 0, (size_t)count * sizeof *blank);
    for (int i = 0; i < count; i++) {
        if (!left) i = tv_first_outside(clamped, i, count, BLANKING_SYNC_LEVEL, INT16_MAX);
        if (i < count) blank[i] = blanking_tick(&left, clamped[i]);
    }
    return left;
}

void tv_ta1383_blanking_tuned(int32_t *left, const tv_sample *clamped, tv_sample *blank, int count)
{
    *left = run(*left, clamped, blank, count);
}

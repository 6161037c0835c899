/* How both counters turn a count into a format code. */
#ifndef TVSIM_TB1328_BANDS_H
#define TVSIM_TB1328_BANDS_H

#include <stdint.h>

enum { UNKNOWN = -1, FULL_COUNT = 255 };

typedef struct {
    uint8_t low, high;
} band;

static inline int32_t band_of(const band *bands, int32_t band_count, int32_t count)
{
    for (int32_t i = 0; i < band_count; i++)
        if (count >= bands[i].low && count <= bands[i].high) return i;
    return UNKNOWN;
}

#endif

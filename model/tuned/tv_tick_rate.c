#include "model/common/tv_tick_rate.h"

#include <string.h>

/* Reading a tick's four samples as one word lets the loop vectorize without gathering. The last word may run into the
 * lane's padding. */
TV_SIMD static void pick(tv_sample *restrict out, const tv_lane *restrict lane, tv_ticks ticks, int dropped_bits)
{
    enum { FIRST_SAMPLE_SHIFT = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 0 : 48 };
    const char *bytes = (const char *)lane + offsetof(tv_lane, at) + (size_t)ticks.first * sizeof(tv_sample);
    for (int i = 0; i < ticks.count; i++) {
        uint64_t word;
        memcpy(&word, bytes + (size_t)i * sizeof word, sizeof word);
        out[i] = (tv_sample)((int32_t)((uint32_t)(word >> FIRST_SAMPLE_SHIFT) << 16) >> (16 + dropped_bits));
    }
}

void tv_pick_ticks_tuned(tv_sample *out, const tv_lane *lane, tv_ticks ticks, int dropped_bits)
{
    if (ticks.count) pick(out, lane, ticks, dropped_bits);
}

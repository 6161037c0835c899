#include "model/common/tick_rate.h"

#include <string.h>

#include "support/simd.h"

/* Reading a tick's four samples as one word lets the loop vectorize without gathering. */
TV_SIMD static void pick(tv_sample *restrict out, const tv_sample *restrict in, int dropped_bits, int count)
{
    enum { FIRST_SAMPLE_SHIFT = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 0 : 48 };
    for (int i = 0; i < count - 1; i++) {
        uint64_t word;
        memcpy(&word, in + (ptrdiff_t)TV_CLOCKS_PER_TICK * i, sizeof word);
        out[i] = (tv_sample)((tv_sample)(word >> FIRST_SAMPLE_SHIFT) >> (dropped_bits & 15));
    }
    out[count - 1] = (tv_sample)(in[(ptrdiff_t)TV_CLOCKS_PER_TICK * (count - 1)] >> dropped_bits);
}

const tv_lane *tv_lane_at_ticks(const tv_lane *lane, tv_ticks ticks, int dropped_bits, tv_lane *scratch)
{
    scratch->still = false;
    if (lane->still) {
        const tv_sample value = (tv_sample)(lane->at[0] >> dropped_bits);
        if (value == lane->at[0]) return lane;
        tv_lane_hold(scratch, value);
    } else if (ticks.count) {
        pick(scratch->at, lane->at + ticks.first, dropped_bits, ticks.count);
    }
    return scratch;
}

#include "model/common/tv_tick_rate.h"

void tv_samples_at_ticks(tv_sample *out, const tv_lane *lane, tv_ticks ticks, int dropped_bits)
{
    for (int i = 0; i < ticks.count; i++)
        out[i] = (tv_sample)(lane->at[tv_tick_clock(ticks, i)] >> dropped_bits);
}

const tv_lane *tv_lane_at_ticks(const tv_lane *lane, tv_ticks ticks, int dropped_bits, tv_lane *scratch)
{
    scratch->still = false;
    if (lane->still) {
        const tv_sample value = (tv_sample)(lane->at[0] >> dropped_bits);
        if (value == lane->at[0]) return lane;
        tv_lane_hold(scratch, value);
    } else {
        TV_FASTEST(tv_samples_at_ticks)(scratch->at, lane, ticks, dropped_bits);
    }
    return scratch;
}

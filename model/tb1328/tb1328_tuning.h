/* The pre-filter's coefficients. The cutoff is linear in BANDWIDTH, over the range that F0_SW picks. */
#ifndef TVSIM_TB1328_TUNING_H
#define TVSIM_TB1328_TUNING_H

#include "model/common/tv_low_pass.h"

enum { CLOCK_KHZ = 114545, TOP_BANDWIDTH = 127 };

static inline tv_low_pass_tuning tuning_for(struct tv_tb1328_filter_setting setting, bool chroma)
{
    static const int32_t lowest_khz[] = {4500, 13400}, highest_khz[] = {16500, 46000};
    const int32_t lowest = lowest_khz[setting.f0_sw], highest = highest_khz[setting.f0_sw];
    const int32_t khz = lowest + (highest - lowest) * setting.bandwidth / TOP_BANDWIDTH;
    return tv_low_pass_tuned_to(chroma && setting.fc_half ? khz / 2 : khz, CLOCK_KHZ);
}

#endif

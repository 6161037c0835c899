/* The APC filter pin. Each burst's phase error moves it for one line (the proportional term), and an eighth of that,
 * limited against wind-up, stays (the integral term). */
#ifndef TVSIM_MODEL_APC_FILTER_H
#define TVSIM_MODEL_APC_FILTER_H

#include "model/common/tv_burst_detector.h"

enum { TV_APC_KICK_TICKS = 1920 /* the longest line */ };

typedef struct {
    int32_t limit, loop_gain;
    bool forced;
    int32_t force;
} tv_apc_settings;

static inline int32_t tv_apc_pin(const tv_apc_filter *filter, tv_apc_settings set)
{
    return set.forced ? set.force : tv_clamp((filter->store >> 3) + filter->kick, -set.limit, set.limit);
}

static inline int32_t tv_apc_forced_store(tv_apc_settings set)
{
    return 8 * tv_clamp(set.force, -set.limit, set.limit);
}

static inline int32_t tv_apc_quiet(const tv_apc_filter *filter, tv_apc_settings set)
{
    if (filter->control != tv_apc_pin(filter, set) || (set.forced && filter->store != tv_apc_forced_store(set)))
        return 0;
    return filter->kick_left ? filter->kick_left - 1 : TV_FOREVER;
}

static inline void tv_apc_skip(tv_apc_filter *filter, int32_t ticks)
{
    filter->kick_left = tv_max(filter->kick_left - ticks, 0);
    if (!filter->kick_left) filter->kick = 0;
}

static inline void tv_apc_tick(tv_apc_filter *filter, tv_apc_settings set, tv_burst_report report)
{
    filter->control = tv_apc_pin(filter, set);
    tv_apc_skip(filter, 1);
    if (report.measured && report.burst) {
        filter->kick = report.error * set.loop_gain;
        filter->kick_left = TV_APC_KICK_TICKS;
        filter->store =
            tv_clamp(filter->store + tv_saturate(report.error, 8) * set.loop_gain, -8 * set.limit, 8 * set.limit);
    } else if (report.measured && !report.color) {
        filter->store = 0;
    }
    if (set.forced) filter->store = tv_apc_forced_store(set);
}

#endif

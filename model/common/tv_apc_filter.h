/* The APC filter pin. Each burst's phase error moves it for one line (the proportional term), and an eighth of that,
 * limited against wind-up, stays (the integral term). */
#ifndef TVSIM_MODEL_APC_FILTER_H
#define TVSIM_MODEL_APC_FILTER_H

#include "model/common/tv_burst_detector.h"

enum {
    TV_APC_KICK_TICKS = 1920, /* the longest line */
    TV_APC_STORE_BITS = 3,    /* the store counts in eighths of a code */
    TV_APC_ERROR_BITS = 8,    /* it takes at most 11 degrees of one error */
};

typedef struct {
    int32_t limit, loop_gain;
    bool forced;
    int32_t force;
} tv_apc_settings;

static inline void tv_apc_tick(tv_apc_filter *self, tv_apc_settings set, tv_burst_report report)
{
    const int32_t both_terms = (self->store >> TV_APC_STORE_BITS) + self->kick, full = set.limit << TV_APC_STORE_BITS;
    self->control = set.forced ? set.force : tv_clamp(both_terms, -set.limit, set.limit);

    if (report.measured && report.burst) {
        self->kick = report.error * set.loop_gain;
        self->kick_left = TV_APC_KICK_TICKS;
    } else if (self->kick_left && --self->kick_left == 0) {
        self->kick = 0;
    }
    if (set.forced)
        self->store = tv_clamp(set.force * (1 << TV_APC_STORE_BITS), -full, full);
    else if (report.measured && report.burst)
        self->store = tv_clamp(self->store + tv_saturate(report.error, TV_APC_ERROR_BITS) * set.loop_gain, -full, full);
    else if (report.measured && !report.color)
        self->store = 0;
}

#endif

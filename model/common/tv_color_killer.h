/* The killer filter pin: a step up for each burst that is large enough and in phase, a step down for any other.
 * Colour is on from the eighth step of 24. Once it is, a smaller burst and a larger phase error will do. */
#ifndef TVSIM_MODEL_COLOR_KILLER_H
#define TVSIM_MODEL_COLOR_KILLER_H

#include "model/common/tv_burst_detector.h"

enum { TV_KILLER_COLOR_STEPS = 8, TV_KILLER_STEPS = 24 };

/* The level after a measurement. */
static inline int32_t tv_killer_next(int32_t level, int32_t step, int32_t on_size, tv_burst_report report)
{
    const int32_t window = report.color ? TV_BURST_TURN / 8 : TV_BURST_TURN / 16;
    const bool large = report.color ? report.burst : report.size >= on_size;
    const bool good = large && report.error >= -window && report.error < window;
    return good ? tv_min(level + step, TV_KILLER_STEPS * step) : tv_max(level - step, 0);
}

#endif

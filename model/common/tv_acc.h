/* Automatic colour control. It follows the size of the burst, at once while colour is off, quickly after a large change
 * and slowly otherwise, and then finds the gain that brings that size to the target. One burst alone that is far
 * off is a dropout, and is ignored. */
#ifndef TVSIM_MODEL_ACC_H
#define TVSIM_MODEL_ACC_H

#include <stdlib.h>

#include "model/common/tv_burst_detector.h"

enum { TV_ACC_SEARCH_TICKS = 18 /* that the core takes to divide */ };

/* `target` is size times gain. Below `knee_size` the gain rises no further. */
static inline void tv_acc_tick(tv_acc *acc, int32_t knee_size, int32_t target, tv_burst_report report)
{
    if (!report.measured) {
        if (acc->left == 1) acc->gain = target / tv_max(acc->level, knee_size);
        if (acc->left) acc->left--;
        return;
    }
    const int32_t change = report.size - acc->level;
    const bool far_off = abs(change) > acc->level / 4;
    if (!report.color)
        acc->level = report.size;
    else if (report.burst && (!far_off || acc->far_off))
        acc->level += change >> (far_off ? 1 : 3); /* a half, or an eighth */
    acc->far_off = far_off;
    acc->left = TV_ACC_SEARCH_TICKS;
}

#endif

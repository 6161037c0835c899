/* The sync slicer of every chip, for two- and three-level sync. A tv_sync_clamp smooths the video and finds its sync
 * tip. Each of one or two comparators then says whether the video is below its slice level, a set height over that tip.
 *
 * A pin with no signal ends up at the tip, but is not taken for one long sync: after one of the clamp's windows with no
 * pulse in it, the input must rise above the slice level before another can begin. So no pulse outlasts two windows,
 * 286 us. */
#ifndef TVSIM_MODEL_SLICER_H
#define TVSIM_MODEL_SLICER_H

#include "model/common/tv_sync_clamp.h"

/* The tip moves between two windows, and the thresholds follow a sample later. The comparators' windows end there. */
enum { TV_SLICER_NEW_TIP_PHASE = 1 };

typedef struct {
    tv_sync_clamp_settings clamp; /* from tv_clamp_for_sync */
    int hysteresis;               /* codes by which a pulse ends higher than it began */
    int count;                    /* of levels */
    int levels[TV_SLICER_LEVELS]; /* codes above the tip */
} tv_slicer_setup;

static inline bool tv_slicer_in_sync(const tv_slicer *slicer, int level)
{
    return slicer->comparators[level].below && slicer->comparators[level].armed;
}

static inline void tv_slicer_compare(struct tv_slicer_comparator *self, tv_sample mean, bool window_ends)
{
    const bool was_below = self->below;
    self->below = mean < (was_below ? self->release : self->threshold);
    if (window_ends) {
        if (!self->pulsed) self->armed = false; /* the pin is idle */
        self->pulsed = false;
    } else {
        if (!was_below) self->armed = true;
        if (!was_below && self->below) self->pulsed = true;
    }
}

/* Takes one sample. */
static inline void tv_slicer_tick(tv_slicer *slicer, const tv_slicer_setup *setup, tv_sample video)
{
    const bool pulsed = slicer->comparators[0].pulsed;
    const tv_sample mean = tv_sync_clamp_mean(&slicer->clamp, &setup->clamp);
    for (int i = 0; i < setup->count; i++) {
        struct tv_slicer_comparator *each = &slicer->comparators[i];
        tv_slicer_compare(each, mean, slicer->clamp.phase == TV_SLICER_NEW_TIP_PHASE);
        each->release = (tv_sample)(each->threshold + setup->hysteresis);
        each->threshold = (tv_sample)(slicer->clamp.tip + setup->levels[i]);
    }
    tv_sync_clamp_tick(&slicer->clamp, &setup->clamp, video, pulsed);
}

/* syncs[i] is the wire of level i, high in sync. It may be NULL if nothing listens. */
static inline void tv_slicer_loop(tv_slicer *slicer, const tv_slicer_setup *setup, const tv_lane *video,
                                  tv_lane *const *syncs, int from, int to)
{
    for (int at = from; at < to; at++) {
        for (int i = 0; i < setup->count; i++)
            if (syncs[i]) tv_lane_put(syncs[i], at, tv_slicer_in_sync(slicer, i));
        tv_slicer_tick(slicer, setup, video->at[at]);
    }
}
TV_HAS_KERNEL(tv_slicer_loop);
#define tv_slicer_run TV_FASTEST(tv_slicer_loop)

#endif

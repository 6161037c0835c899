/* The sync slicer of every chip, for two- and three-level sync: a tv_sync_clamp and one or two comparators.
 *
 * A pin with no signal ends up at the tip, but is not taken for one long sync: after a window with no pulse in it, the
 * input must rise above the slice level before another can begin. So no pulse outlasts two windows, 286 us. */
#ifndef TVSIM_MODEL_SLICER_H
#define TVSIM_MODEL_SLICER_H

#include "model/common/block.h"
#include "model/common/tv_sync_clamp.h"

enum { TV_SLICER_NEW_TIP_PHASE = 1 }; /* the first sample of a window that meets a threshold from the new tip */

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

static inline void tv_slicer_compare(struct tv_slicer_comparator *self, tv_sample mean, bool new_tip)
{
    const bool below = mean < (self->below ? self->release : self->threshold);
    self->armed = new_tip ? self->armed && self->pulsed : self->armed || !self->below;
    self->pulsed = !new_tip && (self->pulsed || (below && !self->below));
    self->below = below;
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

/* The same as a tick for each sample of [from, to), but fast. syncs[i] is the wire of level i, high in sync; it may be
 * NULL if nothing listens. */
void tv_slicer_run(tv_slicer *slicer, const tv_slicer_setup *setup, const tv_lane *video, tv_lane *const *syncs,
                   int from, int to);
/* The same with a pen for each level, which the caller starts and flushes. */
void tv_slicer_draw(tv_slicer *slicer, const tv_slicer_setup *setup, const tv_lane *video, tv_pen *pens, int from,
                    int to);

#endif

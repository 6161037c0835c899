/* Sync-tip clamp and slicer, for two- and three-level sync. A mean of four samples takes down noise and chroma.
 * The tip estimate falls one code a tick towards a lower input and creeps up otherwise, like a clamp capacitor. */
#ifndef TVSIM_MODEL_SYNC_SLICER_H
#define TVSIM_MODEL_SYNC_SLICER_H

#include "tvsim/detail/sync_state.h"

typedef struct {
    int bits;       /* of the video, up to 14 */
    int droop_bits; /* the tip rises one code in 2^droop_bits ticks */
    int hysteresis; /* codes */
    int level;      /* codes above the tip */
} tv_slicer_settings;

void tv_sync_slicer_reset(tv_sync_slicer *slicer, int bits);
/* One tick a sample of [from, to). `sync` is a wire, high in sync; it may be NULL if nothing listens. */
void tv_sync_slicer_run(tv_sync_slicer *slicer, const tv_slicer_settings *settings, const tv_lane *video, tv_lane *sync,
                        int from, int to);
/* The same with a second comparator on the one clamp. */
void tv_sync_slicer_run_two(tv_sync_slicer *slicer, const tv_slicer_settings *settings, int second_level,
                            const tv_lane *video, tv_lane *sync, tv_lane *second_sync, int from, int to);

#endif

/* The sync-tip clamp of every chip. It does not droop. Once a window of 143 us, which holds at least one line sync, it
 * compares its tip with the lowest level that the video held:
 *
 *   near, from 64 mV under the tip to 128 mV over it   hum, sag or drift: the tip moves part of the way;
 *   far, while the tip is trusted                      a dropout or missing syncs: the tip stays;
 *   far, with the trust used up                        a new signal or offset: the tip jumps there.
 *
 * A near window with pulses in it earns one window of trust, and any other window spends one. So a new offset takes at
 * most `patience` + 2 windows, and a signal on a pin that was idle at most three.
 *
 * Times are in ticks of 8 fsc, 35 ns. The clamp takes one or four samples a tick. */
#ifndef TVSIM_MODEL_SYNC_CLAMP_H
#define TVSIM_MODEL_SYNC_CLAMP_H

#include "model/common/block.h"
#include "tvsim/detail/slicer_state.h"

enum {
    TV_CLAMP_WINDOW_TICKS = 4096,
    TV_CLAMP_MEASURE_LEAD = 3, /* samples from taking the error to the window's end, where the tip moves */
};

typedef struct {
    int samples;    /* a tick: 1, or 4 on every clock of 32 fsc */
    int near;       /* 64 mV in codes; the video has up to 14 bits */
    int hold_ticks; /* how long a level must last to count, from 2 to 6 */
    int patience;   /* the most trust, in windows */
    int share_bits; /* the tip moves by 1 / 2^share_bits of a near error */
    bool slow;      /* by an eighth of any error instead, and never in a jump */
    int overlap;    /* samples that the two halves of the mean share, which makes it so much shorter */
} tv_sync_clamp_settings;

/* For a slicer. 210 ns outlasts the undershoot of an edge that rings at 2 MHz, and fits the 296 ns sync of 1080p60.
 * Eight windows outlast dropouts on 15 lines of 64 us in a row. */
static inline tv_sync_clamp_settings tv_clamp_for_sync(int samples, int near)
{
    return (tv_sync_clamp_settings){samples, near, .hold_ticks = 6, .patience = 8, .share_bits = 1};
}

/* For 14-bit video of 0.5 mV at 32 fsc that goes on to be seen: calmer in noise, and quick after a switch. */
static inline tv_sync_clamp_settings tv_clamp_for_picture(void)
{
    return (tv_sync_clamp_settings){.samples = 4, .near = 128, .hold_ticks = 2, .patience = 1, .share_bits = 2};
}

/* Samples from the pin to the filter's outputs: the registers of its adders. */
static inline int tv_sync_clamp_latency(const tv_sync_clamp_settings *settings)
{
    return settings->samples == 1 ? 2 : 4;
}

/* The mean of four ticks, which takes down noise and chroma, as the next sample's clock edge sees it. */
tv_sample tv_sync_clamp_mean(const tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings);

/* Takes one sample. `pulsed` says whether a sync has begun in this window; with no slicer to ask, pass true. */
void tv_sync_clamp_tick(tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings, tv_sample video, bool pulsed);

/* For a clamp with no slicer. */
static inline void tv_sync_clamp_loop(tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings,
                                      const tv_lane *video, int from, int to)
{
    for (int at = from; at < to; at++)
        tv_sync_clamp_tick(clamp, settings, video->at[at], true);
}
TV_HAS_KERNEL(tv_sync_clamp_loop);
#define tv_sync_clamp_run TV_FASTEST(tv_sync_clamp_loop)

#endif

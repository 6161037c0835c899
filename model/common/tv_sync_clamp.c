#include "model/common/tv_sync_clamp.h"

#include <string.h>

enum { HISTORY = TV_SYNC_CLAMP_HISTORY, SLOW_SHARE_BITS = 3 };

/* Twice the video's mean over the two ticks that ended `ago` samples back. Each tick's own mean is rounded down. */
static int two_ticks(const tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings, int ago)
{
    const tv_sample *x = &clamp->history[HISTORY - tv_sync_clamp_latency(settings) - ago];
    if (settings->samples == 1) return x[0] + x[-1];
    return ((x[0] + x[-1] + x[-2] + x[-3]) >> 2) + ((x[-4] + x[-5] + x[-6] + x[-7]) >> 2);
}

tv_sample tv_sync_clamp_mean(const tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings)
{
    const int older_half = 2 * settings->samples - settings->overlap;
    return (tv_sample)((two_ticks(clamp, settings, 0) + two_ticks(clamp, settings, older_half)) >> 2);
}

/* The higher of the video now and `hold_ticks` ago, so that a shorter dip does not show. */
static tv_sample held_level(const tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings)
{
    const int hold = settings->hold_ticks * settings->samples;
    return (tv_sample)(tv_max(two_ticks(clamp, settings, 0), two_ticks(clamp, settings, hold)) >> 1);
}

static void move_tip(tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings, bool pulsed)
{
    const int error = clamp->error;
    const bool near = error >= -settings->near && error < 2 * settings->near;
    /* The shift rounds down, so a rising tip takes one code more, or it would stop short. */
    const int share = (error >> (settings->slow ? SLOW_SHARE_BITS : settings->share_bits)) + (error > 0);
    if (near)
        clamp->tip = (tv_sample)(clamp->tip + share);
    else if (clamp->trust == 0)
        clamp->tip = (tv_sample)(clamp->tip + (settings->slow ? share : error));
    clamp->trust = (int16_t)tv_clamp(clamp->trust + (near && pulsed ? 1 : -1), 0, settings->patience);
}

void tv_sync_clamp_tick(tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings, tv_sample video, bool pulsed)
{
    const int window = TV_CLAMP_WINDOW_TICKS * settings->samples;
    const tv_sample held = held_level(clamp, settings);
    if (clamp->phase == window - TV_CLAMP_MEASURE_LEAD) {
        clamp->error = (tv_sample)(clamp->lowest - clamp->tip);
        clamp->lowest = held; /* the search for the next window's lowest level starts here */
    } else if (held < clamp->lowest) {
        clamp->lowest = held;
    }
    if (++clamp->phase == window) {
        move_tip(clamp, settings, pulsed);
        clamp->phase = 0;
    }
    memmove(clamp->history, clamp->history + 1, sizeof clamp->history - sizeof video);
    clamp->history[HISTORY - 1] = video;
}

#include "model/common/tv_sync_clamp.h"

#include <string.h>

#include "model/common/block.h"

enum { HISTORY = TV_SYNC_CLAMP_HISTORY, SLOW_SHARE_BITS = 3 };

static int tick_mean(const tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings, int ago)
{
    const tv_sample *last = &clamp->history[HISTORY - tv_sync_clamp_latency(settings) - ago];
    return settings->samples == 1 ? last[0] : (last[0] + last[-1] + last[-2] + last[-3]) >> 2;
}

static int sum_of_two_ticks(const tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings, int ago)
{
    return tick_mean(clamp, settings, ago) + tick_mean(clamp, settings, ago + settings->samples);
}

tv_sample tv_sync_clamp_mean(const tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings)
{
    return (tv_sample)((sum_of_two_ticks(clamp, settings, 0) +
                        sum_of_two_ticks(clamp, settings, 2 * settings->samples - settings->overlap)) >>
                       2);
}

/* The higher of the video now and `hold_ticks` ago, so that a shorter dip does not show. */
static tv_sample held_level(const tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings)
{
    const int now = sum_of_two_ticks(clamp, settings, 0),
              then = sum_of_two_ticks(clamp, settings, settings->hold_ticks * settings->samples);
    return (tv_sample)(tv_max(now, then) >> 1);
}

static void move_tip(tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings, bool pulsed)
{
    const int error = clamp->error;
    const bool near = error >= -settings->near && error < 2 * settings->near;
    const int share = (error >> (settings->slow ? SLOW_SHARE_BITS : settings->share_bits)) + (error > 0);
    if (near || clamp->trust == 0) clamp->tip = (tv_sample)(clamp->tip + (near || settings->slow ? share : error));
    clamp->trust = (int16_t)tv_clamp(clamp->trust + (near && pulsed ? 1 : -1), 0, settings->patience);
}

void tv_sync_clamp_tick(tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings, tv_sample video, bool pulsed)
{
    const int left = TV_CLAMP_WINDOW_TICKS * settings->samples - clamp->phase;
    const tv_sample held = held_level(clamp, settings);
    if (left == TV_CLAMP_MEASURE_LEAD) clamp->error = (tv_sample)(clamp->lowest - clamp->tip);
    if (left == TV_CLAMP_MEASURE_LEAD || held < clamp->lowest) clamp->lowest = held;
    if (left == 1) move_tip(clamp, settings, pulsed);
    clamp->phase = (int16_t)(left == 1 ? 0 : clamp->phase + 1);

    memmove(clamp->history, clamp->history + 1, sizeof clamp->history - sizeof video);
    clamp->history[HISTORY - 1] = video;
}

/* The clamp and the slicer a span at a time. This file is only speed: tv_sync_clamp_tick and tv_slicer_tick say what
 * happens, and they still take the few samples about the end of a window. Between those, the tip and the thresholds
 * stand still, so the filter runs in vectors and a comparator goes from edge to edge. */
#include "model/common/tv_slicer.h"

#include <string.h>

#include "model/tuned/search.h"
#include "model/tuned/skipping.h"

enum { HISTORY = TV_SYNC_CLAMP_HISTORY };

TV_SIMD static tv_sample lowest_of(const tv_sample *values, int count, tv_sample lowest)
{
    for (int i = 0; i < count; i++)
        lowest = (tv_sample)(values[i] < lowest ? values[i] : lowest);
    return lowest;
}

TV_SIMD static void means_of_four(tv_sample *restrict means, const tv_sample *restrict in, int count)
{
    for (int i = 0; i < count; i++)
        means[i] = (tv_sample)((tv_sample)(in[i] + in[i + 1] + in[i + 2] + in[i + 3]) >> 2);
}

/* From the means of single ticks, which reach back before ticks[0]. Returns the lowest level held. */
TV_SIMD static tv_sample filter(tv_sample *restrict means, const tv_sample *restrict ticks, ptrdiff_t tick,
                                ptrdiff_t half, ptrdiff_t hold, int count)
{
    tv_sample lowest = INT16_MAX;
    for (ptrdiff_t i = 0; i < count; i++) {
        /* NOLINTBEGIN(clang-analyzer-core.UndefinedBinaryOperatorResult): the history lies before ticks[0] */
        const tv_sample now = (tv_sample)(ticks[i] + ticks[i - tick]);
        const tv_sample then = (tv_sample)(ticks[i - hold] + ticks[i - hold - tick]);
        means[i] = (tv_sample)((tv_sample)(now + ticks[i - half] + ticks[i - half - tick]) >> 2);
        /* NOLINTEND(clang-analyzer-core.UndefinedBinaryOperatorResult) */
        const tv_sample held = (tv_sample)(now > then ? now : then);
        lowest = (tv_sample)(held < lowest ? held : lowest);
    }
    return (tv_sample)(lowest >> 1);
}

TV_SIMD static int first_outside(const tv_sample *values, int at, int to, tv_sample low, tv_sample high)
{
    return tv_first_outside(values, at, to, low, high);
}

/* How many samples can pass before the clamp has more to do than to look for the lowest level. */
static int clamp_quiet(const tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings)
{
    return TV_CLAMP_WINDOW_TICKS * settings->samples - TV_CLAMP_MEASURE_LEAD - clamp->phase;
}

/* Passes that many at most, and writes the mean that each sees. Returns true, with only means[0] written, if that can
 * stand for them all: the video holds still, or never comes under `watched`. */
static bool clamp_skip(tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings, const tv_lane *video, int from,
                       int count, tv_sample watched, tv_sample *means)
{
    const tv_sample *in = video->at + from;
    clamp->phase = (int16_t)(clamp->phase + count);
    if (video->still && clamp->history[0] == in[0] &&
        memcmp(clamp->history, clamp->history + 1, sizeof clamp->history - sizeof *in) == 0) {
        means[0] = in[0];
        clamp->lowest = (tv_sample)tv_min(clamp->lowest, in[0]);
        return true;
    }
    /* No mean is lower than its lowest sample, and that is far quicker to find. */
    const int floor = tv_max(clamp->lowest, watched);
    if (count >= HISTORY && lowest_of(clamp->history, HISTORY, in[count - 1]) >= floor &&
        lowest_of(in, count, INT16_MAX) >= floor) {
        means[0] = watched;
        memcpy(clamp->history, in + count - HISTORY, sizeof clamp->history);
        return true;
    }

    tv_sample wire[HISTORY + TV_BLOCK_CLOCKS], tick_means[HISTORY + TV_BLOCK_CLOCKS];
    const int tick = settings->samples, newest = HISTORY - tv_sync_clamp_latency(settings);
    memcpy(wire, clamp->history, sizeof clamp->history);
    memcpy(wire + HISTORY, in, (size_t)count * sizeof *in);
    memcpy(clamp->history, wire + count, sizeof clamp->history);
    if (tick > 1) means_of_four(tick_means + tick - 1, wire, newest + count - (tick - 1));
    const tv_sample lowest = filter(means, (tick > 1 ? tick_means : wire) + newest, tick, 2 * tick - settings->overlap,
                                    (ptrdiff_t)settings->hold_ticks * tick, count);
    clamp->lowest = (tv_sample)tv_min(clamp->lowest, lowest);
    return false;
}

void tv_sync_clamp_loop_tuned(tv_sync_clamp *clamp, const tv_sync_clamp_settings *settings, const tv_lane *video,
                              int from, int to)
{
    tv_sample unused_means[TV_BLOCK_CLOCKS];
    for (int at = from, count; at < to; at += tv_max(count, 1)) {
        count = tv_min(clamp_quiet(clamp, settings), to - at);
        if (count > 0)
            clamp_skip(clamp, settings, video, at, count, INT16_MIN, unused_means);
        else
            tv_sync_clamp_tick(clamp, settings, video->at[at], true);
    }
}

static int slicer_quiet(const tv_slicer *slicer, const tv_slicer_setup *setup)
{
    for (int i = 0; i < setup->count; i++) {
        const struct tv_slicer_comparator *each = &slicer->comparators[i];
        if (each->threshold != slicer->clamp.tip + setup->levels[i]) return 0;
        if (each->release != each->threshold + setup->hysteresis) return 0;
    }
    return slicer->clamp.phase <= TV_SLICER_NEW_TIP_PHASE ? 0 : clamp_quiet(&slicer->clamp, &setup->clamp);
}

/* A comparator is at rest from the second sample on one side of its threshold. */
static void compare_span(struct tv_slicer_comparator *self, const tv_sample *means, bool flat, int count, tv_pen *pen,
                         int from)
{
    for (int at = 0; at < count;) {
        const bool was_below = self->below;
        tv_slicer_compare(self, means[flat ? 0 : at], false);
        at++;
        if (pen->lane) tv_pen_set(pen, from + at, self->below && self->armed);
        if (self->below != was_below) continue;
        if (flat) return;
        at = self->below ? first_outside(means, at, count, INT16_MIN, (tv_sample)(self->release - 1))
                         : first_outside(means, at, count, self->threshold, INT16_MAX);
    }
}

static void slicer_skip(tv_slicer *slicer, const tv_slicer_setup *setup, const tv_lane *video, int from, int count,
                        tv_pen *pens)
{
    tv_sample means[TV_BLOCK_CLOCKS], watched = INT16_MIN;
    for (int i = 0; i < setup->count; i++)
        watched = (tv_sample)tv_max(watched, slicer->comparators[i].release);
    const bool flat = clamp_skip(&slicer->clamp, &setup->clamp, video, from, count, watched, means);
    for (int i = 0; i < setup->count; i++)
        compare_span(&slicer->comparators[i], means, flat, count, &pens[i], from);
}

static void draw(tv_slicer *slicer, const tv_slicer_setup *setup, const tv_lane *video, tv_pen *pens, int from, int to)
{
    for (int at = from, count; at < to; at += tv_max(count, 1)) {
        count = tv_min(slicer_quiet(slicer, setup), to - at);
        if (count > 0) {
            slicer_skip(slicer, setup, video, at, count, pens);
            continue;
        }
        tv_slicer_tick(slicer, setup, video->at[at]);
        for (int i = 0; i < setup->count; i++)
            if (pens[i].lane) tv_pen_set(&pens[i], at + 1, tv_slicer_in_sync(slicer, i));
    }
}

void tv_slicer_loop_tuned(tv_slicer *slicer, const tv_slicer_setup *setup, const tv_lane *video, tv_lane *const *syncs,
                          int from, int to)
{
    tv_pen pens[TV_SLICER_LEVELS] = {{0}};
    for (int i = 0; i < setup->count; i++)
        pens[i] = tv_pen_at(syncs[i], from, tv_slicer_in_sync(slicer, i));
    draw(slicer, setup, video, pens, from, to);
    for (int i = 0; i < setup->count; i++)
        if (pens[i].lane) tv_pen_flush(&pens[i], to);
}

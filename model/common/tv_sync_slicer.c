#include "model/common/tv_sync_slicer.h"

#include "model/common/block.h"
#include "model/common/search.h"
#include "support/simd.h"

void tv_sync_slicer_reset(tv_sync_slicer *slicer, int bits)
{
    *slicer = (tv_sync_slicer){.tip = (tv_sample)((1 << (bits - 1)) - 1), .sync = true, .second_sync = true};
}

TV_SIMD static void mean_of_four(const tv_sample *restrict video, tv_sample *restrict means, int count)
{
    for (int i = 0; i < count; i++)
        means[i] = (tv_sample)((tv_sample)(video[i] + video[i + 1] + video[i + 2] + video[i + 3]) >> 2);
}

/* means[i] becomes the filter's register as tick i sees it. */
static void filter(tv_sync_slicer *slicer, const tv_sample *video, tv_sample *means, int count)
{
    const int head = tv_min(count, 3);
    tv_sample joined[6] = {slicer->history[0], slicer->history[1], slicer->history[2]};
    for (int i = 0; i < head; i++)
        joined[3 + i] = video[i];
    means[0] = slicer->mean;
    mean_of_four(joined, means + 1, head);
    mean_of_four(video, means + 4, count - head);
    slicer->mean = means[count];
    for (int i = 0; i < 3; i++)
        slicer->history[i] = (tv_sample)(count > 3 ? video[count - 3 + i] : joined[count + i]);
}

TV_SIMD static int first_outside(const tv_sample *values, int at, int to, tv_sample low, tv_sample high)
{
    return tv_first_outside(values, at, to, low, high);
}

static bool at_rest(const tv_sync_slicer *slicer, const tv_lane *video)
{
    const tv_sample level = video->at[0];
    return video->still && slicer->sync && slicer->second_sync && slicer->tip == level && slicer->mean == level &&
           slicer->history[0] == level && slicer->history[1] == level && slicer->history[2] == level;
}

typedef struct {
    bool *sync;
    int level;
    tv_pen pen; /* with no lane if nothing listens */
} comparator;

static inline int threshold(const tv_sync_slicer *slicer, const tv_slicer_settings *settings, const comparator *self)
{
    return slicer->tip + self->level + (*self->sync ? settings->hysteresis : 0);
}

__attribute__((always_inline)) static inline void slice(tv_sync_slicer *slicer, const tv_slicer_settings *settings,
                                                        const tv_lane *video, comparator *comparators, int levels,
                                                        int from, int to)
{
    const uint32_t droop_mask = (1U << settings->droop_bits) - 1, first_tick = slicer->ticks;
    slicer->ticks += (uint32_t)(to - from);
    const int count = at_rest(slicer, video) ? 0 : to - from;
    tv_sample means[TV_BLOCK_CLOCKS + 4];
    if (count) filter(slicer, video->at + from, means, count);

    for (int at = 0; at < count; at++) {
        /* Nothing happens until the mean leaves its side of a threshold or goes under the tip, or the tip droops. */
        int low = slicer->tip, high = INT16_MAX;
        for (const comparator *each = comparators; each < comparators + levels; each++)
            if (*each->sync)
                high = tv_min(high, threshold(slicer, settings, each) - 1);
            else
                low = tv_max(low, threshold(slicer, settings, each));
        const int droop_at = at + (int)(~(first_tick + (uint32_t)at) & droop_mask);
        at = first_outside(means, at, tv_min(droop_at, count), (tv_sample)low, (tv_sample)high);
        if (at == count) break;
        for (comparator *each = comparators; each < comparators + levels; each++) {
            *each->sync = means[at] < threshold(slicer, settings, each);
            if (each->pen.lane) tv_pen_set(&each->pen, from + at + 1, *each->sync);
        }
        if (means[at] < slicer->tip)
            slicer->tip--;
        else if (at == droop_at && means[at] > slicer->tip)
            slicer->tip++;
    }
    for (comparator *each = comparators; each < comparators + levels; each++)
        if (each->pen.lane) tv_pen_flush(&each->pen, to);
}

void tv_sync_slicer_run(tv_sync_slicer *slicer, const tv_slicer_settings *settings, const tv_lane *video, tv_lane *sync,
                        int from, int to)
{
    comparator only = {&slicer->sync, settings->level, tv_pen_at(sync, from, slicer->sync)};
    slice(slicer, settings, video, &only, 1, from, to);
}

void tv_sync_slicer_run_two(tv_sync_slicer *slicer, const tv_slicer_settings *settings, int second_level,
                            const tv_lane *video, tv_lane *sync, tv_lane *second_sync, int from, int to)
{
    comparator both[] = {{&slicer->sync, settings->level, tv_pen_at(sync, from, slicer->sync)},
                         {&slicer->second_sync, second_level, tv_pen_at(second_sync, from, slicer->second_sync)}};
    slice(slicer, settings, video, both, 2, from, to);
}

#include "model/common/tv_tip_clamp.h"

#include "model/common/block.h"
#include "model/common/tv_delay_line.h"
#include "support/simd.h"

enum { HISTORY = TV_TIP_CLAMP_HISTORY, FAR = 128 };

/* Of four samples `apart` from each other, less `offset`. */
TV_SIMD static void mean_of_four(tv_sample *restrict means, const tv_sample *restrict in, int apart, tv_sample offset,
                                 int count)
{
    const tv_sample *second = in + apart, *third = second + apart, *fourth = third + apart;
    for (int i = 0; i < count; i++)
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): the first pass is 12 samples longer */
        means[i] = (tv_sample)(((tv_sample)(in[i] + second[i] + third[i] + fourth[i]) >> 2) - offset);
}

TV_SIMD static tv_sample lowest_of(const tv_sample *values, int from, int to, tv_sample lowest)
{
    for (int i = from; i < to; i++)
        lowest = (tv_sample)(values[i] < lowest ? values[i] : lowest);
    return lowest;
}

static void measure_heights(tv_tip_clamp *clamp, const tv_sample *video, tv_sample *heights, int count)
{
    tv_sample joined[2 * HISTORY], means[HISTORY + TV_BLOCK_CLOCKS];
    const int wanted = count + 12;
    tv_delay_line_feed(clamp->history, HISTORY, video, joined, tv_min(count, HISTORY));
    if (count > HISTORY) memcpy(clamp->history, video + count - HISTORY, sizeof clamp->history);
    mean_of_four(means, joined, 1, 0, tv_min(wanted, HISTORY));
    mean_of_four(means + HISTORY, video, 1, 0, wanted - HISTORY);
    mean_of_four(heights + 1, means, 4, clamp->tip, count);
    clamp->height = heights[count];
}

/* No mean is lower than its lowest sample, and that is far quicker to find. */
static bool stays_above(const tv_tip_clamp *clamp, const tv_sample *video, int count, int height)
{
    if (count <= HISTORY || clamp->height < height) return false;
    return lowest_of(video, 0, count, lowest_of(clamp->history, 0, HISTORY, INT16_MAX)) - clamp->tip >= height;
}

/* Leaves the registers as measure_heights would. */
static void pass_over(tv_tip_clamp *clamp, const tv_sample *video, int count)
{
    tv_sample heights[2];
    memcpy(clamp->history, video + count - 1 - HISTORY, sizeof clamp->history);
    measure_heights(clamp, video + count - 1, heights, 1);
}

static void end_window(tv_tip_clamp *clamp, bool slow)
{
    const int error = clamp->lowest;
    const bool far = !slow && (error < -FAR || error >= FAR);
    if (!far)
        clamp->tip = (tv_sample)(clamp->tip + (error >> (slow ? 3 : 2)) + (error > 0));
    else if (clamp->doubt)
        clamp->tip = (tv_sample)(clamp->tip + error);
    clamp->doubt = far && !clamp->doubt;
}

bool tv_tip_clamp_run(tv_tip_clamp *clamp, tv_tip_clamp_settings settings, const tv_lane *video, tv_sample *heights,
                      int from, int to)
{
    const int count = to - from;
    const bool still =
        tv_delay_line_settled(clamp->history, HISTORY, video) && clamp->height == video->at[0] - clamp->tip;
    const bool clear = !still && settings.phase > 1 &&
                       stays_above(clamp, video->at + from, count, tv_max(clamp->lowest, settings.watched_below));
    const bool flat = still || clear;
    heights[0] = clamp->height;
    if (clear) pass_over(clamp, video->at + from, count);
    if (!flat) measure_heights(clamp, video->at + from, heights, count);

    /* A window's first height is still measured from the tip before, and its last comes too late. */
    const bool ends = settings.phase + count == TV_TIP_CLAMP_WINDOW;
    const int first = settings.phase == 0, last = count - ends;
    if (first < last) {
        if (settings.phase <= 1) clamp->lowest = INT16_MAX;
        clamp->lowest = lowest_of(heights, flat ? 0 : first, flat ? 1 : last, clamp->lowest);
    }
    if (ends) end_window(clamp, settings.slow);
    return flat;
}

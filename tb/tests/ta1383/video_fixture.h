/* What the TA1383's picture tests share. */
#ifndef TVSIM_TA1383_VIDEO_FIXTURE_H
#define TVSIM_TA1383_VIDEO_FIXTURE_H

#include <math.h>

#include "tb/judges/procedures/ta1383/video_rig.h"
#include "tb/tests/harness/test.h"

#define CLOCK (1 / (32 * TV_FSC_HZ))

enum { NTSC = 0x80, COMPONENT = 0xc0, RGB = 0xd0 }; /* register 0 */

typedef struct {
    double y, cb, cr;
} components;

static inline video_rig lockstep_rig(uint8_t reg00)
{
    return rig_start(tv_test_bench("ta1383"), reg00);
}

/* BT.601 or BT.709, for a white of 1. */
static inline components encode(tv_color color, bool bt709)
{
    const double red = bt709 ? 0.2126 : 0.299, blue = bt709 ? 0.0722 : 0.114;
    const double y = red * color.r + (1 - red - blue) * color.g + blue * color.b;
    return (components){y, (color.b - y) / (2 - 2 * blue), (color.r - y) / (2 - 2 * red)};
}

/* The six colours of the bars, from 1. */
static inline tv_color bar_color(int bar, double level)
{
    return (tv_color){bar & 2 ? 0 : level, bar & 4 ? 0 : level, bar & 1 ? 0 : level};
}

static inline components bar_volts(const rig_line *line, int bar, int bars)
{
    return (components){rig_bar_volts(line, &line->y, bar, bars), rig_bar_volts(line, &line->cb, bar, bars),
                        rig_bar_volts(line, &line->cr, bar, bars)};
}

static inline components flat_volts(const video_rig *rig)
{
    const rig_line line = rig_catch(rig, "y_out");
    return bar_volts(&line, 0, 1);
}

/* On the U and V axes, as a vectorscope shows it. */
static inline double hue_of(components c)
{
    return atan2(c.cr * 1.402 * 0.877283, c.cb * 1.772 * 0.492111) * 180 / TV_PI;
}

static inline double saturation_of(components c)
{
    return hypot(c.cr * 1.402 * 0.877283, c.cb * 1.772 * 0.492111);
}

static inline void feed_yc(const video_rig *rig, tv_video video)
{
    rig_feed(rig, "y1_sync1_in", TV_SIGNAL_Y, video);
    rig_feed(rig, "c1_in", TV_SIGNAL_C, video);
}

static inline void feed_components(const video_rig *rig, tv_video video, bool rgb)
{
    rig_feed(rig, "d_sync1_y3_g_in", rgb ? TV_SIGNAL_SYNC_ON_GREEN : TV_SIGNAL_COMPONENT_Y, video);
    rig_feed(rig, "cb_pb_b_in", rgb ? TV_SIGNAL_B : TV_SIGNAL_CB, video);
    rig_feed(rig, "cr_pr_r_in", rgb ? TV_SIGNAL_R : TV_SIGNAL_CR, video);
}

/* Against a colour for a white of 1, with the Y and the colour differences spanning so many volts. */
static inline void check_volts(components got, components unit, double y_span, double color_span, double tolerance)
{
    TV_CHECK_NEAR(got.y, y_span * unit.y, tolerance);
    TV_CHECK_NEAR(got.cb, color_span * unit.cb, tolerance);
    TV_CHECK_NEAR(got.cr, color_span * unit.cr, tolerance);
}

#endif

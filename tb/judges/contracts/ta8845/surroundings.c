/* x_ray is no knob: it stops the line drive until the supply is lost, which no contract may ask for. */
#include "set.h"

#define FORMATS "480i 240p 576i 288p"

const tv_cable TA8845_TUNER = {FORMATS, {{"sync_in", NULL, 2}, {"y_in", "signal=y", 1}, {"chroma_in", "signal=c", 1}}};
/* With no Y/C separator ahead, so that it can carry a format that has no subcarrier. */
static const tv_cable COMPOSITE = {FORMATS, {{"sync_in", NULL, 2}, {"y_in", NULL, 1}, {"chroma_in", NULL, 1}}};
const tv_cable TA8845_RGB_SOURCE = {
    "480i 240p", {{"analog_r_in", "signal=r", 1}, {"analog_g_in", "signal=g", 1}, {"analog_b_in", "signal=b", 1}}};

#define SWITCHED "dc 0V|dc 5V|pulse 15.7kHz width=10us|pulse 2MHz"

static const tv_cable *const CABLES[] = {&COMPOSITE, &TA8845_RGB_SOURCE, NULL};
static const tv_knob KNOBS[] = {
    {"analog_rgb_ys", SWITCHED},
    {"analog_rgb_ym", SWITCHED},
    {"osd_ys_in", SWITCHED},
    {"osd_r_in", SWITCHED},
    {"osd_g_in", SWITCHED},
    {"osd_b_in", SWITCHED},
    {"h_blk_in", "dc 0V|dc 5V|pulse 15kHz width=12us"}, /* a line output stage in trouble */
    {"video_mute", "dc 0V|dc 5V|dc 12V"},
    {"black_level_expansion_point", "dc 3V|dc 5V|dc 6.5V"},
    {"filter_adjustment", "dc 2V|dc 6V|dc 9V"},
    {"brightness", "dc 2V|dc 4V|sine 60Hz vpp=1V offset=4V"},
    {"uni_color", "dc 4V|dc 6V|sine 60Hz vpp=1V offset=6V"},
    {"rgb_contrast", "dc 4V|dc 5.7V"},
    {0},
};

TV_SURROUNDINGS(ta8845, .cables = CABLES, .knobs = KNOBS)

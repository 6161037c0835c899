#include "tb/judges/contracts/ta1383/cables.h"

#define NTSC "480i 240p"
#define D_TERMINAL "480i 480p 1080i 720p 1080p"

const tv_cable ta1383_composite_1 = {NTSC, {{.pin = "y1_sync1_in"}, {.pin = "c1_in"}}};
const tv_cable ta1383_s_video_2 = {
    NTSC, {{.pin = "y2_sync2_in", .options = "signal=y"}, {.pin = "c2_in", .options = "signal=c"}}};
const tv_cable ta1383_component = {D_TERMINAL,
                                   {{.pin = "d_sync1_y3_g_in", .options = "signal=component_y"},
                                    {.pin = "cb_pb_b_in", .options = "signal=cb"},
                                    {.pin = "cr_pr_r_in", .options = "signal=cr"}}};
const tv_cable ta1383_sync_on_green = {D_TERMINAL,
                                       {{.pin = "d_sync1_y3_g_in", .options = "signal=sync_on_green"},
                                        {.pin = "cb_pb_b_in", .options = "signal=b"},
                                        {.pin = "cr_pr_r_in", .options = "signal=r"}}};
const tv_cable ta1383_rgb_hv = {"vga svga xga sxga uxga",
                                {{.pin = "d_sync1_y3_g_in", .options = "signal=g"},
                                 {.pin = "cb_pb_b_in", .options = "signal=b"},
                                 {.pin = "cr_pr_r_in", .options = "signal=r"},
                                 {.pin = "hd_in", .options = "signal=hd"},
                                 {.pin = "vd_in", .options = "signal=vd"}}};
const tv_cable ta1383_hd_vd = {D_TERMINAL,
                               {{.pin = "hd_in", .options = "signal=hd"}, {.pin = "vd_in", .options = "signal=vd"}}};
const tv_cable ta1383_counted_y = {D_TERMINAL " 576i 576p", {{.pin = "d_sync2_in", .options = "signal=component_y"}}};

/* A history also sends formats that have no subcarrier, and so no C of their own. */
static const tv_cable COMPOSITE_2 = {NTSC, {{.pin = "y2_sync2_in"}, {.pin = "c2_in"}}};

static const tv_cable *const CABLES[] = {&ta1383_composite_1, &COMPOSITE_2,  &ta1383_component, &ta1383_sync_on_green,
                                         &ta1383_rgb_hv,      &ta1383_hd_vd, &ta1383_counted_y, NULL};

TV_SURROUNDINGS(ta1383, .cables = CABLES, .factory_fields = "TEST")

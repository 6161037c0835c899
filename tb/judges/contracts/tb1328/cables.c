#include "tb/judges/contracts/tb1328/cables.h"

#define EVERY_FORMAT \
    "480i 576i 480p 576p 720p50 720p60 1080i50 1080i60 1080p50 1080p60 1250i 480p30 1080p24 1080p25 1080p30 1080sf24 " \
    "vga svga xga sxga uxga"

const tv_cable tv_tb1328_sync1 = {EVERY_FORMAT, {{.pin = "sync1_in"}}};
const tv_cable tv_tb1328_sync2 = {EVERY_FORMAT, {{.pin = "sync2_in"}}};
const tv_cable tv_tb1328_hd_vd = {EVERY_FORMAT, {{"hd_in", .options = "signal=hd"}, {"vd_in", .options = "signal=vd"}}};
const tv_cable tv_tb1328_composite = {"480i 576i 240p", {{.pin = "cvbs3_in"}}};
const tv_cable tv_tb1328_component = {EVERY_FORMAT,
                                      {{"y1_g1_in", .options = "signal=component_y"},
                                       {"cb1_b1_in", .options = "signal=cb"},
                                       {"cr1_r1_in", .options = "signal=cr"}}};

static const tv_cable *const cables[] = {&tv_tb1328_sync1,     &tv_tb1328_sync2,     &tv_tb1328_hd_vd,
                                         &tv_tb1328_composite, &tv_tb1328_component, NULL};

TV_SURROUNDINGS(tb1328, .cables = cables, .factory_fields = "TEST0 TEST1 TEST2 TEST3")

tv_tb1328_format tv_tb1328_any_format(tv_judge *judge)
{
    enum { FIRST_SLOW_CODE = 16 };
    static const struct {
        const char *name;
        int code, h_code, v_code;
    } formats[] = {{"576i", 0, 0, 0},     {"480i", 1, 0, 1},     {"576p", 2, 2, 0},     {"480p", 3, 2, 1},
                   {"vga", 3, 2, 1},      {"1080i50", 4, 1, 0},  {"1080i60", 5, 3, 1},  {"720p50", 6, 4, 0},
                   {"720p60", 7, 5, 1},   {"xga", 7, 5, 1},      {"1250i", 8, 2, 0},    {"svga", 9, 4, 1},
                   {"1080p60", 10, 7, 1}, {"sxga", 10, 7, 1},    {"uxga", 11, 8, 1},    {"1080p50", 12, 6, 0},
                   {"480p30", 16, 0, 3},  {"1080p24", 17, 1, 5}, {"1080p25", 18, 1, 4}, {"1080p30", 19, 3, 3},
                   {"1080sf24", 20, 1, 2}};
    const int i = tv_choose(judge, TV_COUNT(formats));
    const tv_video_format timing = tv_video_timing((tv_video){.format = formats[i].name});
    const tv_tb1328_format format = {formats[i].name,   formats[i].code,    formats[i].h_code,
                                     formats[i].v_code, 1 / timing.line_hz, 1 / timing.field_hz};
    if (format.code >= FIRST_SLOW_CODE) tv_put(judge, "V_DET=1");
    return format;
}

const tv_cable *tv_tb1328_any_detected_cable(tv_judge *judge)
{
    static const struct {
        const char *settings;
        const tv_cable *cable;
    } routes[] = {{"A_SYNC=0 HV_DET=0 SYNC_LPF1=0 SIG_LPF=0", &tv_tb1328_sync1},
                  {"A_SYNC=0 HV_DET=1", &tv_tb1328_hd_vd},
                  {"A_SYNC=1 HV_OUT=0 SYNC_LPF2=0", &tv_tb1328_sync2},
                  {"A_SYNC=1 HV_OUT=1", &tv_tb1328_hd_vd}};
    const int route = tv_choose(judge, TV_COUNT(routes));
    tv_put(judge, "%s", routes[route].settings);
    return routes[route].cable;
}

void tv_tb1328_plug(tv_judge *judge, const tv_cable *cable, tv_tb1328_format format, const char *options)
{
    const int line = 1 + tv_choose(judge, (int)(format.field / format.line));
    const char *pattern = tv_one_of(judge, "black bars white");
    tv_plug(judge, cable, "video %s %s start_line=%d %s", format.name, pattern, line, options);
}

#include "tb/judges/procedures/ta1383/video_rig.h"

#include <math.h>

#include "vectors/generator/basic.h"

enum { START_LINE = 10 /* just after V sync */ };

#define PICTURE_START (9.4 * TV_US)
#define PICTURE_WIDTH (52.66 * TV_US)

void rig_feed(const video_rig *rig, const char *pin, tv_video_signal signal, tv_video video)
{
    video.start_line = START_LINE;
    tv_adjust(rig->bench, pin, tv_video_output(video, signal));
}

video_rig rig_connect(tv_bench *bench)
{
    static const char *const pins[] = {"y1_sync1_in", "y2_sync2_in", "d_sync1_y3_g_in", "cb_pb_b_in", "cr_pr_r_in",
                                       "c1_in",       "c2_in",       "hd_in",           "vd_in"};
    const video_rig rig = {bench, tv_now(bench)};
    for (size_t i = 0; i < TV_COUNT(pins); i++)
        tv_drive_dc(bench, pins[i], 0);
    return rig;
}

video_rig rig_start(tv_bench *bench, uint8_t reg00)
{
    tv_write(bench, 0x00, reg00);
    const video_rig rig = rig_connect(bench);
    const int input = reg00 >> 4 & 7;
    if (input < 4) {
        rig_feed(&rig, input ? "y2_sync2_in" : "y1_sync1_in", TV_SIGNAL_Y, (tv_video){0});
    } else if (input < 6) {
        rig_feed(&rig, "d_sync1_y3_g_in", TV_SIGNAL_COMPONENT_Y, (tv_video){0});
    } else {
        rig_feed(&rig, "hd_in", TV_SIGNAL_HD, (tv_video){.positive = true});
        rig_feed(&rig, "vd_in", TV_SIGNAL_VD, (tv_video){.positive = true});
    }
    rig_settle(&rig, 60);
    return rig;
}

void rig_settle(const video_rig *rig, int lines)
{
    int64_t passed = (int64_t)ceil((tv_now(rig->bench) - rig->start) / RIG_LINE - 1e-3);
    for (;; passed++) {
        const double of_field = fmod((double)(START_LINE + passed), 262.5);
        if (of_field >= 24 && of_field < 261 && lines-- == 0) break;
    }
    tv_wait(rig->bench, fmax(rig->start + (double)passed * RIG_LINE - tv_now(rig->bench), 0));
}

rig_line rig_catch(const video_rig *rig, const char *pin)
{
    tv_bench *bench = rig->bench;
    tv_discard_instruments(bench);
    rig_settle(rig, 0);
    const double datum = tv_now(bench);
    const tv_trace *in = tv_arm_trace(bench, pin), *y = tv_arm_trace(bench, "y_out");
    const tv_trace *cb = tv_arm_trace(bench, "cb_pb_out"), *cr = tv_arm_trace(bench, "cr_pr_out");
    tv_acquire(bench, RIG_LINE);
    return (rig_line){*in, *y, *cb, *cr, datum};
}

tv_trace rig_picture(const rig_line *line, const tv_trace *trace)
{
    return tv_trace_between(trace, line->datum + 15 * TV_US, line->datum + 55 * TV_US);
}

tv_trace rig_bar(const rig_line *line, const tv_trace *trace, int bar, int bars)
{
    const double width = PICTURE_WIDTH / bars, start = line->datum + PICTURE_START + bar * width;
    return tv_trace_between(trace, start + 1.6 * TV_US, start + width - 0.6 * TV_US);
}

double rig_porch(const rig_line *line, const tv_trace *trace)
{
    const tv_trace porch = tv_trace_between(trace, line->datum + 6.4 * TV_US, line->datum + 8.4 * TV_US);
    return tv_trace_level(&porch).mean;
}

double rig_bar_volts(const rig_line *line, const tv_trace *trace, int bar, int bars)
{
    const tv_trace part = rig_bar(line, trace, bar, bars);
    return tv_trace_level(&part).mean - rig_porch(line, trace);
}

void rig_feed_sine(const video_rig *rig, const char *pin, double hz)
{
    const bool alone = pin[0] == 'c';
    const tv_video sine = {.pattern = TV_PATTERN_SINE, .hz = hz, .amplitude = RIG_SINE_VPP, .luma = alone ? 0 : 0.35};
    rig_feed(rig, pin, alone ? TV_SIGNAL_R : pin[0] == 'y' ? TV_SIGNAL_Y : TV_SIGNAL_COMPONENT_Y, sine);
}

static tv_sine_fit fit(const rig_line *line, const tv_trace *trace, double hz)
{
    const tv_trace picture = rig_picture(line, trace);
    return tv_fit_sine(&picture, hz);
}

double rig_gain_db(const rig_line *line, const tv_trace *trace, double hz)
{
    const double vpp = fit(line, trace, hz).vpp, resolution = 0.1 * TV_MV;
    return tv_db((vpp < resolution ? resolution : vpp) / fit(line, &line->in, hz).vpp);
}

double rig_delay(const rig_line *line, const tv_trace *trace, double hz)
{
    const double lag = fit(line, &line->in, hz).phase_deg - fit(line, trace, hz).phase_deg;
    return (tv_wrap_degrees(lag - 90) + 90) / 360 / hz;
}

bool rig_shows_color(tv_bench *bench)
{
    return tv_measure_level(bench, "cw_out", 10 * TV_US).mean > 2.15;
}

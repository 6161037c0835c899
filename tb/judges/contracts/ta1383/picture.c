#include "tb/judges/contracts/ta1383/picture.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum { BARS = 8 };

/* Of the picture at the presets, from the chip's page. */
#define NTSC_DELAY (760 * TV_NS)
#define BASEBAND_DELAY (100 * TV_NS)

static picture_source select_input(tv_judge *judge, const tv_cable *cable, const char *format, int input, int mode)
{
    picture_source source = {.cable = cable, .ntsc = input <= 2};
    tv_error error;
    tv_find_video_format(format, &source.format, &error);
    /* Lines 137 and 153 ask for an open loop in the D5 and RGB modes, and for direct V outside 525I. */
    tv_put(judge, "INPUT_SW=%d HV_FREQ=%d AFC_MODE=%d V_MODE=%d TEST=0", input, mode, mode >= 6 ? 7 : 0, mode != 0);
    tv_put(judge, "H_SEP_LVL=2 V_SEP_LVL=1 READ_SW=1");
    return source;
}

/* One of the three values of HV_FREQ for 15.734 kHz. */
static picture_source choose_525i(tv_judge *judge, const tv_cable *cable, int input)
{
    static const int modes[] = {0, 4, 5};
    return select_input(judge, cable, "480i", input, modes[tv_choose(judge, TV_COUNT(modes))]);
}

picture_source picture_choose_composite(tv_judge *judge)
{
    const int input = tv_choose(judge, 2);
    picture_source source = choose_525i(judge, &ta1383_composite_1, input);
    if (input == 1) source.sync_cable = &ta1383_s_video_2;
    return source;
}

picture_source picture_choose_s_video(tv_judge *judge)
{
    return choose_525i(judge, &ta1383_s_video_2, 2);
}

/* One of the line rates that the H loop follows. */
static picture_source choose_locked(tv_judge *judge, const tv_cable *cable, int input)
{
    static const char *const formats[] = {"480i", "480p", "1080i", "720p"}; /* by HV_FREQ */
    const int mode = tv_choose(judge, TV_COUNT(formats));
    return select_input(judge, cable, formats[mode], input, mode);
}

picture_source picture_choose_sync_on_green(tv_judge *judge)
{
    return choose_locked(judge, &ta1383_sync_on_green, 5);
}

picture_source picture_choose_baseband(tv_judge *judge)
{
    picture_source source;
    switch (tv_choose(judge, 7)) {
    case 0:
        return picture_choose_sync_on_green(judge);
    case 1:
        return select_input(judge, &ta1383_rgb_hv, tv_one_of(judge, "vga svga xga sxga"), 7, 7);
    case 2:
        source = select_input(judge, &ta1383_component, "1080p", 4, 6);
        break;
    case 3:
        source = choose_525i(judge, &ta1383_component, 3);
        source.sync_cable = &ta1383_s_video_2;
        break;
    case 4:
        source = choose_locked(judge, &ta1383_component, 6);
        source.sync_cable = &ta1383_hd_vd;
        break;
    default:
        source = choose_locked(judge, &ta1383_component, 4);
    }
    tv_put(judge, "MATRIX_SW=%d", (tv_written(judge, "MATRIX_SW") & 2) | source.format.bt709);
    return source;
}

picture_source picture_choose_any(tv_judge *judge)
{
    return tv_choose(judge, 3) ? picture_choose_baseband(judge) : picture_choose_s_video(judge);
}

void picture_centre_controls(tv_judge *judge)
{
    tv_put(judge, "GAIN_SW=1 SUB_CONT=16 SUB_COLOR=16 SUB_TINT=8 Y_BLACK_ADJ=128 CB_BLACK_ADJ=128 CR_BLACK_ADJ=128");
    tv_put(judge, "BANDWIDTH=%d", tv_choose(judge, 3));
}

void picture_show(tv_judge *judge, tv_bench *bench, picture_source *source, const char *words, ...)
{
    char text[200];
    va_list arguments;
    va_start(arguments, words);
    vsnprintf(text, sizeof text, words, arguments);
    va_end(arguments);
    /* Rows CPS2 and CPS3 time the clamp from the start of sync. The generator's HD is the second half of tri-level
     * sync, so the picture waits for the first. */
    const double delay = source->sync_cable && source->format.tri_level ? source->format.sync_width : 0;
    tv_plug(judge, source->cable, "video %s %s delay=%.0fns", source->format.name, text, delay / TV_NS);
    if (source->sync_cable) tv_plug(judge, source->sync_cable, "video %s", source->format.name);
    source->start = tv_now(bench) + delay;
}

double picture_luma_gain(tv_judge *judge)
{
    const double contrast_db = 3.0 * (tv_written(judge, "SUB_CONT") - 16) / 16;
    return (tv_written(judge, "GAIN_SW") ? 1 : 2) * pow(10, contrast_db / 20);
}

static bool carries_picture(const tv_video_format *format, int64_t lines_passed)
{
    const int line = (int)(lines_passed % format->lines) + 1, fields = format->interlaced ? 2 : 1;
    for (int field = 0; field < fields; field++)
        if (line > format->first_line[field] && line < format->first_line[field] + format->height / fields - 1)
            return true;
    return false;
}

picture_line picture_catch(tv_bench *bench, const picture_source *source)
{
    const tv_video_format *format = &source->format;
    int64_t lines = (int64_t)floor((tv_now(bench) - source->start) * format->line_hz) + 1;
    while (!carries_picture(format, lines))
        lines++;
    const double datum = source->start + (double)lines / format->line_hz;
    tv_wait(bench, datum - tv_now(bench));
    const tv_trace *y = tv_arm_trace(bench, "y_out");
    const tv_trace *cb = tv_arm_trace(bench, "cb_pb_out"), *cr = tv_arm_trace(bench, "cr_pr_out");
    tv_acquire(bench, 1 / format->line_hz);
    const double delay = source->ntsc ? NTSC_DELAY : BASEBAND_DELAY;
    return (picture_line){*y, *cb, *cr, datum + format->visible_start + delay, format->visible_width};
}

static double bar_mean(const picture_line *line, const tv_trace *trace, int bar)
{
    const double width = line->width / BARS, middle = line->left + (bar + 0.5) * width;
    const tv_trace part = tv_trace_between(trace, middle - width / 4, middle + width / 4);
    return tv_trace_level(&part).mean;
}

picture_volts picture_bar(const picture_line *line, int bar)
{
    return (picture_volts){bar_mean(line, &line->y, bar) - Y_BLANKING, bar_mean(line, &line->cb, bar) - COLOR_BLANKING,
                           bar_mean(line, &line->cr, bar) - COLOR_BLANKING};
}

picture_volts picture_wanted_bar(const picture_source *source, int bar, bool bt709)
{
    const double level = (bar == 0 ? 1 : 0.75) * (source->ntsc ? 0.714 : 0.7);
    const double r = bar & 2 ? 0 : level, g = bar & 4 ? 0 : level, b = bar & 1 ? 0 : level;
    const double of_red = bt709 ? 0.2126 : 0.299, of_blue = bt709 ? 0.0722 : 0.114;
    const double y = of_red * r + (1 - of_red - of_blue) * g + of_blue * b;
    return (picture_volts){y, (b - y) / (2 - 2 * of_blue), (r - y) / (2 - 2 * of_red)};
}

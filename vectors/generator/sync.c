#include "vectors/generator/sync.h"

#define FAR 1.0 /* seconds: beyond either end of any line */

/* In lines. At 480i: a pseudo-sync of 2.2 us every 8.1 us, each followed by an AGC pulse of 2.7 us, much as hacktv's.
 */
enum { GUARD_PULSES = 6 };
#define GUARD_START 0.14
#define GUARD_PITCH 0.127
#define GUARD_SYNC 0.035
#define GUARD_AGC 0.0425
#define GUARD_AGC_LEVEL 1.1 /* of white */

typedef struct {
    tv_canvas *canvas;
    const tv_raster *raster;
    double tip; /* volts from rest to the tip of a pulse */
    bool logic;
} pen;

bool tv_signal_is_logic(tv_video_signal signal)
{
    return signal >= TV_SIGNAL_CSYNC;
}

bool tv_signal_has_sync(tv_video_signal signal)
{
    return signal == TV_SIGNAL_COMPOSITE || signal == TV_SIGNAL_Y || signal == TV_SIGNAL_COMPONENT_Y ||
           signal == TV_SIGNAL_SYNC_ON_GREEN;
}

double tv_sync_rest_level(const tv_video *video)
{
    const bool has_polarity = video->signal >= TV_SIGNAL_CSYNC && video->signal <= TV_SIGNAL_VD;
    return has_polarity && !video->positive ? video->logic_high : 0;
}

static void box(const pen *p, double from, double to, double height)
{
    const tv_video *video = &p->raster->video;
    const tv_gate gate = {from, to, p->logic ? 0 : p->raster->format.sync_rise};
    tv_paint_box(p->canvas, TV_PLANE_BASE, gate, height);
    if (video->ringing != 0) tv_paint_ringing(p->canvas, gate, height * video->ringing, video->ringing_hz);
}

static void sync_pulse(const pen *p, double datum, double width)
{
    if (!p->raster->format.tri_level) {
        box(p, datum, datum + width, p->tip);
        return;
    }
    box(p, datum - width, datum, p->tip);
    if (!p->logic) box(p, datum, datum + width, -p->tip);
}

/* A pulse of several lines, which began `since` half lines before this line's datum. Where it ends in a later line it
 * runs to the end of this one, however long jitter or skew has made that. */
static void long_pulse(const pen *p, int since, double seconds)
{
    if (since == TV_LONG_AGO) return;
    const double line = p->raster->period, from = -since * line / 2, to = from + seconds;
    const double next_line = tv_canvas_time(p->canvas, p->canvas->count);
    box(p, since > 0 ? -FAR : from, to > 0.999 * line && next_line > line ? FAR : to, p->tip);
}

static void standard_sync(const pen *p, const tv_line_plan *plan)
{
    const tv_video_format *format = &p->raster->format;
    const double half = p->raster->period / 2;
    const bool broad_is_sync = format->broad_start == 0; /* its leading edge is the line's sync edge */
    const bool broad_spans_line = format->broad_end > half;
    for (int i = 0; i < 2; i++) {
        const double datum = i * half;
        const bool broad = plan->half[i] == TV_HALF_BROAD;
        if (!(broad && broad_is_sync)) {
            if (plan->half[i] != TV_HALF_PLAIN && format->half_line_pulses)
                sync_pulse(p, datum, format->equalizing_width);
            else if (i == 0)
                sync_pulse(p, datum, format->sync_width);
        }
        if (!broad) continue;
        if (broad_spans_line)
            box(p, i ? half : format->broad_start, i ? format->broad_end : half, p->tip);
        else
            box(p, datum + format->broad_start, datum + format->broad_end, p->tip);
    }
}

static void combined_sync(const pen *p, const tv_line_plan *plan)
{
    const tv_raster *raster = p->raster;
    long_pulse(p, plan->since_v_sync, raster->format.v_sync_lines * raster->period);
    if (plan->half[0] != TV_HALF_BROAD)
        box(p, 0, raster->format.sync_width, p->tip);
    else if (raster->video.v_sync == TV_V_SYNC_XOR)
        box(p, 0, raster->format.sync_width, -p->tip);
}

static void copy_guard(const pen *p)
{
    const double line = p->raster->period;
    for (int i = 0; i < GUARD_PULSES; i++) {
        const double start = (GUARD_START + i * GUARD_PITCH) * line, end = start + GUARD_SYNC * line;
        box(p, start, end, p->tip);
        if (!p->logic) box(p, end, end + GUARD_AGC * line, GUARD_AGC_LEVEL * p->raster->format.white);
    }
}

static void pseudo_vertical(const pen *p, const tv_line_plan *plan)
{
    const bool first = plan->half[0] != TV_HALF_PLAIN, second = plan->half[1] != TV_HALF_PLAIN;
    const double half = p->raster->period / 2;
    if (first || second) box(p, first ? -FAR : half, second ? FAR : half, p->tip);
}

void tv_paint_sync(tv_canvas *canvas, const tv_raster *raster, const tv_line_plan *plan)
{
    const tv_video *video = &raster->video;
    pen p = {canvas, raster, -raster->format.sync_depth, tv_signal_is_logic(video->signal)};
    if (p.logic) p.tip = tv_sync_rest_level(video) != 0 ? -video->logic_high : video->logic_high;

    if (video->signal == TV_SIGNAL_HD) {
        box(&p, 0, raster->format.sync_width, p.tip);
    } else if (video->signal == TV_SIGNAL_VD) {
        long_pulse(&p, plan->since_v_sync, video->vd_width);
    } else if (video->signal == TV_SIGNAL_PV) {
        pseudo_vertical(&p, plan);
    } else if (video->signal == TV_SIGNAL_NOISE_GATE) {
        if (plan->in_noise_bar) box(&p, -FAR, FAR, p.tip);
    } else if (p.logic || tv_signal_has_sync(video->signal)) {
        const bool combined = video->v_sync == TV_V_SYNC_UNBROKEN || video->v_sync == TV_V_SYNC_XOR;
        (combined ? combined_sync : standard_sync)(&p, plan);
        if (plan->guarded) copy_guard(&p);
    }
}

/* The test patterns that have a closed form. */
#include <math.h>

#include "vectors/generator/blocks.h"
#include "vectors/generator/picture.h"

#define SD_PIXEL_HZ 13.5e6

typedef struct {
    tv_canvas *canvas;
    const tv_picture *picture;
    const tv_picture_line *line;
    const tv_video *video;
    const tv_video_format *format;
} brush;

/* The time at a share of the way across the picture. */
static double across(const brush *b, double share)
{
    return b->format->visible_start + share * b->format->visible_width;
}

static tv_gate gate_of(const brush *b, int plane, double from, double to)
{
    return (tv_gate){from > b->line->from ? from : b->line->from, to < b->line->to ? to : b->line->to,
                     b->picture->rise[plane]};
}

static void paint_color(const brush *b, double from, double to, tv_color color)
{
    for (int plane = 0; plane < b->picture->planes; plane++) {
        const tv_color *weight = &b->picture->weight[plane];
        const double volts = weight->r * color.r + weight->g * color.g + weight->b * color.b;
        /* Grey leaves a rounding error in a colour difference, which would keep the signal from being still. */
        if (fabs(volts) > 1e-12) tv_paint_box(b->canvas, plane, gate_of(b, plane, from, to), volts);
    }
}

static void paint_bar(const brush *b, int index, int count, tv_color color)
{
    paint_color(b, across(b, (double)index / count), across(b, (index + 1.0) / count), color);
}

static void paint_grey(const brush *b, double from, double to, double volts)
{
    tv_paint_box(b->canvas, TV_PLANE_BASE, gate_of(b, TV_PLANE_BASE, from, to), b->picture->grey * volts);
}

static tv_color chosen_color(const brush *b)
{
    const tv_video *video = b->video;
    const tv_color added = tv_picture_color(b->picture, video->luma, video->chroma, video->chroma_deg);
    return (tv_color){video->color.r + added.r, video->color.g + added.g, video->color.b + added.b};
}

static bool color_is_unset(const tv_video *video)
{
    return video->color.r == 0 && video->color.g == 0 && video->color.b == 0 && video->luma == 0;
}

static double full_height(const brush *b)
{
    return tv_or(b->video->amplitude, b->picture->span);
}

static void flat(const brush *b)
{
    paint_bar(b, 0, 1, chosen_color(b));
}

/* Paints what a sine stands on, and returns the sine's peak in volts. */
static double sine_pedestal(const brush *b)
{
    flat(b);
    if (b->video->amplitude == 0 && color_is_unset(b->video))
        paint_grey(b, across(b, 0), across(b, 1), b->picture->span / 2);
    return tv_or(b->video->amplitude, 0.6 * b->picture->span) / 2;
}

static void white(const brush *b)
{
    paint_grey(b, across(b, 0), across(b, 1), b->picture->span);
}

static void bars(const brush *b)
{
    for (int i = 0; i < 7; i++) {
        const double level = i == 0 || b->picture->pattern == TV_PATTERN_BARS_100 ? 1 : 0.75;
        paint_bar(b, i, 8, (tv_color){i & 2 ? 0 : level, i & 4 ? 0 : level, i & 1 ? 0 : level});
    }
}

static void rainbow(const brush *b)
{
    const tv_video *video = b->video;
    const int count = video->steps ? video->steps : 10;
    paint_grey(b, across(b, 0), across(b, 1), video->luma);
    for (int i = 0; i < count; i++) {
        const double degrees = 180 - (i + 1) * tv_or(video->step_deg, 30) + video->chroma_deg;
        paint_bar(b, i, count, tv_picture_color(b->picture, 0, tv_or(video->chroma, b->picture->burst), degrees));
    }
}

static void staircase(const brush *b)
{
    const int risers = b->video->steps ? b->video->steps : 5;
    flat(b);
    for (int i = 1; i <= risers; i++)
        paint_grey(b, across(b, i / (risers + 1.0)), across(b, (i + 1) / (risers + 1.0)), full_height(b) * i / risers);
}

static void paint_grey_wave(const brush *b, tv_gate gate, double volts)
{
    tv_paint_wave(b->canvas, TV_PLANE_BASE, gate, b->picture->grey * volts);
}

static tv_gate whole_line(const brush *b)
{
    return gate_of(b, TV_PLANE_BASE, across(b, 0), across(b, 1));
}

static void ramp(const brush *b)
{
    flat(b);
    const tv_span span = tv_gate_span(b->canvas, whole_line(b));
    const float start = (float)((tv_canvas_time(b->canvas, 0) - across(b, 0)) / b->format->visible_width);
    const float slope = (float)(1 / (b->canvas->sample_hz * b->format->visible_width));
    for (int i = span.from; i < span.to; i++)
        b->canvas->wave[i] = start + (float)i * slope;
    paint_grey_wave(b, whole_line(b), full_height(b));
}

/* The canvas's sample 0 is the tone's sample `first`, and the tone's sample 0 is at `turns`. */
static void paint_tone(const brush *b, tv_gate gate, const tv_tone *tone, int64_t first, double turns, double peak)
{
    const tv_span span = tv_gate_span(b->canvas, gate);
    tv_fill(b->canvas->wave + span.from, span.to - span.from, 0);
    tv_tone_add(tone, turns, 1, first + span.from, span.to - span.from, b->canvas->wave + span.from);
    paint_grey_wave(b, gate, peak);
}

static void paint_packet(const brush *b, tv_gate gate, const tv_tone *tone, double peak)
{
    const double start = b->canvas->datum + gate.from * b->canvas->sample_hz;
    paint_tone(b, gate, tone, 0, -start * tone->turns_per_sample, peak);
}

static void sine(const brush *b)
{
    const double turns = -b->video->delay * b->canvas->sample_hz * b->picture->tone.turns_per_sample;
    paint_tone(b, whole_line(b), &b->picture->tone, b->line->first_sample, turns, sine_pedestal(b));
}

static void grating(const brush *b)
{
    paint_packet(b, whole_line(b), &b->picture->tone, sine_pedestal(b));
}

static void multiburst(const brush *b)
{
    static const double packet_hz[] = {0.5e6, 1e6, 2e6, 3e6, TV_NTSC_SUBCARRIER_HZ, 4.2e6};
    const double peak = sine_pedestal(b), part = 1.0 / 7, gap = part / 16;
    paint_grey(b, across(b, 0), across(b, part / 2), peak);
    paint_grey(b, across(b, part / 2), across(b, part - gap), -peak);
    for (int i = 1; i <= (int)TV_COUNT(packet_hz); i++) {
        tv_tone tone;
        tv_tone_init(&tone, packet_hz[i - 1] * b->format->pixel_hz / SD_PIXEL_HZ / b->canvas->sample_hz);
        if (tone.turns_per_sample >= 0.5) break; /* it would alias */
        const tv_gate gate = gate_of(b, TV_PLANE_BASE, across(b, i * part + gap), across(b, (i + 1) * part - gap));
        paint_packet(b, gate, &tone, peak);
    }
}

static void zone_plate(const brush *b)
{
    const tv_video_format *format = b->format;
    const double peak = sine_pedestal(b), aspect = format->width >= 1280 && format->bt709 ? 16.0 / 9 : 4.0 / 3;
    const double edge_hz = tv_or(b->video->hz, 0.4 * fmin(format->pixel_hz, b->canvas->sample_hz));
    /* The phase in turns is the squared radius, in units that make its slope edge_hz at the sides. */
    const double per_second = sqrt(edge_hz / format->visible_width);
    const double y = ((b->line->row + 0.5) / format->height - 0.5) * format->visible_width / aspect * per_second;
    const tv_span span = tv_gate_span(b->canvas, whole_line(b));
    tv_chirp(y * y, (tv_canvas_time(b->canvas, span.from) - across(b, 0.5)) * per_second,
             per_second / b->canvas->sample_hz, span.to - span.from, b->canvas->wave + span.from);
    paint_grey_wave(b, whole_line(b), peak);
}

static void pulse_and_bar(const brush *b)
{
    const double two_t = (b->format->pal ? 200 : 250) * TV_NS * SD_PIXEL_HZ / b->format->pixel_hz;
    const double width = tv_or(b->video->width, fmax(two_t, 2 / b->canvas->sample_hz));
    const double centre = tv_or(b->video->position, across(b, 0.25));
    flat(b);
    const tv_gate gate = gate_of(b, TV_PLANE_BASE, centre - width - 1 * TV_US, centre + width + 1 * TV_US);
    const tv_span span = tv_gate_span(b->canvas, gate);
    for (int i = span.from; i < span.to; i++) {
        const double x = (tv_canvas_time(b->canvas, i) - centre) / width;
        b->canvas->wave[i] = fabs(x) < 1 ? (float)(0.5 + 0.5 * tv_phasor_at(x / 2).cos) : 0;
    }
    paint_grey_wave(b, gate, full_height(b));
    paint_grey(b, across(b, 0.5), across(b, 0.85), full_height(b));
}

static void window(const brush *b)
{
    const int quarter = 4 * b->line->row / b->format->height;
    const bool unset = color_is_unset(b->video) && b->video->chroma == 0;
    if (quarter == 1 || quarter == 2)
        paint_color(b, across(b, 0.25), across(b, 0.75), unset ? (tv_color){1, 1, 1} : chosen_color(b));
}

static void pulse(const brush *b)
{
    const double width = tv_or(b->video->width, b->format->visible_width / 2);
    const double start = tv_or(b->video->position, across(b, 0.5) - width / 2);
    flat(b);
    paint_grey(b, start, start + width, full_height(b));
}

void tv_paint_pattern(tv_canvas *canvas, const tv_picture *picture, const tv_picture_line *line)
{
    static void (*const painters[TV_PATTERN_IMAGE + 1])(const brush *) = {
        [TV_PATTERN_WHITE] = white,
        [TV_PATTERN_FLAT] = flat,
        [TV_PATTERN_BARS] = bars,
        [TV_PATTERN_BARS_100] = bars,
        [TV_PATTERN_RAINBOW] = rainbow,
        [TV_PATTERN_STAIRCASE] = staircase,
        [TV_PATTERN_RAMP] = ramp,
        [TV_PATTERN_MULTIBURST] = multiburst,
        [TV_PATTERN_ZONE_PLATE] = zone_plate,
        [TV_PATTERN_PULSE_BAR] = pulse_and_bar,
        [TV_PATTERN_WINDOW] = window,
        [TV_PATTERN_SINE] = sine,
        [TV_PATTERN_GRATING] = grating,
        [TV_PATTERN_PULSE] = pulse,
    };
    const brush b = {canvas, picture, line, &picture->raster->video, &picture->raster->format};
    if (painters[picture->pattern]) painters[picture->pattern](&b);
}

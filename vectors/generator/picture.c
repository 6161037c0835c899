#include "vectors/generator/picture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "vectors/generator/blocks.h"
#include "vectors/generator/sync.h"

/* SMPTE 170M: U and V are B-Y and R-Y, reduced. */
#define U_SCALE 0.492111
#define V_SCALE 0.877283
#define SETUP 0.075
#define CHROMA_RISE (300 * TV_NS) /* of the burst's envelope, and of 1.3 MHz chroma */

static tv_color luma_weights(const tv_video_format *format)
{
    return format->bt709 ? (tv_color){0.2126, 0.7152, 0.0722} : (tv_color){0.299, 0.587, 0.114};
}

static tv_color scaled(tv_color color, double factor)
{
    return (tv_color){color.r * factor, color.g * factor, color.b * factor};
}

static tv_color base_weights(tv_video_signal signal, tv_color y, tv_color b_y, tv_color r_y)
{
    switch (signal) {
    case TV_SIGNAL_C:
        return (tv_color){0};
    case TV_SIGNAL_CB:
        return scaled(b_y, 0.5 / b_y.b);
    case TV_SIGNAL_CR:
        return scaled(r_y, 0.5 / r_y.r);
    case TV_SIGNAL_R:
        return (tv_color){.r = 1};
    case TV_SIGNAL_G:
    case TV_SIGNAL_SYNC_ON_GREEN:
        return (tv_color){.g = 1};
    case TV_SIGNAL_B:
        return (tv_color){.b = 1};
    default:
        return y;
    }
}

static void set_levels(tv_picture *picture)
{
    const tv_video *video = &picture->raster->video;
    const tv_video_format *format = &picture->raster->format;
    const tv_video_signal signal = video->signal;
    const bool difference = signal == TV_SIGNAL_CB || signal == TV_SIGNAL_CR;
    const bool modulated = (signal == TV_SIGNAL_COMPOSITE || signal == TV_SIGNAL_C) && format->subcarrier_hz > 0 &&
                           (float)video->chroma_gain != 0;
    picture->planes = modulated ? TV_PLANES : 1;
    picture->grey = difference || signal == TV_SIGNAL_C ? 0 : 1;
    picture->black = video->setup ? SETUP * format->white : 0;
    picture->span = format->white - picture->black;
    picture->burst = tv_or(video->burst, format->pal ? 0.3 : 40.0 / 140);

    const tv_color y = luma_weights(format), b_y = {-y.r, -y.g, 1 - y.b}, r_y = {1 - y.r, -y.g, -y.b};
    const double chroma_span = picture->span * video->chroma_gain;
    picture->weight[TV_PLANE_BASE] =
        scaled(base_weights(signal, y, b_y, r_y), difference ? chroma_span : picture->span);
    picture->weight[TV_PLANE_U] = scaled(b_y, U_SCALE * chroma_span);
    picture->weight[TV_PLANE_V] = scaled(r_y, V_SCALE * chroma_span);
    picture->rise[TV_PLANE_BASE] = tv_or(video->rise, format->sync_rise * (difference ? 2 : 1));
    picture->rise[TV_PLANE_U] = picture->rise[TV_PLANE_V] = tv_or(video->rise, CHROMA_RISE);
}

static bool take_image(tv_picture *picture, tv_error *error)
{
    const tv_video *video = &picture->raster->video;
    tv_image image = video->image;
    if (video->png && !tv_image_read_png(video->png, &image, error)) return false;
    if (!image.rgb || image.width < 1 || image.height < 1)
        return tv_fail(error, "the image pattern needs a picture of at least one pixel");
    if (picture->shown)
        picture->image = tv_image_resized(&image, picture->raster->format.width, picture->raster->format.height);
    if (video->png) tv_image_free(&image);
    return true;
}

bool tv_picture_init(tv_picture *picture, const tv_raster *raster, tv_error *error)
{
    const tv_video *video = &raster->video;
    *picture = (tv_picture){.raster = raster, .pattern = video->pattern, .shown = !tv_signal_is_logic(video->signal)};
    set_levels(picture);
    if (video->signal == TV_SIGNAL_C && raster->format.subcarrier_hz == 0)
        return tv_fail(error, "%s has no colour subcarrier: signal c needs 480i, 576i, 240p or 288p",
                       raster->format.name);
    if (video->pattern == TV_PATTERN_BLACK) {
        if (video->jump_fields) picture->pattern = TV_PATTERN_WHITE;
        if (video->color_at) picture->pattern = TV_PATTERN_FUNCTION;
        if (video->image.rgb || video->png) picture->pattern = TV_PATTERN_IMAGE;
    }
    if (picture->pattern == TV_PATTERN_FUNCTION && !video->color_at)
        return tv_fail(error, "the function pattern needs color_at");
    if (video->context_size)
        picture->context = memcpy(tv_alloc(1, video->context_size), video->context, video->context_size);
    return picture->pattern != TV_PATTERN_IMAGE || take_image(picture, error);
}

void tv_picture_start(tv_picture *picture, double sample_hz)
{
    if (picture->pattern == TV_PATTERN_SINE || picture->pattern == TV_PATTERN_GRATING)
        tv_tone_init(&picture->tone, tv_or(picture->raster->video.hz, 1 * TV_MHZ) / sample_hz);
}

void tv_picture_free(tv_picture *picture)
{
    tv_image_free(&picture->image);
    free(picture->context);
    free(picture->pixels);
}

tv_color tv_picture_color(const tv_picture *picture, double luma, double chroma, double degrees)
{
    const tv_color weights = luma_weights(&picture->raster->format);
    const tv_phasor hue = tv_phasor_at(degrees / 360);
    const double y = luma / picture->span, peak = chroma / 2 / picture->span;
    const double b_y = peak * hue.cos / U_SCALE, r_y = peak * hue.sin / V_SCALE;
    return (tv_color){y + r_y, y - (weights.r * r_y + weights.b * b_y) / weights.g, y + b_y};
}

/* SMPTE 170M: nine cycles from the nineteenth, at 180 degrees. BT.470: ten from 5.6 us, at 135 degrees. */
void tv_paint_burst(tv_canvas *canvas, const tv_picture *picture)
{
    const tv_video_format *format = &picture->raster->format;
    if (picture->planes == 1 || picture->raster->video.no_burst) return;
    const double cycle = 1 / format->subcarrier_hz, peak = picture->burst / 2 * picture->raster->video.chroma_gain;
    const double start = (format->pal ? 75.6 : 19 * 13.5e6 / TV_NTSC_SUBCARRIER_HZ) / format->pixel_hz;
    const tv_gate gate = {start, start + (format->pal ? 10 : 9) * cycle, CHROMA_RISE};
    tv_paint_box(canvas, TV_PLANE_U, gate, format->pal ? -peak * M_SQRT1_2 : -peak);
    tv_paint_box(canvas, TV_PLANE_V, gate, format->pal ? peak * M_SQRT1_2 : 0);
}

void tv_paint_picture(tv_canvas *canvas, tv_picture *picture, const tv_picture_line *line)
{
    if (!picture->shown || line->row == TV_NO_ROW) return;
    const tv_gate gate = {line->from, line->to, picture->rise[TV_PLANE_BASE]};
    tv_paint_box(canvas, TV_PLANE_BASE, gate, picture->grey * picture->black);
    if (line->row == TV_BLACK_ROW) return;
    if (picture->pattern == TV_PATTERN_IMAGE || picture->pattern == TV_PATTERN_FUNCTION)
        tv_paint_pixels(canvas, picture, line);
    else
        tv_paint_pattern(canvas, picture, line);
}

int64_t tv_picture_key(const tv_picture *picture, const tv_picture_line *line)
{
    const int height = picture->raster->format.height;
    if (!picture->shown) return 0;
    if (line->row < 0) return INT64_MIN - line->row;
    switch (picture->pattern) {
    case TV_PATTERN_SINE:
        return line->first_sample;
    case TV_PATTERN_FUNCTION:
        return line->frame * height + line->row;
    case TV_PATTERN_ZONE_PLATE:
    case TV_PATTERN_IMAGE:
        return line->row;
    case TV_PATTERN_WINDOW:
        return 4 * line->row / height;
    default:
        return 0;
    }
}

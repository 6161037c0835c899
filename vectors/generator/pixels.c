/* Pictures made of pixels: a row is matrixed, its chroma band-limited, and the result interpolated to the samples. */
#include <math.h>
#include <string.h>

#include "support/simd.h"
#include "vectors/generator/blocks.h"
#include "vectors/generator/picture.h"

enum { MARGIN = 16, REACH = 8 }; /* pixels beyond each end of a row: repeated, and interpolated */
enum { RED, GREEN, BLUE, MIXED, SMOOTHED, CUBIC, ROWS = CUBIC + 3 }; /* the rows of the scratch memory */

enum { LANES = 8 };
typedef float lanes __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t lane_indices __attribute__((vector_size(LANES * sizeof(int32_t))));

static float *scratch_row(const tv_picture *picture, int row)
{
    return picture->pixels + row * (picture->raster->format.width + 2 * MARGIN) + MARGIN;
}

TV_SIMD static void unpack(const uint8_t *rgb, int width, float *restrict r, float *restrict g, float *restrict b)
{
    for (int x = 0; x < width; x++) {
        r[x] = (float)rgb[3 * x] * (1.F / 255);
        g[x] = (float)rgb[3 * x + 1] * (1.F / 255);
        b[x] = (float)rgb[3 * x + 2] * (1.F / 255);
    }
}

static void fetch_row(const tv_picture *picture, const tv_picture_line *line)
{
    const tv_video *video = &picture->raster->video;
    const int width = picture->raster->format.width;
    float *r = scratch_row(picture, RED), *g = scratch_row(picture, GREEN), *b = scratch_row(picture, BLUE);
    if (picture->pattern == TV_PATTERN_IMAGE) {
        unpack(picture->image.rgb + 3 * line->row * width, width, r, g, b);
        return;
    }
    const void *context = picture->context ? picture->context : video->context;
    for (int x = 0; x < width; x++) {
        const tv_color color = video->color_at(context, x, line->row, line->frame);
        r[x] = (float)color.r;
        g[x] = (float)color.g;
        b[x] = (float)color.b;
    }
}

TV_SIMD static void mix(const tv_picture *picture, tv_color weight, float *restrict out)
{
    const float *r = scratch_row(picture, RED), *g = scratch_row(picture, GREEN), *b = scratch_row(picture, BLUE);
    const float of_r = (float)weight.r, of_g = (float)weight.g, of_b = (float)weight.b;
    const int width = picture->raster->format.width;
    for (int x = 0; x < width; x++)
        out[x] = of_r * r[x] + of_g * g[x] + of_b * b[x];
    for (int x = 0; x < MARGIN; x++) {
        out[-1 - x] = out[0];
        out[width + x] = out[width - 1];
    }
}

/* At 13.5 MHz: 1.8 dB down at 1.3 MHz and 23 dB at 3.6 MHz, where SMPTE 170M asks for under 2 and over 20. */
TV_SIMD static void limit_chroma(const float *in, int from, int to, float *restrict out)
{
    for (int x = from; x < to; x++)
        out[x] = 0.352F * in[x] + 0.269F * (in[x - 1] + in[x + 1]) + 0.088F * (in[x - 2] + in[x + 2]) -
                 0.013F * (in[x - 3] + in[x + 3]) - 0.02F * (in[x - 4] + in[x + 4]);
}

/* The Catmull-Rom curve from pixel x to the next is p[x] + t (c1 + t (c2 + t c3)). */
TV_SIMD static void fit_cubics(const float *p, int from, int to, float *restrict c1, float *restrict c2,
                               float *restrict c3)
{
    for (int x = from; x < to; x++) {
        const float slope = 0.5F * (p[x + 1] - p[x - 1]), next_slope = 0.5F * (p[x + 2] - p[x]), gain = p[x + 1] - p[x];
        c1[x] = slope;
        c2[x] = 3 * gain - 2 * slope - next_slope;
        c3[x] = slope + next_slope - 2 * gain;
    }
}

/* Lane i becomes row[at[i]]. When all lie within one vector, a shuffle does it several times faster than a gather. */
static inline __attribute__((always_inline)) void pick(lanes *out, const float *row, const lane_indices *at, bool near)
{
#ifndef __clang__
    if (near) {
        memcpy(out, row, sizeof *out);
        *out = __builtin_shuffle(*out, *at);
        return;
    }
#endif
    (void)near;
    for (int i = 0; i < LANES; i++)
        (*out)[i] = row[(*at)[i]];
}

/* out[i] is the curve at pixel (place + i step), which must not be negative. Writes whole vectors. */
TV_SIMD static void interpolate(const float *const curve[4], double place, double step, int count, float *restrict out)
{
    const float *p = curve[0], *c1 = curve[1], *c2 = curve[2], *c3 = curve[3];
    const lanes ahead = (lanes){0, 1, 2, 3, 4, 5, 6, 7} * (float)step;
    const bool near = step < 0.99;
    for (int i = 0; i < count; i += LANES, place += LANES * step) {
        const int x = (int)place;
        const lanes beyond = ahead + (float)(place - x);
        const lane_indices at = __builtin_convertvector(beyond, lane_indices);
        const lanes t = beyond - __builtin_convertvector(at, lanes);
        lanes k0 = {0}, k1 = {0}, k2 = {0}, k3 = {0};
        pick(&k0, p + x, &at, near);
        pick(&k1, c1 + x, &at, near);
        pick(&k2, c2 + x, &at, near);
        pick(&k3, c3 + x, &at, near);
        const lanes value = k0 + t * (k1 + t * (k2 + t * k3));
        memcpy(out + i, &value, sizeof value);
    }
}

/* Fills the canvas's wave over `span` from a row of pixels. Beyond the margins the row's ends carry on. */
static void resample(tv_canvas *canvas, const tv_picture *picture, const float *row, tv_span span)
{
    const tv_video_format *format = &picture->raster->format;
    float *c1 = scratch_row(picture, CUBIC), *c2 = scratch_row(picture, CUBIC + 1),
          *c3 = scratch_row(picture, CUBIC + 2);
    fit_cubics(row, -REACH, format->width + REACH, c1, c2, c3);

    const double step = format->pixel_hz / canvas->sample_hz;
    const double leftmost = canvas->datum + format->picture_start * canvas->sample_hz - REACH / step;
    const int from = (int)fmin(fmax(leftmost + 1, span.from), span.to);
    const int to = (int)fmin(fmax(leftmost + (format->width + 2 * REACH - 1) / step, from), span.to);
    const float *const curve[] = {row - REACH, c1 - REACH, c2 - REACH, c3 - REACH};
    tv_fill(canvas->wave + span.from, from - span.from, row[-REACH]);
    interpolate(curve, (from - leftmost) * step, step, to - from, canvas->wave + from);
    tv_fill(canvas->wave + to, span.to - to, row[format->width + REACH]);
}

void tv_paint_pixels(tv_canvas *canvas, tv_picture *picture, const tv_picture_line *line)
{
    const int width = picture->raster->format.width;
    /* One row more, because the spare lanes of the last vector read on. */
    if (!picture->pixels) picture->pixels = tv_alloc((ROWS + 1) * (size_t)(width + 2 * MARGIN), sizeof(float));
    fetch_row(picture, line);
    const bool chroma_alone = picture->raster->video.signal == TV_SIGNAL_C;
    for (int plane = chroma_alone ? TV_PLANE_U : TV_PLANE_BASE; plane < picture->planes; plane++) {
        float *row = scratch_row(picture, MIXED);
        mix(picture, picture->weight[plane], row);
        if (plane != TV_PLANE_BASE) {
            limit_chroma(row, -REACH - 1, width + REACH + 2, scratch_row(picture, SMOOTHED));
            row = scratch_row(picture, SMOOTHED);
        }
        const tv_gate gate = {line->from, line->to, picture->rise[plane]};
        resample(canvas, picture, row, tv_gate_span(canvas, gate));
        tv_paint_wave(canvas, plane, gate, 1);
    }
}

/* Pictures made of pixels: a row is matrixed, its chroma band-limited, and the result interpolated to the samples. */
#include <math.h>
#include <string.h>

#include "support/simd.h"
#include "vectors/generator/blocks.h"
#include "vectors/generator/picture.h"

enum { MARGIN = 16 };                                                /* pixels repeated beyond each end of a row */
enum { RED, GREEN, BLUE, MIXED, SMOOTHED, CUBIC, ROWS = CUBIC + 3 }; /* the rows of the scratch memory */
enum { LANES = 8 };

typedef float lanes __attribute__((vector_size(LANES * sizeof(float))));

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

/* Works a pixel at a time, which needs no gather: it writes whole vectors, and the next pixel overwrites the excess.
 * Places are in samples, with 32 fraction bits. */
TV_SIMD static void interpolate(const tv_picture *picture, const float *p, int from, int to, int64_t place,
                                int64_t pitch, int count, float *restrict out)
{
    const float *c1 = scratch_row(picture, CUBIC), *c2 = scratch_row(picture, CUBIC + 1);
    const float *c3 = scratch_row(picture, CUBIC + 2);
    const float per_sample = 0x1p32F / (float)pitch, per_unit = 1 / (float)pitch;
    const lanes ahead = (lanes){0, 1, 2, 3, 4, 5, 6, 7} * per_sample;
    int64_t i = place < 0 ? 0 : (place >> 32) + 1;
    for (int x = from; x < to && i < count; x++, place += pitch) {
        const int64_t end = place + pitch < 0 ? 0 : ((place + pitch) >> 32) + 1;
        for (; i < end && i < count; i += LANES) {
            const lanes t = ahead + (float)((i << 32) - place) * per_unit;
            const lanes value = p[x] + t * (c1[x] + t * (c2[x] + t * c3[x]));
            memcpy(out + i, &value, sizeof value);
        }
        i = end;
    }
}

void tv_paint_pixels(tv_canvas *canvas, tv_picture *picture, const tv_picture_line *line)
{
    const tv_video_format *format = &picture->raster->format;
    if (!picture->pixels) picture->pixels = tv_alloc(ROWS * (size_t)(format->width + 2 * MARGIN), sizeof(float));
    fetch_row(picture, line);

    const int from = -MARGIN / 2, to = format->width + MARGIN / 2;
    const double pitch = canvas->sample_hz / format->pixel_hz;
    const double first = canvas->datum + format->picture_start * canvas->sample_hz + from * pitch;
    const double last = first + (to - from) * pitch;
    for (int plane = picture->grey == 0 && picture->planes > 1; plane < picture->planes; plane++) {
        float *row = scratch_row(picture, MIXED);
        mix(picture, picture->weight[plane], row);
        if (plane != TV_PLANE_BASE) {
            limit_chroma(row, from - 1, to + 2, scratch_row(picture, SMOOTHED));
            row = scratch_row(picture, SMOOTHED);
        }
        fit_cubics(row, from, to, scratch_row(picture, CUBIC), scratch_row(picture, CUBIC + 1),
                   scratch_row(picture, CUBIC + 2));
        /* A slow edge of the gate can reach beyond the margins. */
        const int before = (int)fmin(fmax(first + 2, 0), canvas->count);
        const int after = (int)fmin(fmax(last - 1, 0), canvas->count);
        tv_fill(canvas->wave, before, row[from]);
        interpolate(picture, row, from, to, (int64_t)(first * 0x1p32), (int64_t)(pitch * 0x1p32), canvas->count,
                    canvas->wave);
        tv_fill(canvas->wave + after, canvas->count - after, row[to]);
        tv_paint_wave(canvas, plane, (tv_gate){line->from, line->to, picture->rise[plane]}, 1);
    }
}

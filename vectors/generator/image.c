#include "vectors/generator/image.h"

#include <errno.h>
#include <math.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "vectors/generator/blocks.h"

static bool decode(png_image *png, FILE *file, const char *path, tv_image *image, tv_error *error)
{
    if (!png_image_begin_read_from_stdio(png, file))
        return tv_fail(error, "cannot read '%s' as a PNG picture: %s", path, png->message);
    const size_t pixels = (size_t)png->width * png->height;
    if (png->width > TV_IMAGE_MAX_SIDE || png->height > TV_IMAGE_MAX_SIDE || pixels > TV_IMAGE_MAX_PIXELS)
        return tv_fail(error, "'%s' is too large at %u x %u: the limits are %d pixels a side and %d in all", path,
                       png->width, png->height, TV_IMAGE_MAX_SIDE, TV_IMAGE_MAX_PIXELS);
    png->format = PNG_FORMAT_RGBA;
    png->flags |= PNG_IMAGE_FLAG_16BIT_sRGB; /* libpng would take an untagged 16-bit file for linear light */
    uint8_t *bytes = tv_alloc(pixels, 4);
    if (!png_image_finish_read(png, NULL, bytes, 0, NULL)) {
        free(bytes);
        return tv_fail(error, "'%s' is damaged or cut short: %s", path, png->message);
    }
    for (size_t i = 0; i < pixels; i++) {
        const int alpha = bytes[4 * i + 3];
        for (size_t c = 0; c < 3; c++)
            bytes[3 * i + c] = (uint8_t)((bytes[4 * i + c] * alpha + 127) / 255);
    }
    *image = (tv_image){(int)png->width, (int)png->height, bytes};
    return true;
}

bool tv_image_read_png(const char *path, tv_image *image, tv_error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file) return tv_fail(error, "cannot open '%s': %s", path, strerror(errno));
    png_image png = {.version = PNG_IMAGE_VERSION};
    const bool read = decode(&png, file, path, image, error);
    png_image_free(&png);
    fclose(file);
    return read;
}

/* A tent filter as wide as the coarser grid's pixel: it interpolates when enlarging and averages when shrinking. */
typedef struct {
    double centre, radius;
    int from, to;
} tent;

static tent tent_over(int index, int count, int source_count)
{
    const double ratio = (double)source_count / count, centre = (index + 0.5) * ratio - 0.5, radius = fmax(ratio, 1);
    return (tent){centre, radius, (int)fmax(floor(centre - radius) + 1, 0),
                  (int)fmin(ceil(centre + radius), source_count)};
}

static float tent_weight(const tent *filter, int at)
{
    return (float)(1 - fabs(at - filter->centre) / filter->radius);
}

/* Returns the total weight of the rows in `sum`. */
static float blend_rows(const tv_image *image, tent rows, float *sum)
{
    const int values = 3 * image->width;
    float total = 0;
    tv_fill(sum, values, 0);
    for (int y = rows.from; y < rows.to; y++) {
        const uint8_t *row = image->rgb + (size_t)y * (size_t)values;
        const float weight = tent_weight(&rows, y);
        for (int i = 0; i < values; i++)
            sum[i] += weight * (float)row[i];
        total += weight;
    }
    return total;
}

static void blend_columns(const float *row, float row_weight, tent columns, uint8_t *pixel)
{
    float sum[3] = {0}, total = 0;
    for (int x = columns.from; x < columns.to; x++) {
        const float weight = tent_weight(&columns, x);
        for (int c = 0; c < 3; c++)
            sum[c] += weight * row[3 * x + c];
        total += weight;
    }
    for (int c = 0; c < 3; c++)
        pixel[c] = (uint8_t)(sum[c] / (total * row_weight) + 0.499F);
}

tv_image tv_image_resized(const tv_image *image, int width, int height)
{
    const size_t pixels = (size_t)width * (size_t)height;
    uint8_t *rgb = tv_alloc(pixels, 3), *pixel = rgb;
    if (width == image->width && height == image->height) {
        memcpy(rgb, image->rgb, 3 * pixels);
        return (tv_image){width, height, rgb};
    }
    float *row = tv_alloc(3 * (size_t)image->width, sizeof *row);
    for (int y = 0; y < height; y++) {
        const float row_weight = blend_rows(image, tent_over(y, height, image->height), row);
        for (int x = 0; x < width; x++, pixel += 3)
            blend_columns(row, row_weight, tent_over(x, width, image->width), pixel);
    }
    free(row);
    return (tv_image){width, height, rgb};
}

void tv_image_free(tv_image *image)
{
    free((void *)image->rgb);
    *image = (tv_image){0};
}

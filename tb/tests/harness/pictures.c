#include "tb/tests/harness/pictures.h"

#include <math.h>

#include "tb/tests/harness/test.h"

tv_image tv_test_smooth_picture(int width, int height, bool stripes)
{
    uint8_t *rgb = tv_test_keep(tv_alloc((size_t)width * (size_t)height, 3)), *next = rgb;
    for (int row = 0; row < height; row++) {
        const double y = (double)row / height, stripe = stripes && y > 0.8 ? 0.1 * (row % 3 - 1) : 0;
        for (int column = 0; column < width; column++) {
            for (int i = 0; i < 3; i++) {
                const double turns = (5 + 3 * i) * (double)column / width + (4 - 3 * i) * y;
                *next++ = (uint8_t)lround(255 * (0.5 + 0.3 * sin(2 * TV_PI * turns) + stripe));
            }
        }
    }
    return (tv_image){width, height, rgb};
}

double tv_test_psnr(const tv_image *a, const tv_image *b, int margin)
{
    if (a->width != b->width || a->height != b->height) return NAN;
    double squares = 0;
    for (int row = 0; row < a->height; row++) {
        for (int i = 3 * (row * a->width + margin); i < 3 * ((row + 1) * a->width - margin); i++) {
            const double difference = a->rgb[i] - b->rgb[i];
            squares += difference * difference;
        }
    }
    return 10 * log10(255.0 * 255 * 3 * (a->width - 2 * margin) * a->height / fmax(squares, 1));
}

void tv_test_mean_color(const tv_image *image, double left, double top, double right, double bottom, double *rgb)
{
    double pixels = 0;
    rgb[0] = rgb[1] = rgb[2] = 0;
    for (int row = (int)(top * image->height); row < (int)(bottom * image->height); row++) {
        for (int x = (int)(left * image->width); x < (int)(right * image->width); x++) {
            for (int i = 0; i < 3; i++)
                rgb[i] += image->rgb[3 * (row * image->width + x) + i];
            pixels++;
        }
    }
    for (int i = 0; i < 3; i++)
        rgb[i] /= 255 * pixels;
}

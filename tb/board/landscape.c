/* The picture that the board shows unless it is given another: hills under a rainbow, with soft edges throughout. */
#include <math.h>

#include "tb/board/board.h"
#include "vectors/generator/video.h"

static tv_color mix(tv_color under, tv_color over, double cover)
{
    return (tv_color){under.r + (over.r - under.r) * cover, under.g + (over.g - under.g) * cover,
                      under.b + (over.b - under.b) * cover};
}

/* From 0 to 1 as `distance` passes through zero. */
static double edge(double distance, double softness)
{
    return 0.5 + 0.5 * tanh(distance / softness);
}

/* y runs from 0 at the top to 1, and x from 0 to 1.5. */
static tv_color color_at(double x, double y)
{
    tv_color color = mix((tv_color){0.15, 0.33, 0.75}, (tv_color){0.9, 0.75, 0.62}, fmin(1, y * y / 0.5));
    const double band = (hypot(x - 1.0, y - 0.92) - 0.68) / 0.09, hue = 2.1 * (1 - band);
    const tv_color spectrum = {0.6 + 0.35 * cos(hue), 0.6 + 0.35 * cos(hue - 2.1), 0.6 + 0.35 * cos(hue - 4.2)};
    color = mix(color, spectrum, 0.8 * exp(-pow(band, 4)));
    color = mix(color, (tv_color){0.98, 0.92, 0.55}, edge(0.085 - hypot(x - 0.24, y - 0.22), 0.022));

    static const tv_color hills[] = {{0.42, 0.4, 0.6}, {0.2, 0.45, 0.4}, {0.4, 0.62, 0.2}, {0.65, 0.25, 0.15}};
    for (int i = 0; i < (int)TV_COUNT(hills); i++) {
        const double depth = y - (0.62 + 0.09 * i + 0.05 * sin((5 - i) * x + 2 * i) + 0.012 * sin(13 * x + i));
        color =
            mix(color, mix(hills[i], (tv_color){0.08, 0.1, 0.12}, fmin(1, fmax(0, 2.5 * depth))), edge(depth, 0.009));
    }
    return color;
}

tv_image tv_landscape(int width, int height)
{
    uint8_t *rgb = tv_alloc((size_t)width * (size_t)height, 3), *next = rgb;
    for (int row = 0; row < height; row++) {
        for (int column = 0; column < width; column++) {
            const tv_color color = color_at(1.5 * column / width, (double)row / height);
            *next++ = (uint8_t)lround(255 * color.r);
            *next++ = (uint8_t)lround(255 * color.g);
            *next++ = (uint8_t)lround(255 * color.b);
        }
    }
    return (tv_image){width, height, rgb};
}

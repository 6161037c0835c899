/* From recorded pins to red, green and blue. */
#include <complex.h>
#include <math.h>

#include "tb/bench/instruments/frame_parts.h"

/* B-Y and R-Y are scaled by these to make U and V (SMPTE 170M). */
#define U_SCALE 0.492111
#define V_SCALE 0.877283
#define SETUP 0.075

typedef struct {
    const tv_recording *recording;
    const tv_raster *raster;
    double clocks_a_second; /* of the format's times, which stretch with the line */
    double black[3];        /* volts */
} scan;

static double sample(const tv_recording *recording, int pin, int64_t at)
{
    const int64_t last = (int64_t)recording->count - 1;
    const tv_pin *scale = recording->pins[pin];
    return scale->offset + scale->per_lsb * recording->samples[pin][at < 0 ? 0 : at > last ? last : at];
}

static double volts_at(const tv_recording *recording, int pin, double at)
{
    const double whole = floor(at), before = sample(recording, pin, (int64_t)whole);
    return before + (at - whole) * (sample(recording, pin, (int64_t)whole + 1) - before);
}

static double time_of(const scan *s, int row, double seconds)
{
    return s->raster->datums[row] + seconds * s->clocks_a_second;
}

/* The middle of the back porch, over all rows; a burst on it cancels from line to line. */
static double porch_volts(const scan *s, int pin)
{
    enum { POINTS = 32 };
    const tv_video_format *format = &s->raster->format;
    const double porch = format->picture_start - format->sync_width;
    double sum = 0;
    for (int row = 0; row < format->height; row++)
        for (int i = 0; i < POINTS; i++)
            sum += volts_at(s->recording, pin, time_of(s, row, format->sync_width + porch * (0.3 + 0.4 * i / POINTS)));
    return sum / (POINTS * format->height);
}

/* The chroma's amplitude and phase against a steady subcarrier, through a triangle of `cycles` to either side. */
static double complex demodulate(const scan *s, double centre, int cycles)
{
    const double cycle = s->recording->clock_hz / TV_FSC_HZ, reach = cycles * cycle;
    const double complex turn = cexp(-2 * TV_PI * I / cycle);
    const int64_t first = (int64_t)ceil(centre - reach);
    double complex carrier = cexp(-2 * TV_PI * I * fmod((double)first, cycle) / cycle), sum = 0;
    for (int64_t at = first; (double)at < centre + reach; at++) {
        sum += (1 - fabs((double)at - centre) / reach) * (sample(s->recording, 1, at) - s->black[1]) * carrier;
        carrier *= turn;
    }
    return 2 * sum / reach;
}

/* What turns the demodulated chroma of a row into U + jV; 0 if the row has no burst. */
static double complex burst_rotation(const scan *s, int row, double white)
{
    const double complex burst = demodulate(s, time_of(s, row, 6.55 * TV_US), 3);
    return cabs(burst) < 0.03 * white ? 0 : -conj(burst) / cabs(burst);
}

/* From Y, B-Y and R-Y. */
static void to_rgb(double *pixel, bool bt709)
{
    const double red_share = bt709 ? 0.2126 : 0.299, blue_share = bt709 ? 0.0722 : 0.114;
    const double y = pixel[0], blue = pixel[1], red = pixel[2];
    pixel[0] = y + red;
    pixel[1] = y - (red_share * red + blue_share * blue) / (1 - red_share - blue_share);
    pixel[2] = y + blue;
}

/* 0 is black and 1 white. */
static void read_pixel(const scan *s, const tv_picture_outputs *outputs, double at, double complex rotation,
                       double *pixel)
{
    const tv_picture_kind kind = outputs->kind;
    const double color =
        outputs->color_volts > 0 && kind != TV_PICTURE_RGB ? outputs->color_volts : outputs->white_volts;
    pixel[0] = (volts_at(s->recording, 0, at) - s->black[0]) / outputs->white_volts;
    pixel[1] = pixel[2] = 0;
    if (kind == TV_PICTURE_YC) {
        const double complex uv = demodulate(s, at, 1) * rotation / color;
        pixel[1] = creal(uv) / U_SCALE;
        pixel[2] = cimag(uv) / V_SCALE;
    } else if (kind != TV_PICTURE_LUMA) {
        const double spans[][3] = {[TV_PICTURE_YCBCR] = {0, 1.772, 1.402},
                                   [TV_PICTURE_YPBPR] = {0, 1.8556, 1.5748},
                                   [TV_PICTURE_RGB] = {0, 1, 1}};
        for (int pin = 1; pin < 3; pin++)
            pixel[pin] = (volts_at(s->recording, pin, at) - s->black[pin]) / color * spans[kind][pin];
    }
    if (kind != TV_PICTURE_RGB) to_rgb(pixel, kind == TV_PICTURE_YPBPR);
}

tv_image tv_frame_pixels(const tv_recording *recording, const tv_raster *raster, const tv_grab_settings *settings)
{
    const tv_picture_outputs *outputs = &settings->outputs;
    const tv_video_format *format = &raster->format;
    scan s = {recording, raster, raster->line * format->line_hz, {0}};
    for (int pin = 0; pin < tv_picture_pin_count(outputs->kind); pin++) {
        const bool is_given = outputs->black_volts != 0 && (pin == 0 || outputs->kind == TV_PICTURE_RGB);
        s.black[pin] = is_given ? outputs->black_volts : porch_volts(&s, pin);
    }

    const double setup = settings->setup ? SETUP : 0;
    uint8_t *rgb = tv_alloc((size_t)format->width * (size_t)format->height, 3), *next = rgb;
    for (int row = 0; row < format->height; row++) {
        const double complex rotation =
            outputs->kind == TV_PICTURE_YC ? burst_rotation(&s, row, outputs->white_volts) : 0;
        for (int x = 0; x < format->width; x++) {
            double pixel[3];
            read_pixel(&s, outputs, time_of(&s, row, format->picture_start + x / format->pixel_hz), rotation, pixel);
            for (int i = 0; i < 3; i++) {
                const double level = (pixel[i] - setup) / (1 - setup);
                *next++ = (uint8_t)(level <= 0 ? 0 : level >= 1 ? 255 : 255 * level + 0.5);
            }
        }
    }
    return (tv_image){format->width, format->height, rgb};
}

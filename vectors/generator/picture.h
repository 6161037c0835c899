/* Paints the picture and the burst, as one signal of a video sees them. Private to the generator. */
#ifndef TVSIM_GENERATOR_PICTURE_H
#define TVSIM_GENERATOR_PICTURE_H

#include "vectors/generator/canvas.h"
#include "vectors/generator/raster.h"
#include "vectors/generator/tone.h"

typedef struct {
    const tv_raster *raster;
    tv_video_pattern pattern;
    bool shown;                 /* the signal carries the picture at all */
    int planes;                 /* as in tv_canvas */
    tv_color weight[TV_PLANES]; /* volts in each plane for full red, green and blue */
    double grey;                /* volts in the base plane for a volt of luma: 1, or 0 in a colour signal */
    double black, span;         /* volts: the set-up, and from there to white */
    double burst;               /* volts peak to peak, before chroma_gain */
    double rise[TV_PLANES];     /* seconds */
    tv_image image;             /* at the format's size */
    void *context;              /* the copy, for color_at */
    float *pixels;              /* scratch for an image or function */
    tv_tone tone;               /* for a sine or grating */
} tv_picture;

/* The line being painted. */
typedef struct {
    int row;
    int64_t frame, first_sample;
    double from, to; /* the unblanked part, seconds after the datum */
} tv_picture_line;

/* Keeps `raster`. After a failure too, call tv_picture_free. */
bool tv_picture_init(tv_picture *picture, const tv_raster *raster, tv_error *error);
void tv_picture_start(tv_picture *picture, double sample_hz);
void tv_picture_free(tv_picture *picture);

void tv_paint_burst(tv_canvas *canvas, const tv_picture *picture);
void tv_paint_picture(tv_canvas *canvas, tv_picture *picture, const tv_picture_line *line);
/* Equal only for lines whose pictures are. */
int64_t tv_picture_key(const tv_picture *picture, const tv_picture_line *line);

/* The colour that gives this luma, in volts above black, and this chroma, in volts peak to peak. */
tv_color tv_picture_color(const tv_picture *picture, double luma, double chroma, double degrees);

void tv_paint_pattern(tv_canvas *canvas, const tv_picture *picture, const tv_picture_line *line);
void tv_paint_pixels(tv_canvas *canvas, tv_picture *picture, const tv_picture_line *line);

#endif

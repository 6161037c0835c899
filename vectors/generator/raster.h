/* When each line of a video starts and what it carries. Private to the generator. */
#ifndef TVSIM_GENERATOR_RASTER_H
#define TVSIM_GENERATOR_RASTER_H

#include "vectors/generator/video.h"

typedef struct {
    tv_video video; /* with the defaults of sync and timing filled in */
    tv_video_format format;
    double period;        /* of a line, seconds */
    int frame_halves;     /* half lines */
    int second_field;     /* half lines from the first field's V sync to the second's; frame_halves if progressive */
    bool interlaced_rows; /* the named format's pictures are, whatever field_lines does to its scan */
    int v_pulse_halves;   /* VD and V sync are over by then */
    int64_t missing_field;
} tv_raster;

typedef enum { TV_HALF_PLAIN, TV_HALF_EQUALIZING, TV_HALF_BROAD } tv_half_line;

/* Lines with equal plans have the same sync and burst. */
typedef struct {
    tv_half_line half[2];
    int since_v_sync; /* half lines from the start of V sync to this line's datum, -1 at least; or TV_LONG_AGO */
    int guarded;      /* carries copy-guard pulses */
    int in_noise_bar;
    int row; /* of the picture, or TV_NO_ROW, or TV_BLACK_ROW */
} tv_line_plan;

enum { TV_NO_ROW = -1, TV_BLACK_ROW = -2, TV_LONG_AGO = 1 << 30 };

/* Checks the options too. */
bool tv_raster_init(tv_raster *raster, const tv_video *video, tv_error *error);

/* Lines count on from 0, the first line of the frame in which the source starts, and may be negative. */
tv_line_plan tv_raster_plan(const tv_raster *raster, int64_t line);
/* Seconds from the source's start to the datum. It rises with `line`. */
double tv_raster_datum(const tv_raster *raster, int64_t line);
/* The part of that which is search-mode skew. */
double tv_raster_skew(const tv_raster *raster, int64_t line);
/* Within a few lines of the one that is running at that time. */
int64_t tv_raster_line_near(const tv_raster *raster, double seconds);
int64_t tv_raster_frame(const tv_raster *raster, int64_t line);

#endif

/* The parts of the frame grabber. Times are in clocks from the start of the recording. */
#ifndef TVSIM_FRAME_PARTS_H
#define TVSIM_FRAME_PARTS_H

#include "tb/bench/instruments/frame_grabber.h"

/* ---- frame_timing.c ---- */

typedef struct {
    double *at;
    size_t count, capacity;
} tv_times;

/* Both edges, since which of them leads is not known at first. */
typedef struct {
    tv_times edges[2]; /* falling, rising */
    tv_sample level;
} tv_pulse_train;

typedef struct {
    double clock_hz;
    tv_pulse_train hd, vd;
    /* Of the sync separator. */
    double tip, mean_before;
    bool in_sync, was_broad;
} tv_frame_timing;

/* `block` starts at clock `from`. */
void tv_pulse_train_follow(tv_pulse_train *train, const tv_sample *block, size_t from, int clocks);
/* Finds HD and VD in the clocks [from, to) of a recording of luma, whose sync is nominally `depth` codes deep. */
void tv_frame_timing_separate(tv_frame_timing *timing, const tv_sample *luma, size_t from, size_t to, double depth);
void tv_frame_timing_free(tv_frame_timing *timing);

typedef struct {
    tv_video_format format;
    double line;    /* clocks */
    double *datums; /* for each row of the picture; the caller frees it */
} tv_raster;

/* In both, `format` is NULL to recognize it. */
bool tv_frame_timing_complete(const tv_frame_timing *timing, const tv_video_format *format);
bool tv_frame_timing_raster(const tv_frame_timing *timing, const tv_picture_outputs *outputs,
                            const tv_video_format *format, tv_raster *raster, tv_error *error);

/* ---- frame_pixels.c ---- */

typedef struct {
    const tv_pin *pins[3];
    tv_sample *samples[3];
    size_t count;
    double clock_hz;
} tv_recording;

tv_image tv_frame_pixels(const tv_recording *recording, const tv_raster *raster, const tv_grab_settings *settings);

#endif

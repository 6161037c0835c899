/* A frame grabber on a chip's picture outputs, timed by the chip's own HD and VD or by two-level sync on its luma.
 *
 * It waits for an even VD, takes a frame, weaving two fields if they are interlaced, and gives the picture area that
 * the generator fills from a PNG file: 720 x 480 in 480i. The scanning format is recognized from HD and VD. */
#ifndef TVSIM_FRAME_GRABBER_H
#define TVSIM_FRAME_GRABBER_H

#include "tb/bench/bench.h"
#include "vectors/generator/formats.h"
#include "vectors/generator/image.h"

#define TV_GRAB_MOST_SECONDS 0.15 /* three frames at 24 Hz, and some */
#define TV_V_PULL_IN_SECONDS 0.15 /* after V sync jumps: a countdown may roll for eight fields */

typedef struct {
    tv_picture_outputs outputs;
    const char *format; /* NULL to recognize it */
    bool setup;         /* black is at 7.5 % of white */
} tv_grab_settings;

typedef struct {
    tv_image image; /* the caller's, to free with tv_image_free */
    tv_video_format format;
} tv_frame;

/* What the chip's descriptor says for the registers as the bench last wrote them; all zero if it says nothing. */
tv_grab_settings tv_grab_settings_of(const tv_bench *bench);
/* Runs the bench until a frame is in. Fails if a looped file has put V sync out of step meanwhile, or just before. */
bool tv_grab_frame(tv_bench *bench, tv_grab_settings settings, tv_frame *frame, tv_error *error);

/* ---- Without a bench: open, feed until done, close ---- */

typedef struct tv_frame_grabber tv_frame_grabber;

/* NULL if the settings do not fit the chip. */
tv_frame_grabber *tv_frame_grabber_open(const tv_chip *chip, tv_grab_settings settings, tv_error *error);
/* `outputs` are all the chip's output lanes. */
void tv_frame_grabber_feed(tv_frame_grabber *grabber, const tv_lane *outputs, int clocks);
/* A frame is in, or TV_GRAB_MOST_SECONDS have passed. */
bool tv_frame_grabber_done(const tv_frame_grabber *grabber);
/* Frees the grabber. `frame` is NULL to give up. */
bool tv_frame_grabber_close(tv_frame_grabber *grabber, tv_frame *frame, tv_error *error);

static inline int tv_picture_pin_count(tv_picture_kind kind)
{
    return kind == TV_PICTURE_LUMA ? 1 : kind == TV_PICTURE_YC ? 2 : 3;
}

#endif

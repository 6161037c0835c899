/* The set-up of the video and chroma notes: 480i signals that stay in step on every picture pin, and an oscilloscope
 * that catches one picture line. */
#ifndef TVSIM_TA1383_VIDEO_RIG_H
#define TVSIM_TA1383_VIDEO_RIG_H

#include "tb/bench/instruments/instruments.h"
#include "vectors/generator/video.h"

#define RIG_LINE (286 / 4.5e6)
#define RIG_SINE_VPP 0.2

typedef struct {
    tv_bench *bench;
    double start; /* of the sources */
} video_rig;

typedef struct {
    tv_trace in, y, cb, cr;
    double datum; /* of the line at the inputs */
} rig_line;

/* Starts the sources, all at 0 V. */
video_rig rig_connect(tv_bench *bench);
/* The same after writing register 0. It feeds black to the sync input that this selects, and waits for the H loop and
 * the clamps. */
video_rig rig_start(tv_bench *bench, uint8_t reg00);
/* Replaces a pin's signal by one in step with the others. */
void rig_feed(const video_rig *rig, const char *pin, tv_video_signal signal, tv_video video);
/* Lets `lines` more picture lines pass, and stops at the datum of another. */
void rig_settle(const video_rig *rig, int lines);
/* The next picture line on the outputs and on one more pin. It lasts until the next call, which frees all instruments.
 */
rig_line rig_catch(const video_rig *rig, const char *pin);

/* The part of a trace that lies well inside the picture. */
tv_trace rig_picture(const rig_line *line, const tv_trace *trace);
/* The middle of bar `bar`, from 0, of `bars`. */
tv_trace rig_bar(const rig_line *line, const tv_trace *trace, int bar, int bars);
/* Its mean level above the back porch. */
double rig_bar_volts(const rig_line *line, const tv_trace *trace, int bar, int bars);
double rig_porch(const rig_line *line, const tv_trace *trace);

/* Feeds a sine of RIG_SINE_VPP in the picture period to one pin: on grey with sync, or alone on pins 28 and 29. */
void rig_feed_sine(const video_rig *rig, const char *pin, double hz);
/* Of the sine on `trace` against the line's extra pin. A gain under the outputs' resolution reads as that. */
double rig_gain_db(const rig_line *line, const tv_trace *trace, double hz);
double rig_delay(const rig_line *line, const tv_trace *trace, double hz);

/* cw_out stands at its upper level. */
bool rig_shows_color(tv_bench *bench);

#endif

/* One line of samples, painted by adding shapes with band-limited edges. Times are seconds after the line's datum.
 * Private to the generator. */
#ifndef TVSIM_GENERATOR_CANVAS_H
#define TVSIM_GENERATOR_CANVAS_H

#include "support/base.h"

enum { TV_PLANE_BASE, TV_PLANE_U, TV_PLANE_V, TV_PLANES }; /* U and V modulate the subcarrier */
enum { TV_CANVAS_SLACK = 16 };                             /* samples of `wave` that may be written beyond `count` */

typedef struct {
    int from, to;
} tv_span;

typedef struct {
    double sample_hz;
    double datum; /* in samples, from sample 0 */
    int count;
    int planes; /* 1, or TV_PLANES */
    float *plane[TV_PLANES];
    float *wave;    /* scratch for tv_paint_wave, lent by the caller: count + TV_CANVAS_SLACK samples */
    tv_span chroma; /* outside it, U and V are zero */
    int capacity;
} tv_canvas;

/* Between 50 % points; `rise` is from 10 to 90 %. Either end may be far outside the line. */
typedef struct {
    double from, to, rise;
} tv_gate;

/* Clears the canvas, making room in its planes if need be. */
void tv_canvas_begin(tv_canvas *canvas, double datum, int count, float level);
void tv_canvas_free(tv_canvas *canvas);

/* From the first trace of an edge to the last, in seconds. */
double tv_edge_length(double rise, double sample_hz);
/* The samples that a gate touches. */
tv_span tv_gate_span(const tv_canvas *canvas, tv_gate gate);
void tv_paint_box(tv_canvas *canvas, int plane, tv_gate gate, double height);
/* Adds `wave`, which the caller has filled over the gate's span, times `height`. */
void tv_paint_wave(tv_canvas *canvas, int plane, tv_gate gate, double height);
/* Adds a dying sine after each edge of the gate. Its first swing is `overshoot` at the leading edge, and the opposite
 * at the trailing one. */
void tv_paint_ringing(tv_canvas *canvas, tv_gate gate, double overshoot, double hz);

static inline double tv_canvas_time(const tv_canvas *canvas, int sample)
{
    return (sample - canvas->datum) / canvas->sample_hz;
}

#endif

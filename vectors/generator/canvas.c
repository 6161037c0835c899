#include "vectors/generator/canvas.h"

#include <stdlib.h>

#include "vectors/generator/blocks.h"

/* An edge is the cubic 3x^2 - 2x^3, within 1 % of the sine-squared edge of the standards. Three samples are the fewest
 * from which its 50 % point can be read back to a fiftieth of a sample. */
#define RISE_SHARE 0.6084
#define SHORTEST_EDGE 3.0

void tv_canvas_begin(tv_canvas *canvas, double datum, int count, float level)
{
    if (count > canvas->capacity) {
        tv_canvas_free(canvas);
        canvas->capacity = count + 8;
        canvas->plane[0] = tv_alloc((size_t)canvas->capacity * (size_t)canvas->planes, sizeof(float));
        for (int p = 1; p < canvas->planes; p++)
            canvas->plane[p] = canvas->plane[p - 1] + canvas->capacity;
    } else {
        for (int p = TV_PLANE_U; p < canvas->planes && canvas->chroma.from < canvas->chroma.to; p++)
            tv_fill(canvas->plane[p] + canvas->chroma.from, canvas->chroma.to - canvas->chroma.from, 0);
    }
    canvas->datum = datum;
    canvas->count = count;
    canvas->chroma = (tv_span){count, 0};
    tv_fill(canvas->plane[TV_PLANE_BASE], count, level);
}

void tv_canvas_free(tv_canvas *canvas)
{
    free(canvas->plane[0]);
    canvas->plane[0] = NULL;
    canvas->capacity = 0;
}

static double edge_samples(double rise, double sample_hz)
{
    const double samples = rise * sample_hz * (1 / RISE_SHARE);
    return samples > SHORTEST_EDGE ? samples : SHORTEST_EDGE;
}

double tv_edge_length(double rise, double sample_hz)
{
    return edge_samples(rise, sample_hz) / sample_hz;
}

/* A gate in samples: it rises over [outer.from, flat.from) and falls over [flat.to, outer.to). */
typedef struct {
    double up, down, slope;
    tv_span outer, flat;
} outline;

static int sample_after(double place, int count)
{
    return place < 0 ? 0 : place >= count ? count : (int)place + 1;
}

static outline outline_of(const tv_canvas *canvas, tv_gate gate)
{
    const double edge = edge_samples(gate.rise, canvas->sample_hz);
    const double up = canvas->datum + gate.from * canvas->sample_hz - edge / 2;
    const double down = canvas->datum + gate.to * canvas->sample_hz - edge / 2;
    const int count = gate.to > gate.from ? canvas->count : 0;
    outline shape = {up,
                     down,
                     1 / edge,
                     {sample_after(up, count), sample_after(down + edge, count)},
                     {sample_after(up + edge, count), sample_after(down, count)}};
    if (shape.flat.to < shape.flat.from) shape.flat.to = shape.flat.from;
    return shape;
}

static double step(double x)
{
    x = x < 0 ? 0 : x > 1 ? 1 : x;
    return x * x * (3 - 2 * x);
}

static void paint_edge(const outline *shape, int from, int to, const float *wave, double height, float *out)
{
    for (int i = from; i < to; i++) {
        const double share = step((i - shape->up) * shape->slope) - step((i - shape->down) * shape->slope);
        out[i] += (float)(share * (wave ? height * wave[i] : height));
    }
}

static void paint(tv_canvas *canvas, int plane, tv_gate gate, const float *wave, double height)
{
    if (plane >= canvas->planes || (float)height == 0) return;
    const outline shape = outline_of(canvas, gate);
    float *out = canvas->plane[plane];
    const int flat = shape.flat.to - shape.flat.from;
    paint_edge(&shape, shape.outer.from, shape.flat.from, wave, height, out);
    if (wave)
        tv_add_scaled(out + shape.flat.from, wave + shape.flat.from, flat, (float)height);
    else
        tv_add_constant(out + shape.flat.from, flat, (float)height);
    paint_edge(&shape, shape.flat.to, shape.outer.to, wave, height, out);
    if (plane == TV_PLANE_BASE) return;
    if (shape.outer.from < canvas->chroma.from) canvas->chroma.from = shape.outer.from;
    if (shape.outer.to > canvas->chroma.to) canvas->chroma.to = shape.outer.to;
}

tv_span tv_gate_span(const tv_canvas *canvas, tv_gate gate)
{
    return outline_of(canvas, gate).outer;
}

void tv_paint_box(tv_canvas *canvas, int plane, tv_gate gate, double height)
{
    paint(canvas, plane, gate, NULL, height);
}

void tv_paint_wave(tv_canvas *canvas, int plane, tv_gate gate, double height)
{
    paint(canvas, plane, gate, canvas->wave, height);
}

#include "vectors/generator/canvas.h"

#include <stdlib.h>

#include "vectors/generator/blocks.h"
#include "vectors/generator/tone.h"

/* An edge is the cubic 3x^2 - 2x^3, within 1 % of the sine-squared edge of the standards. Three samples are the fewest
 * from which its 50 % point can be read back to a fiftieth of a sample. */
#define RISE_SHARE 0.6084
#define SHORTEST_EDGE 3.0

#define RING_DAMPING 1.3862943611 /* a cycle, as a natural logarithm: each swing is half the one before */
#define RING_FIRST_SWING 0.72439  /* the peak of a unit sine that is damped so */
#define RING_CYCLES 6             /* by then it is under a thousandth of that */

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

/* What is left of a ring after so many cycles: exp() without libm, as (1 - x / 4096) to the power of 4096. */
static double ring_left(double cycles)
{
    double left = 1 - RING_DAMPING * cycles / 4096;
    for (int power = 1; power < 4096; power *= 2)
        left *= left;
    return left;
}

/* `start` is in samples. */
static void ring(tv_canvas *canvas, double start, double overshoot, double cycles_per_sample)
{
    const int from = sample_after(start, canvas->count);
    const int to = sample_after(start + RING_CYCLES / cycles_per_sample, canvas->count);
    if (from == to) return;
    const double begun = (from - start) * cycles_per_sample, fade = ring_left(cycles_per_sample);
    const tv_phasor turn = tv_phasor_at(cycles_per_sample);
    tv_phasor at = tv_phasor_at(begun);
    double peak = overshoot / RING_FIRST_SWING * ring_left(begun);
    for (int i = from; i < to; i++) {
        canvas->plane[TV_PLANE_BASE][i] += (float)(peak * at.sin);
        at = tv_phasor_turned(at, turn);
        peak *= fade;
    }
}

void tv_paint_ringing(tv_canvas *canvas, tv_gate gate, double overshoot, double hz)
{
    if (gate.to <= gate.from) return;
    const outline shape = outline_of(canvas, gate);
    const double edge = edge_samples(gate.rise, canvas->sample_hz);
    ring(canvas, shape.up + edge, overshoot, hz / canvas->sample_hz);
    ring(canvas, shape.down + edge, -overshoot, hz / canvas->sample_hz);
}

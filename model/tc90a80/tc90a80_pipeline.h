/* The video path runs a stage at a time over a chunk of samples, in loops that vectorize.
 *
 * A stage reads wires and draws a new one. wire[i] is what sample i sees, so a stage's register goes to wire[i + 1],
 * and wire[i - n] is the same signal behind a delay of n samples. Stages are told apart by the order in which they
 * draw, which must therefore not depend on the settings. A signal's "age" is how many samples its centre lags the
 * inputs of the block that makes it. */
#ifndef TVSIM_TC90A80_PIPELINE_H
#define TVSIM_TC90A80_PIPELINE_H

#include <string.h>

#include "model/common/block.h"
#include "model/tc90a80/tc90a80_fields.h"
#include "support/simd.h"

typedef struct tv_tc90a80_video video_state;
typedef struct tv_tc90a80_past wire_past;
typedef const tv_sample *wire;

enum {
    CHUNK_SAMPLES = 512,
    PAST_SAMPLES = sizeof(wire_past) / sizeof(tv_sample),
    MAX_WIRES = sizeof((video_state *)0)->registers / sizeof(wire_past)
};

typedef struct {
    wire_past *pasts;
    int first; /* samples since reset, modulo 1024 */
    int count, wires;
    _Alignas(32) tv_sample at[MAX_WIRES][PAST_SAMPLES + CHUNK_SAMPLES];
} pipeline;

static inline tv_sample *new_wire(pipeline *p)
{
    tv_sample *row = p->at[p->wires];
    memcpy(row, &p->pasts[p->wires++], sizeof(wire_past));
    return row + PAST_SAMPLES - 1;
}

static inline void keep_pasts(pipeline *p)
{
    for (int i = 0; i < p->wires; i++)
        memcpy(&p->pasts[i], p->at[i] + p->count, sizeof(wire_past));
}

/* In 16 bits throughout, so that a vector holds 16 samples. */
static inline tv_sample smaller(tv_sample a, tv_sample b)
{
    return a < b ? a : b;
}

static inline tv_sample between(tv_sample value, tv_sample low, tv_sample high)
{
    return smaller(value > low ? value : low, high);
}

static inline tv_sample saturated(int value, int bits)
{
    return between((tv_sample)value, (tv_sample)(-(1 << (bits - 1))), (tv_sample)((1 << (bits - 1)) - 1));
}

static inline tv_sample limited(tv_sample value, int level_lsb)
{
    return between(value, (tv_sample)(-CODES_PER_LSB * level_lsb), (tv_sample)(CODES_PER_LSB * level_lsb));
}

/* value >> bits, for a value that is known to fit. */
static inline tv_sample shifted(int value, int bits)
{
    return (tv_sample)((tv_sample)value >> bits);
}

/* One code short when negative, as in the core. */
static inline tv_sample magnitude(tv_sample value)
{
    return (tv_sample)(value ^ (value >> 15));
}

/* The body of a function that is one stage: `value` is what its register takes on sample i. */
#define STAGE(p, value) \
    tv_sample *const out = new_wire(p); \
    const int count = (p)->count; \
    for (int i = 0; i < count; i++) \
        out[i + 1] = (tv_sample)(value); \
    return out

/* (1, 2, 1) with its taps `spacing` apart. Age spacing + 1. */
TV_SIMD static wire low_pass(pipeline *p, wire x, int spacing)
{
    STAGE(p, 2 * x[i - spacing] + x[i] + x[i - 2 * spacing]);
}

/* (-1, 2, -1) likewise: with a spacing of 2, the band-pass at fsc. */
TV_SIMD static wire high_pass(pipeline *p, wire x, int spacing)
{
    STAGE(p, 2 * x[i - spacing] - x[i] - x[i - 2 * spacing]);
}

/* a + times * b */
TV_SIMD static wire weighted_sum(pipeline *p, wire a, tv_sample times, wire b)
{
    STAGE(p, a[i] + times * b[i]);
}

/* The same, held within a word. */
TV_SIMD static wire saturated_sum(pipeline *p, wire a, tv_sample times, wire b)
{
    STAGE(p, saturated(a[i] + times * b[i], WORD_BITS));
}

TV_SIMD static wire shifted_down(pipeline *p, wire x, int bits)
{
    STAGE(p, shifted(x[i], bits & 15));
}

TV_SIMD static wire limiter(pipeline *p, wire x, int level_lsb)
{
    STAGE(p, limited(x[i], level_lsb));
}

/* Rounds towards zero, so that a recursive filter around it has no dead band. */
TV_SIMD static wire eighths(pipeline *p, wire x, tv_sample gain)
{
    STAGE(p, (tv_sample)(x[i] * gain) / 8);
}

#endif

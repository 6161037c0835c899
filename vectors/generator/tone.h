/* Sines without libm, whose last bit differs between systems. Angles are in turns. Private to the generator. */
#ifndef TVSIM_GENERATOR_TONE_H
#define TVSIM_GENERATOR_TONE_H

#include "support/base.h"

typedef struct {
    double sin, cos;
} tv_phasor;

tv_phasor tv_phasor_at(double turns);

static inline tv_phasor tv_phasor_turned(tv_phasor at, tv_phasor by)
{
    return (tv_phasor){at.sin * by.cos + at.cos * by.sin, at.cos * by.cos - at.sin * by.sin};
}

enum { TV_TONE_CHUNK = 256 };

/* Each aligned chunk of samples is one table turned to the chunk's exact phase, so no error builds up. */
typedef struct {
    double turns_per_sample;
    float sin[TV_TONE_CHUNK], cos[TV_TONE_CHUNK];
} tv_tone;

void tv_tone_init(tv_tone *tone, double turns_per_sample);
/* out[i] += peak sin(a), where a is `turns` at sample 0 and out[0] is sample `first`. */
void tv_tone_add(const tv_tone *tone, double turns, double peak, int64_t first, int count, float *out);
/* out[i] += u[i] sin(a) + v_sign v[i] cos(a) */
void tv_tone_modulate(const tv_tone *tone, double turns, const float *u, const float *v, int v_sign, int64_t first,
                      int count, float *out);
/* out[i] = cos(turns + (x + i dx)^2), good to 1e-4 within a thousand turns. */
void tv_chirp(double turns, double x, double dx, int count, float *out);

#endif

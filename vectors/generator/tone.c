#include "vectors/generator/tone.h"

#include <math.h>

#include "support/simd.h"

/* Taylor series within an eighth of a turn of the nearest axis: the error is below 1e-11. */
tv_phasor tv_phasor_at(double turns)
{
    const double quarters = (turns - floor(turns)) * 4;
    const int axis = (int)(quarters + 0.5);
    const double x = (quarters - axis) * (TV_PI / 2), q = x * x;
    const double s =
        x * (1 + q * (-1. / 6 + q * (1. / 120 + q * (-1. / 5040 + q * (1. / 362880 + q * (-1. / 39916800))))));
    const double c =
        1 + q * (-.5 + q * (1. / 24 + q * (-1. / 720 + q * (1. / 40320 + q * (-1. / 3628800 + q * (1. / 479001600))))));
    const tv_phasor within_half = axis & 1 ? (tv_phasor){c, -s} : (tv_phasor){s, c};
    return axis & 2 ? (tv_phasor){-within_half.sin, -within_half.cos} : within_half;
}

void tv_tone_init(tv_tone *tone, double turns_per_sample)
{
    tone->turns_per_sample = turns_per_sample;
    const tv_phasor step = tv_phasor_at(turns_per_sample);
    tv_phasor at = {0, 1};
    for (int i = 0; i < TV_TONE_CHUNK; i++) {
        tone->sin[i] = (float)at.sin;
        tone->cos[i] = (float)at.cos;
        at = tv_phasor_turned(at, step);
    }
}

typedef struct {
    const float *sin, *cos;
    int count;
    tv_phasor phase;
} chunk;

static chunk chunk_at(const tv_tone *tone, double turns, int64_t first, int count)
{
    const int into = (int)((uint64_t)first % TV_TONE_CHUNK), left = TV_TONE_CHUNK - into;
    return (chunk){tone->sin + into, tone->cos + into, count < left ? count : left,
                   tv_phasor_at(turns + (double)(first - into) * tone->turns_per_sample)};
}

TV_SIMD static void add_chunk(const chunk *part, double peak, float *restrict out)
{
    const float s = (float)(peak * part->phase.sin), c = (float)(peak * part->phase.cos);
    for (int i = 0; i < part->count; i++)
        out[i] += s * part->cos[i] + c * part->sin[i];
}

void tv_tone_add(const tv_tone *tone, double turns, double peak, int64_t first, int count, float *out)
{
    for (int done = 0; done < count;) {
        const chunk part = chunk_at(tone, turns, first + done, count - done);
        add_chunk(&part, peak, out + done);
        done += part.count;
    }
}

TV_SIMD static void modulate_chunk(const chunk *part, const float *u, const float *v, float v_sign, float *restrict out)
{
    const float s = (float)part->phase.sin, c = (float)part->phase.cos, vs = v_sign * s, vc = v_sign * c;
    for (int i = 0; i < part->count; i++)
        out[i] += u[i] * (s * part->cos[i] + c * part->sin[i]) + v[i] * (vc * part->cos[i] - vs * part->sin[i]);
}

void tv_tone_modulate(const tv_tone *tone, double turns, const float *u, const float *v, int v_sign, int64_t first,
                      int count, float *out)
{
    for (int done = 0; done < count;) {
        const chunk part = chunk_at(tone, turns, first + done, count - done);
        modulate_chunk(&part, u + done, v + done, (float)v_sign, out + done);
        done += part.count;
    }
}

TV_SIMD static void chirp(float turns, float x, float dx, int count, float *out)
{
    for (int i = 0; i < count; i++) {
        const float at = x + (float)i * dx, angle = turns + at * at;
        /* cos(a) = sin(z), with z folded into a quarter turn either side of zero. */
        const float z = (fabsf(angle - (float)(int)angle - 0.5F) - 0.25F) * (float)(2 * TV_PI), q = z * z;
        out[i] = z * (1 + q * (-1.F / 6 + q * (1.F / 120 + q * (-1.F / 5040 + q * (1.F / 362880)))));
    }
}

void tv_chirp(double turns, double x, double dx, int count, float *out)
{
    chirp((float)(turns - floor(turns)), (float)x, (float)dx, count, out);
}

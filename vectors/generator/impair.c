#include "vectors/generator/impair.h"

#include <math.h>

#include "support/simd.h"
#include "vectors/generator/blocks.h"
#include "vectors/generator/noise.h"
#include "vectors/generator/snow.h"
#include "vectors/generator/tone.h"

#define DROPOUT_LEVEL (-0.5) /* volts: well below the sync tip, where a tape's demodulator goes without its carrier */

typedef struct {
    tv_source source;
    tv_source *inner;
    tv_impairments impair;
    tv_tone hum;
    tv_snow snow; /* all zero if the noise is white */
} impaired_source;

static void start(tv_source *source)
{
    impaired_source *self = (impaired_source *)source;
    tv_source_start(self->inner, source->sample_hz);
    source->error = self->inner->error;
    if (self->impair.hum != 0) tv_tone_init(&self->hum, self->impair.hum_hz / source->sample_hz);
    const double band = self->impair.noise_hz / source->sample_hz;
    if (band > 0 && band < 0.5) tv_snow_init(&self->snow, band);
}

/* Takes and returns whether the block is still. */
static bool drop_out(const impaired_source *self, int64_t first, int count, float *volts, bool still)
{
    const tv_impairments *impair = &self->impair;
    const double hz = self->source.sample_hz, begin = (double)first, end = begin + count;
    const double at = impair->dropout_at * hz, width = impair->dropout * hz, every = impair->dropout_every * hz;
    for (int64_t n = every > 0 ? (int64_t)fmax((begin - at - width) / every, 0) : 0; n == 0 || every > 0; n++) {
        const double lead = at + (double)n * every;
        const double from = fmax(ceil(lead), begin), to = fmin(ceil(lead + width), end);
        if (from >= end) break;
        if (from >= to) continue;
        if (still) tv_fill(volts, count, volts[0]);
        tv_fill(volts + (int)(from - begin), (int)(to - from), (float)impair->dropout_level);
        still = false;
    }
    return still;
}

static void add_noise(const impaired_source *self, int64_t first, int count, float *volts)
{
    const uint64_t seed = (uint64_t)self->impair.seed;
    if (self->snow.step)
        tv_snow_add(&self->snow, seed, self->impair.noise, first, count, volts);
    else
        tv_noise_add(seed, self->impair.noise, first, count, volts);
}

TV_SIMD static void amplify(float *volts, int count, float gain, float offset)
{
    for (int i = 0; i < count; i++)
        volts[i] = volts[i] * gain + offset;
}

static bool render(tv_source *source, int64_t first, int count, float *volts)
{
    impaired_source *self = (impaired_source *)source;
    const tv_impairments *impair = &self->impair;
    bool still = tv_render_inner(source, self->inner, first, count, volts);
    if (impair->dropout > 0) still = drop_out(self, first, count, volts, still);
    if (impair->gain != 1 || impair->offset != 0)
        amplify(volts, still ? 1 : count, (float)impair->gain, (float)impair->offset);
    if (impair->hum == 0 && impair->noise == 0) return still;
    if (still) tv_fill(volts, count, volts[0]);
    if (impair->hum != 0) tv_tone_add(&self->hum, 0, impair->hum / 2, first, count, volts);
    if (impair->noise != 0) add_noise(self, first, count, volts);
    return false;
}

static void finish(tv_source *source)
{
    impaired_source *self = (impaired_source *)source;
    tv_source_release(self->inner);
    tv_snow_free(&self->snow);
}

tv_source *tv_impair(tv_source *source, tv_impairments impairments)
{
    impairments.gain = tv_or(impairments.gain, 1);
    impairments.hum_hz = tv_or(impairments.hum_hz, 60);
    impairments.dropout_level = tv_or(impairments.dropout_level, DROPOUT_LEVEL);
    source->direct = source->direct || impairments.direct;
    if (impairments.gain == 1 && impairments.offset == 0 && impairments.noise == 0 && impairments.hum == 0 &&
        impairments.dropout == 0)
        return source;
    impaired_source *self = tv_alloc(1, sizeof *self);
    self->source = (tv_source){.start = start, .render = render, .finish = finish, .error = source->error};
    self->source.threshold = source->threshold * impairments.gain + impairments.offset;
    self->source.direct = source->direct;
    self->inner = source;
    self->impair = impairments;
    return &self->source;
}

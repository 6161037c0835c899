#include "vectors/generator/impair.h"

#include "support/simd.h"
#include "vectors/generator/blocks.h"
#include "vectors/generator/noise.h"
#include "vectors/generator/tone.h"

typedef struct {
    tv_source source;
    tv_source *inner;
    tv_impairments impair;
    tv_tone hum;
} impaired_source;

static void start(tv_source *source)
{
    impaired_source *self = (impaired_source *)source;
    tv_source_start(self->inner, source->sample_hz);
    source->error = self->inner->error;
    if (self->impair.hum != 0) tv_tone_init(&self->hum, self->impair.hum_hz / source->sample_hz);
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
    const bool still = tv_render_inner(source, self->inner, first, count, volts);
    if (impair->gain != 1 || impair->offset != 0)
        amplify(volts, still ? 1 : count, (float)impair->gain, (float)impair->offset);
    if (impair->hum == 0 && impair->noise == 0) return still;
    if (still) tv_fill(volts, count, volts[0]);
    if (impair->hum != 0) tv_tone_add(&self->hum, 0, impair->hum / 2, first, count, volts);
    if (impair->noise != 0) tv_noise_add((uint64_t)impair->seed, impair->noise, first, count, volts);
    return false;
}

static void finish(tv_source *source)
{
    tv_source_release(((impaired_source *)source)->inner);
}

tv_source *tv_impair(tv_source *source, tv_impairments impairments)
{
    impairments.gain = tv_or(impairments.gain, 1);
    impairments.hum_hz = tv_or(impairments.hum_hz, 60);
    source->direct = source->direct || impairments.direct;
    if (impairments.gain == 1 && impairments.offset == 0 && impairments.noise == 0 && impairments.hum == 0)
        return source;
    impaired_source *self = tv_alloc(1, sizeof *self);
    self->source = (tv_source){.start = start, .render = render, .finish = finish, .error = source->error};
    self->source.threshold = source->threshold * impairments.gain + impairments.offset;
    self->source.direct = source->direct;
    self->inner = source;
    self->impair = impairments;
    return &self->source;
}

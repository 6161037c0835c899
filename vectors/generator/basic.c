#include "vectors/generator/basic.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "vectors/generator/blocks.h"
#include "vectors/generator/tone.h"

#define LOGIC_THRESHOLD 0.75 /* volts */

typedef struct {
    tv_source source;
    float volts;
} dc_source;

static bool render_dc(tv_source *source, int64_t first, int count, float *volts)
{
    (void)first, (void)count;
    volts[0] = ((dc_source *)source)->volts;
    return true;
}

tv_source *tv_dc_source(double volts)
{
    dc_source *dc = tv_alloc(1, sizeof *dc);
    *dc = (dc_source){{.render = render_dc, .threshold = LOGIC_THRESHOLD, .direct = true}, (float)volts};
    return &dc->source;
}

typedef struct {
    tv_source source;
    tv_pulse pulse;
} pulse_source;

/* The first sample at or after `place`, as an index into a block. */
static int index_in_block(double place, double begin, int count)
{
    const double index = ceil(place) - begin;
    return index < 0 ? 0 : index > count ? count : (int)index;
}

static bool render_pulse(tv_source *source, int64_t first, int count, float *volts)
{
    const tv_pulse *pulse = &((pulse_source *)source)->pulse;
    const double period = source->sample_hz / pulse->hz, width = pulse->width * source->sample_hz;
    const double delay = pulse->delay * source->sample_hz, rise = fmax(pulse->rise * source->sample_hz, 1);
    const double begin = (double)first, end = begin + count, height = pulse->top - pulse->base;
    tv_fill(volts, count, (float)pulse->base);
    for (int64_t k = (int64_t)fmax(floor((begin - delay - width - rise) / period), 0);
         !pulse->pulses || k < pulse->pulses; k++) {
        const double lead = delay + (double)k * period;
        if (lead - rise / 2 >= end) break;
        const int top_from = index_in_block(lead + rise / 2, begin, count);
        const int top_to = index_in_block(lead + width - rise / 2, begin, count);
        const int to = index_in_block(lead + width + rise / 2, begin, count);
        for (int i = index_in_block(lead - rise / 2, begin, count); i < to; i++) {
            if (i == top_from && top_from < top_to) {
                tv_add_constant(volts + i, top_to - i, (float)height);
                i = top_to - 1;
                continue;
            }
            const double up = (begin + i - lead) / rise + 0.5, down = up - width / rise;
            volts[i] += (float)(((up < 1 ? up : 1) - (down > 0 ? down : 0)) * height);
        }
    }
    return tv_all_equal(volts, count);
}

tv_source *tv_pulse_source(tv_pulse pulse)
{
    if (pulse.base == 0 && pulse.top == 0) pulse.top = 5;
    if (pulse.hz <= 0) { /* no repetition */
        pulse.hz = 1;
        pulse.pulses = 1;
    }
    pulse_source *self = tv_alloc(1, sizeof *self);
    *self = (pulse_source){{.render = render_pulse, .threshold = (pulse.base + pulse.top) / 2}, pulse};
    return &self->source;
}

typedef struct {
    tv_source source;
    tv_sine sine;
    tv_tone tone;
} sine_source;

static void start_sine(tv_source *source)
{
    sine_source *self = (sine_source *)source;
    tv_tone_init(&self->tone, self->sine.hz / source->sample_hz);
}

static bool render_sine(tv_source *source, int64_t first, int count, float *volts)
{
    const sine_source *self = (sine_source *)source;
    tv_fill(volts, count, (float)self->sine.offset);
    if (self->sine.vpp == 0) return true;
    tv_tone_add(&self->tone, self->sine.phase_deg / 360, self->sine.vpp / 2, first, count, volts);
    return false;
}

tv_source *tv_sine_source(tv_sine sine)
{
    sine_source *self = tv_alloc(1, sizeof *self);
    self->source = (tv_source){.start = start_sine, .render = render_sine, .threshold = sine.offset};
    self->sine = sine;
    return &self->source;
}

typedef struct {
    tv_source source;
    tv_source *a, *b;
    float *addend;
    int capacity;
} sum_source;

static void start_sum(tv_source *source)
{
    const sum_source *self = (sum_source *)source;
    tv_source_start(self->a, source->sample_hz);
    tv_source_start(self->b, source->sample_hz);
}

static bool render_sum(tv_source *source, int64_t first, int count, float *volts)
{
    sum_source *self = (sum_source *)source;
    if (count > self->capacity) {
        self->addend = tv_realloc(self->addend, (size_t)count, sizeof *self->addend);
        self->capacity = count;
    }
    const bool a_still = tv_render_inner(source, self->a, first, count, volts);
    if (tv_render_inner(source, self->b, first, count, self->addend)) {
        tv_add_constant(volts, a_still ? 1 : count, self->addend[0]);
        return a_still;
    }
    if (a_still) tv_fill(volts, count, volts[0]);
    tv_add_scaled(volts, self->addend, count, 1);
    return false;
}

static void finish_sum(tv_source *source)
{
    sum_source *self = (sum_source *)source;
    tv_source_release(self->a);
    tv_source_release(self->b);
    free(self->addend);
}

tv_source *tv_sum_source(tv_source *a, tv_source *b)
{
    sum_source *self = tv_alloc(1, sizeof *self);
    self->source = (tv_source){.start = start_sum, .render = render_sum, .finish = finish_sum};
    self->source.threshold = a->threshold;
    self->source.error = a->error.text[0] ? a->error : b->error;
    self->a = a;
    self->b = b;
    return &self->source;
}

typedef struct {
    tv_source source;
    double (*volts_at)(const void *context, double seconds);
    max_align_t context[];
} function_source;

static bool render_function(tv_source *source, int64_t first, int count, float *volts)
{
    const function_source *self = (function_source *)source;
    for (int i = 0; i < count; i++)
        volts[i] = (float)self->volts_at(self->context, (double)(first + i) / source->sample_hz);
    return tv_all_equal(volts, count);
}

tv_source *tv_function_source(double (*volts_at)(const void *context, double seconds), const void *context,
                              size_t context_size)
{
    function_source *self = tv_alloc(1, sizeof *self + context_size);
    self->source = (tv_source){.render = render_function, .threshold = LOGIC_THRESHOLD};
    self->volts_at = volts_at;
    if (context_size) memcpy(self->context, context, context_size);
    return &self->source;
}

#include "vectors/generator/basic.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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
    *dc = (dc_source){{.render = render_dc, .threshold = 0.75}, (float)volts};
    return &dc->source;
}

typedef struct {
    tv_source source;
    tv_pulse pulse;
} pulse_source;

static bool render_pulse(tv_source *source, int64_t first, int count, float *volts)
{
    const tv_pulse *pulse = &((pulse_source *)source)->pulse;
    const double period = source->sample_hz / pulse->hz, width = pulse->width * source->sample_hz;
    const double delay = pulse->delay * source->sample_hz, rise = fmax(pulse->rise * source->sample_hz, 1);
    const double begin = (double)first, end = begin + count;
    for (int i = 0; i < count; i++)
        volts[i] = (float)pulse->base;
    bool still = true;
    for (int64_t k = (int64_t)fmax(floor((begin - delay - width - rise) / period), 0);
         !pulse->pulses || k < pulse->pulses; k++) {
        const double lead = delay + (double)k * period;
        if (lead - rise / 2 >= end) break;
        const int from = (int)fmax(ceil(lead - rise / 2) - begin, 0);
        const double to = fmin(ceil(lead + width + rise / 2) - begin, count);
        for (int i = from; i < to; i++) {
            const double up = (begin + i - lead) / rise + 0.5, down = up - width / rise;
            const double share = (up < 1 ? up : 1) - (down > 0 ? down : 0);
            volts[i] += (float)(share * (pulse->top - pulse->base));
            still = false;
        }
    }
    return still;
}

tv_source *tv_pulse_source(tv_pulse pulse)
{
    if (pulse.base == 0 && pulse.top == 0) pulse.top = 5;
    pulse_source *self = tv_alloc(1, sizeof *self);
    *self = (pulse_source){{.render = render_pulse, .threshold = (pulse.base + pulse.top) / 2}, pulse};
    return &self->source;
}

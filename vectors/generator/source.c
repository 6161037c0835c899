#include "vectors/generator/source.h"

#include <stdlib.h>

void tv_source_start(tv_source *source, double sample_hz)
{
    if (source->sample_hz > 0) return;
    source->sample_hz = sample_hz;
    if (source->start) source->start(source);
}

void tv_source_read(tv_source *source, int64_t first, int count, float *volts)
{
    if (!source->render(source, first, count, volts)) return;
    for (int i = 1; i < count; i++)
        volts[i] = volts[0];
}

tv_source *tv_source_share(tv_source *source)
{
    if (source) source->extra_owners++;
    return source;
}

void tv_source_release(tv_source *source)
{
    if (!source || source->extra_owners-- > 0) return;
    if (source->finish) source->finish(source);
    free(source);
}

#include "tb/tools/formats/sync_levels.h"

#include <math.h>
#include <stdlib.h>

#include "tvsim/chip.h"

enum { FEWEST_PULSES = 4, MOST_PULSES = 4096, RANKED_SAMPLES = 16381 };

static const double SHORTEST_PULSE = 0.15 * TV_US, LONGEST_PULSE = 12 * TV_US;
static const double LONGEST_TRI_LEVEL_HALF = 0.8 * TV_US; /* 0.59 us in SMPTE 274M */
static const double SHORTEST_LINE = 5 * TV_US, LONGEST_LINE = 125 * TV_US;
static const double NTSC_LINE = 227.5 / TV_FSC_HZ;

typedef struct {
    const float *samples;
    float *smooth; /* averaged over one subcarrier cycle, so that chroma does not pass for sync */
    int count;
    double sample_hz;
    int pulses;
    double tips[MOST_PULSES], porches[MOST_PULSES], widths[MOST_PULSES], periods[MOST_PULSES];
    double ranked[RANKED_SAMPLES];
} finder;

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double quantile(double *values, int count, double share)
{
    qsort(values, (size_t)count, sizeof *values, by_value);
    return values[(int)(share * count)];
}

static void smooth(finder *self)
{
    const int span = (int)fmax(1, round(self->sample_hz / TV_FSC_HZ));
    double sum = 0;
    for (int i = 0; i < self->count + span / 2; i++) {
        const int from = i < span ? 0 : i - span + 1, to = i < self->count ? i + 1 : self->count;
        if (i < self->count) sum += self->samples[i];
        if (i >= span) sum -= self->samples[i - span];
        if (i >= span / 2) self->smooth[i - span / 2] = (float)(sum / (to - from));
    }
}

static double mean(const finder *self, double from, double to)
{
    double sum = 0;
    for (int i = (int)from; i <= (int)to; i++)
        sum += self->samples[i];
    return sum / ((int)to - (int)from + 1);
}

/* The back porch follows a bi-level pulse at once, and a tri-level one after its positive half. */
static void slice(finder *self, double level)
{
    self->pulses = 0;
    for (int i = 1, start = -1, previous = -1; i < self->count && self->pulses < MOST_PULSES; i++) {
        const bool low = self->smooth[i] < level, was_low = self->smooth[i - 1] < level;
        if (low && !was_low) start = i;
        if (low || !was_low || start < 0) continue;
        const double width = i - start, seconds = width / self->sample_hz;
        if (seconds < SHORTEST_PULSE || seconds > LONGEST_PULSE || i + 3 * width >= self->count) continue;
        const bool tri_level = seconds < LONGEST_TRI_LEVEL_HALF;
        self->tips[self->pulses] = mean(self, start + 0.3 * width, start + 0.7 * width);
        self->porches[self->pulses] =
            tri_level ? mean(self, i + 1.8 * width, i + 2.8 * width) : mean(self, i + 0.15 * width, i + 0.75 * width);
        self->widths[self->pulses] = seconds;
        self->periods[self->pulses++] = (start - previous) / self->sample_hz;
        previous = start;
    }
}

static bool measure(finder *self, double slice_level, tv_sync_levels *levels)
{
    slice(self, slice_level);
    if (self->pulses < FEWEST_PULSES) return false;
    levels->tip = quantile(self->tips, self->pulses, 0.5);
    levels->blanking = quantile(self->porches, self->pulses, 0.5);
    return levels->blanking > levels->tip;
}

/* The line period, or 0 if the pulses are not those of line sync. */
static double line_period(finder *self)
{
    const double period = quantile(self->periods, self->pulses, 0.5);
    double sum = 0;
    int regular = 0;
    for (int i = 0; i < self->pulses; i++) {
        if (fabs(self->periods[i] - period) > 0.03 * period) continue;
        sum += self->periods[i];
        regular++;
    }
    const bool is_sync = period >= SHORTEST_LINE && period <= LONGEST_LINE && 2 * regular > self->pulses &&
                         quantile(self->widths, self->pulses, 0.5) < 0.16 * period;
    return is_sync ? sum / regular : 0;
}

/* Slices just above the lowest samples to find the porch, then again halfway up the sync. */
static bool find(finder *self, tv_sync_levels *levels)
{
    smooth(self);
    for (int i = 0; i < RANKED_SAMPLES; i++)
        self->ranked[i] = self->smooth[(int64_t)i * self->count / RANKED_SAMPLES];
    const double bottom = quantile(self->ranked, RANKED_SAMPLES, 0.005);
    const double top = quantile(self->ranked, RANKED_SAMPLES, 0.99);
    if (!measure(self, bottom + 0.15 * (top - bottom), levels) && !measure(self, (bottom + top) / 2, levels))
        return false;
    if (!measure(self, (levels->tip + levels->blanking) / 2, levels)) return false;
    const double period = line_period(self);
    levels->standard_depth = fabs(period / NTSC_LINE - 1) < 0.0035 ? 2.0 / 7 : 0.3;
    levels->line_period = period;
    return period > 0;
}

int tv_sync_window(double sample_hz)
{
    enum { FEWEST_SAMPLES = 1 << 14, MOST_SAMPLES = 1 << 21 };
    return (int)fmin(fmax(20 * TV_MS * sample_hz, FEWEST_SAMPLES), MOST_SAMPLES);
}

bool tv_find_sync_levels(const float *samples, int count, double sample_hz, tv_sync_levels *levels)
{
    if (count < FEWEST_PULSES * SHORTEST_LINE * sample_hz || count == 0) return false;
    finder *self = tv_alloc(1, sizeof *self);
    self->samples = samples;
    self->smooth = tv_alloc((size_t)count, sizeof *self->smooth);
    self->count = count;
    self->sample_hz = sample_hz;
    const bool found = find(self, levels);
    free(self->smooth);
    free(self);
    return found;
}

/* Two stages, either of which may be absent: libsoxr's filter, then straight lines. */
#include "tb/tools/formats/resampler.h"

#include <math.h>
#include <soxr.h>
#include <stdlib.h>

enum {
    CHUNK = 4096,
    MOST_FILTERED_RATIO = 256, /* libsoxr's memory grows with the ratio; from here on, straight lines err by -94 dB */
    FILTER_REACH = 512,        /* samples at the lower of the two rates; libsoxr's HQ filter spans about 200 */
};

struct tv_resampler {
    tv_resampling job;

    soxr_t filter;
    bool has_origin;
    float origin; /* the first input: the filter, which starts from silence, gets the difference from it */
    float input[CHUNK];

    double line_step; /* points for each output; 0 without the second stage */
    int64_t outputs, first_point;
    float points[CHUNK + 1];
};

static size_t feed_filter(void *context, soxr_in_t *samples, size_t wanted)
{
    (void)wanted;
    tv_resampler *self = context;
    self->job.supply(self->job.context, self->input, CHUNK);
    if (!self->has_origin) self->origin = self->input[0];
    self->has_origin = true;
    for (int i = 0; i < CHUNK; i++)
        self->input[i] -= self->origin;
    *samples = self->input;
    return CHUNK;
}

static void run_filter(tv_resampler *self, float *samples, int count)
{
    if (!self->filter) {
        self->job.supply(self->job.context, samples, count);
        return;
    }
    const size_t made = soxr_output(self->filter, samples, (size_t)count);
    for (size_t i = 0; i < (size_t)count; i++)
        samples[i] = self->origin + (i < made ? samples[i] : 0);
}

static void join_points(tv_resampler *self, float *samples, int count)
{
    if (self->outputs == 0) run_filter(self, self->points, CHUNK + 1);
    for (int i = 0; i < count; i++) {
        const double position = (double)self->outputs++ * self->line_step;
        const int64_t point = (int64_t)position;
        for (; point >= self->first_point + CHUNK; self->first_point += CHUNK) {
            self->points[0] = self->points[CHUNK];
            run_filter(self, self->points + 1, CHUNK);
        }
        const float *pair = &self->points[point - self->first_point];
        samples[i] = pair[0] + (pair[1] - pair[0]) * (float)(position - (double)point);
    }
}

tv_resampler *tv_resampler_open(tv_resampling job, tv_error *error)
{
    if (fabs(job.from_hz - job.to_hz) <= 1) job.from_hz = job.to_hz;
    tv_resampler *self = tv_alloc(1, sizeof *self);
    self->job = job;
    const double filtered_hz = job.straight ? job.from_hz : fmin(job.to_hz, job.from_hz * MOST_FILTERED_RATIO);
    if (filtered_hz != job.to_hz) self->line_step = filtered_hz / job.to_hz;
    if (filtered_hz == job.from_hz) return self;

    const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, SOXR_ROLLOFF_NONE | SOXR_HI_PREC_CLOCK);
    soxr_error_t cause = NULL;
    self->filter = soxr_create(job.from_hz, filtered_hz, 1, &cause, NULL, &quality, NULL);
    if (!cause) cause = soxr_set_input_fn(self->filter, feed_filter, self, CHUNK);
    if (!cause) return self;
    tv_fail(error, "cannot resample from %g Hz: %s", job.from_hz, cause);
    tv_resampler_close(self);
    return NULL;
}

void tv_resample(tv_resampler *resampler, float *samples, int count)
{
    (resampler->line_step > 0 ? join_points : run_filter)(resampler, samples, count);
}

int64_t tv_resampled_index(const tv_resampler *resampler, int64_t input)
{
    return (int64_t)fmin(ceil((double)input * (resampler->job.to_hz / resampler->job.from_hz)), 0x1p62);
}

int64_t tv_resampler_reach(const tv_resampler *resampler)
{
    if (!resampler->filter) return 0;
    const int64_t reach = tv_resampled_index(resampler, FILTER_REACH);
    return reach > FILTER_REACH ? reach : FILTER_REACH;
}

void tv_resampler_close(tv_resampler *resampler)
{
    if (resampler && resampler->filter) soxr_delete(resampler->filter);
    free(resampler);
}

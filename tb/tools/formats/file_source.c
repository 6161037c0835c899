/* reader -> scaling -> loop or hold -> resampler. The loop closes ahead of the resampler, so it has no seam. */
#include "tb/tools/formats/file_source.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/simd.h"
#include "tb/tools/formats/frame_survey.h"
#include "tb/tools/formats/resampler.h"

enum { BUFFER_SAMPLES = 16384 };

typedef struct {
    tv_source source;
    tv_playback playback;
    tv_playback_listener listener;
    tv_sample_reader *reader;
    tv_resampler *resampler;

    float buffer[BUFFER_SAMPLES]; /* volts */
    int buffered, taken;
    int64_t read; /* in this pass through the file */
    bool at_end;  /* of this pass */
    float last;
    int64_t length; /* of the first pass; 0 until its end is in sight */
    char *seam;     /* what is wrong with the loop, if anything */

    int64_t position; /* in clocks, as are the next two, which are INT64_MAX until the end is in sight */
    int64_t end, settled;
} file_source;

static void tell(const file_source *self, bool fatal, const char *text)
{
    if (self->listener.hear) self->listener.hear(self->listener.context, fatal, text);
}

static bool give_up(file_source *self, const char *cause)
{
    tv_fail(&self->source.error, "%s: %s", self->playback.file.path, cause);
    tell(self, true, self->source.error.text);
    return false;
}

TV_SIMD static void to_volts(float *samples, int count, float scale, float offset)
{
    for (int i = 0; i < count; i++)
        samples[i] = samples[i] * scale + offset;
}

/* It takes a second reading of the file, and so waits until the loop is about to close. */
static void judge_loop(file_source *self)
{
    const tv_playback *playback = &self->playback;
    tv_frame_survey survey;
    tv_error error;
    if (!tv_survey_frames(&playback->file, playback->scale, 0, &survey, &error) || !survey.breaks_scan) return;
    char *frames = isnan(survey.frames) ? tv_format("one V sync") : tv_format("%.4f frames", survey.frames);
    self->seam = tv_format("the loop of %s is not a whole number of frames (%s in %.6g ms), so V sync jumps where it "
                           "closes; %s",
                           playback->file.path, frames, (double)self->length / self->reader->sample_hz / TV_MS,
                           survey.to > survey.from ? "'loop_frames' in place of 'loop' repeats whole frames"
                                                   : "'loop_frames' repeats whole frames of a longer capture");
    free(frames);
}

static void see_the_end(file_source *self)
{
    self->length = self->read;
    self->end = tv_resampled_index(self->resampler, self->length);
    if (!self->playback.loop)
        self->settled = self->end + tv_resampler_reach(self->resampler);
    else if (!self->playback.loop_to)
        judge_loop(self);
}

static bool read_more(file_source *self)
{
    tv_error error;
    const int64_t left = self->playback.loop_to ? self->playback.loop_to - self->read : BUFFER_SAMPLES;
    const int count =
        self->reader->read(self->reader, self->buffer, left < BUFFER_SAMPLES ? (int)left : BUFFER_SAMPLES, &error);
    if (count < 0) return give_up(self, error.text);
    to_volts(self->buffer, count, (float)self->playback.scale, (float)self->playback.offset);
    self->buffered = count;
    self->read += count;
    self->at_end = count < BUFFER_SAMPLES || self->read == self->playback.loop_to;
    if (count) self->last = self->buffer[count - 1];
    if (self->at_end && !self->length) see_the_end(self);
    return self->read > 0 || give_up(self, "the file holds no samples");
}

/* False when there is nothing more to play. */
static bool refill(file_source *self)
{
    if (self->source.error.text[0] || (self->at_end && !self->playback.loop)) return false;
    self->taken = 0;
    if (!self->at_end) return read_more(self);
    if (self->read > self->buffered) { /* or else the whole file is in the buffer */
        tv_error error;
        if (!self->reader->rewind(self->reader, &error)) return give_up(self, error.text);
        self->read = 0;
        do {
            if (!read_more(self)) return false;
        } while (self->read <= self->playback.loop_from && !self->at_end);
    }
    if (self->read <= self->playback.loop_from) return give_up(self, "the file has become shorter");
    self->taken = (int)(self->playback.loop_from - (self->read - self->buffered));
    return true;
}

static void supply(void *context, float *samples, int count)
{
    file_source *self = context;
    int done = 0;
    while (done < count && (self->taken < self->buffered || refill(self))) {
        const int ready = self->buffered - self->taken, part = ready < count - done ? ready : count - done;
        memcpy(samples + done, self->buffer + self->taken, (size_t)part * sizeof *samples);
        self->taken += part;
        done += part;
    }
    while (done < count)
        samples[done++] = self->last;
}

static void start(tv_source *source)
{
    file_source *self = (file_source *)source;
    tv_error error;
    self->reader = tv_open_samples(&self->playback.file, &error);
    if (self->reader)
        self->resampler = tv_resampler_open(
            (tv_resampling){self->reader->sample_hz, source->sample_hz, self->playback.two_level, supply, self},
            &error);
    if (!self->resampler) give_up(self, error.text);
    if (!self->reader || !self->reader->warning || !*self->reader->warning) return;
    tv_fail(&error, "%s: %s", self->playback.file.path, self->reader->warning);
    tell(self, false, error.text);
}

static void warn_of_the_end(const file_source *self)
{
    if (self->seam) tell(self, false, self->seam);
    if (self->playback.loop) return;
    char *text = tv_format("%s ended after %.6g ms and holds its last value; 'loop' would repeat it",
                           self->playback.file.path, (double)self->end / self->source.sample_hz / TV_MS);
    tell(self, false, text);
    free(text);
}

static bool render(tv_source *source, int64_t first, int count, float *volts)
{
    file_source *self = (file_source *)source;
    if (first != self->position && !source->error.text[0]) give_up(self, "a file can only be played straight through");
    self->position = first + count;
    const bool still = source->error.text[0] || first >= self->settled;
    if (still) {
        volts[0] = self->last;
    } else {
        tv_resample(self->resampler, volts, count);
        for (int64_t i = self->settled - first; i < count; i++)
            volts[i > 0 ? i : 0] = self->last;
    }
    if (first <= self->end && self->end < self->position) warn_of_the_end(self);
    return still;
}

static const char *flaw(const tv_source *source, int64_t from, int64_t to)
{
    const file_source *self = (const file_source *)source;
    return self->seam && to >= self->end && to - to % self->end >= from ? self->seam : NULL;
}

static void finish(tv_source *source)
{
    file_source *self = (file_source *)source;
    free(self->seam);
    tv_resampler_close(self->resampler);
    if (self->reader) self->reader->close(self->reader);
}

tv_source *tv_file_source(const tv_playback *playback, tv_playback_listener listener)
{
    file_source *self = tv_alloc(1, sizeof *self);
    self->source = (tv_source){.start = start, .render = render, .flaw = flaw, .finish = finish};
    self->source.threshold = playback->threshold;
    self->playback = *playback;
    self->listener = listener;
    self->end = self->settled = INT64_MAX;
    return &self->source;
}

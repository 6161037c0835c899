/* Times are in samples from the start of the file. */
#include "tb/tools/formats/frame_survey.h"

#include <math.h>
#include <stdlib.h>

#include "tb/tools/formats/sync_levels.h"
#include "vectors/generator/formats.h"

/* In lines. */
#define BROAD_PULSE 0.2  /* wider than any line sync */
#define V_SYNC_GAP 2.0   /* with no broad pulse, before the first of a V sync */
#define FIELD_WANDER 2.0 /* of a tape, or between the two fields of 1250i */
#define SEAM_SLIP 0.1    /* that a line loop takes up well before the picture starts */

typedef struct {
    double line, sample_hz, length;
    double *v_syncs; /* where the first broad pulse of each begins */
    size_t count, capacity;
} scan;

typedef struct {
    double level;
    double smooth, smoothing; /* a low-pass, so that chroma does not pass for sync */
    double fell, broad_ended;
} slicer;

static void slice(scan *self, slicer *sync, const float *samples, int count)
{
    for (int i = 0; i < count; i++) {
        const double before = sync->smooth;
        sync->smooth += sync->smoothing * (samples[i] - before);
        if ((before < sync->level) == (sync->smooth < sync->level)) continue;
        const double now = self->length + i - (sync->smooth - sync->level) / (sync->smooth - before);
        if (sync->smooth < sync->level) sync->fell = now;
        if (now - sync->fell < BROAD_PULSE * self->line) continue;
        if (sync->fell - sync->broad_ended > V_SYNC_GAP * self->line) {
            self->v_syncs = tv_grow(self->v_syncs, self->count, &self->capacity, sizeof *self->v_syncs);
            self->v_syncs[self->count++] = sync->fell;
        }
        sync->broad_ended = now;
    }
}

static bool find_v_syncs(scan *self, tv_sample_reader *reader, double scale, double most_seconds, tv_error *error)
{
    const int window = tv_sync_window(reader->sample_hz);
    float *samples = tv_alloc((size_t)window, sizeof *samples);
    slicer sync = {.smoothing = fmin(3.5 * TV_MHZ / reader->sample_hz, 1)};
    int count = window;
    while (count == window && (most_seconds == 0 || self->length < most_seconds * reader->sample_hz)) {
        count = reader->read(reader, samples, window, error);
        for (int i = 0; i < count && scale < 0; i++)
            samples[i] = -samples[i];
        tv_sync_levels levels;
        if (self->line == 0 && count > 0 && tv_find_sync_levels(samples, count, reader->sample_hz, &levels)) {
            self->line = levels.line_period * reader->sample_hz;
            sync.level = (levels.tip + levels.blanking) / 2;
            sync.smooth = levels.blanking;
            sync.broad_ended = self->length;
        }
        if (self->line > 0) slice(self, &sync, samples, count);
        self->length += count;
    }
    free(samples);
    return count >= 0;
}

static int by_size(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double usual_field(const scan *self)
{
    const size_t count = self->count - 1;
    double *fields = tv_alloc(count, sizeof *fields);
    for (size_t i = 0; i < count; i++)
        fields[i] = self->v_syncs[i + 1] - self->v_syncs[i];
    qsort(fields, count, sizeof *fields, by_size);
    const double median = fields[count / 2];
    free(fields);
    return median;
}

/* Drops what a dropout or noise has passed off as V sync. At least two are left. */
static void keep_those_in_step(scan *self, double field)
{
    size_t next = 0, kept = 1;
    while (fabs(self->v_syncs[next + 1] - self->v_syncs[next] - field) > FIELD_WANDER * self->line)
        next++;
    for (self->v_syncs[0] = self->v_syncs[next++]; next < self->count; next++)
        if (fabs(remainder(self->v_syncs[next] - self->v_syncs[kept - 1], field)) <= FIELD_WANDER * self->line)
            self->v_syncs[kept++] = self->v_syncs[next];
    self->count = kept;
}

/* From the first V sync to the one so many fields later, or to where that would be. */
static double span_of(const scan *self, double fields, double field)
{
    size_t at = 0;
    for (; at + 1 < self->count; at++) {
        const double step = round((self->v_syncs[at + 1] - self->v_syncs[at]) / field);
        if (step > fields) break;
        fields -= step;
    }
    return self->v_syncs[at] - self->v_syncs[0] + fields * field;
}

static tv_frame_survey measure_frames(scan *self)
{
    const double usual = usual_field(self);
    keep_those_in_step(self, usual);
    const double first = self->v_syncs[0], last = self->v_syncs[self->count - 1];
    const double field = (last - first) / round((last - first) / usual), slip = SEAM_SLIP * self->line;
    const long half_lines = lround(2 * field / self->line);
    const int frame_fields = half_lines % 2 ? 2 : 1;
    tv_frame_survey survey = {.frames = self->length / (frame_fields * field),
                              .breaks_scan = fabs(remainder(self->length, frame_fields * field)) > slip};

    /* A capture may start before its signal does, and run on after it. */
    const double begins = fmax(first - field, 0), ends = fmin(last + field, self->length);
    const double fields = floor((ends - begins + slip) / field);
    int sequence = half_lines == 625 ? 8 : 4; /* fields until the subcarrier's phase repeats, in PAL and in NTSC */
    while (sequence > fields)
        sequence /= 2;
    if (sequence < frame_fields) return survey;
    const double span = fmin(round(span_of(self, fields - fmod(fields, sequence), field)), self->length);
    survey.from = (int64_t)fmax(fmin(first, ends - span), 0);
    survey.to = survey.from + (int64_t)span;
    return survey;
}

/* One V sync gives no field to measure. The file is whole if it is as long as the frames of a format at its line rate;
 * home computers send a line more or less. */
static bool fits_a_format(const scan *self)
{
    const double lines = self->length / self->line;
    tv_video_format format;
    tv_error error;
    for (size_t i = 0; tv_video_format_name(i) && tv_find_video_format(tv_video_format_name(i), &format, &error); i++)
        if (fabs(self->sample_hz / self->line / format.line_hz - 1) < 0.005 && fabs(remainder(lines, 1)) < SEAM_SLIP &&
            fabs(remainder(round(lines), format.lines)) <= !format.interlaced)
            return true;
    return false;
}

bool tv_survey_frames(const tv_sample_file *file, double scale, double most_seconds, tv_frame_survey *survey,
                      tv_error *error)
{
    tv_sample_reader *reader = tv_open_samples(file, error);
    if (!reader) return false;
    scan self = {.sample_hz = reader->sample_hz};
    const bool read = find_v_syncs(&self, reader, scale, most_seconds, error);
    reader->close(reader);
    *survey = (tv_frame_survey){.frames = NAN};
    if (self.count > 1) *survey = measure_frames(&self);
    if (self.count == 1 && fits_a_format(&self)) survey->to = (int64_t)self.length;
    if (self.count == 1) survey->breaks_scan = survey->to == 0;
    free(self.v_syncs);
    return read;
}

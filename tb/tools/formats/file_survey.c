/* Reads a file before it plays: for its faults, its extremes, its sync and its frames. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "tb/tools/formats/file_source.h"
#include "tb/tools/formats/frame_survey.h"
#include "tb/tools/formats/sync_levels.h"

enum { SCAN_SAMPLES = 16384 };

static const double FLAT_THRESHOLD = 0.75; /* volts, as for a DC source: a file that never moves has no midway */

typedef struct {
    float low, high;
} extremes;

static bool find_extremes(tv_sample_reader *reader, extremes *found, tv_error *error)
{
    float samples[SCAN_SAMPLES], low = INFINITY, high = -INFINITY;
    int count = SCAN_SAMPLES;
    for (int64_t first = 0; count == SCAN_SAMPLES; first += count) {
        count = reader->read(reader, samples, SCAN_SAMPLES, error);
        if (count < 0) return false;
        for (int i = 0; i < count; i++) {
            if (samples[i] >= low && samples[i] <= high) continue;
            if (!isfinite(samples[i]))
                return tv_fail(error, "sample %" PRId64 " (at %.6g ms) is %s", first + i,
                               (double)(first + i) / reader->sample_hz / TV_MS,
                               isnan(samples[i]) ? "not a number (NaN)" : "infinite");
            low = fminf(low, samples[i]);
            high = fmaxf(high, samples[i]);
        }
    }
    *found = (extremes){low, high};
    return low <= high ? reader->rewind(reader, error) : tv_fail(error, "the file holds no samples");
}

/* Takes the first stretch that has sync: a capture may start before its signal does. */
static bool scale_by_sync(tv_sample_reader *reader, tv_playback *playback, tv_error *error)
{
    const int window = tv_sync_window(reader->sample_hz);
    float *samples = tv_alloc((size_t)window, sizeof *samples);
    tv_sync_levels sync;
    bool found = false;
    int count = window;
    while (!found && count == window) {
        count = reader->read(reader, samples, window, error);
        found = count > 0 && tv_find_sync_levels(samples, count, reader->sample_hz, &sync);
    }
    free(samples);
    if (count < 0) return false;
    if (!found)
        return tv_fail(error, "scale=auto finds no negative-going line sync: check type= and rate=, or give volts a "
                              "count, as in scale=17uV");
    playback->scale = sync.standard_depth / (sync.blanking - sync.tip);
    playback->offset -= sync.blanking * playback->scale;
    playback->auto_scale = false;
    return true;
}

static bool survey(tv_sample_reader *reader, tv_playback *playback, tv_error *error)
{
    const bool is_float = reader->half_span == 0, needs_threshold = playback->two_level && !playback->has_threshold;
    extremes range = {reader->low, reader->high};
    if (!reader->has_extremes && (is_float || needs_threshold) && !find_extremes(reader, &range, error)) return false;
    if (playback->auto_scale && !scale_by_sync(reader, playback, error)) return false;
    if (playback->scale == 0) {
        playback->scale = is_float ? 1 : 1 / reader->half_span;
        playback->offset -= reader->middle * playback->scale;
    }
    if (needs_threshold) {
        const double midway = ((double)range.low + range.high) / 2 * playback->scale + playback->offset;
        playback->threshold = range.low < range.high ? midway : FLAT_THRESHOLD;
        playback->has_threshold = true;
    }
    return true;
}

bool tv_loop_whole_frames(tv_playback *playback, double most_seconds, tv_error *error)
{
    tv_frame_survey frames;
    if (!tv_survey_frames(&playback->file, playback->scale, most_seconds, &frames, error))
        return tv_fail(error, "%s: %s", playback->file.path, error->text);
    if (frames.from == frames.to && isnan(frames.frames))
        return tv_fail(error, "%s: it takes video with two V syncs or more to find whole frames", playback->file.path);
    if (frames.from == frames.to) return tv_fail(error, "%s: it holds less than one whole frame", playback->file.path);
    playback->loop = true;
    playback->loop_from = frames.from;
    playback->loop_to = frames.to;
    return true;
}

bool tv_prepare_playback(tv_playback *playback, tv_error *error)
{
    tv_sample_reader *reader = tv_open_samples(&playback->file, error);
    const bool sound = reader && survey(reader, playback, error);
    if (reader) reader->close(reader);
    return sound || tv_blame_file(&playback->file, error);
}

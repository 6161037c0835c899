#include "tb/tools/formats/capture.h"

#include <math.h>
#include <stdlib.h>

#include "support/files/paths.h"

enum { GRID_GAPS = 4096 };

typedef tv_capture *opener(const tv_sample_file *file, tv_error *error);

static opener *opener_for(const char *path)
{
    static const struct {
        const char *ending;
        opener *open;
    } kinds[] = {{".sr", tv_open_sigrok},
                 {".vcd", tv_open_vcd},
                 {".csv", tv_open_csv},
                 {".tsv", tv_open_csv},
                 {".txt", tv_open_csv}};
    for (size_t i = 0; i < TV_COUNT(kinds); i++)
        if (tv_has_ending(path, kinds[i].ending)) return kinds[i].open;
    return NULL;
}

bool tv_is_capture(const char *path)
{
    return opener_for(path) != NULL;
}

bool tv_add_channel(tv_capture *capture, const char *name, tv_error *error)
{
    if (capture->count == TV_MOST_CHANNELS)
        return tv_fail(error, "a capture may have at most %d channels", TV_MOST_CHANNELS);
    capture->channels = tv_grow(capture->channels, capture->count, &capture->capacity, sizeof(tv_channel));
    capture->channels[capture->count++] =
        (tv_channel){.name = tv_format("%.200s", name), .low = INFINITY, .high = -INFINITY, .two_level = true};
    return true;
}

int tv_capture_channel(const tv_capture *capture, const char *wanted, tv_error *error)
{
    const char **names = tv_alloc(capture->count, sizeof *names);
    for (size_t i = 0; i < capture->count; i++)
        names[i] = capture->channels[i].name;
    const int index = tv_choose_channel(wanted, names, (int)capture->count, error);
    free(names);
    return index;
}

static bool note_values(tv_capture *capture, tv_error *error)
{
    for (tv_channel *channel = capture->channels; channel < capture->channels + capture->count; channel++) {
        const float value = channel->value;
        if (!isfinite(value))
            return tv_fail(error, "channel %s is not a finite number at %.6g ms", channel->name, capture->time / TV_MS);
        if (value < channel->low) channel->low = value;
        if (value > channel->high) channel->high = value;
        if (value != 0 && value != 1) channel->two_level = false;
    }
    return true;
}

static bool survey(tv_capture *capture, tv_error *error)
{
    if (!capture->count) return tv_fail(error, "the file has no channels");
    double gaps[GRID_GAPS], before = 0;
    size_t gap_count = 0;
    int64_t rows = 0;
    for (int got; (got = capture->next(capture, error)) != 0; rows++) {
        if (got < 0 || !note_values(capture, error)) return false;
        /* The first row is where the capture starts, and the last may be where it stops: neither is an edge. */
        if (rows > 1 && gap_count < GRID_GAPS) gaps[gap_count++] = capture->time - before;
        before = capture->time;
    }
    if (!rows) return tv_fail(error, "the file holds no samples");
    capture->duration = capture->time;
    if (capture->settle && !capture->settle(capture, error)) return false;
    if (!(capture->duration <= TV_LONGEST_CAPTURE_S))
        return tv_fail(error, "a capture may last at most %d s, and this lasts %g s", TV_LONGEST_CAPTURE_S,
                       capture->duration);
    if (capture->step == 0)
        capture->step = fmax(tv_find_grid(gaps, gap_count - (gap_count > 0), capture->resolution), capture->resolution);
    return capture->rewind(capture, error);
}

tv_capture *tv_open_capture(const tv_sample_file *file, tv_error *error)
{
    if (!tv_is_readable_twice(file->path, error)) return NULL;
    opener *open = opener_for(file->path);
    tv_capture *capture = NULL;
    error->text[0] = '\0';
    if (open != tv_open_csv && (file->time || file->rows))
        tv_fail(error, "time= and rows= are for CSV files");
    else if (!open)
        tv_fail(error, "the name of a capture must end in .sr, .vcd, .csv, .tsv or .txt");
    else
        capture = open(file, error);
    if (capture && !error->text[0] && survey(capture, error)) return capture;
    tv_close_capture(capture);
    return NULL;
}

void tv_close_capture(tv_capture *capture)
{
    if (!capture) return;
    capture->finish(capture);
    for (size_t i = 0; i < capture->count; i++)
        free(capture->channels[i].name);
    free(capture->channels);
    free(capture);
}

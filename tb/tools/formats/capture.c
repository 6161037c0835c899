#include "tb/tools/formats/capture.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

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

tv_channel *tv_add_channel(tv_capture *capture, const char *name, tv_error *error)
{
    if (capture->count == TV_MOST_CHANNELS) {
        tv_fail(error, "a capture may have at most %d channels", TV_MOST_CHANNELS);
        return NULL;
    }
    tv_channel *channel = &capture->channels[capture->count++];
    *channel = (tv_channel){.name = tv_format("%s", name), .low = INFINITY, .high = -INFINITY, .two_level = true};
    return channel;
}

void tv_set_level(tv_channel *channel, float value)
{
    channel->value = value;
    channel->code = value != 0;
    channel->unknown = 0;
    channel->has_values = true;
}

void tv_set_code(tv_channel *channel, uint64_t code, uint64_t unknown)
{
    const uint64_t all = tv_low_bits(channel->bits ? channel->bits : 1);
    channel->code = code & all;
    channel->unknown = unknown & all;
    channel->has_values |= channel->unknown != all;
    channel->value = channel->is_signed && channel->code > all / 2 ? -(float)(-code & all) : (float)channel->code;
}

double tv_count_samples(tv_capture *capture, tv_error *error)
{
    const double hz = capture->file.sample_hz > 0 ? capture->file.sample_hz : capture->file.assumed_hz;
    capture->counts_samples = true;
    if (hz > 0) return 1 / hz;
    tv_fail(error, "it counts samples: give their rate, as in rate=24MHz");
    return 0;
}

void tv_capture_warn(tv_capture *capture, const char *format, ...)
{
    char text[sizeof capture->warning];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const size_t length = strlen(capture->warning);
    if (strstr(capture->warning, text) || length + strlen("; ") + strlen(text) >= sizeof text) return;
    stpcpy(stpcpy(capture->warning + length, length ? "; " : ""), text);
}

/* The parts of buses come last, since they are added when somebody asks for them. */
static int next_row(tv_capture *capture, tv_error *error)
{
    const int got = capture->format->next(capture, error);
    for (size_t i = capture->count; i-- > 0 && capture->channels[i].bus;) {
        tv_channel *part = &capture->channels[i];
        tv_set_code(part, part->bus->code >> part->shift, part->bus->unknown >> part->shift);
    }
    return got;
}

/* A gap at the start holds the first values, so that it ends in no edge. */
static bool rewind_rows(tv_capture *capture, tv_error *error)
{
    for (tv_channel *channel = capture->channels; channel < capture->channels + capture->count; channel++) {
        channel->value = channel->first_value;
        channel->code = channel->first_code;
        channel->unknown = 0;
    }
    capture->in_gap = false;
    return capture->format->rewind(capture, error);
}

void tv_init_capture(tv_capture *capture, const tv_capture_format *format, const tv_sample_file *file)
{
    *capture = (tv_capture){.next = next_row, .rewind = rewind_rows, .format = format, .file = *file};
    capture->channels = tv_realloc(NULL, TV_MOST_CHANNELS, sizeof(tv_channel));
}

static void note_values(tv_capture *capture, bool first)
{
    for (tv_channel *channel = capture->channels; channel < capture->channels + capture->count; channel++) {
        const float value = channel->value;
        if (!isfinite(value)) tv_note_flaw(channel, "it is not a finite number at %.6g ms", capture->time / TV_MS);
        if (first) channel->first_value = value, channel->first_code = channel->code;
        if (value < channel->low) channel->low = value;
        if (value > channel->high) channel->high = value;
        if (value != 0 && value != 1) channel->two_level = false;
        channel->ones |= channel->code;
        channel->zeros |= ~channel->code;
        channel->unknowns |= channel->unknown;
    }
}

static bool has_sound_channel(const tv_capture *capture, tv_error *error)
{
    for (size_t i = 0; i < capture->count; i++)
        if (!capture->channels[i].flaw) return true;
    return tv_fail(error, "%s", capture->count ? capture->channels[0].flaw : "the file has no channels");
}

static bool survey(tv_capture *capture, tv_error *error)
{
    if (!has_sound_channel(capture, error)) return false;
    double intervals[GRID_GAPS], before = 0;
    size_t interval_count = 0;
    int64_t rows = 0, recorded = 0;
    for (int got; (got = capture->next(capture, error)) != 0; rows++) {
        if (got < 0) return false;
        if (!capture->in_gap) note_values(capture, recorded++ == 0);
        /* The first row is where the capture starts, and the last may be where it stops: neither is an edge. */
        if (rows > 1 && interval_count < GRID_GAPS) intervals[interval_count++] = capture->time - before;
        before = capture->time;
    }
    if (!has_sound_channel(capture, error)) return false;
    if (!recorded) return tv_fail(error, "the file holds no samples");
    capture->duration = capture->time;
    if (capture->format->settle && !capture->format->settle(capture, error)) return false;
    if (!(capture->duration <= TV_LONGEST_CAPTURE_S))
        return tv_fail(error, "a capture may last at most %d s, and this lasts %g s", TV_LONGEST_CAPTURE_S,
                       capture->duration);
    if (capture->step == 0)
        capture->step = fmax(tv_find_grid(intervals, interval_count - (interval_count > 0), capture->resolution),
                             capture->resolution);
    return capture->rewind(capture, error);
}

tv_capture *tv_open_capture(const tv_sample_file *file, tv_error *error)
{
    if (!tv_is_readable_twice(file->path, error)) return NULL;
    opener *open = opener_for(file->path);
    if (!open) tv_fail(error, "the name of a capture must end in .sr, .vcd, .csv, .tsv or .txt");
    if (!open || !tv_check_timing_options(file, open != tv_open_sigrok, error)) return NULL;
    error->text[0] = '\0';
    tv_capture *capture = open(file, error);
    if (!error->text[0] && survey(capture, error)) return capture;
    tv_close_capture(capture);
    return NULL;
}

void tv_close_capture(tv_capture *capture)
{
    if (!capture) return;
    capture->format->finish(capture);
    for (tv_channel *channel = capture->channels; channel < capture->channels + capture->count; channel++) {
        free(channel->name);
        free(channel->full_name);
        free(channel->flaw);
    }
    free(capture->channels);
    free(capture);
}

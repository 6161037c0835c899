/* A sigrok session (.sr): a zip file of `metadata` and numbered chunks, logic-1-N for all the logic channels together
 * and analog-1-CHANNEL-N, of floats, for each of the others. */
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "tb/tools/formats/capture.h"
#include "tb/tools/formats/instrument_text.h"

enum { MOST_METADATA = 65536, BUFFER_BYTES = 65536, MOST_UNIT_BYTES = 64, MOST_ANALOGUE = 64 };

typedef struct {
    char stem[80];
    size_t unit; /* bytes a sample */
    int chunk, chunks;
    bool unnumbered; /* the one chunk of an old file */
    zip_file_t *file;
    size_t filled, taken;
    uint8_t buffer[BUFFER_BYTES];
} chunk_stream;

typedef struct {
    tv_capture capture;
    zip_t *zip;
    chunk_stream logic, *analogue[MOST_ANALOGUE];
    int analogue_count, logic_count;
    int source[TV_MOST_CHANNELS]; /* a channel's bit, or -1 - its analogue stream */
    uint8_t last[MOST_UNIT_BYTES];
    int64_t sample; /* the next */
} sigrok_reader;

static bool open_chunk(sigrok_reader *self, chunk_stream *stream, tv_error *error)
{
    char name[sizeof stream->stem + 16];
    snprintf(name, sizeof name, stream->unnumbered ? "%s" : "%s-%d", stream->stem, ++stream->chunk);
    stream->file = zip_fopen(self->zip, name, 0);
    return stream->file || tv_fail(error, "the file is damaged: %s: %s", name, zip_strerror(self->zip));
}

/* 1 if a whole sample is ready, 0 at the end, -1 on an error. */
static int fill(sigrok_reader *self, chunk_stream *stream, tv_error *error)
{
    while (stream->filled - stream->taken < stream->unit) {
        stream->filled -= stream->taken;
        memmove(stream->buffer, stream->buffer + stream->taken, stream->filled);
        stream->taken = 0;
        if (!stream->file && stream->chunk == stream->chunks) return 0;
        if (!stream->file && !open_chunk(self, stream, error)) return -1;
        const zip_int64_t got = zip_fread(stream->file, stream->buffer + stream->filled, BUFFER_BYTES - stream->filled);
        if (got < 0)
            return tv_fail(error, "the file is damaged: %s: %s", stream->stem, zip_file_strerror(stream->file)) - 1;
        stream->filled += (size_t)got;
        if (got) continue;
        zip_fclose(stream->file);
        stream->file = NULL;
    }
    return 1;
}

/* Without analogue channels, a row is needed only where something changes. */
static int skip_repeats(sigrok_reader *self, tv_error *error)
{
    chunk_stream *stream = &self->logic;
    int got;
    while ((got = fill(self, stream, error)) > 0) {
        const uint8_t *bytes = stream->buffer + stream->taken;
        if (memcmp(bytes, self->last, stream->unit) != 0) break;
        size_t same = stream->unit;
        while (same < stream->filled - stream->taken && bytes[same] == bytes[same - stream->unit])
            same++;
        const size_t repeats = same / stream->unit; /* NOLINT(clang-analyzer-core.DivideZero): checked on opening */
        stream->taken += repeats * stream->unit;
        self->sample += (int64_t)repeats;
    }
    return got;
}

static void take(chunk_stream *stream, void *sample)
{
    memcpy(sample, stream->buffer + stream->taken, stream->unit);
    stream->taken += stream->unit;
}

static int next_row(tv_capture *capture, tv_error *error)
{
    sigrok_reader *self = (sigrok_reader *)capture;
    int got = 1;
    if (self->logic_count)
        got = self->sample && !self->analogue_count ? skip_repeats(self, error) : fill(self, &self->logic, error);
    for (int i = 0; i < self->analogue_count && got > 0; i++)
        got = fill(self, self->analogue[i], error);
    capture->time = (double)self->sample * capture->step;
    if (got <= 0) return got;
    self->sample++;
    if (self->logic_count) take(&self->logic, self->last);
    for (size_t i = 0; i < capture->count; i++) {
        const int source = self->source[i];
        float value = 0;
        if (source < 0)
            take(self->analogue[-1 - source], &value);
        else if (!capture->channels[i].flaw)
            value = (float)(self->last[source / 8] >> source % 8 & 1);
        tv_set_level(&capture->channels[i], value);
    }
    return 1;
}

static bool rewind_rows(tv_capture *capture, tv_error *error)
{
    (void)error;
    sigrok_reader *self = (sigrok_reader *)capture;
    for (int i = -1; i < self->analogue_count; i++) {
        chunk_stream *stream = i < 0 ? &self->logic : self->analogue[i];
        if (stream->file) zip_fclose(stream->file);
        stream->file = NULL;
        stream->chunk = 0;
        stream->filled = stream->taken = 0;
    }
    self->sample = 0;
    return true;
}

static void finish(tv_capture *capture)
{
    sigrok_reader *self = (sigrok_reader *)capture;
    rewind_rows(capture, NULL);
    for (int i = 0; i < self->analogue_count; i++)
        free(self->analogue[i]);
    if (self->zip) zip_discard(self->zip);
}

/* Counts them all, so that a gap in the numbers is an error and not the end. */
static void count_chunks(sigrok_reader *self, chunk_stream *stream)
{
    const size_t length = strlen(stream->stem);
    for (zip_int64_t i = zip_get_num_entries(self->zip, 0); i-- > 0;) {
        const char *name = zip_get_name(self->zip, (zip_uint64_t)i, 0);
        if (!name || strncmp(name, stream->stem, length) != 0) continue;
        stream->chunks += name[length] == '-' || !name[length];
        stream->unnumbered |= !name[length];
    }
    if (stream->unnumbered) stream->chunks = 1;
}

/* N of a key such as probeN, or 0. */
static int key_number(const char *key, const char *stem)
{
    if (strncmp(key, stem, strlen(stem)) != 0) return 0;
    const long number = strtol(key + strlen(stem), NULL, 10);
    return number > 0 && number <= TV_MOST_CHANNELS ? (int)number : 0;
}

static bool take_key(sigrok_reader *self, const char *key, const char *value, double *hz, tv_error *error)
{
    if (strcmp(key, "samplerate") == 0) *hz = tv_scan_setting(value, TV_UNIT_RATE);
    if (strcmp(key, "unitsize") == 0) self->logic.unit = (size_t)key_number(value, "");
    if (strcmp(key, "capturefile") == 0) snprintf(self->logic.stem, sizeof self->logic.stem, "%s", value);
    const int probe = key_number(key, "probe"), analogue = key_number(key, "analog");
    if (!probe && !analogue) return true;
    if (!tv_add_channel(&self->capture, value, error)) return false;
    self->source[self->capture.count - 1] = probe ? probe - 1 : -1 - self->analogue_count;
    self->logic_count = probe > self->logic_count ? probe : self->logic_count;
    if (probe) return true;
    if (self->analogue_count == MOST_ANALOGUE)
        return tv_fail(error, "a session may have at most %d analogue channels", MOST_ANALOGUE);
    chunk_stream *stream = self->analogue[self->analogue_count++] = tv_alloc(1, sizeof *stream);
    snprintf(stream->stem, sizeof stream->stem, "analog-1-%d", analogue);
    stream->unit = sizeof(float);
    count_chunks(self, stream);
    return true;
}

static bool parse_metadata(sigrok_reader *self, char *text, double *hz, tv_error *error)
{
    for (char *rest, *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        if (strcmp(line, "[device 2]") == 0) return tv_fail(error, "the session holds several devices: save one");
        char *value = strchr(line, '=');
        if (!value) continue;
        line[strspn(line, "abcdefghijklmnopqrstuvwxyz0123456789")] = '\0';
        if (!take_key(self, line, value + 1 + strspn(value + 1, " "), hz, error)) return false;
    }
    if (!self->logic_count) return true;
    count_chunks(self, &self->logic);
    const size_t unit = self->logic.unit;
    for (size_t i = 0; i < self->capture.count; i++) /* a session may name probes that it did not record */
        if (self->source[i] >= (int)(8 * unit))
            tv_note_flaw(&self->capture.channels[i], "it was not recorded: a sample has %zu bits", 8 * unit);
    return (unit > 0 && unit <= MOST_UNIT_BYTES) ||
           tv_fail(error, "its metadata is damaged: unitsize must be from 1 to %d", MOST_UNIT_BYTES);
}

static bool prepare(sigrok_reader *self, const tv_sample_file *file, tv_error *error)
{
    self->zip = zip_open(file->path, ZIP_RDONLY, NULL);
    zip_file_t *metadata = self->zip ? zip_fopen(self->zip, "metadata", 0) : NULL;
    if (!metadata) return tv_fail(error, "this is not a sigrok session, or it is unreadable or cut short");
    char text[MOST_METADATA + 1];
    const zip_int64_t size = zip_fread(metadata, text, sizeof text);
    zip_fclose(metadata);
    if (size < 0 || size > MOST_METADATA)
        return tv_fail(error, "its metadata is damaged, or over %d bytes", MOST_METADATA);
    text[size] = '\0';
    double hz = 0;
    if (!parse_metadata(self, text, &hz, error)) return false;
    self->capture.step =
        hz == 0 ? tv_count_samples(&self->capture, error) : 1 / (file->sample_hz > 0 ? file->sample_hz : hz);
    return self->capture.step > 0;
}

tv_capture *tv_open_sigrok(const tv_sample_file *file, tv_error *error)
{
    static const tv_capture_format format = {"sigrok session", next_row, rewind_rows, NULL, finish};
    sigrok_reader *self = tv_alloc(1, sizeof *self);
    tv_init_capture(&self->capture, &format, file);
    prepare(self, file, error);
    return &self->capture;
}

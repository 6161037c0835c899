/* WAV and raw files, through libsndfile. */
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "support/simd.h"
#include "tb/tools/formats/sample_reader.h"

enum { BUFFER_SAMPLES = 16384, HEAD_BYTES = 36, RIFF_HEAD_BYTES = 12, CHUNK_HEAD_BYTES = 8 };
enum { RF64_FILE_SIZE_AT = 20, RF64_DATA_SIZE_AT = 28, OGG_CODEC_AT = 29 };

typedef struct {
    const char *raw_name; /* NULL for one that only a header can name */
    int subtype;
    int bytes;
    bool is_float, is_unsigned;
} sample_type;

/* libsndfile has no u16, so that is read as s16. WAV's 8 bits are unsigned only in storage: silence is count 0. */
static const sample_type types[] = {
    {NULL, SF_FORMAT_PCM_U8, 1, false, false}, {"u8", SF_FORMAT_PCM_U8, 1, false, true},
    {"s8", SF_FORMAT_PCM_S8, 1, false, false}, {"s16", SF_FORMAT_PCM_16, 2, false, false},
    {"u16", SF_FORMAT_PCM_16, 2, false, true}, {NULL, SF_FORMAT_PCM_24, 3, false, false},
    {NULL, SF_FORMAT_PCM_32, 4, false, false}, {"f32", SF_FORMAT_FLOAT, 4, true, false},
    {NULL, SF_FORMAT_DOUBLE, 8, true, false},
};

typedef struct {
    tv_sample_reader reader;
    SNDFILE *file;
    SF_INFO info;
    const sample_type *type;
    int channel;
    int64_t position;
    union {
        short narrow[BUFFER_SAMPLES];
        float wide[BUFFER_SAMPLES];
    } frames;
} sound_reader;

/* libsndfile puts 8-bit samples in the top of a short. */
TV_SIMD static void counts_from_shorts(const sound_reader *self, float *samples, int count)
{
    const short *from = self->frames.narrow + self->channel;
    const int stride = self->info.channels, shift = self->type->bytes == 1 ? 8 : 0;
    const int flip = self->type->is_unsigned && self->type->bytes == 2 ? 0 : 0x8000;
    const int zero = self->type->is_unsigned ? 0 : 0x8000 >> shift;
    for (int i = 0; i < count; i++)
        samples[i] = (float)((((uint16_t)from[i * stride] ^ flip) >> shift) - zero);
}

TV_SIMD static void counts_from_floats(const sound_reader *self, float *samples, int count)
{
    const float *from = self->frames.wide + self->channel;
    const float gain = self->type->is_float ? 1 : (float)self->reader.half_span;
    const int stride = self->info.channels;
    for (int i = 0; i < count; i++)
        samples[i] = from[i * stride] * gain;
}

static int read_samples(tv_sample_reader *reader, float *samples, int count, tv_error *error)
{
    sound_reader *self = (sound_reader *)reader;
    const bool narrow = self->type->bytes <= 2;
    const int most = BUFFER_SAMPLES / self->info.channels;
    if (count > self->info.frames - self->position) count = (int)(self->info.frames - self->position);
    int done = 0;
    while (done < count) {
        const int wanted = count - done < most ? count - done : most;
        const int got = (int)(narrow ? sf_readf_short(self->file, self->frames.narrow, wanted)
                                     : sf_readf_float(self->file, self->frames.wide, wanted));
        (narrow ? counts_from_shorts : counts_from_floats)(self, samples + done, got);
        done += got;
        self->position += got;
        if (sf_error(self->file) || got < wanted) {
            tv_fail(error, "the file is damaged or cut short near sample %" PRId64, self->position);
            return -1;
        }
    }
    return done;
}

static bool rewind_samples(tv_sample_reader *reader, tv_error *error)
{
    sound_reader *self = (sound_reader *)reader;
    self->position = 0;
    return sf_seek(self->file, 0, SEEK_SET) == 0 ||
           tv_fail(error, "cannot go back to the start: %s", sf_strerror(self->file));
}

static void close_samples(tv_sample_reader *reader)
{
    sound_reader *self = (sound_reader *)reader;
    if (self->file) sf_close(self->file);
    free(self);
}

typedef struct {
    uint8_t bytes[HEAD_BYTES];
    int64_t file_size;
} file_head;

static bool read_head(const char *path, file_head *head, tv_error *error)
{
    *head = (file_head){0};
    FILE *file = fopen(path, "rb");
    struct stat status;
    const bool read = file && fstat(fileno(file), &status) == 0 && fread(head->bytes, 1, HEAD_BYTES, file) > 0;
    if (read)
        head->file_size = status.st_size;
    else
        tv_fail(error, "cannot read: %s", strerror(errno));
    if (file) fclose(file);
    return read;
}

static bool starts_with(const file_head *head, const char *mark)
{
    return memcmp(head->bytes, mark, strlen(mark)) == 0;
}

static bool is_wav(const file_head *head)
{
    return starts_with(head, "RIFF") || starts_with(head, "RIFX") || starts_with(head, "RF64");
}

static bool is_ogg_flac(const file_head *head)
{
    return starts_with(head, "OggS") && memcmp(head->bytes + OGG_CODEC_AT, "FLAC", 4) == 0;
}

static bool has_header(const file_head *head)
{
    return is_wav(head) || starts_with(head, "fLaC") || is_ogg_flac(head);
}

static bool describe_raw(sound_reader *self, const tv_sample_file *file, const file_head *head, tv_error *error)
{
    for (size_t i = 0; i < TV_COUNT(types); i++)
        if (types[i].raw_name && strcasecmp(types[i].raw_name, file->type) == 0) self->type = &types[i];
    if (!self->type) return tv_fail(error, "type= takes u8, s8, u16, s16 or f32, not '%s'", file->type);
    if (has_header(head)) return tv_fail(error, "this is a WAV or FLAC file, not a raw one: leave out type=");
    if (file->sample_hz == 0) return tv_fail(error, "a raw file needs its sample rate, as in rate=28.636364MHz");
    self->info = (SF_INFO){.samplerate = 1,
                           .channels = file->channels ? file->channels : 1,
                           .format = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | self->type->subtype};
    const int frame_bytes = self->type->bytes * self->info.channels;
    return head->file_size % frame_bytes == 0 ||
           tv_fail(error, "its %" PRId64 " bytes are no multiple of %d: it is cut short, or type=%s is wrong",
                   head->file_size, frame_bytes, file->type);
}

static bool expect_header(const tv_sample_file *file, const file_head *head, tv_error *error)
{
    if (starts_with(head, "OggS") && !is_ogg_flac(head))
        return tv_fail(error, "its samples are compressed with loss: save it as WAV or FLAC");
    if (!has_header(head) && !starts_with(head, "ID3"))
        return tv_fail(error, "this is not a WAV or FLAC file, nor named .csv, .sr or .vcd; for raw samples give type= "
                              "(u8, s8, u16, s16 or f32) "
                              "and rate=");
    return !file->channels || tv_fail(error, "channels= is for raw files; channel= picks one of this file's");
}

static bool open_file(sound_reader *self, const char *path, tv_error *error)
{
    self->file = sf_open(strcmp(path, "-") == 0 ? "./-" : path, SFM_READ, &self->info);
    if (!self->file) return tv_fail(error, "the file is damaged or cut short: %s", sf_strerror(NULL));
    for (size_t i = 0; i < TV_COUNT(types) && !self->type; i++)
        if (types[i].subtype == (self->info.format & SF_FORMAT_SUBMASK)) self->type = &types[i];
    if (!self->type) return tv_fail(error, "its samples are compressed with loss: save it as PCM or float");
    return true;
}

static uint64_t number_at(const uint8_t *bytes, int size, bool big_endian)
{
    uint64_t number = 0;
    for (int i = 0; i < size; i++)
        number = number << 8 | bytes[big_endian ? i : size - 1 - i];
    return number;
}

/* Where the samples of a WAV file start, and how many bytes its header promises. `start` is 0 if that is not found. */
typedef struct {
    int64_t start;
    uint64_t bytes;
} wav_data;

static wav_data find_data(const char *path, const file_head *head)
{
    wav_data data = {0};
    FILE *file = fopen(path, "rb");
    uint8_t chunk[CHUNK_HEAD_BYTES];
    for (int64_t at = RIFF_HEAD_BYTES; file && !data.start;
         at += (int64_t)(sizeof chunk + data.bytes + data.bytes % 2)) {
        if (fseek(file, at, SEEK_SET) != 0 || fread(chunk, sizeof chunk, 1, file) != 1) break;
        data.bytes = number_at(chunk + 4, 4, starts_with(head, "RIFX"));
        if (memcmp(chunk, "data", 4) == 0) data.start = at + CHUNK_HEAD_BYTES;
    }
    if (file) fclose(file);
    if (starts_with(head, "RF64")) data.bytes = number_at(head->bytes + RF64_DATA_SIZE_AT, 8, false);
    return data;
}

/* A writer to a pipe cannot go back to fill in the lengths, and leaves 0 or "very many". */
static bool lacks_lengths(const file_head *head, uint64_t bytes)
{
    const bool is_rf64 = starts_with(head, "RF64");
    const uint64_t whole = is_rf64 ? number_at(head->bytes + RF64_FILE_SIZE_AT, 8, false)
                                   : number_at(head->bytes + 4, 4, starts_with(head, "RIFX"));
    const bool very_many = is_rf64 ? bytes >= INT64_MAX : (bytes & 0x7fffffff) >= 0x7fff0000 || bytes == 0x80000000;
    const bool whole_is_right = whole == (uint64_t)head->file_size - CHUNK_HEAD_BYTES && bytes < whole;
    return (bytes == 0 || very_many) && !whole_is_right;
}

/* The samples up to the end of the file, read as raw ones. */
static bool reopen_to_the_end(sound_reader *self, const char *path, const file_head *head, sf_count_t start,
                              tv_error *error)
{
    sf_close(self->file);
    self->info.format =
        SF_FORMAT_RAW | (starts_with(head, "RIFX") ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE) | self->type->subtype;
    if (!open_file(self, path, error)) return false;
    sf_command(self->file, SFC_SET_RAW_START_OFFSET, &start, sizeof start);
    self->info.frames = (head->file_size - start) / (self->type->bytes * self->info.channels);
    return rewind_samples(&self->reader, error);
}

/* libsndfile would play what is left of a WAV file without a word. */
static bool check_length(sound_reader *self, const char *path, const file_head *head, tv_error *error)
{
    const wav_data data = find_data(path, head);
    if (!data.start) return true; /* libsndfile has found its own way through chunks that break the rules */
    if (lacks_lengths(head, data.bytes)) return reopen_to_the_end(self, path, head, data.start, error);
    const uint64_t promised = data.bytes / (uint64_t)(self->type->bytes * self->info.channels);
    return promised <= (uint64_t)self->info.frames ||
           tv_fail(error, "the file is cut short: it holds %" PRId64 " of the %" PRIu64 " samples in its header",
                   self->info.frames, promised);
}

static bool prepare(sound_reader *self, const tv_sample_file *file, const file_head *head, tv_error *error)
{
    if ((file->type && !describe_raw(self, file, head, error)) || !open_file(self, file->path, error)) return false;
    if (!file->type && !check_length(self, file->path, head, error)) return false;
    if (self->info.frames == 0) return tv_fail(error, "the file holds no samples");
    self->reader.format = file->type ? "raw samples" : "WAV";
    self->reader.channels = self->info.channels;
    self->reader.bits = 8 * self->type->bytes;
    self->reader.sample_hz = self->info.samplerate;
    self->reader.half_span = self->type->is_float ? 0 : ldexp(1, self->reader.bits - 1);
    self->reader.middle = self->type->is_unsigned ? self->reader.half_span : 0;
    self->channel = tv_choose_channel(file->channel, self->info.channels, error);
    return self->channel >= 0;
}

tv_sample_reader *tv_open_sound_file(const tv_sample_file *file, tv_error *error)
{
    file_head head;
    if (!read_head(file->path, &head, error) || (!file->type && !expect_header(file, &head, error))) return NULL;
    if (!file->type && !is_wav(&head)) return tv_open_flac(file, is_ogg_flac(&head), error);
    sound_reader *self = tv_alloc(1, sizeof *self);
    self->reader = (tv_sample_reader){.read = read_samples, .rewind = rewind_samples, .close = close_samples};
    if (prepare(self, file, &head, error)) return &self->reader;
    close_samples(&self->reader);
    return NULL;
}

/* FLAC and Ogg FLAC, through libFLAC: libsndfile takes neither the 10 and 12 bits of video digitizers, nor Ogg FLAC. */
#include <FLAC/stream_decoder.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tb/tools/formats/sample_reader.h"

typedef struct {
    tv_sample_reader reader;
    FLAC__StreamDecoder *decoder;
    int channel;
    int64_t length; /* 0 in a file that was written to a pipe */
    int64_t decoded;
    bool damaged;
    int filled, taken;
    float block[FLAC__MAX_BLOCK_SIZE];
} flac_reader;

static void take_header(const FLAC__StreamDecoder *decoder, const FLAC__StreamMetadata *metadata, void *context)
{
    (void)decoder;
    flac_reader *self = context;
    if (self->reader.channels) return; /* it comes again after each rewind, and the user may have set the rate */
    const FLAC__StreamMetadata_StreamInfo *info = &metadata->data.stream_info;
    self->reader.sample_hz = info->sample_rate;
    self->reader.channels = (int)info->channels;
    self->reader.bits = (int)info->bits_per_sample;
    self->reader.half_span = ldexp(1, self->reader.bits - 1);
    self->length = (int64_t)info->total_samples;
}

static FLAC__StreamDecoderWriteStatus take_block(const FLAC__StreamDecoder *decoder, const FLAC__Frame *frame,
                                                 const FLAC__int32 *const channels[], void *context)
{
    (void)decoder;
    flac_reader *self = context;
    const FLAC__FrameHeader *header = &frame->header;
    self->damaged |= (int)header->channels != self->reader.channels ||
                     (int)header->bits_per_sample != self->reader.bits || header->blocksize > TV_COUNT(self->block);
    if (self->damaged) return FLAC__STREAM_DECODER_WRITE_STATUS_ABORT;
    self->filled = (int)header->blocksize;
    self->taken = 0;
    self->decoded += self->filled;
    for (int i = 0; i < self->filled; i++)
        self->block[i] = (float)channels[self->channel][i];
    return FLAC__STREAM_DECODER_WRITE_STATUS_CONTINUE;
}

static void take_fault(const FLAC__StreamDecoder *decoder, FLAC__StreamDecoderErrorStatus status, void *context)
{
    (void)decoder, (void)status;
    ((flac_reader *)context)->damaged = true;
}

/* 1 if a sample is ready, 0 at the end, -1 on an error. A tag may follow the last block; so may more blocks, since the
 * header's 36 bits count only half an hour at 40 MHz. */
static int fill(flac_reader *self, tv_error *error)
{
    while (self->taken == self->filled) {
        const bool complete = self->length && self->decoded == self->length;
        const bool ended = FLAC__stream_decoder_get_state(self->decoder) == FLAC__STREAM_DECODER_END_OF_STREAM;
        if (ended && self->decoded >= self->length) return 0;
        if (!ended && FLAC__stream_decoder_process_single(self->decoder) && !self->damaged) continue;
        return complete ? 0
                        : tv_fail(error, "the file is damaged or cut short near sample %" PRId64, self->decoded) - 1;
    }
    return 1;
}

static int read_samples(tv_sample_reader *reader, float *samples, int count, tv_error *error)
{
    flac_reader *self = (flac_reader *)reader;
    int done = 0, got = 1;
    while (done < count && (got = fill(self, error)) > 0) {
        const int ready = self->filled - self->taken, part = ready < count - done ? ready : count - done;
        memcpy(samples + done, self->block + self->taken, (size_t)part * sizeof *samples);
        self->taken += part;
        done += part;
    }
    return got < 0 ? -1 : done;
}

static bool rewind_samples(tv_sample_reader *reader, tv_error *error)
{
    flac_reader *self = (flac_reader *)reader;
    self->decoded = self->filled = self->taken = 0;
    self->damaged = false;
    return FLAC__stream_decoder_reset(self->decoder) || tv_fail(error, "cannot go back to the start");
}

static void close_samples(tv_sample_reader *reader)
{
    flac_reader *self = (flac_reader *)reader;
    if (self->decoder) FLAC__stream_decoder_delete(self->decoder);
    free(self);
}

static bool prepare(flac_reader *self, const tv_sample_file *file, bool is_ogg, tv_error *error)
{
    self->decoder = FLAC__stream_decoder_new();
    FILE *stream = self->decoder ? fopen(file->path, "rb") : NULL; /* the decoder closes it */
    const bool started = stream && (is_ogg ? FLAC__stream_decoder_init_ogg_FILE : FLAC__stream_decoder_init_FILE)(
                                       self->decoder, stream, take_block, take_header, take_fault, self) ==
                                       FLAC__STREAM_DECODER_INIT_STATUS_OK;
    if (!started || !FLAC__stream_decoder_process_until_end_of_metadata(self->decoder) || !self->reader.channels)
        return tv_fail(error, "the file is damaged or cut short, or is not FLAC: its header cannot be read");
    const int channel = tv_choose_channel(file->channel, self->reader.channels, error);
    if (channel < 0) return false;
    self->channel = channel;
    const int got = fill(self, error);
    if (got <= 0) return got == 0 && tv_fail(error, "the file holds no samples");
    if (self->length && !FLAC__stream_decoder_seek_absolute(self->decoder, (uint64_t)self->length - 1))
        return tv_fail(error, "the file is cut short: it lacks the last of the %" PRId64 " samples in its header",
                       self->length);
    return rewind_samples(&self->reader, error);
}

tv_sample_reader *tv_open_flac(const tv_sample_file *file, bool is_ogg, tv_error *error)
{
    flac_reader *self = tv_alloc(1, sizeof *self);
    self->reader = (tv_sample_reader){
        .read = read_samples, .rewind = rewind_samples, .close = close_samples, .format = is_ogg ? "Ogg FLAC" : "FLAC"};
    if (prepare(self, file, is_ogg, error)) return &self->reader;
    close_samples(&self->reader);
    return NULL;
}

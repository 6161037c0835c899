/* One channel of a capture as evenly spaced samples. Each edge of a list goes to the nearest clock. */
#include <math.h>
#include <stdlib.h>

#include "tb/tools/formats/capture.h"

typedef struct {
    tv_sample_reader reader;
    tv_capture *capture;
    const tv_channel *channel;
    int64_t position, until; /* `held` lasts up to this sample */
    float held;
    bool ended;
} channel_reader;

static int read_channel(tv_sample_reader *reader, float *samples, int count, tv_error *error)
{
    channel_reader *self = (channel_reader *)reader;
    int done = 0;
    while (done < count && (self->position < self->until || !self->ended)) {
        for (; done < count && self->position < self->until; self->position++)
            samples[done++] = self->held;
        if (self->position < self->until || self->ended) continue;
        self->held = self->channel->value;
        const int got = self->capture->next(self->capture, error);
        if (got < 0) return -1;
        self->ended = got == 0;
        self->until = llround(self->capture->time * reader->sample_hz);
        /* A list may stop at its last edge, which must still be played. */
        if (self->ended && self->until == self->position) self->until++;
    }
    return done;
}

static bool rewind_channel(tv_sample_reader *reader, tv_error *error)
{
    channel_reader *self = (channel_reader *)reader;
    self->position = self->until = 0;
    self->ended = false;
    return self->capture->rewind(self->capture, error);
}

static void close_channel(tv_sample_reader *reader)
{
    tv_close_capture(((channel_reader *)reader)->capture);
    free(reader);
}

tv_sample_reader *tv_open_capture_channel(const tv_sample_file *file, tv_error *error)
{
    if (file->channels) {
        tv_fail(error, "channels= is for raw files; channel= picks one of this file's");
        return NULL;
    }
    tv_capture *capture = tv_open_capture(file, error);
    const int index = capture ? tv_capture_channel(capture, file->channel, error) : -1;
    if (index < 0) {
        tv_close_capture(capture);
        return NULL;
    }
    channel_reader *self = tv_alloc(1, sizeof *self);
    self->capture = capture;
    self->channel = &capture->channels[index];
    self->reader =
        (tv_sample_reader){.read = read_channel,
                           .rewind = rewind_channel,
                           .close = close_channel,
                           .sample_hz = capture->edge_list && file->clock_hz > 0 ? file->clock_hz : 1 / capture->step,
                           .warning = capture->warning,
                           .has_extremes = true,
                           .low = self->channel->low,
                           .high = self->channel->high};
    return &self->reader;
}

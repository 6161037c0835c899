#include "tb/tools/formats/wav_writer.h"

#include <math.h>
#include <sndfile.h>
#include <stdlib.h>

#include "support/files/staged_file.h"

enum { BUFFER_SAMPLES = 8 * TV_BLOCK_CLOCKS };

static const int64_t MOST_WAV_SAMPLES = (UINT32_MAX - 4096) / sizeof(float);

struct tv_wav_writer {
    char *path;
    const tv_pin *pin;
    tv_staged_file *staged;
    SNDFILE *file;
    int buffered;
    float buffer[BUFFER_SAMPLES];
};

static bool cannot_write(const tv_wav_writer *wav, const char *cause, tv_error *error)
{
    return tv_fail(error, "%s: cannot write: %s", wav->path, cause);
}

static bool begin(tv_wav_writer *wav, double clock_hz, bool large, tv_error *error)
{
    SF_INFO info = {.samplerate = (int)lround(clock_hz),
                    .channels = 1,
                    .format = (large ? SF_FORMAT_RF64 : SF_FORMAT_WAV) | SF_FORMAT_FLOAT};
    wav->file = sf_open_fd(fileno(tv_staged_stream(wav->staged)), SFM_WRITE, &info, SF_FALSE);
    if (!wav->file) return cannot_write(wav, sf_strerror(NULL), error);
    if (large)
        sf_command(wav->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    else
        sf_command(wav->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE); /* it holds the time of day */
    return true;
}

tv_wav_writer *tv_wav_open(const char *path, const tv_pin *pin, double clock_hz, int64_t most_samples, tv_error *error)
{
    tv_wav_writer *wav = tv_alloc(1, sizeof *wav);
    wav->path = tv_format("%s", path);
    wav->pin = pin;
    wav->staged = tv_staged_open(path, error);
    if (wav->staged && begin(wav, clock_hz, most_samples > MOST_WAV_SAMPLES, error)) return wav;
    tv_wav_discard(wav);
    return NULL;
}

static bool flush(tv_wav_writer *wav, tv_error *error)
{
    const int count = wav->buffered;
    wav->buffered = 0;
    return sf_write_float(wav->file, wav->buffer, count) == count || cannot_write(wav, sf_strerror(wav->file), error);
}

bool tv_wav_write(tv_wav_writer *wav, const tv_lane *lane, int clocks, tv_error *error)
{
    if (wav->buffered + clocks > BUFFER_SAMPLES && !flush(wav, error)) return false;
    const double offset = wav->pin->offset, per_lsb = wav->pin->per_lsb;
    float *to = wav->buffer + wav->buffered;
    for (int i = 0; i < clocks; i++)
        to[i] = (float)(offset + lane->at[i] * per_lsb);
    wav->buffered += clocks;
    return true;
}

bool tv_wav_commit(tv_wav_writer *wav, tv_error *error)
{
    bool whole = flush(wav, error);
    const int cause = sf_close(wav->file);
    wav->file = NULL;
    if (whole && cause) whole = cannot_write(wav, sf_error_number(cause), error);
    if (whole) {
        whole = tv_staged_commit(wav->staged, error);
        wav->staged = NULL;
    }
    tv_wav_discard(wav);
    return whole;
}

void tv_wav_discard(tv_wav_writer *wav)
{
    if (wav->file) sf_close(wav->file);
    tv_staged_discard(wav->staged);
    free(wav->path);
    free(wav);
}

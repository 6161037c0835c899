/* A pin as a float32 WAV file at the core's clock: volts, amperes, or 0 and 1. It appears whole or not at all. */
#ifndef TVSIM_WAV_WRITER_H
#define TVSIM_WAV_WRITER_H

#include "support/base.h"
#include "tvsim/chip.h"

typedef struct tv_wav_writer tv_wav_writer;

/* If `most_samples` could pass WAV's 4 GB, the file becomes RF64 when it does. */
tv_wav_writer *tv_wav_open(const char *path, const tv_pin *pin, double clock_hz, int64_t most_samples, tv_error *error);
bool tv_wav_write(tv_wav_writer *wav, const tv_lane *lane, int clocks, tv_error *error);
/* Each ends the life of `wav`. */
bool tv_wav_commit(tv_wav_writer *wav, tv_error *error);
void tv_wav_discard(tv_wav_writer *wav);

#endif

/* One channel of a file of evenly spaced samples. */
#ifndef TVSIM_SAMPLE_READER_H
#define TVSIM_SAMPLE_READER_H

#include "support/base.h"

/* What the user said about a file. All but the path may be NULL or 0. */
typedef struct {
    const char *path;
    const char *channel; /* a number from 1, or a name */
    double sample_hz;    /* in place of the file's own */
    const char *type;    /* makes it a raw file: u8, s8, u16, s16 or f32 */
    int channels;        /* interleaved in a raw file */
    const char *time;    /* CSV: the first column is in s, ms, us, ns or ps, an index, or none of these */
    const char *rows;    /* CSV: samples or edges */
    double clock_hz;     /* at which to sample a list of edges */
    bool dashed;         /* the user typed these on a command line: --rate, not rate= */
} tv_sample_file;

/* Puts the file's name in front of a reader's error, and spells the options in it as the user does. Returns false. */
bool tv_blame_file(const tv_sample_file *file, tv_error *error);

typedef struct tv_sample_reader tv_sample_reader;

/* Embed as the first member. Errors name the cause but not the file. */
struct tv_sample_reader {
    /* Returns the samples read: fewer than `count` only at the end, and -1 on an error. */
    int (*read)(tv_sample_reader *reader, float *samples, int count, tv_error *error);
    bool (*rewind)(tv_sample_reader *reader, tv_error *error);
    void (*close)(tv_sample_reader *reader);
    double sample_hz;
    /* Integer samples are counts within middle +- half_span. Both are 0 where the samples are volts. */
    double middle, half_span;
    bool has_extremes; /* the opener has been through the file and found these */
    float low, high;
};

tv_sample_reader *tv_open_samples(const tv_sample_file *file, tv_error *error);

/* For openers: the index of the wanted channel, or -1. `names` is NULL or has `count` entries. */
int tv_choose_channel(const char *wanted, const char *const *names, int count, tv_error *error);

/* For openers: a file is read once to check it and again to use it, which a pipe would not allow. */
bool tv_is_readable_twice(const char *path, tv_error *error);

/* capture_samples.c: whatever capture.h reads. */
tv_sample_reader *tv_open_capture_channel(const tv_sample_file *file, tv_error *error);
/* sound_reader.c: WAV, FLAC and raw. */
tv_sample_reader *tv_open_sound_file(const tv_sample_file *file, tv_error *error);

#endif

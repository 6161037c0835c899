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
    const char *time;    /* its times are in s, ms, us, ns or ps, or an index; or it has none */
    const char *rows;    /* CSV: samples or edges */
    double clock_hz;     /* at which to sample a list of edges */
    double assumed_hz;   /* of a file that counts samples, where neither it nor the user gives the rate */
    int channels;        /* interleaved in a raw file */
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
    const char *warning; /* what the user should know of the reading; NULL or "" for nothing */
    const char *format;  /* of a sound file, as are the next two */
    int channels, bits;
};

tv_sample_reader *tv_open_samples(const tv_sample_file *file, tv_error *error);

/* For openers: the index of a sound file's wanted channel, or -1. */
int tv_choose_channel(const char *wanted, int count, tv_error *error);
/* For openers: says that there is no such channel, and which there are. `names` is NULL or has `count` entries. */
void tv_refuse_channel(const char *wanted, const char *const *names, int count, tv_error *error);
/* For openers: whether `time` and `rows` are known words, and suit a file that has times or has none. */
bool tv_check_timing_options(const tv_sample_file *file, bool has_times, tv_error *error);

/* For openers: a file is read once to check it and again to use it, which a pipe would not allow. */
bool tv_is_readable_twice(const char *path, tv_error *error);

/* capture_samples.c: whatever capture.h reads. */
tv_sample_reader *tv_open_capture_channel(const tv_sample_file *file, tv_error *error);
/* flac_reader.c: FLAC and Ogg FLAC, of any depth. */
tv_sample_reader *tv_open_flac(const tv_sample_file *file, bool is_ogg, tv_error *error);
/* sound_reader.c: WAV and raw; it passes FLAC on. */
tv_sample_reader *tv_open_sound_file(const tv_sample_file *file, tv_error *error);

#endif

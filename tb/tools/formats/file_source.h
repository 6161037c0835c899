/* A file of samples as a source for the bench, streamed in constant memory. */
#ifndef TVSIM_FILE_SOURCE_H
#define TVSIM_FILE_SOURCE_H

#include "tb/tools/formats/sample_reader.h"
#include "vectors/generator/source.h"

typedef struct {
    tv_sample_file file;
    double scale;    /* volts a count; with 0, floats are volts and integers span +-1 V */
    bool auto_scale; /* in its place: standard sync depth, and blanking at 0 V */
    double offset;   /* volts, added after scaling */
    bool two_level;  /* the pin is */
    bool has_threshold;
    double threshold; /* volts; otherwise midway between the file's extremes */
    bool loop;
    int64_t loop_from, loop_to; /* the samples that repeat; both 0 for the whole file */
} tv_playback;

/* Finds the file's faults before it plays, and fills in what depends on its content: scale, offset and threshold. */
bool tv_prepare_playback(tv_playback *playback, tv_error *error);
/* Makes a prepared playback of video repeat whole frames. Reads the file for `most_seconds` or, with 0, to its end. */
bool tv_loop_whole_frames(tv_playback *playback, double most_seconds, tv_error *error);

typedef struct {
    /* Hears what the reader warns of, that the file has ended or that its loop breaks the scan, or, with `fatal`, that
     * it cannot be read any further. */
    void (*hear)(void *context, bool fatal, const char *text);
    void *context;
} tv_playback_listener;

/* Takes a prepared playback, whose strings must outlast the source. The listener may be empty. */
tv_source *tv_file_source(const tv_playback *playback, tv_playback_listener listener);

#endif

/* Text of any length, a line at a time, in the encodings and line ends that text_file.h takes. */
#ifndef TVSIM_TEXT_STREAM_H
#define TVSIM_TEXT_STREAM_H

#include <stdio.h>

#include "support/base.h"

enum { TV_LONGEST_STREAM_LINE = 65536 }; /* bytes */

typedef struct {
    FILE *file;
    int unit_bytes; /* 2 for UTF-16 */
    bool big_endian, after_cr;
    bool unended;   /* the file stops within this line */
    int64_t number; /* of the line, from 1 */
    char line[TV_LONGEST_STREAM_LINE + 4];
} tv_text_stream;

bool tv_text_stream_open(tv_text_stream *stream, const char *path, tv_error *error);
/* 1 with the next line, as UTF-8 without its end; 0 at the end of the file; -1 on an error. */
int tv_text_stream_next(tv_text_stream *stream, tv_error *error);
void tv_text_stream_rewind(tv_text_stream *stream);
/* Also after a failure to open. */
void tv_text_stream_close(tv_text_stream *stream);
/* As tv_fail, with the line's number in front. Returns -1. */
#define TV_FAIL_AT_LINE(stream, error, ...) (tv_fail(error, __VA_ARGS__), tv_text_stream_blame(stream, error), -1)
void tv_text_stream_blame(const tv_text_stream *stream, tv_error *error);

#endif

#include "support/files/text_stream.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "support/files/text_file.h"

bool tv_text_stream_open(tv_text_stream *stream, const char *path, tv_error *error)
{
    stream->file = fopen(path, "rb");
    if (!stream->file) return tv_fail(error, "cannot read: %s", strerror(errno));
    const int first = getc(stream->file), second = getc(stream->file);
    stream->big_endian = first == 0 || (first == 0xfe && second == 0xff);
    stream->unit_bytes = stream->big_endian || second == 0 || (first == 0xff && second == 0xfe) ? 2 : 1;
    tv_text_stream_rewind(stream);
    return true;
}

void tv_text_stream_rewind(tv_text_stream *stream)
{
    fseek(stream->file, 0, SEEK_SET);
    stream->number = 0;
    stream->after_cr = false;
}

void tv_text_stream_close(tv_text_stream *stream)
{
    if (stream->file) fclose(stream->file);
    stream->file = NULL;
}

void tv_text_stream_blame(const tv_text_stream *stream, tv_error *error)
{
    tv_fail(error, "line %" PRId64 ": %s", stream->number, error->text);
}

static inline int next_unit(tv_text_stream *stream)
{
    const int first = getc_unlocked(stream->file);
    if (stream->unit_bytes == 1 || first == EOF) return first;
    const int second = getc_unlocked(stream->file);
    return second == EOF ? EOF : stream->big_endian ? first << 8 | second : second << 8 | first;
}

/* Names and units have no use for what lies beyond 16 bits. */
static char *put_utf8(char *to, int unit)
{
    if (unit >= 0xd800 && unit < 0xe000) unit = 0xfffd;
    if (unit >= 0x800) *to++ = (char)(0xe0 | unit >> 12);
    *to++ = (char)(unit >= 0x800 ? 0x80 | (unit >> 6 & 0x3f) : 0xc0 | unit >> 6);
    *to++ = (char)(0x80 | (unit & 0x3f));
    return to;
}

/* A line that cannot be decoded stays as it is: it may be a title that nothing reads. */
static void decode_line(tv_text_stream *stream)
{
    char *text = tv_decode_text(stream->line, strlen(stream->line));
    if (text) snprintf(stream->line, sizeof stream->line, "%s", text);
    free(text);
}

int tv_text_stream_next(tv_text_stream *stream, tv_error *error)
{
    char *end = stream->line;
    int unit = next_unit(stream), all_bits = 0;
    if (unit == '\n' && stream->after_cr) unit = next_unit(stream);
    stream->number += unit != EOF;
    for (; unit != EOF && unit != '\n' && unit != '\r'; unit = next_unit(stream)) {
        if (unit == 0) return TV_FAIL_AT_LINE(stream, error, "this is not text");
        if (end - stream->line >= TV_LONGEST_STREAM_LINE)
            return TV_FAIL_AT_LINE(stream, error, "a line may hold at most %d bytes", TV_LONGEST_STREAM_LINE);
        all_bits |= unit;
        if (unit < 0x80 || stream->unit_bytes == 1)
            *end++ = (char)unit;
        else
            end = put_utf8(end, unit);
    }
    *end = '\0';
    stream->after_cr = unit == '\r';
    stream->unended = unit == EOF;
    if (unit == EOF && ferror(stream->file)) return TV_FAIL_AT_LINE(stream, error, "cannot read: %s", strerror(errno));
    if (all_bits >= 0x80) decode_line(stream);
    return unit != EOF || end > stream->line;
}

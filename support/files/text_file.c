#include "support/files/text_file.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *read_bytes(const char *path, size_t *size, tv_error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        tv_fail(error, "%s: cannot read: %s", path, strerror(errno));
        return NULL;
    }
    const size_t largest = (size_t)TV_LARGEST_TEXT_MB << 20;
    char *bytes = NULL;
    *size = 0;
    for (size_t room = 0; *size == room && *size <= largest;) {
        room = 2 * room + 4096;
        bytes = tv_realloc(bytes, room, 1);
        *size += fread(bytes + *size, 1, room - *size, file);
    }
    const int cause = ferror(file) ? errno : 0;
    fclose(file);
    if (!cause && *size <= largest) return bytes;
    if (cause)
        tv_fail(error, "%s: cannot read: %s", path, strerror(cause));
    else
        tv_fail(error, "%s: a text file may hold at most %d MB", path, TV_LARGEST_TEXT_MB);
    free(bytes);
    return NULL;
}

/* NULL if the bytes are not text in that encoding. */
static char *decode(const char *encoding, char *bytes, size_t size)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) return NULL;
    size_t room = 3 * size;
    char *text = tv_alloc(room + 1, 1), *end = text;
    const bool decoded = iconv(converter, &bytes, &size, &end, &room) != (size_t)-1;
    iconv_close(converter);
    if (decoded && strlen(text) == (size_t)(end - text)) return text;
    free(text);
    return NULL;
}

/* Without a byte-order mark, UTF-16 shows by the zero half of a first character that is ASCII. */
static char *decode_any(char *bytes, size_t size)
{
    if (size >= 2 && (memcmp(bytes, "\xff\xfe", 2) == 0 || !bytes[1])) return decode("UTF-16LE", bytes, size);
    if (size >= 2 && (memcmp(bytes, "\xfe\xff", 2) == 0 || !bytes[0])) return decode("UTF-16BE", bytes, size);
    char *text = decode("UTF-8", bytes, size);
    return text ? text : decode("WINDOWS-1252", bytes, size);
}

static void unify_line_ends(char *text)
{
    const char *from = text;
    while (strncmp(from, "\ufeff", 3) == 0)
        from += 3;
    for (; *from; from++)
        if (*from != '\r' || from[1] != '\n') *text++ = (char)(*from == '\r' ? '\n' : *from);
    *text = '\0';
}

char *tv_decode_text(char *bytes, size_t size)
{
    char *text = decode_any(bytes, size);
    if (text) unify_line_ends(text);
    return text;
}

char *tv_read_text_file(const char *path, tv_error *error)
{
    size_t size;
    char *bytes = read_bytes(path, &size, error);
    if (!bytes) return NULL;
    char *text = tv_decode_text(bytes, size);
    free(bytes);
    if (!text) tv_fail(error, "%s: this is not text in UTF-8, UTF-16 or Windows-1252", path);
    return text;
}

size_t tv_character_size(const char *text)
{
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    const unsigned char *at = (const unsigned char *)text;
    if (*at < 0x80) return (*at >= ' ' && *at != 0x7f) || *at == '\t' || *at == '\n';
    if (*at < 0xc0 || *at >= 0xf8) return 0;
    const size_t size = *at < 0xe0 ? 2 : *at < 0xf0 ? 3 : 4;
    uint32_t code = *at & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((at[i] & 0xc0) != 0x80) return 0;
        code = code << 6 | (at[i] & 0x3fU);
    }
    const bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
    return code < least[size] || code > 0x10ffff || is_surrogate || code == 0xfffe || code == 0xffff ? 0 : size;
}

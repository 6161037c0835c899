#include "support/base.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

bool tv_fail(tv_error *error, const char *format, ...)
{
    tv_error fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.text, sizeof fresh.text, format, arguments);
    va_end(arguments);
    *error = fresh;
    return false;
}

static void *present(void *memory)
{
    if (!memory) {
        fputs("tvsim: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

void *tv_alloc(size_t count, size_t size)
{
    enum { CACHE_LINE = 64 };
    if (count < 2 || !size || size % CACHE_LINE) return present(calloc(count ? count : 1, size ? size : 1));
    /* Elements of whole cache lines, such as lanes, are meant for vector loops, which run faster if they start on one.
     */
    return memset(present(count <= SIZE_MAX / size ? aligned_alloc(CACHE_LINE, count * size) : NULL), 0, count * size);
}

void *tv_realloc(void *memory, size_t count, size_t size)
{
    return present(reallocarray(memory, count ? count : 1, size ? size : 1));
}

void *tv_grow(void *items, size_t count, size_t *capacity, size_t size)
{
    if (items && count < *capacity) return items;
    *capacity = count < 8 ? 16 : 2 * count;
    return tv_realloc(items, *capacity, size);
}

char *tv_format(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return present(length < 0 ? NULL : text);
}

FILE *tv_open_text(char **text, size_t *size)
{
    return present(open_memstream(text, size));
}

/* Levenshtein distance, blind to letter case. */
static size_t edit_distance(const char *from, const char *to)
{
    const size_t length = strlen(to);
    size_t *row = tv_alloc(length + 1, sizeof *row);
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (; *from; from++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const size_t replace = diagonal + (tolower((unsigned char)*from) != tolower((unsigned char)to[j - 1]));
            const size_t shift = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            diagonal = row[j];
            row[j] = replace < shift ? replace : shift;
        }
    }
    const size_t distance = row[length];
    free(row);
    return distance;
}

void tv_hint_offer(tv_hint *hint, const char *name)
{
    const size_t distance = edit_distance(hint->wrong, name);
    if (distance > 1 + strlen(name) / 3 || (hint->best && distance >= hint->distance)) return;
    hint->best = name;
    hint->distance = distance;
}

const char *tv_hint_text(tv_hint *hint)
{
    if (!hint->best) return "";
    snprintf(hint->text, sizeof hint->text, " (did you mean '%s'?)", hint->best);
    return hint->text;
}

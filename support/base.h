/* Units, errors and allocation for the generator and the bench. The models use none of it. */
#ifndef TVSIM_SUPPORT_BASE_H
#define TVSIM_SUPPORT_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define TV_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define TV_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* Every quantity is a double in its SI unit: write 2.35 * TV_US. */
#define TV_MS 1e-3
#define TV_US 1e-6
#define TV_NS 1e-9
#define TV_KHZ 1e3
#define TV_MHZ 1e6
#define TV_MV 1e-3
#define TV_PI 3.14159265358979323846

typedef struct {
    char text[1024]; /* empty while nothing has failed */
} tv_error;

/* Stores the message and returns false, for `return tv_fail(...)`. An argument may be the error's own text. */
bool tv_fail(tv_error *error, const char *format, ...) TV_PRINTF(2, 3);

/* These end the program with a message when memory runs out. New memory from tv_alloc is zeroed. */
void *tv_alloc(size_t count, size_t size) __attribute__((returns_nonnull));
void *tv_realloc(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
char *tv_format(const char *format, ...) TV_PRINTF(1, 2) __attribute__((returns_nonnull));
/* As open_memstream: after fclose, *text is what was written, and the caller frees it. */
FILE *tv_open_text(char **text, size_t *size) __attribute__((returns_nonnull));

/* Returns `items` with room for one more than `count`, doubling *capacity when it is full. */
void *tv_grow(void *items, size_t count, size_t *capacity, size_t size) __attribute__((returns_nonnull));

/* Finds the name that a typing slip most likely stood for. Start from {.wrong = text}, then offer each valid name. */
typedef struct {
    const char *wrong;
    const char *best;
    size_t distance;
    char text[128];
} tv_hint;

void tv_hint_offer(tv_hint *hint, const char *name);
/* " (did you mean 'x'?)", or "" when nothing offered was close. */
const char *tv_hint_text(tv_hint *hint);

#endif

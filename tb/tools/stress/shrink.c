#include "tb/tools/stress/shrink.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TRIALS = 400 }; /* each one runs a whole scenario */

typedef struct {
    char *steps;
    tv_still_fails *still_fails;
    void *context;
    int trials;
} shrinker;

/* Puts `with` in the place of steps[from, to), if the result still fails. */
static bool try_replacing(shrinker *self, size_t from, size_t to, const char *with)
{
    if (self->trials++ >= MOST_TRIALS) return false;
    char *candidate = tv_format("%.*s%s%s", (int)from, self->steps, with, self->steps + to);
    const bool fails = self->still_fails(self->context, candidate);
    free(fails ? self->steps : candidate);
    if (fails) self->steps = candidate;
    return fails;
}

/* Where the line starts that is `lines` after the one at `at`, or the end. */
static size_t skip_lines(const shrinker *self, size_t at, size_t lines)
{
    for (; lines > 0 && self->steps[at]; at++)
        lines -= self->steps[at] == '\n';
    return at;
}

static bool line_is(const shrinker *self, size_t at, const char *step)
{
    return strncmp(self->steps + at, step, strlen(step)) == 0;
}

/* Halves first, then quarters, down to single lines: most of a history has no part in its failure. */
static void drop_lines(shrinker *self)
{
    size_t lines = 0;
    for (const char *at = self->steps; *at; at++)
        lines += *at == '\n';
    while (lines > 1) {
        lines = (lines + 1) / 2;
        for (size_t at = 0; self->steps[at];)
            if (!try_replacing(self, at, skip_lines(self, at, lines), "")) at = skip_lines(self, at, lines);
    }
}

static void drop_options(shrinker *self, size_t line)
{
    enum { WORDS_KEPT = 4 }; /* drive PIN video FORMAT */
    size_t at = line;
    for (int word = 0; self->steps[at] != '\n'; word++) {
        const size_t end = at + 1 + strcspn(self->steps + at + 1, " \n");
        if (word < WORDS_KEPT || !try_replacing(self, at, end, "")) at = end;
    }
}

static long microseconds_at(const shrinker *self, size_t line)
{
    return strtol(self->steps + line + strlen("wait "), NULL, 10);
}

static bool try_waiting(shrinker *self, size_t line, size_t lines, long microseconds)
{
    char *wait = tv_format("wait %ldus\n", microseconds);
    const bool fails = try_replacing(self, line, skip_lines(self, line, lines), wait);
    free(wait);
    return fails;
}

/* Joins the waits that follow this one to it, and then halves it while that keeps the failure. */
static void shorten_wait(shrinker *self, size_t line)
{
    for (size_t next; line_is(self, next = skip_lines(self, line, 1), "wait ");)
        if (!try_waiting(self, line, 2, microseconds_at(self, line) + microseconds_at(self, next))) break;
    while (microseconds_at(self, line) > 1 && try_waiting(self, line, 1, microseconds_at(self, line) / 2))
        continue;
}

char *tv_shrink(const char *steps, tv_still_fails *still_fails, void *context)
{
    shrinker self = {tv_format("%s", steps), still_fails, context, 0};
    for (size_t before = SIZE_MAX; strlen(self.steps) < before;) {
        before = strlen(self.steps);
        drop_lines(&self);
        for (size_t line = 0; self.steps[line]; line = skip_lines(&self, line, 1)) {
            if (line_is(&self, line, "drive ")) drop_options(&self, line);
            if (line_is(&self, line, "wait ")) shorten_wait(&self, line);
        }
    }
    return self.steps;
}

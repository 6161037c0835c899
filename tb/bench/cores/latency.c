#include "tb/bench/cores/latency.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "tb/bench/host.h"

enum { LONGEST_LATENCY = 100000 };

static bool parse_clocks(const char *text, int *clocks, tv_error *error)
{
    char *end;
    const long number = strtol(text, &end, 10);
    *clocks = (int)number;
    return (isdigit((unsigned char)*text) && !*end && number <= LONGEST_LATENCY) ||
           tv_fail(error, "'%s' is not a count of clocks from 0 to %d; write N, +N or INPUT:OUTPUT=N", text,
                   LONGEST_LATENCY);
}

/* It goes first, since the first path that fits counts. */
static bool add_path(tv_retimed_chip *self, char *item, tv_error *error)
{
    const char *input = strsep(&item, ":"), *output = strsep(&item, "=");
    if (!item) return tv_fail(error, "a path is written INPUT:OUTPUT=N");
    tv_pin_place from, to;
    int clocks;
    if (!tv_find_driven_pin(&self->chip, input, &from, error) || !tv_find_pin(&self->chip, output, &to, error) ||
        !parse_clocks(item, &clocks, error))
        return false;
    if (!to.is_output) return tv_fail(error, "%s is not an output", output);
    if (self->chip.path_count == TV_MOST_PATHS) return tv_fail(error, "there are more than %d paths", TV_MOST_PATHS);
    memmove(self->paths + 1, self->paths, (size_t)self->chip.path_count++ * sizeof *self->paths);
    self->paths[0] = (tv_path){from.pin->name, to.pin->name, clocks};
    return true;
}

static bool apply(tv_retimed_chip *self, char *item, tv_error *error)
{
    if (strpbrk(item, ":=")) return add_path(self, item, error);
    if (*item != '+') return parse_clocks(item, &self->chip.latency_clocks, error);
    int more;
    if (!parse_clocks(item + 1, &more, error)) return false;
    self->chip.latency_clocks += more;
    for (int i = 0; i < self->chip.path_count; i++)
        self->paths[i].latency_clocks += more;
    return true;
}

bool tv_retime(tv_retimed_chip *retimed, const tv_chip *chip, const char *text, tv_error *error)
{
    retimed->chip = *chip;
    retimed->chip.paths = retimed->paths;
    for (int i = 0; i < chip->path_count; i++)
        retimed->paths[i] = chip->paths[i];
    if (!text) return true;
    char *items = tv_format("%s", text), *rest = items;
    bool sound = true;
    for (char *item; sound && (item = strsep(&rest, ","));)
        sound = apply(retimed, item + strspn(item, " "), error);
    free(items);
    return sound || tv_fail(error, "--latency: %s", error->text);
}

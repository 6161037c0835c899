/* Which channel of a capture a user means. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/quantity.h"
#include "tb/tools/formats/capture.h"

enum { NO_MATCH, ONE_BIT_OF_IT, END_OF_PATH, ANY_CASE, EXACT };
enum { MOST_INDEX_DIGITS = 5 };

/* Moves past a bit's number. -1 if there is none. */
static int take_index(const char **text)
{
    const size_t digits = strspn(*text, "0123456789");
    if (!digits || digits > MOST_INDEX_DIGITS) return -1;
    *text += digits;
    return (int)strtol(*text - digits, NULL, 10);
}

tv_bus_name tv_split_bus_name(const char *name)
{
    const char *bracket = strrchr(name, '['), *at = bracket ? bracket + 1 : name + strcspn(name, "0123456789");
    tv_bus_name bus = {.stem = (size_t)((bracket ? bracket : at) - name), .bracketed = bracket != NULL};
    bus.left = bus.right = take_index(&at);
    const size_t joint = bracket                                              ? strspn(at, ":.")
                         : *at == '-' && strncmp(at + 1, name, bus.stem) == 0 ? 1 + bus.stem
                                                                              : 0;
    at += joint;
    if (joint) bus.right = take_index(&at);
    if (bus.left < 0 || bus.right < 0 || (bracket ? strcmp(at, "]") != 0 : !joint || *at))
        return (tv_bus_name){.stem = strlen(name)};
    bus.bits = abs(bus.left - bus.right) + 1;
    while (bus.stem && name[bus.stem - 1] == ' ')
        bus.stem--;
    return bus;
}

static const char *path_of(const tv_channel *channel)
{
    return channel->full_name ? channel->full_name : channel->name;
}

/* Whether the wanted stem is the last part or parts of the other, as "u0/hs" is of "top/u0/hs". */
static bool ends_path(const char *path, size_t stem, const char *wanted, size_t wanted_stem)
{
    if (!wanted_stem || wanted_stem > stem) return false;
    const char *end = path + stem - wanted_stem;
    return strncasecmp(end, wanted, wanted_stem) == 0 && (end == path || strchr("./|:", end[-1]));
}

int tv_name_match(const tv_channel *channel, const char *wanted)
{
    const char *path = path_of(channel);
    if (strcmp(channel->name, wanted) == 0) return EXACT;
    if (strcasecmp(channel->name, wanted) == 0 || strcasecmp(path, wanted) == 0) return ANY_CASE;
    const tv_bus_name own = tv_split_bus_name(path), asked = tv_split_bus_name(wanted);
    if (channel->bus || !ends_path(path, own.stem, wanted, asked.stem)) return NO_MATCH;
    if (asked.bits) return own.bits && own.left == asked.left && own.right == asked.right ? END_OF_PATH : NO_MATCH;
    return own.bits == 1 ? ONE_BIT_OF_IT : END_OF_PATH;
}

/* The bits of a bus that a name such as "y[3]", "y[7:4]" or "D0" stands for: how many, or 0. */
static int part_of(const tv_channel *channel, const char *wanted, int *shift)
{
    if (channel->bits < 2 || channel->bus) return 0;
    tv_bus_name own = tv_split_bus_name(path_of(channel)), asked = tv_split_bus_name(wanted);
    const char *digits = wanted + strcspn(wanted, "0123456789"), *end = digits;
    const int index = take_index(&end);
    if (own.bits && !own.bracketed && index >= 0 && !*end)
        asked = (tv_bus_name){(size_t)(digits - wanted), index, index, 1, false};
    if (!asked.bits || !ends_path(path_of(channel), own.stem, wanted, asked.stem)) return 0;
    if (own.bits != channel->bits) own.left = channel->bits - 1, own.right = 0;
    const int upwards = own.left >= own.right ? 1 : -1, top = (asked.left - own.right) * upwards;
    *shift = (asked.right - own.right) * upwards;
    return *shift >= 0 && top >= *shift && top < channel->bits && top < TV_WIDEST_BUS ? asked.bits : 0;
}

static int is_part(const tv_channel *channel, const char *wanted)
{
    int shift;
    return part_of(channel, wanted, &shift) > 0;
}

/* Of the channels that match best, the first and the second; NULL where there is none. */
static int find_best(const tv_capture *capture, const char *wanted, int (*match)(const tv_channel *, const char *),
                     const tv_channel **found)
{
    int best = NO_MATCH;
    found[0] = found[1] = NULL;
    for (const tv_channel *channel = capture->channels; channel < capture->channels + capture->count; channel++) {
        const int merit = match(channel, wanted);
        if (merit > best)
            best = merit, found[0] = channel, found[1] = NULL;
        else if (merit && merit == best && !found[1])
            found[1] = channel;
    }
    return best;
}

static const tv_channel *add_part(tv_capture *capture, const tv_channel *bus, const char *wanted, tv_error *error)
{
    tv_channel *part = tv_add_channel(capture, wanted, error);
    if (!part) return NULL;
    part->bus = bus;
    part->bits = part_of(bus, wanted, &part->shift);
    const uint64_t all = tv_low_bits(part->bits);
    part->low = (float)(~bus->zeros >> part->shift & all);
    part->high = (float)(bus->ones >> part->shift & all);
    part->unknowns = bus->unknowns >> part->shift & all;
    part->two_level = part->high <= 1;
    if (bus->flaw) tv_note_flaw(part, "%s", bus->flaw);
    return part;
}

/* Where the user names none: a lone signal needs no name beside buses and text. */
static int plainness(const tv_channel *channel, const char *wanted)
{
    (void)wanted;
    return !channel->has_values ? 1 : channel->bits > 1 ? 2 : 3;
}

static int refuse(const tv_capture *capture, const char *wanted, tv_error *error)
{
    const char **names = tv_alloc(capture->count, sizeof *names);
    int count = 0;
    for (; (size_t)count < capture->count && !capture->channels[count].bus; count++)
        names[count] = capture->channels[count].name;
    tv_refuse_channel(wanted, names, count, error);
    free(names);
    return -1;
}

bool tv_use_channel(tv_capture *capture, const tv_channel *channel, tv_error *error)
{
    if (channel->unknowns) tv_capture_warn(capture, "%.80s is x at times, which reads as 0", channel->name);
    return !channel->flaw || tv_fail(error, "channel %s: %s", channel->name, channel->flaw);
}

int tv_find_channel(tv_capture *capture, const char *wanted, tv_error *error)
{
    const tv_channel *found[2];
    const int merit = find_best(capture, wanted, wanted ? tv_name_match : plainness, found);
    int64_t number;
    const bool by_number = wanted && merit < ANY_CASE && tv_parse_integer(wanted, &number, error) && number >= 1 &&
                           (uint64_t)number <= capture->count && !capture->channels[number - 1].bus;
    if (by_number) found[0] = &capture->channels[number - 1], found[1] = NULL;
    const bool by_part = wanted && !found[0] && find_best(capture, wanted, is_part, found);
    if (!found[0] || (found[1] && !wanted)) return refuse(capture, wanted, error);
    if (found[1])
        return tv_fail(error, "'%s' may be %s (channel %td) or %s (channel %td): give the full name or the number",
                       wanted, path_of(found[0]), found[0] - capture->channels + 1, path_of(found[1]),
                       found[1] - capture->channels + 1) -
               1;
    const tv_channel *channel = by_part ? add_part(capture, found[0], wanted, error) : found[0];
    return channel ? (int)(channel - capture->channels) : -1;
}

int tv_capture_channel(tv_capture *capture, const char *wanted, tv_error *error)
{
    const int index = tv_find_channel(capture, wanted, error);
    return index >= 0 && tv_use_channel(capture, &capture->channels[index], error) ? index : -1;
}

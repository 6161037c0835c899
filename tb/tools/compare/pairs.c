/* Which channel holds which pin, or which of its bits. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/tools/compare/window.h"

static const double SAME_CLOCK = 1e-3; /* of the rate: a user may round it */

typedef struct {
    tv_comparison *comparison;
    size_t capacity;
    bool taken[TV_MOST_CHANNELS];
} matcher;

static tv_vector_pin *find_pin(const tv_vector *vector, const char *name, size_t length, tv_hint *hint)
{
    for (int i = 0; i < vector->count; i++) {
        if (strncasecmp(vector->pins[i].name, name, length) == 0 && !vector->pins[i].name[length])
            return &vector->pins[i];
        tv_hint_offer(hint, vector->pins[i].name);
    }
    return NULL;
}

/* For the bits of the pin that the name's range gives, or all. It has no bits if the pin has none of those. */
static tv_pair pair_for(tv_vector_pin *pin, const tv_channel *channel, tv_bus_name name)
{
    const int lsb = !name.bits ? 0 : name.left < name.right ? name.left : name.right;
    const int above = pin->bits > lsb ? pin->bits - lsb : 0;
    return (tv_pair){
        .pin = pin, .channel = channel, .lsb = lsb, .bits = name.bits && name.bits < above ? name.bits : above};
}

static const tv_pair *overlap_of(const tv_comparison *comparison, const tv_pair *pair)
{
    for (int i = 0; i < comparison->count; i++) {
        const tv_pair *other = &comparison->pairs[i];
        if (other->pin == pair->pin && other->lsb < pair->lsb + pair->bits && pair->lsb < other->lsb + other->bits)
            return other;
    }
    return NULL;
}

static void add_pair(matcher *self, tv_pair pair)
{
    tv_comparison *comparison = self->comparison;
    comparison->pairs = tv_grow(comparison->pairs, (size_t)comparison->count, &self->capacity, sizeof pair);
    comparison->pairs[comparison->count++] = pair;
    pair.pin->wanted = true;
}

static bool apply_map(matcher *self, const char *map, tv_error *error)
{
    tv_comparison *comparison = self->comparison;
    const char *equals = strrchr(map, '=');
    if (!equals || equals == map || !equals[1]) return tv_fail(error, "write CHANNEL=PIN, as in D0=scl");
    const bool left_out = strcasecmp(equals + 1, "none") == 0;
    char *name = tv_format("%.*s", (int)(equals - map), map);
    const int index = (left_out ? tv_find_channel : tv_capture_channel)(comparison->capture, name, error);
    free(name);
    if (index < 0) return false;
    if (self->taken[index]) return tv_fail(error, "that channel is mapped twice");
    self->taken[index] = true;
    if (left_out) return true;
    tv_hint hint = {.wrong = equals + 1};
    const tv_bus_name target = tv_split_bus_name(hint.wrong);
    tv_vector_pin *pin = find_pin(&comparison->vector, hint.wrong, target.stem, &hint);
    if (!pin) return tv_fail(error, "the vector has no pin '%s'%s", hint.wrong, tv_hint_text(&hint));
    const tv_channel *channel = &comparison->capture->channels[index];
    const tv_pair pair = pair_for(pin, channel, target);
    if (!pair.bits) return tv_fail(error, "the highest bit of %s is %d", pin->name, pin->bits - 1);
    if (overlap_of(comparison, &pair)) return tv_fail(error, "that pin is mapped twice");
    if (channel->bits > 1 && pair.bits == 1)
        return tv_fail(error, "that channel is a bus: name one of its bits, as in NAME[0]=%s", hint.wrong);
    if (comparison->bit_for_bit && channel->bits && channel->bits < pair.bits)
        return tv_fail(error, "the channel has fewer bits than the pin: say which it holds, as in %s[%d:0]", pin->name,
                       channel->bits - 1);
    add_pair(self, pair);
    return true;
}

static bool holds_codes(const tv_pair *pair)
{
    return pair->channel->bits > 1 || pair->bits < pair->pin->bits;
}

/* How well the channel's name says that it holds the pin or some of its bits; 0 if it does not, or is of no use. */
static int claim(const matcher *self, size_t index, tv_vector_pin *pin, tv_pair *pair)
{
    const tv_channel *channel = &self->comparison->capture->channels[index];
    *pair = pair_for(pin, channel, tv_split_bus_name(channel->name));
    const bool usable =
        pair->bits && !(pin->is_logic && channel->bits > 1) && (self->comparison->bit_for_bit || !holds_codes(pair));
    return usable && !self->taken[index] && !channel->bus ? tv_name_match(channel, pin->name) : 0;
}

/* The best of the names win, so that a bus goes before the columns that repeat its bits. */
static bool match_by_name(matcher *self, tv_vector_pin *pin, tv_error *error)
{
    tv_capture *capture = self->comparison->capture;
    tv_pair pair;
    int best = 0;
    for (size_t i = 0; i < capture->count; i++) {
        const int merit = claim(self, i, pin, &pair);
        if (merit > best) best = merit;
    }
    for (size_t i = 0; best && i < capture->count; i++) {
        if (claim(self, i, pin, &pair) != best) continue;
        const tv_pair *other = overlap_of(self->comparison, &pair);
        if (other)
            return tv_fail(error, "both %s and %s may be %s: say which with --map CHANNEL=%s", other->channel->name,
                           pair.channel->name, pin->name, pin->name);
        if (!tv_use_channel(capture, pair.channel, error))
            return tv_fail(error, "%s; --map %zu=none leaves it out", error->text, i + 1);
        add_pair(self, pair);
    }
    return true;
}

static bool match_channels(matcher *self, tv_error *error)
{
    tv_comparison *comparison = self->comparison;
    const tv_compare_request *request = comparison->request;
    const tv_capture *capture = comparison->capture;
    for (int i = 0; i < request->map_count; i++)
        if (!apply_map(self, request->maps[i], error))
            return tv_fail(error, "--map %s: %s", request->maps[i], error->text);
    for (tv_vector_pin *pin = comparison->vector.pins; pin < comparison->vector.pins + comparison->vector.count; pin++)
        if (!pin->wanted && !match_by_name(self, pin, error)) return false;
    if (comparison->count) return true;
    tv_fail(error, "no channel has the name of a pin: say which is which with --map CHANNEL=PIN. It has");
    for (size_t i = 0; i < capture->count; i++)
        tv_fail(error, "%s%s %s", error->text, i ? "," : "", capture->channels[i].name);
    return false;
}

static bool is_on_the_clock(const tv_comparison *comparison)
{
    const tv_capture *capture = comparison->capture;
    bool has_bus = false;
    for (size_t i = 0; i < capture->count; i++)
        has_bus |= capture->channels[i].bits > 1;
    return (capture->counts_samples || (has_bus && !capture->edge_list)) && comparison->request->tolerance == 0 &&
           fabs(capture->step * comparison->vector.clock_hz - 1) < SAME_CLOCK &&
           capture->duration / capture->step <= TV_LONGEST_WINDOW;
}

bool tv_make_pairs(tv_comparison *comparison, tv_error *error)
{
    matcher self = {.comparison = comparison};
    comparison->bit_for_bit = is_on_the_clock(comparison);
    if (!match_channels(&self, error)) return false;
    const tv_pair *coded = NULL, *measured = NULL;
    for (const tv_pair *pair = comparison->pairs; pair < comparison->pairs + comparison->count; pair++) {
        if (holds_codes(pair)) coded = pair;
        if (!pair->channel->bits && !pair->channel->two_level) measured = pair;
    }
    if (measured) comparison->bit_for_bit = false;
    if (comparison->bit_for_bit) return true;
    const bool lacks_rate = comparison->capture->counts_samples && comparison->request->capture.sample_hz == 0;
    if (measured && (lacks_rate || coded))
        return tv_fail(
            error, "if %s holds a port's codes, put (signed) or (hex) after its heading; if it holds volts, %s",
            measured->channel->name,
            coded ? "leave it or the buses out with --map CHANNEL=none" : "give the sample rate with --rate");
    if (coded)
        return tv_fail(error, "%s holds codes, which are compared only with one sample a clock and no --tolerance",
                       coded->channel->name);
    return !lacks_rate || tv_fail(error, "it counts samples: give their rate, as in --rate 24MHz");
}

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/tools/compare/comparison.h"

static const double FLAT_THRESHOLD = 0.75, LEAST_LOGIC_SWING = 0.5; /* volts; less is noise on a steady level */
static const double HYSTERESIS = 0.08;                              /* of the swing */
static const double SYNC_SHARE = 0.15;                              /* of the swing of video: within its sync */
static const double SWING_SHARE = 0.05, PROBE_VOLTS = 0.03;         /* what an oscilloscope may get wrong */

static tv_vector_pin *find_pin(const tv_vector *vector, const char *name, tv_hint *hint)
{
    for (int i = 0; i < vector->count; i++) {
        if (strcasecmp(vector->pins[i].name, name) == 0) return &vector->pins[i];
        if (hint) tv_hint_offer(hint, vector->pins[i].name);
    }
    return NULL;
}

static void add_pair(tv_comparison *comparison, tv_vector_pin *pin, size_t channel)
{
    pin->wanted = true;
    comparison->pairs[comparison->count++] = (tv_pair){.pin = pin, .channel = &comparison->capture->channels[channel]};
}

static bool apply_map(tv_comparison *comparison, const char *map, bool *taken, tv_error *error)
{
    const char *equals = strrchr(map, '=');
    if (!equals || equals == map || !equals[1]) return tv_fail(error, "write CHANNEL=PIN, as in D0=scl");
    char *name = tv_format("%.*s", (int)(equals - map), map);
    const int channel = tv_capture_channel(comparison->capture, name, error);
    free(name);
    if (channel < 0) return false;
    if (taken[channel]) return tv_fail(error, "that channel is mapped twice");
    taken[channel] = true;
    if (strcasecmp(equals + 1, "none") == 0) return true;
    tv_hint hint = {.wrong = equals + 1};
    tv_vector_pin *pin = find_pin(&comparison->vector, hint.wrong, &hint);
    if (!pin) return tv_fail(error, "the vector has no pin '%s'%s", hint.wrong, tv_hint_text(&hint));
    if (pin->wanted) return tv_fail(error, "that pin is mapped twice");
    add_pair(comparison, pin, (size_t)channel);
    return true;
}

static bool match_channels(tv_comparison *comparison, tv_error *error)
{
    const tv_compare_request *request = comparison->request;
    const tv_capture *capture = comparison->capture;
    bool taken[TV_MOST_CHANNELS] = {false};
    for (int i = 0; i < request->map_count; i++)
        if (!apply_map(comparison, request->maps[i], taken, error))
            return tv_fail(error, "--map %s: %s", request->maps[i], error->text);
    for (size_t i = 0; i < capture->count; i++) {
        tv_vector_pin *pin = taken[i] ? NULL : find_pin(&comparison->vector, capture->channels[i].name, NULL);
        if (pin && !pin->wanted) add_pair(comparison, pin, i);
    }
    if (comparison->count) return true;
    tv_fail(error, "%s: no channel has the name of a pin: say which is which with --map CHANNEL=PIN. It has",
            request->capture.path);
    for (size_t i = 0; i < capture->count; i++)
        tv_fail(error, "%s%s %s", error->text, i ? "," : "", capture->channels[i].name);
    return false;
}

static void prepare_logic(const tv_comparison *comparison, tv_pair *pair)
{
    const tv_channel *channel = pair->channel;
    const double swing = (double)channel->high - channel->low;
    const bool given = comparison->request->has_threshold && !channel->two_level;
    pair->comparator = (tv_comparator){.threshold = given                       ? comparison->request->threshold
                                                    : swing < LEAST_LOGIC_SWING ? FLAT_THRESHOLD
                                                                                : channel->low + swing / 2,
                                       .hysteresis = HYSTERESIS * swing,
                                       .interpolate = !channel->two_level && !comparison->capture->edge_list};
    pair->aligns = pair->pin->edges.count > 0;
}

/* Its edges are where each of the two crosses a level low in its own swing. */
static void prepare_analogue(const tv_comparison *comparison, tv_pair *pair, bool may_align)
{
    const tv_vector *vector = &comparison->vector;
    tv_vector_pin *pin = pair->pin;
    double low = INFINITY, high = -INFINITY;
    for (int64_t clock = vector->clocks / 2; clock < vector->clocks; clock++) { /* clamps have settled by then */
        low = fmin(low, tv_vector_volts(pin, clock));
        high = fmax(high, tv_vector_volts(pin, clock));
    }
    const double swing = high - low, given = comparison->request->volts;
    pair->volts = given > 0 ? given : SWING_SHARE * swing + PROBE_VOLTS + pin->per_lsb;
    if (!may_align || swing < 2 * pair->volts) return;

    tv_comparator ideal = {
        .threshold = low + SYNC_SHARE * swing, .hysteresis = HYSTERESIS * swing, .interpolate = true};
    pair->comparator = ideal;
    pair->comparator.interpolate = !comparison->capture->edge_list;
    if (pin->is_input || comparison->request->ac) pair->comparator.threshold += pair->channel->low - low;
    for (int64_t clock = llround(vector->start * vector->clock_hz);
         clock < vector->clocks && pin->edges.count < TV_MOST_VECTOR_EDGES; clock++) {
        if (tv_comparator_take(&ideal, (double)clock / vector->clock_hz, tv_vector_volts(pin, clock)))
            tv_add_edge(&pin->edges, ideal.crossing);
        if (!pin->edges.count) pin->edges.initial = ideal.level;
    }
    pair->aligns = pin->edges.count > 0;
}

bool tv_make_pairs(tv_comparison *comparison, tv_error *error)
{
    comparison->pairs = tv_alloc(comparison->capture->count, sizeof(tv_pair));
    if (!match_channels(comparison, error) || !tv_vector_load(&comparison->vector, error)) return false;
    bool logic_aligns = false;
    tv_pair *const end = comparison->pairs + comparison->count;
    for (tv_pair *pair = comparison->pairs; pair < end; pair++) {
        if (pair->pin->is_logic) prepare_logic(comparison, pair);
        logic_aligns |= pair->aligns;
        if (!pair->pin->is_logic && pair->channel->two_level && pair->channel->low < pair->channel->high)
            return tv_fail(error, "channel %s holds only 0 and 1, but %s is analogue: leave it out with --map %s=none",
                           pair->channel->name, pair->pin->name, pair->channel->name);
    }
    for (tv_pair *pair = comparison->pairs; pair < end; pair++)
        if (!pair->pin->is_logic) prepare_analogue(comparison, pair, !logic_aligns);
    return true;
}

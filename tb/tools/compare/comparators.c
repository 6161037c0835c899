/* The levels at which channels are sliced, and the tolerances of analogue pins. */
#include <math.h>

#include "tb/tools/compare/comparison.h"

static const double FLAT_THRESHOLD = 0.75, LEAST_LOGIC_SWING = 0.5; /* volts; less is noise on a steady level */
static const double HYSTERESIS = 0.08;                              /* of the swing */
static const double SYNC_SHARE = 0.15;                              /* of the swing of video: within its sync */
static const double SWING_SHARE = 0.05, PROBE_VOLTS = 0.03;         /* what an oscilloscope may get wrong */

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

bool tv_set_comparators(tv_comparison *comparison, tv_error *error)
{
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

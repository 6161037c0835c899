/* Tries the window at every clock of the vector. Most places are dropped after a few samples. */
#include <math.h>
#include <stdlib.h>

#include "tb/tools/compare/window.h"

/* With this many wrong samples a probe has lost its way. It then costs no more than twice as much, and the less the
 * later that happened, so that one dead or miswired pin cannot push the others out of place. */
enum { LOST = 16 };

tv_mismatch tv_count_wrong(const tv_probe *probe, tv_window_place place, int64_t enough)
{
    const tv_track *captured = &probe->captured, *expected = &probe->expected;
    const int64_t shift = tv_first_clock(probe, place), left = expected->length - shift;
    const int64_t end = left < captured->length ? left : captured->length;
    tv_mismatch found = {0};
    for (int64_t at = shift < 0 ? -shift : 0, span; at < end && found.wrong < enough; at += span) {
        span = captured->holds[at] < expected->holds[at + shift] ? captured->holds[at] : expected->holds[at + shift];
        if (captured->codes[at] == expected->codes[at + shift] || captured->codes[at] == TV_CODE_UNRECORDED) continue;
        if (!found.wrong) found.first = at;
        found.wrong += span;
        found.reached = at;
    }
    return found;
}

/* The stimulus is more to be trusted than the core, and a pin that never moves says little of the place. */
static double weight_of(const tv_probe *probe)
{
    return (probe->pair->pin->is_input ? 2 : 1) * (probe->changes ? 1 : 0.25);
}

/* Exact up to `bound`, and otherwise some cost above it. */
static double cost_at(const tv_window *window, tv_window_place place, double bound)
{
    double cost = 0;
    for (const tv_probe *probe = window->probes; probe < window->probes + window->count && cost <= bound; probe++) {
        const double weight = weight_of(probe), room = (bound - cost) / weight;
        const tv_mismatch found = tv_count_wrong(probe, place, room < LOST ? (int64_t)room + 1 : LOST);
        const double reached = (double)found.reached / (double)probe->captured.length;
        cost += weight * (found.wrong < LOST ? (double)found.wrong : LOST * (2 - reached));
    }
    return cost;
}

/* The shorter of the two lies wholly within the other: an end that hung over could hide a difference. */
void tv_place_window(tv_window *window)
{
    const int64_t slack = window->probes->expected.length - window->probes->captured.length;
    double best = INFINITY;
    for (int lag = 1; lag >= 0; lag--) {
        for (int64_t start = slack < 0 ? slack : 0; start <= (slack < 0 ? 0 : slack); start++) {
            if (best == 0 && window->has_rival) return;
            const tv_window_place place = {start, lag};
            const double cost = cost_at(window, place, best);
            if (cost < best) {
                best = cost;
                window->place = place;
                window->has_rival = false;
            } else if (cost == best && !window->has_rival && llabs(start - window->place.start) > 1) {
                window->rival = place;
                window->has_rival = true;
            }
        }
    }
}

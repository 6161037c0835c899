/* Finds offset and skew. A few of the vector's edges are anchors, and each captured edge with the same neighbours
 * proposes an offset. Every pin has an equal vote on the proposals, so that the bus and V sync outweigh a thousand
 * lines that fit anywhere. The best few get their skew from a search and a straight-line fit, and all edges then
 * decide. */
#include <math.h>
#include <stdlib.h>

#include "tb/tools/compare/comparison.h"

enum {
    SPREAD_ANCHORS = 12, /* on each pin, beside its oddest edges */
    ODD_ANCHORS = 4,
    NEIGHBOURS = 3,
    VOTERS = 48, /* on each pin */
    FINALISTS = 24,
    MOST_PROPOSALS = 2000, /* from one anchor */
    MOST_SKEW_STEPS = 400, /* each way */
};

typedef struct {
    double anchor, captured; /* one edge, in the vector's time and in the capture's */
    double votes;
} proposal;

typedef struct {
    const tv_comparison *comparison;
    proposal finalists[FINALISTS];
    int count;
} contest;

static tv_alignment through(proposal place, double skew)
{
    return (tv_alignment){place.captured - place.anchor * (1 + skew), skew};
}

static bool is_in_gap(const tv_comparison *comparison, double capture_time)
{
    return comparison->gaps.count &&
           tv_level_after(&comparison->gaps, tv_edges_before(&comparison->gaps, capture_time));
}

/* From the vector's edge to the capture's. NaN where the capture does not reach. */
static double error_of(const tv_comparison *comparison, const tv_pair *pair, size_t edge, tv_alignment alignment)
{
    const double time = tv_capture_time(alignment, pair->pin->edges.times[edge]);
    if (time < 0 || time > comparison->capture->duration || is_in_gap(comparison, time)) return NAN;
    return tv_nearest_edge(&pair->captured, time, tv_level_after(&pair->pin->edges, edge + 1));
}

/* An edge that is found counts for, the more the closer, and a missing one against. The gate widens by `doubt` for each
 * second from the anchor. */
static double count_votes(const tv_comparison *comparison, tv_alignment alignment, double anchor, double doubt,
                          size_t voters)
{
    double total = 0;
    for (const tv_pair *pair = comparison->pairs; pair < comparison->pairs + comparison->count; pair++) {
        if (!pair->aligns) continue;
        const tv_edge_list *edges = &pair->pin->edges;
        const size_t first = tv_edges_before(edges, tv_vector_time(alignment, 0));
        const size_t end = tv_edges_before(edges, tv_vector_time(alignment, comparison->capture->duration));
        const size_t stride = ((end - first) / voters) | 1; /* odd, to take rises and falls */
        double votes = 0;
        for (size_t i = first; i < end; i += stride) {
            if (is_in_gap(comparison, tv_capture_time(alignment, edges->times[i]))) continue;
            const double gate = 1.5 * comparison->tolerance + doubt * fabs(edges->times[i] - anchor);
            const double share = error_of(comparison, pair, i, alignment) / gate;
            votes += fabs(share) <= 1 ? 1 - share * share / 4 : -1;
        }
        /* A pin that is dead or miswired must not push the others out of place. */
        const double covered = (double)(end - first) / (double)edges->count;
        if (votes > 0)
            total +=
                votes / ceil((double)(end - first) / (double)stride) * (0.5 + covered) * fmin((double)(end - first), 8);
    }
    return total;
}

static void nominate(contest *self, proposal entry)
{
    entry.votes = count_votes(self->comparison, through(entry, 0), entry.anchor, TV_MOST_SKEW, VOTERS);
    proposal *weakest = self->finalists;
    for (proposal *rival = self->finalists; rival < self->finalists + self->count; rival++) {
        const double apart = through(entry, 0).offset - through(*rival, 0).offset;
        if (fabs(apart) < self->comparison->tolerance) {
            if (entry.votes > rival->votes) *rival = entry;
            return;
        }
        if (rival->votes < weakest->votes) weakest = rival;
    }
    if (self->count < FINALISTS)
        self->finalists[self->count++] = entry;
    else if (entry.votes > weakest->votes)
        *weakest = entry;
}

/* Whether the edges that follow the anchor follow the captured edge too, pulses too narrow to catch aside. */
static bool has_same_neighbours(const tv_comparison *comparison, const tv_pair *pair, size_t anchor, proposal place)
{
    const tv_edge_list *edges = &pair->pin->edges;
    for (size_t i = anchor + 1; i <= anchor + NEIGHBOURS && i < edges->count; i++) {
        if (i + 1 < edges->count && edges->times[i + 1] - edges->times[i] < comparison->sample_period) {
            i++;
            continue;
        }
        const double gate = 2 * comparison->tolerance + TV_MOST_SKEW * (edges->times[i] - place.anchor);
        if (fabs(error_of(comparison, pair, i, through(place, 0))) > gate) return false;
    }
    return true;
}

static void propose(contest *self, const tv_pair *pair, size_t anchor)
{
    const tv_edge_list *edges = &pair->pin->edges, *captured = &pair->captured;
    int proposals = 0;
    for (size_t i = tv_level_after(edges, anchor) != captured->initial;
         i < captured->count && proposals < MOST_PROPOSALS; i += 2) {
        const proposal entry = {edges->times[anchor], captured->times[i], 0};
        if (!has_same_neighbours(self->comparison, pair, anchor, entry)) continue;
        nominate(self, entry);
        proposals++;
    }
}

/* The edge in [first, end) after which the rhythm changes most. */
static size_t oddest_edge(const tv_edge_list *edges, size_t first, size_t end)
{
    size_t oddest = first;
    double most = 0;
    for (size_t i = first; i < end && i + 3 < edges->count; i++) {
        const double *time = &edges->times[i], change = fabs((time[3] - time[2]) - (time[1] - time[0]));
        if (change > most) most = change, oddest = i;
    }
    return oddest;
}

static void propose_from(contest *self, const tv_pair *pair)
{
    const size_t count = pair->pin->edges.count, spread = count < SPREAD_ANCHORS ? count : SPREAD_ANCHORS;
    for (size_t i = 0; i < spread; i++)
        propose(self, pair, i * count / spread);
    for (size_t i = 0; i < ODD_ANCHORS && count > spread; i++)
        propose(self, pair, oddest_edge(&pair->pin->edges, i * count / ODD_ANCHORS, (i + 1) * count / ODD_ANCHORS));
}

static tv_alignment search_skew(const tv_comparison *comparison, proposal place)
{
    const double reach = fmin(fmax(place.anchor, comparison->vector.end - place.anchor), comparison->capture->duration);
    const int steps = (int)fmin(ceil(2 * TV_MOST_SKEW * reach / comparison->tolerance), MOST_SKEW_STEPS);
    double best = 0;
    for (double span = TV_MOST_SKEW; steps > 0;) { /* a long vector takes a second, finer round */
        const double centre = best, step = span / steps;
        double most = 0;
        for (int i = -steps; i <= steps; i++) {
            const double skew = centre + step * i;
            const double votes = count_votes(comparison, through(place, skew), place.anchor, step / 2, VOTERS);
            if (votes > most) most = votes, best = skew;
        }
        if (step * reach <= comparison->tolerance || span < TV_MOST_SKEW) break;
        span = 2 * step;
    }
    return through(place, fmax(-TV_MOST_SKEW, fmin(best, TV_MOST_SKEW)));
}

/* Least squares through the edges within the gate. */
static tv_alignment fit(const tv_comparison *comparison, tv_alignment guess, double centre, double gate)
{
    double n = 0, x = 0, y = 0, xx = 0, xy = 0;
    for (const tv_pair *pair = comparison->pairs; pair < comparison->pairs + comparison->count; pair++) {
        for (size_t i = 0; pair->aligns && i < pair->pin->edges.count; i++) {
            const double error = error_of(comparison, pair, i, guess), time = pair->pin->edges.times[i] - centre;
            if (fabs(error) <= gate) n++, x += time, y += error, xx += time * time, xy += time * error;
        }
    }
    if (n == 0) return guess;
    const double spread = xx - x * x / n, slope = spread > 1e-15 ? (xy - x * y / n) / spread : 0;
    const double skew = fmax(-TV_MOST_SKEW, fmin(guess.skew + slope, TV_MOST_SKEW)), mean = centre + x / n;
    return through((proposal){mean, tv_capture_time(guess, mean) + y / n, 0}, skew);
}

double tv_align(const tv_comparison *comparison, tv_alignment *best)
{
    contest self = {.comparison = comparison};
    for (const tv_pair *pair = comparison->pairs; pair < comparison->pairs + comparison->count; pair++)
        if (pair->aligns) propose_from(&self, pair);
    double most = 0;
    for (const proposal *place = self.finalists; place < self.finalists + self.count; place++) {
        tv_alignment alignment = search_skew(comparison, *place);
        alignment = fit(comparison, alignment, place->anchor, 2 * comparison->tolerance);
        alignment = fit(comparison, alignment, place->anchor, comparison->tolerance);
        const double votes = count_votes(comparison, alignment, 0, 0, SIZE_MAX);
        if (votes > most) most = votes, *best = alignment;
    }
    return most;
}

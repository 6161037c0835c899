/* Walks a two-level pin's two lists of edges side by side, up to the first difference. */
#include <math.h>

#include "tb/tools/compare/comparison.h"

typedef struct {
    const tv_comparison *comparison;
    const tv_edge_list *expected, *captured;
    size_t next_expected, next_captured;
    double from, to; /* a span that was recorded */
} walk;

static double expected_at(const walk *self, size_t ahead)
{
    const size_t i = self->next_expected + ahead;
    return i < self->expected->count ? self->expected->times[i] : INFINITY;
}

static double captured_at(const walk *self, size_t ahead)
{
    const size_t i = self->next_captured + ahead;
    return i < self->captured->count ? tv_vector_time(self->comparison->alignment, self->captured->times[i]) : INFINITY;
}

static const char *level_name(bool level)
{
    return level ? "high" : "low";
}

/* Both are at `level`, and their next edges are too far apart. */
static void describe(const walk *self, bool level, tv_finding *finding)
{
    const double expected = expected_at(self, 0), captured = captured_at(self, 0);
    const char *edge = level ? "fall" : "rise";
    finding->differs = true;
    finding->at = fmin(expected, captured);
    if (captured >= expected_at(self, 1) && isfinite(expected_at(self, 1)))
        snprintf(finding->cause, sizeof finding->cause, "stays %s: a %s pulse of %.4g us is missing", level_name(level),
                 level_name(!level), (expected_at(self, 1) - expected) / TV_US);
    else if (expected >= captured_at(self, 1) && isfinite(captured_at(self, 1)))
        snprintf(finding->cause, sizeof finding->cause, "has an extra %s pulse of %.4g us", level_name(!level),
                 (captured_at(self, 1) - captured) / TV_US);
    else if (isfinite(expected) && isfinite(captured))
        snprintf(finding->cause, sizeof finding->cause, "%ss %.4g us %s", edge, fabs(captured - expected) / TV_US,
                 captured > expected ? "late" : "early");
    else
        snprintf(finding->cause, sizeof finding->cause, isfinite(expected) ? "does not %s" : "%ss, and should not",
                 edge);
}

/* An edge near the start may lie on either side of it, so the walk starts from any place there at which levels agree.
 */
static bool begin(walk *self)
{
    const tv_comparison *comparison = self->comparison;
    const double from = self->from, near = from + 2 * comparison->tolerance;
    self->next_expected = tv_edges_before(self->expected, from);
    self->next_captured = tv_edges_before(self->captured, tv_capture_time(comparison->alignment, from));
    while (fmin(expected_at(self, 0), captured_at(self, 0)) < near) {
        const bool agree =
            tv_level_after(self->expected, self->next_expected) == tv_level_after(self->captured, self->next_captured);
        if (agree && fabs(expected_at(self, 0) - captured_at(self, 0)) <= comparison->tolerance) break;
        if (expected_at(self, 0) < captured_at(self, 0))
            self->next_expected++;
        else
            self->next_captured++;
    }
    return tv_level_after(self->expected, self->next_expected) == tv_level_after(self->captured, self->next_captured);
}

static void judge_span(walk self, tv_finding *finding)
{
    const tv_comparison *comparison = self.comparison;
    if (!begin(&self)) {
        const bool level = tv_level_after(self.expected, self.next_expected);
        finding->differs = true;
        finding->at = self.from;
        snprintf(finding->cause, sizeof finding->cause, "is %s from the start, and should be %s", level_name(!level),
                 level_name(level));
        return;
    }
    const double tolerance = comparison->tolerance, narrow = comparison->sample_period * (1 + 2 * TV_MOST_SKEW);
    while (fmin(expected_at(&self, 0), captured_at(&self, 0)) < self.to) {
        const double error = fabs(captured_at(&self, 0) - expected_at(&self, 0));
        const bool caught = error <= tolerance && fabs(captured_at(&self, 1) - expected_at(&self, 1)) <= tolerance;
        if (!caught && expected_at(&self, 1) - expected_at(&self, 0) < narrow) {
            self.next_expected += 2;
            finding->too_narrow += 2;
        } else if (error <= tolerance) {
            self.next_expected++;
            self.next_captured++;
            finding->matched++;
            finding->worst = fmax(finding->worst, error);
        } else {
            if (fmin(expected_at(&self, 0), captured_at(&self, 0)) < self.to - tolerance)
                describe(&self, tv_level_after(self.expected, self.next_expected), finding);
            return;
        }
    }
}

void tv_judge_edges(const tv_comparison *comparison, tv_pair *pair)
{
    walk start = {.comparison = comparison, .expected = &pair->pin->edges, .captured = &pair->captured};
    pair->finding = (tv_finding){0};
    for (size_t n = 0; !pair->finding.differs && tv_recorded_span(comparison, n, &start.from, &start.to); n++)
        if (start.to > start.from) judge_span(start, &pair->finding);
}

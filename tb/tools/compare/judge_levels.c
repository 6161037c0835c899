/* An analogue sample must lie near some value that the vector takes at about its time. */
#include <math.h>
#include <stdlib.h>

#include "tb/tools/compare/comparison.h"

enum { STRAY_SAMPLES = 3 };                   /* in a row make a difference; fewer are noise */
static const double FILTER_TIME = 30 * TV_NS; /* of a converter's reconstruction filter */

typedef struct {
    double sum, count; /* of the differences */
    double low, high;  /* of the vector */
    int strays;
} tally;

static int64_t clock_at(const tv_vector *vector, double time)
{
    return (int64_t)fmax(0, fmin(round(time * vector->clock_hz), (double)(vector->clocks - 1)));
}

static void average(const tv_comparison *comparison, tv_pair *pair, tally *seen, double time, double volts)
{
    seen->sum += volts - tv_vector_volts(pair->pin, clock_at(&comparison->vector, time));
    pair->finding.shift = seen->sum / ++seen->count;
}

static void judge(const tv_comparison *comparison, tv_pair *pair, tally *seen, double time, double volts)
{
    const tv_vector *vector = &comparison->vector;
    tv_finding *finding = &pair->finding;
    if (finding->differs) return;
    const double reach = comparison->tolerance + FILTER_TIME,
                 expected = tv_vector_volts(pair->pin, clock_at(vector, time));
    double low = expected, high = expected;
    for (int64_t clock = clock_at(vector, time - reach), last = clock_at(vector, time + reach); clock <= last;
         clock++) {
        const double near = tv_vector_volts(pair->pin, clock);
        low = near < low ? near : low;
        high = near > high ? near : high;
    }
    seen->low = fmin(seen->low, high);
    seen->high = fmax(seen->high, low);
    finding->swing = seen->high - seen->low;
    volts -= finding->shift;
    const double error = fmax(volts - high, low - volts);
    if (error <= pair->volts) {
        seen->strays = 0;
        finding->matched++;
        finding->worst = fmax(finding->worst, error);
        return;
    }
    if (seen->strays++ == 0) {
        finding->at = time;
        snprintf(finding->cause, sizeof finding->cause, "is at %.3f V, and should be at %.3f V", volts, expected);
    }
    finding->differs = seen->strays == STRAY_SAMPLES;
}

static bool is_ac_coupled(const tv_comparison *comparison, const tv_pair *pair)
{
    return !pair->pin->is_logic && (pair->pin->is_input ? pair->pin->lsb >= 0 : comparison->request->ac);
}

/* A row of a list of edges stands for every clock until the next. */
static bool make_pass(tv_comparison *comparison, tally *tallies, bool averaging, tv_error *error)
{
    tv_capture *capture = comparison->capture;
    const double stride = capture->edge_list ? fmax(capture->step, 1 / comparison->vector.clock_hz) : capture->step;
    float *held = tv_alloc((size_t)comparison->count, sizeof *held);
    int got = capture->rewind(capture, error) ? capture->next(capture, error) : -1;
    for (double start = 0; got > 0 && start < comparison->to;) {
        start = tv_vector_time(comparison->alignment, capture->time);
        for (int i = 0; i < comparison->count; i++)
            held[i] = comparison->pairs[i].channel->value;
        const bool recorded = !capture->in_gap;
        got = capture->next(capture, error);
        const double end = fmin(tv_vector_time(comparison->alignment, capture->time), comparison->to);
        const double first = fmax(0, ceil((comparison->from - start) / stride));
        const double count = capture->edge_list ? ceil((end - start) / stride) : start < comparison->to;
        for (int64_t n = (int64_t)first; recorded && n < (int64_t)count; n++) {
            for (int i = 0; i < comparison->count; i++) {
                tv_pair *pair = &comparison->pairs[i];
                if (averaging ? is_ac_coupled(comparison, pair) : !pair->pin->is_logic)
                    (averaging ? average : judge)(comparison, pair, &tallies[i], start + (double)n * stride, held[i]);
            }
        }
    }
    free(held);
    return got >= 0;
}

bool tv_judge_levels(tv_comparison *comparison, tv_error *error)
{
    tally *tallies = tv_alloc((size_t)comparison->count, sizeof *tallies);
    bool any = false, any_ac = false;
    for (int i = 0; i < comparison->count; i++) {
        tallies[i] = (tally){.low = INFINITY, .high = -INFINITY};
        any |= !comparison->pairs[i].pin->is_logic;
        any_ac |= is_ac_coupled(comparison, &comparison->pairs[i]);
    }
    const bool read = (!any_ac || make_pass(comparison, tallies, true, error)) &&
                      (!any || make_pass(comparison, tallies, false, error));
    free(tallies);
    return read;
}

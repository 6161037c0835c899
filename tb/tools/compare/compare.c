#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "tb/tools/compare/window.h"

/* A long capture is searched a stretch at a time, so that memory follows the vector and not the capture. */
enum { STRETCH_EDGES = 1 << 16, MOST_STRETCH_EDGES = 1 << 23 };

typedef struct {
    double start; /* in the capture's time */
    size_t edges;
    double best; /* merit, of all stretches so far */
} stretch;

bool tv_recorded_span(const tv_comparison *comparison, size_t nth, double *from, double *to)
{
    const tv_edge_list *gaps = &comparison->gaps;
    if (2 * nth > gaps->count) return false;
    const double start = nth ? gaps->times[2 * nth - 1] : 0,
                 end = 2 * nth < gaps->count ? gaps->times[2 * nth] : INFINITY;
    *from = fmax(comparison->from, tv_vector_time(comparison->alignment, start));
    *to = fmin(comparison->to, tv_vector_time(comparison->alignment, end));
    return true;
}

static void search(tv_comparison *comparison, stretch *current, double end)
{
    tv_alignment alignment;
    const double merit = tv_align(comparison, &alignment);
    if (merit <= current->best) return;
    current->best = merit;
    comparison->aligned = true;
    comparison->alignment = alignment;
    comparison->from = fmax(comparison->vector.start, tv_vector_time(alignment, current->start));
    comparison->to = fmin(comparison->vector.end, tv_vector_time(alignment, end));
    for (int i = 0; i < comparison->count; i++)
        if (comparison->pairs[i].pin->is_logic) tv_judge_edges(comparison, &comparison->pairs[i]);
}

static void slide(tv_comparison *comparison, stretch *current, double start)
{
    current->start = start;
    current->edges = 0;
    for (int i = 0; i < comparison->count; i++) {
        tv_drop_edges_before(&comparison->pairs[i].captured, start);
        current->edges += comparison->pairs[i].captured.count;
    }
}

/* Stretches overlap by more than the vector's length, so one of them holds it whole. */
static bool align_and_judge_edges(tv_comparison *comparison, tv_error *error)
{
    tv_capture *capture = comparison->capture;
    const double overlap = 1.01 * comparison->vector.end + 4 * comparison->tolerance;
    tv_comparator *comparators = tv_alloc((size_t)comparison->count, sizeof *comparators);
    for (int i = 0; i < comparison->count; i++)
        comparators[i] = comparison->pairs[i].comparator;
    stretch current = {0};
    int got;
    while ((got = capture->next(capture, error)) > 0 && current.edges <= MOST_STRETCH_EDGES) {
        if (capture->in_gap != tv_level_after(&comparison->gaps, comparison->gaps.count))
            tv_add_edge(&comparison->gaps, capture->time);
        for (int i = 0; i < comparison->count; i++) {
            tv_pair *pair = &comparison->pairs[i];
            if (!pair->pin->is_logic && !pair->aligns) continue;
            const bool started = comparators[i].started;
            const bool flips = tv_comparator_take(&comparators[i], capture->time, pair->channel->value);
            if (!started) pair->captured.initial = comparators[i].level;
            if (flips) tv_add_edge(&pair->captured, comparators[i].crossing);
            current.edges += flips;
        }
        if (current.edges < STRETCH_EDGES || capture->time - current.start < 3 * overlap) continue;
        search(comparison, &current, capture->time);
        slide(comparison, &current, capture->time - overlap);
    }
    free(comparators);
    if (got > 0)
        return tv_fail(error, "it has over %d edges within three lengths of the vector: is a channel floating?",
                       MOST_STRETCH_EDGES);
    if (got == 0) search(comparison, &current, capture->duration);
    return got == 0;
}

static bool spares_its_inputs(const tv_compare_request *request, tv_error *error)
{
    char *own = tv_path_from(request->folder, "logic.vcd"), *wave = tv_canonical_path(request->wave);
    const char *const inputs[] = {request->capture.path, own};
    bool spared = true;
    for (size_t i = 0; i < TV_COUNT(inputs) && spared; i++) {
        char *input = tv_canonical_path(inputs[i]);
        spared = strcmp(input, wave) != 0 || tv_fail(error, "--wave would replace %s: use another name", inputs[i]);
        free(input);
    }
    free(own);
    free(wave);
    return spared;
}

static bool prepare(tv_comparison *comparison, FILE *warnings, tv_error *error)
{
    const tv_compare_request *request = comparison->request;
    if (!tv_vector_open(&comparison->vector, request->folder, error) || !spares_its_inputs(request, error))
        return false;
    tv_sample_file file = request->capture;
    file.assumed_hz = comparison->vector.clock_hz;
    comparison->capture = tv_open_capture(&file, error);
    if (!comparison->capture || !tv_make_pairs(comparison, error)) return tv_blame_file(&file, error);
    if (*comparison->capture->warning) fprintf(warnings, "warning: %s\n", comparison->capture->warning);
    comparison->vector.all_as_codes = comparison->bit_for_bit;
    return tv_vector_load(&comparison->vector, error);
}

static tv_compare_outcome compare_in_time(tv_comparison *comparison, FILE *results, tv_error *error)
{
    const tv_compare_request *request = comparison->request;
    const tv_capture *capture = comparison->capture;
    comparison->sample_period =
        capture->step + (capture->step > capture->resolution ? fmin(capture->resolution, capture->step / 2) : 0);
    comparison->tolerance =
        comparison->sample_period + (request->tolerance > 0 ? request->tolerance : 1 / comparison->vector.clock_hz);
    const bool judged = tv_set_comparators(comparison, error) && align_and_judge_edges(comparison, error) &&
                        (!comparison->aligned || tv_judge_levels(comparison, error));
    if (!judged) tv_blame_file(&request->capture, error);
    if (!judged || !tv_write_both_waves(comparison, error)) return TV_COMPARE_BAD_INPUT;
    return tv_print_verdict(comparison, results) ? TV_COMPARE_SAME : TV_COMPARE_NOT_SHOWN;
}

tv_compare_outcome tv_compare(const tv_compare_request *request, FILE *results, tv_error *error)
{
    tv_comparison comparison = {.request = request};
    tv_compare_outcome outcome = TV_COMPARE_BAD_INPUT;
    if (prepare(&comparison, results, error))
        outcome = comparison.bit_for_bit ? tv_compare_window(&comparison, results, error)
                                         : compare_in_time(&comparison, results, error);
    free(comparison.gaps.times);
    for (int i = 0; i < comparison.count; i++)
        free(comparison.pairs[i].captured.times);
    free(comparison.pairs);
    tv_close_capture(comparison.capture);
    tv_vector_free(&comparison.vector);
    return outcome;
}

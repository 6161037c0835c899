#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "tb/tools/compare/comparison.h"

/* A long capture is searched a window at a time, so that memory follows the vector and not the capture. */
enum { WINDOW_EDGES = 1 << 16, MOST_WINDOW_EDGES = 1 << 23 };

typedef struct {
    double start; /* in the capture's time */
    size_t edges;
    double best; /* merit, of all windows so far */
} window;

static void search(tv_comparison *comparison, window *current, double end)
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

static void slide(tv_comparison *comparison, window *current, double start)
{
    current->start = start;
    current->edges = 0;
    for (int i = 0; i < comparison->count; i++) {
        tv_drop_edges_before(&comparison->pairs[i].captured, start);
        current->edges += comparison->pairs[i].captured.count;
    }
}

/* Windows overlap by more than the vector's length, so one of them holds it whole. */
static bool align_and_judge_edges(tv_comparison *comparison, tv_error *error)
{
    tv_capture *capture = comparison->capture;
    const double overlap = 1.01 * comparison->vector.end + 4 * comparison->tolerance;
    tv_comparator *comparators = tv_alloc((size_t)comparison->count, sizeof *comparators);
    for (int i = 0; i < comparison->count; i++)
        comparators[i] = comparison->pairs[i].comparator;
    window current = {0};
    int got;
    while ((got = capture->next(capture, error)) > 0 && current.edges <= MOST_WINDOW_EDGES) {
        for (int i = 0; i < comparison->count; i++) {
            tv_pair *pair = &comparison->pairs[i];
            if (!pair->pin->is_logic && !pair->aligns) continue;
            const bool started = comparators[i].started;
            const bool flips = tv_comparator_take(&comparators[i], capture->time, pair->channel->value);
            if (!started) pair->captured.initial = comparators[i].level;
            if (flips) tv_add_edge(&pair->captured, comparators[i].crossing);
            current.edges += flips;
        }
        if (current.edges < WINDOW_EDGES || capture->time - current.start < 3 * overlap) continue;
        search(comparison, &current, capture->time);
        slide(comparison, &current, capture->time - overlap);
    }
    free(comparators);
    if (got > 0)
        return tv_fail(error, "it has over %d edges within three lengths of the vector: is a channel floating?",
                       MOST_WINDOW_EDGES);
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

static bool run(tv_comparison *comparison, tv_error *error)
{
    const tv_compare_request *request = comparison->request;
    if (!tv_vector_open(&comparison->vector, request->folder, error) || !spares_its_inputs(request, error))
        return false;
    comparison->capture = tv_open_capture(&request->capture, error);
    if (!comparison->capture) return tv_blame_file(&request->capture, error);
    if (!tv_make_pairs(comparison, error)) return false;
    const tv_capture *capture = comparison->capture;
    comparison->sample_period =
        capture->step + (capture->step > capture->resolution ? fmin(capture->resolution, capture->step / 2) : 0);
    comparison->tolerance =
        comparison->sample_period + (request->tolerance > 0 ? request->tolerance : 1 / comparison->vector.clock_hz);
    if (!align_and_judge_edges(comparison, error) || (comparison->aligned && !tv_judge_levels(comparison, error)))
        return tv_blame_file(&request->capture, error);
    return tv_write_both_waves(comparison, error);
}

tv_compare_outcome tv_compare(const tv_compare_request *request, FILE *results, tv_error *error)
{
    tv_comparison comparison = {.request = request};
    tv_compare_outcome outcome = TV_COMPARE_BAD_INPUT;
    if (run(&comparison, error))
        outcome = tv_print_verdict(&comparison, results) ? TV_COMPARE_SAME : TV_COMPARE_NOT_SHOWN;
    for (int i = 0; i < comparison.count; i++)
        free(comparison.pairs[i].captured.times);
    free(comparison.pairs);
    tv_close_capture(comparison.capture);
    tv_vector_free(&comparison.vector);
    return outcome;
}

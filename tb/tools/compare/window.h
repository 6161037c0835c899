/* A capture from inside the FPGA: one sample a clock, anywhere in the vector, held to it bit for bit. */
#ifndef TVSIM_COMPARE_WINDOW_H
#define TVSIM_COMPARE_WINDOW_H

#include "tb/tools/compare/comparison.h"

enum { TV_LONGEST_WINDOW = 1 << 22 };             /* samples */
enum { TV_CODE_X = -1, TV_CODE_UNRECORDED = -2 }; /* beside the codes, which are not negative */

/* The bits of one pair, clock by clock. */
typedef struct {
    int32_t *codes;
    uint16_t *holds; /* for how many clocks from each its code stays, at least */
    int64_t length;
} tv_track;

typedef struct {
    const tv_pair *pair;
    tv_track expected, captured;
    int64_t changes; /* in the capture */
} tv_probe;

typedef struct {
    int64_t start; /* the clock that takes the inputs of sample 0 */
    int lag;       /* samples by which the outputs of a clock follow its inputs */
} tv_window_place;

typedef struct {
    const tv_comparison *comparison;
    tv_probe *probes;
    int count;
    tv_window_place place, rival; /* the latter fits just as well, if there is one */
    bool has_rival;
} tv_window;

typedef struct {
    int64_t wrong;   /* samples */
    int64_t first;   /* of them */
    int64_t reached; /* the sample at which the count stopped */
} tv_mismatch;

/* The clock of the probe's sample 0. */
static inline int64_t tv_first_clock(const tv_probe *probe, tv_window_place place)
{
    return place.start - (probe->pair->pin->is_input ? 0 : place.lag);
}

/* window.c: the whole comparison, once the pairs are made. */
tv_compare_outcome tv_compare_window(const tv_comparison *comparison, FILE *results, tv_error *error);
/* window_search.c. Stops counting at `enough`. */
tv_mismatch tv_count_wrong(const tv_probe *probe, tv_window_place place, int64_t enough);
void tv_place_window(tv_window *window);
/* window_verdict.c: the probe whose difference comes first, and its clock; or NULL. */
const tv_probe *tv_first_wrong(const tv_window *window, int64_t *clock);
/* True for a pass. */
bool tv_print_window_verdict(const tv_window *window, FILE *to);

#endif

/* A comparison in progress, for the files of this folder. Times are the vector's unless they are called the capture's.
 */
#ifndef TVSIM_COMPARE_COMPARISON_H
#define TVSIM_COMPARE_COMPARISON_H

#include "tb/tools/compare/compare.h"
#include "tb/tools/compare/vector.h"
#include "tb/tools/formats/capture.h"

#define TV_MOST_SKEW 200e-6

/* The capture's time is offset + the vector's * (1 + skew). */
typedef struct {
    double offset, skew;
} tv_alignment;

static inline double tv_capture_time(tv_alignment alignment, double time)
{
    return alignment.offset + time * (1 + alignment.skew);
}

static inline double tv_vector_time(tv_alignment alignment, double capture_time)
{
    return (capture_time - alignment.offset) / (1 + alignment.skew);
}

typedef struct {
    size_t matched;    /* edges, or samples of an analogue pin, up to the first difference */
    size_t too_narrow; /* edges of pulses that fell between two samples */
    double worst;      /* seconds, or volts */
    double shift;      /* volts taken off an AC-coupled channel */
    double swing;      /* volts that the vector moves while the capture lasts */
    bool differs;
    double at;
    char cause[160];
} tv_finding;

/* A channel and its pin. */
typedef struct {
    tv_vector_pin *pin;
    const tv_channel *channel;
    int lsb, bits;            /* of the pin's code, which the channel holds */
    bool aligns;              /* its edges help to find the offset */
    tv_comparator comparator; /* as it is at the start of the capture */
    tv_edge_list captured;    /* in the capture's time: a stretch, if they are many */
    double volts;             /* the tolerance of an analogue pin */
    tv_finding finding;
} tv_pair;

typedef struct {
    const tv_compare_request *request;
    tv_vector vector;
    tv_capture *capture;
    tv_pair *pairs;
    int count;
    double sample_period, tolerance; /* seconds */
    bool aligned;
    tv_alignment alignment;
    double from, to;   /* what both cover */
    tv_edge_list gaps; /* in the capture's time: high where it recorded nothing */
    bool bit_for_bit;  /* as window.h has it */
} tv_comparison;

/* pairs.c: matches channels to pins, and decides whether they are compared bit for bit. */
bool tv_make_pairs(tv_comparison *comparison, tv_error *error);
/* comparators.c: once the pins are loaded. */
bool tv_set_comparators(tv_comparison *comparison, tv_error *error);
/* compare.c: the nth stretch between gaps, from 0, as far as both cover it; it may be empty. False after the last. */
bool tv_recorded_span(const tv_comparison *comparison, size_t nth, double *from, double *to);
/* align.c: the best place for the vector among the captured edges. Returns its merit, which is 0 if there is none. */
double tv_align(const tv_comparison *comparison, tv_alignment *best);
/* judge_edges.c */
void tv_judge_edges(const tv_comparison *comparison, tv_pair *pair);
/* judge_levels.c: every analogue pair, in a pass or two through the capture. */
bool tv_judge_levels(tv_comparison *comparison, tv_error *error);
/* both_waves.c */
bool tv_write_both_waves(tv_comparison *comparison, tv_error *error);
/* verdict.c: prints the findings. True for a pass. */
bool tv_print_verdict(const tv_comparison *comparison, FILE *to);
void tv_print_left_out(const tv_comparison *comparison, FILE *to);

/* The pair whose difference comes first, or NULL. */
const tv_pair *tv_first_difference(const tv_comparison *comparison);

#endif

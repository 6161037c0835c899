/* Two-level signals as lists of times, and the comparator that makes them. */
#ifndef TVSIM_COMPARE_EDGES_H
#define TVSIM_COMPARE_EDGES_H

#include "support/base.h"

enum { TV_MOST_VECTOR_EDGES = 1 << 21 }; /* on one pin */

typedef struct {
    bool initial;  /* the level before the first edge */
    double *times; /* seconds, rising */
    size_t count, capacity;
} tv_edge_list;

void tv_add_edge(tv_edge_list *list, double time);
/* How many edges come before that time. */
size_t tv_edges_before(const tv_edge_list *list, double time);
/* Forgets them. */
void tv_drop_edges_before(tv_edge_list *list, double time);
/* The time from `time` to the nearest edge that leads to `level`; infinite if there is none. */
double tv_nearest_edge(const tv_edge_list *list, double time, bool level);

/* After that many edges. */
static inline bool tv_level_after(const tv_edge_list *list, size_t edges)
{
    return list->initial != (edges % 2 == 1);
}

/* Start from {threshold, hysteresis, interpolate}. */
typedef struct {
    double threshold, hysteresis; /* volts; the latter on each side */
    bool interpolate;             /* otherwise an edge lies at the first sample after it */
    bool started, level;
    double time, value, crossing;
} tv_comparator;

/* True if the sample flips `level`, which then happened at `crossing`. */
bool tv_comparator_take(tv_comparator *comparator, double time, double value);

#endif

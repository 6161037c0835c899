#include "tb/tools/compare/edges.h"

#include <math.h>
#include <string.h>

void tv_add_edge(tv_edge_list *list, double time)
{
    list->times = tv_grow(list->times, list->count, &list->capacity, sizeof time);
    list->times[list->count++] = time;
}

size_t tv_edges_before(const tv_edge_list *list, double time)
{
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (list->times[middle] < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void tv_drop_edges_before(tv_edge_list *list, double time)
{
    const size_t dropped = tv_edges_before(list, time);
    list->initial = tv_level_after(list, dropped);
    list->count -= dropped;
    if (dropped) memmove(list->times, list->times + dropped, list->count * sizeof time);
}

double tv_nearest_edge(const tv_edge_list *list, double time, bool level)
{
    size_t later = tv_edges_before(list, time);
    later += tv_level_after(list, later) == level;
    const double ahead = later < list->count ? list->times[later] - time : INFINITY;
    const double behind = later >= 2 ? time - list->times[later - 2] : INFINITY;
    return ahead <= behind ? ahead : -behind;
}

bool tv_comparator_take(tv_comparator *comparator, double time, double value)
{
    const double over = value - comparator->threshold, before = comparator->value - comparator->threshold;
    if (!comparator->started)
        comparator->level = over > 0;
    else if ((over > 0) != (before > 0))
        comparator->crossing =
            comparator->interpolate ? time - (time - comparator->time) * over / (over - before) : time;
    comparator->started = true;
    comparator->time = time;
    comparator->value = value;
    const bool flips = comparator->level ? over < -comparator->hysteresis : over > comparator->hysteresis;
    comparator->level ^= flips;
    return flips;
}

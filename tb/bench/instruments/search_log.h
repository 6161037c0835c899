/* Where each search of a run ended, so that a slower device need only confirm it. */
#ifndef TVSIM_SEARCH_LOG_H
#define TVSIM_SEARCH_LOG_H

#include "tb/bench/bench.h"

typedef struct {
    double absent, present;
} tv_bracket;

typedef struct {
    tv_bracket *brackets; /* the caller frees it */
    size_t count, capacity;
    size_t next;
} tv_search_log;

/* Searches on this bench replay the log from its start, and add to it when it runs out. NULL detaches it. */
void tv_use_search_log(tv_bench *bench, tv_search_log *log);

#endif

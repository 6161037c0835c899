/* Splitting a regression between machines, and joining the parts again. */
#ifndef TVSIM_SHARDS_H
#define TVSIM_SHARDS_H

#include "tb/judges/runner/regression.h"

/* Drops from a full plan the jobs and selected rows that belong to other shards than the request's. */
void tv_keep_shard(tv_regression *regression);

/* Joins the conformance.csv of every shard of one run, each given once, into the rows of a single run. A path is the
 * file or its folder. Free the regression after a failure too. */
bool tv_merge_shards(tv_regression *merged, const char *const *paths, size_t count, tv_error *error);

#endif

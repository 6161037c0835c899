/* Runs jobs side by side, each in a forked process, so that a crash in one takes no other with it. */
#ifndef TVSIM_WORKERS_H
#define TVSIM_WORKERS_H

#include "support/base.h"

#define TV_CLEAR_LINE "\r\033[K" /* starts a line of progress */

typedef struct {
    int status; /* as wait() gives it */
    double cpu_seconds;
    double peak_megabytes;
} tv_worker_end;

/* Says how a worker ended that did not finish its job. */
void tv_worker_failure(const tv_worker_end *end, tv_error *error);

typedef struct {
    size_t count; /* jobs start in the order of their index */
    int workers;
    void *context;
    void (*work)(void *context, size_t job);                            /* in the worker */
    void (*ended)(void *context, size_t job, const tv_worker_end *end); /* optional; in the caller, as is the next */
    void (*tick)(void *context);                                        /* a few times a second */
} tv_work;

/* Workers end when the caller does. */
void tv_run_workers(const tv_work *work);

/* The processors that this process may use. */
int tv_processor_count(void);

/* Zeroed memory through which workers answer. */
void *tv_shared_alloc(size_t size) __attribute__((returns_nonnull));
void tv_shared_free(void *memory, size_t size);

#endif

#include <math.h>
#include <stdlib.h>

#include "tb/bench/instruments/instruments.h"
#include "tb/bench/instruments/search_log.h"
#include "tb/bench/probe.h"

typedef struct {
    tv_bench *bench;
    tv_checkpoint *origin;
    tv_trial *trial;
    const void *context;
} search;

/* The log in use is kept on the bench as a probe that never listens. */
typedef struct {
    tv_probe probe;
    tv_search_log *log;
} log_holder;

static void free_holder(tv_probe *probe)
{
    free(probe);
}

static log_holder *holder_on(const tv_bench *bench)
{
    tv_probe *probe = tv_bench_probes(bench);
    while (probe && probe->destroy != free_holder)
        probe = probe->next;
    return (log_holder *)probe;
}

void tv_use_search_log(tv_bench *bench, tv_search_log *log)
{
    log_holder *holder = holder_on(bench);
    if (holder) tv_probe_remove(bench, &holder->probe);
    if (!log) return;
    log->next = 0;
    holder = tv_alloc(1, sizeof *holder);
    *holder = (log_holder){{.destroy = free_holder, .paused = true}, log};
    tv_probe_add(bench, &holder->probe);
}

static bool shows(const search *self, double x)
{
    const bool shown = self->trial(self->bench, x, self->context);
    tv_restore(self->bench, self->origin);
    return shown;
}

static tv_bracket narrow(const search *self, tv_bracket bracket, double resolution)
{
    while (fabs(bracket.present - bracket.absent) > resolution) {
        const double middle = (bracket.absent + bracket.present) / 2;
        *(shows(self, middle) ? &bracket.present : &bracket.absent) = middle;
    }
    return bracket;
}

double tv_search(tv_bench *bench, double absent, double present, double resolution, tv_trial *trial,
                 const void *context)
{
    if (!(resolution > 0) || !isfinite(absent) || !isfinite(present)) return NAN;
    const search self = {bench, tv_save(bench), trial, context};
    const log_holder *holder = holder_on(bench);
    tv_search_log *log = holder ? holder->log : NULL;
    const bool replayed = log && log->next < log->count;
    const tv_bracket bracket =
        replayed ? log->brackets[log->next] : narrow(&self, (tv_bracket){absent, present}, resolution);
    if (log && !replayed) {
        log->brackets = tv_grow(log->brackets, log->count, &log->capacity, sizeof bracket);
        log->brackets[log->count++] = bracket;
    }
    if (log) log->next++;

    /* An end that this device has not yet been seen at: any of a replay, and one that narrowing never moved. */
    const bool absent_holds = (!replayed && bracket.absent != absent) || !shows(&self, bracket.absent);
    const bool present_holds = (!replayed && bracket.present != present) || shows(&self, bracket.present);
    tv_forget(bench, self.origin);
    return absent_holds && present_holds && !tv_bench_fault(bench) ? (bracket.absent + bracket.present) / 2 : NAN;
}

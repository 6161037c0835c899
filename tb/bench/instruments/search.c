#include <math.h>

#include "tb/bench/instruments/instruments.h"
#include "tb/bench/internal.h"

typedef struct {
    tv_bench *bench;
    tv_checkpoint *origin;
    tv_trial *trial;
    const void *context;
} search;

void tv_use_search_log(tv_bench *bench, tv_search_log *log)
{
    bench->searches = log;
    if (log) log->next = 0;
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
    tv_search_log *log = bench->searches;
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

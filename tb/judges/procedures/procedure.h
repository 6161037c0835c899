/* A procedure does what a datasheet's test note does and reports what it measured. It never sees a limit. */
#ifndef TVSIM_PROCEDURE_H
#define TVSIM_PROCEDURE_H

#include "tb/bench/bench.h"
#include "tb/bench/instruments/instruments.h"
#include "tb/judges/procedures/evidence.h"

typedef struct tv_procedure tv_procedure;

struct tv_procedure {
    const char *chip;
    const char *name;
    const char *rows; /* the row ids that it reports, as globs between spaces */
    double seconds;   /* roughly the time that it simulates in lockstep; the runner starts long ones first */
    void (*run)(tv_bench *bench);
    tv_procedure *next;
};

void tv_procedure_register(tv_procedure *procedure);

/* Defines a procedure, which gets a freshly reset chip as `bench`. Each one is a job of its own for the runner. */
#define TV_PROCEDURE(chip, name, rows, seconds) \
    static void name(tv_bench *bench); \
    __attribute__((constructor)) static void register_##name(void) \
    { \
        static tv_procedure procedure = {#chip, #name, rows, seconds, name, NULL}; \
        tv_procedure_register(&procedure); \
    } \
    static void name(tv_bench *bench)

/* Reports a row in the unprefixed form of its unit: seconds for us, Hz/V for kHz/V and Hz/mV, a ratio for %. Units
 * such as dB, deg, H and IRE stay as they are. A `delay` row is reported pin to pin; the runner takes off the latency.
 */
void tv_report(tv_bench *bench, const char *row, double value);
/* For a row that holds for several pins or directions. The runner enters the value that stands worst to its window. */
void tv_report_worst(tv_bench *bench, const char *row, const double *values, size_t count);
/* Silence meets any limit on a leak, a ripple or a mismatch. This returns such a value only if the same pin has shown
 * its wanted signal, and otherwise NaN. */
double tv_given_signal(double signal_vpp, double residue);
/* After reporting a delay: the pins between which it was measured, so that the runner takes off that path's latency
 * and not that of the main path. */
void tv_report_path(tv_bench *bench, const char *row, const char *input, const char *output);

#endif

/* The regression: picks rows, runs their procedures on the model and the RTL, and alone judges what they measured. */
#ifndef TVSIM_REGRESSION_H
#define TVSIM_REGRESSION_H

#include "tb/bench/waves/waves.h"
#include "tb/judges/procedures/procedure.h"
#include "tb/judges/runner/rows.h"
#include "tb/judges/runner/workers.h"

typedef struct {
    const tv_chip *chip;
    const char *glob; /* of row ids, or else of procedure names; NULL for every row */
} tv_selection;

typedef tv_device *tv_device_opener(const tv_chip *chip, tv_side side, bool internals, tv_error *error);

typedef struct {
    const tv_selection *selections;
    size_t selection_count;
    const tv_procedure *procedures; /* through `next` */
    tv_device_opener *open_device;
    tv_side side;
    const char *limits; /* a folder, or NULL for the built-in tables */
    bool everything;    /* every chip, on both sides, against the built-in tables */
    tv_shard shard;
    tv_wave_request wave;
    int workers;
    FILE *progress;       /* a terminal, or NULL */
    const char *core;     /* the options that named a user's core, as a shell takes them; NULL for the built-in one */
    uint64_t core_digest; /* of its source */
} tv_regression_request;

/* One procedure, in a process of its own. */
typedef struct {
    const tv_chip *chip;
    const tv_procedure *procedure;
    double model_seconds, rtl_seconds; /* simulated on the model alone, and on the RTL with or without it */
    bool lockstep_differs;
    tv_worker_end end;
} tv_job;

typedef struct {
    tv_regression_request request;
    tv_rows rows; /* every row of the chips asked for */
    tv_job *jobs; /* longest first */
    size_t job_count, job_capacity;
} tv_regression;

/* Reads the tables and lists the jobs; runs nothing. Free the regression after a failure too. */
bool tv_regression_plan(tv_regression *regression, const tv_regression_request *request, tv_error *error);
/* Fills in the rows. A lockstep difference makes `mismatch_folder` and leaves a waveform there. False if the waveform
 * asked for could not be written. */
bool tv_regression_run(tv_regression *regression, const char *mismatch_folder, tv_error *error);
void tv_regression_free(tv_regression *regression);

bool tv_job_measures(const tv_job *job, const tv_row *row);
/* In clocks, by the procedure's own estimate. */
double tv_job_size(const tv_job *job);

#endif

/* Scenarios: scripts for the bench, checked whole before they run. docs/scenarios.md gives the language. */
#ifndef TVSIM_SCENARIO_H
#define TVSIM_SCENARIO_H

#include <stdio.h>

#include "tb/bench/host.h"

enum { TV_LONGEST_SCENARIO_S = 3600 }; /* of simulated time */

typedef struct tv_scenario tv_scenario;

/* NULL, with "file:line: cause" in the error, if anything in it or in a file that it names is wrong. */
tv_scenario *tv_scenario_load(const char *path, tv_error *error);
/* The same for text in memory, as if it stood in a file at `path`. The text is cut into lines in place. */
tv_scenario *tv_scenario_parse(const char *path, char *text, tv_error *error);
/* Accepts NULL. */
void tv_scenario_free(tv_scenario *scenario);

const char *tv_scenario_path(const tv_scenario *scenario);
const tv_chip *tv_scenario_chip(const tv_scenario *scenario);
/* The 7-bit address for which the chip is strapped. */
uint8_t tv_scenario_address(const tv_scenario *scenario);
/* The comment lines above the first step, without their marks, each ended by a line feed. */
const char *tv_scenario_notes(const tv_scenario *scenario);
/* Whether a step drives, measures or records the pin. */
bool tv_scenario_names_pin(const tv_scenario *scenario, const tv_pin *pin);
/* False if the scenario reads or writes that file, so that nothing else may write it. */
bool tv_scenario_leaves_alone(const tv_scenario *scenario, const char *path, tv_error *error);

/* From best to worst; the values are those of the exit status. */
typedef enum { TV_SCENARIO_HELD, TV_SCENARIO_FAILED, TV_SCENARIO_BAD_FILE } tv_scenario_outcome;

typedef struct {
    FILE *results;  /* NULL for silence */
    FILE *messages; /* failures and warnings; NULL for silence */
    bool no_files;  /* leave out the steps that write files */
    /* If every step has held, this goes on with the bench, while files still play and record. It may be NULL. */
    void (*sequel)(void *context, tv_bench *bench);
    void *context;
} tv_scenario_output;

/* Runs every step on a fresh bench of the scenario's chip. A failed expectation does not stop it; a fault of the bench
 * does, and then no file is written. A scenario can be run any number of times. */
tv_scenario_outcome tv_scenario_run(const tv_scenario *scenario, tv_bench *bench, tv_scenario_output output);

/* A bench for the scenario. In lockstep, a difference leaves NAME.mismatch.fst in the current folder. */
tv_bench *tv_scenario_bench(const tv_scenario *scenario, tv_side side, bool internals, tv_error *error);

#endif

/* Random histories of a chip, judged by its contracts. Each history starts from reset and lasts about a second, so
 * that they run side by side and shrink quickly. */
#ifndef TVSIM_STRESS_H
#define TVSIM_STRESS_H

#include <stdio.h>

#include "tb/bench/device/device.h"
#include "tb/judges/contracts/session.h"

typedef struct {
    const tv_chip *chip;
    int seed;
    double seconds; /* at least this much is simulated, unless histories fail */
    tv_side side;
    int workers;
    FILE *progress; /* NULL for none */
    tv_device *(*open_device)(const tv_chip *chip, tv_side side, bool internals, tv_error *error);
} tv_stress_request;

/* One kind of failure: a broken contract, or another fault of the bench, such as a lockstep difference. */
typedef struct {
    const tv_contract *contract; /* NULL for another fault */
    int histories;               /* that failed in this way */
    char *fault;                 /* as `scenario` gives it */
    char *scenario;              /* the text of the first of them, shrunk */
} tv_stress_failure;

typedef struct {
    tv_stress_request request;
    int histories;
    double seconds;
    int *runs; /* by tv_contract_of's index: the times that it held; for TV_ALWAYS, the histories watched */
    const tv_pin **absent_ports; /* by the same index: one that the contract needs and a user's core lacks, or NULL */
    tv_stress_failure *failures;
    int failure_count;
} tv_stress;

/* False if the chip has no contracts, or a history cannot be run at all. Free `stress` after a failure too. */
bool tv_stress_run(tv_stress *stress, const tv_stress_request *request, tv_error *error);
void tv_stress_free(tv_stress *stress);

/* ---- results.c ---- */

/* CHIP-CONTRACT.scn, which the caller frees. */
char *tv_stress_scenario_name(const tv_stress *stress, int failure);
/* `folder` is where the scenarios were put. */
void tv_stress_print(const tv_stress *stress, const char *folder, FILE *to);
/* stress.csv: a row for each contract, and for each other fault. */
void tv_stress_write_table(const tv_stress *stresses, int count, FILE *to);

#endif

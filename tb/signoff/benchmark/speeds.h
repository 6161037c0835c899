/* Speeds in clocks or samples per second of CPU time. The things compared take turns, round by round, so that a change
 * in the machine's load falls on all of them; each figure is the median of the rounds. */
#ifndef TVSIM_SPEEDS_H
#define TVSIM_SPEEDS_H

#include <time.h>

#include "tb/bench/host.h"

typedef struct {
    double model, bare, lockstep;
    int rounds;
} tv_chip_speeds;

typedef struct {
    double generator;
    double hacktv; /* 0 if it is not installed */
    int rounds;
} tv_generator_speeds;

typedef struct {
    double clocks_per_second; /* start-up and the kernel's time included */
    int files;
    long short_run_kb, long_run_kb; /* peak memory; the long run simulates ten times as much */
} tv_process_speeds;

/* `program` is the path of tvsim. */
bool tv_time_process(const char *program, const tv_chip *chip, tv_process_speeds *speeds, tv_error *error);

/* Each goes on for at least TV_FEWEST_ROUNDS, and until it has used `cpu_seconds`. */
bool tv_time_chip(const tv_chip *chip, double cpu_seconds, tv_chip_speeds *speeds, tv_error *error);
void tv_time_generator(double cpu_seconds, tv_generator_speeds *speeds);

/* rounds.c */
enum { TV_FEWEST_ROUNDS = 5, TV_MOST_ROUNDS = 201 };

double tv_seconds_on(clockid_t clock);
double tv_cpu_seconds(void);
bool tv_wants_round(int rounds_done, double cpu_deadline);
/* Sorts the values. */
double tv_median(double *values, int count);

#endif

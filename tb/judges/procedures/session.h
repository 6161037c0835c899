/* The runner's side of a procedure: what it reported, and where its searches ended. */
#ifndef TVSIM_PROCEDURE_SESSION_H
#define TVSIM_PROCEDURE_SESSION_H

#include "tb/bench/instruments/search_log.h"
#include "tb/judges/procedures/procedure.h"

typedef struct {
    char row[48];
    double value;
    double spread;      /* of several values, `value` is the lowest and this the way to the highest */
    int latency_clocks; /* of the path that was measured */
} tv_reading;

typedef struct {
    tv_reading *items; /* the caller frees it */
    size_t count, capacity;
} tv_readings;

/* Every procedure in the program, ordered by chip and name, through `next`. */
const tv_procedure *tv_procedures(void);
bool tv_procedure_covers(const tv_procedure *procedure, const char *row);

/* Runs a procedure on an open bench. A row reported twice, or not declared, is a fault of the bench. With the log of an
 * earlier run, searches skip their narrowing and run only the two points that decide. `searches` may be NULL. */
void tv_procedure_run(const tv_procedure *procedure, tv_bench *bench, tv_readings *readings, tv_search_log *searches);

#endif

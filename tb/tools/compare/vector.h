/* A bundle read back from its manifest and hex files. It needs no model, so it may be of any chip or release. */
#ifndef TVSIM_COMPARE_VECTOR_H
#define TVSIM_COMPARE_VECTOR_H

#include <cJSON.h>

#include "tb/tools/compare/edges.h"

typedef struct {
    const char *name;
    bool is_input, is_logic;
    int lsb, bits; /* lsb is -1 for an input that rests at idle_code */
    int idle_code;
    double per_lsb, offset;

    bool wanted;        /* set before loading */
    tv_edge_list edges; /* of a two-level pin */
    int16_t *codes;     /* of an analogue pin, one a clock */
} tv_vector_pin;

typedef struct {
    char *folder;
    cJSON *manifest;
    double clock_hz;
    int64_t clocks;
    double start, end; /* seconds; outputs leave reset before `start` */
    tv_vector_pin *pins;
    int count;
    bool all_as_codes; /* set before loading: two-level pins too get codes, and no edges */
} tv_vector;

/* Reads the manifest. Free the vector after a failure too. */
bool tv_vector_open(tv_vector *vector, const char *folder, tv_error *error);
/* Reads the wanted pins, and checks the hex files against the manifest. */
bool tv_vector_load(tv_vector *vector, tv_error *error);
void tv_vector_free(tv_vector *vector);
/* The messages of the first transfer that ends after that time, and its number from 1; or NULL. */
const char *tv_vector_transfer(const tv_vector *vector, double time, int *number);

static inline double tv_vector_volts(const tv_vector_pin *pin, int64_t clock)
{
    return pin->offset + pin->codes[clock] * pin->per_lsb;
}

#endif

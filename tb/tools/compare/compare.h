/* Holds a capture of real hardware against a golden vector. docs/compare.md gives the rules. */
#ifndef TVSIM_COMPARE_H
#define TVSIM_COMPARE_H

#include <stdio.h>

#include "tb/tools/formats/sample_reader.h"

typedef struct {
    const char *folder;
    tv_sample_file capture;
    const char *const *maps; /* CHANNEL=PIN */
    int map_count;
    const char *wave;
    double tolerance; /* seconds, beyond the sample period; 0: one clock */
    double volts;     /* by which an analogue pin may differ; 0: by its swing */
    bool has_threshold;
    double threshold; /* volts, for analogue channels on two-level pins */
    bool ac;          /* the DC level of analogue outputs is free */
    bool partial;     /* the capture need not cover the vector */
} tv_compare_request;

/* The values are those of the exit status. */
typedef enum { TV_COMPARE_SAME, TV_COMPARE_NOT_SHOWN, TV_COMPARE_BAD_INPUT } tv_compare_outcome;

tv_compare_outcome tv_compare(const tv_compare_request *request, FILE *results, tv_error *error);

#endif

/* A regression's rows for people and for tools. */
#ifndef TVSIM_REPORT_H
#define TVSIM_REPORT_H

#include "support/files/staged_file.h"
#include "tb/judges/runner/regression.h"

typedef struct {
    bool every_row; /* otherwise only those that need attention */
    bool jobs;      /* what each one cost */
} tv_summary_detail;

/* Rows, failures with the command that reproduces each, known deviations, and totals for each chip. */
void tv_print_summary(const tv_regression *regression, tv_summary_detail detail, FILE *to);
/* The selected rows with their windows and procedures. */
void tv_print_plan(const tv_regression *regression, FILE *to);
size_t tv_count_failing(const tv_rows *rows);

void tv_junit_write(const tv_regression *regression, FILE *to);

/* conformance.csv and junit.xml in a folder. Opened before the run, so that a bad folder costs no time. */
typedef struct {
    tv_staged_file *conformance, *junit;
} tv_result_files;

/* Whether it is the results/ of a source tree. */
bool tv_holds_committed_table(const char *folder);
/* Without a folder, a run of everything gets results/ and a partial run none. Refuses to let a partial run replace the
 * source tree's committed table. */
bool tv_choose_result_folder(const tv_regression *regression, const char **folder, tv_error *error);
bool tv_result_files_open(tv_result_files *files, const char *folder, tv_error *error);
/* Ends the life of both files. */
bool tv_result_files_commit(tv_result_files *files, const tv_regression *regression, tv_error *error);

/* The rows [first, end) of one chip; start with both at 0. False after the last chip. */
bool tv_next_chip(const tv_rows *rows, size_t *first, size_t *end);
/* The command that runs this row alone. The caller frees it. */
char *tv_row_command(const tv_regression *regression, const tv_row *row);

#endif

/* What a step of the scenario language is made of. A new step is a file in this folder with a TV_STEP in it. */
#ifndef TVSIM_SCENARIO_STEP_H
#define TVSIM_SCENARIO_STEP_H

#include "tb/tools/scenario/scenario.h"

/* A line being checked. Its words last as long as the scenario. */
typedef struct {
    tv_scenario *scenario;
    const tv_chip *chip;
    const char *const *words; /* after the step's name */
    int count;
    int number;
    const struct tv_step_type *type;
    tv_error *error; /* the cause alone; the file and line are added */
} tv_line;

typedef struct tv_run tv_run;

typedef struct tv_step_type {
    const char *name;
    const char *usage; /* an example */
    int fewest_words, most_words;
    size_t size; /* of the zeroed struct that `parse` fills and `run` reads */
    /* Finds everything that can be wrong, and changes nothing outside the scenario. */
    bool (*parse)(void *step, const tv_line *line);
    void (*run)(const void *step, tv_bench *bench, tv_run *run);
    struct tv_step_type *next;
} tv_step_type;

enum { TV_ANY_NUMBER = 1 << 30 };

void tv_step_register(tv_step_type *type);

#define TV_STEP(name, step_struct, parse, run, fewest_words, most_words, usage) \
    __attribute__((constructor)) static void register_##name(void) \
    { \
        static tv_step_type type = {#name, usage, fewest_words, most_words, sizeof(step_struct), parse, run, NULL}; \
        tv_step_register(&type); \
    }

/* ---- For parse: line.c. What can fail returns false or NULL, with the line's error set. ---- */

/* Frees `memory` with the scenario, and returns it. */
void *tv_line_keep(const tv_line *line, void *memory);
/* Fails with the cause and the step's example. */
bool tv_line_misused(const tv_line *line, const char *format, ...) TV_PRINTF(2, 3);
/* Declares the longest that the step can take. */
bool tv_line_lasts(const tv_line *line, double seconds);
bool tv_line_pin(const tv_line *line, const char *name, bool driven, tv_pin_place *place);
/* Each turns a name into a path from the scenario's folder, and refuses a file that would be read and written, or
 * written twice. */
const char *tv_line_input(const tv_line *line, const char *name);
const char *tv_line_output(const tv_line *line, const char *name, const char *ending);

typedef struct {
    const char *name;
    const char **value; /* left alone unless the option is given */
    bool is_flag;       /* it takes no value, and gets "" */
} tv_line_option;

/* Reads the words from `first` on as NAME=VALUE. The list ends with a NULL name, and every value starts as NULL. */
bool tv_line_options(const tv_line *line, int first, const tv_line_option *options);
/* These name `what` in their errors. A NULL text leaves the value alone. */
bool tv_line_quantity(const tv_line *line, const char *what, const char *text, const char *unit, double low,
                      double high, double *value);
bool tv_line_integer(const tv_line *line, const char *what, const char *text, int low, int high, int *value);

/* ---- For run: run.c ---- */

/* A line of results. */
void tv_run_print(tv_run *run, const char *format, ...) TV_PRINTF(2, 3);
/* The running step did not hold. The run goes on. */
void tv_run_fail(tv_run *run, const char *format, ...) TV_PRINTF(2, 3);
/* These two take a line, since a file outlasts the step that opened it. The second stops the run. */
void tv_run_warn(tv_run *run, int line, const char *text);
void tv_run_bad_file(tv_run *run, int line, const char *text);
bool tv_run_writes_files(const tv_run *run);
/* No more clocks than this are still to come. */
int64_t tv_run_most_clocks_left(const tv_run *run);
/* Calls `finish` after the last step; `whole` is false if the run was stopped. */
void tv_run_at_end(tv_run *run, void (*finish)(void *context, bool whole), void *context);

#endif

/* What the pass of a row is worth. A row counts as measured, by the datasheet's method and so that a wrong core would
 * fail, unless a label beside its procedure claims less. */
#ifndef TVSIM_EVIDENCE_H
#define TVSIM_EVIDENCE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    TV_EVIDENCE_MEASURED,
    TV_EVIDENCE_ADAPTED,
    TV_EVIDENCE_FLOOR,
    TV_EVIDENCE_DECLARED,
    TV_EVIDENCE_KINDS
} tv_evidence;

extern const char *const tv_evidence_names[TV_EVIDENCE_KINDS];

typedef struct tv_label tv_label;

struct tv_label {
    const char *chip;
    const char *rows; /* globs between spaces */
    tv_evidence evidence;
    const char *reason;
    tv_label *next;
};

/* The stimulus, criterion or definition is not that of the test note, or the design was fitted to the row. */
#define TV_ADAPTED(chip, rows, reason) TV_LABEL(__LINE__, #chip, rows, TV_EVIDENCE_ADAPTED, reason)
/* The value is a limit of the bench, the clock or a port, and not a figure of the design. */
#define TV_FLOOR(chip, rows, reason) TV_LABEL(__LINE__, #chip, rows, TV_EVIDENCE_FLOOR, reason)
/* The value reads back the offset or the scale that the descriptor declares for a pin. */
#define TV_DECLARED(chip, rows, reason) TV_LABEL(__LINE__, #chip, rows, TV_EVIDENCE_DECLARED, reason)

/* The extra step turns __LINE__ into its number before it is pasted. */
#define TV_LABEL(line, ...) TV_LABEL_ON_LINE(line, __VA_ARGS__)
#define TV_LABEL_ON_LINE(line, ...) \
    static tv_label label_##line; \
    __attribute__((constructor)) static void register_label_##line(void) \
    { \
        tv_label_register(&label_##line); \
    } \
    static tv_label label_##line = {__VA_ARGS__, NULL}

void tv_label_register(tv_label *label);
/* Every label in the program, through `next`. */
const tv_label *tv_labels(void);
/* Never NULL: a row that no label names is measured, and its reason is "". */
const tv_label *tv_label_of(const char *chip, const char *row);

/* Whether one of the globs, which stand between spaces, matches the row's id. */
bool tv_globs_match(const char *globs, const char *row);

#endif

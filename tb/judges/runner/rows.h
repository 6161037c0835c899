/* The rows of the datasheet tables with what was measured for them: the contents of conformance.csv. */
#ifndef TVSIM_ROWS_H
#define TVSIM_ROWS_H

#include <stdio.h>

#include "tb/judges/procedures/evidence.h"
#include "tb/judges/runner/sheet.h"

/* Just past an array that is NULL while it is empty, to which not even 0 may be added. */
#define TV_END(items, count) ((count) ? (items) + (count) : (items))

/* Every cell is text, "" when empty. Rows are judged from that text, so a reader of the file comes to the same verdict.
 */
typedef struct {
    char *chip, *id, *block, *parameter;
    char *class; /* core, delay, board or analog */
    char *unit;
    char *min, *typ, *max; /* as printed */
    char *low, *high;      /* the window */
    char *model, *rtl;
    char *gross;   /* a delay row before the latency is taken off */
    char *verdict; /* pass, fail, untested, skipped, board or analog */
    char *procedure;
    char *fault;     /* what is wrong, other than a value outside the window */
    char *deviation; /* the evidence, if the row is a known deviation */
    char *note;      /* why a board or analog row is not judged */
    char *evidence;  /* one of tv_evidence_names; empty in a table of version 0.1 */
    char *evidence_reason;
    char *core;    /* the options that named a user's core; the file has this column only then */
    bool selected; /* asked for in this run */
    size_t alike;  /* the row before it in its bucket, from 1 */
} tv_row;

typedef struct {
    tv_row *items;
    size_t count, capacity;
    size_t *buckets; /* by a hash of the id: the last row in each, from 1 */
} tv_rows;

/* Adds a row with the cells of a sheet's record, by column name. */
tv_row *tv_rows_add(tv_rows *rows, const tv_sheet *sheet, size_t record);
void tv_rows_free(tv_rows *rows);
/* Ignores letter case. */
tv_row *tv_rows_find(const tv_rows *rows, const char *chip, const char *id);
/* The new text may be made from the old. */
#define tv_cell_set(cell, ...) tv_cell_take(cell, tv_format(__VA_ARGS__))
void tv_cell_take(char **cell, char *text);
/* Turns a decimal comma into a point, and a typographic minus into a hyphen. */
void tv_cell_use_plain_signs(char **cell);
/* NaN unless the whole cell is a number. */
double tv_cell_number(const char *cell, double if_empty);

bool tv_row_is_judged(const tv_row *row);
/* Whether a measured cell lies in the row's window. What is not a number does not. */
bool tv_row_admits(const tv_row *row, const char *value);

/* What a row means for the exit status. */
typedef enum {
    TV_ROW_LEFT_OUT, /* not selected, or not judged */
    TV_ROW_HOLDS,
    TV_ROW_DEVIATES, /* outside its window, and listed as such */
    TV_ROW_SKIPPED,  /* it needs a port that a user's core has left out, which `fault` names */
    TV_ROW_FAILS,    /* failing, untested, or listed as a deviation and yet passing */
} tv_row_standing;

tv_row_standing tv_row_stands(const tv_row *row);
/* Why a row does not hold, in a line. The caller frees it. */
char *tv_row_complaint(const tv_row *row);

/* Passing rows, by what each pass is worth. */
typedef struct {
    size_t count[TV_EVIDENCE_KINDS];
    size_t labelled; /* the sum of those */
    size_t unlabelled;
} tv_split;

/* TV_EVIDENCE_KINDS for a row without a label. */
tv_evidence tv_row_evidence(const tv_row *row);
/* A NULL chip stands for all. */
tv_split tv_split_of(const tv_rows *rows, const char *chip);
/* As "3 measured, 1 adapted, 0 floor, 2 declared". The caller frees it. */
char *tv_split_text(tv_split split);

/* One part of a run that is split between machines. Its file has three more columns, for the merge. */
typedef struct {
    int index, count; /* index runs from 1; a count of 0 is a whole run */
    char run[64];     /* what all shards of a run have in common */
} tv_shard;

/* Reads "I/N". */
bool tv_shard_parse(const char *text, tv_shard *shard);

/* The table that a user means by a file or its folder. The caller frees it. */
char *tv_conformance_path(const char *path);
/* `shard` may be NULL in both. */
void tv_conformance_write(const tv_rows *rows, const tv_shard *shard, FILE *to);
/* A pass that the row's own cells deny is read as a failure. */
bool tv_conformance_read(const char *path, tv_rows *rows, tv_shard *shard, tv_error *error);

#endif

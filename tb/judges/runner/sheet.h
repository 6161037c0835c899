/* A CSV table with named columns, as a person or a spreadsheet saves it: commas, semicolons or tabs, title rows above
 * the header, empty rows, any order and letter case of columns. */
#ifndef TVSIM_SHEET_H
#define TVSIM_SHEET_H

#include "support/base.h"

typedef struct {
    int line; /* where it starts */
    char **cells;
    size_t count, capacity;
} tv_sheet_record;

typedef struct {
    char separator;
    tv_sheet_record header;
    tv_sheet_record *records; /* those below the header that are not empty */
    size_t count, capacity;
} tv_sheet;

/* The header is the first row that has all of `required`, a list that ends with NULL. `path` is for messages. Free the
 * sheet after a failure too. */
bool tv_sheet_parse(tv_sheet *sheet, const char *path, const char *text, const char *const *required, tv_error *error);
void tv_sheet_free(tv_sheet *sheet);
/* Trimmed; "" if there is no such column. */
const char *tv_sheet_cell(const tv_sheet *sheet, size_t record, const char *column);

/* Writes `before`, and then the text, in quotes if it needs them. What a spreadsheet would take for a formula gets an
 * apostrophe in front, which tv_sheet_parse takes off again. Numbers stay as they are. */
void tv_sheet_write_cell(const char *before, const char *text, FILE *to);

#endif

/* The first lines of an instrument's CSV file, cut into cells, and where its data begins among them. */
#ifndef TVSIM_CSV_HEAD_H
#define TVSIM_CSV_HEAD_H

#include <csv.h>

#include "support/files/text_stream.h"

enum { TV_MOST_COLUMNS = 4096, TV_HEAD_LINES = 256 };

/* One line, cut into trimmed cells. */
typedef struct {
    struct csv_parser parser;
    char separator;
    int count; /* without empty ones at the end */
    const char *cells[TV_MOST_COLUMNS];
    size_t used;
    char text[2 * sizeof((tv_text_stream){0}.line)];
} tv_csv_row;

void tv_csv_split(tv_csv_row *row, const char *line);

static inline const char *tv_csv_cell(const tv_csv_row *row, int column)
{
    return column < row->count && column < TV_MOST_COLUMNS ? row->cells[column] : "";
}

typedef struct {
    char *text;
    char **cells;
    int count;
} tv_head_line;

typedef struct {
    tv_head_line lines[TV_HEAD_LINES];
    int count;
    int data;     /* the first line of it, from 0 */
    int first;    /* its first column: settings may stand to the left */
    int key, end; /* its first column of numbers, and just past its last */
} tv_csv_head;

/* Also sets the row's separator. Free the head after a failure too. */
bool tv_read_csv_head(tv_csv_head *head, tv_text_stream *text, tv_csv_row *row, tv_error *error);
void tv_free_csv_head(tv_csv_head *head);
/* "" where there is none. */
const char *tv_head_cell(const tv_csv_head *head, int line, int column);

typedef enum {
    TV_CELL_EMPTY,
    TV_CELL_TEXT,
    TV_CELL_HEX_WORD, /* such as "ab" or "D0": a code, or a name */
    TV_CELL_UNKNOWN,  /* x in every digit */
    TV_CELL_DAMAGED,  /* where a number should be: NaN, or a spreadsheet's error */
    TV_CELL_NUMBER,   /* with or without a unit or 0x */
} tv_cell_type;

tv_cell_type tv_type_of_cell(const char *cell);
bool tv_is_csv_comment(const char *line);

#endif

/* Where an instrument put things in its CSV file, found from the first lines. */
#ifndef TVSIM_CSV_LAYOUT_H
#define TVSIM_CSV_LAYOUT_H

#include <csv.h>

#include "support/files/text_stream.h"
#include "tb/tools/formats/capture.h"
#include "tb/tools/formats/instrument_text.h"

enum { TV_MOST_COLUMNS = 256 };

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
    int64_t first_line;              /* of the data */
    int first, end;                  /* its columns; settings may stand beside them */
    bool timed;                      /* the first of them is a time or an index */
    tv_printed_unit time;            /* of that column */
    double stated_step;              /* seconds, from a setting; or 0 */
    double factors[TV_MOST_COLUMNS]; /* to volts, by column */
} tv_csv_layout;

/* Also sets the row's separator and adds the channels. `time` is the user's word on the first column, or NULL. */
bool tv_find_csv_layout(tv_csv_layout *layout, tv_text_stream *text, tv_csv_row *row, const char *time,
                        tv_capture *capture, tv_error *error);

#endif

/* Whether the rows of a CSV file are samples or edges, and at what rate: gathered from its times in the first pass. */
#ifndef TVSIM_CSV_TIMING_H
#define TVSIM_CSV_TIMING_H

#include "tb/tools/formats/csv_layout.h"

enum { TV_LANDMARKS = 512 };

/* Times are in the column's own unit, and from its first value. Start from zeros. */
typedef struct {
    int64_t rows;
    int64_t repeats;              /* rows in which no channel changes */
    double origin, last, largest; /* `largest` is as printed */
    double least_gap, most_gap;
    int64_t most_gap_line;
    int finest_place, most_digits;
    bool fractional;
    double landmarks[TV_LANDMARKS]; /* of every `stride`-th row */
    int64_t stride;
} tv_stamp_survey;

/* Before the row is counted. False if time goes back. */
bool tv_note_stamp(tv_stamp_survey *seen, const tv_printed_number *stamp, int64_t line);
/* Sets the capture's step, duration and kind of rows. `unit` is the seconds in one unit of the time column. */
bool tv_settle_csv_timing(tv_capture *capture, const tv_csv_layout *layout, const tv_stamp_survey *seen, double unit,
                          tv_error *error);
/* Whether the user said that rows are "samples", or "edges". */
bool tv_rows_are(const tv_capture *capture, const char *kind);

#endif

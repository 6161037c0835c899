/* What each column of an instrument's CSV file holds. csv_head finds the data among the first lines, csv_headings reads
 * what stands above it, and csv_looks what its first rows show. csv_reader then reads rows, and csv_timing their rate.
 */
#ifndef TVSIM_CSV_LAYOUT_H
#define TVSIM_CSV_LAYOUT_H

#include "tb/tools/formats/capture.h"
#include "tb/tools/formats/csv_headings.h"

enum { TV_NO_COLUMN = -1 };

typedef struct {
    int column;
    int radix;     /* of a code; 0 for a measured number */
    double factor; /* of a number, to volts */
    bool unsized;  /* a code whose heading gives no width */
} tv_csv_column;

typedef struct {
    int64_t first_line;                      /* of the data */
    int first, end;                          /* its columns; settings may stand beside them */
    bool named;                              /* they have headings */
    int time_column;                         /* of times or an index, or TV_NO_COLUMN */
    int index_column;                        /* which may be the same, likewise */
    int window_column;                       /* of an index that starts again with each trigger, likewise */
    tv_printed_unit time;                    /* of the time column */
    bool time_is_guessed;                    /* from the lack of a heading */
    bool counts_down;                        /* its times do, beside an index that gives the order */
    bool peak_pairs;                         /* two rows, a minimum and a maximum, share each time */
    bool first_rises;                        /* with no time column, the first could be one */
    double stated_step;                      /* seconds, from a setting; or 0 */
    char mark;                               /* the decimal one, or 0 if the first rows have none */
    tv_csv_column columns[TV_MOST_CHANNELS]; /* by channel */
} tv_csv_layout;

/* Also adds the capture's channels. */
bool tv_find_csv_layout(tv_csv_layout *layout, const tv_csv_head *head, tv_capture *capture, tv_error *error);
/* csv_time_column.c: its part of that, from `time_column` to `first_rises`. */
bool tv_find_time_column(tv_csv_layout *layout, const tv_csv_headings *headings, const tv_sample_file *file,
                         tv_error *error);

#endif

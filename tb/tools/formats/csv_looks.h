/* What the first rows of a CSV file show of its columns. */
#ifndef TVSIM_CSV_LOOKS_H
#define TVSIM_CSV_LOOKS_H

#include "tb/tools/formats/csv_head.h"
#include "tb/tools/formats/instrument_text.h"

typedef struct {
    int filled, numbers, words; /* cells: any; those with a number or a code; those with other text */
    size_t shortest, longest;   /* of the numbers */
    /* Whether any of them: */
    bool prefixed; /* starts with 0x */
    bool lettered; /* has a digit from a to f */
    bool padded;   /* starts with a needless 0 */
    bool negative;
    bool fractional;
    bool beyond_one; /* has more than 0s and 1s */
    bool falls;      /* is less than the one before */
} tv_column_look;

tv_column_look tv_look_at(const tv_csv_head *head, int column);
/* Up to TV_HEAD_LINES numbers; returns how many. Where the cells have units of time, `unit` becomes seconds. */
int tv_read_column(const tv_csv_head *head, int column, tv_printed_number *numbers, tv_printed_unit *unit);
/* The commoner of point and comma, and of equals the first; 0 if there is none. */
char tv_find_decimal_mark(const tv_csv_head *head);

#endif

/* What stands above and beside the data of a CSV file: names, units and settings. */
#ifndef TVSIM_CSV_HEADINGS_H
#define TVSIM_CSV_HEADINGS_H

#include "tb/tools/formats/csv_head.h"
#include "tb/tools/formats/csv_words.h"

typedef struct {
    const tv_csv_head *head;
    int names, units;                      /* lines, or -1 */
    const char *listed_names;              /* in sigrok's comment, or NULL */
    tv_printed_unit time_unit, level_unit; /* from settings */
    double step;                           /* likewise: seconds, or 0 */
} tv_csv_headings;

tv_csv_headings tv_find_csv_headings(const tv_csv_head *head);
/* The column's name, which may be "", and its unit or radix from wherever the file gives it. */
tv_heading tv_heading_of(const tv_csv_headings *headings, int column);

#endif

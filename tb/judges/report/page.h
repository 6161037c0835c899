/* report.html: a conformance table, the contracts, plots of the models and the board's pictures, in one file. */
#ifndef TVSIM_PAGE_H
#define TVSIM_PAGE_H

#include "tb/judges/procedures/plot.h"
#include "tb/judges/runner/rows.h"

typedef struct {
    const char *table;          /* the path of a conformance.csv */
    const char *pictures;       /* a folder, which need not exist */
    const char *limits;         /* the folder that `check` was given, or NULL */
    const tv_plotter *plotters; /* through `next`; NULL for no plots */
} tv_page_request;

typedef struct {
    tv_page_request request;
    tv_rows rows;
    tv_sheet contracts; /* empty if there is no stress.csv */
    const char **chips; /* as they first appear in the table */
    size_t chip_count, chip_capacity;
    tv_error flaw; /* the last plot or picture that had to be left out */
} tv_page;

/* Reads the table. Free the page after a failure too. */
bool tv_page_load(tv_page *page, const tv_page_request *request, tv_error *error);
/* Measures the plots on the way. */
void tv_page_write(tv_page *page, FILE *to);
void tv_page_free(tv_page *page);

#endif

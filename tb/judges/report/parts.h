/* What the parts of the page share. */
#ifndef TVSIM_PAGE_PARTS_H
#define TVSIM_PAGE_PARTS_H

#include "tb/judges/report/html.h"
#include "tb/judges/report/page.h"

/* A row's verdict as the page shows and counts it. */
typedef enum {
    TV_SHOWN_PASS,
    TV_SHOWN_FAIL,
    TV_SHOWN_UNTESTED,
    TV_SHOWN_DEVIATION,
    TV_SHOWN_BOARD,
    TV_SHOWN_ANALOG,
    TV_SHOWN_KINDS
} tv_shown;

extern const char *const tv_shown_names[TV_SHOWN_KINDS];

tv_shown tv_row_shown(const tv_row *row);
/* A NULL chip or class stands for all. */
size_t tv_count_shown(const tv_page *page, const char *chip, const char *class, tv_shown shown);

/* A measured value on a track that runs from 0 to 100. */
typedef struct {
    double low, high; /* of the window; an open end is the end of the track */
    double limit;     /* the nearer of its closed ends */
    double value;
    double margin; /* from that limit, in the row's unit; negative outside */
} tv_margin;

/* Of the worse of the two measured values. False if there is none, or no window. */
bool tv_row_margin(const tv_row *row, tv_margin *margin);

void tv_write_plot(const tv_plot *plot, FILE *to);

bool tv_load_contracts(tv_page *page, tv_error *error);

/* Each fills the gap of its name in report.html. */
void tv_write_outcome(tv_page *page, FILE *to);
void tv_write_totals(tv_page *page, FILE *to);
void tv_write_evidence(tv_page *page, FILE *to);
void tv_write_attention(tv_page *page, FILE *to);
void tv_write_contract_outcome(tv_page *page, FILE *to);
void tv_write_contracts(tv_page *page, FILE *to);
void tv_write_plots(tv_page *page, FILE *to);
void tv_write_pictures(tv_page *page, FILE *to);
void tv_write_rows(tv_page *page, FILE *to);

#endif

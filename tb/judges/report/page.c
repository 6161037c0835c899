/* Reads the table and fills in the template. */
#include <stdlib.h>
#include <string.h>

#include "support/files/built_in.h"
#include "tb/judges/report/parts.h"

static void add_chip(tv_page *page, const char *chip)
{
    for (size_t i = 0; i < page->chip_count; i++)
        if (strcmp(page->chips[i], chip) == 0) return;
    page->chips = tv_grow(page->chips, page->chip_count, &page->chip_capacity, sizeof chip);
    page->chips[page->chip_count++] = chip;
}

bool tv_page_load(tv_page *page, const tv_page_request *request, tv_error *error)
{
    *page = (tv_page){.request = *request};
    if (!tv_conformance_read(request->table, &page->rows, NULL, error) || !tv_load_contracts(page, error)) return false;
    for (size_t i = 0; i < page->rows.count; i++)
        add_chip(page, page->rows.items[i].chip);
    return page->rows.count > 0 || tv_fail(error, "%s has no rows", request->table);
}

void tv_page_free(tv_page *page)
{
    tv_rows_free(&page->rows);
    tv_sheet_free(&page->contracts);
    free(page->chips);
}

static void write_chip_options(tv_page *page, FILE *to)
{
    for (size_t i = 0; i < page->chip_count; i++)
        tv_html(to, "<option value=\"%zu\">%s</option>", i, page->chips[i]);
}

static void write_source(tv_page *page, FILE *to)
{
    tv_html(to, "tvsim %s from <code>%s</code>", TV_VERSION, page->request.table);
}

static const struct {
    const char *name;
    void (*write)(tv_page *page, FILE *to);
    const char *file;
} gaps[] = {{"{{outcome}}", tv_write_outcome, NULL},
            {"{{totals}}", tv_write_totals, NULL},
            {"{{evidence}}", tv_write_evidence, NULL},
            {"{{attention}}", tv_write_attention, NULL},
            {"{{contract outcome}}", tv_write_contract_outcome, NULL},
            {"{{contracts}}", tv_write_contracts, NULL},
            {"{{plots}}", tv_write_plots, NULL},
            {"{{pictures}}", tv_write_pictures, NULL},
            {"{{chips}}", write_chip_options, NULL},
            {"{{rows}}", tv_write_rows, NULL},
            {"{{source}}", write_source, NULL},
            {"{{style}}", NULL, "tb/judges/report/report.css"},
            {"{{script}}", NULL, "tb/judges/report/report.js"}};

void tv_page_write(tv_page *page, FILE *to)
{
    for (const char *at = tv_built_in_text("tb/judges/report/report.html"); *at;) {
        size_t gap = 0;
        while (gap < TV_COUNT(gaps) && strncmp(at, gaps[gap].name, strlen(gaps[gap].name)) != 0)
            gap++;
        if (gap == TV_COUNT(gaps)) {
            fputc(*at++, to);
            continue;
        }
        if (gaps[gap].file)
            fputs(tv_built_in_text(gaps[gap].file), to);
        else
            gaps[gap].write(page, to);
        at += strlen(gaps[gap].name);
    }
}

/* The contracts, from the stress.csv that `tvsim stress` leaves beside the table. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/files/paths.h"
#include "support/files/text_file.h"
#include "tb/judges/report/parts.h"

bool tv_load_contracts(tv_page *page, tv_error *error)
{
    char *folder = tv_folder_of(page->request.table), *path = tv_path_from(folder, "stress.csv");
    const bool present = access(path, F_OK) == 0;
    char *text = present ? tv_read_text_file(path, error) : NULL;
    static const char *const required[] = {"chip", "contract", "verdict", "runs", "on", "seed", "seconds", NULL};
    const bool sound = !present || (text && tv_sheet_parse(&page->contracts, path, text, required, error));
    free(text);
    free(path);
    free(folder);
    return sound;
}

/* A verdict that is neither of the other two must not look like a pass. */
static tv_shown shown(const tv_sheet *sheet, size_t row)
{
    const char *verdict = tv_sheet_cell(sheet, row, "verdict");
    return strcmp(verdict, "pass") == 0                                          ? TV_SHOWN_PASS
           : strcmp(verdict, "untested") == 0 || strcmp(verdict, "skipped") == 0 ? TV_SHOWN_UNTESTED
                                                                                 : TV_SHOWN_FAIL;
}

void tv_write_contract_outcome(tv_page *page, FILE *to)
{
    size_t counts[TV_SHOWN_KINDS] = {0};
    for (size_t row = 0; row < page->contracts.count; row++)
        counts[shown(&page->contracts, row)]++;
    if (!page->contracts.count) return;
    const tv_shown worst = counts[TV_SHOWN_FAIL]       ? TV_SHOWN_FAIL
                           : counts[TV_SHOWN_UNTESTED] ? TV_SHOWN_UNTESTED
                                                       : TV_SHOWN_PASS;
    tv_html(to,
            "<p class=\"outcome %s\"><strong>%zu of %zu contracts hold.</strong> <span>Failing: %zu.</span> "
            "<span>Not reached: %zu.</span></p>\n",
            tv_shown_names[worst], counts[TV_SHOWN_PASS], page->contracts.count, counts[TV_SHOWN_FAIL],
            counts[TV_SHOWN_UNTESTED]);
}

static void write_chip_heading(const tv_sheet *sheet, size_t row, FILE *to)
{
    tv_html(
        to,
        "<tr class=\"sum\"><th colspan=\"4\">%s <code>tvsim stress %s --seed %s --on %s</code> ran %s s</th></tr>\n",
        tv_sheet_cell(sheet, row, "chip"), tv_sheet_cell(sheet, row, "chip"), tv_sheet_cell(sheet, row, "seed"),
        tv_sheet_cell(sheet, row, "on"), tv_sheet_cell(sheet, row, "seconds"));
}

static void write_contract(const tv_sheet *sheet, size_t row, FILE *to)
{
    const char *verdict = tv_shown_names[shown(sheet, row)], *fault = tv_sheet_cell(sheet, row, "fault");
    tv_html(to, "<tr><td><code>%s</code></td><td>%s", tv_sheet_cell(sheet, row, "contract"),
            tv_sheet_cell(sheet, row, "promise"));
    if (*fault) tv_html(to, "<pre>%s\n\ntvsim run %s</pre>", fault, tv_sheet_cell(sheet, row, "scenario"));
    tv_html(to, "</td><td>%s</td><td class=\"%s\">%s</td></tr>\n", tv_sheet_cell(sheet, row, "runs"), verdict, verdict);
}

void tv_write_contracts(tv_page *page, FILE *to)
{
    const tv_sheet *sheet = &page->contracts;
    if (!sheet->count) {
        tv_html(to,
                "<p class=\"help\">There is no stress.csv beside the table; <code>make sim</code> makes one.</p>\n");
        return;
    }
    tv_html(to, "<div class=\"scroll\"><table class=\"totals contracts\">\n<thead><tr><th>Contract</th><th>Promise</th>"
                "<th>Runs</th><th>Verdict</th></tr></thead>\n");
    for (size_t row = 0; row < sheet->count; row++) {
        if (!row || strcmp(tv_sheet_cell(sheet, row, "chip"), tv_sheet_cell(sheet, row - 1, "chip")) != 0)
            write_chip_heading(sheet, row, to);
        write_contract(sheet, row, to);
    }
    tv_html(to, "</table></div>\n");
}

/* The counts at the top of the page. */
#include <stdlib.h>
#include <string.h>

#include "tb/judges/report/parts.h"
#include "tb/judges/runner/tables.h"

const char *const tv_shown_names[TV_SHOWN_KINDS] = {"pass", "fail", "untested", "deviation", "board", "analog"};

tv_shown tv_row_shown(const tv_row *row)
{
    if (!tv_row_is_judged(row)) return strcmp(row->class, "board") == 0 ? TV_SHOWN_BOARD : TV_SHOWN_ANALOG;
    if (!row->selected || strcmp(row->verdict, "untested") == 0) return TV_SHOWN_UNTESTED;
    const tv_row_standing standing = tv_row_stands(row);
    if (standing == TV_ROW_SKIPPED) return TV_SHOWN_UNTESTED;
    return standing == TV_ROW_HOLDS ? TV_SHOWN_PASS : standing == TV_ROW_DEVIATES ? TV_SHOWN_DEVIATION : TV_SHOWN_FAIL;
}

size_t tv_count_shown(const tv_page *page, const char *chip, const char *class, tv_shown shown)
{
    size_t count = 0;
    for (const tv_row *row = page->rows.items; row != TV_END(page->rows.items, page->rows.count); row++)
        count += (!chip || strcmp(row->chip, chip) == 0) && (!class || strcmp(row->class, class) == 0) &&
                 tv_row_shown(row) == shown;
    return count;
}

static size_t count_judged(const tv_page *page, const char *chip, const char *class)
{
    size_t count = 0;
    for (tv_shown shown = TV_SHOWN_PASS; shown <= TV_SHOWN_DEVIATION; shown++)
        count += tv_count_shown(page, chip, class, shown);
    return count;
}

static size_t count_own_windows(const tv_page *page)
{
    tv_rows built_in = {0};
    tv_error no_table; /* the chip's rows then count as the user's own */
    for (size_t i = 0; i < page->chip_count; i++)
        tv_load_table(&built_in, page->chips[i], NULL, &no_table);
    size_t count = 0;
    for (const tv_row *row = page->rows.items; row != TV_END(page->rows.items, page->rows.count); row++) {
        const tv_row *usual = tv_rows_find(&built_in, row->chip, row->id);
        count += !usual || strcmp(row->low, usual->low) != 0 || strcmp(row->high, usual->high) != 0 ||
                 strcmp(row->unit, usual->unit) != 0 || strcmp(row->class, usual->class) != 0;
    }
    tv_rows_free(&built_in);
    return count;
}

static void write_caveat(size_t rows, const char *what, FILE *to)
{
    if (rows) tv_html(to, "<p class=\"caveat\">%s: %zu.</p>\n", what, rows);
}

static void write_split(tv_split split, FILE *to)
{
    if (!split.labelled) return;
    char *text = tv_split_text(split);
    tv_html(to,
            "<p class=\"outcome\">Not every pass is worth the same. By <a href=\"#evidence\">evidence</a>, they are "
            "%s.</p>\n",
            text);
    free(text);
}

void tv_write_outcome(tv_page *page, FILE *to)
{
    size_t counts[TV_SHOWN_KINDS], model_alone = 0, rtl_alone = 0;
    for (tv_shown shown = TV_SHOWN_PASS; shown < TV_SHOWN_KINDS; shown++)
        counts[shown] = tv_count_shown(page, NULL, NULL, shown);
    for (const tv_row *row = page->rows.items; row != TV_END(page->rows.items, page->rows.count); row++) {
        model_alone += *row->model && !*row->rtl;
        rtl_alone += *row->rtl && !*row->model;
    }
    const size_t judged = count_judged(page, NULL, NULL);
    const tv_shown worst = counts[TV_SHOWN_FAIL]                  ? TV_SHOWN_FAIL
                           : counts[TV_SHOWN_UNTESTED] || !judged ? TV_SHOWN_UNTESTED
                           : counts[TV_SHOWN_DEVIATION]           ? TV_SHOWN_DEVIATION
                                                                  : TV_SHOWN_PASS;
    tv_html(to,
            "<p class=\"outcome %s\"><strong>%zu of %zu judged rows pass.</strong> <span>Failing: %zu.</span> "
            "<span>Untested: %zu.</span> <span>Known deviations: %zu.</span> <span>Not judged: %zu.</span></p>\n",
            tv_shown_names[worst], counts[TV_SHOWN_PASS], judged, counts[TV_SHOWN_FAIL], counts[TV_SHOWN_UNTESTED],
            counts[TV_SHOWN_DEVIATION], counts[TV_SHOWN_BOARD] + counts[TV_SHOWN_ANALOG]);
    const tv_split split = tv_split_of(&page->rows, NULL);
    write_split(split, to);
    write_caveat(split.unlabelled, "Passes that the table gives no evidence label, as in version 0.1", to);
    if (page->rows.count && *page->rows.items->core)
        tv_html(to, "<p class=\"caveat\">The RTL is not the built-in core, but that of <code>%s</code>.</p>\n",
                page->rows.items->core);
    write_caveat(model_alone, "Rows measured on the model alone, with no RTL beside it", to);
    write_caveat(rtl_alone, "Rows measured on the RTL alone, with no model beside it", to);
    write_caveat(count_own_windows(page), "Rows whose window or class is not that of the built-in datasheet tables",
                 to);
}

static void write_total(const tv_page *page, const char *chip, FILE *to)
{
    static const char *const judged_classes[] = {"core", "delay"};
    for (size_t i = 0; i < TV_COUNT(judged_classes); i++)
        tv_html(to, "<td>%zu/%zu</td>", tv_count_shown(page, chip, judged_classes[i], TV_SHOWN_PASS),
                count_judged(page, chip, judged_classes[i]));
    for (tv_shown shown = TV_SHOWN_FAIL; shown < TV_SHOWN_KINDS; shown++) {
        const size_t count = tv_count_shown(page, chip, NULL, shown);
        tv_html(to, "<td class=\"%s\">%zu</td>", count ? tv_shown_names[shown] : "none", count);
    }
    tv_html(to, "</tr>\n");
}

static void write_evidence(const tv_page *page, const char *chip, FILE *to)
{
    const tv_split split = tv_split_of(&page->rows, chip);
    tv_html(to, "<td>%zu</td>", split.labelled + split.unlabelled);
    for (int kind = 0; kind < TV_EVIDENCE_KINDS; kind++)
        tv_html(to, "<td class=\"%s\">%zu</td>", split.count[kind] ? "some" : "none", split.count[kind]);
    tv_html(to, "</tr>\n");
}

static void write_by_chip(const tv_page *page, void (*write_cells)(const tv_page *, const char *, FILE *), FILE *to)
{
    for (size_t i = 0; i < page->chip_count; i++) {
        tv_html(to, "<tr><th scope=\"row\"><a href=\"#chip-%zu\">%s</a></th>", i, page->chips[i]);
        write_cells(page, page->chips[i], to);
    }
    tv_html(to, "<tr class=\"sum\"><th scope=\"row\">All</th>");
    write_cells(page, NULL, to);
}

void tv_write_totals(tv_page *page, FILE *to)
{
    write_by_chip(page, write_total, to);
}

void tv_write_evidence(tv_page *page, FILE *to)
{
    write_by_chip(page, write_evidence, to);
}

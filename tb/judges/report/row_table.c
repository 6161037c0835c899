/* Every row, and the lists of those that need attention. */
#include <stdlib.h>
#include <string.h>

#include "tb/judges/report/parts.h"
#include "tb/judges/runner/report.h"

static const char *or_dash(const char *text)
{
    return *text ? text : "–";
}

static void write_window(const tv_row *row, FILE *to)
{
    if (*row->low && strcmp(row->low, row->high) == 0)
        tv_html(to, "= %s %s", row->low, row->unit);
    else if (*row->low && *row->high)
        tv_html(to, "%s to %s %s", row->low, row->high, row->unit);
    else if (*row->low || *row->high)
        tv_html(to, "%s %s%s %s", *row->low ? "≥" : "≤", row->low, row->high, row->unit);
    else
        tv_html(to, "none");
}

static void write_margin(const tv_row *row, FILE *to)
{
    tv_margin at;
    if (!tv_row_margin(row, &at)) return;
    const double from = at.limit < at.value ? at.limit : at.value, length = at.limit + at.value - 2 * from;
    tv_html(to,
            "<svg class=\"bar\" viewBox=\"0 0 100 12\" preserveAspectRatio=\"none\" aria-hidden=\"true\">"
            "<path class=\"window\" d=\"M%.1f 1H%.1fV11H%.1fz\"/><path class=\"room\" d=\"M%.1f 6h%.1f\"/>",
            at.low, at.high, at.low, from, length);
    if (*row->low) tv_html(to, "<path class=\"limit\" d=\"M%.1f 0v12\"/>", at.low);
    if (*row->high) tv_html(to, "<path class=\"limit\" d=\"M%.1f 0v12\"/>", at.high);
    tv_html(to, "<path class=\"value\" d=\"M%.1f 1v10\"/></svg><small>%.4g %s</small>", at.value, at.margin, row->unit);
}

/* Why the row is not a plain pass. */
static void write_reason(const tv_row *row, FILE *to)
{
    const tv_shown shown = tv_row_shown(row);
    if (shown == TV_SHOWN_FAIL || shown == TV_SHOWN_DEVIATION) {
        char *complaint = tv_row_complaint(row);
        tv_html(to, "<p class=\"reason\">%s</p>", complaint);
        free(complaint);
    }
    if (shown == TV_SHOWN_UNTESTED) tv_html(to, "<p>%s</p>", *row->fault ? row->fault : "not part of this run");
    if (*row->deviation) tv_html(to, "<p>Known deviation: %s</p>", row->deviation);
    if (*row->note && !tv_row_is_judged(row)) tv_html(to, "<p class=\"help\">Not judged: %s</p>", row->note);
}

static void write_command(const tv_page *page, const tv_row *row, FILE *to)
{
    if (!tv_row_is_judged(row)) return;
    /* A fault can leave a run of both sides with one value. */
    const bool one_side = !*row->fault && !*row->model != !*row->rtl;
    const tv_side side = !one_side ? TV_ON_BOTH : *row->model ? TV_ON_MODEL : TV_ON_RTL;
    char *command = tv_row_command(&(tv_regression){.request = {.side = side, .limits = page->request.limits}}, row);
    tv_html(to, "<code>%s</code>", command);
    free(command);
}

static void write_row(const tv_page *page, size_t index, FILE *to)
{
    const tv_row *row = &page->rows.items[index];
    const char *shown = tv_shown_names[tv_row_shown(row)];
    tv_html(to, "<tr id=\"row-%zu\" class=\"%s\"><th scope=\"row\">%s <small>%s</small></th> <td class=\"what\">%s ",
            index, shown, row->id, row->block, row->parameter);
    write_reason(row, to);
    if (*row->evidence_reason) tv_html(to, "<p class=\"help\">%s</p>", row->evidence_reason);
    write_command(page, row, to);
    tv_html(to, "</td> <td class=\"limits\">");
    write_window(row, to);
    if (*row->min || *row->typ || *row->max)
        tv_html(to, " <small>%s / %s / %s %s</small>", or_dash(row->min), or_dash(row->typ), or_dash(row->max),
                *row->low || *row->high ? "" : row->unit);
    tv_html(to, "</td> <td class=\"model\">%s", row->model);
    if (*row->gross && !*row->rtl) tv_html(to, " <small>gross %s</small>", row->gross);
    tv_html(to, "</td> <td class=\"rtl\">%s", row->rtl);
    if (*row->gross && *row->rtl) tv_html(to, " <small>gross %s</small>", row->gross);
    tv_html(to, "</td> <td class=\"margin\">");
    write_margin(row, to);
    tv_html(to, "</td> <td class=\"verdict\"><b>%s</b>", shown);
    const tv_evidence evidence = tv_row_evidence(row);
    if (evidence != TV_EVIDENCE_KINDS)
        tv_html(to, " <small class=\"evidence\">%s</small>", tv_evidence_names[evidence]);
    tv_html(to, "</td></tr>\n");
}

void tv_write_rows(tv_page *page, FILE *to)
{
    for (size_t chip = 0; chip < page->chip_count; chip++) {
        tv_html(to, "<tbody id=\"chip-%zu\"><tr class=\"chip\"><th colspan=\"7\" scope=\"rowgroup\">%s</th></tr>\n",
                chip, page->chips[chip]);
        for (size_t i = 0; i < page->rows.count; i++)
            if (strcmp(page->rows.items[i].chip, page->chips[chip]) == 0) write_row(page, i, to);
        tv_html(to, "</tbody>\n");
    }
}

static void write_list(const tv_page *page, tv_shown shown, const char *title, FILE *to)
{
    if (!tv_count_shown(page, NULL, NULL, shown)) return;
    tv_html(to, "<h2>%s</h2>\n<ul class=\"attention %s\">\n", title, tv_shown_names[shown]);
    for (size_t i = 0; i < page->rows.count; i++) {
        const tv_row *row = &page->rows.items[i];
        if (tv_row_shown(row) != shown) continue;
        tv_html(to, "<li><a href=\"#row-%zu\">%s:%s</a> %s", i, row->chip, row->id, row->parameter);
        write_reason(row, to);
        tv_html(to, "</li>\n");
    }
    tv_html(to, "</ul>\n");
}

void tv_write_attention(tv_page *page, FILE *to)
{
    write_list(page, TV_SHOWN_FAIL, "Failing rows", to);
    write_list(page, TV_SHOWN_DEVIATION, "Known deviations", to);
}

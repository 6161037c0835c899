#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "tb/judges/runner/report.h"

bool tv_next_chip(const tv_rows *rows, size_t *first, size_t *end)
{
    *first = *end;
    while (*end < rows->count && strcmp(rows->items[*end].chip, rows->items[*first].chip) == 0)
        ++*end;
    return *first < *end;
}

size_t tv_count_failing(const tv_rows *rows)
{
    size_t count = 0;
    for (size_t i = 0; i < rows->count; i++)
        count += tv_row_stands(&rows->items[i]) == TV_ROW_FAILS;
    return count;
}

char *tv_row_command(const tv_regression *regression, const tv_row *row)
{
    const tv_regression_request *request = &regression->request;
    char *command = tv_format("tvsim check");
    tv_add_shell_word(&command, " ", row->chip);
    tv_add_shell_word(&command, ":", row->id);
    if (request->side != TV_ON_BOTH)
        tv_add_shell_word(&command, " --on ", request->side == TV_ON_RTL ? "rtl" : "model");
    if (request->limits) tv_add_shell_word(&command, " --limits ", request->limits);
    if (*row->core) tv_cell_set(&command, "%s %s", command, row->core);
    return command;
}

static const char *or_dash(const char *text)
{
    return *text ? text : "-";
}

static void print_columns(FILE *to, const char *const cells[8])
{
    fprintf(to, "%-21s %-8s %11s %11s %10s %10s %-6s %s", cells[0], cells[1], cells[2], cells[3], cells[4], cells[5],
            cells[6], cells[7]);
}

static void print_heading(FILE *to, const char *title)
{
    print_columns(to, (const char *[]){title, "verdict", "model", "rtl", "low", "high", "unit", "parameter"});
    fputc('\n', to);
}

static void print_row(FILE *to, const tv_row *row)
{
    char *name = tv_format("%s:%s", row->chip, row->id);
    print_columns(to, (const char *[]){name, row->verdict, or_dash(row->model), or_dash(row->rtl), or_dash(row->low),
                                       or_dash(row->high), row->unit, row->parameter});
    if (*row->gross) fprintf(to, " (%s %s with the latency)", row->gross, row->unit);
    fputc('\n', to);
    free(name);
}

/* One fault fails many rows; it is explained under the last of a run of them. */
static bool next_has_same_fault(const tv_rows *rows, const tv_row *row)
{
    for (const tv_row *next = row + 1; *row->fault && next != TV_END(rows->items, rows->count); next++)
        if (tv_row_stands(next) == tv_row_stands(row)) return strcmp(next->fault, row->fault) == 0;
    return false;
}

static void explain(const tv_regression *regression, const tv_row *row, FILE *to)
{
    if (next_has_same_fault(&regression->rows, row)) return;
    char *complaint = tv_row_complaint(row), *command = tv_row_command(regression, row);
    fprintf(to, "    %s\n    reproduce: %s\n", complaint, command);
    free(complaint);
    free(command);
}

static void print_section(const tv_regression *regression, tv_row_standing standing, const char *title, FILE *to)
{
    size_t printed = 0;
    for (size_t i = 0; i < regression->rows.count; i++) {
        const tv_row *row = &regression->rows.items[i];
        if (!row->selected || tv_row_stands(row) != standing) continue;
        if (!printed++) print_heading(to, title);
        print_row(to, row);
        if (standing == TV_ROW_HOLDS && *row->evidence_reason)
            fprintf(to, "    %s: %s\n", row->evidence, row->evidence_reason);
        if (standing == TV_ROW_DEVIATES) fprintf(to, "    %s\n", row->deviation);
        if (standing == TV_ROW_SKIPPED && !next_has_same_fault(&regression->rows, row))
            fprintf(to, "    %s\n", row->fault);
        if (standing == TV_ROW_FAILS) explain(regression, row, to);
    }
    if (printed) fputc('\n', to);
}

static void print_jobs(const tv_regression *regression, FILE *to)
{
    fprintf(to, "%-40s %10s %10s %10s %8s %8s\n", "Procedure", "declared s", "model s", "rtl s", "CPU s", "peak MB");
    for (const tv_job *job = regression->jobs; job != TV_END(regression->jobs, regression->job_count); job++) {
        char *name = tv_format("%s:%s", job->chip->name, job->procedure->name);
        fprintf(to, "%-40s %10.3f %10.3f %10.3f %8.2f %8.0f\n", name, job->procedure->seconds, job->model_seconds,
                job->rtl_seconds, job->end.cpu_seconds, job->end.peak_megabytes);
        free(name);
    }
    fputc('\n', to);
}

static void print_count(FILE *to, size_t count, const char *what, const char *plural_ending)
{
    if (count) fprintf(to, ", %zu %s%s", count, what, count == 1 ? "" : plural_ending);
}

static void print_row_totals(const tv_row *first, const tv_row *end, tv_side side, FILE *to)
{
    size_t judged = 0, on_model = 0, on_rtl = 0, standings[TV_ROW_FAILS + 1] = {0}, board = 0, analog = 0, untested = 0;
    for (const tv_row *row = first; row != end; row++) {
        if (!row->selected) continue;
        judged += tv_row_is_judged(row);
        on_model += !*row->fault && tv_row_admits(row, row->model);
        on_rtl += !*row->fault && tv_row_admits(row, row->rtl);
        standings[tv_row_stands(row)]++;
        board += strcmp(row->verdict, "board") == 0;
        analog += strcmp(row->verdict, "analog") == 0;
        untested += strcmp(row->verdict, "untested") == 0;
    }
    fprintf(to, "%s: %zu of %zu rows pass on the %s", first->chip, side == TV_ON_RTL ? on_rtl : on_model, judged,
            side == TV_ON_RTL ? "RTL" : "model");
    if (side == TV_ON_BOTH) fprintf(to, ", %zu of %zu on the RTL", on_rtl, judged);
    print_count(to, standings[TV_ROW_FAILS] - untested, "failing", "");
    print_count(to, untested, "untested", "");
    print_count(to, standings[TV_ROW_SKIPPED], "not measurable on this core", "");
    print_count(to, standings[TV_ROW_DEVIATES], "known deviation", "s");
    if (board + analog) fprintf(to, " (not judged: %zu board, %zu analog)", board, analog);
    fputc('\n', to);
}

static void print_split(const tv_rows *rows, const char *chip, FILE *to)
{
    const tv_split split = tv_split_of(rows, chip);
    if (!split.labelled) return;
    char *text = tv_split_text(split);
    if (chip)
        fprintf(to, "%*sevidence: %s (model-labelled)\n", (int)strlen(chip) + 2, "", text);
    else
        fprintf(to, "In all, %zu passes: %s\n", split.labelled + split.unlabelled, text);
    free(text);
}

static void print_job_totals(const tv_regression *regression, const char *chip, FILE *to)
{
    size_t jobs = 0, differences = 0;
    double cpu = 0, on_model = 0, on_rtl = 0;
    for (const tv_job *job = regression->jobs; job != TV_END(regression->jobs, regression->job_count); job++) {
        if (strcmp(job->chip->name, chip) != 0) continue;
        jobs++;
        differences += job->lockstep_differs;
        cpu += job->end.cpu_seconds;
        on_model += job->model_seconds;
        on_rtl += job->rtl_seconds;
    }
    if (!jobs) return;
    fprintf(to, "%*s", (int)strlen(chip) + 2, "");
    if (regression->request.side == TV_ON_BOTH)
        fprintf(to, "%zu lockstep difference%s; %.3f s simulated in lockstep, %.3f s on the model alone", differences,
                differences == 1 ? "" : "s", on_rtl, on_model);
    else
        fprintf(to, "%.3f s simulated", on_model + on_rtl);
    fprintf(to, "; %.1f s of CPU\n", cpu);
}

void tv_print_summary(const tv_regression *regression, tv_summary_detail detail, FILE *to)
{
    const tv_rows *rows = &regression->rows;
    if (detail.every_row) {
        print_section(regression, TV_ROW_LEFT_OUT, "Not judged", to);
        print_section(regression, TV_ROW_HOLDS, "Passing", to);
    }
    if (detail.jobs) print_jobs(regression, to);
    print_section(regression, TV_ROW_SKIPPED, "Not measurable", to);
    print_section(regression, TV_ROW_DEVIATES, "Known deviations", to);
    print_section(regression, TV_ROW_FAILS, "Failing", to);
    size_t chips = 0;
    for (size_t first = 0, end = 0; tv_next_chip(rows, &first, &end); chips++) {
        print_row_totals(rows->items + first, rows->items + end, regression->request.side, to);
        print_split(rows, rows->items[first].chip, to);
        print_job_totals(regression, rows->items[first].chip, to);
    }
    if (chips > 1) print_split(rows, NULL, to);
}

void tv_print_plan(const tv_regression *regression, FILE *to)
{
    for (size_t i = 0; i < regression->rows.count; i++) {
        const tv_row *row = &regression->rows.items[i];
        if (!row->selected) continue;
        char *name = tv_format("%s:%s", row->chip, row->id);
        fprintf(to, "%-21s %-6s %10s %10s %-6s %-28s %s\n", name, row->class, or_dash(row->low), or_dash(row->high),
                row->unit, or_dash(row->procedure), row->parameter);
        free(name);
    }
}

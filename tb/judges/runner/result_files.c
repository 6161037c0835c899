/* JUnit XML, and the folder that holds it with conformance.csv. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/files/text_file.h"
#include "tb/judges/runner/report.h"

static void write_escaped(FILE *to, const char *text)
{
    while (*text) {
        const size_t size = tv_character_size(text);
        if (strchr("<>&\"'\t\n", *text))
            fprintf(to, "&#%d;", *text);
        else
            fwrite(size ? text : "?", 1, size ? size : 1, to);
        text += size ? size : 1;
    }
}

static void write_attribute(FILE *to, const char *name, const char *value)
{
    fprintf(to, " %s=\"", name);
    write_escaped(to, value);
    fputc('"', to);
}

static void write_split(tv_split split, FILE *to)
{
    if (!split.labelled) return;
    fputs("    <properties><property name=\"evidence\" value=\"model-labelled\"/>", to);
    for (int kind = 0; kind < TV_EVIDENCE_KINDS; kind++)
        fprintf(to, "<property name=\"passes.%s\" value=\"%zu\"/>", tv_evidence_names[kind], split.count[kind]);
    fputs("</properties>\n", to);
}

/* A procedure's CPU time, shared evenly between its rows. */
static double seconds_of(const tv_regression *regression, const tv_row *row)
{
    for (const tv_job *job = regression->jobs; job != TV_END(regression->jobs, regression->job_count); job++) {
        if (!tv_job_measures(job, row)) continue;
        double rows = 0;
        for (size_t i = 0; i < regression->rows.count; i++)
            rows += tv_job_measures(job, &regression->rows.items[i]);
        return job->end.cpu_seconds / rows;
    }
    return 0;
}

static void write_case(const tv_regression *regression, const tv_row *row, FILE *to)
{
    const tv_row_standing standing = tv_row_stands(row);
    fputs("    <testcase", to);
    write_attribute(to, "classname", row->chip);
    write_attribute(to, "name", row->id);
    fprintf(to, " time=\"%.3f\">", seconds_of(regression, row));
    if (standing != TV_ROW_HOLDS) {
        char *message = standing == TV_ROW_FAILS || standing == TV_ROW_SKIPPED ? tv_row_complaint(row)
                        : standing == TV_ROW_DEVIATES ? tv_format("known deviation: %s", row->deviation)
                                                      : tv_format("%s: %s", row->class, row->note);
        fputs(standing == TV_ROW_FAILS ? "<failure" : "<skipped", to);
        write_attribute(to, "message", message);
        if (standing == TV_ROW_FAILS) { /* GitLab shows the text and not the attribute */
            fputc('>', to);
            write_escaped(to, message);
        }
        fputs(standing == TV_ROW_FAILS ? "</failure>" : "/>", to);
        free(message);
    }
    if (standing != TV_ROW_LEFT_OUT) {
        char *command = tv_row_command(regression, row);
        char *text = tv_format("%s: model %s, rtl %s, window %s..%s %s\n%s", row->parameter, row->model, row->rtl,
                               row->low, row->high, row->unit, command);
        if (*row->evidence) tv_cell_set(&text, "%s\nevidence: %s", text, row->evidence);
        if (*row->evidence_reason) tv_cell_set(&text, "%s. %s", text, row->evidence_reason);
        fputs("<system-out>", to);
        write_escaped(to, text);
        fputs("</system-out>", to);
        free(text);
        free(command);
    }
    fputs("</testcase>\n", to);
}

static void write_counts(const tv_rows *rows, size_t first, size_t end, FILE *to)
{
    size_t tests = 0, standings[TV_ROW_FAILS + 1] = {0};
    for (size_t i = first; i < end; i++) {
        tests += rows->items[i].selected;
        standings[tv_row_stands(&rows->items[i])]++;
    }
    fprintf(to, " tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n", tests, standings[TV_ROW_FAILS],
            tests - standings[TV_ROW_FAILS] - standings[TV_ROW_HOLDS]);
}

void tv_junit_write(const tv_regression *regression, FILE *to)
{
    const tv_rows *rows = &regression->rows;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"tvsim\"", to);
    write_counts(rows, 0, rows->count, to);
    for (size_t first = 0, end = 0; tv_next_chip(rows, &first, &end);) {
        fputs("  <testsuite", to);
        write_attribute(to, "name", rows->items[first].chip);
        write_counts(rows, first, end, to);
        write_split(tv_split_of(rows, rows->items[first].chip), to);
        for (size_t i = first; i < end; i++)
            if (rows->items[i].selected) write_case(regression, &rows->items[i], to);
        fputs("  </testsuite>\n", to);
    }
    fputs("</testsuites>\n", to);
}

/* A build can leave chips out; its run of everything is then a part of what the table holds. */
static bool has_chips_of(const tv_rows *rows, const char *path)
{
    tv_rows earlier = {0};
    tv_error ignored;
    bool has_all = true;
    tv_conformance_read(path, &earlier, NULL, &ignored);
    for (size_t first = 0, end = 0; tv_next_chip(&earlier, &first, &end);) {
        bool has = false;
        for (size_t i = 0; i < rows->count; i++)
            has |= strcmp(rows->items[i].chip, earlier.items[first].chip) == 0;
        has_all &= has;
    }
    tv_rows_free(&earlier);
    return has_all;
}

bool tv_holds_committed_table(const char *folder)
{
    char *real = realpath(folder, NULL);
    char *table = tv_format("%s/conformance.csv", folder), *source_tree = tv_format("%s/../chips.mk", folder);
    const bool holds =
        real && strcmp(basename(real), "results") == 0 && access(table, F_OK) == 0 && access(source_tree, F_OK) == 0;
    free(real);
    free(table);
    free(source_tree);
    return holds;
}

bool tv_choose_result_folder(const tv_regression *regression, const char **folder, tv_error *error)
{
    const bool whole = regression->request.everything && !regression->request.shard.count &&
                       has_chips_of(&regression->rows, "results/conformance.csv");
    if (whole && !*folder) *folder = "results";
    return whole || !*folder || !tv_holds_committed_table(*folder) ||
           tv_fail(error, "%s may not replace %s/conformance.csv; give --out another folder",
                   regression->request.core ? "a run with --core" : "a partial run", *folder);
}

static tv_staged_file *open_in(const char *folder, const char *name, tv_error *error)
{
    char *path = tv_format("%s/%s", folder, name);
    tv_staged_file *file = tv_staged_open(path, error);
    free(path);
    return file;
}

bool tv_result_files_open(tv_result_files *files, const char *folder, tv_error *error)
{
    files->conformance = open_in(folder, "conformance.csv", error);
    files->junit = files->conformance ? open_in(folder, "junit.xml", error) : NULL;
    if (!files->junit) tv_staged_discard(files->conformance);
    return files->junit != NULL;
}

bool tv_result_files_commit(tv_result_files *files, const tv_regression *regression, tv_error *error)
{
    FILE *junit = tv_staged_stream(files->junit);
    tv_conformance_write(&regression->rows, &regression->request.shard, tv_staged_stream(files->conformance));
    tv_junit_write(regression, junit);
    /* The one that has met a full disk goes first, so that the other does not replace half of an earlier pair. */
    const bool junit_first = fflush(junit) != 0 || ferror(junit);
    tv_staged_file *second = junit_first ? files->conformance : files->junit;
    if (tv_staged_commit(junit_first ? files->junit : files->conformance, error))
        return tv_staged_commit(second, error);
    tv_staged_discard(second);
    return false;
}

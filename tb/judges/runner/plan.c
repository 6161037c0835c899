/* From selections to rows, and from rows to jobs. */
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "tb/judges/procedures/session.h"
#include "tb/judges/runner/shards.h"
#include "tb/judges/runner/tables.h"

bool tv_job_measures(const tv_job *job, const tv_row *row)
{
    return row->selected && strcmp(row->chip, job->chip->name) == 0 &&
           strcmp(row->procedure, job->procedure->name) == 0;
}

double tv_job_size(const tv_job *job)
{
    return job->procedure->seconds * job->chip->clock_hz;
}

static void assign_procedure(tv_row *row, const tv_procedure *procedures)
{
    for (const tv_procedure *procedure = procedures; procedure; procedure = procedure->next) {
        if (strcmp(procedure->chip, row->chip) != 0 || !tv_procedure_covers(procedure, row->id)) continue;
        if (*row->procedure) {
            tv_cell_set(&row->fault, "the procedures %s and %s both claim this row", row->procedure, procedure->name);
            *row->procedure = '\0';
            return;
        }
        tv_cell_set(&row->procedure, "%s", procedure->name);
    }
    if (!*row->procedure) {
        tv_cell_set(&row->fault, "no procedure measures this row");
        return;
    }
    const tv_label *label = tv_label_of(row->chip, row->id);
    tv_cell_set(&row->evidence, "%s", tv_evidence_names[label->evidence]);
    tv_cell_set(&row->evidence_reason, "%s", label->reason);
}

static bool load_chip(tv_regression *self, const tv_chip *chip, tv_error *error)
{
    const size_t first = self->rows.count;
    for (size_t i = 0; i < first; i++)
        if (strcmp(self->rows.items[i].chip, chip->name) == 0) return true;
    if (!tv_load_table(&self->rows, chip->name, self->request.limits, error)) return false;
    for (tv_row *row = self->rows.items + first; row != self->rows.items + self->rows.count; row++) {
        tv_cell_set(&row->core, "%s", self->request.core ? self->request.core : "");
        if (tv_row_is_judged(row)) assign_procedure(row, self->request.procedures);
    }
    return true;
}

typedef enum { BY_ID, BY_PROCEDURE, BY_ID_IN_ANY_CASE } match_kind;

static bool matches(const tv_row *row, const char *glob, match_kind kind)
{
    if (!glob) return true;
    if (kind == BY_PROCEDURE) return *row->procedure && fnmatch(glob, row->procedure, 0) == 0;
    return fnmatch(glob, row->id, kind == BY_ID ? 0 : FNM_CASEFOLD) == 0;
}

static bool refuse_selection(const tv_rows *rows, const tv_selection *selection, tv_error *error)
{
    const char *chip = selection->chip->name;
    if (!selection->glob) return tv_fail(error, "the table of %s has no judged row", chip);
    tv_hint hint = {.wrong = selection->glob};
    for (const tv_row *row = rows->items; row != TV_END(rows->items, rows->count); row++) {
        if (strcmp(row->chip, chip) != 0) continue;
        if (matches(row, selection->glob, BY_ID_IN_ANY_CASE))
            return tv_fail(error, "%s:%s is of class %s, which is listed and not measured (%s)", chip, row->id,
                           row->class, row->note);
        if (tv_row_is_judged(row)) tv_hint_offer(&hint, row->id);
    }
    return tv_fail(error, "%s has no row that matches '%s'%s; 'tvsim check %s --list' shows the rows", chip,
                   selection->glob, tv_hint_text(&hint), chip);
}

static bool select_rows(tv_rows *rows, const tv_selection *selection, tv_error *error)
{
    for (match_kind kind = BY_ID; kind <= BY_ID_IN_ANY_CASE; kind++) {
        bool judges = false;
        for (tv_row *row = rows->items; row != TV_END(rows->items, rows->count); row++) {
            if (strcmp(row->chip, selection->chip->name) != 0 || !matches(row, selection->glob, kind)) continue;
            row->selected = true;
            judges |= tv_row_is_judged(row);
        }
        if (judges) return true;
    }
    return refuse_selection(rows, selection, error);
}

static void add_job(tv_regression *self, tv_job job)
{
    bool needed = false;
    for (size_t i = 0; i < self->rows.count; i++)
        needed |= tv_job_measures(&job, &self->rows.items[i]);
    for (size_t i = 0; i < self->job_count; i++)
        needed &= self->jobs[i].procedure != job.procedure;
    if (!needed) return;
    self->jobs = tv_grow(self->jobs, self->job_count, &self->job_capacity, sizeof job);
    size_t at = self->job_count++;
    for (; at > 0 && tv_job_size(&self->jobs[at - 1]) < tv_job_size(&job); at--)
        self->jobs[at] = self->jobs[at - 1];
    self->jobs[at] = job;
}

bool tv_regression_plan(tv_regression *regression, const tv_regression_request *request, tv_error *error)
{
    *regression = (tv_regression){.request = *request};
    const tv_selection *const end = request->selections + request->selection_count;
    for (const tv_selection *selection = request->selections; selection != end; selection++)
        if (!load_chip(regression, selection->chip, error) || !select_rows(&regression->rows, selection, error))
            return false;
    for (const tv_procedure *procedure = request->procedures; procedure; procedure = procedure->next)
        for (const tv_selection *selection = request->selections; selection != end; selection++)
            if (strcmp(procedure->chip, selection->chip->name) == 0)
                add_job(regression, (tv_job){.chip = selection->chip, .procedure = procedure});
    if (request->shard.count) tv_keep_shard(regression);
    return !request->wave.path || regression->job_count == 1 ||
           tv_fail(error, "--wave records one procedure, but this selection leads to %zu; name one row, as CHIP:ID",
                   regression->job_count);
}

void tv_regression_free(tv_regression *regression)
{
    tv_rows_free(&regression->rows);
    free(regression->jobs);
}

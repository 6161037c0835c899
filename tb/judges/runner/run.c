/* Runs the jobs and judges what they bring back. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tb/judges/procedures/session.h"
#include "tb/judges/runner/regression.h"
#include "tb/judges/runner/units.h"

/* What a worker leaves in shared memory: one of these for its job, and a measurement for each of its rows. */
typedef struct {
    bool finished;
    bool lockstep_differs, wave_written;
    bool lacks_port; /* which is the fault */
    double model_seconds, rtl_seconds;
    tv_error fault, wave_error;
} answer;

typedef struct {
    bool taken;
    double value, spread;
    int latency_clocks;
} measurement;

typedef struct {
    measurement model, rtl;
} row_measurements;

typedef struct {
    tv_regression *regression;
    const char *mismatch_folder;
    answer *answers;
    row_measurements *measured;
    size_t jobs_done, rows_failing;
    double size_done, size;
    time_t start;
} runner;

static void hand_over(const runner *self, const tv_job *job, const tv_readings *readings, tv_side side)
{
    const tv_rows *rows = &self->regression->rows;
    for (size_t i = 0; i < readings->count; i++) {
        const tv_row *row = tv_rows_find(rows, job->chip->name, readings->items[i].row);
        if (!row || !tv_job_measures(job, row)) continue;
        row_measurements *both = &self->measured[row - rows->items];
        *(side == TV_ON_MODEL ? &both->model : &both->rtl) =
            (measurement){true, readings->items[i].value, readings->items[i].spread, readings->items[i].latency_clocks};
    }
}

static void run_on(const runner *self, size_t index, tv_side side, tv_search_log *searches)
{
    const tv_regression_request *request = &self->regression->request;
    const tv_job *job = &self->regression->jobs[index];
    answer *result = &self->answers[index];
    const bool waved = request->wave.path && side == request->side;
    tv_device *device = request->open_device(job->chip, side, waved, &result->fault);
    if (!device) return;
    tv_bench *bench = tv_bench_open(device);
    if (side == TV_ON_BOTH) {
        char *path = tv_format("%s/%s-%s.fst", self->mismatch_folder, job->chip->name, job->procedure->name);
        tv_wave_on_mismatch(bench, path);
        free(path);
    }
    tv_wave *wave = waved ? tv_wave_open(bench, &request->wave, &result->wave_error) : NULL;
    tv_readings readings = {0};
    tv_procedure_run(job->procedure, bench, &readings, searches);
    if (wave) result->wave_written = tv_wave_close(wave, &result->wave_error);

    hand_over(self, job, &readings, side);
    if (tv_bench_fault(bench)) tv_fail(&result->fault, "%s", tv_bench_fault(bench));
    result->lacks_port = tv_bench_absent_port(bench);
    result->lockstep_differs = device->mismatch.found;
    *(side == TV_ON_MODEL ? &result->model_seconds : &result->rtl_seconds) =
        (double)tv_bench_elapsed(bench) / job->chip->clock_hz;
    free(readings.items);
    tv_bench_close(bench);
}

static void work(void *context, size_t index)
{
    const runner *self = context;
    const tv_side side = self->regression->request.side;
    tv_search_log searches = {0};
    if (side == TV_ON_BOTH) run_on(self, index, TV_ON_MODEL, &searches);
    if (!self->answers[index].fault.text[0] || self->regression->request.wave.path)
        run_on(self, index, side, &searches);
    free(searches.brackets);
    self->answers[index].finished = true;
}

static void print_value(char **cell, double value, const tv_row *row)
{
    tv_unit unit;
    if (isnan(value) || !tv_unit_parse(row->unit, &unit))
        tv_cell_set(cell, "nan");
    else
        tv_cell_set(cell, "%.6g", value == 0 ? 0 : value / unit.scale); /* never "-0" */
}

/* Whether the top of a spread is nearer to the window's high end, or further past it, than its foot is to the low end.
 */
static bool top_is_worse(const tv_row *row, double foot, double top)
{
    tv_unit unit;
    if (!*row->low || !*row->high || !tv_unit_parse(row->unit, &unit)) return *row->high;
    return strtod(row->high, NULL) - top / unit.scale < foot / unit.scale - strtod(row->low, NULL);
}

static void enter(tv_row *row, char **cell, measurement taken, const tv_chip *chip)
{
    if (!taken.taken) return;
    const bool delay = strcmp(row->class, "delay") == 0;
    const double latency = delay ? taken.latency_clocks / chip->clock_hz : 0;
    if (top_is_worse(row, taken.value - latency, taken.value + taken.spread - latency)) taken.value += taken.spread;
    if (delay) {
        const double rounding_error = 1e-15; /* seconds: a net delay of zero is not below zero */
        print_value(&row->gross, taken.value, row);
        taken.value -= latency;
        if (fabs(taken.value) < rounding_error) taken.value = 0;
    }
    print_value(cell, taken.value, row);
}

static void judge(tv_row *row, tv_side side, const answer *result)
{
    /* What a procedure measured before it missed a port stands. */
    const char *fault = result->lacks_port && *row->rtl ? "" : result->fault.text;
    const char *verdict = "fail", *value = side == TV_ON_MODEL ? row->model : row->rtl;
    if (*fault) {
        tv_cell_set(&row->fault, "%s", fault);
        if (result->lacks_port && result->finished) verdict = "skipped";
    } else if (side == TV_ON_BOTH && strcmp(row->model, row->rtl) != 0) {
        tv_cell_set(&row->fault, "the model and the RTL measure differently");
    } else if (!*value) {
        tv_cell_set(&row->fault, "the procedure %s did not report this row", row->procedure);
        verdict = "untested";
    } else if (tv_row_admits(row, value)) {
        verdict = "pass";
    }
    tv_cell_set(&row->verdict, "%s", verdict);
}

static void ended(void *context, size_t index, const tv_worker_end *end)
{
    runner *self = context;
    const tv_rows *rows = &self->regression->rows;
    tv_job *job = &self->regression->jobs[index];
    answer *result = &self->answers[index];
    if (end->status != 0 || !result->finished) tv_worker_failure(end, &result->fault);
    job->model_seconds = result->model_seconds;
    job->rtl_seconds = result->rtl_seconds;
    job->lockstep_differs = result->lockstep_differs;
    job->end = *end;
    for (size_t i = 0; i < rows->count; i++) {
        tv_row *row = &rows->items[i];
        if (!tv_job_measures(job, row)) continue;
        enter(row, &row->model, self->measured[i].model, job->chip);
        enter(row, &row->rtl, self->measured[i].rtl, job->chip);
        judge(row, self->regression->request.side, result);
        self->rows_failing += tv_row_stands(row) == TV_ROW_FAILS;
    }
    self->jobs_done++;
    self->size_done += tv_job_size(job);
}

static void show_progress(void *context)
{
    static const char full[] = "####################";
    const runner *self = context;
    FILE *to = self->regression->request.progress;
    if (!to) return;
    const int width = (int)strlen(full), seconds = (int)(time(NULL) - self->start);
    const double share = self->size > 0 ? self->size_done / self->size : 0;
    fprintf(to, TV_CLEAR_LINE "[%-*.*s] %zu of %zu procedures, %zu rows failing, %d:%02d", width, (int)(share * width),
            full, self->jobs_done, self->regression->job_count, self->rows_failing, seconds / 60, seconds % 60);
    fflush(to);
}

bool tv_regression_run(tv_regression *regression, const char *mismatch_folder, tv_error *error)
{
    const size_t answers_size = regression->job_count * sizeof(answer);
    const size_t measured_size = regression->rows.count * sizeof(row_measurements);
    runner self = {regression, mismatch_folder, tv_shared_alloc(answers_size), tv_shared_alloc(measured_size),
                   .start = time(NULL)};
    for (size_t i = 0; i < regression->job_count; i++)
        self.size += tv_job_size(&regression->jobs[i]);
    tv_run_workers(&(tv_work){regression->job_count, regression->request.workers, &self, work, ended, show_progress});
    if (regression->request.progress) fputs(TV_CLEAR_LINE, regression->request.progress);

    const char *wave = regression->request.wave.path;
    const bool wave_written = !wave || self.answers[0].wave_written;
    if (!wave_written) *error = self.answers[0].wave_error;
    if (!wave_written && !error->text[0]) tv_fail(error, "%s was not written: %s", wave, self.answers[0].fault.text);
    tv_shared_free(self.answers, answers_size);
    tv_shared_free(self.measured, measured_size);
    return wave_written;
}

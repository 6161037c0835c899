/* Runs a loaded scenario on a bench. */
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "tb/bench/waves/waves.h"
#include "tb/tools/scenario/internal.h"

typedef struct {
    void (*finish)(void *context, bool whole);
    void *context;
} ending;

struct tv_run {
    const tv_scenario *scenario;
    tv_bench *bench;
    tv_scenario_output output;
    int line;
    tv_scenario_outcome outcome;
    ending *endings;
    size_t ending_count, ending_capacity;
};

static void tell(tv_run *run, int line, tv_scenario_outcome outcome, const char *text)
{
    if (outcome > run->outcome) run->outcome = outcome;
    if (!run->output.messages) return;
    fprintf(run->output.messages, "%s:%d: %s%s\n", run->scenario->path, line,
            outcome == TV_SCENARIO_HELD ? "warning: " : "", text);
}

/* A stopped bench gives readings that mean nothing, so this and tv_run_fail drop them. */
void tv_run_print(tv_run *run, const char *format, ...)
{
    if (!run->output.results || tv_bench_fault(run->bench)) return;
    va_list arguments;
    va_start(arguments, format);
    vfprintf(run->output.results, format, arguments);
    va_end(arguments);
    fputc('\n', run->output.results);
    fflush(run->output.results);
}

void tv_run_fail(tv_run *run, const char *format, ...)
{
    if (tv_bench_fault(run->bench)) return;
    tv_error error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.text, sizeof error.text, format, arguments);
    va_end(arguments);
    tell(run, run->line, TV_SCENARIO_FAILED, error.text);
}

void tv_run_warn(tv_run *run, int line, const char *text)
{
    tell(run, line, TV_SCENARIO_HELD, text);
}

void tv_run_bad_file(tv_run *run, int line, const char *text)
{
    tell(run, line, TV_SCENARIO_BAD_FILE, text);
    tv_bench_fail(run->bench, "%s", text);
}

bool tv_run_writes_files(const tv_run *run)
{
    return !run->output.no_files;
}

int64_t tv_run_most_clocks_left(const tv_run *run)
{
    if (run->output.sequel) return INT64_MAX;
    const double clocks = (run->scenario->most_seconds - tv_now(run->bench)) * run->scenario->chip->clock_hz;
    return llround(clocks) + (int64_t)run->scenario->step_count; /* each step rounds to a whole clock */
}

void tv_run_at_end(tv_run *run, void (*finish)(void *context, bool whole), void *context)
{
    run->endings = tv_grow(run->endings, run->ending_count, &run->ending_capacity, sizeof(ending));
    run->endings[run->ending_count++] = (ending){finish, context};
}

tv_scenario_outcome tv_scenario_run(const tv_scenario *scenario, tv_bench *bench, tv_scenario_output output)
{
    tv_run run = {.scenario = scenario, .bench = bench, .output = output};
    for (size_t i = 0; i < scenario->step_count && !tv_bench_fault(bench); i++) {
        run.line = scenario->steps[i].line;
        scenario->steps[i].type->run(scenario->steps[i].data, bench, &run);
    }
    if (output.sequel && run.outcome == TV_SCENARIO_HELD && !tv_bench_fault(bench))
        output.sequel(output.context, bench);
    if (tv_bench_fault(bench) && run.outcome != TV_SCENARIO_BAD_FILE)
        tell(&run, run.line, tv_bench_absent_port(bench) ? TV_SCENARIO_BAD_FILE : TV_SCENARIO_FAILED,
             tv_bench_fault(bench));
    for (size_t i = 0; i < run.ending_count; i++)
        run.endings[i].finish(run.endings[i].context, !tv_bench_fault(bench));
    free(run.endings);
    return run.outcome;
}

tv_bench *tv_scenario_bench(const tv_scenario *scenario, tv_side side, bool internals, tv_error *error)
{
    tv_device *device = tv_device_open(scenario->chip, side, internals, error);
    if (!device) return NULL;
    tv_bench *bench = tv_bench_open(device);
    const char *name = tv_base_name(scenario->path);
    const size_t stem = strlen(name) - (tv_has_ending(name, ".scn") ? strlen(".scn") : 0);
    char *path = tv_format("%.*s.mismatch.fst", (int)stem, name);
    tv_wave_on_mismatch(bench, path);
    free(path);
    return bench;
}

#include "tb/tools/stress/stress.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tb/judges/runner/workers.h"
#include "tb/tools/scenario/scenario.h"
#include "tb/tools/stress/history.h"
#include "tb/tools/stress/shrink.h"

static const double HISTORY_SECONDS = 1;
enum { MOST_CONTRACTS = 64, LONGEST_SCENARIO = 1 << 16 };

/* What a worker leaves in shared memory for one history. */
typedef struct {
    int rounds;
    int runs[MOST_CONTRACTS];
    const tv_pin *absent_ports[MOST_CONTRACTS];
    double seconds;
    tv_error fault;
    tv_error refusal; /* the history could not be run */
} outcome;

/* The same for one kind of failure. */
typedef struct {
    int history, histories;
    tv_error fault;
    char steps[LONGEST_SCENARIO];
} finding;

typedef struct {
    tv_stress *stress;
    outcome *outcomes;
    finding *findings;
    int done, failed;
} search;

static tv_bench *open_bench(const tv_stress_request *request, tv_side side, tv_error *error)
{
    tv_device *device = request->open_device(request->chip, side, false, error);
    return device ? tv_bench_open(device) : NULL;
}

/* Goes on from the bench's present state. */
static bool play_step(tv_bench *bench, const char *step, tv_error *error)
{
    char *text = tv_format("chip %s\n%s\n", tv_bench_chip(bench)->name, step);
    tv_scenario *scenario = tv_scenario_parse("history", text, error);
    if (scenario) tv_scenario_run(scenario, bench, (tv_scenario_output){0});
    tv_scenario_free(scenario);
    free(text);
    return scenario != NULL;
}

/* A step that needs a port which the core lacks is passed over. If it is a contract, `absent_ports` may note that. */
static bool play(tv_bench *bench, const char *steps, const tv_pin **absent_ports, tv_error *error)
{
    char *lines = tv_format("%s", steps), *rest = lines, name[128];
    bool played = true;
    for (const char *step; played && !tv_bench_fault(bench) && (step = strsep(&rest, "\n"));) {
        played = !*step || play_step(bench, step, error);
        if (absent_ports && tv_bench_absent_port(bench) && sscanf(step, "contract %127s", name) == 1)
            for (int i = 0; i < tv_contract_count(tv_bench_chip(bench)); i++)
                if (strcmp(tv_contract_of(tv_bench_chip(bench), i)->name, name) == 0)
                    absent_ports[i] = tv_bench_absent_port(bench);
        tv_bench_do_without_port(bench);
    }
    free(lines);
    return played;
}

/* ---- The search ---- */

static void run_history(void *context, size_t number)
{
    const search *self = context;
    const tv_stress_request *request = &self->stress->request;
    outcome *result = &self->outcomes[number];
    tv_bench *bench = open_bench(request, request->side, &result->refusal);
    if (!bench) return;
    tv_history history = tv_history_start(request->chip, request->seed, (int)number);
    /* Only the run shows how long a contract takes, so the history is written a round at a time. */
    while (tv_now(bench) < request->seconds / self->stress->histories && !tv_bench_fault(bench)) {
        char *steps;
        size_t size;
        FILE *text = tv_open_text(&steps, &size);
        if (result->rounds++ == 0) tv_history_write_watches(&history, text);
        const int contract = tv_history_write_round(&history, text);
        fclose(text);
        if (!play(bench, steps, result->absent_ports, &result->refusal))
            tv_bench_fail(bench, "%s", result->refusal.text);
        if (contract >= 0 && !tv_bench_fault(bench)) result->runs[contract]++;
        result->seconds = (double)tv_bench_elapsed(bench) / request->chip->clock_hz;
        free(steps);
    }
    if (tv_bench_fault(bench)) tv_fail(&result->fault, "%s", tv_bench_fault(bench));
    tv_bench_close(bench);
}

static void history_ended(void *context, size_t number, const tv_worker_end *end)
{
    search *self = context;
    tv_error *fault = &self->outcomes[number].fault;
    if (end->status != 0) tv_worker_failure(end, fault);
    self->done++;
    self->failed += fault->text[0] != '\0';
}

static void show_progress(void *context)
{
    const search *self = context;
    const tv_stress *stress = self->stress;
    if (!stress->request.progress) return;
    double seconds = 0;
    for (int i = 0; i < stress->histories; i++)
        seconds += self->outcomes[i].seconds;
    fprintf(stress->request.progress, TV_CLEAR_LINE "%s: %.1f of %g simulated seconds, %d of %d histories failing%s",
            stress->request.chip->name, seconds, stress->request.seconds, self->failed, self->done,
            self->findings ? "; shrinking" : "");
    fflush(stress->request.progress);
}

/* ---- Shrinking ---- */

/* Faults are of one kind if they agree up to their figures: "contract NAME is broken", "lockstep difference on PIN". */
static bool same_kind(const char *fault, const char *other)
{
    size_t length = strcspn(fault, ":");
    const char *place = strstr(fault, " at ");
    if (place && (size_t)(place - fault) < length) length = (size_t)(place - fault);
    return strncmp(fault, other, length + 1) == 0;
}

typedef struct {
    const tv_stress_request *request;
    tv_side side;
    finding *found;
} replay;

/* Leaves the shortest failing steps so far in the finding, so that they outlast a crash. */
static bool still_fails(void *context, const char *steps)
{
    const replay *self = context;
    tv_error error;
    tv_bench *bench = open_bench(self->request, self->side, &error);
    if (!bench) return false;
    const bool fails = play(bench, steps, NULL, &error) && tv_bench_fault(bench) &&
                       same_kind(self->found->fault.text, tv_bench_fault(bench));
    if (fails) {
        tv_fail(&self->found->fault, "%s", tv_bench_fault(bench));
        snprintf(self->found->steps, sizeof self->found->steps, "%s", steps);
    }
    tv_bench_close(bench);
    return fails;
}

static void shrink_finding(void *context, size_t index)
{
    const search *self = context;
    const tv_stress_request *request = &self->stress->request;
    finding *found = &self->findings[index];
    char *steps;
    size_t size;
    FILE *text = tv_open_text(&steps, &size);
    tv_history history = tv_history_start(request->chip, request->seed, found->history);
    tv_history_write_watches(&history, text);
    for (int round = 0; round < self->outcomes[found->history].rounds; round++)
        tv_history_write_round(&history, text);
    fclose(text);
    snprintf(found->steps, sizeof found->steps, "%s", steps);

    /* The model is far quicker, and serves for every fault that it shares with the core. */
    replay again = {request, TV_ON_MODEL, found};
    if (!still_fails(&again, steps)) again.side = request->side;
    free(tv_shrink(steps, still_fails, &again));
    free(steps);
}

static int sort_into_kinds(search *self)
{
    int count = 0;
    for (int history = 0; history < self->stress->histories; history++) {
        const tv_error *fault = &self->outcomes[history].fault;
        if (!fault->text[0]) continue;
        int kind = 0;
        while (kind < count && !same_kind(self->findings[kind].fault.text, fault->text))
            kind++;
        if (kind == count) {
            self->findings[count].history = history;
            self->findings[count++].fault = *fault;
        }
        self->findings[kind].histories++;
    }
    return count;
}

static const tv_contract *contract_broken_by(const tv_chip *chip, const char *fault)
{
    char name[128];
    tv_error unknown;
    return sscanf(fault, "contract %127s is broken", name) == 1 ? tv_find_contract(chip, name, &unknown) : NULL;
}

static void shrink_failures(search *self)
{
    tv_stress *stress = self->stress;
    const tv_stress_request *request = &stress->request;
    const size_t size = (size_t)self->failed * sizeof(finding);
    self->findings = tv_shared_alloc(size);
    stress->failure_count = sort_into_kinds(self);
    tv_run_workers(
        &(tv_work){(size_t)stress->failure_count, request->workers, self, shrink_finding, NULL, show_progress});
    stress->failures = tv_alloc((size_t)stress->failure_count, sizeof(tv_stress_failure));
    for (int i = 0; i < stress->failure_count; i++) {
        const finding *found = &self->findings[i];
        stress->failures[i] = (tv_stress_failure){
            contract_broken_by(request->chip, found->fault.text), found->histories, tv_format("%s", found->fault.text),
            tv_format("# Shrunk from history %d of 'tvsim stress %s --seed %d', tvsim %s:\n# %.*s\nchip %s\n%s",
                      found->history + 1, request->chip->name, request->seed, TV_VERSION,
                      (int)strcspn(found->fault.text, "\n"), found->fault.text, request->chip->name, found->steps)};
    }
    tv_shared_free(self->findings, size);
}

static bool add_up(const search *self, tv_error *error)
{
    tv_stress *stress = self->stress;
    for (const outcome *each = self->outcomes; each < self->outcomes + stress->histories; each++) {
        if (each->refusal.text[0]) return tv_fail(error, "%s", each->refusal.text);
        stress->seconds += each->seconds;
        for (int i = 0; i < tv_contract_count(stress->request.chip); i++) {
            if (each->absent_ports[i])
                stress->absent_ports[i] = each->absent_ports[i];
            else
                stress->runs[i] += tv_contract_of(stress->request.chip, i)->kind == TV_ALWAYS ? 1 : each->runs[i];
        }
    }
    return true;
}

bool tv_stress_run(tv_stress *stress, const tv_stress_request *request, tv_error *error)
{
    *stress = (tv_stress){*request, (int)ceil(request->seconds / HISTORY_SECONDS),
                          .runs = tv_alloc(MOST_CONTRACTS, sizeof(int)),
                          .absent_ports = tv_alloc(MOST_CONTRACTS, sizeof(tv_pin *))};
    const int contracts = tv_contract_count(request->chip);
    if (!contracts || contracts > MOST_CONTRACTS || !tv_surroundings_of(request->chip->name))
        return tv_fail(error, "%s needs its surroundings and 1 to %d contracts", request->chip->name, MOST_CONTRACTS);

    const size_t size = (size_t)stress->histories * sizeof(outcome);
    search self = {stress, .outcomes = tv_shared_alloc(size)};
    tv_run_workers(
        &(tv_work){(size_t)stress->histories, request->workers, &self, run_history, history_ended, show_progress});
    const bool ran = add_up(&self, error);
    if (ran && self.failed) shrink_failures(&self);
    if (request->progress) fputs(TV_CLEAR_LINE, request->progress);
    tv_shared_free(self.outcomes, size);
    return ran;
}

void tv_stress_free(tv_stress *stress)
{
    for (int i = 0; i < stress->failure_count; i++) {
        free(stress->failures[i].fault);
        free(stress->failures[i].scenario);
    }
    free(stress->failures);
    free(stress->runs);
    free(stress->absent_ports);
}

/* What a stress run shows and leaves. */
#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "tb/bench/cores/own_core.h"
#include "tb/bench/host.h"
#include "tb/judges/runner/sheet.h"
#include "tb/tools/stress/stress.h"

char *tv_stress_scenario_name(const tv_stress *stress, int failure)
{
    const tv_contract *contract = stress->failures[failure].contract;
    const char *chip = stress->request.chip->name;
    return contract ? tv_format("%s-%s.scn", chip, contract->name) : tv_format("%s-fault%d.scn", chip, failure + 1);
}

static const tv_stress_failure *failure_of(const tv_stress *stress, const tv_contract *contract)
{
    for (int i = 0; i < stress->failure_count; i++)
        if (stress->failures[i].contract == contract) return &stress->failures[i];
    return NULL;
}

static const char *verdict_of(const tv_stress *stress, int index)
{
    return failure_of(stress, tv_contract_of(stress->request.chip, index)) ? "fail"
           : stress->absent_ports[index]                                   ? "skipped"
           : stress->runs[index]                                           ? "pass"
                                                                           : "untested";
}

void tv_stress_print(const tv_stress *stress, const char *folder, FILE *to)
{
    static const char *const sides[] = {"on the model", "on the RTL", "in lockstep"};
    const tv_stress_request *request = &stress->request;
    const tv_own_core *own = tv_own_core_in_use();
    for (int i = 0; i < stress->failure_count; i++) {
        char *name = tv_stress_scenario_name(stress, i), *path = tv_path_from(folder, name);
        fprintf(to, "FAIL %s, in %d of %d histories: %s\n    replay: tvsim run %s --on %s%s%s\n", request->chip->name,
                stress->failures[i].histories, stress->histories, stress->failures[i].fault, path,
                tv_side_names[request->side], own ? " " : "", own ? own->options : "");
        free(path);
        free(name);
    }
    const int count = tv_contract_count(request->chip);
    int held = 0, unreached = 0, skipped = 0;
    for (int i = 0; i < count; i++) {
        held += strcmp(verdict_of(stress, i), "pass") == 0;
        unreached += strcmp(verdict_of(stress, i), "untested") == 0;
        if (strcmp(verdict_of(stress, i), "skipped") != 0) continue;
        skipped++;
        fprintf(to, "SKIP %s: contract %s is " TV_NOT_MEASURABLE "\n", request->chip->name,
                tv_contract_of(request->chip, i)->name, stress->absent_ports[i]->name);
    }
    fprintf(to, "%s: %d of %d contracts hold %s, in %.1f s of random histories (seed %d)", request->chip->name, held,
            count, sides[request->side], stress->seconds, request->seed);
    if (skipped) fprintf(to, "; %d not measurable on this core", skipped);
    if (unreached) fprintf(to, "; %d not reached", unreached);
    fputc('\n', to);
}

static void write_row(const tv_stress *stress, const tv_contract *contract, int runs, const char *verdict,
                      const tv_stress_failure *failure, const tv_pin *absent_port, FILE *to)
{
    const tv_stress_request *request = &stress->request;
    fprintf(to, "%s,%s,%s,%d,%s,%d,%.1f", request->chip->name, contract ? contract->name : "", verdict, runs,
            tv_side_names[request->side], request->seed, stress->seconds);
    char *scenario = failure ? tv_stress_scenario_name(stress, (int)(failure - stress->failures)) : NULL;
    tv_sheet_write_cell(",", contract ? contract->promise : "", to);
    tv_error skip = {""};
    if (absent_port) tv_fail(&skip, TV_NOT_MEASURABLE, absent_port->name);
    tv_sheet_write_cell(",", failure ? failure->fault : skip.text, to);
    tv_sheet_write_cell(",", scenario ? scenario : "", to);
    fputc('\n', to);
    free(scenario);
}

void tv_stress_write_table(const tv_stress *stresses, int count, FILE *to)
{
    fputs("chip,contract,verdict,runs,on,seed,seconds,promise,fault,scenario\n", to);
    for (const tv_stress *stress = stresses; stress < stresses + count; stress++) {
        const tv_contract *contract;
        for (int i = 0; (contract = tv_contract_of(stress->request.chip, i)); i++)
            write_row(stress, contract, stress->runs[i], verdict_of(stress, i), failure_of(stress, contract),
                      stress->absent_ports[i], to);
        for (int i = 0; i < stress->failure_count; i++)
            if (!stress->failures[i].contract) write_row(stress, NULL, 0, "fail", &stress->failures[i], NULL, to);
    }
}

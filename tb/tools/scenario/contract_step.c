/* contract: holds the chip to one of its contracts. */
#include "tb/judges/contracts/session.h"
#include "tb/tools/scenario/step.h"

typedef struct {
    const tv_contract *contract;
    int seed;
} contract_step;

static bool parse_contract(void *data, const tv_line *line)
{
    contract_step *step = data;
    *step = (contract_step){tv_find_contract(line->chip, line->words[0], line->error), .seed = 1};
    const char *seed = NULL;
    return step->contract && tv_line_options(line, 1, (const tv_line_option[]){{"seed", &seed, false}, {0}}) &&
           tv_line_integer(line, "seed", seed, 0, INT32_MAX, &step->seed) &&
           tv_line_lasts(line, step->contract->kind == TV_ALWAYS ? 0 : TV_LONGEST_CONTRACT_SECONDS);
}

static void run_contract(const void *data, tv_bench *bench, tv_run *run)
{
    const contract_step *step = data;
    tv_contract_run(step->contract, bench, step->seed);
    if (step->contract->kind == TV_AFTER_ANYTHING) tv_run_print(run, "contract %s: pass", step->contract->name);
}

TV_STEP(contract, contract_step, parse_contract, run_contract, 1, TV_ANY_NUMBER, "contract NAME seed=7")

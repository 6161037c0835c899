/* The usual models, with their kernels and skipping, against the plain ones that are the specification. */
#include <inttypes.h>
#include <string.h>

#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/random_lockstep.h"
#include "tb/tests/harness/test.h"
#include "tb/tools/scenario/scenario.h"

#define TV_CHIP(name) extern const tv_chip tv_plain_##name##_chip;
#include "chips.inc"
#undef TV_CHIP

static const tv_chip *const plain_chips[] = {
#define TV_CHIP(name) &tv_plain_##name##_chip,
#include "chips.inc" // NOLINT(readability-duplicate-include)
#undef TV_CHIP
};

/* A difference calls the plain side "model" and the usual one "rtl". */
static tv_bench *open_pair(const tv_chip *chip)
{
    const tv_chip *plain = NULL;
    for (size_t i = 0; i < TV_COUNT(plain_chips); i++)
        if (strcmp(plain_chips[i]->name, chip->name) == 0) plain = plain_chips[i];
    TV_REQUIRE(plain);
    return tv_bench_open(tv_lockstep_device(tv_model_device(plain), tv_model_device(chip)));
}

static void close_pair(tv_bench *bench)
{
    TV_CHECK_TEXT(tv_bench_fault(bench) ? tv_bench_fault(bench) : "", "");
    tv_bench_close(bench);
}

TV_TEST(plain, equals_the_tuned_model_under_random_abuse)
{
    const tv_chip *chip;
    for (int next = 0; (chip = tv_each_chip(&next));) {
        for (uint64_t seed = 101; seed <= 110; seed++) {
            tv_test_case("%s, seed %" PRIu64, chip->name, seed);
            tv_bench *bench = open_pair(chip);
            tv_abuse(bench, seed, 2000000);
            close_pair(bench);
        }
    }
}

/* Abuse seldom lets a chip lock, and skipping does most in lock. */
TV_TEST(plain, equals_the_tuned_model_on_the_benchmark_load)
{
    const tv_chip *chip;
    for (int next = 0; (chip = tv_each_chip(&next));) {
        tv_test_case("%s", chip->name);
        tv_error error;
        tv_scenario *load =
            tv_scenario_load(tv_test_keep(tv_format("vectors/scenarios/%s/benchmark.scn", chip->name)), &error);
        TV_REQUIRE(load);
        tv_bench *bench = open_pair(chip);
        tv_scenario_run(load, bench, (tv_scenario_output){.no_files = true});
        tv_wait(bench, 70 * TV_MS);
        close_pair(bench);
        tv_scenario_free(load);
    }
}

/* The lockstep comparison, and every chip under it. */
#include <inttypes.h>
#include <stdlib.h>

#include "support/quantity.h"
#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/random_lockstep.h"
#include "tb/tests/harness/test.h"

/* A device that is right but for one bit of one output on one clock. */
typedef struct {
    tv_device device;
    tv_device *inner;
    int output;
    int64_t clocks_to_fault;
} faulty_device;

static int run_faulty(tv_device *device, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    faulty_device *self = (faulty_device *)device;
    self->inner->run(self->inner, clocks, inputs, outputs);
    if (self->clocks_to_fault >= 0 && self->clocks_to_fault < clocks) {
        outputs[self->output].at[self->clocks_to_fault] ^= 1;
        outputs[self->output].still = false;
    }
    self->clocks_to_fault -= clocks;
    return clocks;
}

static void destroy_faulty(tv_device *device)
{
    tv_device *inner = ((faulty_device *)device)->inner;
    inner->destroy(inner);
    free(device);
}

static tv_device *with_fault(tv_device *inner, int output, int64_t clock)
{
    faulty_device *self = tv_alloc(1, sizeof *self);
    *self = (faulty_device){{.chip = inner->chip, .run = run_faulty, .destroy = destroy_faulty}, inner, output, clock};
    return &self->device;
}

static void check_planted_fault(const tv_chip *chip, int output, int64_t clock, bool in_rtl)
{
    tv_test_case("%s:%s at %" PRId64, chip->name, chip->outputs[output].name, clock);
    tv_error error;
    tv_device *model = tv_model_device(chip), *rtl = tv_rtl_device(chip, false, &error);
    TV_REQUIRE(rtl != NULL);
    tv_bench *bench = tv_bench_open(in_rtl ? tv_lockstep_device(model, with_fault(rtl, output, clock))
                                           : tv_lockstep_device(with_fault(model, output, clock), rtl));
    tv_wait(bench, 3 * TV_BLOCK_CLOCKS / chip->clock_hz);

    const tv_mismatch *found = &tv_bench_device(bench)->mismatch;
    TV_CHECK_INT(found->model ^ found->rtl, 1);
    TV_CHECK_CONTAINS(tv_bench_fault(bench),
                      tv_test_keep(tv_format("on %s at clock %" PRId64 " ", chip->outputs[output].name, clock)));
    TV_CHECK_CONTAINS(tv_bench_fault(bench), tv_test_keep(tv_format("model %d, rtl %d", found->model, found->rtl)));
    TV_CHECK_INT(tv_bench_elapsed(bench), clock + 1);
    tv_bench_close(bench);
}

TV_TEST(lockstep, one_clock_fault_is_located_on_every_output_of_every_chip)
{
    static const int64_t clocks[] = {0, 1000, TV_BLOCK_CLOCKS - 1, TV_BLOCK_CLOCKS, 3 * TV_BLOCK_CLOCKS - 1};
    for (int i = 0; i < tv_catalog_count(); i++)
        for (int output = 0; output < tv_catalog_chip(i)->output_count; output++)
            for (int in_rtl = 0; in_rtl < 2; in_rtl++)
                check_planted_fault(tv_catalog_chip(i), output, clocks[(size_t)output % TV_COUNT(clocks)], in_rtl);
}

TV_TEST(lockstep, the_earliest_of_two_faults_is_reported)
{
    tv_error error;
    const tv_chip *chip = tv_catalog_find("ta1318", &error);
    if (!chip) tv_test_skip("this build has no ta1318");
    tv_device *twice = with_fault(with_fault(tv_model_device(chip), 1, 900), 5, 300);
    tv_bench *bench = tv_bench_open(tv_lockstep_device(tv_model_device(chip), twice));
    tv_wait(bench, 1 * TV_MS);
    TV_CHECK_INT(tv_bench_device(bench)->mismatch.clock, 300);
    TV_CHECK_INT(tv_bench_device(bench)->mismatch.output, 5);
    tv_bench_close(bench);
}

enum { QUICK_SEEDS = 10 }; /* also in tb/signoff/jobs.py */

static int64_t setting(const char *name, int64_t otherwise)
{
    const char *text = getenv(name);
    tv_error error;
    int64_t value = otherwise;
    if (text && !tv_check(__FILE__, __LINE__, tv_parse_integer(text, &value, &error), "%s is not a whole number: %s",
                          name, text))
        tv_test_abandon();
    return value;
}

/* Short runs from several seeds. TVSIM_CHIP and TVSIM_SEED pick one run, and TVSIM_CLOCKS makes a soak test of it. */
TV_TEST(lockstep, random_abuse_finds_no_difference)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        for (int64_t seed = setting("TVSIM_SEED", 1); seed <= setting("TVSIM_SEED", QUICK_SEEDS); seed++) {
            tv_test_case("%s, seed %" PRId64, chip->name, seed);
            tv_bench *bench = tv_test_bench_on(chip->name, TV_ON_BOTH);
            tv_abuse(bench, (uint64_t)seed, setting("TVSIM_CLOCKS", 600000));
            TV_CHECK(tv_bench_fault(bench) == NULL);
        }
    }
}

TV_TEST(lockstep, a_soak_of_1e9_clocks_is_not_taken_for_one_of_1)
{
    const tv_test_outcome run = tv_test_shell(
        "cd \"$TOP\" && TVSIM_CLOCKS=1e9 tvsim-tests --gtest_filter=lockstep.random_abuse_finds_no_difference");
    TV_CHECK_INT(run.status, 1);
    TV_CHECK_CONTAINS(run.out, "TVSIM_CLOCKS is not a whole number: 1e9");
}

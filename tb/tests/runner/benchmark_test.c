/* That the benchmark runs and its figures agree with one another. How large they are is no matter for a test. */
#include <stdlib.h>
#include <string.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"

TV_TEST(benchmark, prints_speeds_and_their_ratios)
{
    if (!tv_catalog_count()) tv_test_skip("this build has no chips");
    const tv_chip *chip = tv_catalog_chip(0);
    const tv_test_outcome outcome = tv_test_shell("ln -s \"$TOP/vectors\" . && tvsim-bench 0 %s", chip->name);
    TV_CHECK_TEXT(outcome.err, "");
    TV_CHECK_CONTAINS(outcome.out, ": generator ");
    char *at = strstr(outcome.out, chip->name);
    TV_REQUIRE(at);
    at += strlen(chip->name);
    enum { MODEL, BARE, LOCKSTEP, MODEL_TO_BARE, LOCKSTEP_TIME, REAL_TIME, FIGURES };
    double figures[FIGURES];
    for (int i = 0; i < FIGURES; i++)
        figures[i] = strtod(at, &at);
    const double rounding = 0.1;
    TV_CHECK_NEAR(figures[MODEL] / figures[BARE] / figures[MODEL_TO_BARE], 1, rounding);
    TV_CHECK_NEAR(figures[BARE] / figures[LOCKSTEP] / figures[LOCKSTEP_TIME], 1, rounding);
    TV_CHECK_NEAR(figures[MODEL] * TV_MHZ / chip->clock_hz / figures[REAL_TIME], 1, rounding);
}

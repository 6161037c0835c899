/* A row of the quickest procedure of the build's first chip, for tests that run the program. */
#ifndef TVSIM_QUICK_ROW_H
#define TVSIM_QUICK_ROW_H

#include <stdlib.h>

#include "tb/bench/device/catalog.h"
#include "tb/judges/procedures/session.h"
#include "tb/judges/runner/regression.h"
#include "tb/tests/harness/test.h"

/* Sets $CHIP, $ID, $UNIT and $ROW (CHIP:ID) for the shell. */
static inline void pick_a_row(void)
{
    if (!tv_catalog_count()) tv_test_skip("this build has no chips");
    const tv_selection all = {tv_catalog_chip(0), NULL};
    tv_regression plan;
    tv_error error;
    TV_REQUIRE(tv_regression_plan(&plan, &(tv_regression_request){&all, 1, .procedures = tv_procedures()}, &error));
    TV_REQUIRE(plan.job_count > 0);
    const tv_row *row = plan.rows.items;
    while (!tv_job_measures(&plan.jobs[plan.job_count - 1], row))
        row++;
    setenv("CHIP", row->chip, 1);
    setenv("ID", row->id, 1);
    setenv("UNIT", row->unit, 1);
    setenv("ROW", tv_test_keep(tv_format("%s:%s", row->chip, row->id)), 1);
    tv_regression_free(&plan);
}

#endif

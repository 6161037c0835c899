/* A chip that answers on the bus and holds every other output at code 0. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tb/bench/device/catalog.h"
#include "tb/judges/procedures/session.h"
#include "tb/tests/harness/test.h"

static const tv_chip *living;

static void run_dead(void *state, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    living->run(state, clocks, inputs, outputs);
    for (int i = 0; i < living->output_count; i++)
        if (strcmp(living->outputs[i].name, "sda_pull") != 0)
            memset(outputs[i].at, 0, (size_t)clocks * sizeof *outputs[i].at);
}

static void check_no_reading(const tv_procedure *procedure, const char *row)
{
    tv_chip dead = *living;
    dead.run = run_dead;
    tv_bench *bench = tv_bench_open(tv_model_device(&dead));
    tv_readings readings = {0};
    tv_procedure_run(procedure, bench, &readings, NULL);
    int found = 0;
    for (size_t i = 0; i < readings.count; i++)
        if (strcmp(readings.items[i].row, row) == 0) found += TV_CHECK(!isfinite(readings.items[i].value));
    TV_CHECK_INT(found, 1);
    free(readings.items);
    tv_bench_close(bench);
}

/* Each of these has 0 in its window, or no lower limit. */
TV_TEST(dead_chip, gives_no_phase_delay_or_relative_response)
{
    static const char *const rows[][2] = {{"ta1383", "YDY101"},  {"ta1383", "thetaB"}, {"tb1328", "TgdLmin"},
                                          {"tb1328", "TgdLmax"}, {"tc90a80", "FY"},    {"tc90a80", "BWC"},
                                          {"tc90a80", "DP"}};
    int checked = 0;
    for (const tv_procedure *procedure = tv_procedures(); procedure; procedure = procedure->next) {
        for (size_t i = 0; i < TV_COUNT(rows); i++) {
            if (strcmp(procedure->chip, rows[i][0]) != 0 || !tv_procedure_covers(procedure, rows[i][1])) continue;
            tv_error error;
            tv_test_case("%s:%s", rows[i][0], rows[i][1]);
            living = tv_catalog_find(procedure->chip, &error);
            check_no_reading(procedure, rows[i][1]);
            checked++;
        }
    }
    if (!checked) tv_test_skip("no chip here has such a row");
}

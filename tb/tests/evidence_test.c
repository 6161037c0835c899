/* The labels that say what a row's pass is worth. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/judges/procedures/session.h"
#include "tb/judges/runner/report.h"
#include "tb/judges/runner/tables.h"
#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/test.h"

static tv_chip dead;
static bool sda_stuck_low;

static void run_dead(void *state, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    (void)state, (void)clocks, (void)inputs;
    for (int i = 0; i < dead.output_count; i++)
        tv_lane_hold(&outputs[i], sda_stuck_low && strcmp(dead.outputs[i].name, "sda_pull") == 0);
}

static tv_device *open_dead(const tv_chip *chip, tv_side side, bool internals, tv_error *error)
{
    (void)side, (void)internals, (void)error;
    dead = *chip;
    dead.run = run_dead;
    return tv_model_device(&dead);
}

/* Every output stays at code 0. A bus that never answers stops most procedures at their first write, so the chip is
 * also tried with SDA stuck low, where every write seems to be acknowledged and every read gives zeros. */
TV_TEST(evidence, a_dead_chip_passes_only_declared_rows)
{
    if (!tv_catalog_count()) tv_test_skip("this build has no chips");
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        for (int stuck = 0; stuck < 2; stuck++) {
            sda_stuck_low = stuck;
            const tv_regression_request request = {
                &(tv_selection){chip, NULL}, 1, tv_procedures(), open_dead, TV_ON_MODEL, .workers = 1};
            tv_regression run;
            tv_error error;
            TV_REQUIRE(tv_regression_plan(&run, &request, &error) && tv_regression_run(&run, "", &error));
            for (const tv_row *row = run.rows.items; row != TV_END(run.rows.items, run.rows.count); row++) {
                tv_test_case("%s:%s", row->chip, row->id);
                if (tv_row_stands(row) == TV_ROW_HOLDS) TV_CHECK_TEXT(row->evidence, "declared");
                if (stuck) TV_CHECK_TEXT(row->fault, ""); /* or the row failed without being tried */
            }
            if (stuck) tv_test_note("%s: %zu rows pass", chip->name, tv_split_of(&run.rows, NULL).labelled);
            tv_regression_free(&run);
        }
    }
}

static void check_label(const tv_label *label, const tv_rows *rows)
{
    char *globs = tv_test_keep(tv_format("%s", label->rows));
    for (const char *glob; (glob = strsep(&globs, " "));) {
        int named = 0;
        for (const tv_row *row = rows->items; row != TV_END(rows->items, rows->count); row++) {
            if (!tv_row_is_judged(row) || !tv_globs_match(glob, row->id)) continue;
            tv_test_case("%s:%s has a second label", row->chip, row->id);
            TV_CHECK(tv_label_of(row->chip, row->id) == label);
            named++;
        }
        tv_test_case("%s:%s", label->chip, glob);
        TV_CHECK(named > 0 && *label->reason);
    }
}

/* A misspelt glob would leave its rows claiming to be measured. */
TV_TEST(evidence, every_label_names_rows_that_no_other_does)
{
    if (!tv_catalog_count()) tv_test_skip("this build has no chips");
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_rows rows = {0};
        tv_error error;
        TV_CHECK(tv_load_table(&rows, chip->name, NULL, &error));
        for (const tv_label *label = tv_labels(); label; label = label->next)
            if (strcmp(label->chip, chip->name) == 0) check_label(label, &rows);
        tv_rows_free(&rows);
    }
}

/* The line of the README's table whose first cell is the chip's name, as a link. */
static size_t line_of(const tv_sheet *table, const char *chip)
{
    const char *link = tv_test_keep(tv_format("[%s]", chip));
    size_t line = 0;
    while (line < table->count && strncasecmp(tv_sheet_cell(table, line, "chip"), link, strlen(link)) != 0)
        line++;
    TV_REQUIRE(line < table->count);
    return line;
}

TV_TEST(evidence, the_readme_gives_the_split_of_the_committed_table)
{
    static const char *const headings[] = {"chip", "measured", "adapted", "floor", "declared", NULL};
    const char *readme = tv_test_read("README.md");
    const char *lines = tv_test_shell("sed -n '/^| *Chip .*Measured/,/^$/p' \"$TOP/README.md\" | tr -d '\"'").out;
    tv_sheet table;
    tv_rows rows = {0};
    tv_error error;
    TV_REQUIRE(readme && tv_sheet_parse(&table, "README.md", lines, headings, &error));
    TV_REQUIRE(tv_conformance_read("results/conformance.csv", &rows, NULL, &error));
    for (size_t first = 0, end = 0; tv_next_chip(&rows, &first, &end);) {
        const char *chip = rows.items[first].chip;
        const tv_split split = tv_split_of(&rows, chip);
        for (int kind = 0; kind < TV_EVIDENCE_KINDS; kind++) {
            tv_test_case("%s, %s", chip, tv_evidence_names[kind]);
            const char *cell = tv_sheet_cell(&table, line_of(&table, chip), tv_evidence_names[kind]);
            TV_CHECK_NEAR(tv_cell_number(cell, -1), (double)split.count[kind], 0);
        }
    }
    tv_test_case("the total");
    char *prose = tv_test_keep(tv_format("%s", readme));
    for (char *at = prose; (at = strchr(at, '\n'));)
        *at = ' ';
    TV_CHECK(strstr(prose, tv_test_keep(tv_split_text(tv_split_of(&rows, NULL)))) != NULL);
    tv_rows_free(&rows);
    tv_sheet_free(&table);
}

/* The runner, on a toy chip with procedures of its own. */
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "tb/judges/runner/report.h"
#include "tb/judges/runner/shards.h"
#include "tb/tests/harness/test.h"
#include "tb/tests/runner/toy_chip.h"

static bool half_exceeds_one_volt(tv_bench *bench, double volts, const void *context)
{
    (void)context;
    tv_drive_dc(bench, "level", volts);
    tv_wait(bench, 1 * TV_MS);
    return tv_peek(bench, "half") > 1.0001;
}

static void levels(tv_bench *bench)
{
    tv_drive_dc(bench, "level", 1.5);
    tv_wait(bench, 1 * TV_MS);
    tv_report(bench, "HALF", tv_peek(bench, "half"));
    tv_wait(bench, 30 * TV_MS);
    tv_report(bench, "GAIN", tv_peek(bench, "half") / 1.5);
}

TV_ADAPTED(toy, "TRI? UNUSED", "A step, not a ramp.");

static void timing(tv_bench *bench)
{
    tv_drive_dc(bench, "in", 5);
    double delay = -1 * TV_US;
    for (; tv_peek(bench, "out") == 0; delay += 1 * TV_US)
        tv_wait(bench, 1 * TV_US);
    tv_report(bench, "DELAY", delay);
    tv_report(bench, "TRIP", tv_search(bench, 0, 4, 0.01, half_exceeds_one_volt, NULL));
}

static void oddities(tv_bench *bench)
{
    tv_report(bench, "ROUNDED", 1.0000004);
    tv_report(bench, "LOST", -NAN);
    tv_report(bench, "ZERO", -0.0);
    tv_report(bench, "CHEAT", tv_bench_device(bench)->side);
}

static void short_path(tv_bench *bench)
{
    tv_report(bench, "SHORT", 5 * TV_US);
    tv_report_path(bench, "SHORT", "level", "half");
    tv_report(bench, "MAIN", 5 * TV_US);
    tv_report_path(bench, "MAIN", "in", "half");
}

static void killed(tv_bench *bench)
{
    tv_report(bench, "KILLED", 1);
    if (tv_bench_device(bench)->side == TV_ON_BOTH) raise(SIGKILL);
}

static void quits(tv_bench *bench)
{
    tv_report(bench, "QUITS", 1);
    exit(0);
}

static tv_procedure procedures[] = {
    {"toy", "timing", "DELAY TRIP", 0.002, timing, &procedures[1]},
    {"toy", "levels", "HALF GAIN", 0.031, levels, &procedures[2]},
    {"toy", "oddities", "ROUNDED LOST ZERO CHEAT FORGOTTEN", 0, oddities, &procedures[3]},
    {"toy", "killed", "KILLED", 0, killed, &procedures[4]},
    {"toy", "quits", "QUITS", 0, quits, &procedures[5]},
    {"toy", "short_path", "SHORT MAIN", 0, short_path, NULL}};

#define HEADER "id,unit,low,high,class,note\n"
#define OTHER_ROWS "GAIN,%,45,55,core,\nDELAY,us,,2,delay,\nTRIP,V,1.9,2.1,core,\nICC,mA,,,analog,supply <current>\n"
static const char good_table[] = HEADER "HALF,mV,700,800,core,\n" OTHER_ROWS;
static const char moved_table[] = HEADER "HALF,mV,751,800,core,\n" OTHER_ROWS;

static tv_regression regression;

static tv_regression_request request_for(const char *table, const char *glob)
{
    tv_test_file("toy.limits.csv", table);
    tv_selection *selection = tv_test_keep(tv_alloc(1, sizeof *selection));
    *selection = (tv_selection){&tv_toy_chip, glob};
    return (tv_regression_request){selection, 1, procedures, tv_toy_open, TV_ON_BOTH, tv_test_path(""), .workers = 2};
}

/* Runs it, with result files in the scratch folder's `out`. Returns the summary. */
static const char *run_into(tv_regression_request request, const char *out)
{
    tv_error error = {""};
    tv_result_files files;
    tv_regression_free(&regression);
    const bool ran = tv_regression_plan(&regression, &request, &error) &&
                     tv_regression_run(&regression, tv_test_path("mismatch"), &error) &&
                     tv_result_files_open(&files, tv_test_path(out), &error) &&
                     tv_result_files_commit(&files, &regression, &error);
    TV_CHECK_TEXT(error.text, "");
    TV_REQUIRE(ran);
    char *text;
    size_t size;
    FILE *summary = open_memstream(&text, &size);
    tv_print_summary(&regression, (tv_summary_detail){0}, summary);
    fclose(summary);
    return tv_test_keep(text);
}

static const char *run(tv_regression_request request)
{
    return run_into(request, "out");
}

static const tv_row *row_named(const char *id)
{
    const tv_row *row = tv_rows_find(&regression.rows, "toy", id);
    TV_REQUIRE(row);
    return row;
}

/* `expected` is "model rtl verdict". */
static void check_row(const char *id, const char *expected)
{
    const tv_row *row = row_named(id);
    tv_test_case("%s", id);
    TV_CHECK_TEXT(tv_test_keep(tv_format("%s %s %s", row->model, row->rtl, row->verdict)), expected);
}

TV_TEST(regression, a_delay_is_judged_net_of_its_own_path)
{
    run(request_for(HEADER "SHORT,us,,3,delay,\nMAIN,us,,3,delay,\n", NULL));
    check_row("SHORT", "4 4 fail");
    check_row("MAIN", "2 2 pass");
}

TV_TEST(regression, rows_are_converted_judged_and_written)
{
    const char *summary = run(request_for(good_table, NULL));
    TV_CHECK_CONTAINS(summary, "toy: 4 of 4 rows pass on the model, 4 of 4 on the RTL (not judged: 0 board, 1 analog)");
    TV_CHECK_CONTAINS(summary, "evidence: 3 measured, 1 adapted, 0 floor, 0 declared (model-labelled)");
    TV_CHECK_CONTAINS(summary, "0 lockstep differences");
    TV_CHECK_TEXT(tv_test_read(tv_test_path("out/conformance.csv")),
                  "chip,id,block,parameter,class,unit,min,typ,max,low,high,model,rtl,gross,verdict,procedure,fault,"
                  "deviation,note,evidence,evidence_reason\n"
                  "toy,HALF,,,core,mV,,,,700,800,750,750,,pass,levels,,,,measured,\n"
                  "toy,GAIN,,,core,%,,,,45,55,50,50,,pass,levels,,,,measured,\n"
                  "toy,DELAY,,,delay,us,,,,,2,2,2,5,pass,timing,,,,measured,\n"
                  "toy,TRIP,,,core,V,,,,1.9,2.1,2.00391,2.00391,,pass,timing,,,,adapted,\"A step, not a ramp.\"\n"
                  "toy,ICC,,,analog,mA,,,,,,,,,analog,,,,supply <current>,,\n");
    const char *xml = tv_test_read(tv_test_path("out/junit.xml"));
    TV_CHECK_CONTAINS(xml, "tests=\"5\" failures=\"0\" errors=\"0\" skipped=\"1\"");
    TV_CHECK_CONTAINS(
        xml, "<property name=\"passes.measured\" value=\"3\"/><property name=\"passes.adapted\" value=\"1\"/>");
    TV_CHECK_CONTAINS(xml, "evidence: adapted. A step, not a ramp.</system-out>");
    TV_CHECK_CONTAINS(xml, "<skipped message=\"analog: supply &#60;current&#62;\"/>");

    TV_CHECK_TEXT(regression.jobs[0].procedure->name, "levels");
    /* Nine halvings on the model; only the two points that decide in lockstep. */
    TV_CHECK_NEAR(regression.jobs[1].model_seconds, 10 * TV_MS, 1.1 * TV_MS);
    TV_CHECK_NEAR(regression.jobs[1].rtl_seconds, 2 * TV_MS, 0.1 * TV_MS);
}

TV_TEST(regression, a_table_cannot_raise_the_evidence_and_a_failing_row_has_none_to_count)
{
    const char *summary = run(request_for("id,unit,low,high,class,evidence,evidence_reason\n"
                                          "TRIP,V,1.9,2.1,core,measured,trust me\nHALF,V,5,6,core,,\n"
                                          "ORPHAN,V,,1,core,measured,\n",
                                          NULL));
    TV_CHECK_TEXT(row_named("TRIP")->evidence, "adapted");
    TV_CHECK_TEXT(row_named("ORPHAN")->evidence, "");
    TV_CHECK_CONTAINS(summary, "evidence: 0 measured, 1 adapted,");
}

static void several(tv_bench *bench)
{
    static const char *const rows[] = {"NEAR_TOP", "NEAR_FOOT", "ABOVE", "BELOW", "NO_FOOT", "NO_TOP"};
    for (size_t i = 0; i < TV_COUNT(rows); i++)
        tv_report_worst(bench, rows[i], (double[]){0.002, 0.001, 0.003}, 3);
    tv_report_worst(bench, "NAN", (double[]){0.002, NAN, 0.001}, 3);
}

TV_TEST(regression, of_several_values_the_worst_is_judged)
{
    static tv_procedure procedure = {"toy", "several", "*", 0, several, NULL};
    tv_regression_request request =
        request_for(HEADER "NEAR_TOP,mV,0,3.5,core,\nNEAR_FOOT,mV,0.5,4,core,\nABOVE,mV,1,2.5,core,\n"
                           "BELOW,mV,1.5,3,core,\nNO_FOOT,mV,,9,core,\nNO_TOP,mV,0,,core,\nNAN,mV,0,9,core,\n",
                    NULL);
    request.procedures = &procedure;
    run(request);
    check_row("NEAR_TOP", "3 3 pass");
    check_row("NEAR_FOOT", "1 1 pass");
    check_row("ABOVE", "3 3 fail");
    check_row("BELOW", "1 1 fail");
    check_row("NO_FOOT", "3 3 pass");
    check_row("NO_TOP", "1 1 pass");
    check_row("NAN", "nan nan fail");
}

TV_TEST(regression, a_moved_limit_fails_its_row_and_leaves_the_value)
{
    run(request_for(good_table, NULL));
    check_row("HALF", "750 750 pass");
    const char *summary = run(request_for(moved_table, NULL));
    check_row("HALF", "750 750 fail");
    check_row("GAIN", "50 50 pass");
    TV_CHECK_INT(tv_count_failing(&regression.rows), 1);
    TV_CHECK_CONTAINS(summary, "750 mV is below 751 mV\n    reproduce: tvsim check toy:HALF --limits ");
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("out/junit.xml")),
                      "<failure message=\"750 mV is below 751 mV\">750 mV is below 751 mV</failure>");
}

TV_TEST(regression, a_lockstep_difference_fails_the_whole_job_and_leaves_a_waveform)
{
    tv_regression_request request = request_for(good_table, NULL);
    request.open_device = tv_faulty_toy_open;
    tv_test_file("toy.deviations.csv", "id,evidence\nHALF,excuses no fault\n");
    const char *summary = run(request);
    check_row("HALF", "750 750 fail");
    check_row("GAIN", "50  fail");
    check_row("DELAY", "2 2 pass");
    TV_CHECK_INT(tv_count_failing(&regression.rows), 2);
    TV_CHECK_CONTAINS(summary, "lockstep difference on half at clock 20000");
    TV_CHECK_CONTAINS(summary, "mismatch/toy-levels.fst");
    TV_CHECK_CONTAINS(summary, "2 of 4 on the RTL, 2 failing");
    TV_CHECK_CONTAINS(summary, "1 lockstep difference;");
    TV_CHECK_TEXT(tv_test_shell("ls mismatch").out, "toy-levels.fst\ntoy-levels.gtkw\n");
}

TV_TEST(regression, nothing_doubtful_passes)
{
    run(request_for(HEADER "ROUNDED,V,,1,core,\nZERO,V,0,1,core,\nLOST,V,,1,core,\nCHEAT,V,0,9,core,\n"
                           "FORGOTTEN,V,,1,core,\nORPHAN,V,,1,core,\nKILLED,V,0,2,core,\nQUITS,V,0,2,core,\n",
                    NULL));
    check_row("ROUNDED", "1 1 pass");
    check_row("ZERO", "0 0 pass");
    check_row("LOST", "nan nan fail");
    check_row("CHEAT", "0 2 fail");
    check_row("FORGOTTEN", "  untested");
    check_row("ORPHAN", "  untested");
    check_row("KILLED", "1  fail");
    check_row("QUITS", "  fail");
    TV_CHECK_CONTAINS(row_named("KILLED")->fault, "signal 9");
    TV_CHECK_INT(tv_count_failing(&regression.rows), 6);
}

TV_TEST(regression, a_known_deviation_stands_apart_until_it_passes)
{
    tv_test_file("toy.deviations.csv", "id,evidence\nHALF,\"too low, by design\"\n");
    const char *summary = run(request_for(moved_table, NULL));
    check_row("HALF", "750 750 fail");
    TV_CHECK_INT(tv_count_failing(&regression.rows), 0);
    TV_CHECK_CONTAINS(summary, "Known deviations");
    TV_CHECK_CONTAINS(summary, "3 of 4 on the RTL, 1 known deviation");
    TV_CHECK_CONTAINS(run(request_for(good_table, NULL)), "passes, but is listed as a known deviation");
    TV_CHECK_INT(tv_count_failing(&regression.rows), 1);
}

TV_TEST(regression, one_side_fills_one_column)
{
    tv_regression_request request = request_for(good_table, "H*");
    request.side = TV_ON_MODEL;
    run(request);
    check_row("HALF", "750  pass");
    request.side = TV_ON_RTL;
    run(request);
    check_row("HALF", " 750 pass");
    check_row("DELAY", "  untested");
    TV_CHECK_INT(tv_count_failing(&regression.rows), 0);
}

TV_TEST(regression, selections_go_by_id_then_procedure_then_any_case)
{
    const char *const cases[][2] = {{"T*", "1 of 1"}, {"timing", "2 of 2"}, {"half", "1 of 1"}};
    for (size_t i = 0; i < TV_COUNT(cases); i++)
        TV_CHECK_CONTAINS(run(request_for(good_table, cases[i][0])), cases[i][1]);

    const char *const refused[][2] = {{"HALT", "no row that matches 'HALT' (did you mean 'HALF'?)"},
                                      {"ICC", "toy:ICC is of class analog"},
                                      {"*A*", "--wave records one procedure, but this selection leads to 2"}};
    for (size_t i = 0; i < TV_COUNT(refused); i++) {
        tv_error error = {""};
        tv_regression_request request = request_for(good_table, refused[i][0]);
        request.wave.path = "unused.fst";
        tv_regression_free(&regression);
        TV_CHECK(!tv_regression_plan(&regression, &request, &error));
        TV_CHECK_CONTAINS(error.text, refused[i][1]);
    }
}

static const char *merge(const char *const *names, size_t count)
{
    static tv_error error;
    const char *paths[4];
    for (size_t i = 0; i < count; i++)
        paths[i] = tv_test_path(names[i]);
    tv_result_files files;
    tv_regression_free(&regression);
    const bool merged = tv_merge_shards(&regression, paths, count, &error) &&
                        tv_result_files_open(&files, tv_test_path("merged"), &error) &&
                        tv_result_files_commit(&files, &regression, &error);
    return merged ? "" : error.text;
}

TV_TEST(regression, shards_merge_into_the_table_of_a_single_run)
{
    tv_regression_request request = request_for(HEADER "HALF,mV,751,800,core,\nORPHAN,V,,1,core,\n" OTHER_ROWS, NULL);
    run(request);
    const char *const names[] = {"1", "2", "3"};
    for (int i = 0; i < 3; i++) {
        request.shard = (tv_shard){.index = i + 1, .count = 3};
        run_into(request, names[i]);
        TV_CHECK_INT(regression.job_count, i < 2);
    }
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("1/conformance.csv")), ",note,shard,selected,run,evidence,");
    request_for(good_table, NULL);
    run_into(request, "other");

    TV_CHECK_TEXT(merge((const char *[]){"3", "1/conformance.csv", "2"}, 3), "");
    TV_CHECK_TEXT(tv_test_read(tv_test_path("merged/conformance.csv")),
                  tv_test_read(tv_test_path("out/conformance.csv")));
    TV_CHECK_INT(tv_count_failing(&regression.rows), 2);
    TV_CHECK_CONTAINS(merge(names, 2), "shard 3/3 is missing");
    TV_CHECK_CONTAINS(merge((const char *[]){"1", "2", "2", "3"}, 4), "shard 2/3 is given twice");
    TV_CHECK_CONTAINS(merge((const char *[]){"1", "2", "other"}, 3), "are not of one run");
    TV_CHECK_CONTAINS(merge((const char *[]){"out"}, 1), "was not written by 'tvsim check --shard'");
}

static const char *merge_one_row(const char *cells)
{
    tv_test_file("shard.csv", tv_test_keep(tv_format("chip,id,class,unit,low,high,model,rtl,verdict,fault,shard,run\n"
                                                     "toy,A,%s,1/1,both part 0\n",
                                                     cells)));
    return merge((const char *[]){"shard.csv"}, 1);
}

TV_TEST(regression, a_damaged_shard_does_not_merge_into_a_pass)
{
    TV_CHECK_TEXT(merge_one_row("core,V,1,2,2,2,pass,"), "");
    TV_CHECK_INT(tv_count_failing(&regression.rows), 0);
    TV_CHECK_TEXT(merge_one_row("core,V,\"0,6\",\"0,8\",\"0,7\",\"0,7\",pass,"), "");
    TV_CHECK_INT(tv_count_failing(&regression.rows), 0);
    static const char *const denied[] = {"core,V,1,2,3,3,pass,",
                                         "core,V,1,2,1,2,pass,",
                                         "core,V,1,2,,,pass,",
                                         "core,V,1,2,2,2,pass,a difference",
                                         "core,V,-1,1,n/a,n/a,pass,",
                                         "core,V,x,2,1,1,pass,",
                                         "core,V,\"0,6\",\"0,8\",\"0,9\",\"0,9\",pass,"};
    for (size_t i = 0; i < TV_COUNT(denied); i++) {
        tv_test_case("%s", denied[i]);
        TV_CHECK_TEXT(merge_one_row(denied[i]), "");
        TV_CHECK_INT(tv_count_failing(&regression.rows), 1);
    }
    TV_CHECK_CONTAINS(merge_one_row("cor,V,1,2,3,3,fail,"), "shard.csv:2: toy:A has the class 'cor'");
}

TV_TEST(regression, junit_is_utf8_whatever_a_path_is)
{
    static const char *const cases[][2] = {
        {"\u00b5_\u2212_\U0001f4fa", "\u00b5_\u2212_\U0001f4fa&"},
        {"Ger\xe4t", "Ger?t&"},
        {"cut\xe2\x88", "cut??&"},
        {"_\xc0\xbc_\xed\xa0\x80_\xef\xbf\xbf_\xf4\x90\x80\x80", "_??_???_???_????&"}};
    TV_REQUIRE(!*merge_one_row("core,V,1,2,2,2,pass,"));
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_error error;
        tv_result_files files;
        regression.request.limits = cases[i][0];
        TV_REQUIRE(tv_result_files_open(&files, tv_test_path("."), &error) &&
                   tv_result_files_commit(&files, &regression, &error));
        TV_CHECK_CONTAINS(tv_test_read(tv_test_path("junit.xml")), cases[i][1]);
    }
}

#include <stdlib.h>
#include <string.h>

#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/test.h"
#include "tb/tools/scenario/scenario.h"
#include "tb/tools/stress/history.h"
#include "tb/tools/stress/shrink.h"
#include "tb/tools/stress/stress.h"

static const tv_chip *living;

static void run_with_dead_outputs(void *state, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    living->run(state, clocks, inputs, outputs);
    for (int i = 0; i < living->output_count; i++)
        if (strcmp(living->outputs[i].name, "sda_pull") != 0) tv_lane_hold(&outputs[i], 0);
}

static tv_device *open_dead_chip(const tv_chip *chip, tv_side side, bool internals, tv_error *error)
{
    (void)side, (void)internals, (void)error;
    static tv_chip dead;
    living = chip;
    dead = *chip;
    dead.run = run_with_dead_outputs;
    return tv_model_device(&dead);
}

static int count_lines(const char *text)
{
    int lines = 0;
    for (; *text; text++)
        lines += *text == '\n';
    return lines;
}

static tv_scenario_outcome replay(const char *text, tv_device *device)
{
    tv_error error = {""};
    tv_scenario *scenario = tv_scenario_load(tv_test_file("found.scn", text), &error);
    TV_CHECK_TEXT(error.text, "");
    tv_bench *bench = tv_bench_open(device);
    const tv_scenario_outcome outcome =
        scenario ? tv_scenario_run(scenario, bench, (tv_scenario_output){0}) : TV_SCENARIO_BAD_FILE;
    tv_bench_close(bench);
    tv_scenario_free(scenario);
    return outcome;
}

TV_TEST(stress, a_dead_chip_fails_and_its_short_scenario_tells_it_from_a_sound_one)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("%s", chip->name);
        tv_stress stress;
        tv_error error;
        TV_REQUIRE(
            tv_stress_run(&stress, &(tv_stress_request){chip, 1, 1, TV_ON_MODEL, 1, NULL, open_dead_chip}, &error));
        if (TV_CHECK_INT(stress.failure_count, 1)) {
            const char *scenario = stress.failures[0].scenario;
            TV_CHECK(stress.failures[0].contract);
            TV_CHECK_RANGE(count_lines(scenario), 4, 10);
            TV_CHECK_INT(replay(scenario, open_dead_chip(chip, TV_ON_MODEL, false, &error)), TV_SCENARIO_FAILED);
            TV_CHECK_INT(replay(scenario, tv_model_device(chip)), TV_SCENARIO_HELD);
        }
        tv_stress_free(&stress);
    }
}

TV_TEST(stress, every_history_is_a_sound_scenario_with_every_kind_of_event)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("%s", chip->name);
        char *text;
        size_t size;
        FILE *to = tv_open_text(&text, &size);
        fprintf(to, "chip %s\n", chip->name);
        tv_history history = tv_history_start(chip, 1, 0);
        tv_history_write_watches(&history, to);
        for (int round = 0; round < 150; round++)
            tv_history_write_round(&history, to);
        fclose(to);
        static const char *const events[] = {"\nreset\n", "\nrelease ", "\nset ",    " dc 0V noise=", " dropout=",
                                             " ringing=", " sag=",      " line_hz=", " noise_hz=",    " offset="};
        for (size_t event = 0; event < TV_COUNT(events); event++)
            TV_CHECK(strstr(text, events[event]));
        for (int contract = 0; contract < tv_contract_count(chip); contract++)
            TV_CHECK(strstr(text, tv_contract_of(chip, contract)->name));
        tv_error error = {""};
        tv_scenario_free(tv_scenario_parse("history", text, &error));
        TV_CHECK_TEXT(error.text, "");
        free(text);
    }
}

/* Fails with snow on pin a for more than 1 ms, followed by a check. */
static bool snow_then_check(void *context, const char *steps)
{
    (void)context;
    const char *snow = strstr(steps, "noise=9mV"), *check = snow ? strstr(snow, "check\n") : NULL;
    long waited = 0;
    for (const char *at = snow; check && (at = strstr(at + 1, "wait ")) && at < check;)
        waited += strtol(at + strlen("wait "), NULL, 10);
    return waited > 1000;
}

TV_TEST(stress, shrinking_drops_lines_and_options_and_shortens_waits)
{
    const char *steps = "set A=1\nwait 5us\ndrive a dc 0V seed=4 noise=9mV hum=1V\nwait 800us\nset B=2\nwait 900us\n"
                        "reset\nwait 700us\ncheck\nwait 9000us\ncheck\n";
    char *shrunk = tv_test_keep(tv_shrink(steps, snow_then_check, NULL));
    TV_CHECK(snow_then_check(NULL, shrunk));
    TV_CHECK_INT(count_lines(shrunk), 3);
    TV_CHECK_CONTAINS(shrunk, "drive a dc 0V noise=9mV\nwait 1");
    TV_CHECK_RANGE(strtol(strstr(shrunk, "wait ") + strlen("wait "), NULL, 10), 1001, 2001);
}

TV_TEST(stress, the_result_does_not_depend_on_the_jobs_and_reaches_the_report)
{
    const char *chip = tv_catalog_chip(0)->name;
    const tv_test_outcome run = tv_test_shell(
        "set -e; for jobs in 1 2; do tvsim stress %s --on model --seconds 1.2 --seed 5 --jobs $jobs --out $jobs; done\n"
        "cmp 1/stress.csv 2/stress.csv; cp \"$TOP/results/conformance.csv\" 1\n"
        "echo '%s,made_up,fail,0,model,5,1.0,A <promise>,a fault,x.scn' >>1/stress.csv; tvsim report 1 --no-plots",
        chip, chip);
    TV_CHECK_INT(run.status, 0);
    TV_CHECK_CONTAINS(run.out, "contracts hold on the model");
    const char *page = tv_test_read(tv_test_path("1/report.html"));
    TV_REQUIRE(page);
    TV_CHECK(strstr(page, tv_contract_of(tv_catalog_chip(0), 0)->name));
    TV_CHECK(strstr(page, "A &#60;promise&#62;") || strstr(page, "A &lt;promise&gt;"));
    TV_CHECK(strstr(page, "contracts hold.</strong> <span>Failing: 1."));
}

TV_TEST(stress, bad_input_is_named)
{
    static const char *const cases[][2] = {
        {"tvsim stress ta9999", "ta9999"},
        {"tvsim stress --seconds 0", "--seconds takes a time above 0"},
        {"tvsim stress --seconds soon", "not 'soon'"},
        {"tvsim stress --seed -1", "--seed takes a number from 0 up"},
        {"touch file; tvsim stress --out file/below", "file: cannot make the folder"},
        {"tvsim info --contracts", "--contracts needs a chip"},
        {"printf 'chip %s\\ncontract nothing\\n' $CHIP >x.scn; tvsim run x.scn", "x.scn:2: "},
        {"printf 'chip %s\\nreset now\\n' $CHIP >x.scn; tvsim run x.scn", "'now' is one word too many"},
        {"printf 'chip %s\\nwait 1us\\nreset\\n' $CHIP >x.scn; tvsim export x.scn --out v", "has a reset step"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][0]);
        const tv_test_outcome run = tv_test_shell("CHIP=%s; %s", tv_catalog_chip(0)->name, cases[i][0]);
        TV_CHECK_INT(run.status, 2);
        TV_CHECK_CONTAINS(run.err, cases[i][1]);
    }
}

TV_TEST(stress, the_reset_step_brings_back_the_presets_and_the_power_on_flag)
{
    tv_error error;
    if (!tv_catalog_find("ta1318", &error)) tv_test_skip("this build has no ta1318");
    tv_test_file("reset.scn", "chip ta1318\nset DAC1=0\nexpect POR 1\nexpect POR 0\nexpect dac1 level 1V\nreset\n"
                              "wait 1us\nexpect dac1 level 5V\nexpect POR 1\n");
    TV_CHECK_INT(tv_test_shell("tvsim run reset.scn").status, 0);
}

TV_TEST(stress, each_page_lists_its_contracts_as_they_stand)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("docs/%s.md is stale: paste in 'tvsim info %s --contracts'", chip->name, chip->name);
        const char *page = tv_test_read(tv_test_keep(tv_format("docs/%s.md", chip->name)));
        TV_CHECK(page && strstr(page, tv_test_shell("tvsim info %s --contracts; echo", chip->name).out));
    }
}

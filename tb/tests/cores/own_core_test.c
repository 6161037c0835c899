/* Users' cores, built and run through the command line. */
#include <stdlib.h>
#include <string.h>

#include "tb/bench/cores/own_core.h"
#include "tb/bench/device/sockets.h"
#include "tb/judges/runner/rows.h"
#include "tb/tests/cores/shell.h"
#include "tb/tools/stress/stress.h"

#define WITH_EXAMPLE " --core \"$EXAMPLE/ta1318.f\" --on rtl"

static const char *verdict_due(const char *procedure)
{
    static const char built[] = "dac_levels free_run vd_width v_rate_without_input v_forced_free_run";
    static const char at_loop_filter[] = "sync_input_phases hd3_input_phase pump_currents control_slope";
    return strstr(built, procedure) ? "pass" : strstr(at_loop_filter, procedure) ? "skipped" : "fail";
}

TV_TEST(own_core, the_example_passes_what_it_has_and_fails_or_skips_the_rest)
{
    need_chip("ta1318");
    const tv_test_outcome run = SHELL("tvsim check ta1318" WITH_EXAMPLE " --out out --jobs 1");
    TV_CHECK_INT(run.status, 1);
    TV_CHECK_CONTAINS(run.out, "31 of 75 rows pass on the RTL, 32 failing, 12 not measurable on this core");
    TV_CHECK_CONTAINS(run.out, "not measurable on this core, which has no port afc_filter_current\n");
    TV_CHECK_CONTAINS(run.out, "reproduce: tvsim check ta1318:CPW0 --on rtl --core ");

    tv_rows rows = {0};
    tv_error error;
    TV_CHECK(tv_conformance_read(tv_test_path("out/conformance.csv"), &rows, NULL, &error));
    for (size_t i = 0; i < rows.count; i++) {
        tv_test_case("%s", rows.items[i].id);
        if (tv_row_is_judged(&rows.items[i]))
            TV_CHECK_TEXT(rows.items[i].verdict, verdict_due(rows.items[i].procedure));
    }
    tv_rows_free(&rows);
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("out/junit.xml")), "<skipped message=\"not measurable on this core");
    TV_CHECK_CONTAINS(SHELL("tvsim report out --no-plots; cat out/report.html").out,
                      "The RTL is not the built-in core");
}

TV_TEST(own_core, the_example_counts_and_switches_and_its_bundle_replays)
{
    need_chip("ta1318");
    tv_test_file("counts.scn",
                 "chip ta1318\ncontract counts_an_unknown_signal\ncontract counts_nothing_without_v_sync\n");
    TV_CHECK_INT(SHELL("tvsim run counts.scn" WITH_EXAMPLE).status, 0);

    tv_test_file("switch.scn", "chip ta1318\ndrive hd2_in pulse 31.5kHz width=2us\nset HD1_VD1_OUT_SW=1\n"
                               "expect hd1_out frequency 31.4kHz..31.6kHz gate=200us\n");
    const tv_test_outcome replay = SHELL("tvsim export switch.scn --out bundle" WITH_EXAMPLE " && make -s -C bundle");
    TV_CHECK_CONTAINS(replay.out, "PASS: every output matches");
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("bundle/rtl/core.sv")), "module free_run");

    static const char *const needs[] = {"drive afc_filter dc 6.3V", "record afc_filter x.wav",
                                        "measure afc_filter level"};
    for (size_t i = 0; i < TV_COUNT(needs); i++) {
        const tv_test_outcome run =
            SHELL("printf 'chip ta1318\\n%s\\nwait 1us\\n' >x.scn; tvsim run x.scn" WITH_EXAMPLE, needs[i]);
        TV_CHECK_INT(run.status, 2);
        TV_CHECK_CONTAINS(run.err, "x.scn:2: not measurable on this core, which has no port afc_filter");
    }
}

TV_TEST(own_core, a_run_never_replaces_the_committed_results)
{
    need_chip("ta1318");
    static const char *const commands[] = {"check", "stress"};
    for (size_t i = 0; i < TV_COUNT(commands); i++) {
        const tv_test_outcome run = SHELL("mkdir -p results; touch chips.mk; echo kept >results/conformance.csv; tvsim "
                                          "%s ta1318 --out results" WITH_EXAMPLE,
                                          commands[i]);
        TV_CHECK_INT(run.status, 2);
        TV_CHECK_CONTAINS(run.err, "give --out another folder");
        TV_CHECK_TEXT(SHELL("cat results/*").out, "kept\n");
    }
}

TV_TEST(own_core, one_clock_late_passes_rows_and_fails_lockstep)
{
    need_chip("ta1318");
    tv_test_file("late.f", "-f $TOP/rtl/ta1318/ta1318.f\n$TOP/tb/tests/cores/late.sv\n");
    static const char check[] = "tvsim check ta1318:free_run ta1318:clamp_pulse ta1318:dac_levels --core late.f";
    const tv_test_outcome alone = SHELL("%s --on rtl --latency +1", check), both = SHELL("%s", check);
    TV_CHECK_INT(alone.status, 0);
    TV_CHECK_CONTAINS(alone.out, "23 of 23 rows pass on the RTL");
    TV_CHECK_INT(both.status, 1);
    TV_CHECK_CONTAINS(both.out, "3 lockstep differences");
    TV_CHECK_CONTAINS(both.err, "--on rtl judges a core by the datasheet alone");
}

TV_TEST(own_core, a_stuck_output_fails_its_rows_and_its_contract)
{
    need_chip("ta1318");
    tv_test_file("stuck.f", "+define+STUCK\n-f $TOP/rtl/ta1318/ta1318.f\n$TOP/tb/tests/cores/late.sv\n");
    const tv_test_outcome rows = SHELL("tvsim check ta1318:free_run --core stuck.f --on rtl");
    TV_CHECK_INT(rows.status, 1);
    TV_CHECK_CONTAINS(rows.out, "1 of 9 rows pass on the RTL, 8 failing"); /* F50 is read on hd2_out */
    tv_test_file("hd.scn", "chip ta1318\ncontract hd_keeps_its_period_and_width\nset HD1_VD1_OUT_SW=3\nwait 1ms\n");
    const tv_test_outcome run = SHELL("tvsim run hd.scn --core stuck.f --on rtl");
    TV_CHECK_INT(run.status, 1);
    TV_CHECK_CONTAINS(run.err, "contract hd_keeps_its_period_and_width is broken");
}

TV_TEST(own_core, the_template_fails_stress_and_the_replay_names_it)
{
    need_chip("ta1318");
    const tv_test_outcome stress =
        SHELL("tvsim info ta1318 --template >ta1318.sv; tvsim stress ta1318 --core ta1318.sv --on rtl --seconds 0.01");
    TV_CHECK_INT(stress.status, 1);
    TV_CHECK_CONTAINS(stress.out, ".scn --on rtl --core ta1318.sv\n");
}

TV_TEST(own_core, a_delay_row_is_judged_net_of_the_declared_latency)
{
    const tv_chip *chip = need_chip("tb1328");
    /* Six registers delay by five clocks, of which two are the chip's own 20 ns. */
    const tv_test_outcome made = SHELL(
        "tvsim info tb1328 --template | sed '/assign \\(sda_pull\\|[hv]d_out\\)/d; $d' >slow.sv; cat - "
        "\"$EXAMPLE/i2c_port.sv\" >>slow.sv <<'END'\n"
        "i2c_port bus (.*, .address(7'd%d), .status('0), .written(), .sent());\n"
        "logic [9:0] pipe;\nalways_ff @(posedge clk) {hd_out, vd_out, pipe} <= {pipe, hd_in, vd_in};\nendmodule\nEND",
        chip->bus.address);
    TV_REQUIRE(made.status == 0);
    static const struct {
        const char *option;
        int status;
    } cases[] = {{"", 1},
                 {"--latency 19", 1},
                 {"--latency +3", 0},
                 {"--latency 16,hd_in:hd_out=3", 0},
                 {"--latency vd_in:vd_out=3", 1}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].option);
        TV_CHECK_INT(SHELL("tvsim check tb1328:Thdp2 --core slow.sv --on rtl %s", cases[i].option).status,
                     cases[i].status);
    }
}

TV_TEST(own_core, vhdl_runs_and_means_what_it_says)
{
    need_chip("ta1318");
    static const int of_minus_seven[] = {-1, -2, 2, -1, 7, 4, 6, 6};
    char *steps;
    size_t size;
    FILE *text = tv_open_text(&steps, &size);
    fputs("chip ta1318\ndrive address_sw dc -0.7V\ndrive vd2_in dc 5V\n", text);
    for (int choice = 0; choice < (int)TV_COUNT(of_minus_seven); choice++)
        fprintf(text,
                "drive hd1_in dc %dV\ndrive vd1_in dc %dV\ndrive hd2_in dc %dV\nwait 1us\nexpect dac1 level %dV..%dV "
                "gate=1us\n",
                (choice & 1) * 5, (choice >> 1 & 1) * 5, (choice >> 2) * 5, of_minus_seven[choice],
                of_minus_seven[choice]);
    fputs("expect dac2 level 5V..5V gate=1us\n", text);
    fclose(text);
    tv_test_file("operators.scn", tv_test_keep(steps));
    const tv_test_outcome run = SHELL("tvsim run operators.scn --core \"$TOP/tb/tests/cores/operators.vhd\" --on rtl");
    TV_CHECK_INT(run.status, 0);
    TV_CHECK_CONTAINS(run.out, "dac2 level = 5 V");
}

TV_TEST(own_core, a_yosys_netlist_runs)
{
    need_chip("ta1318");
    const tv_test_outcome run =
        SHELL("cp \"$EXAMPLE\"/*.sv . && yosys -q -p 'read_verilog -sv *.sv; synth -flatten -top ta1318; "
              "write_verilog netlist.v' && tvsim check ta1318:dac_levels ta1318:free_run --core netlist.v --on rtl");
    TV_CHECK_INT(run.status, 0);
    TV_CHECK_CONTAINS(run.out, "17 of 17 rows pass on the RTL");
}

TV_TEST(own_core, the_cache_follows_an_include_file_and_not_its_date_or_place)
{
    need_chip("ta1318");
    tv_test_file("level.scn", "chip ta1318\nmeasure dac1 level gate=1us\n");
    SHELL("mkdir -p a/inc; printf '+incdir+inc\\ncore.sv\\n' >a/core.f; { echo '`include \"level.svh\"'; tvsim info "
          "ta1318 --template | sed \"s/dac1 = '0/dac1 = \\`LEVEL/\"; } >a/core.sv");
    for (int level = 3; level <= 5; level += 2) {
        const tv_test_outcome run = SHELL("echo '`define LEVEL %d' >a/inc/level.svh; touch -d 2001-01-01 "
                                          "a/inc/level.svh; tvsim run level.scn --core a/core.f --on rtl",
                                          level);
        TV_CHECK_CONTAINS(run.out, level == 3 ? "= 3 V" : "= 5 V");
    }
    const tv_test_outcome again = SHELL("cp -r a 'b c'; tvsim run level.scn --core 'b c/core.f' --on rtl");
    TV_CHECK_CONTAINS(again.out, "= 5 V");
    TV_CHECK_TEXT(again.err, "");
}

TV_TEST(own_core, a_core_with_the_first_ports_loads_and_its_finish_is_no_pass)
{
    need_chip("tc90a80");
    SHELL("{ echo 'module first ('; sed '$!s/$/,/' \"$TOP/tb/tests/released/ports/tc90a80.txt\"; echo '); always "
          "@(posedge clk) if (csyncin) $finish; endmodule'; } >first.v");
    tv_test_file("idle.scn", "chip tc90a80\nwait 1us\n");
    tv_test_file("finish.scn", "chip tc90a80\ndrive csyncin dc 5V\nwait 1us\n");
    TV_CHECK_INT(SHELL("tvsim run idle.scn --core first.v --on rtl").status, 0);
    const tv_test_outcome run = SHELL("tvsim run finish.scn --core first.v --on rtl");
    TV_CHECK_INT(run.status, 1);
    TV_CHECK_CONTAINS(run.err, "first.v:17: the core has stopped the run: $finish");
}

/* Runs the page's own blocks, with the installed program and example. */
TV_TEST(own_core, the_tutorial_goes_as_its_page_says)
{
    need_chip("ta1318");
    if (SHELL("test -d \"" BUILD_FOLDER "/staged\"").status != 0)
        tv_test_skip("there is no staged copy: run make test");
    tv_test_file("steps.awk",
                 "/^```/ { if (kind == \"systemverilog\") print \"endmodule\\nEND\"; kind = substr($0, 4) }\n"
                 "/^```systemverilog/ { print \"sed -i '/assign \\\\(sda_pull\\\\|dac[12]\\\\)/d; $d' ta1318.sv; cat "
                 ">>ta1318.sv <<'END'\" }\n"
                 "!/^```/ && (kind == \"sh\" || kind == \"systemverilog\")\n"
                 "!/^```/ && kind == \"text\" { print >\"shown.txt\" }\n");
    const tv_test_outcome run =
        SHELL("prefix=" BUILD_FOLDER "/staged/opt/tvsim; awk -f steps.awk \"$TOP/docs/own-core.md\" >steps.sh; "
              "EXAMPLE=$prefix/share/tvsim/examples/own-core PATH=$prefix/bin:$PATH sh steps.sh >printed.txt");
    TV_CHECK_INT(run.status, 0);
    TV_CHECK_TEXT(SHELL("test -s shown.txt || echo nothing; grep -vxFf printed.txt shown.txt").out, "");
    const tv_test_outcome wave =
        SHELL("sed -i '/dac1_code =/s/15:14/13:12/; /dac2_code =/s/13:12/15:14/' ta1318.sv; tvsim check ta1318:VDAC11 "
              "--core core.f --on rtl --wave dac.vcd >&2; grep '^.var\\|^.scope' dac.vcd");
    TV_CHECK_CONTAINS(wave.out, " bus ");
    TV_CHECK_CONTAINS(wave.out, " written");
}

TV_TEST(own_core, a_program_without_the_open_core_builds_it)
{
    const tv_chip *chip = need_chip("ta1318");
    setenv("TVSIM_CACHE", SHELL("printf %%s \"$TVSIM_CACHE\"").out, 1);
    tv_core_socket *socket = tv_core_socket_of(chip, true), linked = *socket;
    socket->core = NULL;
    tv_error error;
    tv_device *device = tv_prepare_core(&(tv_core_request){0}, chip, TV_ON_BOTH, true, &error)
                            ? tv_device_open(chip, TV_ON_BOTH, true, &error)
                            : NULL;
    *socket = linked;
    TV_REQUIRE(device);
    TV_CHECK(device->signal_count > chip->input_count + chip->output_count);
    tv_bench *bench = tv_bench_open(device);
    TV_CHECK_INT(tv_get(bench, "POR"), 1);
    tv_bench_close(bench);
}

static tv_device *open_without_clamp_pulse(const tv_chip *chip, tv_side side, bool internals, tv_error *error)
{
    static bool absent[TV_MAX_PORTS];
    absent[tv_chip_output(chip, "cp_out")] = true;
    tv_device *device = tv_device_open(chip, side, internals, error);
    device->absent_outputs = absent;
    return device;
}

TV_TEST(own_core, stress_passes_over_a_contract_that_needs_an_absent_port)
{
    tv_stress stress;
    tv_error error;
    TV_CHECK(tv_stress_run(
        &stress, &(tv_stress_request){need_chip("ta1318"), 1, 1, TV_ON_MODEL, 1, NULL, open_without_clamp_pulse},
        &error));
    char *printed;
    size_t size;
    FILE *text = tv_open_text(&printed, &size);
    tv_stress_print(&stress, ".", text);
    tv_stress_write_table(&stress, 1, text);
    fclose(text);
    TV_CHECK_INT(stress.failure_count, 0);
    TV_CHECK_RANGE(stress.seconds, 1, 5);
    TV_CHECK_CONTAINS(printed,
                      "clamp_pulse_is_whole_and_keeps_coming is not measurable on this core, which has no port cp_out");
    TV_CHECK_CONTAINS(printed, "clamp_pulse_is_whole_and_keeps_coming,skipped,0,");
    TV_CHECK_CONTAINS(printed, "hd_keeps_its_period_and_width,pass,");
    free(printed);
    tv_stress_free(&stress);
}

/* The installed DPI-C modules under Verilator. */
#include <string.h>

#include "tb/tests/harness/each_chip.h"
#include "tb/tests/library/installed.h"

/* `build TOP ARGUMENT...` makes obj_dir/Vsim without optimizing, and compiles Verilator's own files only once. `fails`
 * runs a command that must fail, and keeps the shell's word of the abort out of standard error. */
static const char *simulated(const char *commands)
{
    return installed(tv_test_keep(tv_format(
                         "ulimit -c 0; tvsim=$ROOT/share/tvsim; unset MAKEFLAGS\n"
                         "build() { verilator --cc --exe --main --timing --timescale 1ns/1ps --prefix Vsim -y "
                         "\"$tvsim/dpi\" -LDFLAGS \"$LDFLAGS $(pkg-config --libs tvsim)\" --top-module \"$@\"\n"
                         "  touch -c obj_dir/verilated*.o; make -C obj_dir -f Vsim.mk CXX=\"${CXX:-c++}\" "
                         "LINK=\"${CXX:-c++}\" OPT_FAST=-w OPT_GLOBAL=-w VM_PARALLEL_BUILDS=0 >log; }\n"
                         "fails() { if sh -c '\"$@\"; exit' - \"$@\" 2>&1; then exit 1; fi; }\n%s",
                         commands)))
        .out;
}

/* The first write moves HD1 to the loop, and the second sets HD1_INV, which the planted fault ignores. The fault must
 * therefore show within that write's last byte: clocks 160 + 113 * 80 + (19 to 28) * 320. */
TV_TEST(dpi, the_bound_checker_passes_a_sound_core_and_names_a_planted_fault)
{
    const char *out =
        simulated("cp -r \"$tvsim/rtl\" \"$tvsim/examples/bound_checker.sv\" .\n"
                  "core=$(sed 's|^|rtl/|' rtl/ta1318/ta1318.f)\n"
                  "build bound_checker $core bound_checker.sv; obj_dir/Vsim; echo planted\n"
                  "sed -i 's/assign hd1_inv_o = .*/assign hd1_inv_o = 0;/' rtl/ta1318/ta1318_registers.sv\n"
                  "build bound_checker $core bound_checker.sv; fails obj_dir/Vsim");
    const char *matched = strstr(out, "check.lockstep: "), *planted = strstr(out, "planted\n");
    TV_REQUIRE(matched && planted && matched < planted);
    TV_CHECK_RANGE(strtod(matched + strlen("check.lockstep: "), NULL), 2 * 50 * 909, 2 * 75 * 909);
    const char *report = strstr(planted, "hd1_out differs at clock ");
    TV_REQUIRE(report);
    TV_CHECK_RANGE(strtod(report + strlen("hd1_out differs at clock "), NULL), 9200 + 19 * 320, 9200 + 28 * 320);
}

/* The model stands in for the core in a golden vector's testbench, and has the checker on its ports. So the vector
 * judges the wiring of both. */
TV_TEST(dpi, each_model_replays_its_smoke_vector_under_its_checker)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("%s", chip->name);
        const char *out = simulated(tv_test_keep(
            tv_format("chip=%s; tvsim export \"$tvsim/scenarios/$chip/smoke.scn\" --on model --out vector >log\n"
                      "sed -i \"s/^$chip core/bind ${chip}_model ${chip}_checker check(.*); ${chip}_model core/\" "
                      "vector/pins.svh\n"
                      "build replay -DTV_PORTS_V2 -Wno-lint -Ivector vector/replay.sv; cd vector; ../obj_dir/Vsim",
                      chip->name)));
        TV_CHECK_CONTAINS(out, "PASS: every output matches");
        TV_CHECK_CONTAINS(out, tv_test_keep(tv_format(" clocks match the %s model", chip->name)));
    }
}

/* The core is the model with dac1 and dac2 tied low. */
TV_TEST(dpi, the_checker_leaves_out_what_it_is_told_to_and_says_when_it_saw_no_reset)
{
    tv_test_file("top.sv", "module top #(parameter string Ignore = \"\");\n"
                           "  logic clk = 0, rst = 0;\n"
                           "  `include \"pins.svh\"\n"
                           "  ta1318_model core(.*, .dac1(), .dac2());\n"
                           "  ta1318_checker #(Ignore) check(.*, .dac1('0), .dac2('0));\n"
                           "  initial begin\n"
                           "    rst = !$test$plusargs(\"no_reset\");\n"
                           "    repeat (11) begin #1 clk = 1; #1 clk = 0; rst = 0; end\n"
                           "    #1 $finish;\n"
                           "  end\n"
                           "endmodule\n");
    const char *out =
        simulated("sed -nE '/ (clk|rst),/d; s/^ *(in|out)put +(logic[^,/]*).*/\\2;/p' \"$tvsim/dpi/ta1318_model.sv\" "
                  ">pins.svh\n"
                  "build top top.sv '-GIgnore=\" dac1  afc*\"'; fails obj_dir/Vsim; obj_dir/Vsim +no_reset\n"
                  "build top top.sv '-GIgnore=\"dac*\"'; obj_dir/Vsim\n"
                  "build top top.sv '-GIgnore=\"dac1 dac\"'; fails obj_dir/Vsim");
    TV_CHECK_CONTAINS(out, "dac2 differs at clock 0: model 1, core 0\n");
    TV_CHECK_CONTAINS(out, "WARNING: nothing was compared");
    TV_CHECK_CONTAINS(out, ": 10 clocks match the ta1318 model\n");
    TV_CHECK_CONTAINS(out, "Ignore names 'dac', which is no output of the ta1318\n");
}

/* Designs made for the cores of version 0.1.0, whose ports are in ports/<chip>.txt. The tools get no flag that a user
 * would not give. */
#include <math.h>

#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/test.h"

/* Runs `command` beside core.f, which lists the core's files, and wrapper.sv. That has the released ports and connects
 * one core by position and one with `.*`, which fails on any port that a connection by name would leave open. The
 * command must succeed with no warning. Returns what it printed, or NULL for a chip that is newer than the release. */
static const char *with_wrapper(const tv_chip *chip, const char *command)
{
    tv_test_case("%s", chip->name);
    if (!tv_test_read(tv_test_keep(tv_format("tb/tests/released/ports/%s.txt", chip->name)))) return NULL;
    const tv_test_outcome outcome = tv_test_shell(
        "set -e; chip=%s; cp \"$TOP/tb/tests/released/ports/$chip.txt\" ports\n"
        "ln -sfn \"$TOP/rtl\" rtl; sed 's|^|rtl/|' rtl/$chip/$chip.f >core.f\n"
        "names() { sed -n \"s/^$1.* /$2/p\" ports | paste -sd,; }\n"
        "cat >wrapper.sv <<END\n"
        "module wrapper($(paste -sd, ports), $(sed -nE 's/^(output.* )/\\1second_/p' ports | paste -sd,));\n"
        "  $chip by_name(.*);\n"
        "  $chip by_position($(names input), $(names output second_));\n"
        "endmodule\n"
        "END\n%s",
        chip->name, command);
    TV_CHECK_INT(outcome.status, 0);
    TV_CHECK_TEXT(outcome.err, "");
    return outcome.out;
}

TV_TEST(released_cores, elaborate_under_verilator)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));)
        with_wrapper(chip, "verilator --lint-only --top-module wrapper -f core.f wrapper.sv");
}

/* Yosys lets a port stay open, so its list of them is held against the released one: order, direction and width. */
TV_TEST(released_cores, elaborate_under_yosys_with_the_same_ports)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));)
        with_wrapper(chip, "yosys -q -w 'Replacing memory' -p \"read_verilog -sv -defer $(xargs <core.f) wrapper.sv;"
                           "  hierarchy -check -top wrapper; tee -q -o found portlist $chip\"\n"
                           "sed 's/ signed//' ports >released\n"
                           "sed '/^module/d; /^$/d; s/ \\[0:0]//' found | diff released - >&2");
}

TV_TEST(released_cores, answer_on_the_bus_under_icarus_with_no_output_unknown)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        const char *out = with_wrapper(
            chip, tv_test_keep(tv_format(
                      "iverilog -g2012 -tnull -s wrapper -f core.f wrapper.sv\n"
                      "cat >core.svh <<END\n"
                      "localparam logic [6:0] Address = %d;\n"
                      "localparam int Microsecond = %.0f;\n"
                      "$(sed -E 's/^input(.*)/logic\\1 = 0;/; s/^output(.*)/wire\\1;/' ports)\n"
                      "wire unknown = ^{$(names output)} === 1'bx;\n"
                      "$chip core($(names ''));\n"
                      "END\n"
                      "iverilog -g2012 -s user_design -o design -f core.f \"$TOP/tb/tests/released/design.sv\"\n"
                      "vvp -N design",
                      chip->bus.address, ceil(chip->clock_hz * TV_US))));
        if (out) TV_CHECK_CONTAINS(out, "acknowledged\n");
    }
}

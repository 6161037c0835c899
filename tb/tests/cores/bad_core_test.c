/* What is wrong with a user's core is said with its place, before any long compilation. */
#include <string.h>

#include "tb/bench/cores/file_list.h"
#include "tb/tests/cores/shell.h"

TV_TEST(bad_core, each_fault_has_its_place_and_cause)
{
    static const struct {
        const char *prepare, *options, *message;
    } cases[] = {
        {"sed -i '/ hd2_in,/d' c.sv", "c.sv", "c.sv:4: ta1318 lacks the port hd2_in"},
        {"sed -i 's/11:0] sync2/9:0] sync2/' c.sv", "c.sv", "c.sv:11: sync2_in has 10 bits, and must have 12"},
        {"sed -i 's/input  logic  *sda,/inout wire sda,/' c.sv", "c.sv",
         "c.sv:8: sda is an inout, and must be an input"},
        {"sed -i 's/ rst,/ rstn,/' c.sv", "c.sv",
         "c.sv:6: nothing would drive the input rstn, which is no pin of the ta1318 (did you mean 'rst'?)"},
        {"sed -i 's/assign dac3/assign dac9/; 1s/.*/`default_nettype none/' c.sv", "c.sv", "c.sv:40:10: "},
        {"echo 'wire = ;' >i.svh; sed -i '$i `include \"i.svh\"' c.sv", "c.sv", "i.svh:1:6: syntax error"},
        {"sed -i '$i `include \"no.svh\"' c.sv", "c.sv", "c.sv:43:10: Cannot find include file"},
        {"sed -i '$i pll u ();' c.sv", "c.sv", "c.sv:43:1: Cannot find file containing module: 'pll'"},
        {":", "c.sv --top ta1381", "c.sv has no module 'ta1381' (did you mean 'ta1318'?)"},
        {"echo 'module a; endmodule module b; endmodule' >c.sv", "c.sv", "(a, b), so --top must name the core"},
        {": >c.sv", "c.sv", "c.sv holds no module"},
        {"mkdir 'a b'; : >'a b/i.svh'; sed '1s/.*/`include \"i.svh\"/; 2s/.*/?/' c.sv >'a b/c.sv'", "'a b/c.sv'",
         "a b/c.sv:2:1: syntax error"},
        {":", "no.sv", "no.sv: cannot read"},
        {"printf 'c.sv\\n\\nno.sv\\n' >c.f; echo '-f c.f' >d.f", "d.f", "tvsim: c.f:3: no.sv: cannot read"},
        {"printf 'c.sv\\n--trace\\n' >c.f", "c.f", "c.f:2: a list takes files"},
        {"echo '-f c.f' >c.f", "c.f", "c.f:1: the lists name each other without end"},
        {"sed 's/dac1 : out signed(3/dac1 : out signed(4/; s/Reg(3 d/Reg(4 d/' \"$TOP\"/tb/tests/cores/*.vhd >c.vhd",
         "c.vhd", "c.vhd:13: dac1 has 5 bits, and must have 4"},
        {"sed 's/abs /abs no_/' \"$TOP\"/tb/tests/cores/*.vhd >c.vhd", "c.vhd", "c.vhd:31:"},
        {"export VERILATOR=no-verilator", "c.sv",
         "needs no-verilator, which was not found: install the package verilator"},
        {"export TVSIM_CACHE=c.sv/x", "c.sv", "set TVSIM_CACHE to"},
        {":", "c.sv --on rtl --latency 2us", "--latency: '2us' is not a count of clocks"},
        {":", "c.sv --on rtl --latency hd1_in:hd_out=2", "--latency: ta1318 has no pin 'hd_out'"},
        {":", "c.sv --latency 3", "--latency needs --on rtl"},
        {":", "c.sv --on model", "--on model would not run the core"},
    };
    need_chip("ta1318");
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s; %s", cases[i].prepare, cases[i].options);
        const tv_test_outcome run = SHELL("tvsim info ta1318 --template >c.sv; %s; tvsim check ta1318 --core %s",
                                          cases[i].prepare, cases[i].options);
        TV_CHECK_INT(run.status, 2);
        TV_CHECK_CONTAINS(run.err, cases[i].message);
        TV_CHECK(!strstr(run.err, "  compiling"));
    }
    TV_CHECK_CONTAINS(SHELL("tvsim check --core c.sv").err, "--core needs the one chip");
    TV_CHECK_CONTAINS(SHELL("tvsim stress --core c.sv").err, "--core needs the one chip");
}

TV_TEST(bad_core, a_list_is_read_as_other_tools_and_windows_write_it)
{
    SHELL("mkdir -p src lib 'my ip'; touch src/a.sv lib/b.v 'my ip/c.v' 'my ip/d.vhd'");
    const char *list = tv_test_file(
        "core.f",
        "\xef\xbb\xbf// files\r\n+incdir+src+lib +define+A+B=\"x y\"\r\n/* two\r\nlines */ src\\a.sv # one\r\n"
        "-y lib +libext+.v -sv\r\nmy ip/c.v \r\n\"my ip/d.vhd\" src/a.sv --top-module t");
    tv_core_files files = {0};
    tv_error error = {""};
    tv_core_files_read(&files, list, &error);
    TV_CHECK_TEXT(error.text, "");
    TV_REQUIRE(files.verilog.count == 3 && files.vhdl.count == 1 && files.options.count >= 4);
    TV_CHECK_TEXT(files.verilog.items[0], tv_test_path("src/a.sv"));
    TV_CHECK_TEXT(files.verilog.items[1], tv_test_path("lib/b.v"));
    TV_CHECK_TEXT(files.verilog.items[2], tv_test_path("my ip/c.v"));
    TV_CHECK_TEXT(files.options.items[3], "-DB=\"x y\"");
    TV_CHECK_TEXT(files.top, "t");
    tv_core_files_free(&files);
}

/* `tvsim check` and `make wave` from outside, on the quickest procedure of the build's first chip. */
#include <stdlib.h>
#include <string.h>

#include "tb/tests/runner/quick_row.h"

static const tv_row *read_row(tv_rows *rows, const char *path)
{
    tv_error error;
    TV_REQUIRE(tv_conformance_read(tv_test_path(path), rows, NULL, &error));
    const tv_row *row = tv_rows_find(rows, getenv("CHIP"), getenv("ID"));
    TV_REQUIRE(row);
    return row;
}

TV_TEST(check_command, a_moved_limit_gives_status_1_and_the_same_value)
{
    pick_a_row();
    TV_CHECK_INT(tv_test_shell("tvsim check $ROW --out usual").status, 0);
    const tv_test_outcome moved =
        tv_test_shell("mkdir \"it's\"; printf 'id;unit;low;high;class\\n%%s;%%s;1e9;;core\\n' $ID $UNIT "
                      ">\"it's/$CHIP.limits.csv\"; tvsim check $CHIP --limits \"it's\" --out moved");
    TV_CHECK_INT(moved.status, 1);
    TV_CHECK_CONTAINS(moved.out, " --limits 'it'\\''s'\n");
    tv_rows before = {0}, after = {0};
    const tv_row *usual = read_row(&before, "usual/conformance.csv"), *row = read_row(&after, "moved/conformance.csv");
    TV_CHECK_TEXT(usual->verdict, "pass");
    TV_CHECK_TEXT(row->verdict, "fail");
    TV_CHECK_TEXT(row->model, usual->model);
    TV_CHECK_TEXT(row->rtl, usual->rtl);
    tv_rows_free(&before);
    tv_rows_free(&after);
}

TV_TEST(check_command, a_partial_run_leaves_the_committed_table_alone)
{
    pick_a_row();
    tv_test_shell("mkdir results; touch chips.mk; echo committed >results/conformance.csv");
    TV_CHECK_INT(tv_test_shell("tvsim check $ROW --on model").status, 0);
    const tv_test_outcome forced = tv_test_shell("tvsim check $ROW --out ./results/");
    TV_CHECK_INT(forced.status, 2);
    TV_CHECK_CONTAINS(forced.err, "a partial run may not replace");
    TV_CHECK_TEXT(tv_test_shell("ls; ls -A results; cat results/*").out,
                  "chips.mk\nresults\nconformance.csv\ncommitted\n");
}

TV_TEST(check_command, ending_the_run_ends_its_workers_and_leaves_no_result)
{
    pick_a_row();
    /* The workers hold the pipe too, so `cat` returns only when they have gone. */
    const tv_test_outcome ended = tv_test_shell(
        "mkdir out; echo earlier >out/conformance.csv; { tvsim check --on rtl --jobs 1 --out out & run=$!; "
        "while [ -d /proc/$run ] && ! grep -qs \"^PPid:.$run$\" /proc/[0-9]*/status; do sleep 0.01; done; "
        "kill $run; wait $run; echo $?; } | cat; ls -A out; cat out/*");
    TV_CHECK_TEXT(ended.out, "143\nconformance.csv\nearlier\n");
}

TV_TEST(check_command, bad_usage_gives_status_2_and_the_cause)
{
    pick_a_row();
    const char *const cases[][2] = {{"check ${CHIP}x", "did you mean"},
                                    {"check $CHIP:no-such-row", "has no row that matches 'no-such-row'"},
                                    {"check --on silicon", "--on takes model, rtl or both"},
                                    {"check --limit-s x", "did you mean 'limits'?"},
                                    {"check --limits nowhere", "nowhere/"},
                                    {"check --out", "--out needs a value"},
                                    {"check --out ''", "--out needs a value"},
                                    {"check --list=yes", "--list takes no value"},
                                    {"check --jobs 0", "--jobs takes a number"},
                                    {"check --shard 3/2 --out x", "--shard takes I/N"},
                                    {"check --shard 1/2", "--shard needs --out"},
                                    {"check $ROW --out .stdout/x", "cannot make the folder"},
                                    {"check $CHIP --wave x.fst", "--wave records one procedure"},
                                    {"check $ROW --wave x.txt", "ends in .fst or .vcd"},
                                    {"check $ROW --from 1ms", "need --wave"},
                                    {"check $ROW --wave x.fst --from 1kHz", "--from: "},
                                    {"check $ROW --wave x.fst --from 2ms --to 1ms", "--to must be later"},
                                    {"check $ROW --wave x.fst --from 1000s --on model", "nothing to record"},
                                    {"merge", "no shard given"}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][0]);
        const tv_test_outcome outcome = tv_test_shell("tvsim %s", cases[i][0]);
        TV_CHECK_INT(outcome.status, 2);
        TV_CHECK_CONTAINS(outcome.err, cases[i][1]);
    }
    TV_CHECK_TEXT(tv_test_shell("ls").out, "");
}

static tv_test_outcome make_wave(void)
{
    pick_a_row();
    return tv_test_shell("DISPLAY= WAYLAND_DISPLAY= T=$ROW FROM=10us TO=200us \"$TOP/scripts/wave.sh\" tvsim");
}

TV_TEST(make_wave, without_a_display_it_prints_the_command)
{
    const tv_test_outcome outcome = make_wave();
    TV_CHECK_INT(outcome.status, 0);
    TV_CHECK_CONTAINS(outcome.out, tv_test_shell("echo gtkwave results/waves/*.fst results/waves/*.gtkw").out);
}

TV_TEST(make_wave, gtkwave_finds_every_trace_of_the_layout)
{
    if (tv_test_shell("command -v gtkwave && command -v xvfb-run").status != 0) tv_test_skip("needs gtkwave and xvfb");
    make_wave();
    tv_test_file("count.tcl", "puts \"traces [gtkwave::getTotalNumTraces]\"\ngtkwave::/File/Quit\n");
    const char *expected = tv_test_shell("echo traces $(grep -vc '^[[@*]' results/waves/*.gtkw)").out;
    TV_CHECK_CONTAINS(tv_test_shell("timeout 120 xvfb-run -a gtkwave -S count.tcl results/waves/*.gtkw").out, expected);
}

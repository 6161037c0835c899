/* The TV set's firmware, waveforms and options, through its program. */
#include <stdlib.h>
#include <string.h>

#include "tb/tests/board/fixture.h"

TV_TEST(board, the_firmware_follows_every_change_of_source)
{
    static const struct {
        const char *source, *mode, *end;
        double line_hz;
    } rows[] = {{"480i59.94", "480i", "locked", 15734.27 * 1.003}, {"480p59.94", "480p", "locked", 31468.53 * 1.003},
                {"1080i60", "1080i", "locked", 33750 * 1.003},     {"720p60", "720p", "locked", 45000 * 1.003},
                {"nothing", "no signal", "free-running", 15734},   {"480i59.94", "480i", "locked", 15734.27 * 1.003}};
    char *rest = NULL;
    strtok_r((char *)run("--switch"), "\n", &rest);
    for (size_t i = 0; i < TV_COUNT(rows); i++) {
        char *line = strtok_r(NULL, "\n", &rest);
        TV_REQUIRE(line && strncmp(line, rows[i].source, strlen(rows[i].source)) == 0);
        tv_test_note("%s", line);
        TV_CHECK_CONTAINS(line, rows[i].end);
        char *at = strstr(line + strlen(rows[i].source), rows[i].mode);
        TV_REQUIRE(at);
        TV_CHECK_RANGE(strtod(at + strlen(rows[i].mode), &at), 0, 200); /* ms */
        TV_CHECK_NEAR(strtod(at, NULL), rows[i].line_hz, 2);
    }
}

TV_TEST(board, the_waveform_holds_all_five_chips_and_a_bus_that_decodes)
{
    run("--wave set.vcd --to 1ms --out .");
    const char *scopes = tv_test_shell("grep -o 'module [a-z0-9]*' set.vcd | xargs; grep -c '^-t' set.gtkw").out;
    TV_CHECK_TEXT(scopes, "module tb1328 module tc90a80 module ta1383 module ta8845 module ta1318\n10\n");
    /* The first address byte and its acknowledge, as the last chip on the bus saw them at each rise of SCL. */
    tv_test_file("bits.awk", "$1 == \"$var\" { id[$5] = $4 }\n"
                             "/^#/ { time = substr($0, 2) + 0; if (time < before) print \"back\"; before = time }\n"
                             "substr($0, 2) == id[\"sda\"] { sda = substr($0, 1, 1) }\n"
                             "$0 == \"1\" id[\"scl\"] && time > 0 && bits++ < 9 { printf \"%s\", sda }\n");
    TV_CHECK_TEXT(tv_test_shell("awk -f bits.awk set.vcd").out, "110111100");
}

TV_TEST(board, bad_input_is_named_and_writes_nothing)
{
    static const struct {
        const char *arguments, *message;
    } cases[] = {{"--image missing.png", "missing.png"},
                 {"--capture missing.u16", "missing.u16"},
                 {"--image a.png --capture b.wav", "give one of"},
                 {"--rate 14MHz", "need --capture"},
                 {"--socket ta1384=rtl", "not 'ta1384=rtl'"},
                 {"--frames 0", "--frames takes"},
                 {"--image ta1383.png --out .", "could be overwritten"},
                 {"a.png", "needs an option"}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].arguments);
        const tv_test_outcome outcome = board(cases[i].arguments);
        TV_CHECK_INT(outcome.status, 2);
        TV_CHECK_CONTAINS(outcome.err, cases[i].message);
    }
    TV_CHECK_TEXT(tv_test_shell("ls").out, "");
}

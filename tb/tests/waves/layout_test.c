/* What the layouts of the real chips show, and what a long recording does to them. */
#include <stdio.h>
#include <string.h>

#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/test.h"

static int occurrences(const char *text, const char *part)
{
    int count = 0;
    for (; text && (text = strstr(text, part)); text++)
        count++;
    return count;
}

TV_TEST(layout, shows_every_signal_on_the_chips_list_and_no_other)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("%s", chip->name);
        TV_CHECK_TEXT(
            tv_test_shell("printf 'chip %s\\nwait 1us\\n' >a.scn; tvsim run a.scn --wave a.fst", chip->name).err, "");
        const char *layout = tv_test_read(tv_test_path("a.gtkw"));
        char *list = (char *)tv_test_shell("grep '^[^#]' \"$TOP\"/rtl/%s/*.signals", chip->name).out, *rest = NULL;
        TV_REQUIRE(*list);
        TV_CHECK_INT(occurrences(layout, tv_test_keep(tv_format("} %s.core.", chip->name))), occurrences(list, "\n"));
        for (const char *line = strtok_r(list, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
            char path[256], style[16], label[64];
            TV_REQUIRE(sscanf(line, "%255s %15s %63[^\n]", path, style, label) == 3);
            TV_CHECK_CONTAINS(" number hex curve signed-curve ", tv_test_keep(tv_format(" %s ", style)));
            TV_CHECK_CONTAINS(layout, tv_test_keep(tv_format("+{%s} %s.core.%s", label, chip->name, path)));
        }
    }
}

TV_TEST(layout, a_long_recording_gets_one_warning_and_loses_only_its_busiest_trace)
{
    tv_error error;
    if (!tv_catalog_find("ta1318", &error)) tv_test_skip("this build has no ta1318");
    tv_test_file("a.scn",
                 "chip ta1318\ndrive sync1_in sine 3MHz vpp=1V\ndrive sync2_in sine 1kHz vpp=0.1V\nwait 260ms\n");
    const tv_test_outcome whole = tv_test_shell("tvsim run a.scn --on model --wave a.fst");
    TV_CHECK_INT(whole.status, 0);
    TV_CHECK_INT(occurrences(whole.err, "warning: a.fst is growing large"), 1);
    const char *layout = tv_test_read(tv_test_path("a.gtkw"));
    TV_CHECK_CONTAINS(layout, "-sync1_in: too busy");
    TV_CHECK_INT(occurrences(layout, "too busy"), 1);
    TV_CHECK_CONTAINS(layout, "ta1318.inputs.sync2_in\n");

    TV_CHECK_TEXT(tv_test_shell("tvsim run a.scn --on model --wave a.fst --from 250ms").err, "");
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("a.gtkw")), "ta1318.inputs.sync1_in\n");
}

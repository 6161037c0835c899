/* What the loader accepts, and how it refuses the rest. */
#include <glob.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"
#include "tb/tools/scenario/scenario.h"
#include "tb/tools/scenario/transfer_text.h"
#include "tb/tools/scenario/words.h"

static const tv_words *split(const char *line)
{
    tv_words *words = tv_test_keep(tv_alloc(1, sizeof *words));
    tv_error error = {""};
    tv_test_case("%s", line);
    TV_CHECK(tv_split_words(line, words, &error));
    return words;
}

TV_TEST(scenario_language, words_are_split_as_people_mean_them)
{
    static const char *const cases[][2] = {
        {"\twait  60 ms # a comment with a \" in it", "wait|60ms|"},
        {"wait\u00a02.35\u202f\u00b5s", "wait|2.35\u00b5s|"},
        {"drive a pulse 31.5 kHz width = 2 us top=\u22121 V", "drive|a|pulse|31.5kHz|width=2us|top=-1V|"},
        {"expect a 106 .. 107", "expect|a|106..107|"},
        {"expect a low 1 us..2 us gate=1 ms", "expect|a|low|1us..2us|gate=1ms|"},
        {"expect a low .. 2us", "expect|a|low|..2us|"},
        {"expect a low 1us .. gate=1ms", "expect|a|low|1us..|gate=1ms|"},
        {"drive a file \"my #1.wav\" channel='CH 1'", "drive|a|file|my #1.wav|channel=CH 1|"},
        {"record a \u201cmy file.wav\u201d", "record|a|my file.wav|"},
        {"record a1 ../bob's#2.wav", "record|a1|../bob's#2.wav|"},
        {"i2c w3@0x6c 0 0xff= r2", "i2c|w3@0x6c|0|0xff=|r2|"},
        {"x 1 \"ms\" \"\"", "x|1|ms||"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        const tv_words *words = split(cases[i][0]);
        const char *joined = "";
        for (int word = 0; word < words->count; word++)
            joined = tv_test_keep(tv_format("%s%s|", joined, words->at[word]));
        TV_CHECK_TEXT(joined, cases[i][1]);
    }
}

TV_TEST(scenario_language, transfers_follow_i2ctransfer)
{
    static const char *const cases[][2] = {
        {"w1@0x50 0x64 r8", "w1@0x50 0x64 r8@0x50"},
        {"W4@108 0x42 0xFE+", "w4@0x6c 0x42 0xfe 0xff 0x00"},
        {"w3@0x6c 1- w2@0x6d 7=", "w3@0x6c 0x01 0x00 0xff w2@0x6d 0x07 0x07"},
        {"w3@0x6c 0p", "w3@0x6c 0x00 0x50 0xb0"},
        {"w2@0x6c 010 10", "w2@0x6c 0x08 0x0a"},
        {"w0@0x6c", "w0@0x6c"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        const tv_words *words = split(cases[i][0]);
        tv_transfer transfer;
        tv_error error;
        TV_CHECK(tv_parse_transfer(words->at, words->count, &transfer, &error));
        TV_CHECK_TEXT(tv_test_keep(tv_transfer_text(transfer.messages, transfer.count)), cases[i][1]);
        tv_transfer_free(&transfer);
    }
}

static void check_refused(const char *text, int line, const char *cause)
{
    tv_error error = {""};
    const char *path = tv_test_file("wrong.scn", text);
    tv_scenario *scenario = tv_scenario_load(path, &error);
    TV_CHECK(scenario == NULL);
    tv_scenario_free(scenario);
    TV_CHECK_CONTAINS(error.text, tv_test_keep(tv_format("%s:%d: ", path, line)));
    TV_CHECK_CONTAINS(error.text, cause);
}

TV_TEST(scenario_language, a_wrong_line_is_named_with_its_cause)
{
    static const char *const cases[][2] = {
        {"wiat 1ms", "no step 'wiat' (did you mean 'wait'?)"},
        {"chip ta1318", "one chip, and line 1 names it"},
        {"wait", "for example: wait 60ms"},
        {"wait 60", "has no unit"},
        {"wait 60Hz", "is not a time"},
        {"wait 1,5ms", "is not a time"},
        {"wait -1ms", "time only goes forward"},
        {"wait 1ms 2ms", "'2ms' is one word too many"},
        {"wait 3601s", "at most 3600 s"},
        {"wait \"1ms", "quote is not closed"},
        {"wait \x1b[0m", "control character 0x1b"},
        {"drive sync_in dc 1V", "ta1318 has no pin 'sync_in' (did you mean 'sync1_in'?)"},
        {"drive hd1_out dc 1V", "cannot be driven"},
        {"drive sync1_in flie in.wav", "(did you mean 'file'?)"},
        {"drive sync1_in video 999p", "999p"},
        {"drive sync1_in video 480i none.png", "none.png"},
        {"drive sync1_in file", "file needs a name"},
        {"drive sync1_in file \"\"", "name of the file is empty"},
        {"drive sync1_in file none.wav", "none.wav: cannot read"},
        {"drive sync1_in file in.wav type=u8", "needs its sample rate"},
        {"drive sync1_in file in.wav type=u8 rate=1000", "rate: '1000' has no unit"},
        {"drive sync1_in file in.wav type=u8 rate=0Hz", "rate takes 1Hz to"},
        {"drive sync1_in file in.wav type=u8 rate=1MHz channel=2", "no channel '2'"},
        {"drive sync1_in file in.wav scale=0V", "not 0"},
        {"drive sync1_in file in.wav lop", "(did you mean 'loop'?)"},
        {"drive sync1_in file in.wav loop loop", "loop is given twice"},
        {"drive sync1_in file in.wav threshold=1V", "sync1_in is analogue"},
        {"drive sync1_in file ./out.wav", "is written by line 3"},
        {"release hd1_out", "cannot be driven"},
        {"record hd1_out in.wav", "is read by line 2"},
        {"record hd1_out link.wav", "is read by line 2"},
        {"record hd1_out out.wav", "is written by line 3"},
        {"record hd1_out wrong.scn", "is the scenario itself"},
        {"record hd1_out none/hd.wav", "there is no such folder"},
        {"record hd1_out .", "Is a directory"},
        {"record hd1_out hd.csv", "ends in .wav"},
        {"i2c r2", "needs an address"},
        {"i2c x2@0x6c", "is not a message"},
        {"i2c r2@0xd9", "(did you mean 0x6c?)"},
        {"i2c r9999@0x6c", "at most 8192 bytes"},
        {"i2c w2@0x6c 0 r1", "w2@0x6c has 1 of its 2 bytes"},
        {"i2c w1@0x6c 0 1", "'1' is one byte more"},
        {"i2c w1@0x6c 0x100", "is not a byte"},
        {"i2c r2@0x6c expect 0x80", "every byte read: here 2"},
        {"i2c expect nack", "needs a message"},
        {"i2c r0@0x6c", "'r0@0x6c' reads no byte"},
        {"set V_FREQ=1", "no field 'V_FREQ'"},
        {"set V_FREQUENCY", "needs a value"},
        {"set V_FREQUENCY=8", "V_FREQUENCY takes 0 to 7, not 8"},
        {"set POR=1", "can only be read"},
        {"get INPUT_SW", "can only be written"},
        {"expect DAC1 2", "can only be written"},
        {"expect H_FREQ_DET 107..106", "is empty"},
        {"expect H_FREQ_DET 128", "takes 0 to 127"},
        {"expect H_FREQ_DET ..", "at least one end"},
        {"expect H_FREQ_DET 1...5", "two dots"},
        {"expect H_FREQ_DET 1 2", "one word too many"},
        {"expect hd_out width 1us..2us", "no pin 'hd_out'"},
        {"expect hd1_out freqency 1Hz..2Hz", "(did you mean 'frequency'?)"},
        {"expect hd1_out frequency", "needs a range"},
        {"expect hd1_out frequency 31kHz", "never exact"},
        {"expect hd1_out width 1V..2V", "is not a time"},
        {"measure hd1_out width gate=2s", "gate takes"},
        {"measure hd1_out delay", "add from=PIN"},
        {"measure sync1_in frequency", "add threshold="},
    };
    tv_test_shell("printf abcd >in.wav; ln -s in.wav link.wav");
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][0]);
        check_refused(tv_test_keep(tv_format("chip ta1318\ndrive hd1_in file in.wav type=u8 rate=1MHz\n"
                                             "record cp_out out.wav\n\n%s\n",
                                             cases[i][0])),
                      5, cases[i][1]);
    }
}

TV_TEST(scenario_language, the_chip_comes_first_and_lines_have_a_limit)
{
    check_refused("# nothing\n", 1, "has no steps");
    check_refused("\nwait 1ms\n", 2, "the first step must be 'chip NAME'");
    check_refused("chip ta1319\n", 1, "no chip 'ta1319'");
    check_refused("chip ta1318 address=0x6f\n", 1, "0x6c to 0x6e");
    check_refused(tv_test_keep(tv_format("chip ta1318\nwait %5000s\n", "1ms")), 2, "at most 4096 bytes");
}

TV_TEST(scenario_language, the_longest_line_of_the_shortest_words_fits)
{
    char line[TV_LONGEST_LINE + 1] = "";
    for (int i = 0; i < TV_LONGEST_LINE; i++)
        line[i] = i % 2 ? ' ' : 'x';
    TV_CHECK_INT(split(line)->count, TV_LONGEST_LINE / 2);
}

TV_TEST(scenario_language, every_scenario_in_the_tree_loads)
{
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        tv_test_case("%s", chip->name);
        glob_t found;
        TV_CHECK_INT(glob(tv_test_keep(tv_format("vectors/scenarios/%s/*.scn", chip->name)), 0, NULL, &found), 0);
        for (size_t file = 0; file < found.gl_pathc; file++) {
            tv_error error = {""};
            tv_scenario *scenario = tv_scenario_load(found.gl_pathv[file], &error);
            tv_check(__FILE__, __LINE__, scenario != NULL, "%s", error.text);
            if (scenario) TV_CHECK_TEXT(tv_scenario_chip(scenario)->name, chip->name);
            tv_scenario_free(scenario);
        }
        globfree(&found);
    }
}

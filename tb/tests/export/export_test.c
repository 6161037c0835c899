/* tvsim export, and its bundles in the hands of other tools. */
#include <cJSON.h>
#include <stdlib.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"

static const char SHORT[] = "chip ta1318\ndrive sync1_in sine 100kHz\ndrive hd1_in pulse 200kHz\nwait 20us\n";
static const char BUS[] = "# $(touch injected) `touch injected` '\"\\\nchip ta1318 address=0x6d\n"
                          "i2c w2@0x6d 0x01 0x40 r1 r2\nwait 2ms\ni2c w0@0x03 expect nack\nset HD_PHASE=1\n";

static void export_as(const char *folder, const char *scenario)
{
    tv_test_file("a.scn", scenario);
    const tv_test_outcome outcome = tv_test_shell("tvsim export a.scn --out %s", folder);
    TV_CHECK_TEXT(outcome.err, "");
    TV_REQUIRE(outcome.status == 0);
}

static const char *listing(void)
{
    return tv_test_shell("find . ! -name '.std*' | sort; find . -type f ! -name '.std*' | sort | xargs cksum").out;
}

TV_TEST(export, the_smoke_scenario_of_every_chip_replays_under_icarus)
{
    for (int i = 0; i < tv_catalog_count(); i++) {
        const char *chip = tv_catalog_chip(i)->name;
        tv_test_case("%s", chip);
        const tv_test_outcome replay =
            tv_test_shell("tvsim export \"$TOP/vectors/scenarios/%s/smoke.scn\" --out b 2>&1 && make -C b 2>&1", chip);
        TV_CHECK_INT(replay.status, 0);
        TV_CHECK_CONTAINS(replay.out, "PASS: every output matches");
    }
}

TV_TEST(export, damage_fails_the_replay_and_is_located)
{
    static const char *const cases[][2] = {
        {"sed -i '1s/.$/b/' expected.hex", "FAIL: sda_pull at clock 0 (0.000000 ms): expected 1, got 0"},
        {"sed -i '$s/^0/1/' expected.hex", "more than the vector's 573 clocks"},
        {"sed -i '$d' expected.hex", "expected.hex is damaged"},
        {"sed -i '2s/.$/x/' expected.hex", "expected.hex is damaged at line 2"},
        {"rm stimulus.hex", "stimulus.hex is damaged at line 1"},
        {"sed -i 's/.rst(rst)/.rst(1'\\''b0)/' pins.svh", "got x"},
    };
    export_as("good", SHORT);
    TV_CHECK_INT(tv_test_shell("make -C good").status, 0);
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][0]);
        const tv_test_outcome replay = tv_test_shell("rm -rf bad; cp -r good bad; cd bad; %s; make 2>&1", cases[i][0]);
        TV_CHECK(replay.status != 0);
        TV_CHECK_CONTAINS(replay.out, cases[i][1]);
    }
}

TV_TEST(export, is_byte_identical_from_any_side_and_folder)
{
    export_as("one", SHORT);
    TV_CHECK_INT(tv_test_shell("cd one && tvsim export \"$PWD/../a.scn\" --out ../deep/two/ --on rtl").status, 0);
    TV_CHECK_INT(tv_test_shell("make -C one && diff -r one deep/two").status, 0);
}

static double number(const cJSON *object, const char *key)
{
    return cJSON_GetNumberValue(cJSON_GetObjectItem(object, key));
}

static const char *string(const cJSON *object, const char *key)
{
    return cJSON_GetStringValue(cJSON_GetObjectItem(object, key));
}

/* Decodes the hex file by the manifest alone, as docs/vectors.md tells a stranger to. */
TV_TEST(export, the_manifest_describes_the_files)
{
    export_as("b", "# A \"note\"\nchip ta1318\ndrive sync2_in dc -1V\nrecord dac1 unwanted.wav\nwait 5ms\n");
    cJSON *manifest = cJSON_Parse(tv_test_read(tv_test_path("b/manifest.json")));
    TV_CHECK_NEAR(number(manifest, "format_version"), 1, 0);
    TV_CHECK_TEXT(string(manifest, "notes"), "A \"note\"\n");
    TV_CHECK_NEAR(number(manifest, "clocks"), 5 * TV_MS * number(manifest, "clock_hz"), 0.5);
    TV_CHECK_TEXT(tv_test_shell("cut -c 1-4 b/stimulus.hex; ls *.wav b/*.wav").out,
                  "ffff\nffff\n2f50\nb/dac1.wav\nb/sync2_in.wav\n");

    const cJSON *pin = cJSON_GetArrayItem(cJSON_GetObjectItem(manifest, "pins"), 4);
    TV_CHECK_TEXT(string(pin, "name"), "sync2_in");
    const unsigned long long pins = strtoull(tv_test_read(tv_test_path("b/stimulus.hex")) + 4, NULL, 16);
    const int span = 1 << (int)number(pin, "bits"),
              code = (int)(pins >> (int)number(pin, "lsb") & (unsigned)(span - 1));
    TV_CHECK_NEAR(number(pin, "offset") + (code - span) * number(pin, "per_lsb"), -1, 1e-9);

    const cJSON *files = cJSON_GetObjectItem(manifest, "files");
    TV_CHECK_INT(cJSON_GetArraySize(files) + 1, strtol(tv_test_shell("find b -type f | wc -l").out, NULL, 10));
    const cJSON *file = cJSON_GetArrayItem(files, 0);
    const tv_test_outcome trailer = tv_test_shell("gzip <b/%s | tail -c 8 | od -An -tx4", string(file, "name"));
    TV_CHECK_TEXT(trailer.out,
                  tv_test_keep(tv_format(" %s %08x\n", string(file, "crc32"), (int)number(file, "bytes"))));
    cJSON_Delete(manifest);
}

TV_TEST(export, sigrok_decodes_the_transfers_of_the_script)
{
    export_as("b", BUS);
    const tv_test_outcome decoded =
        tv_test_shell("sigrok-cli -I vcd:downsample=50 -i b/logic.vcd -P i2c:scl=scl:sda=sda -A i2c=addr-data | "
                      "cut -d ' ' -f 2- | sed '/^Read/d; /^Write/d; /^ACK/d; s/Data .*: //; s/Address //' | xargs");
    TV_CHECK_TEXT(decoded.out, "Start write: 6D 01 40 Start repeat read: 6D 80 NACK Start repeat read: 6D 00 00 NACK "
                               "Stop Start write: 03 NACK Stop Start write: 6D 03 04 Stop\n");

    /* A stand-in for i2ctransfer that logs its arguments and answers with $ANSWER. */
    tv_test_file("i2ctransfer",
                 "#!/bin/sh\necho \"$*\" >>log\n"
                 "case $* in *r1*) printf '%s\\n0x00 0x00\\n' \"$ANSWER\" ;;\n"
                 "*@0x03*) echo \"Error: ${ERROR:-Sending messages failed: Remote I/O error}\" >&2; exit 1 ;; esac\n");
    TV_CHECK_INT(tv_test_shell("chmod +x i2ctransfer; ANSWER=0x80 PATH=$PWD:$PATH b/i2c.sh 7").status, 0);
    TV_CHECK_TEXT(tv_test_read(tv_test_path("log")),
                  "-y 7 w2@0x6d 0x01 0x40 r1@0x6d r2@0x6d\n-y -a 7 w0@0x03\n-y 7 w2@0x6d 0x03 0x04\n");
    const tv_test_outcome wrong = tv_test_shell("ANSWER=0x81 PATH=$PWD:$PATH b/i2c.sh 7");
    TV_CHECK_INT(wrong.status, 1);
    TV_CHECK_CONTAINS(wrong.err, "read 0x81 0x00 0x00, expected 0x80 0x00 0x00");
    const tv_test_outcome no_bus = tv_test_shell("ANSWER=0x80 ERROR='Could not open file' PATH=$PWD:$PATH b/i2c.sh 7");
    TV_CHECK_INT(no_bus.status, 1);
    TV_CHECK_CONTAINS(no_bus.err, "w0@0x03: Error: Could not open file");
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("b/i2c.sh")), "\nsleep 0.002");
    TV_CHECK(tv_test_read(tv_test_path("injected")) == NULL);
}

TV_TEST(export, the_script_judges_a_read_of_one_field_by_that_field)
{
    export_as("b", "chip ta1318\nexpect POR 1\n");
    tv_test_file("i2ctransfer", "#!/bin/sh\necho \"$ANSWER\"\n");
    TV_CHECK_INT(tv_test_shell("chmod +x i2ctransfer; ANSWER='0xff 0xff' PATH=$PWD:$PATH b/i2c.sh 7").status, 0);
    const tv_test_outcome wrong = tv_test_shell("ANSWER='0x00 0x00' PATH=$PWD:$PATH b/i2c.sh 7");
    TV_CHECK_INT(wrong.status, 1);
    TV_CHECK_CONTAINS(wrong.err, "read 0x00 0x00, expected POR as in 0x80 0x00");
}

TV_TEST(export, a_new_bundle_replaces_the_old_and_keeps_the_users_files)
{
    export_as("b", SHORT);
    tv_test_file("b/capture.sr", "mine");
    tv_test_file("b/rtl/mine.sv", "mine");
    export_as("b", BUS);
    export_as("fresh", BUS);
    TV_CHECK_TEXT(tv_test_shell("diff -r b fresh").out, "Only in b: capture.sr\nOnly in b/rtl: mine.sv\n");
    TV_CHECK_INT(tv_test_shell("mkdir c && cd c && tvsim export ../a.scn --out . && diff -r . ../fresh").status, 0);
}

TV_TEST(export, a_failure_changes_nothing)
{
    static const struct {
        const char *command;
        int status;
        const char *message;
    } cases[] = {
        {"tvsim export fails.scn --out new/b", 1, "nothing was exported"},
        {"tvsim export fails.scn --out b", 1, "fails.scn:2: POR is 1, expected 0"},
        {"tvsim export instant.scn --out new", 2, "takes no time"},
        {"tvsim export a.scn", 2, "needs --out"},
        {"tvsim export a.scn --out other", 2, "is not a bundle"},
        {"tvsim export a.scn --out .", 2, "is not a bundle"},
        {"tvsim export a.scn --out a.scn/b", 2, "Not a directory"},
        {"tvsim export reads.scn --out b", 2, "b/sync1_in.wav is read by line 2"},
        {"tvsim export clashes.scn --out b", 2, "b/sync2_in.wav is in the way"},
        {"ulimit -f 100; tvsim export long.scn --out b", 2, "tvsim: b/sync1_in.wav: cannot write"},
        {"ulimit -f 100; tvsim export long.scn --out new", 2, "tvsim: new/sync1_in.wav: cannot write"},
        {"tvsim export longer.scn --out b --on model & "
         "until ls b/.tvsim-*/new/.tvsim-* || ! kill -0 $!; do :; done; kill $!; wait $!",
         128 + 15, ""},
    };
    export_as("b", SHORT);
    tv_test_file("fails.scn", "chip ta1318\nexpect POR 0\n");
    tv_test_file("instant.scn", "chip ta1318\n");
    tv_test_file("reads.scn", "chip ta1318\ndrive sync1_in file b/sync1_in.wav\nwait 1us\n");
    tv_test_file("clashes.scn", "chip ta1318\ndrive sync2_in dc 1V\nwait 1us\n");
    tv_test_file("long.scn", "chip ta1318\ndrive sync1_in dc 1V\nwait 2ms\n");
    tv_test_file("longer.scn", "chip ta1318\ndrive sync1_in sine 1MHz\nwait 300ms\n");
    tv_test_file("b/sync2_in.wav", "mine");
    tv_test_shell("mkdir other; echo '{\"files\": [{\"name\": \"x\"}]}' >other/manifest.json; echo mine >other/x");
    const char *before = listing();
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].command);
        const tv_test_outcome outcome = tv_test_shell("%s", cases[i].command);
        TV_CHECK_INT(outcome.status, cases[i].status);
        TV_CHECK_CONTAINS(outcome.err, cases[i].message);
        TV_CHECK_TEXT(listing(), before);
    }
}

TV_TEST(export, an_edited_manifest_cannot_remove_files_outside_the_bundle)
{
    export_as("b", SHORT);
    tv_test_file("precious", "mine");
    tv_test_shell("sed -i 's|\"name\":.\"core.f\"|\"name\": \"../precious\"}, {&|' b/manifest.json");
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("b/manifest.json")), "../precious");
    export_as("b", SHORT);
    TV_CHECK_TEXT(tv_test_read(tv_test_path("precious")), "mine");
}

/* Both sides become "w 6c 00 f0 r 6c 80 00 ...", without the reads' lengths. */
TV_TEST(export, sigrok_decodes_every_ready_vector_to_its_script)
{
    tv_test_file(
        "check.sh",
        "sigrok-cli -I vcd:downsample=200 -i b/logic.vcd -P i2c:scl=scl:sda=sda -A i2c=addr-data | tr A-F a-f |\n"
        "    sed -n 's/.*address \\(.\\).*: /\\1 /p; s/.*data .*: //p' | xargs >decoded\n"
        "sed -n 's/ || .*//; s/^i2ctransfer.*BUS\"//p; s/^expect[^\\x27]*.\\(.*\\). i2ctransfer.*BUS\"\\(.*\\)/\\2 "
        "\\1/p' "
        "b/i2c.sh |\n"
        "    sed 's/[0-9]*@/ /g; s/0x//g' | xargs | diff - decoded && wc -w <decoded\n");
    static const char *const names[] = {"smoke", "free_run", "lock", "counters", "bars"};
    long words = 0;
    for (int i = 0; i < tv_catalog_count() * (int)TV_COUNT(names); i++) {
        const char *path =
            tv_test_keep(tv_format("vectors/scenarios/%s/%s.scn", tv_catalog_chip(i / (int)TV_COUNT(names))->name,
                                   names[i % (int)TV_COUNT(names)]));
        if (!tv_test_read(path)) continue;
        tv_test_case("%s", path);
        const tv_test_outcome outcome =
            tv_test_shell("tvsim export \"$TOP/%s\" --on model --out b >printed && sh check.sh", path);
        TV_CHECK_TEXT(outcome.status ? outcome.out : "same", "same");
        words += strtol(outcome.out, NULL, 10);
    }
    TV_CHECK(words > 10L * tv_catalog_count());
}

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "gtkwave/fstapi.h"
#include "tb/bench/device/catalog.h"
#include "tb/bench/waves/waves.h"
#include "tb/tests/harness/test.h"
#include "tb/tests/runner/toy_chip.h"
#include "vectors/generator/basic.h"

static void note_change(void *to, uint64_t ns, fstHandle handle, const unsigned char *value)
{
    (void)handle;
    fprintf(to, "%g:%s ", (double)ns / 1000, value);
}

static void note_text(void *to, uint64_t ns, fstHandle handle, const unsigned char *text, uint32_t length)
{
    (void)handle;
    fprintf(to, "%g:%.*s ", (double)ns / 1000, (int)length, text);
}

static fstHandle find_variable(void *reader, const char *path)
{
    const char *scope = "";
    for (const struct fstHier *item; (item = fstReaderIterateHier(reader));) {
        if (item->htyp == FST_HT_SCOPE) scope = fstReaderPushScope(reader, item->u.scope.name, NULL);
        if (item->htyp == FST_HT_UPSCOPE) scope = fstReaderPopScope(reader);
        if (item->htyp == FST_HT_VAR && strcmp(tv_test_keep(tv_format("%s.%s", scope, item->u.var.name)), path) == 0)
            return item->u.var.handle;
    }
    return 0;
}

/* A variable's changes as "microseconds:value ", read back from an FST. */
static const char *changes(const char *name, const char *variable)
{
    void *reader = fstReaderOpen(tv_test_path(name));
    TV_REQUIRE(reader);
    char *text;
    size_t size;
    FILE *to = open_memstream(&text, &size);
    const fstHandle handle = find_variable(reader, variable);
    if (handle) {
        fstReaderSetFacProcessMask(reader, handle);
        fstReaderIterBlocks2(reader, note_change, note_text, to, NULL);
    }
    fstReaderClose(reader);
    fclose(to);
    return tv_test_keep(text);
}

/* `in` is high from 5000 to 5002 us, and `level` steps to 1.5 V at 5002 us. Returns the error, if any. */
static const char *record(const char *name, tv_side side, double from, double to)
{
    static tv_error error;
    tv_bench *bench = tv_bench_open(tv_toy_open(&tv_toy_chip, side, true, &error));
    tv_wave *wave = tv_wave_open(bench, &(tv_wave_request){tv_test_path(name), from, to}, &error);
    tv_wait(bench, 5 * TV_MS);
    tv_drive_dc(bench, "in", 5);
    tv_wait(bench, 2 * TV_US);
    tv_drive_dc(bench, "in", 0);
    tv_drive_dc(bench, "level", 1.5);
    tv_wait(bench, 5 * TV_MS);
    const bool written = wave && tv_wave_close(wave, &error);
    tv_bench_close(bench);
    return written ? "" : error.text;
}

TV_TEST(waves, an_fst_holds_both_sides_volts_and_internals_inside_the_window)
{
    TV_CHECK_TEXT(record("w.fst", TV_ON_BOTH, 4.99 * TV_MS, 5.006 * TV_MS), "");
    TV_CHECK_TEXT(changes("w.fst", "toy.mismatch"), "4990:0 ");
    TV_CHECK_TEXT(changes("w.fst", "toy.inputs.in"), "4990:0 5000:1 5002:0 ");
    TV_CHECK_TEXT(changes("w.fst", "toy.model.out"), "4990:0 5005:1 ");
    TV_CHECK_TEXT(changes("w.fst", "toy.rtl.half"), "4990:0 5002:0.75 ");
    TV_CHECK_CONTAINS(changes("w.fst", "toy.core.delay_line.taps [7:0]"), "5000:00000001 5001:00000011 5002:00000110 ");
    const char *layout = tv_test_read(tv_test_path("w.gtkw"));
    TV_CHECK_CONTAINS(layout, "[timestart] 4990000\n");
    TV_CHECK(!strstr(layout, "delay_line.taps"));
    TV_CHECK_TEXT(tv_test_shell("ls -A | grep -v std").out, "w.fst\nw.gtkw\n");
}

TV_TEST(waves, a_vcd_of_the_model_alone)
{
    TV_CHECK_TEXT(record("w.vcd", TV_ON_MODEL, 0, 0), "");
    TV_CHECK_TEXT(tv_test_read(tv_test_path("w.vcd")),
                  "$version tvsim " TV_VERSION " $end\n$timescale 1ns $end\n$scope module toy $end\n"
                  "$scope module inputs $end\n$var wire 1 ! in $end\n$var real 64 \" level $end\n$upscope $end\n"
                  "$scope module model $end\n$var wire 1 # out $end\n$var real 64 $ half $end\n$upscope $end\n"
                  "$upscope $end\n$enddefinitions $end\n"
                  "#0\n0!\nr0 \"\n0#\nr0 $\n#5000000\n1!\n#5002000\n0!\nr1.5 \"\nr0.75 $\n#5005000\n1#\n#5007000\n0#\n"
                  "#10002000\n");
}

TV_TEST(waves, an_empty_window_or_no_room_leaves_the_earlier_file)
{
    const char *path = tv_test_file("w.fst", "earlier");
    TV_CHECK_CONTAINS(record("w.fst", TV_ON_BOTH, 1, 0),
                      "the run ended at 10.002 ms, and the waveform was to start at 1000 ms");
    TV_CHECK_TEXT(record("whole.fst", TV_ON_MODEL, 0, 0), "");
    const rlim_t size = strtoul(tv_test_shell("stat -c %%s whole.fst; rm whole.*").out, NULL, 10);

    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){size - 1, usual.rlim_max});
    const char *error = record("w.fst", TV_ON_MODEL, 0, 0);
    setrlimit(RLIMIT_FSIZE, &usual);
    TV_CHECK_CONTAINS(error, "cannot write the whole waveform");
    TV_CHECK_TEXT(tv_test_read(path), "earlier");
    TV_CHECK_TEXT(tv_test_shell("ls -A | grep -v std").out, "w.fst\n");
}

TV_TEST(waves, a_planted_fault_leaves_a_waveform_that_shows_it)
{
    tv_error error;
    tv_bench *bench = tv_bench_open(tv_faulty_toy_open(&tv_toy_chip, TV_ON_BOTH, false, &error));
    tv_wave_on_mismatch(bench, tv_test_path("m.fst"));
    tv_drive_dc(bench, "level", 1.5);
    tv_drive(bench, "in", tv_pulse_source((tv_pulse){.hz = 200, .width = 1 * TV_MS, .delay = 999.5 * TV_US}));
    tv_wait(bench, 30 * TV_MS);
    TV_CHECK_CONTAINS(tv_bench_fault(bench), tv_test_path("m.fst"));
    tv_bench_close(bench);

    TV_CHECK_TEXT(changes("m.fst", "toy.mismatch"), "11809:0 20000:1 ");
    TV_CHECK_TEXT(changes("m.fst", "toy.model.half"), "11809:0.75 ");
    TV_CHECK_TEXT(changes("m.fst", "toy.rtl.half"), "11809:0.75 20000:0.751 ");
    TV_CHECK_TEXT(changes("m.fst", "toy.inputs.in"), "11809:1 12000:0 16000:1 17000:0 ");
    TV_CHECK_TEXT(changes("m.fst", "toy.rtl.out"), "11809:1 12005:0 16005:1 17005:0 ");
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("m.gtkw")), " 20000000\n");

    if (tv_test_shell("command -v gtkwave && command -v xvfb-run").status != 0) return;
    tv_test_file("view.tcl", "gtkwave::nop\nset at [gtkwave::getMarker]\nputs \"$at in view: [expr {"
                             "[gtkwave::getWindowStartTime] < $at && $at < [gtkwave::getWindowEndTime]}]\"\n"
                             "gtkwave::/File/Quit\n");
    TV_CHECK_CONTAINS(tv_test_shell("timeout 120 xvfb-run -a gtkwave -S view.tcl m.gtkw").out, "20000000 in view: 1");
}

/* The page that a read gives is chosen ahead of the window, and again by a reset. A read lasts 0.3 ms. */
TV_TEST(waves, an_fst_has_the_text_of_each_message_from_its_start)
{
    tv_error error;
    if (!tv_catalog_find("ta1383", &error)) tv_test_skip("this build lacks the chip with read pages");
    tv_test_file("a.scn", "chip ta1383\nset READ_SW=counts\nwait 720us\ni2c r2@0x6c\nwait 10us\nreset\ni2c r2@0x6c\n"
                          "i2c w0@0x50 expect nack\nset GAIN_SW=+6dB\n");
    const tv_test_outcome run = tv_test_shell(
        "set -e; for file in a.vcd a.fst; do tvsim run --on model a.scn --wave $file --from 900us >reads; done\n"
        "grep -A3 '^+{sda}' a.gtkw | tail -n 1 >under_sda; ! grep string a.vcd\n"
        "tvsim decode ta1383 a.vcd | grep -o 'write 0x6c.*' | tr '\\n' ' '");
    const char *texts = changes("a.fst", "ta1383.inputs.i2c");
    const char *idle = strstr(texts, ":idle ");
    TV_REQUIRE(idle);
    TV_CHECK_RANGE(strtod(idle + strlen(":idle "), NULL), 1000, 1040);
    TV_CHECK_CONTAINS(texts, ":read  0x6c 00 00  C_SYNC=0 (two-level) V_FREQ_DET=0 (no V) H_FREQ_DET=0 (no signal) ");
    TV_CHECK_CONTAINS(texts, " POR=0 (first read) ");
    TV_CHECK_CONTAINS(texts, ":write 0x50  [no acknowledge] ");
    TV_CHECK_CONTAINS(run.out, "GAIN_SW=0 (+6 dB)");
    TV_CHECK_CONTAINS(texts, run.out);
    TV_CHECK_TEXT(tv_test_read(tv_test_path("under_sda")), "+{i2c} ta1383.inputs.i2c\n");
}

/* tvsim run and tvsim info, as a user meets them. */
#include <stdlib.h>
#include <unistd.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"
#include "tb/tools/scenario/scenario.h"

static tv_test_outcome run(const char *steps, const char *options)
{
    tv_test_file("a.scn", tv_test_keep(tv_format("chip ta1318\n%s", steps)));
    return tv_test_shell("tvsim run a.scn %s", options);
}

TV_TEST(scenario_run, the_example_in_the_manual_works_from_another_folder)
{
    const tv_test_outcome example =
        tv_test_shell("mkdir sub && head -c 2000 /dev/zero >sub/tape.u16 && "
                      "sed -n '/^    chip ta1318/,/^$/{p;/^$/q}' \"$TOP/docs/scenarios.md\" >sub/a.scn && tvsim run "
                      "sub/a.scn && ls sub");
    TV_CHECK_INT(example.status, 0);
    TV_CHECK_TEXT(example.err, "");
    TV_CHECK_TEXT(example.out, "0x80 0x00\nH_FREQ_DET = 107, expected 106..107: pass\na.scn\nhd.wav\ntape.u16\n");
}

TV_TEST(scenario_run, output_is_the_same_on_every_side)
{
    static const char steps[] = "drive sync1_in video 720p60 bars\nset H_FREQUENCY=3 HD1_VD1_OUT_SW=3\n"
                                "record afc_filter loop.wav\nget POR\nmeasure hd1_out frequency\n";
    const tv_test_outcome model = run(steps, "--on model && mv loop.wav model.wav");
    TV_CHECK_CONTAINS(model.out, "POR = 1\nhd1_out frequency = 4");
    TV_CHECK_TEXT(run(steps, "--on rtl && cmp loop.wav model.wav 2>&1").out, model.out);
    TV_CHECK_TEXT(run(steps, "&& cmp loop.wav model.wav 2>&1").out, model.out);
}

TV_TEST(scenario_run, measurements_read_known_signals)
{
    const tv_test_outcome outcome = run("drive hd1_in pulse 10kHz width=20us delay=10us\n"
                                        "drive hd2_in pulse 10kHz width=5us delay=7us base=5V top=0V\n"
                                        "drive vd1_in pulse 200Hz\n"
                                        "drive sync1_in sine 100kHz vpp=2V offset=1V\n"
                                        "expect hd1_in frequency 9.999..10.001kHz\n"
                                        "expect hd1_in period 99.99us..100.01us\n"
                                        "expect hd1_in width 19.96us..20.04us\n"
                                        "expect hd2_in width 4.96us..5.04us\n"
                                        "expect hd2_in low 4.96us..5.04us gate=300us\n"
                                        "expect hd2_in high 94.96us..95.04us\n"
                                        "expect hd1_in duty 19.9%..20.1%\n"
                                        "expect hd1_in delay 2.96us..3.04us from=hd2_in\n"
                                        "expect hd2_in delay -3.04us..-2.96us from=hd1_in\n"
                                        "expect vd1_in frequency 199.9Hz..200.1Hz\n"
                                        "expect hd1_in level 0.199..0.201\n"
                                        "expect sync1_in frequency 99.9kHz..100.1kHz threshold=1V\n"
                                        "expect sync1_in level 0.999V..1.001V\n"
                                        "expect sync1_in min 0V\n"
                                        "expect sync1_in max 1.99V..\n"
                                        "expect sync1_in vpp ..2V\n"
                                        "expect sync1_in rms 706mV..708mV\n"
                                        "drive afc_filter dc 6.3V\n"
                                        "release hd1_in\n"
                                        "wait 1us\n"
                                        "expect afc_filter level 6.3V\n"
                                        "expect hd1_in level 0\n",
                                        "--on model");
    TV_CHECK_TEXT(outcome.err, "");
    TV_CHECK_INT(outcome.status, 0);
    TV_CHECK_CONTAINS(outcome.out, "sync1_in vpp = 2 V, expected ..2V: pass\n");
}

TV_TEST(scenario_run, failed_expectations_are_all_reported_and_give_status_1)
{
    const tv_test_outcome outcome = run("record cp_out cp.wav\nexpect POR 0\nexpect hd1_in frequency 1Hz.. gate=10us\n"
                                        "i2c r2@0x6c expect 0x80 0\ni2c r1@0x50\ni2c w0@0x6c expect nack\nget POR\n",
                                        "");
    TV_CHECK_INT(outcome.status, 1);
    TV_CHECK_TEXT(outcome.err, "a.scn:3: POR is 1, expected 0\n"
                               "a.scn:4: hd1_in frequency is none (too few edges), expected 1Hz..\n"
                               "a.scn:5: read 0x00 0x00, expected 0x80 0x00\n"
                               "a.scn:6: no acknowledge for r1@0x50; end the line with 'expect nack' if that is right\n"
                               "a.scn:7: w0@0x6c was acknowledged, expected nack\n");
    TV_CHECK_CONTAINS(outcome.out, "POR = 0\n");
    TV_CHECK_TEXT(tv_test_shell("ls").out, "a.scn\ncp.wav\n");
}

TV_TEST(scenario_run, a_strapped_chip_answers_at_its_own_address_alone)
{
    tv_test_file("a.scn", "CHIP TA1318 Address=0x6D\ni2c r1@0x6c expect NACK\nI2C w2@0x6d 1 0 r1 r2\nget por\n");
    const tv_test_outcome outcome = tv_test_shell("tvsim run a.scn");
    TV_CHECK_INT(outcome.status, 0);
    TV_CHECK_TEXT(outcome.out, "0x80\n0x00 0x00\nPOR = 0\n");
}

TV_TEST(scenario_run, any_encoding_and_line_ending_gives_the_same_result)
{
    const char *plain = run("drive hd1_in pulse 100kHz width=2 \u00b5s\nmeasure hd1_in width gate=50us\n", "").out;
    TV_CHECK_CONTAINS(plain, "hd1_in width = ");
    static const char *const filters[] = {"iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t WINDOWS-1252",
                                          "tr '\\n' '\\r'", "sed 's/$/\\r/; 1s/^/\\xef\\xbb\\xbf/'",
                                          "tr 'a-z ' 'A-Z\\t'"};
    for (size_t i = 0; i < TV_COUNT(filters); i++) {
        tv_test_case("%s", filters[i]);
        TV_CHECK_TEXT(tv_test_shell("%s <a.scn >b.scn && tvsim run b.scn", filters[i]).out, plain);
    }
}

TV_TEST(scenario_run, a_wrong_last_line_stops_everything_before_it_runs)
{
    const tv_test_outcome outcome = run("record cp_out cp.wav\nget POR\nwait 5\n", "--wave w.fst");
    TV_CHECK_INT(outcome.status, 2);
    TV_CHECK_TEXT(outcome.out, "");
    TV_CHECK_CONTAINS(outcome.err, "a.scn:4: '5' has no unit");
    TV_CHECK_TEXT(tv_test_shell("ls -A | grep -v '^.std'").out, "a.scn\n");
    TV_CHECK_INT(tv_test_shell("tvsim run").status, 2);
    TV_CHECK_INT(tv_test_shell("tvsim run none.scn").status, 2);
}

TV_TEST(scenario_run, a_recording_plays_back_sample_for_sample)
{
    run("drive sync1_in video 480i bars start_line=30\nrecord sync1_in first.wav\nwait 100us\n", "");
    const char *again = "drive sync2_in file first.wav\nrecord sync2_in second.wav\nwait %s\n";
    const tv_test_outcome whole = run(tv_test_keep(tv_format(again, "100us")), "&& cmp first.wav second.wav");
    TV_CHECK_INT(whole.status, 0);
    TV_CHECK_TEXT(whole.err, "");
    const tv_test_outcome beyond = run(tv_test_keep(tv_format(again, "200us")), "");
    TV_CHECK_INT(beyond.status, 0);
    TV_CHECK_CONTAINS(beyond.err, "a.scn:2: warning: first.wav ended after 0.1");
}

TV_TEST(scenario_run, a_full_disk_or_an_interrupt_leaves_the_earlier_recording)
{
    tv_test_file("cp.wav", "earlier");
    tv_test_file("a.scn", "chip ta1318\nrecord cp_out cp.wav\nget POR\nwait 5s\n");
    const tv_test_outcome full = tv_test_shell("ulimit -f 500; tvsim run a.scn");
    TV_CHECK_INT(full.status, 2);
    TV_CHECK_CONTAINS(full.err, "a.scn:2: cp.wav: cannot write");
    const tv_test_outcome stopped =
        tv_test_shell("mkfifo out; tvsim run a.scn >out & read -r line <out; kill $!; wait $!");
    TV_CHECK_INT(stopped.status, 128 + 15);
    TV_CHECK_TEXT(tv_test_shell("ls -A | grep -v '^.std'; cat cp.wav").out, "a.scn\ncp.wav\nout\nearlier");
}

TV_TEST(scenario_run, a_failed_run_still_writes_its_waveform)
{
    TV_CHECK_INT(run("expect POR 0\n", "--wave w.vcd --from 10us --to 20us").status, 1);
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("w.vcd")), " hd1_out ");
    const tv_test_outcome clash = run("drive hd1_in file w.vcd type=u8 rate=1MHz\nwait 1us\n", "--wave w.vcd");
    TV_CHECK_INT(clash.status, 2);
    TV_CHECK_CONTAINS(clash.err, "w.vcd is read by line 2");
}

TV_TEST(scenario_run, a_lockstep_difference_fails_and_leaves_a_waveform_but_no_recording)
{
    tv_error error;
    const char *path = tv_test_file("a.scn", "chip ta1318\nrecord cp_out cp.wav\nwait 1ms\nget POR\n");
    tv_scenario *scenario = tv_scenario_load(path, &error);
    TV_REQUIRE(scenario != NULL);
    tv_bench *bench = tv_scenario_bench(scenario, TV_ON_BOTH, false, &error);
    TV_REQUIRE(bench != NULL);

    /* Resets the model alone, whose state comes first in a lockstep checkpoint. */
    tv_wait(bench, 10 * TV_US);
    tv_device *device = tv_bench_device(bench);
    void *state = tv_test_keep(tv_alloc(1, device->state_size));
    device->save(device, state);
    device->chip->reset(state);
    device->restore(device, state);

    char *text = NULL;
    size_t size;
    FILE *output = open_memstream(&text, &size);
    const char *top = tv_test_keep(getcwd(NULL, 0));
    TV_CHECK_INT(chdir(tv_test_path("")), 0);
    TV_CHECK_INT(tv_scenario_run(scenario, bench, (tv_scenario_output){.results = output, .messages = output}),
                 TV_SCENARIO_FAILED);
    TV_CHECK_INT(chdir(top), 0);
    fclose(output);
    TV_CHECK_CONTAINS(tv_test_keep(text), "a.scn:3: lockstep difference on ");
    TV_CHECK_TEXT(tv_test_shell("ls").out, "a.mismatch.fst\na.mismatch.gtkw\na.scn\n");
    tv_bench_close(bench);
    tv_scenario_free(scenario);
}

TV_TEST(scenario_run, info_names_every_chip_pin_and_field)
{
    const char *list = tv_test_shell("tvsim info").out;
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        const tv_bus *bus = &chip->bus;
        const char *page = tv_test_shell("tvsim info %s", chip->name).out;
        TV_CHECK_CONTAINS(list, chip->name);
        for (int pin = 0; pin < chip->input_count; pin++)
            TV_CHECK_CONTAINS(page, chip->inputs[pin].name);
        for (int pin = 0; pin < chip->output_count; pin++)
            TV_CHECK_CONTAINS(page, chip->outputs[pin].name);
        for (int field = 0; field < bus->write_field_count; field++)
            TV_CHECK_CONTAINS(page, bus->write_fields[field].name);
        for (int field = 0; field < bus->read_field_count; field++)
            TV_CHECK_CONTAINS(page, bus->read_fields[field].name);
    }
    TV_CHECK_CONTAINS(tv_test_shell("tvsim info ta1318 | tr -s ' '").out, "\n HD_PHASE 0x03 7:2 0..63 32\n");
    TV_CHECK_INT(tv_test_shell("tvsim info ta1319").status, 2);
}

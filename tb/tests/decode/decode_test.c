/* tvsim decode, from the files that users have to what it prints and writes. */
#include <math.h>
#include <string.h>

#include "model/common/field.h"
#include "support/random.h"
#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/test.h"
#include "tb/tools/decode/traffic.h"
#include "tb/tools/scenario/scenario.h"
#include "tvsim/meaning.h"

#define LOGS "\"$TOP\"/tb/tests/fuzz/corpus/bus_log/"
#define WRITE_480P \
    "write 0x6c 00 70  H_FREQUENCY=1 (31.5 kHz) HD1_VD1_OUT_SW=3 (synchronized) HD2_VD2_OUT_SW=0 (pair 1) " \
    "SEPA_LEVEL=0 (10 IRE)\n"
#define READ_480P \
    "read  0x6c 23 cb  POR=0 (later read) V_FREQ_DET=35 (60.0 Hz) HD_IN=1 (signal) H_FREQ_DET=75 (31.5 kHz)\n"

static void needs(const char *chip)
{
    tv_error error;
    if (!tv_catalog_find(chip, &error)) tv_test_skip("this build lacks the chip");
}

static const char *decoded(const char *chip, const char *log, const char *options)
{
    needs(chip);
    tv_test_file("a.log", log);
    const tv_test_outcome run = tv_test_shell("tvsim decode %s a.log %s", chip, options);
    TV_CHECK_TEXT(run.err, "");
    return run.out;
}

static void print_as_sigrok(void *to, const tv_heard *message)
{
    const char *direction = message->is_read ? "read" : "write";
    fprintf(to, "Address %s: %02X\n%s\n", direction, message->address, message->acknowledged ? "ACK" : "NACK");
    for (int i = 0; i < message->length; i++)
        fprintf(to, "Data %s: %02X\n", direction, message->bytes[i]);
}

static const char *heard_in(const char *path)
{
    tv_error error = {""};
    tv_traffic *traffic = tv_open_traffic(&(tv_traffic_request){.file.path = path}, &error);
    TV_CHECK_TEXT(traffic ? "" : error.text, "");
    TV_REQUIRE(traffic);
    char *text;
    size_t size;
    FILE *to = tv_open_text(&text, &size);
    TV_CHECK(tv_play_traffic(traffic, print_as_sigrok, to, &error));
    fclose(to);
    tv_close_traffic(traffic);
    return tv_test_keep(text);
}

TV_TEST(decode, hears_the_bytes_that_sigrok_does_in_public_captures)
{
    static const char *const names[] = {"i2c_ad5258_nack_then_ack.sr", "i2c_ad5258_restart.sr", "i2c_edid_203b.sr",
                                        "i2c_m24c02_powerup.sr", "i2c_midstart.sr"};
    for (size_t i = 0; i < TV_COUNT(names); i++) {
        tv_test_case("%s", names[i]);
        const char *path = tv_test_capture(names[i]),
                   *wires = strstr(path, "edid") ? "scl=scl:sda=sda" : "scl=SCL:sda=SDA";
        const char *theirs = tv_test_shell("sigrok-cli -i '%s' -P i2c:%s >all.log; sed 's/^i2c-1: //' all.log |\n"
                                           "awk '/^Data/ || /^Address/ || after; { after = /^Address/ }'",
                                           path, wires)
                                 .out;
        TV_REQUIRE(strstr(theirs, "Data "));
        TV_CHECK_TEXT(heard_in(path), theirs);
        TV_CHECK_TEXT(heard_in(tv_test_path("all.log")), theirs);
        int bytes = 0;
        for (const char *at = theirs; (at = strchr(at, ':')); at++)
            bytes++;
        tv_test_note("%s: %d bytes", names[i], bytes);
    }
}

/* A random write in the chip's framing, as a step; and the fields that it sets, worked out apart from the decoder. */
static void random_write(const tv_chip *chip, int address, tv_random *random, uint8_t *registers, FILE *steps,
                         FILE *fields)
{
    const tv_bus *bus = &chip->bus;
    const bool in_pairs = bus->framing == TV_FRAMING_PAIRS_OR_RUN && tv_random_below(random, 2);
    int target = bus->framing == TV_FRAMING_FIXED ? 0 : tv_random_below(random, bus->register_count);
    const int count = 1 + tv_random_below(random, 4);
    fprintf(steps, "i2c w%d@%d", in_pairs ? 2 * count : count + (bus->framing != TV_FRAMING_FIXED), address);
    if (!in_pairs && bus->framing != TV_FRAMING_FIXED)
        fprintf(steps, " %d", target + (bus->framing == TV_FRAMING_PAIRS_OR_RUN ? 0x80 : 0));
    for (int i = 0; i < count; i++, target++) {
        if (in_pairs) fprintf(steps, " %d", target = tv_random_below(random, bus->register_count));
        const int byte = tv_random_below(random, 256);
        fprintf(steps, " %d", byte);
        if (target >= bus->register_count) continue;
        registers[target] = (uint8_t)byte;
        for (const tv_field *field = bus->write_fields; field < bus->write_fields + bus->write_field_count; field++) {
            const tv_field *page = field->page_field ? tv_chip_write_field(chip, field->page_field) : NULL;
            if (field->byte == target && (!page || tv_field_value(page, registers) == field->page))
                fprintf(fields, "%s=%d\n", field->name, tv_field_value(field, registers));
        }
    }
    fputc('\n', steps);
}

static void check_state_after(const tv_chip *chip, const char *scenario_name, const uint8_t *registers)
{
    tv_error error = {""};
    tv_scenario *scenario = tv_scenario_load(tv_test_path(scenario_name), &error);
    TV_CHECK_TEXT(error.text, "");
    TV_REQUIRE(scenario);
    tv_bench *bench = tv_test_bench_on(chip->name, TV_ON_MODEL);
    TV_CHECK_INT(tv_scenario_run(scenario, bench, (tv_scenario_output){0}), TV_SCENARIO_HELD);
    TV_CHECK(memcmp(tv_bench_registers(bench), registers, (size_t)chip->bus.register_count) == 0);
    tv_scenario_free(scenario);
}

TV_TEST(decode, gives_back_random_transfers_and_a_scenario_with_their_state)
{
    enum { TRANSFERS = 40 };
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("%s", chip->name);
        const int address = chip->bus.address + chip->bus.address_count - 1;
        uint8_t registers[TV_MAX_REGISTERS];
        memcpy(registers, chip->bus.presets, (size_t)chip->bus.register_count);
        tv_random random = {(uint64_t)i};
        FILE *steps = fopen(tv_test_path("a.scn"), "w"), *fields = fopen(tv_test_path("fields"), "w");
        TV_REQUIRE(steps && fields);
        fprintf(steps, "chip %s address=%d\nwait 10us\n", chip->name, address);
        for (int n = 0; n < TRANSFERS; n++) {
            random_write(chip, address, &random, registers, steps, fields);
            if (n % 8 == 0) fputs("i2c w0@0x50 expect nack\n", steps);
            if (n % 8 == 4 && chip->bus.read_bytes) fprintf(steps, "i2c r%d@%d\n", chip->bus.read_bytes, address);
        }
        fclose(steps);
        fclose(fields);
        const tv_test_outcome run = tv_test_shell(
            "set -e; chip=%s; rm -rf v; tvsim export a.scn --out v >export.log; tvsim run --on model a.scn >reads\n"
            "for file in v/logic.vcd v/i2c.sh; do\n"
            "  tvsim decode $chip $file --scenario all.scn >lines\n"
            "  grep ' write 0x' lines | grep -oE '\\w+=[0-9]+' | diff - fields\n"
            "  grep -oP ' read  0x.. \\K.*?(?=  )' lines | sed 's/\\w\\w/0x&/g' | diff - reads\n"
            "  grep -qx '# other addresses: 0x50 (5 messages, no acknowledge)' lines\n"
            "done\n"
            "for view in changes final; do tvsim decode $chip v/logic.vcd --$view --scenario $view.scn >lines; done\n"
            "tvsim decode $chip v/logic.vcd --scenario all.scn >lines",
            chip->name);
        TV_CHECK_TEXT(run.out, "");
        TV_CHECK_TEXT(run.err, "");
        TV_CHECK_INT(run.status, 0);
        check_state_after(chip, "all.scn", registers);
        check_state_after(chip, "changes.scn", registers);
        check_state_after(chip, "final.scn", registers);
    }
}

TV_TEST(decode, reads_every_kind_of_log)
{
    static const struct {
        const char *name, *options, *place;
        bool has_refusal;
    } logs[] = {
        {"logic1_packets", "", "0.001000 s  ", true}, {"logic1_results", "", "0.001000 s  ", true},
        {"logic2_table", "", "0.001000 s  ", true},   {"logic2_terminal", "", "line 1        ", false},
        {"sigrok", "", "line 1        ", true},       {"sigrok", "--rate 1MHz", "0.001000 s  ", true},
        {"i2ctransfer", "", "line 1        ", false},
    };
    needs("ta1318");
    for (size_t i = 0; i < TV_COUNT(logs); i++) {
        tv_test_case("%s %s", logs[i].name, logs[i].options);
        const char *out = tv_test_shell("tvsim decode ta1318 " LOGS "%s %s", logs[i].name, logs[i].options).out;
        TV_CHECK_CONTAINS(out, tv_test_keep(tv_format("%s%s", logs[i].place, WRITE_480P)));
        TV_CHECK_CONTAINS(out, READ_480P);
        TV_CHECK_CONTAINS(out, "# other addresses: 0x50 (1 message, no acknowledge)\n");
        if (!logs[i].has_refusal) continue;
        TV_CHECK_CONTAINS(out, "write 0x6c 03 84  HD_PHASE=33 (+0.2 %) VD1_INV=0 (normal) VD2_INV=0 (normal) "
                               "[no acknowledge of byte 2]\n");
        TV_CHECK_CONTAINS(tv_test_shell("tvsim decode ta1318 " LOGS "%s --final", logs[i].name).out,
                          "register 0x03 = 0x80  HD_PHASE=32 (0.0 %) [preset: never written]\n");
    }
}

TV_TEST(decode, reads_a_table_as_a_spreadsheet_or_another_radix_leaves_it)
{
    TV_CHECK_CONTAINS(decoded("ta1318",
                              "My set\r\n\r\ntype;name;start_time;data;read;address;ack\r\n"
                              "address;I2C;0,5;;FALSE;108;TRUE\r\n;;;;;;\r\n"
                              "data;UART;0,55;65;;;\r\n"
                              "data;I2C;0,6;0b  0000  0000;;;TRUE\r\ndata;I2C;0,7;p (0x70);;;TRUE\r\nstop;I2C;0,8\r\n",
                              ""),
                      "0.500000 s  " WRITE_480P);
    TV_CHECK_CONTAINS(decoded("ta1318",
                              "name,type,start_time,ack,address,read,data\n"
                              "I2C,address,2021-03-04T23:59:59.5+00:00,false,0x50,false,\n"
                              "I2C,address,2021-03-05T00:00:01.25+00:00,true,0x6c,false,\n",
                              ""),
                      "2.250000 s  write 0x6c  [cut: the recording ends]\n");
    TV_CHECK_CONTAINS(
        decoded("ta1318",
                "1-2 I\u00b2C: Address/Data: Address write: D8\n3-4 I\u00b2C: Bits: 0\n"
                "3-9 I\u00b2C: Address/Data: Data write: 00\n9-20 I\u00b2C: Address/Data: Data write: 70\n",
                ""),
        WRITE_480P);
}

TV_TEST(decode, reads_a_log_that_was_copied_from_a_screen)
{
    TV_CHECK_CONTAINS(decoded("ta1318", "\033[32mwrite\u00a0to 0x6C ack\033[0m data: 0x00\u00a00x70\n", ""),
                      WRITE_480P);
}

TV_TEST(decode, splits_a_log_without_packet_numbers_at_its_pauses)
{
    const char *out = decoded("ta8845",
                              "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
                              "0.00100,0,0x44,0x01,Write,ACK\n0.00109,0,0x44,0x90,Write,ACK\n"
                              "0.00129,0,0x44,0x03,Write,ACK\n0.00138,0,0x44,0x00,Write,ACK\n",
                              "");
    TV_CHECK_CONTAINS(out, "write 0x44 01 90  BRIGHTNESS=144 (+150 mV)\n");
    TV_CHECK_CONTAINS(out, "write 0x44 03 00  HUE=0 (-45.0 deg)\n");
    TV_CHECK_CONTAINS(out, "# the log does not number its packets");
}

TV_TEST(decode, follows_read_pages_and_shows_only_what_changes)
{
    const char *log = "read to 0x6C ack data: 0x84 0x00\nwrite to 0x6C ack data: 0x00 0x00\n"
                      "read to 0x6C ack data: 0x5F 0x22\nwrite to 0x6C ack data: 0x00 0x00\n"
                      "read to 0x6C ack data: 0x5F 0x22\nwrite to 0x6C ack data: 0x00 0x02\n"
                      "read to 0x6C ack data: 0x5F 0x43\n";
    const char *all = decoded("ta1383", log, "");
    TV_CHECK_CONTAINS(all, " H_LOCK=1 (locked) ");
    TV_CHECK_CONTAINS(all, "V_SKEW=0 (no skew) [if READ_SW is still at its preset]\n");
    TV_CHECK_CONTAINS(all, "5f 22  C_SYNC=0 (two-level) V_FREQ_DET=95 (59.6 Hz) H_FREQ_DET=34 (16.0 kHz)\n");
    TV_CHECK_CONTAINS(
        decoded("ta1383", log, "--changes"),
        "(16.0 kHz)\nline 6        write 0x6c 00 02  HV_FREQ=1 (525P)\n"
        "line 7        read  0x6c 5f 43  H_FREQ_DET=67 (31.6 kHz)\n# ta1383 at 0x6c: 3 writes, 4 reads\n");
}

TV_TEST(decode, follows_a_relative_and_marks_what_the_chip_lacks)
{
    const char *out = decoded("tb1328", "w2@0x20 0x0b 0x05\nw3@0x20 0x94 0 7\nw1@0x20 3\nr1@0x20\nw8192@0x20 0x80 0=\n",
                              "--address 0x20 --scenario a.scn");
    TV_CHECK_CONTAINS(out, "write 0x20 0b 05  [register 0x0b has 0x05 in bits without a field]\n");
    TV_CHECK_CONTAINS(out, "94 00 07  TEST3=0 (off) [the chip has no register 0x15]\n");
    TV_CHECK_CONTAINS(out, "write 0x20 03  [sub-address 0x03 without data]\n");
    TV_CHECK_CONTAINS(out, "read  0x20 ??\n");
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("a.scn")), "\ni2c w2@0x6f 0x0b 0x05");
    TV_CHECK_INT(tv_test_shell("tvsim run --on model a.scn").status, 0);
}

/* Writes the bus as an oscilloscope would see it: 5 V, slow edges and noise, at 20 MS/s. In `bits`, S is a START, P a
 * STOP, and ! a 1 with a spike of 50 ns on SCL. */
static void write_scope_file(const char *heading, const char *bits)
{
    FILE *file = fopen(tv_test_path("scope.csv"), "w");
    TV_REQUIRE(file);
    fprintf(file, "%s\n", heading);
    double volts[2] = {5, 5};
    for (int sample = 0; *bits; bits++) {
        for (int i = 0; i < 200 && *bits != ' '; i++, sample++) {
            const bool is_late = i >= 150, is_condition = *bits == 'S' || *bits == 'P';
            const bool wanted[2] = {i >= 100 || sample < 100,
                                    sample < 100 || (is_condition ? (*bits == 'P') == is_late : *bits != '0')};
            fprintf(file, "%.8f", sample * 50e-9);
            for (int wire = 0; wire < 2; wire++) {
                if (wire == 0 || i >= 30)
                    volts[wire] += (wanted[wire] ? 0.1 : 0.4) * (4.7 * wanted[wire] + 0.3 - volts[wire]);
                const bool spikes = *bits == '!' && wire == 0 && i == 70;
                fprintf(file, ",%.3f", spikes ? 5 : volts[wire] + 0.2 * sin(sample * 2.4 + wire));
            }
            fputc('\n', file);
        }
    }
    fclose(file);
}

TV_TEST(decode, reads_analogue_channels_and_marks_cuts)
{
    needs("ta1318");
    write_scope_file("Time,CH1,CH2", "S 110110000 000000000 0!1100000 P S 110110000 000000110 101 P S 1101 P "
                                     "S 110110001 P S 110110000 000000100 11");
    const tv_test_outcome unnamed = tv_test_shell("tvsim decode ta1318 scope.csv");
    TV_CHECK_INT(unnamed.status, 2);
    TV_CHECK_CONTAINS(unnamed.err,
                      "with --map 'CH1=scl' --map 'CH2=sda' it holds 0x6c (4 messages, 1 not acknowledged)");
    TV_CHECK_CONTAINS(tv_test_shell("tvsim decode ta1318 scope.csv --map 2=scl --map 1=sda").err, "--map 'CH1=scl'");
    const char *out = tv_test_shell("tvsim decode ta1318 scope.csv --map CH1=scl --map 2=sda").out;
    TV_CHECK_CONTAINS(out, "0.000008 s  " WRITE_480P);
    TV_CHECK_CONTAINS(out, "write 0x6c 03  [cut within a byte]\n");
    TV_CHECK_CONTAINS(out, "write 0x6c  [no acknowledge]\n");
    TV_CHECK_CONTAINS(out, "write 0x6c 02  [cut: the recording ends]\n");
    TV_CHECK_CONTAINS(out, "4 writes, 0 reads, 1 not acknowledged, 2 cut\n");
    TV_CHECK_CONTAINS(out, "# fragments without a whole address: 1\n");
    TV_CHECK_TEXT(tv_test_shell("sed '1s/.*/Time,I2C_SCL,I2C_SDA/' scope.csv >b.csv; tvsim decode ta1318 b.csv").out,
                  out);
}

/* UM10204 lets SCL fall for 300 ns, during which SDA may move. */
TV_TEST(decode, takes_sda_that_leads_scl_by_300_ns_for_data)
{
    needs("ta1318");
    FILE *file = fopen(tv_test_path("a.vcd"), "w");
    TV_REQUIRE(file);
    fputs(
        "$timescale 1ns $end $var wire 1 c scl $end $var wire 1 d sda $end $enddefinitions $end\n#0 1c 1d\n#1000 0d\n",
        file);
    int ns = 5000;
    for (const char *bit = "1101100000000000000111000000"; *bit; bit++, ns += 10000)
        fprintf(file, "#%d %cd\n#%d 0c\n#%d 1c\n", ns, *bit, ns + 300, ns + 5000);
    fprintf(file, "#%d 1d\n", ns);
    fclose(file);
    TV_CHECK_CONTAINS(tv_test_shell("tvsim decode ta1318 a.vcd").out, WRITE_480P);
}

TV_TEST(decode, joins_no_message_across_a_gap_in_the_recording)
{
    needs("ta1318");
    FILE *file = fopen(tv_test_path("a.vcd"), "w");
    TV_REQUIRE(file);
    fputs("$timescale 1us $end $var wire 1 c scl $end $var wire 1 d sda $end $enddefinitions $end\n#0 1c 1d\n#5 0d\n",
          file);
    int us = 10;
    for (const char *bit = "110110000000000000 0111000000"; *bit; bit++, us += 10) {
        if (*bit == ' ')
            fprintf(file, "#%d $dumpoff xc xd $end\n#%d $dumpon 1c 0d $end\n", us, us + 5);
        else
            fprintf(file, "#%d 0c %cd\n#%d 1c\n", us, *bit, us + 5);
    }
    fprintf(file, "#%d 1d\n", us);
    fclose(file);
    TV_CHECK_CONTAINS(tv_test_shell("tvsim decode ta1318 a.vcd").out, "write 0x6c 00  [cut: the recording ends]\n# ");
}

TV_TEST(decode, bad_input_is_named_and_nothing_is_written)
{
    static const char *const cases[][3] = {
        {"w1@0x50 0\\nr1@0x50\\nw0@0x1a\\n", "",
         "at 0x6c to 0x6e; the file holds 0x1a (1 message), 0x50 (2 messages)."},
        {"Dear diary\\n", "", "a.log: this is no bus capture, and holds no I2C address"},
        {"", "", "a.log: the file is empty"},
        {"w0@0x6c\\nw0@0x6d\\n", "", "both 0x6c and 0x6d answer"},
        {"w0@0x6c\\n", "--address 0xd8", "did you mean 0x6c?"},
        {"w0@0x6c\\n", "--changes --final", "not both"},
        {"w0@0x6c\\n", "--map D0=scl", "this is a decoded log"},
        {"w0@0x6c\\n", "--scenario ./a.log", "would replace the capture"},
        {"w0@0x6c\\ni2ctransfer -y 1 w2@0x6c 0 $X\\n", "", "a.log: line 2: '$X' is not a byte"},
        {"w0@0x6c\\ni2cset -y 1 0x6c 0 0\\n", "", "line 2: i2cset is not read"},
        {"i2c-1: Address write: 6C\\ni2c-2: Address write: 6C\\n", "", "line 2: the log holds two buses"},
        {"i2c-1: Address write: 6C\\ni2c-1: Data write: F", "", "line 2: 'Data write: F' does not end in two"},
        {"Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\\n0.1,0,l,4,Write,ACK\\n", "", "export the log in hex"},
        {"Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\\n# a note\\n#REF!,0,108,4,Write,ACK\\n", "",
         "line 3: '#REF!' is not a time"},
    };
    needs("ta1318");
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][2]);
        const tv_test_outcome run = tv_test_shell("printf '%s' >a.log; tvsim decode ta1318 a.log --scenario a.scn %s",
                                                  cases[i][0], cases[i][1]);
        TV_CHECK_INT(run.status, 2);
        TV_CHECK_TEXT(run.out, "");
        TV_CHECK_CONTAINS(run.err, cases[i][2]);
        TV_CHECK(!tv_test_read(tv_test_path("a.scn")));
    }
    TV_CHECK_CONTAINS(tv_test_shell("printf 'w2@0x6c 0 0\\nsleep 4000\\nw2@0x6c 0 1\\n' >a.log\n"
                                    "tvsim decode ta1318 a.log --scenario a.scn; ls a.scn")
                          .err,
                      "a.scn: the scenario would last over the limit of 3600 s: add --final\nls: ");
}

/* Runs the commands of the page's console blocks, and compares what they print. A line that ends in ... is cut short.
 */
TV_TEST(decode, the_tutorial_runs_as_printed)
{
    needs("ta1318");
    const tv_test_outcome run = tv_test_shell(
        "set -e; ln -s \"$TOP/examples\" examples; sed -n '/^```console/,/^```$/{/^```/!p}' \"$TOP/docs/bus.md\" "
        ">page\n"
        "sed -n 's/^\\$ //p' page >commands; grep -v '^\\$ ' page >expected; test \"$(wc -l <commands)\" -ge 8\n"
        "sh -e commands >printed; test \"$(wc -l <printed)\" = \"$(wc -l <expected)\" || diff expected printed\n"
        "awk '{ getline got <\"printed\" } sub(/ \\.\\.\\.$/, \"\") ? index(got, $0) != 1 : got != $0 { print got }' "
        "expected");
    TV_CHECK_TEXT(run.out, "");
    TV_CHECK_TEXT(run.err, "");
    TV_CHECK_INT(run.status, 0);
}

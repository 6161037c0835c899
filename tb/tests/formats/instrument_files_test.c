/* Files in the layouts of real exports, with the project's own numbers, as a user plays and inspects them. */
#include <string.h>
#include <zip.h>

#include "tb/tests/harness/test.h"
#include "tb/tools/formats/capture.h"

/* 680 samples at 2.5 MS/s of 15625 Hz with low pulses of 4.8 us. `row` is awk's printf arguments, from the index i,
 * the time t and the level h. With `edges`, only the rows at which h changes. */
static void write_table(const char *name, const char *head, const char *row, bool edges)
{
    tv_test_file(name, head);
    tv_test_shell("awk 'BEGIN { for (i = 0; i < 680; i++) { t = i * 4e-7; h = (i + 135) %% 160 >= 12;"
                  "if (!%d || !i || h != last) printf %s; last = h } }' >>%s",
                  edges, row, name);
}

/* Everything that the run prints. */
static const char *play(const char *pin, const char *file, const char *options, const char *steps)
{
    tv_test_file("a.scn", tv_test_keep(tv_format("chip ta1318\ndrive %s file %s %s\n%s\n", pin, file, options, steps)));
    return tv_test_shell("exec 2>&1; tvsim run a.scn --on model && echo status 0").out;
}

#define ILA_HEAD(probes) \
    "Sample in Buffer,Sample in Window,TRIGGER," probes "\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX\n"
#define VCD_HS "$scope module top $end $var wire 1 ! hs $end $upscope $end $enddefinitions $end\n"

static const struct {
    const char *name, *options, *head, *row;
    bool edges, in_volts;
} LINE_SYNC[] = {
    {"hantek.csv", "", "#timebase=20000000(ps),#voltbase=500000(uV)\r\n", "\"%.5E,%.3f\\r\\n\", t + 4e-7, 3000 * h",
     false, true},
    {"hantek.csv", "rate=2.5MHz", "#timebase=20000000(ps),#voltbase=500000(uV)\n", "\"%.5E,%.3f\\n\", t, 3000 * h",
     false, true},
    {"owon_vds.csv", "time=ms channel=CH1", "#,Time(ms),CH1(mV)\r\n",
     "\"%d,%.7f,%.2f\\r\\n\", i, 0.1 - t * 1e3, 3000 * h", false, true},
    {"owon_vds.csv", "", "#,Time(ms),CH1(mV)\r\n", "\"%d,%.7f,%.2f\\r\\n\", i, 0.1 - t * 1e3, 3000 * h", false, true},
    {"owon_hds.csv", "",
     "Channel\t\t\t  :,CH1\r\nProbe attenuation\t  :,1X\r\nVoltage per ADC value:,20.00mV\r\n"
     "Time interval\t\t  :,0.40uS\r\n\r\nindex,CH1_Voltage(mV)\r\n",
     "\"%d,%.2f\\r\\n\", i, 3000 * h", false, true},
    {"agilent_last_row_empty.csv", "", "x-axis,1\nsecond,Volt\n",
     "\"%+.2fE-06,%s\\n\", t * 1e6 - 100, i == 679 ? \"\" : \"+\" 3 * h \".0E+00\"", false, true},
    {"rs_peak_detect.csv", "", "in s,C1 in V\r\n",
     "\"%.4E,%.2f\\r\\n%.4E,%.2f\\r\\n\", t - 1e-4, 3 * h - 0.02, t - 1e-4, 3 * h + 0.02", false, true},
    {"time_last.csv", "", "CH1,Time\n", "\"%.1f,%.7f\\n\", 3 * h, t", false, true},
    {"rigol_mso.csv", "channel=D0",
     "X,CH1,D7-D0,D15-D8,Start,Increment,\r\nSequence,Volt,,,-1.000000e-04,4.000000e-07\r\n",
     "\"%d,0.00e+00,0x%02X,0x00,\\r\\n\", i, 2 * (i % 128) + h", false, false},
    {"waveforms_logic.csv", "channel=HS",
     "#Digilent WaveForms Logic Acquisition\r\n#Device Name: Discovery2\r\n\r\nTime,I2C,HS,VS\r\n",
     "\"%g,%s,%d,1\\r\\n\", t - 1e-4, i == 400 ? \"h6C WR\" : \"X\", h", false, false},
    {"vivado_ila.csv", "rate=2.5MHz channel=hs", ILA_HEAD("hs,count[7:0]"),
     "\"%d,%d,%d,%d,%02x\\n\", i, i, !i, h, i % 160", false, false},
    {"vivado_ila_bus_first.csv", "rate=2.5MHz channel=hs", ILA_HEAD("state[7:0],hs"),
     "\"%d,%d,%d,ab,%d\\n\", i, i, !i, h", false, false},
    {"vivado_ila_bits.csv", "rate=2.5MHz channel=hs", ILA_HEAD("hs,vs"), "\"%d,%d,%d,%d,1\\n\", i, i, !i, h", false,
     false},
    {"signaltap.csv", "rate=2.5MHz channel=hs",
     "Groups:\r\n\r\nData:\r\n\r\ntime unit: s, hs, vs, \r\n\r\n0, X, X, \r\n", "\"%d, %d, 1, \\r\\n\", i + 1, h",
     false, false},
    {"vivado_ila.vcd", "rate=2.5MHz", "$version Vivado v2020.1 (64-bit) $end $timescale 1ps $end " VCD_HS,
     "\"#%d\\n%d!\\n\", i, h", true, false},
    {"no_timescale.vcd", "time=ns", VCD_HS, "\"#%d\\n%d!\\n\", 400 * i, h", true, false},
    {"counted.vcd", "time=index rate=2.5MHz", "$timescale 1ns $end " VCD_HS, "\"#%d\\n%d!\\n\", i, h", true, false},
};

TV_TEST(instrument_files, line_sync_plays_at_its_rate_and_level)
{
    for (size_t i = 0; i < TV_COUNT(LINE_SYNC); i++) {
        const char *name = LINE_SYNC[i].name, *options = LINE_SYNC[i].options;
        tv_test_case("%s %s", name, options);
        write_table(name, LINE_SYNC[i].head, LINE_SYNC[i].row, LINE_SYNC[i].edges);
        TV_CHECK_CONTAINS(
            play("hd1_in", name, options, "wait 1us\nexpect hd1_in frequency 15.62kHz..15.63kHz gate=190us"),
            "status 0");
        if (LINE_SYNC[i].in_volts)
            TV_CHECK_CONTAINS(
                play("sync1_in", name, options, "wait 30us\nexpect sync1_in level 2.99V..3.01V gate=10us"), "status 0");
    }
}

/* "value@microseconds" at the start and at each change of one channel; or the error. Then any warning. */
static const char *changes_of(const char *name, const char *text, tv_sample_file file)
{
    tv_error error;
    file.path = text ? tv_test_file(name, text) : tv_test_path(name);
    tv_capture *capture = tv_open_capture(&file, &error);
    const int index = capture ? tv_capture_channel(capture, file.channel, &error) : -1;
    const char *changes = tv_test_keep(tv_format("%s", index < 0 ? error.text : ""));
    for (float last = -1e30F; index >= 0 && capture->next(capture, &error) > 0; last = capture->channels[index].value)
        if (capture->channels[index].value != last)
            changes =
                tv_test_keep(tv_format("%s%g@%g ", changes, capture->channels[index].value, capture->time / TV_US));
    if (index >= 0) changes = tv_test_keep(tv_format("%s%s", changes, capture->warning));
    tv_close_capture(capture);
    return changes;
}

#define DUMP_OFF(real, at_first, when_off) \
    "$timescale 1ns $end $scope module t $end $var reg 1 ! p $end " real " $upscope $end $enddefinitions $end\n" \
    "#0 $dumpvars " at_first " 1! $end #10000 0! #20000 1! #30000 $dumpoff " when_off \
    " x! $end #130000 $dumpon " at_first " 1! $end #140000 0! #150000\n"

static const char GHDL[] =
    "$timescale 1 fs $end $scope module standard $end $upscope $end $scope module g $end\n"
    "$var reg 1 ! p $end $var integer 32 $ i $end $var reg 1 \" v[0:0] $end $var real 64 # r $end $upscope $end\n"
    "$enddefinitions $end #0 U! bU \" r2.5e-1 # b11111111111111111111111111111110 $ #1000000000 H! b1 \" #11000000000 "
    "L!\n";
static const char BUSES[] =
    "Sample in Buffer,a/u/y[11:4],b/u/y[7:0],n[3:0],up[0:3],wide[99:0],note,o[5:0]\n"
    "Radix - UNSIGNED,HEX,UNSIGNED,SIGNED,BINARY,HEX,ASCII,OCTAL\n0,1e,10,-8,0001,0,ab,17\n1,ff,255,7,1000,0,c,70\n";

TV_TEST(instrument_files, each_channel_changes_when_and_as_the_file_says)
{
    static const char HELD[] = "1@0 0@10 1@20 0@140 $dumpoff stops the recording at #30000";
    static const struct {
        const char *name, *text, *channel;
        double rate;
        const char *expected;
    } cases[] = {
        {"scanastudio.csv",
         "Times;CH1 HS;CH2 VS\r\n0 ns;1;1\r\n1.010 000 ms;0;1\r\n1.014 800 ms;1;1\r\n1.074 000 ms;0;1\r\n", "1", 1e6,
         "1@0 0@1010 1@1014.8 0@1074 "},
        {"saleae_i2c_log.csv",
         "Time [s],Packet "
         "ID,Address,Data,Read/Write,ACK/NAK\r\n0.001000,0,0x6C,0x00,Write,ACK\r\n0.001090,0,0x6C,0xF0,Write,ACK\r\n",
         NULL, 0, "a decoded log, which holds no levels: 'tvsim decode'"},
        {"error_cell_edges.csv", "Time [s],HS\n0.0000000,1\n0.0000100,0\n0.0000148,1\n#VALUE!,0\n0.0000788,1\n", NULL,
         0, "line 5: '#VALUE!'"},
        {"systemc.vcd",
         "$timescale 1 ps $end $var wire 1 aaaaa p $end $enddefinitions $end\n$dumpvars 0aaaaa $end #100000000 1aaaaa "
         "#110000000 0aaaaa #310000000\n",
         NULL, 0, "0@0 1@100 0@110 "},
        {"dumpoff.vcd", DUMP_OFF("", "", ""), NULL, 0, HELD},
        {"dumpoff_real.vcd", DUMP_OFF("$var real 1 \" v $end", "r0.5 \"", "rNaN \""), "p", 0, HELD},
        {"nan.vcd", DUMP_OFF("$var real 1 \" v $end", "rNaN \"", ""), "p", 0, HELD},
        {"nan.vcd", DUMP_OFF("$var real 1 \" v $end", "rNaN \"", ""), "v", 0, "channel v: line 2: 'rNaN'"},
        {"ghdl.vcd", GHDL, "v", 0, "0@0 1@1 v[0:0] is x at times"},
        {"ghdl.vcd", GHDL, "2", 0, "0@0 1@1 v[0:0]"},
        {"ghdl.vcd", GHDL, "g.p", 0, "0@0 1@1 0@11 "},
        {"ghdl.vcd", GHDL, "i", 0, "-2@0 "},
        {"ghdl.vcd", GHDL, "g.i[2:0]", 0, "6@0 "},
        {"buses.csv", BUSES, "a/u/y", 1e6, "30@0 255@1 "},
        {"buses.csv", BUSES, "b/u/y", 1e6, "10@0 255@1 "},
        {"buses.csv", BUSES, "y", 1e6, "may be a/u/y[11:4] (channel 1) or b/u/y[7:0] (channel 2)"},
        {"buses.csv", BUSES, "y[11:8]", 1e6, "1@0 15@1 "},
        {"buses.csv", BUSES, "n", 1e6, "-8@0 7@1 "},
        {"buses.csv", BUSES, "n[4]", 1e6, "no channel 'n[4]'"},
        {"buses.csv", BUSES, "up[3]", 1e6, "1@0 0@1 "},
        {"buses.csv", BUSES, "o", 1e6, "15@0 56@1 "},
        {"buses.csv", BUSES, "wide", 1e6, "at most 64 bits"},
        {"buses.csv", BUSES, "note", 1e6, "saved as characters"},
        {"no_radix.csv", "y[7:0]\nab\ncd\n10\n", NULL, 1e6, "171@0 205@1 16@2 "},
        {"no_radix.csv", "y[3:0]\n0010\n1000\n", NULL, 1e6, "2@0 8@1 "},
        {"no_radix.csv", "y[7:0]\n9\n10\n", NULL, 1e6, "9@0 10@1 "},
        {"neighbour.csv", "Time,A,B\n0.0,1.5,2.5\n0.1,oops,3.5\n", "B", 0, "2.5@0 3.5@100000 "},
        {"neighbour.csv", "Time,A,B\n0.0,1.5,2.5\n0.1,oops,3.5\n", "A", 0, "channel A: line 3: 'oops' in column 2"},
        {"suffix.csv", "Time,CH1_mV\n0.0,1500\n0.1,2500\n", "CH1_mV", 0, "1.5@0 2.5@100000 "},
        {"states.csv", "state,hs\nIDLE,1\nRUN,0\nRUN,1\n3,0\n4,1\n", "hs", 1e6, "1@0 0@1 1@2 0@3 1@4 "},
        {"called_t.csv", "hs,t\n1,5\n0,2\n1,7\n", "t", 1e6, "5@0 2@1 7@2 "},
        {"difference.csv", "Time,CH1-CH2\n0.0,1.5\n0.1,2.5\n", NULL, 0, "1.5@0 2.5@100000 "},
        {"note.csv", "Time,A\n0.0,1.5\n#0.05,7\n0.1,2.5\n", NULL, 0, "2.5@100000 line 3 holds no sample"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s, channel %s", cases[i].name, cases[i].channel ? cases[i].channel : "not given");
        const tv_sample_file file = {.channel = cases[i].channel, .sample_hz = cases[i].rate};
        TV_CHECK_CONTAINS(changes_of(cases[i].name, cases[i].text, file), cases[i].expected);
    }
    TV_CHECK_CONTAINS(play("hd1_in", "dumpoff.vcd", "", "wait 1us"), "dumpoff.vcd: $dumpoff stops the recording");
}

TV_TEST(instrument_files, a_session_may_name_more_probes_than_it_recorded)
{
    static const char *const parts[][2] = {
        {"metadata", "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nprobe1=D0\nprobe16=D15\nunitsize=1\n"},
        {"logic-1-1", "\3\3\2\3"}};
    zip_t *zip = zip_open(tv_test_path("narrow.sr"), ZIP_CREATE, NULL);
    TV_REQUIRE(zip != NULL);
    for (size_t i = 0; i < TV_COUNT(parts); i++)
        zip_file_add(zip, parts[i][0], zip_source_buffer(zip, parts[i][1], strlen(parts[i][1]), 0), 0);
    TV_REQUIRE(zip_close(zip) == 0);
    TV_CHECK_TEXT(changes_of("narrow.sr", NULL, (tv_sample_file){.channel = "D0"}), "1@0 0@2 1@3 ");
    TV_CHECK_CONTAINS(changes_of("narrow.sr", NULL, (tv_sample_file){.channel = "D15"}), "it was not recorded");
    TV_CHECK_CONTAINS(changes_of("narrow.sr", NULL, (tv_sample_file){.time = "ns"}), "only rate= can change");
}

TV_TEST(instrument_files, info_shows_the_reading_and_spells_advice_as_it_is_typed)
{
    tv_test_file("a.csv", "index,CH1 (mV),hs,y[7:0] (hex),note\n0,500,1,0f,start\n1,1500,0,10,stop\n");
    TV_CHECK_TEXT(tv_test_shell("tvsim info a.csv --rate 2MHz").out,
                  "layout   CSV; data from line 2; column 1 counts samples\n"
                  "rows     samples\n"
                  "rate     2 MHz\n"
                  "length   2 samples, 1 us\n\n"
                  "  #  channel  kind      unit             range\n"
                  "  1  CH1      analogue  V                0.5 to 1.5\n"
                  "  2  hs       logic     -                0 to 1\n"
                  "  3  y[7:0]   bus       8 bits           15 to 16\n"
                  "  4  note     other     -                cannot be used: line 2: 'start' in column 5 is not a "
                  "sample or a time\n");
    TV_CHECK_CONTAINS(tv_test_shell("tvsim info a.csv").out, "not in the file: give it with --rate");
    TV_CHECK_CONTAINS(play("hd1_in", "a.csv", "channel=hs", "wait 1us"), "as in rate=24MHz");
    tv_test_file("a.vcd", VCD_HS "#0 1!\n");
    TV_CHECK_CONTAINS(tv_test_shell("tvsim info a.vcd").err, "as in --time ns,");
    TV_CHECK_CONTAINS(tv_test_shell("printf 'abcd' >a.raw; tvsim info a.raw --type u8 --channels 2 --rate 1kHz").out,
                      "2  analogue  counts  98 to 100");
    TV_CHECK_INT(tv_test_shell("tvsim info missing.csv").status, 2);
}

TV_TEST(instrument_files, decode_takes_no_damaged_channel)
{
    tv_test_file("a.csv", "Time,scl,sda\n0.0,1,1\n0.1,1,oops\n0.2,0,0\n");
    TV_CHECK_CONTAINS(tv_test_shell("tvsim decode ta1318 a.csv").err, "channel sda: line 3: 'oops'");
}

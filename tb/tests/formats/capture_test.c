/* Captures as instruments save them. */
#include <string.h>

#include "tb/tests/harness/test.h"
#include "tb/tools/formats/capture.h"

/* "samples 1e-06 CH1,CH2: 0=1,2 ..." with times in microseconds; or the error, or the first flaw. */
static const char *read_back(tv_sample_file file)
{
    tv_error error;
    tv_capture *capture = tv_open_capture(&file, &error);
    if (!capture) return tv_test_keep(tv_format("%s", error.text));
    for (size_t i = 0; i < capture->count; i++) {
        if (!capture->channels[i].flaw) continue;
        const char *flaw = tv_test_keep(tv_format("%s", capture->channels[i].flaw));
        tv_close_capture(capture);
        return flaw;
    }
    const char *text = tv_test_keep(tv_format("%s %.4g", capture->edge_list ? "edges" : "samples", capture->step));
    for (size_t i = 0; i < capture->count; i++)
        text = tv_test_keep(tv_format("%s%c%s", text, i ? ',' : ' ', capture->channels[i].name));
    for (int row = 0; row < 4 && capture->next(capture, &error) > 0; row++) {
        text = tv_test_keep(tv_format("%s %.4g", text, capture->time / TV_US));
        for (size_t i = 0; i < capture->count; i++)
            text = tv_test_keep(tv_format("%s%c%.4g", text, i ? ',' : '=', capture->channels[i].value));
    }
    tv_close_capture(capture);
    return text;
}

static const char PLAIN[] = "samples 2e-06 CH1 0=0.5 2=-1.25 4=2";

TV_TEST(capture, every_layout_gives_the_same_samples)
{
    static const char *const layouts[] = {
        "Time,CH1\n-2e-6,0.5\n0,-1.25\n2e-6,2\n",
        "X,CH1,\r\nSecond,Volt,\r\n0.000001,0.5,\r\n0.000003,-1.25,\r\n0.000005,2,\r\n",
        "Time,CH1\r(ms),(mV)\r\r0.001,500\r0.003,-1250\r0.005,2000",
        "Time [\xb5s];CH1 [mV]\n1;500,0\n3;-1250,0\n5;2000,0\n;\n",
        "\xef\xbb\xbf\"time_us\"\t\"CH1 in V\"\n1,5\t0,5\n3,5\t-1,25\n5,5\t2\n",
        "X,CH1,Start,Increment,\nSequence,Volt,-3e-7,2e-6\n0,0.5,\n1,-1.25,\n2,2,\n",
        "Model,Q1\nSample Interval,2e-06\nVertical Units,mV\n\nTIME,CH1\n1.0e-1,500\n1.0e-1,-1250\n1.0e-1,2000\n",
        "Record Length,3\nSample Interval,CH1:2E-6\nSource,CH1\nSecond,Value\n0.1,0.5\n0.100002,-1.25\n0.100004,2\n",
        "; Channels (1/8): CH1\n; Samplerate: 500 kHz\nV\n0.5\n-1.25\n2\n",
        "Time,CH1\n(s),-\n0,0.5\n2e-6,-1.25\n4e-6,2\n",
        "My title\n\nt CH1\n  0.0   0.5\n  2e-6 -1.25\n  4e-6  2\n",
        "x-axis,CH1\nsecond,Volt\n-2.0E-06,\n+0.0E+00,+500E-03\n+2.0E-06,-1.25E+00\n+4.0E-06,+2E+00\n",
        "Time \uff08us\uff09,CH1 \uff08mV\uff09\n0,500\n2,-1250\n4,2000\n",
        "# time CH1\n0 0.5\n2e-6 -1.25\n4e-6 2\n",
        "CH1,Time (us)\n0.5,0\n-1.25,2\n2,4\n",
        ",CH1,time_us\n0,0.5,0\n1,-1.25,2\n2,2,4\n",
        "Time;CH1\n0 ns;500 mV\n2.000 us;-1.25 V\n0.004 000 ms;2\n",
        "Time,CH1\n0,0.5\n# a note\n2e-6,-1.25\n\n4e-6,2\n6e-6,\n",
        "; Channels (1/8): CH1\n; Samplerate: 500 kHz\n\n0.5\n\n-1.25\n\n2\n\n# end\n",
    };
    for (size_t i = 0; i < TV_COUNT(layouts); i++) {
        tv_test_case("%s", layouts[i]);
        TV_CHECK_TEXT(read_back((tv_sample_file){.path = tv_test_file("a.csv", layouts[i])}), PLAIN);
    }
    tv_test_file("a.csv", layouts[0]);
    tv_test_shell("iconv -t UTF-16 a.csv >little.csv; iconv -t UTF-16BE a.csv >big.CSV");
    TV_CHECK_TEXT(read_back((tv_sample_file){.path = tv_test_path("little.csv")}), PLAIN);
    TV_CHECK_TEXT(read_back((tv_sample_file){.path = tv_test_path("big.CSV")}), PLAIN);
    const char *beside = "Record Length,4,,0.000000,0.5,\nSample Interval,2e-6,,0.000002,-1.25,\nVertical "
                         "Units,V,,0.000004,2,\n,,,0.000006,3,\n";
    TV_CHECK_TEXT(read_back((tv_sample_file){.path = tv_test_file("a.csv", beside)}),
                  "samples 2e-06 1 0=0.5 2=-1.25 4=2 6=3");
}

TV_TEST(capture, what_is_ambiguous_names_the_option_that_settles_it)
{
    static const struct {
        const char *text, *message;
        tv_sample_file settled;
    } cases[] = {
        {"CH1\n0.5\n-1.25\n2\n", "no column of times: give rate=", {.sample_hz = 5e5}},
        {"Index,CH1\n0,0.5\n1,-1.25\n2,2\n", "counts samples: give their rate", {.sample_hz = 5e5}},
        {"Time,CH1\n0,0.5\n2,-1.25\n4,2\n", "whole numbers with no unit: say time=", {.time = "us"}},
        {"#,Zeit,CH1\n0,0.000,0.5\n1,0.002,-1.25\n2,0.004,2\n", "counts samples", {.time = "ms"}},
        {"Zeit,CH1\n0,0.5\n2e-6,-1.25\n4e-6,2\n", "as in time=s", {.time = "s"}},
        {"Time,CH1\n0.0,0.5\n1.01e-6,-1.25\n4.02e-6,2\n",
         "line 4: the times are not evenly spaced",
         {.rows = "samples", .sample_hz = 5e5}},
        {"Sample Interval,1e-6\nTime,CH1\n1.00e-6,0.5\n3.00e-6,-1.25\n5.00e-6,2\n",
         "say which holds with rate=",
         {.sample_hz = 5e5}},
        {"CH1\n0.5\n-1.25\n\n2\n", "say rows=samples", {.rows = "samples", .sample_hz = 5e5}},
        {"Time,CH1\n0.1,0.5\n0.1,-1.25\n0.1,2\n", "too coarse", {.sample_hz = 5e5}},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].text);
        tv_sample_file file = cases[i].settled;
        file.path = tv_test_file("a.csv", cases[i].text);
        TV_CHECK_CONTAINS(read_back((tv_sample_file){.path = file.path}), cases[i].message);
        TV_CHECK_TEXT(read_back(file), PLAIN);
    }
}

#define VCD_HEAD "$timescale 10 ns $end $var wire 1 ! a $end $enddefinitions $end\n"

TV_TEST(capture, damage_is_refused_with_its_place)
{
    static const char *const cases[][3] = {
        {"a.csv", "Time,CH1\n0.1,1\n0.2,NaN\n", "line 3: 'NaN' in column 2"},
        {"a.csv", "Time,A,B\n0.1,1,2\n0.2,1", "line 3: column 3 is empty: the file is cut short"},
        {"a.csv", "Time,CH1\n0.2,1\n0.1,2\n", "line 3: time goes back"},
        {"a.csv", "Time,CH1\n0,1,2,5\n0,2,2,5\n", "save it with semicolons"},
        {"a.csv", "Time;CH1\n0,1;1.234\n0,2;2\n", "another decimal mark"},
        {"a.csv", "Time,CH1\n0.0000010,3\n0.0000020,2\n0.0000040,3\n0.0000050,3\n",
         "line 4: the times are not evenly spaced"},
        {"a.csv", "Time,CH1\nNaN,0.5\n0.1,1\n0.2,2\n", "line 2: 'NaN' in column 1"},
        {"a.csv", "Time,A,B\n,0.5,1\n0.1,1,1\n0.2,2,1\n", "line 2: column 1 is empty"},
        {"a.csv", "Time,HS\n#VALUE!,0\n0.1,1\n0.2,0\n", "line 2: '#VALUE!' in column 1"},
        {"a.csv", "Time,HS\n(0.2),(1)\n(0.1),1\n0.1,1\n0.2,0\n", "line 2: '(0.2)' in column 1"},
        {"a.csv", "Time,HS\noops,0\n0.1,1\n0.2,0\n", "line 2: 'oops' in column 1"},
        {"a.csv", "Time,CH1\n0.1,3\n0.2,\n0.3,2\n", "line 3: it has a time and no values"},
        {"a.csv", "Sample Rate,1e6\nCH1\n1.5\n2.5\n#N/A\n", "line 5: '#N/A'"},
        {"a.csv", "Zeit,HS\n0.1,1\n0.2,0\n0.7,1\n", "column 1 moves one way in uneven steps"},
        {"a.csv", "#,Zeit,HS\n0,0.1,1\n1,0.2,0\n2,0.7,1\n", "column 2 moves one way in uneven steps"},
        {"a.csv", "#CHANNEL:CH1\n1.5\n2.5\n\n#CHANNEL:CH2\n0.5\n0.7\n", "line 6: a second block of samples"},
        {"a.csv", "CH1\n1.5\n2.5\n\n0.5\n0.7\n", "line 5: a second block of samples"},
        {"a.csv", "CH1\n1.5\n2.5\nCH2\n0.5\n0.7\n", "line 4: 'CH2'"},
        {"a.csv", "Time,CH1\n0.1,1.5\n0.2,2.5\n\n0.1,0.5\n0.2,0.7\n", "line 5: time goes back: if another channel"},
        {"a.csv", "Sample Rate,1e6\nSample in Buffer,Sample in Window,a\n0,0,1\n1,1,1\n2,0,1\n",
         "line 5: a second window"},
        {"a.csv", "Time,y[7:0]\n0.1,10\n0.2,25\n", "may be decimal or hexadecimal"},
        {"a.csv", "Time,y[3:0] (hex)\n0.1,1\n0.2,1f\n", "line 3: '1f' in column 2 is not a code of its width"},
        {"a.vcd", "$timescale 1ps $end $var wire 1 ! a $end $enddefinitions $end #0 1! #25 0!",
         "rate=24MHz; if not, say time=ps"},
        {"a.csv", "Time,CH1\n", "no row of numbers"},
        {"a.vcd", VCD_HEAD "#5 1!\n#4 0!\n", "line 3: time goes back"},
        {"a.vcd", VCD_HEAD "#0 1!\n#900000000000 0!\n", "at most 3600 s"},
        {"a.vcd", VCD_HEAD "#0 q!\n", "line 2: 'q!' is not a change"},
        {"a.vcd", "$var wire 1 ! a $end $enddefinitions $end #0 1!", "no $timescale"},
        {"a.vcd", "$timescale 1ns $end $var wire", "cut short"},
        {"a.sr", "PK", "not a sigrok session"},
        {"a.bin", "1", "must end in"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][1]);
        TV_CHECK_CONTAINS(read_back((tv_sample_file){.path = tv_test_file(cases[i][0], cases[i][1])}), cases[i][2]);
    }
    tv_test_shell("head -c 70000 /dev/zero | tr '\\0' 1 >long.csv");
    TV_CHECK_CONTAINS(read_back((tv_sample_file){.path = tv_test_path("long.csv")}), "at most 65536 bytes");
}

TV_TEST(capture, a_list_of_edges_shows_its_sample_period)
{
    const char *csv = "Time "
                      "[s],D0\n0.000000000,0\n0.000000125,1\n0.000000417,0\n0.000000875,1\n0.000001417,0\n0.000002125,"
                      "1\n0.000002208,0\n0.00001,0\n";
    TV_CHECK_CONTAINS(read_back((tv_sample_file){.path = tv_test_file("a.csv", csv)}), "edges 4.16");
    const char *vcd =
        "$timescale\n 10 ns\n$end $scope module m $end $var wire 1 ! a $end $var wire 4 # bus $end\n"
        "$var real 64 %% v $end $scope module n $end $var wire 1 ! a $end $upscope $end $upscope $end\n"
        "$enddefinitions $end #100 $dumpvars x! b0101 # r0.5 %% $end #150 z! #160 b1 # #300 b0 ! r-2e-1 %%\n";
    TV_CHECK_TEXT(read_back((tv_sample_file){.path = tv_test_file("a.vcd", vcd)}),
                  "edges 1e-08 a,v,m.n.a,bus 0=0,0.5,0,5 0.5=1,0.5,1,5 0.6=1,0.5,1,1 2=0,-0.2,0,1");
}

TV_TEST(capture, sigrok_writes_what_it_reads)
{
    tv_test_shell(
        "sigrok-cli -d demo --samples 100 -C D0,D1,A0 -o a.sr; sigrok-cli -d demo --samples 100 -C D0,D1 -o b.sr;"
        "sigrok-cli -i b.sr -O vcd >b.vcd; sigrok-cli -d demo --samples 100 -C D0,D1 -O csv >b.csv");
    TV_CHECK_TEXT(read_back((tv_sample_file){.path = tv_test_path("a.sr")}),
                  "samples 5e-06 D0,D1,A0 0=1,0,-10 5=0,1,-10 10=0,1,-10 15=0,1,-10");
    TV_CHECK_TEXT(read_back((tv_sample_file){.path = tv_test_path("b.sr")}),
                  "samples 5e-06 D0,D1 0=1,0 5=0,1 20=1,0 25=1,1");
    TV_CHECK_TEXT(read_back((tv_sample_file){.path = tv_test_path("b.vcd")}),
                  "edges 5e-06 D0,D1 0=1,0 5=0,1 20=1,0 25=1,1");
    TV_CHECK_CONTAINS(read_back((tv_sample_file){.path = tv_test_path("b.csv")}), "samples 5e-06 D0,D1 0=1,0 5=0,");
}

TV_TEST(capture, real_oscilloscopes)
{
    static const char *const cases[][2] = {
        {"csv_keysight.csv", "samples 1e-09 1,2 0=-0.000402,-0.000201 0.001="},
        {"csv_rigol_ds1054z.csv", "samples 5e-10 CH1,CH2,CH3,CH4 0=3.28,0.96,-0.16,0 0.0005="},
        {"csv_rigol_ds1102e.csv", "samples 2e-06 CH1,CH2 0=-1.28,5.4 2=-1.12,5.2"},
        {"csv_tek_mso2014.csv", "samples 3.2e-06 CH1,CH1 Peak Detect 0=-5.3,-5.3 3.2=-5.5,-5.7"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++)
        TV_CHECK_CONTAINS(read_back((tv_sample_file){.path = tv_test_capture(cases[i][0])}), cases[i][1]);
}

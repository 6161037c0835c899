/* tvsim compare, on captures that sigrok-cli and awk make of a bundle's own waveform. */
#include <stdlib.h>
#include <string.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"

/* Shifts and skews a VCD. On the pin `pin` it drops the changes from `from` to `to`, in ns. */
static const char DISTORT[] =
    "$1 == \"$var\" && $5 == pin { code = $4 }\n"
    "/^#/ { now = substr($0, 2) + 0; if (now) printf \"#%d\\n\", shift + now * (1 + ppm / 1e6); else print; next }\n"
    "substr($0, 2) == code && now >= from && now < to { next }\n"
    "{ print }\n";

static void export_scenario(const char *chip, const char *name)
{
    tv_test_file("distort.awk", DISTORT);
    TV_REQUIRE(
        tv_test_shell("tvsim export \"$TOP/vectors/scenarios/%s/%s.scn\" --on model --out b", chip, name).status == 0);
}

/* At 20 MS/s. */
static tv_test_outcome compare_distorted(int ppm, const char *pin, double from, double to)
{
    return tv_test_shell("awk -v shift=123457 -v ppm=%d -v pin=%s -v from=%.0f -v to=%.0f -f distort.awk b/logic.vcd "
                         ">c.vcd && rm -f c.sr &&"
                         "sigrok-cli -I vcd:downsample=50 -i c.vcd -o c.sr && tvsim compare b c.sr",
                         ppm, pin, from, to);
}

static double number_after(const char *text, const char *label)
{
    TV_CHECK_CONTAINS(text, label);
    return strstr(text, label) ? strtod(strstr(text, label) + strlen(label), NULL) : -1;
}

/* The time in ns of a pin's first change to `level` at or after `from`; 0 if there is none. */
static double change_of(const char *pin, int level, double from)
{
    return strtod(tv_test_shell("awk '$5 == \"%s\" { code = $4 } /^#/ { now = substr($0, 2) + 0 } "
                                "$0 == \"%d\" code && now >= %.0f { print now; exit }' b/logic.vcd",
                                pin, level, from)
                      .out,
                  NULL);
}

static void check_found(tv_test_outcome outcome, const char *pin, double ns)
{
    TV_CHECK_INT(outcome.status, 1);
    TV_CHECK_NEAR(number_after(outcome.out, tv_test_keep(tv_format("FAIL: %s at ", pin))) * 1e6, ns, 100);
}

/* The two-level output with the most edges, the bus aside. */
static const char *busiest_output(const tv_chip *chip)
{
    const char *busiest = NULL;
    long most = 0;
    for (const tv_pin *pin = chip->outputs; pin < chip->outputs + chip->output_count; pin++) {
        if (pin->kind != TV_PIN_LOGIC || strcmp(pin->name, "sda_pull") == 0) continue;
        const char *count =
            tv_test_shell("awk '$5 == \"%s\" { code = $4 } $0 == 1 code { n++ } END { print n }' b/logic.vcd",
                          pin->name)
                .out;
        if (strtol(count, NULL, 10) > most) most = strtol(count, NULL, 10), busiest = pin->name;
    }
    TV_REQUIRE(busiest != NULL);
    return busiest;
}

TV_TEST(compare, every_chip_is_clean_until_a_pulse_is_missing)
{
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        tv_test_case("%s", chip->name);
        export_scenario(chip->name, "free_run");
        const tv_test_outcome clean = compare_distorted(i % 2 ? -100 : 100, "none", 0, 0);
        TV_CHECK_INT(clean.status, 0);
        TV_CHECK_NEAR(number_after(clean.out, "offset "), 0.123457, 100e-6);
        const char *pin = busiest_output(chip);
        const double rise = change_of(pin, 1, 600e3), fall = change_of(pin, 0, rise);
        check_found(compare_distorted(100, pin, rise, fall + 1), pin, rise);
    }
}

TV_TEST(compare, a_wrong_acknowledge_is_found_on_every_chip)
{
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        tv_test_case("%s", chip->name);
        tv_test_file("distort.awk", DISTORT);
        tv_test_file("a.scn", tv_test_keep(tv_format("chip %s\nwait 0.1ms\ni2c w2@%d 0x01 0xff\nwait 0.1ms\n",
                                                     chip->name, chip->bus.address)));
        TV_REQUIRE(tv_test_shell("tvsim export a.scn --on model --out b").status == 0);
        TV_CHECK_INT(compare_distorted(100, "none", 0, 0).status, 0);
        double pull = 0;
        for (int acknowledge = 0; acknowledge < 2; acknowledge++)
            pull = change_of("sda_pull", 1, pull + 1);
        const double fall = change_of("sda", 0, pull);
        const tv_test_outcome outcome = compare_distorted(100, "sda", fall, change_of("sda", 1, fall) + 1);
        check_found(outcome, "sda", fall);
        TV_CHECK_CONTAINS(outcome.out, "0x01 0xff), at the acknowledge of byte 1");
    }
}

TV_TEST(compare, follows_200_ppm_over_a_long_vector_but_not_400)
{
    export_scenario("ta1318", "counters");
    for (int ppm = -200; ppm <= 200; ppm += 400) {
        const tv_test_outcome outcome = compare_distorted(ppm, "none", 0, 0);
        TV_CHECK_INT(outcome.status, 0);
        TV_CHECK_NEAR(number_after(outcome.out, "clock error "), ppm, 1);
    }
    TV_CHECK_INT(compare_distorted(400, "none", 0, 0).status, 1);
}

TV_TEST(compare, takes_each_kind_of_file_and_maps_channels)
{
    export_scenario("ta1318", "smoke");
    compare_distorted(100, "none", 0, 0);
    tv_test_shell(
        "sigrok-cli -i c.sr -O vcd >d.vcd; sigrok-cli -i c.sr -O csv:label=channel:header=false | grep -v META >e.csv;"
        "awk 'NR == 1 { print \"Time [s],\" $0 } NR > 1 && $0 != last { printf \"%%.9f,%%s\\n\", NR * 50e-9, $0 } { "
        "last = $0 }' e.csv >f.csv;"
        "sed '1s/hd1_out/Probe 1/; 1s/cp_out/hd1_out/' f.csv >g.csv");
    static const struct {
        const char *arguments;
        int status;
        const char *text;
    } cases[] = {
        {"d.vcd --wave both.vcd && grep hd1_out_captured both.vcd", 0, "sample period 50 ns"},
        {"e.csv", 2, "give --rate\n"},
        {"e.csv --rate 20MHz", 0, "PASS"},
        {"f.csv && ls f.csv.compare.fst", 0, "sample period 50 ns"},
        {"g.csv", 1, "FAIL: hd1_out"},
        {"g.csv --map 'probe 1=hd1_out' --map hd1_out=cp_out", 0, "PASS"},
        {"g.csv --map hd1_out=none", 0, "not compared: Probe 1, hd1_out"},
        {"g.csv --map 1=hd_out", 2, "did you mean 'hd1_out'"},
        {"g.csv --map D9=scl", 2, "no channel 'D9'"},
        {"d.vcd --wave ./d.vcd", 2, "would replace"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].arguments);
        const tv_test_outcome outcome = tv_test_shell("exec 2>&1; tvsim compare b %s", cases[i].arguments);
        TV_CHECK_INT(outcome.status, cases[i].status);
        TV_CHECK_CONTAINS(outcome.out, cases[i].text);
    }
    TV_CHECK_CONTAINS(tv_test_shell("sed -i '2s/.$/f/' b/expected.hex; tvsim compare b c.sr").err, "checksum");
}

TV_TEST(compare, too_little_is_no_pass)
{
    static const char *const cases[][2] = {
        {"awk '/^#/ && substr($0, 2) + 0 > 300000 { exit } 1' b/logic.vcd", "must cover 90 %"},
        {"awk '/^#/ && substr($0, 2) + 0 > 20300000 { exit } 1' b/logic.vcd", "every transfer"},
        {"awk '/^#/ && substr($0, 2) + 0 > 0 { print \"#30000000\"; exit } 1' b/logic.vcd", "too idle"},
        {"awk '$1 != \"$var\" || $5 == \"scl\"' b/logic.vcd", "needs an output"},
        {"awk '$1 != \"$var\" || $5 == \"vd2_out\"' b/logic.vcd", "too idle"},
    };
    export_scenario("ta1318", "counters");
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][0]);
        const tv_test_outcome outcome = tv_test_shell("%s >c.vcd; tvsim compare b c.vcd", cases[i][0]);
        TV_CHECK_INT(outcome.status, 1);
        TV_CHECK_CONTAINS(outcome.out, cases[i][1]);
    }
    TV_CHECK_INT(tv_test_shell("%s >c.vcd; tvsim compare b c.vcd --partial", cases[0][0]).status, 0);
}

TV_TEST(compare, judges_nothing_while_a_dump_is_off)
{
    export_scenario("ta1318", "smoke");
    tv_test_file(
        "off.awk",
        "/^#/ { now = substr($0, 2) + 0 }\n"
        "/^[01]/ { level[substr($0, 2)] = substr($0, 1, 1) }\n"
        "now >= 600000 && !off++ { print \"#600000 $dumpoff\"; for (c in level) print \"x\" c; print \"$end\" }\n"
        "now >= to && !on++ { print \"#\" to, \"$dumpon\"; for (c in level) print level[c] c; print \"$end\" }\n"
        "!off || on\n");
    const tv_test_outcome brief =
        tv_test_shell("awk -v to=640000 -f off.awk b/logic.vcd >c.vcd; tvsim compare b c.vcd");
    TV_CHECK_INT(brief.status, 0);
    TV_CHECK_CONTAINS(brief.out, "warning: $dumpoff");
    TV_CHECK_CONTAINS(tv_test_shell("awk -v to=680000 -f off.awk b/logic.vcd >c.vcd; tvsim compare b c.vcd").out,
                      "nothing differs, but the capture is too short");
}

TV_TEST(compare, finds_the_vector_late_in_a_long_capture)
{
    export_scenario("ta1318", "smoke");
    const tv_test_outcome outcome =
        tv_test_shell("awk '$5 == \"cp_out\" { code = $4 } $0 == \"#0\" { for (i = 0; i < 200000; i++) print \"#\" i * "
                      "900, i %% 2 code }"
                      "/^#/ { $0 = \"#\" (substr($0, 2) + 180000000) } 1' b/logic.vcd >c.vcd; tvsim compare b c.vcd");
    TV_CHECK_INT(outcome.status, 0);
    TV_CHECK_NEAR(number_after(outcome.out, "offset "), 180, 1e-5);
}

/* One channel at half the clock, with 20 mV of noise, from 7 us on. `change` is awk that may alter v at time t. */
static tv_test_outcome compare_oscilloscope(const char *change, const char *options)
{
    return tv_test_shell("tail -c $((4 * 5727)) b/yout.wav | od -An -v -tf4 -w8 | awk 'BEGIN { print \"Time,CH1\" }"
                         "{ t = (NR - 1) * 2 / 28636363.6; v = $1 + 0.04 * (rand() - 0.5); %s } t > 7e-6 { printf "
                         "\"%%.6e,%%.3f\\n\", t, v }' >c.csv;"
                         "tvsim compare b c.csv %s",
                         change, options);
}

TV_TEST(compare, an_analogue_channel_is_held_to_its_voltage)
{
    tv_error absent;
    if (!tv_catalog_find("tc90a80", &absent)) tv_test_skip("this build has no TC90A80");
    tv_test_file("a.scn", "chip tc90a80\ndrive ycin video 480i bars start_line=30\nwait 0.2ms\n");
    TV_REQUIRE(tv_test_shell("tvsim export a.scn --on model --out b").status == 0);
    TV_CHECK_CONTAINS(compare_oscilloscope("", "--map CH1=yout").out, "PASS");
    check_found(compare_oscilloscope("if (t > 150e-6 && t < 151e-6) v += 0.4", "--map CH1=yout"), "yout", 150e3);
    TV_CHECK_INT(compare_oscilloscope("v -= 3", "--map CH1=yout").status, 1);
    TV_CHECK_CONTAINS(compare_oscilloscope("v -= 3", "--map CH1=yout --ac").out, "PASS");
    TV_CHECK_INT(compare_oscilloscope("v *= 0.7", "--map CH1=yout --ac").status, 1);
}

/* tvsim compare, on windows of a vector in the layouts of the analysers inside FPGAs. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"
#include "tb/tools/compare/vector.h"

enum { SAMPLES = 1024, MOST_PROBES = 8 };

typedef struct {
    int count;
    const char *names[MOST_PROBES];
    int bits[MOST_PROBES];
    unsigned codes[MOST_PROBES][SAMPLES];
    int64_t start;
} window;

/* From the middle of the chip's smoke vector, which goes into the folder b. Outputs are `lag` samples late. */
static window *record(const char *chip, const char *const *pins, int lag)
{
    tv_error error;
    if (!tv_catalog_find(chip, &error)) tv_test_skip("this build lacks the chip");
    TV_REQUIRE(tv_test_shell("tvsim export \"$TOP/vectors/scenarios/%s/smoke.scn\" --on model --out b", chip).status ==
               0);
    tv_vector vector;
    TV_REQUIRE(tv_vector_open(&vector, tv_test_path("b"), &error));
    vector.all_as_codes = true;
    for (int i = 0; i < vector.count; i++)
        vector.pins[i].wanted = true;
    TV_REQUIRE(tv_vector_load(&vector, &error));
    window *self = tv_test_keep(tv_alloc(1, sizeof *self));
    for (self->start = vector.clocks / 2; pins[self->count]; self->count++) {
        const tv_vector_pin *pin = vector.pins;
        while (strcmp(pin->name, pins[self->count]) != 0)
            TV_REQUIRE(++pin < vector.pins + vector.count);
        self->names[self->count] = pins[self->count];
        self->bits[self->count] = pin->bits;
        for (int i = 0; i < SAMPLES; i++)
            self->codes[self->count][i] =
                (uint16_t)pin->codes[self->start + i - (pin->is_input ? 0 : lag)] & ((1U << pin->bits) - 1);
    }
    tv_vector_free(&vector);
    return self;
}

static void write_vivado_csv(const window *self, FILE *to)
{
    fputs("Sample in Buffer,Sample in Window,TRIGGER", to);
    for (int p = 0; p < self->count; p++)
        fprintf(to, self->bits[p] > 1 ? ",top_i/core/%s[%d:0]" : ",top_i/core/%s", self->names[p], self->bits[p] - 1);
    fputs("\nRadix - UNSIGNED,UNSIGNED,UNSIGNED", to);
    for (int p = 0; p < self->count; p++)
        fputs(",HEX", to);
    for (int i = 0; i < SAMPLES; i++) {
        fprintf(to, "\n%d,%d,%d", i, i, i == SAMPLES / 2);
        for (int p = 0; p < self->count; p++)
            fprintf(to, ",%0*x", (self->bits[p] + 3) / 4, self->codes[p][i]);
    }
    fputc('\n', to);
}

static void write_vivado_vcd(const window *self, FILE *to)
{
    fputs("$version Vivado v2020.1 $end\n$timescale 1ps $end\n$scope module dut $end\n", to);
    for (int p = 0; p < self->count; p++) {
        fprintf(to, "$var reg %d %c top_i/core/%s", self->bits[p], '!' + p, self->names[p]);
        fprintf(to, self->bits[p] > 1 ? " [%d:0] $end\n" : " $end\n", self->bits[p] - 1);
    }
    fputs("$var reg 1 ~ _TRIGGER $end\n$upscope $end\n$enddefinitions $end\n", to);
    for (int i = 0; i < SAMPLES; i++) {
        fprintf(to, "#%d\n", i);
        for (int p = 0; p < self->count; p++) {
            if (i && self->codes[p][i] == self->codes[p][i - 1]) continue;
            if (self->bits[p] > 1) fputc('b', to);
            for (int bit = self->bits[p]; bit-- > 0;)
                fputc('0' + (int)(self->codes[p][i] >> bit & 1), to);
            fprintf(to, "%s%c\n", self->bits[p] > 1 ? " " : "", '!' + p);
        }
    }
    fprintf(to, "#%d\n", SAMPLES);
}

/* Each bus as a group and again bit by bit, or without `groups` by bit alone. Its first row is unknown. */
static void write_signaltap(const window *self, bool groups, FILE *to)
{
    fputs("Groups:\r\n", to);
    for (int p = 0; p < self->count && groups; p++)
        if (self->bits[p] > 1) fprintf(to, "chip:core|%s[%d..0] =, hex\r\n", self->names[p], self->bits[p] - 1);
    fputs("\r\nData:\r\n\r\ntime unit: ns, ", to);
    for (int p = 0; p < self->count; p++) {
        if (self->bits[p] > 1 && groups) fprintf(to, "chip:core|%s[%d..0], ", self->names[p], self->bits[p] - 1);
        for (int bit = self->bits[p]; bit-- > 0;)
            fprintf(to, self->bits[p] > 1 ? "chip:core|%s[%d], " : "chip:core|%s, ", self->names[p], bit);
    }
    fputs("\r\n", to);
    for (int i = 0; i < SAMPLES; i++) {
        fprintf(to, "\r\n%d, ", i);
        for (int p = 0; p < self->count; p++) {
            if (self->bits[p] > 1 && groups) fprintf(to, i ? "%X, " : "XXX, ", self->codes[p][i]);
            for (int bit = self->bits[p]; bit-- > 0;)
                fprintf(to, i ? "%u, " : "X, ", self->codes[p][i] >> bit & 1);
        }
    }
    fputs("\r\n", to);
}

typedef enum { VIVADO_CSV, VIVADO_VCD, SIGNALTAP, SIGNALTAP_BITS, LAYOUTS } layout;

static tv_test_outcome compare(const window *self, layout kind, const char *options)
{
    const char *name = kind == VIVADO_VCD ? "ila.vcd" : "ila.csv";
    FILE *to = fopen(tv_test_path(name), "wb");
    TV_REQUIRE(to != NULL);
    if (kind >= SIGNALTAP)
        write_signaltap(self, kind == SIGNALTAP, to);
    else
        (kind == VIVADO_CSV ? write_vivado_csv : write_vivado_vcd)(self, to);
    fclose(to);
    return tv_test_shell("exec 2>&1; tvsim compare b %s %s", name, options);
}

static void check_wrong_bit_is_found(window *self, layout kind, int probe, int sample, int bit, int lag)
{
    tv_test_case("layout %d, %s, sample %d", kind, self->names[probe], sample);
    self->codes[probe][sample] ^= 1U << bit;
    const tv_test_outcome outcome = compare(self, kind, "");
    self->codes[probe][sample] ^= 1U << bit;
    TV_CHECK_INT(outcome.status, 1);
    TV_CHECK_CONTAINS(outcome.out, tv_test_keep(tv_format("FAIL: %s at clock %" PRId64 " (", self->names[probe],
                                                          self->start + sample - lag)));
    TV_CHECK_CONTAINS(outcome.out, tv_test_keep(tv_format("sample %d of the capture", sample)));
    if (self->bits[probe] > 1) TV_CHECK_CONTAINS(outcome.out, tv_test_keep(tv_format("bit %d differs", bit)));
}

/* In each list, an input bus, then an output of one bit and an output bus. */
static const char *const TA1318_PINS[] = {"sync1_in", "hd1_out", "afc_filter", "hd2_in", "hd2_out",
                                          "cp_out",   "scl",     "sda",        NULL};
static const char *const TA1383_PINS[] = {"y1_sync1_in", "hd_out", "y_out", "c1_in", "cw_out", "scl", "sda", NULL};

static void check_chip(const char *chip, const char *const *pins)
{
    window *self = record(chip, pins, 1);
    for (layout kind = 0; kind < LAYOUTS; kind++) {
        tv_test_case("layout %d", kind);
        const tv_test_outcome clean = compare(self, kind, "");
        TV_CHECK_INT(clean.status, 0);
        TV_CHECK_CONTAINS(clean.out, tv_test_keep(tv_format("sample 0 is at clock %" PRId64 " ", self->start)));
        check_wrong_bit_is_found(self, kind, 0, 1, 11, 0);
        check_wrong_bit_is_found(self, kind, 1, 500, 0, 1);
        check_wrong_bit_is_found(self, kind, 2, SAMPLES - 1, 0, 1);
    }
}

TV_TEST(compare_window, the_ta1318_is_clean_until_one_bit_is_wrong)
{
    check_chip("ta1318", TA1318_PINS);
}

TV_TEST(compare_window, the_ta1383_is_clean_until_one_bit_is_wrong)
{
    check_chip("ta1383", TA1383_PINS);
}

TV_TEST(compare_window, outputs_may_be_in_their_own_row_but_not_two_later)
{
    const tv_test_outcome same_row = compare(record("ta1318", TA1318_PINS, 0), VIVADO_CSV, "");
    TV_CHECK_INT(same_row.status, 0);
    TV_CHECK_CONTAINS(same_row.out, "would see the outputs one sample later");
    TV_CHECK_INT(compare(record("ta1318", TA1318_PINS, 2), VIVADO_CSV, "").status, 1);
}

TV_TEST(compare_window, a_dead_pin_moves_nothing_and_an_idle_window_is_no_pass)
{
    window *self = record("ta1318", TA1318_PINS, 1);
    memset(self->codes[1], 0, sizeof self->codes[1]);
    const tv_test_outcome dead = compare(self, VIVADO_CSV, "");
    TV_CHECK_CONTAINS(dead.out, tv_test_keep(tv_format("sample 0 is at clock %" PRId64 " ", self->start)));
    TV_CHECK_CONTAINS(dead.out, "FAIL: hd1_out");
    memset(self->codes[0], 0, sizeof self->codes[0] / 2);
    TV_CHECK_CONTAINS(compare(self, VIVADO_CSV, "").out, "the window fits badly everywhere");
    self = record("ta1318", TA1318_PINS, 1);
    self->count = 1;
    TV_CHECK_CONTAINS(compare(self, VIVADO_CSV, "").out, "FAIL: nothing differs, but the capture is too idle");
}

TV_TEST(compare_window, probes_are_mapped_whole_or_in_part)
{
    window *self = record("ta1318", TA1318_PINS, 1);
    self->names[0] = "probe0";
    self->names[4] = "twin/hd1_out";
    static const struct {
        const char *options;
        int status;
        const char *text;
    } cases[] = {
        {"", 2, "both top_i/core/hd1_out and top_i/core/twin/hd1_out may be hd1_out"},
        {"--map twin/hd1_out=hd2_out", 0, "not compared: TRIGGER, top_i/core/probe0[11:0]"},
        {"--map twin/hd1_out=none --map probe0=sync1_in --rate 28.636MHz", 0, "sync1_in "},
        {"--map twin/hd1_out=none --map 'probe0[9:2]=sync1_in[9:2]' --wave w.vcd && cat w.vcd", 0,
         "sync1_in_2_captured"},
        {"--map twin/hd1_out=none --map 'probe0[9:2]=sync1_in[8:1]'", 1, "FAIL: sync1_in"},
        {"--map 'probe0[9:2]=sync1_in'", 2, "fewer bits than the pin"},
        {"--map probe0=vd1_in", 2, "name one of its bits"},
        {"--map twin/hd1_out=none --map probe0=sync1_in --rate 20MHz", 2, "only with one sample a clock"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].options);
        const tv_test_outcome outcome = compare(self, VIVADO_CSV, cases[i].options);
        TV_CHECK_INT(outcome.status, cases[i].status);
        TV_CHECK_CONTAINS(outcome.out, cases[i].text);
    }
}

/* The page's own commands, but for the build. Its analyser samples the RTL under Icarus, so this is also the proof that
 * an analyser sees the outputs one sample late. */
TV_TEST(compare_window, the_walk_through_of_the_manual_prints_what_it_shows)
{
    const tv_test_outcome outcome = tv_test_shell(
        "fenced() { sed -n \"/^\\`\\`\\`$1\\$/,/^\\`\\`\\`\\$/p\" \"$TOP/docs/bring-up.md\" | grep -v '^```'; };"
        "mkdir build; ln -s \"$(command -v tvsim)\" build; ln -s \"$TOP/vectors\" .;"
        "fenced sh | grep -vx make | MAKEFLAGS= sh >printed 2>&1; fenced text >shown;"
        "grep -vxFf printed shown; grep -c . shown");
    TV_CHECK_RANGE(strtol(outcome.out, NULL, 10), 10, 100);
    TV_CHECK_TEXT(outcome.out + strspn(outcome.out, "0123456789"), "\n");
}

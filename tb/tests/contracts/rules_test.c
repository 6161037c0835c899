/* The rules that contracts are made of, tried on input pins, where the test decides what there is to see. */
#include <math.h>
#include <stdlib.h>

#include "tb/bench/device/catalog.h"
#include "tb/judges/contracts/session.h"
#include "tb/tests/harness/test.h"

static const char *source;
static tv_rule rule;
static void (*meanwhile)(tv_judge *judge, tv_bench *bench);

static void watch_one_rule(tv_judge *judge, tv_bench *bench)
{
    tv_play(judge, rule.pin, "%s", source);
    tv_always(judge, rule);
    tv_wait(bench, 1.02 * TV_MS);
    if (meanwhile) meanwhile(judge, bench);
    tv_wait(bench, 1 * TV_MS);
}

/* The fault, or "". */
static const char *fault_in_blocks_of(int clocks)
{
    tv_error error;
    const tv_chip *chip = tv_catalog_find("ta1318", &error);
    if (!chip) tv_test_skip("this build has no ta1318");
    tv_bench *bench = tv_bench_open(tv_model_device(chip));
    tv_bench_limit_block(bench, clocks);
    tv_contract_run(&(tv_contract){"ta1318", "trial", TV_AFTER_ANYTHING, "", watch_one_rule, NULL}, bench, 1);
    const char *fault = tv_test_keep(tv_format("%s", tv_bench_fault(bench) ? tv_bench_fault(bench) : ""));
    tv_bench_close(bench);
    meanwhile = NULL;
    return fault;
}

static void check_fault(const char *fault, const char *expected)
{
    if (*expected)
        TV_CHECK_CONTAINS(fault, expected);
    else
        TV_CHECK_TEXT(fault, "");
}

TV_TEST(contract_rules, hold_or_break_in_blocks_of_any_size)
{
    static const char pulses[] = "pulse 10kHz width=10us", analogue[] = "pulse 10kHz width=10us top=1V";
    static const struct {
        const char *source;
        tv_rule rule;
        const char *fault;
    } cases[] = {
        {pulses, {"hd1_in", TV_RISE_TO_RISE, .low = 99 * TV_US, .high = 101 * TV_US}, ""},
        {pulses, {"hd1_in", TV_FALL_TO_FALL, .low = 101 * TV_US, .high = INFINITY}, "the period of hd1_in is"},
        {pulses, {"hd1_in", TV_RISE_TO_RISE, .high = 99 * TV_US}, "the period of hd1_in"},
        {pulses, {"hd1_in", TV_TIME_HIGH, .low = 9.9 * TV_US, .high = 10.1 * TV_US}, ""},
        {pulses, {"hd1_in", TV_TIME_HIGH, .low = 11 * TV_US, .high = INFINITY}, "not 11 us or more"},
        {pulses, {"hd1_in", TV_TIME_LOW, .low = 89 * TV_US, .high = 91 * TV_US}, ""},
        {pulses, {"hd1_in", TV_TIME_LOW, .low = 91 * TV_US, .high = 99 * TV_US}, "the low time of hd1_in"},
        {"pulse 10kHz width=10us pulses=5", {"hd1_in", TV_RISE_TO_RISE, .high = 200 * TV_US}, "has not ended"},
        {"dc 5V", {"hd1_in", TV_TIME_HIGH, .high = 1 * TV_MS}, "has not ended"},
        {"dc 5V", {"hd1_in", TV_TIME_LOW, .high = 1 * TV_US}, ""},
        {"dc 5V", {"hd1_in", TV_TIME_HIGH, .high = 1 * TV_MS, .grace = 1.5 * TV_MS}, ""},
        {analogue, {"sync1_in", TV_TIME_HIGH, .low = 9.9 * TV_US, .high = 10.1 * TV_US, .threshold = 0.5}, ""},
        {analogue, {"sync1_in", TV_TIME_HIGH, .high = 9 * TV_US, .threshold = 0.5}, "the high time of sync1_in"},
        {analogue, {"sync1_in", TV_VOLTS, .low = -0.01, .high = 1.01}, ""},
        {analogue, {"sync1_in", TV_VOLTS, .low = 0.1, .high = 1.01}, "the level of sync1_in"},
        {analogue, {"sync1_in", TV_VOLTS, .high = 0.9}, "the level of sync1_in is 1 V"},
        {"sine 10kHz", {"sync1_in", TV_VOLTS_STEP, .high = 0.01}, ""},
        {analogue, {"sync1_in", TV_VOLTS_STEP, .high = 0.3}, "the step of sync1_in"},
        {pulses, {"hd1_in", TV_TIME_HIGH, .high = 1 * TV_US, .when = "H_FREQUENCY=0..1"}, ""},
        {pulses, {"hd1_in", TV_TIME_HIGH, .high = 1 * TV_US, .when = "DAC3 H_FREQUENCY=2"}, "the high time"},
        {pulses, {"hd1_in", TV_TIME_HIGH, .when = "H_FREQ"}, "contract trial: ta1318 has no"},
    };
    static const int block_sizes[] = {TV_BLOCK_CLOCKS, 1, 37};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        for (size_t size = 0; size < TV_COUNT(block_sizes); size++) {
            tv_test_case("case %zu, blocks of %d", i, block_sizes[size]);
            source = cases[i].source;
            rule = cases[i].rule;
            check_fault(fault_in_blocks_of(block_sizes[size]), cases[i].fault);
        }
    }
}

static const char *written;

/* A runt 20 us into a write. */
static void glitch_during_a_write(tv_judge *judge, tv_bench *bench)
{
    (void)bench;
    tv_play(judge, "hd1_in", "pulse 1Hz width=100ns delay=20us");
    tv_put(judge, "%s", written);
}

TV_TEST(contract_rules, only_a_write_to_a_field_that_the_rule_names_excuses_a_breach)
{
    source = "dc 0V";
    rule = (tv_rule){"hd1_in", TV_TIME_HIGH, .low = 1 * TV_US, .high = INFINITY, .when = "HD1_INV"};
    written = "HD1_INV=1";
    meanwhile = glitch_during_a_write;
    check_fault(fault_in_blocks_of(TV_BLOCK_CLOCKS), "");

    written = "HD2_INV=1 HD1_INV=1";
    meanwhile = glitch_during_a_write;
    const char *fault = fault_in_blocks_of(TV_BLOCK_CLOCKS);
    check_fault(fault, "contract trial is broken: at 1.04");
    check_fault(fault, "\n    at 1.0200 ms: set HD2_INV=1 HD1_INV=1");
}

static void power_cycle(tv_judge *judge, tv_bench *bench)
{
    (void)judge;
    tv_power_cycle(bench);
}

TV_TEST(contract_rules, a_reset_starts_a_rule_afresh)
{
    source = "dc 5V";
    rule = (tv_rule){"hd1_in", TV_TIME_HIGH, .high = 1.5 * TV_MS};
    check_fault(fault_in_blocks_of(TV_BLOCK_CLOCKS), "has not ended");
    meanwhile = power_cycle;
    check_fault(fault_in_blocks_of(TV_BLOCK_CLOCKS), "");
}

static void expect_a_missing_value(tv_judge *judge, tv_bench *bench)
{
    (void)bench;
    tv_expect(judge, NAN, -INFINITY, 3, "V", "the %s", "offset");
}

TV_TEST(contract_rules, a_value_that_could_not_be_measured_breaks_the_contract)
{
    source = "dc 0V";
    rule = (tv_rule){"hd1_in", TV_TIME_HIGH, .high = INFINITY};
    meanwhile = expect_a_missing_value;
    check_fault(fault_in_blocks_of(TV_BLOCK_CLOCKS), "the offset is missing, not 3 V or less");
}

TV_TEST(contract_rules, a_wire_adds_its_options_and_gain_to_video_alone)
{
    const tv_cable_wire wire = {"pin", "signal=y", 2};
    TV_CHECK_TEXT(tv_test_keep(tv_wire_source(&wire, "video 480i")), "video 480i signal=y gain=2");
    TV_CHECK_TEXT(tv_test_keep(tv_wire_source(&wire, "video 480i gain=70% bars")), "video 480i gain=1.4 bars signal=y");
    TV_CHECK_TEXT(tv_test_keep(tv_wire_source(&wire, "dc 0V noise=1V")), "dc 0V noise=1V");
}

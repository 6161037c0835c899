/* What all the chips have in common at reset, on the bus and on their loop-filter pins. */
#include <math.h>
#include <string.h>

#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/random_lockstep.h"
#include "tb/tests/harness/test.h"

/* Lockstep begins after reset. The table in docs/bring-up.md is this one. */
TV_TEST(every_chip, holds_its_outputs_at_rest_during_reset)
{
    static const struct {
        const char *chip, *pin;
        unsigned bits;
    } not_zero[] = {
        {"ta1318", "hd1_out", 1},        {"ta1318", "vd1_out", 1},   {"ta1318", "hd2_out", 1},
        {"ta1318", "vd2_out", 1},        {"ta1318", "dac3", 1},      {"ta1383", "monitor_out", 1},
        {"tb1328", "sync_filter", 1650}, {"tc90a80", "yout", 0x218}, {"ta8845", "r_out", 800},
        {"ta8845", "g_out", 800},        {"ta8845", "b_out", 800},   {"ta8845", "vp_out", 1},
        {"ta8845", "dac1_out", 1},       {"ta8845", "dac2_out", 1},  {"ta8845", "dac3_out", 1},
        {"ta8845", "dac4_out", 1},
    };
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_bench *bench = tv_test_bench_on(chip->name, TV_ON_RTL);
        tv_abuse(bench, 1, 50000);
        tv_power_cycle(bench);
        for (int pin = 0; pin < chip->output_count; pin++) {
            unsigned rest = 0;
            for (size_t n = 0; n < TV_COUNT(not_zero); n++)
                if (!strcmp(not_zero[n].chip, chip->name) && !strcmp(not_zero[n].pin, chip->outputs[pin].name))
                    rest = not_zero[n].bits;
            tv_test_case("%s:%s", chip->name, chip->outputs[pin].name);
            TV_CHECK_INT(tv_rtl_output_bits(tv_bench_device(bench), pin), rest);
        }
    }
}

TV_TEST(every_chip, ignores_its_address_after_a_stop_with_no_start)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("%s", chip->name);
        tv_bench *bench = tv_test_bench(chip->name);
        tv_i2c_start(bench);
        TV_CHECK(tv_i2c_send(bench, (uint8_t)(chip->bus.address << 1)));
        tv_i2c_stop(bench);
        TV_CHECK(!tv_i2c_send(bench, (uint8_t)(chip->bus.address << 1)));
    }
}

TV_TEST(every_chip, a_forced_loop_pin_takes_the_voltage_and_is_let_go)
{
    const tv_chip *chip;
    int forced_pins = 0;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        for (const tv_pin *pin = chip->outputs; pin < chip->outputs + chip->output_count; pin++) {
            const int force = tv_chip_input(chip, tv_test_keep(tv_format("%s_force", pin->name)));
            if (force < 0) continue;
            tv_test_case("%s:%s", chip->name, pin->name);
            tv_bench *bench = tv_test_bench(chip->name);
            const double volts = tv_pin_value(&chip->inputs[force], (tv_sample)(1 << (chip->inputs[force].bits - 3)));
            tv_drive_dc(bench, pin->name, volts);
            tv_wait(bench, 100 * TV_US);
            TV_CHECK_NEAR(tv_peek(bench, pin->name), volts, fabs(pin->per_lsb));
            tv_release(bench, pin->name);
            tv_wait(bench, 200 * TV_US);
            forced_pins++;
        }
    }
    if (!forced_pins) tv_test_skip("no chip here has such a pin");
}

TV_TEST(every_chip, starts_as_its_model_does_whatever_its_inputs_do)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("%s", chip->name);
        tv_bench *bench = tv_test_bench_on(chip->name, TV_ON_BOTH);
        tv_abuse_power(bench, 1, 500);
        TV_CHECK(tv_bench_fault(bench) == NULL);
    }
}

/* The register-level API, held against the bench. */
#include <errno.h>
#include <linux/i2c.h>
#include <math.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"
#include "tvsim/rig.h"
#include "vectors/generator/basic.h"

static tv_rig *rig_of(const tv_chip *chip)
{
    tv_rig *rig = tv_test_keep(tv_alloc(1, sizeof *rig));
    tv_rig_init(rig, chip, tv_test_keep(tv_alloc(1, chip->state_size)));
    return rig;
}

static tv_rig *ta1318_rig(void)
{
    tv_error error;
    const tv_chip *chip = tv_catalog_find("ta1318", &error);
    if (!chip) tv_test_skip("this build has no ta1318");
    return rig_of(chip);
}

TV_TEST(rig, a_message_is_laid_out_as_linux_has_it)
{
    TV_CHECK_INT(sizeof(tv_i2c_msg), sizeof(struct i2c_msg));
    TV_CHECK_INT(offsetof(tv_i2c_msg, flags), offsetof(struct i2c_msg, flags));
    TV_CHECK_INT(offsetof(tv_i2c_msg, len), offsetof(struct i2c_msg, len));
    TV_CHECK_INT(offsetof(tv_i2c_msg, buf), offsetof(struct i2c_msg, buf));
    TV_CHECK_INT(TV_I2C_M_RD, I2C_M_RD);
}

TV_TEST(rig, every_chip_answers_at_its_strapped_address_alone)
{
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        tv_test_case("%s", chip->name);
        TV_REQUIRE(chip->input_count <= TV_RIG_MAX_PINS && chip->output_count <= TV_RIG_MAX_PINS);
        tv_rig *rig = rig_of(chip);
        const uint16_t last = (uint16_t)(chip->bus.address + chip->bus.address_count - 1);
        TV_CHECK_INT(tv_rig_strap(rig, last + 1), -EINVAL);
        TV_CHECK_INT(tv_rig_strap(rig, last), 0);
        for (uint16_t address = chip->bus.address - 1; address <= last + 1; address++)
            TV_CHECK_INT(tv_rig_transfer(rig, &(tv_i2c_msg){.addr = address}, 1), address == last ? 1 : -ENXIO);
        uint8_t byte = 0;
        TV_CHECK_INT(tv_rig_transfer(rig, &(tv_i2c_msg){last, TV_I2C_M_RD, 1, &byte}, 1),
                     chip->bus.read_bytes ? 1 : -ENXIO);
    }
}

/* A loop that is closed through a link, such as the flyback, shows any difference in the link's timing. */
TV_TEST(rig, an_idle_chip_does_as_on_the_bench)
{
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        tv_rig *rig = rig_of(chip);
        tv_bench *bench = tv_test_bench_on(chip->name, TV_ON_MODEL);
        int differences = 0;
        for (int step = 0; step < 200; step++) {
            const double seconds = (1 + step * 37 % 3001) / chip->clock_hz;
            tv_rig_wait(rig, seconds);
            tv_wait(bench, seconds);
            for (const tv_pin *pin = chip->outputs; pin != chip->outputs + chip->output_count; pin++)
                differences += tv_rig_peek(rig, pin->name) != tv_peek(bench, pin->name);
        }
        tv_test_case("%s", chip->name);
        TV_CHECK_INT(differences, 0);
        TV_CHECK_NEAR(tv_rig_now(rig), tv_now(bench), 0);
    }
}

TV_TEST(rig, a_transfer_takes_the_clocks_that_it_takes_on_the_bench)
{
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        tv_rig *rig = rig_of(chip);
        tv_bench *bench = tv_test_bench_on(chip->name, TV_ON_MODEL);
        tv_i2c_msg msg = {chip->bus.address, 0, 2, (uint8_t[]){0, 0}};
        tv_test_case("%s", chip->name);
        TV_CHECK_INT(tv_rig_transfer(rig, &msg, 1), 1);
        TV_CHECK(tv_i2c_transfer(bench, &msg, 1));
        TV_CHECK_NEAR(tv_rig_now(rig), tv_now(bench), 0);
    }
}

TV_TEST(rig, an_array_plays_through_a_reset_and_then_holds_its_last_value)
{
    tv_rig *rig = ta1318_rig();
    float volts[100];
    for (int i = 0; i < 100; i++)
        volts[i] = i < 60 ? 6.2F : 6.4F;
    TV_CHECK_INT(tv_rig_play(rig, "afc_filter_force", volts, 0, false), -EINVAL);
    TV_CHECK_INT(tv_rig_play(rig, "sda", volts, 100, false), -EINVAL);
    TV_CHECK_INT(tv_rig_play(rig, "afc_filter_force", volts, 100, false), 0);
    tv_rig_hold(rig, "afc_filter_forced", 1);

    const int filter = tv_chip_output(rig->feeds.chip, "afc_filter");
    const tv_pin *pin = &rig->feeds.chip->outputs[filter];
    const tv_lane *outputs;
    TV_CHECK_INT(tv_rig_run(rig, 0, &outputs), 0);
    TV_CHECK_INT(tv_rig_run(rig, 30, &outputs), 30);
    tv_rig_reset(rig);
    TV_CHECK_INT(tv_rig_run(rig, INT64_MAX, &outputs), TV_BLOCK_CLOCKS);
    TV_CHECK_NEAR(tv_pin_value(pin, outputs[filter].at[25]), 6.2, pin->per_lsb);
    TV_CHECK_NEAR(tv_pin_value(pin, outputs[filter].at[35]), 6.4, pin->per_lsb);
    volts[99] = 0; /* the caller may have reused the array */
    tv_rig_wait(rig, 100 * TV_US);
    TV_CHECK_NEAR(tv_rig_peek(rig, "afc_filter"), 6.4, pin->per_lsb);
}

TV_TEST(rig, a_transfer_takes_its_time_and_reaches_the_pins)
{
    tv_rig *rig = ta1318_rig();
    const tv_i2c_adapter i2c = tv_rig_adapter(rig);
    uint8_t seven_volts[] = {0x01, 0xc0}, status[2];
    tv_i2c_msg msgs[] = {{0x6c, 0, 2, seven_volts}, {0x6c, TV_I2C_M_RD, 2, status}};
    TV_CHECK_INT(i2c.transfer(i2c.context, msgs, 2), 2);
    TV_CHECK_RANGE(tv_rig_now(rig), 54 * 10 * TV_US, 60 * 10 * TV_US);
    TV_CHECK_NEAR(tv_rig_peek(rig, "dac1"), 7, 0);
    TV_CHECK_INT(status[0], 0x80); /* POR */
    const double before = tv_rig_now(rig);
    i2c.wait(i2c.context, 1 * TV_MS);
    TV_CHECK_NEAR(tv_rig_now(rig) - before, 1 * TV_MS, 20 * TV_NS);
}

static double step_at_1_ms(void *context, double seconds)
{
    (void)context;
    return seconds >= 1 * TV_MS ? 5 : 0;
}

TV_TEST(rig, inputs_are_driven_held_and_released)
{
    tv_rig *rig = ta1318_rig(); /* at its presets, vd1_in goes to vd1_out */
    TV_CHECK_INT(tv_rig_drive(rig, "vd1_in", step_at_1_ms, NULL), 0);
    tv_rig_wait(rig, 0.999 * TV_MS);
    TV_CHECK_NEAR(tv_rig_peek(rig, "vd1_out"), 0, 0);
    tv_rig_wait(rig, 2 * TV_US);
    TV_CHECK_NEAR(tv_rig_peek(rig, "vd1_out"), 1, 0);
    TV_CHECK_INT(tv_rig_release(rig, "vd1_in"), 0);
    tv_rig_wait(rig, 1 * TV_US);
    TV_CHECK_NEAR(tv_rig_peek(rig, "vd1_out"), 0, 0);
    TV_CHECK_INT(tv_rig_hold(rig, "VD1_IN", 3.3), 0);
    tv_rig_wait(rig, 1 * TV_US);
    TV_CHECK_NEAR(tv_rig_peek(rig, "vd1_out"), 1, 0);
}

static double raised_sawtooth(const void *context, double seconds)
{
    (void)context;
    return 1.5 + 0.6 * fmod(seconds / (7 * TV_US), 1);
}

static double rig_sawtooth(void *context, double seconds)
{
    return raised_sawtooth(context, seconds);
}

TV_TEST(rig, a_coupled_signal_reaches_every_input_as_on_the_bench)
{
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        for (int n = 0; n < chip->coupled_input_count; n++) {
            const int input = chip->coupled_inputs[n];
            const tv_pin *pin = &chip->inputs[input];
            tv_test_case("%s %s", chip->name, pin->name);
            tv_rig *rig = rig_of(chip);
            tv_bench *bench = tv_test_bench_on(chip->name, TV_ON_MODEL);
            TV_CHECK_INT(tv_rig_drive_coupled(rig, pin->name, rig_sawtooth, NULL), 0);
            tv_drive(bench, pin->name, tv_function_source(raised_sawtooth, NULL, 0));
            tv_rig_wait(rig, 143.5 * TV_US); /* to the middle of a tooth, where the signal is at its mean */
            tv_wait(bench, 143.5 * TV_US);
            const double volts = tv_pin_value(pin, rig->feeds.last_input[input]);
            TV_CHECK_NEAR(volts, tv_peek(bench, pin->name), 0);
            TV_CHECK_NEAR(volts, pin->idle, 10 * TV_MV);
        }
    }
    TV_CHECK_INT(tv_rig_drive_coupled(rig_of(tv_catalog_chip(0)), "scl", rig_sawtooth, NULL), -EINVAL);
}

static double constant(void *value, double seconds)
{
    (void)seconds;
    return *(double *)value;
}

TV_TEST(rig, a_driven_input_gets_the_nearest_code_with_no_capacitor)
{
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        tv_rig *rig = rig_of(chip);
        for (int input = 0; input < chip->input_count; input++) {
            const tv_pin *pin = &chip->inputs[input];
            double value = 0;
            if (tv_rig_drive(rig, pin->name, constant, &value) != 0) continue; /* scl and sda */
            tv_test_case("%s %s", chip->name, pin->name);
            const double top = 1 << (pin->bits - 1),
                         codes[] = {0.5 - 1e-9, 0.5 + 1e-9, top - 1.5 - 1e-9, -top, 1e9, NAN};
            for (size_t n = 0; n < TV_COUNT(codes); n++) {
                value = pin->offset + codes[n] * pin->per_lsb;
                tv_rig_wait(rig, 1 / chip->clock_hz);
                TV_CHECK_INT(rig->feeds.last_input[input], tv_pin_code(pin, value));
            }
            tv_rig_release(rig, pin->name);
        }
    }
}

TV_TEST(rig, bad_requests_are_refused_and_send_nothing)
{
    tv_rig *rig = ta1318_rig();
    uint8_t byte = 0;
    const struct {
        tv_i2c_msg msg;
        int status;
    } cases[] = {{{0xd8, 0, 1, &byte}, -EINVAL},
                 {{0x6c, 0, 1, NULL}, -EINVAL},
                 {{0x6c, I2C_M_TEN, 1, &byte}, -EOPNOTSUPP},
                 {{0x6c, TV_I2C_M_RD, 0, &byte}, -EOPNOTSUPP}};
    for (size_t i = 0; i < TV_COUNT(cases); i++)
        TV_CHECK_INT(tv_rig_transfer(rig, (tv_i2c_msg[]){{0x6c, 0, 1, &byte}, cases[i].msg}, 2), cases[i].status);
    TV_CHECK_INT(tv_rig_transfer(rig, NULL, 1), -EINVAL);
    TV_CHECK_INT(tv_rig_hold(rig, "hd1_out", 1), -EINVAL);
    TV_CHECK_INT(tv_rig_hold(rig, "sda", 0), -EINVAL);
    TV_CHECK_INT(tv_rig_drive(rig, "hd1_in", NULL, NULL), -EINVAL);
    TV_CHECK(isnan(tv_rig_peek(rig, "hd1_in")));
    tv_rig_wait(rig, NAN);
    tv_rig_wait(rig, -1);
    TV_CHECK_NEAR(tv_rig_now(rig), 0, 0);
}

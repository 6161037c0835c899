#include "tb/tests/ta1318/fixture.h"

static bool write_bytes(tv_bench *bench, uint8_t address, uint8_t *bytes, int length)
{
    return tv_i2c_transfer(bench, &(tv_i2c_msg){address, 0, (uint16_t)length, bytes}, 1);
}

/* A write that shows at a pin, and a read with known bytes. */
static void check_bus_works(tv_bench *bench)
{
    for (int code = 0; code < 4; code++) {
        tv_write(bench, 0x01, (uint8_t)(code << 6 | (3 - code) << 4));
        TV_CHECK_NEAR(tv_peek(bench, "dac1"), 1 + 2 * code, 0);
        TV_CHECK_NEAR(tv_peek(bench, "dac2"), 7 - 2 * code, 0);
    }
    drive_pulses(bench, "hd3_in", 33750, 2 * TV_US, false);
    tv_write(bench, 0x02, 0x82);
    tv_wait(bench, 3 * TV_MS);
    uint8_t bytes[2];
    tv_read(bench, bytes);
    TV_CHECK_INT(bytes[0] & 0x7f, 0x00);
    TV_CHECK_INT(bytes[1], 0x80);
}

TV_TEST(ta1318_bus, answers_only_the_strapped_address)
{
    static const struct {
        double volts;
        int address;
    } straps[] = {{0, 0x6c}, {1.4, 0x6c}, {1.6, 0x6d}, {4.5, 0x6d}, {7.4, 0x6d}, {7.6, 0x6e}, {9, 0x6e}};

    tv_bench *bench = tv_test_bench("ta1318");
    for (size_t i = 0; i < TV_COUNT(straps); i++) {
        tv_drive_dc(bench, "address_sw", straps[i].volts);
        for (int address = i ? 0x6b : 0; address < (i ? 0x70 : 0x80); address++) {
            tv_test_case("%g V, address %02x", straps[i].volts, address);
            TV_CHECK_INT(write_bytes(bench, (uint8_t)address, NULL, 0), address == straps[i].address);
        }
    }
}

TV_TEST(ta1318_bus, a_write_to_another_address_changes_nothing)
{
    tv_bench *bench = tv_test_bench("ta1318");
    tv_i2c_start(bench);
    TV_CHECK(!tv_i2c_send(bench, 0x6d << 1));
    TV_CHECK(!tv_i2c_send(bench, 0x6c << 1)); /* data that looks like this chip's address */
    TV_CHECK(!tv_i2c_send(bench, 0x01));
    TV_CHECK(!tv_i2c_send(bench, 0x00));
    tv_i2c_stop(bench);
    TV_CHECK_NEAR(tv_peek(bench, "dac1"), 5, 0);
}

TV_TEST(ta1318_bus, auto_increment_and_pairs)
{
    tv_bench *bench = tv_test_bench("ta1318");
    TV_CHECK(write_bytes(bench, 0x6c, (uint8_t[]){0x80, 0xf0, 0xd8, 0x80, 0x82, 0x00, 0x00, 0x00, 0x00, 0x00}, 10));
    TV_CHECK_NEAR(tv_peek(bench, "dac1"), 7, 0); /* bytes past register 03 did not wrap round */
    TV_CHECK_NEAR(tv_peek(bench, "dac2"), 3, 0);
    TV_CHECK_NEAR(tv_peek(bench, "dac3"), 0, 0);
    TV_CHECK_NEAR(tv_peek(bench, "vd1_out"), 0, 0);
    TV_CHECK_NEAR(tv_frequency(bench, "hd1_out", 1 * TV_MS), 45000, 10);

    TV_CHECK(write_bytes(bench, 0x6c, (uint8_t[]){0x01, 0x00, 0x00, 0x30, 0x05, 0xff}, 6));
    TV_CHECK_NEAR(tv_peek(bench, "dac1"), 1, 0);
    TV_CHECK_NEAR(tv_frequency(bench, "hd1_out", 1 * TV_MS), 15750, 10);
}

TV_TEST(ta1318_bus, presets_return_with_power)
{
    tv_bench *bench = tv_test_bench("ta1318");
    write_bytes(bench, 0x6c, (uint8_t[]){0x80, 0xff, 0xff, 0xff, 0xff}, 5);
    tv_power_cycle(bench);
    drive_pulses(bench, "hd1_in", 10000, 5 * TV_US, false);
    TV_CHECK_NEAR(tv_pulse_width(bench, "hd1_out", TV_FALLING, 1 * TV_MS), 5 * TV_US, 35 * TV_NS);
    TV_CHECK_NEAR(tv_pulse_width(bench, "hd2_out", TV_FALLING, 1 * TV_MS), 5 * TV_US, 35 * TV_NS);
    TV_CHECK_NEAR(tv_peek(bench, "dac1"), 5, 0);
    TV_CHECK_NEAR(tv_peek(bench, "dac2"), 1, 0);
    TV_CHECK_NEAR(tv_peek(bench, "dac3"), 1, 0);
    TV_CHECK_NEAR(tv_frequency(bench, "cp_out", 1 * TV_MS), 33750, 10);
    tv_write(bench, 0x00, 0xb0);
    TV_CHECK_NEAR(tv_frequency(bench, "vd1_out", 40 * TV_MS), 33750.0 / 613, 0.01);
}

TV_TEST(ta1318_bus, power_on_flag_reads_once)
{
    tv_bench *bench = tv_test_bench("ta1318");
    for (int cycle = 0; cycle < 2; cycle++) {
        tv_write(bench, 0x00, 0x80);
        TV_CHECK_INT(tv_get(bench, "POR"), 1);
        TV_CHECK_INT(tv_get(bench, "POR"), 0);
        TV_CHECK_INT(tv_get(bench, "POR"), 0);
        tv_power_cycle(bench);
    }
}

TV_TEST(ta1318_bus, repeated_start)
{
    tv_bench *bench = tv_test_bench("ta1318");
    uint8_t read[3] = {0};
    const tv_i2c_msg messages[] = {{0x6c, 0, 1, (uint8_t[]){0x00}}, /* a sub-address with no data */
                                   {0x6c, 0, 2, (uint8_t[]){0x01, 0xc0}},
                                   {0x6c, TV_I2C_M_RD, 3, read}};
    TV_CHECK(tv_i2c_transfer(bench, messages, 3));
    TV_CHECK_NEAR(tv_peek(bench, "dac1"), 7, 0);
    TV_CHECK_INT(read[0], 0x80);
    TV_CHECK_INT(read[1], 0x00);
    TV_CHECK_INT(read[2], 0xff);
}

TV_TEST(ta1318_bus, zero_hold_time)
{
    tv_bench *bench = tv_test_bench("ta1318");
    tv_i2c_set_timing(bench, (tv_i2c_timing){.zero_hold = true});
    const tv_edges *scl = tv_arm_edges(bench, "scl"), *sda = tv_arm_edges(bench, "sda");
    check_bus_works(bench);
    tv_acquire(bench, 0);
    TV_CHECK_NEAR(tv_delays(scl, TV_FALLING, sda, TV_RISING).min, 0, 0);
}

TV_TEST(ta1318_bus, spikes_of_50_ns)
{
    tv_bench *bench = tv_test_bench("ta1318");
    tv_i2c_set_timing(bench, (tv_i2c_timing){.spike = 50 * TV_NS});
    const tv_edges *scl = tv_arm_edges(bench, "scl"), *sda = tv_arm_edges(bench, "sda");
    check_bus_works(bench);
    tv_acquire(bench, 0);
    TV_CHECK_RANGE(tv_widths(scl, TV_RISING).min, 50 * TV_NS, 75 * TV_NS);
    TV_CHECK_RANGE(tv_widths(sda, TV_FALLING).min, 50 * TV_NS, 75 * TV_NS);
}

TV_TEST(ta1318_bus, read_cut_short_is_cleared_by_nine_clocks_and_a_stop)
{
    for (int bits = 1; bits < 8; bits++) {
        tv_test_case("after %d bits", bits);
        tv_bench *bench = tv_test_bench("ta1318");
        tv_i2c_start(bench);
        TV_CHECK(tv_i2c_send(bench, 0x6c << 1 | 1));
        for (int bit = 0; bit < bits; bit++)
            tv_i2c_bit(bench, true);
        tv_wait(bench, 1 * TV_MS);
        TV_CHECK_NEAR(tv_peek(bench, "sda_pull"), bits > 1, 0); /* the chip holds the bus with a 0 of its first byte */
        for (int clock = 0; clock < 9; clock++)
            tv_i2c_bit(bench, true);
        tv_i2c_stop(bench);
        TV_CHECK_NEAR(tv_peek(bench, "sda_pull"), 0, 0);
        check_bus_works(bench);
    }
}

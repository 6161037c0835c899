#include "tb/tests/ta1383/sync_fixture.h"

static bool write_bytes(tv_bench *bench, int address, uint8_t *bytes, int length)
{
    return tv_i2c_transfer(bench, &(tv_i2c_msg){(uint8_t)address, 0, (uint16_t)length, bytes}, 1);
}

TV_TEST(ta1383_bus, answers_only_the_strapped_address)
{
    static const struct {
        double volts;
        int address;
    } straps[] = {{0, 0x6c}, {1.4, 0x6c}, {1.6, 0x6d}, {4.4, 0x6d}, {4.6, 0x6e}, {7.4, 0x6e}, {7.6, 0x6f}, {9, 0x6f}};

    tv_bench *bench = tv_test_bench("ta1383");
    for (size_t i = 0; i < TV_COUNT(straps); i++) {
        tv_drive_dc(bench, "address", straps[i].volts);
        for (int address = 0x6b; address <= 0x70; address++) {
            tv_test_case("%g V, address %02x", straps[i].volts, address);
            TV_CHECK_INT(write_bytes(bench, address, NULL, 0), address == straps[i].address);
        }
    }
}

TV_TEST(ta1383_bus, auto_increment_and_pairs)
{
    tv_bench *bench = tv_test_bench("ta1383");
    TV_CHECK(write_bytes(bench, 0x6c, (uint8_t[]){0x80, 0x86, 0x80, 0x81}, 4));
    TV_CHECK(!monitor_is_high(bench));
    TV_CHECK_NEAR(tv_frequency(bench, "hd_out", 0.3 * TV_MS), 45e3, 20);
    TV_CHECK(write_bytes(bench, 0x6c, (uint8_t[]){0x02, 0x80, 0x00, 0x82}, 4));
    TV_CHECK(monitor_is_high(bench));
    TV_CHECK_NEAR(tv_frequency(bench, "hd_out", 0.3 * TV_MS), 31.5e3, 20);
    /* Bytes past register 0A do not wrap round. */
    TV_CHECK(write_bytes(bench, 0x6c, (uint8_t[]){0x8a, 0x80, 0x87, 0x87, 0x87, 0x87, 0x87, 0x87, 0x87, 0x87}, 10));
    TV_CHECK_NEAR(tv_frequency(bench, "hd_out", 0.3 * TV_MS), 31.5e3, 20);
}

TV_TEST(ta1383_bus, por_reads_0_once_after_each_power_on)
{
    tv_bench *bench = tv_test_bench("ta1383");
    for (int power_on = 0; power_on < 2; power_on++) {
        tv_write(bench, 0x02, 0x81); /* a write leaves it */
        TV_CHECK_INT(tv_get(bench, "POR"), 0);
        TV_CHECK_INT(tv_get(bench, "POR"), 1);
        tv_power_cycle(bench);
        tv_wait(bench, 1 * TV_US);
        TV_CHECK(monitor_is_high(bench));
    }
}

TV_TEST(ta1383_bus, read_sw_chooses_between_flags_and_counts)
{
    tv_bench *bench = tv_test_bench("ta1383");
    tv_wait(bench, 4.5 * TV_MS);
    uint8_t bytes[3];
    TV_CHECK(tv_i2c_transfer(bench, &(tv_i2c_msg){0x6c, TV_I2C_M_RD, 3, bytes}, 1));
    TV_CHECK_INT(bytes[0], 0x0b); /* not standard; HD and VD run */
    TV_CHECK_INT(bytes[1], 0x08); /* not stable */
    TV_CHECK_INT(bytes[2], 0xff);
    tv_set(bench, "READ_SW", 0);
    tv_read(bench, bytes);
    TV_CHECK_INT(bytes[0] | bytes[1], 0);
}

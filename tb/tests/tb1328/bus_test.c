/* The bus, and the detectors that only it can see. */
#include "tb/tests/harness/random_lockstep.h"
#include "tb/tests/tb1328/fixture.h"

static bool send(tv_bench *bench, uint8_t address, uint8_t *bytes, int length)
{
    return tv_i2c_transfer(bench, &(tv_i2c_msg){address, 0, (uint16_t)length, bytes}, 1);
}

static double audio_level(tv_bench *bench, const char *pin)
{
    return tv_measure_level(bench, pin, 1 * TV_US).mean - 4.1;
}

TV_TEST(tb1328_bus, por_reads_once_and_all_nine_bytes_show_no_input)
{
    tv_bench *bench = tv_test_bench("tb1328");
    for (int read = 0; read < 4; read++) {
        const uint8_t idle[10] = {read % 2 ? 0x00 : 0x80, 0, 0, 0, 0, 0, 0xfc, 1, NO_V_INPUT, 0xff};
        uint8_t bytes[10];
        if (read == 2) tv_power_cycle(bench);
        TV_CHECK(tv_i2c_transfer(bench, &(tv_i2c_msg){0x6f, TV_I2C_M_RD, 10, bytes}, 1));
        for (int i = 0; i < 10; i++) {
            tv_test_case("read %d, byte %d", read, i);
            TV_CHECK_INT(bytes[i], idle[i]);
        }
    }
    tv_set(bench, "HV_DET", 1);
    TV_CHECK_INT(tv_get(bench, "H_FREQ_DET"), 0);
}

TV_TEST(tb1328_bus, takes_pairs_and_runs_at_its_own_address)
{
    tv_bench *bench = tv_test_bench("tb1328");
    tv_drive_dc(bench, "al1_in", 0.1);
    tv_drive_dc(bench, "al2_in", 0.2);
    tv_drive_dc(bench, "al3_in", 0.3);
    TV_CHECK_NEAR(audio_level(bench, "al2_out"), 0.1, 1e-4);
    TV_CHECK(!send(bench, 0x6e, (uint8_t[]){0x08, 0x22}, 2));
    TV_CHECK_NEAR(audio_level(bench, "al1_out"), 0.1, 1e-4);

    TV_CHECK(send(bench, 0x6f, (uint8_t[]){0x07, 0x00, 0x08, 0x22}, 4));
    TV_CHECK_NEAR(audio_level(bench, "al1_out"), 0.2, 1e-4);
    TV_CHECK(send(bench, 0x6f, (uint8_t[]){0x86, 0x00, 0x00, 0x33}, 4));
    TV_CHECK_NEAR(audio_level(bench, "al1_out"), 0.3, 1e-4);
    TV_CHECK(send(bench, 0x6f, (uint8_t[]){0x28, 0x11, 0x48, 0x11}, 4)); /* past the last register */
    TV_CHECK_NEAR(audio_level(bench, "al1_out"), 0.3, 1e-4);
}

TV_TEST(tb1328_bus, each_dc_pin_reads_00_01_or_11_in_its_own_place)
{
    static const struct {
        double volts;
        int code;
    } levels[] = {{0.6, 0}, {1.4, 1}, {2.4, 1}, {3.5, 3}, {5, 3}};
    tv_bench *bench = tv_test_bench("tb1328");
    for (int pin = 0; pin < 10; pin++) {
        const char *name = tv_test_keep(tv_format("dc%d", pin + 1));
        for (size_t i = 0; i < TV_COUNT(levels); i++) {
            uint8_t bytes[9] = {0};
            tv_test_case("%s at %g V", name, levels[i].volts);
            tv_drive_dc(bench, name, levels[i].volts);
            tv_read(bench, bytes);
            TV_CHECK_INT(bytes[3] | bytes[4] << 8 | bytes[5] << 16, levels[i].code << 2 * pin);
        }
        tv_release(bench, name);
    }
}

TV_TEST(tb1328_bus, an_s_pin_reads_0_when_grounded_and_1_with_chroma_about_0_v)
{
    static const char *const pins[] = {"cb1_b1_in", "sc1_in", "cr2_r2_in", "cb2_b2_in", "cb3_b3_in", "sc2_in"};
    tv_bench *bench = tv_test_bench("tb1328");
    for (size_t i = 0; i < TV_COUNT(pins); i++) {
        uint8_t bytes[9] = {0};
        tv_test_case("%s", pins[i]);
        tv_drive_dc(bench, pins[i], 0.6);
        tv_read(bench, bytes);
        TV_CHECK_INT(bytes[6], 0xfc & ~(4 << i));
        tv_drive(bench, pins[i], tv_sine_source((tv_sine){.hz = TV_FSC_HZ, .vpp = 2}));
        tv_read(bench, bytes);
        TV_CHECK_INT(bytes[6], 0xfc);
    }
}

TV_TEST(tb1328_bus, nothing_sticks_after_abuse)
{
    tv_bench *bench = tv_test_bench("tb1328");
    tv_abuse(bench, 1328, 1500000);
    uint8_t all[0x16] = {0x80, [1 + 0x00] = 0x06, [1 + 0x02] = 0x06, [1 + 0x03] = 0x7f, [1 + 0x0d] = AUTOMATIC};
    TV_CHECK(send(bench, 0x6f, all, sizeof all));
    const tv_video video = before_v_sync((tv_video){.pattern = TV_PATTERN_WHITE, .no_burst = true});
    drive_video(bench, "cvbs3_in", video);
    const double started = drive_video(bench, "sync2_in", video);
    tv_wait(bench, 2.6 * TV_MS);
    const tv_level *out = tv_arm_level(bench, "cvbs_y_g_out"), *monitor = tv_arm_level(bench, "monitor_out");
    const tv_following following = tv_follow(bench, SYNC_OUTPUTS, video, started, 3 * TV_MS);
    tv_check_match(following.hd, HD_EARLIEST, HD_LATEST);
    tv_check_match(following.vd, 12 * TV_US, 13.5 * TV_US);
    TV_CHECK_NEAR(out->min, 0.7, 0.01);
    TV_CHECK_NEAR(out->max, 1.7, 0.01);
    TV_CHECK_NEAR(monitor->min, 1.2, 0.02);
    TV_CHECK_NEAR(monitor->max, 3.2, 0.02);
}

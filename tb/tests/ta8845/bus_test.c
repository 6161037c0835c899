#include <string.h>

#include "tb/tests/ta8845/fixture.h"

static bool transfer(tv_bench *bench, uint8_t address, bool read, uint8_t *bytes, int length)
{
    return tv_i2c_transfer(bench, &(tv_i2c_msg){address, read ? TV_I2C_M_RD : 0, (uint16_t)length, bytes}, 1);
}

TV_TEST(ta8845_bus, answers_writes_to_its_one_address_only)
{
    tv_bench *bench = tv_test_bench("ta8845");
    for (int address = 0; address < 0x80; address++) {
        tv_test_case("address %02x", address);
        TV_CHECK_INT(transfer(bench, (uint8_t)address, false, NULL, 0), address == 0x44);
    }
    TV_CHECK(!transfer(bench, 0x44, true, (uint8_t[1]){0}, 1));
}

TV_TEST(ta8845_bus, data_run_on_and_stop_at_the_last_register)
{
    tv_bench *bench = tv_test_bench("ta8845");
    TV_CHECK(transfer(bench, 0x44, false, (uint8_t[]){0x11, 0x1f, 0x23, 0x00, 0x07, 0x00, 0x00}, 7));
    TV_CHECK(transfer(bench, 0x44, false, (uint8_t[]){0x80, 0x00}, 2));
    wait_lines(bench, 2);
    TV_CHECK_NEAR(tv_peek(bench, "test_out"), 3.38, 1e-9); /* still H_PHASE, now at its top */
    TV_CHECK_NEAR(tv_peek(bench, "uni_color"), 6.61, 1e-9);
}

TV_TEST(ta8845_bus, each_one_bit_dac_pulls_its_own_pin_low)
{
    static const char *const fields[] = {"DAC1", "DAC2", "DAC3", "DAC4"};
    static const char *const pins[] = {"dac1_out", "dac2_out", "dac3_out", "dac4_out"};
    tv_bench *bench = tv_test_bench("ta8845");
    for (int on = 0; on < 4; on++) {
        tv_set(bench, fields[on], 1);
        for (int pin = 0; pin < 4; pin++)
            TV_CHECK_NEAR(tv_peek(bench, pins[pin]), pin != on, 0);
        tv_set(bench, fields[on], 0);
    }
}

TV_TEST(ta8845_bus, test_sel_routes_each_control_dac)
{
    static const struct {
        const char *field;
        int codes;
    } dacs[] = {{"H_PHASE", 32},    {"B_DRIVE", 128},  {"G_DRIVE", 128}, {"SUB_CONTRAST", 32},
                {"SHARPNESS", 128}, {"SUB_COLOR", 32}, {"HUE", 256},     {"COLOR", 128}};
    tv_bench *bench = tv_test_bench("ta8845");
    for (int sel = 0; sel < 8; sel++) {
        tv_test_case("%s", dacs[sel].field);
        tv_set(bench, "TEST_SEL", sel);
        TV_CHECK_NEAR(tv_peek(bench, "test_out"), 2.78, 1e-9);
        tv_set(bench, dacs[sel].field, dacs[sel].codes / 4);
        TV_CHECK_NEAR(tv_peek(bench, "test_out"), 2.46, 1e-9);
    }
}

/* Bars with an inset and an OSD, so that every register shows somewhere. */
static void play_busy_scene(tv_bench *bench)
{
    play_picture(bench, (tv_video){.pattern = TV_PATTERN_BARS});
    for (int channel = 0; channel < CHANNELS; channel++)
        play_level(bench, analog_in[channel], 0.3);
    play_pulse(bench, "analog_rgb_ys", 25 * TV_US, 27 * TV_US);
    play_pulse(bench, "osd_ys_in", 31 * TV_US, 33 * TV_US);
    tv_drive_dc(bench, "osd_r_in", 5);
}

TV_TEST(ta8845_bus, reset_loads_the_presets)
{
    uint8_t presets[] = {0x00, 0x7f, 0x80, 0x40, 0x80, 0x40, 0x40, 0x40, 0xf0, 0xf0, 0x80,
                         0x80, 0x80, 0x40, 0x40, 0xd5, 0x02, 0xfb, 0x10, 0x23, 0x00};
    uint8_t opposite[sizeof presets] = {0};
    for (size_t i = 1; i < sizeof presets; i++)
        opposite[i] = (uint8_t)~presets[i];
    tv_bench *bench = tv_test_bench("ta8845");
    const tv_chip *chip = tv_bench_chip(bench);
    TV_CHECK(memcmp(chip->bus.presets, presets + 1, sizeof presets - 1) == 0);
    TV_CHECK(transfer(bench, 0x44, false, opposite, sizeof opposite));
    wait_until(bench, FIELD);
    tv_power_cycle(bench);
    play_busy_scene(bench);
    wait_until(bench, 2 * FIELD - 50 * LINE);

    /* Writing the presets over them changes no output, up to and through V sync. */
    const tv_checkpoint *after_reset = tv_save(bench);
    const tv_trace *traces[2][64];
    TV_REQUIRE(chip->output_count <= 64);
    for (int written = 0; written < 2; written++) {
        tv_restore(bench, after_reset);
        if (written) TV_CHECK(transfer(bench, 0x44, false, presets, sizeof presets));
        wait_until(bench, 2 * FIELD - 12 * LINE);
        for (int pin = 0; pin < chip->output_count; pin++)
            traces[written][pin] = tv_arm_trace(bench, chip->outputs[pin].name);
        tv_acquire(bench, 42 * LINE);
    }
    for (int pin = 0; pin < chip->output_count; pin++) {
        tv_test_case("%s", chip->outputs[pin].name);
        TV_CHECK_NEAR(largest_difference(traces[0][pin], traces[1][pin]), 0, 0);
    }
}

/* A code that must move one pin by at least so much, and leave another alone. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): ordered for the reader */
static const struct effect {
    const char *field;
    int code;
    const char *moved;
    double least;
    const char *untouched;
    bool at_v_sync;
} effects[] = {
    {"VIDEO_MUTE", 1, "g_out", 3, "monitor_out", false},
    {"UNI_COLOR", 0x40, "r_out", 0.8, "dc_restoration", false},
    {"BRIGHTNESS", 0xc0, "g_out", 0.55, "vm_out", false},
    {"COLOR_MUTE", 1, "i_out", 0.3, "cw_out", false},
    {"COLOR", 0x20, "q_out", 0.1, "vm_out", false},
    {"HUE", 0xc0, "i_out", 0.1, "vm_out", false},
    {"DAC1", 1, "dac1_out", 1, "r_out", false},
    {"SHARPNESS", 0x7f, "b_out", 0.3, "vm_out", false},
    {"DAC2", 1, "dac2_out", 1, "r_out", false},
    {"RGB_BRIGHTNESS", 0x60, "r_out", 0.4, "monitor_out", false},
    {"DAC3", 1, "dac3_out", 1, "r_out", false},
    {"RGB_CONTRAST", 0x7f, "b_out", 0.6, "monitor_out", false},
    {"FORCED_TV_N", 0, "g_out", 1, "monitor_out", false},
    {"COLOR_LIMITER", 2, "i_out", 0.01, "cw_out", false},
    {"SUB_COLOR", 0x1f, "i_out", 0.2, "vm_out", false},
    {"OSD_CONTRAST", 0, "r_out", 0.49, "g_out", false},
    {"VM_GAIN", 0, "vm_out", 0.5, "r_out", false},
    {"SUB_CONTRAST", 0, "g_out", 0.7, "i_out", false},
    {"R_CUTOFF", 0xc0, "r_out", 0.25, "g_out", false},
    {"G_CUTOFF", 0xc0, "g_out", 0.25, "b_out", false},
    {"B_CUTOFF", 0xc0, "b_out", 0.25, "r_out", false},
    {"COLOR_TEMP", 1, "b_out", 0.4, "r_out", false},
    {"G_DRIVE", 0, "g_out", 0.6, "b_out", false},
    {"DAC4", 1, "dac4_out", 1, "b_out", false},
    {"B_DRIVE", 0, "b_out", 0.6, "g_out", false},
    {"COLOR_GAMMA", 0, "r_out", 0.05, "b_out", false},
    {"RY_PHASE", 0, "r_out", 0.1, "g_out", false},
    {"RY_AMP", 0, "r_out", 0.05, "b_out", false},
    {"GY_AMP", 1, "g_out", 0.04, "r_out", false},
    {"GY_PHASE", 0, "g_out", 0.04, "b_out", false},
    {"FLESH_ON", 0, "b_out", 0.3, "q_out", false},
    {"FLESH_RANGE", 1, "b_out", 0.3, "q_out", false},
    {"BLUE_BACK", 1, "r_out", 3, "monitor_out", false},
    {"HI_BRIGHT", 3, "g_out", 0.1, "monitor_out", false},
    {"CDE", 3, "r_out", 0.03, "g_out", false},
    {"SHARP_TRACKING", 3, "g_out", 0.5, "vm_out", false},
    {"WPS", 1, "b_out", 0.19, "monitor_out", false},
    {"Y_NR", 0, "g_out", 0.1, "dc_restoration", false},
    {"GAMMA_POINT", 3, "dc_restoration", 0.014, "i_out", false},
    {"GAMMA_CURVE", 0, "dc_restoration", 0.012, "i_out", false},
    {"BLACK_EXP_OFF", 1, "dc_restoration", 0.001, "i_out", false},
    {"SRT_LEVEL", 0, "g_out", 0.05, "vm_out", false},
    {"BLACK_PULL_IN", 0, "black_peak_detection_current", 6e-6, "i_out", false},
    {"SERVICE", 1, "vp_out", 1, "h_out", true},
    {"MONITOR_SEL", SHOW_BY, "monitor_out", 2, "r_out", false},
    {"H_PHASE", 0, "h_out", 1, "vp_out", false},
    {"COMPRESSION_BLK", 1, "g_out", 4, "vp_out", true},
    {"H_AFC", 3, "afc1_current", 500e-6, "sync_out", false},
    {"V_FREQ", 3, "vp_out", 1, "sync_out", true},
    {"V_PHASE", 7, "vp_out", 1, "g_out", true},
    {"TEST_SEL", 4, "test_out", 0.1, "r_out", false},
};

static void check_effect(tv_bench *bench, const struct effect *effect, const tv_checkpoint *start)
{
    const tv_trace *moved[2], *untouched[2];
    for (int changed = 0; changed < 2; changed++) {
        tv_restore(bench, start);
        const double time = tv_now(bench);
        if (changed) tv_set(bench, effect->field, effect->code);
        wait_until(bench, time + 10 * LINE);
        moved[changed] = tv_arm_trace(bench, effect->moved);
        untouched[changed] = tv_arm_trace(bench, effect->untouched);
        tv_acquire(bench, (effect->at_v_sync ? 40 : 2) * LINE);
    }
    TV_CHECK_RANGE(largest_difference(moved[0], moved[1]), effect->least, INFINITY);
    TV_CHECK_NEAR(largest_difference(untouched[0], untouched[1]), 0, 0);
    tv_discard_instruments(bench);
}

TV_TEST(ta8845_bus, every_field_shows_at_a_pin)
{
    tv_bench *bench = tv_test_bench("ta8845");
    play_busy_scene(bench);
    tv_set(bench, "GAMMA_POINT", 0);
    tv_set(bench, "FLESH_ON", 1);
    tv_set(bench, "FLESH_RANGE", 0);
    tv_set(bench, "H_PHASE", 0x14);
    wait_until(bench, 200 * LINE);
    const tv_checkpoint *in_picture = tv_save(bench);
    wait_until(bench, FIELD - 20 * LINE);
    const tv_checkpoint *before_v_sync = tv_save(bench);

    const tv_bus *bus = &tv_bench_chip(bench)->bus;
    TV_REQUIRE(bus->write_field_count == TV_COUNT(effects));
    for (int i = 0; i < bus->write_field_count; i++) {
        tv_test_case("%s", effects[i].field);
        TV_CHECK_TEXT(effects[i].field, bus->write_fields[i].name);
        check_effect(bench, &effects[i], effects[i].at_v_sync ? before_v_sync : in_picture);
    }
    tv_test_note("%d fields", bus->write_field_count);
}

/* The output switches, their polarities, the DACs and TEST. */
#include "tb/tests/ta1318/fixture.h"

static const char *const outputs[2][2] = {{"hd1_out", "vd1_out"}, {"hd2_out", "vd2_out"}};
static const char *const inputs[3][2] = {{"hd1_in", "vd1_in"}, {"hd2_in", "vd2_in"}, {"hd3_in", "vd3_in"}};

TV_TEST(ta1318_switches, each_input_pair_passes_to_each_output_pair_unretimed)
{
    tv_bench *bench = tv_test_bench("ta1318");
    const double latency = tv_bench_chip(bench)->latency_clocks / tv_bench_chip(bench)->clock_hz;
    for (int pin = 0; pin < 6; pin++)
        drive_pulses(bench, inputs[pin / 2][pin % 2], 17000 + 3111 * pin, (2 + pin) * TV_US, false);

    for (int setting = 0; setting < 9; setting++) {
        const int source[2] = {setting / 3, setting % 3};
        tv_write(bench, 0x00, (uint8_t)(source[0] << 4 | source[1] << 2));
        for (int pin = 0; pin < 4; pin++) {
            const int pair = pin / 2, is_vd = pin % 2;
            tv_test_case("%s to %s", inputs[source[pair]][is_vd], outputs[pair][is_vd]);
            const tv_edges *in = tv_arm_edges(bench, inputs[source[pair]][is_vd]);
            const tv_edges *out = tv_arm_edges(bench, outputs[pair][is_vd]);
            tv_acquire(bench, 0.5 * TV_MS);
            for (tv_slope slope = TV_FALLING; slope <= TV_RISING; slope++) {
                const tv_spread delay = tv_offsets(in, slope, out, is_vd ? slope : !slope); /* HD is inverted */
                TV_CHECK_NEAR(delay.min, latency, 1e-12);
                TV_CHECK_NEAR(delay.max, latency, 1e-12);
            }
        }
    }
}

/* The mean of a pin that pulses low is near 1. */
static void check_polarities(tv_bench *bench, int inverted_pin, double seconds)
{
    const tv_level *levels[4];
    for (int pin = 0; pin < 4; pin++)
        levels[pin] = tv_arm_level(bench, outputs[pin / 2][pin % 2]);
    tv_acquire(bench, seconds);
    for (int pin = 0; pin < 4; pin++) {
        TV_CHECK_NEAR(levels[pin]->mean, pin == inverted_pin ? 0 : 1, 0.2);
        TV_CHECK_NEAR(levels[pin]->max - levels[pin]->min, 1, 0);
    }
}

TV_TEST(ta1318_switches, each_inv_bit_flips_its_own_pin)
{
    static const char *const fields[] = {"HD1_INV", "VD1_INV", "HD2_INV", "VD2_INV"};
    tv_bench *bench = tv_test_bench("ta1318");
    drive_pulses(bench, "hd1_in", 31500, 2 * TV_US, false);
    drive_pulses(bench, "vd1_in", 1000, 100 * TV_US, true);
    tv_write(bench, 0x02, 0xc0);
    for (int synchronized = 0; synchronized < 2; synchronized++) {
        tv_write(bench, 0x00, synchronized ? 0xfc : 0xc0);
        check_polarities(bench, -1, 7 * TV_MS);
        for (int pin = 0; pin < 4; pin++) {
            tv_test_case("%s, synchronized %d", fields[pin], synchronized);
            tv_set(bench, fields[pin], 1);
            check_polarities(bench, pin, 7 * TV_MS);
            tv_set(bench, fields[pin], 0);
        }
    }
}

TV_TEST(ta1318_switches, dac3_pulls_low_when_on)
{
    tv_bench *bench = tv_test_bench("ta1318");
    for (int on = 1; on >= 0; on--) {
        tv_set(bench, "DAC3", on);
        TV_CHECK_NEAR(tv_peek(bench, "dac3"), !on, 0);
    }
}

TV_TEST(ta1318_switches, test_mode_shows_the_counters_inputs)
{
    tv_bench *bench = synchronizing(0, 6, SYNC1);
    tv_set(bench, "FREQ_DET_SW", SYNC2);
    tv_set(bench, "TEST", 1);
    drive_video(bench, "sync2_in", (tv_video){.format = "480p", .start_line = 480});
    tv_wait(bench, 0.5 * TV_MS);
    const tv_edges *in = tv_arm_crossings(bench, "sync2_in", -0.15);
    const tv_edges *v = tv_arm_crossings(bench, "dac1", 3.5), *h = tv_arm_crossings(bench, "dac2", 3.5);
    const tv_level *v_level = tv_arm_level(bench, "dac1"), *h_level = tv_arm_level(bench, "dac2");
    tv_acquire(bench, 20 * TV_MS);

    TV_CHECK_NEAR(v_level->max, 7, 0);
    TV_CHECK_NEAR(h_level->max, 7, 0);
    TV_CHECK_NEAR(h->count[TV_RISING], (double)in->count[TV_FALLING], 1);
    TV_CHECK_RANGE(tv_delays(in, TV_FALLING, h, TV_RISING).max, 0, 0.3 * TV_US);
    TV_CHECK_NEAR(tv_periods(v, TV_RISING).mean, 1001 / 60e3, 0.1 * TV_US);
    TV_CHECK_NEAR(tv_delays(in, TV_FALLING, v, TV_RISING).mean, 9 * TV_US, 1 * TV_US); /* the V separator */
}

/* The no-input detector. */
#include "tb/tests/harness/turning_point.h"
#include "tb/tests/tb1328/fixture.h"

#define WINDOW (7159 / TV_FSC_HZ)

/* Forces so many pulses a window onto sync_filter. */
static void force_pulses(tv_bench *bench, int pulses)
{
    const tv_pulse pulse = {.hz = pulses / WINDOW, .width = 5 * TV_US, .base = 3.3, .top = 0, .delay = 8 * TV_US};
    tv_drive(bench, "sync_filter", tv_pulse_source(pulse));
}

/* Windows run from reset. */
static void wait_for_window(tv_bench *bench)
{
    tv_wait(bench, (floor(tv_now(bench) / WINDOW + 1e-6) + 1) * WINDOW - tv_now(bench));
}

TV_TEST(tb1328_no_signal, a_window_is_good_from_the_least_to_the_most_pulses)
{
    static const struct {
        uint8_t reg10;
        int pulses, good;
    } windows[] = {{0x00, 16, 1}, {0x00, 15, 0}, {0x00, 32, 1}, {0x00, 33, 0}, {0xf7, 30, 1}, {0xf7, 29, 0},
                   {0xf7, 62, 1}, {0xf7, 63, 0}, {0x52, 42, 1}, {0x52, 43, 0}, {0x52, 20, 1}, {0xf0, 100, 0}};
    tv_bench *bench = tv_test_bench("tb1328");
    for (size_t i = 0; i <= TV_COUNT(windows); i++) {
        if (i < TV_COUNT(windows)) {
            force_pulses(bench, windows[i].pulses);
            tv_write(bench, 0x10, windows[i].reg10);
        }
        if (i > 0) {
            tv_test_case("%d pulses, register 10 = %02x", windows[i - 1].pulses, windows[i - 1].reg10);
            TV_CHECK_INT(tv_get(bench, "SIG_DET"), windows[i - 1].good);
        }
        if (i < TV_COUNT(windows)) wait_for_window(bench);
    }
}

TV_TEST(tb1328_no_signal, it_takes_consecutive_windows_to_set_and_clear_and_sig_reset_starts_over)
{
    /* A letter a window: g good, b bad, r good with SIG_RESET pulsed in it. Below, SIG_DET during that window. */
    static const char given[] = "gbggbbbgbbbbgrgg";
    static const char shown[] = "0000111111110001";
    tv_bench *bench = tv_test_bench("tb1328");
    tv_write(bench, 0x11, 0x12); /* two windows to set, four to clear */
    for (size_t i = 0; given[i]; i++) {
        tv_test_case("window %zu", i);
        force_pulses(bench, given[i] == 'b' ? 5 : 24);
        if (given[i] == 'r') {
            tv_set(bench, "SIG_RESET", 1);
            tv_set(bench, "SIG_RESET", 0);
        }
        TV_CHECK_INT(tv_get(bench, "SIG_DET"), shown[i] - '0');
        if (given[i + 1]) wait_for_window(bench);
    }
    tv_set(bench, "SIG_RESET", 1);
    TV_CHECK_INT(tv_get(bench, "SIG_DET"), 0);
}

TV_TEST(tb1328_no_signal, sig_sw_picks_the_pin_and_snow_is_no_signal)
{
    tv_bench *bench = tv_test_bench("tb1328");
    drive_video(bench, "sync1_in",
                (tv_video){.start_line = 450, .pattern = TV_PATTERN_BARS, .impair.noise = 30 * TV_MV});
    tv_drive(bench, "sync2_in", tv_impair(tv_dc_source(0), (tv_impairments){.noise = 0.3}));
    tv_write(bench, 0x12, 0x10);
    tv_wait(bench, 2 * WINDOW);
    TV_CHECK_INT(tv_get(bench, "SIG_DET"), 1);
    tv_wait(bench, WINDOW); /* with V sync in it */
    TV_CHECK_INT(tv_get(bench, "SIG_DET"), 1);
    tv_write(bench, 0x12, 0x00);
    tv_wait(bench, 2 * WINDOW);
    TV_CHECK_INT(tv_get(bench, "SIG_DET"), 0);
}

static tv_bench *pulsed(const char *pin, double width)
{
    tv_bench *bench = tv_test_bench("tb1328");
    tv_drive(bench, pin, tv_pulse_source((tv_pulse){.hz = 16 * TV_KHZ, .width = width, .top = -0.3}));
    tv_wait(bench, 0.7 * TV_MS);
    return bench;
}

TV_TEST(tb1328_no_signal, sync_filter_has_the_time_constant_of_its_resistor_and_100_pf)
{
    static const double ohms[] = {20e3, 15e3, 10e3, 6e3};
    tv_bench *bench = pulsed("sync2_in", 10 * TV_US);
    for (int code = 0; code <= 4; code++) {
        tv_test_case("SIG_DET_IMPE %d", code);
        if (code < 4)
            tv_set(bench, "SIG_DET_IMPE", code);
        else
            tv_drive_dc(bench, "sync_filter_capacitor", 0);
        const tv_edges *high = tv_arm_crossings(bench, "sync_filter", 3.2),
                       *low = tv_arm_crossings(bench, "sync_filter", 3.3 * exp(-2));
        tv_acquire(bench, 0.2 * TV_MS);
        TV_CHECK_NEAR(tv_delays(high, TV_FALLING, low, TV_FALLING).mean, code < 4 ? 2 * ohms[code] * 100e-12 : 0,
                      code < 4 ? 0.3 * TV_US : 10 * TV_NS);
    }
}

TV_TEST(tb1328_no_signal, sig_lpf_takes_short_pulses_out_of_sync1_in_only)
{
    for (int sync1 = 0; sync1 < 2; sync1++) {
        tv_bench *bench = pulsed(sync1 ? "sync1_in" : "sync2_in", 1 * TV_US);
        tv_set(bench, "SIG_SW", sync1);
        TV_CHECK_RANGE(tv_measure_level(bench, "sync_filter", 0.1 * TV_MS).min, 1.5, 2.7);
        tv_set(bench, "SIG_LPF", 1);
        tv_wait(bench, 30 * TV_US);
        TV_CHECK_INT(tv_measure_level(bench, "sync_filter", 0.1 * TV_MS).min > 3.29, sync1);
    }
}

static bool detects_a_signal(tv_bench *bench)
{
    return tv_get(bench, "SIG_DET") == 1;
}

TV_TEST(tb1328_no_signal, two_windows_are_14318_cycles_of_fsc)
{
    tv_bench *bench = tv_test_bench("tb1328");
    force_pulses(bench, 24);
    tv_write(bench, 0x11, 0x12); /* two windows to set */
    tv_i2c_set_timing(bench, (tv_i2c_timing){.hz = 2 * TV_MHZ});
    tv_wait(bench, 2 * WINDOW - 30 * TV_US - tv_now(bench));
    const double to_third_byte = 14 * TV_US;
    TV_CHECK_NEAR(tv_turning_point(bench, 30 * TV_US, detects_a_signal), 2 * WINDOW - to_third_byte, 1 * TV_US);
}

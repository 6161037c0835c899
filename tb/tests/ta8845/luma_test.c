#include "tb/tests/ta8845/fixture.h"

static double y_at_pin_56(tv_bench *bench, double volts)
{
    return response_to(bench, "y_in", "dc_restoration", volts) - 4.5;
}

/* Steps from `darkest` up by 100 mV, and one of them at pin 56. */
static void play_steps_from(tv_bench *bench, double darkest)
{
    play_grey(bench, "y_in", (tv_video){.pattern = TV_PATTERN_STAIRCASE, .luma = darkest, .amplitude = 0.5});
}

static double step_at_pin_56(tv_bench *bench, int step)
{
    return bar_level(capture(bench, "dc_restoration"), step, 6) - 4.5;
}

/* Starts the peak detector from a voltage near where it will end, as its own rise takes 0.4 s. */
static void start_peak_detector_at(tv_bench *bench, double volts)
{
    hold(bench, "black_peak_detection", volts);
    tv_release(bench, "black_peak_detection");
}

TV_TEST(ta8845_luma, offsets_on_the_inputs_do_not_reach_the_outputs)
{
    static const char *const pins[] = {"y_in", "i_in", "q_in", "analog_r_in", "analog_g_in", "analog_b_in"};
    double levels[3][2][CHANNELS];
    for (int sign = 0; sign < 3; sign++) {
        const double offset = sign == 2 ? -2 : 2 * sign;
        tv_bench *bench = tv_test_bench("ta8845");
        play_sync(bench, (tv_video){.impair.offset = offset});
        for (size_t i = 0; i < TV_COUNT(pins); i++)
            play_grey(bench, pins[i],
                      (tv_video){.pattern = TV_PATTERN_FLAT, .luma = i ? 0.1 : 0.35, .impair.offset = offset});
        wait_lines(bench, 180);
        picture_levels(bench, levels[sign][0]);
        hold(bench, "analog_rgb_ys", 5);
        picture_levels(bench, levels[sign][1]);
        for (int i = 0; i < 2 * CHANNELS; i++) {
            tv_test_case("%g V, %s of %s", offset, rgb_out[i / 2], i % 2 ? "analogue RGB" : "TV");
            TV_CHECK_NEAR(levels[sign][i % 2][i / 2], levels[0][i % 2][i / 2], 0.005);
        }
    }
    TV_CHECK_NEAR(levels[0][0][0], BLACK + 0.35 * Y_GAIN + 0.554 + 0.32, 0.01);
    TV_CHECK_NEAR(levels[0][1][0], BLACK + 0.294, 0.01);
}

TV_TEST(ta8845_luma, pin_56_shows_y_without_sync)
{
    tv_bench *bench = linear_bench();
    play_level(bench, "y_in", 0.4);
    wait_until(bench, FIELD - 10 * LINE);
    const tv_level level = tv_measure_level(bench, "dc_restoration", 40 * LINE);
    TV_CHECK_NEAR(level.min, 4.5, 0.001);
    TV_CHECK_NEAR(level.max, 4.9, 0.001);
}

TV_TEST(ta8845_luma, abl_lowers_brightness_and_acl_lowers_contrast_and_color)
{
    tv_bench *bench = linear_bench();
    play_rainbow(bench, NOTE_BURST, NOTE_BURST);
    wait_lines(bench, LINES_TO_SETTLE);
    const double color = read_rainbow(bench, "i_out").vpp;
    hold(bench, "uni_color", 6.61 - 0.745);
    TV_CHECK_NEAR(read_rainbow(bench, "i_out").vpp / color, 0.5, 0.005);
    play_rainbow(bench, NOTE_BURST, TV_ZERO);
    play_level(bench, "y_in", 0.4);
    check_grey(bench, "ACL", BLACK + 0.2 * Y_GAIN);
    hold(bench, "brightness", 4.51 - 0.5);
    check_grey(bench, "ABL", BLACK + 0.2 * Y_GAIN - 0.5);
    tv_release(bench, "uni_color");
    tv_release(bench, "brightness");
    wait_lines(bench, 5);
    check_grey(bench, "released", BLACK + 0.4 * Y_GAIN);
}

/* The ratio is what a change of the mean level does to the mean of the output. */
TV_TEST(ta8845_luma, dc_restoration_follows_the_resistor_on_pin_56)
{
    static const double ohms[] = {INFINITY, 0, 5e3, 20e3}, grey = 0.5;
    tv_bench *bench = linear_bench();
    play_level(bench, "y_in", grey);
    tv_wait(bench, 0.16);
    const double mean = tv_measure_level(bench, "dc_restoration", FIELD).mean - 4.5;
    for (size_t i = 0; i < TV_COUNT(ohms); i++) {
        tv_test_case("%g ohms", ohms[i]);
        hold(bench, "dc_restoration_load", 1 / (5e3 + ohms[i]));
        const double sunk = grey - (picture_level(bench, "g_out") - BLACK) / Y_GAIN;
        TV_CHECK_NEAR(100 + 100 * sunk / mean, 100 + 30 * 5e3 / (5e3 + ohms[i]), 1.5);
        tv_test_note("R = %g: %.1f %%", ohms[i], 100 + 100 * sunk / mean);
    }
}

TV_TEST(ta8845_luma, black_expansion_takes_the_darkest_level_to_black_and_no_further)
{
    tv_bench *bench = locked_bench();
    play_steps_from(bench, 0.05);
    start_peak_detector_at(bench, 5.49);
    TV_CHECK_NEAR(step_at_pin_56(bench, 0), 0, 0.002);
    wait_lines(bench, 400);
    TV_CHECK_NEAR(step_at_pin_56(bench, 0), -0.005, 0.002); /* it has deepened to the pull-in point */
    TV_CHECK_NEAR(step_at_pin_56(bench, 1), 0.15 - 0.16 * 55 / 260, 0.002);
    for (int step = 3; step < 6; step++)
        TV_CHECK_NEAR(step_at_pin_56(bench, step), 0.05 + 0.1 * step, 0.001);

    start_peak_detector_at(bench, 6);
    TV_CHECK_RANGE(step_at_pin_56(bench, 0), -0.06, -0.04);
    wait_lines(bench, 100);
    TV_CHECK_NEAR(step_at_pin_56(bench, 0), -0.005, 0.002);
    tv_set(bench, "BLACK_PULL_IN", 0);
    wait_lines(bench, 50);
    TV_CHECK_NEAR(step_at_pin_56(bench, 0), 0.02, 0.002);

    play_steps_from(bench, 0.2); /* too light to reach black */
    start_peak_detector_at(bench, 5.91);
    wait_lines(bench, 200);
    TV_CHECK_NEAR(step_at_pin_56(bench, 0), 0.2 - 0.4 * 0.11, 0.001);
}

TV_TEST(ta8845_luma, dynamic_abl_shifts_y_only_while_the_picture_is_above_black)
{
    tv_bench *bench = linear_bench();
    play_steps_from(bench, 0.2);
    start_peak_detector_at(bench, 6);
    for (int microamps = 0; microamps <= 30; microamps += 15) {
        hold(bench, "dynamic_abl", microamps * 1e-6);
        TV_CHECK_NEAR(step_at_pin_56(bench, 0), 0.2 - 0.005 * microamps, 0.001);
        TV_CHECK_NEAR(step_at_pin_56(bench, 5), 0.7 - 0.005 * microamps, 0.001);
    }
    play_steps_from(bench, 0);
    wait_lines(bench, 150);
    TV_CHECK_NEAR(step_at_pin_56(bench, 0), 0, 0.007);
    TV_CHECK_NEAR(step_at_pin_56(bench, 5), 0.5, 0.007);
}

static double vm_height(tv_bench *bench, double volts)
{
    return (response_to(bench, "y_in", "vm_out", volts) - 8.5) / 1.122;
}

TV_TEST(ta8845_luma, vm_out_follows_expansion_gamma_and_uni_color)
{
    tv_bench *bench = locked_bench();
    hold(bench, "black_peak_detection", 6);
    TV_CHECK_NEAR(vm_height(bench, 0.11), 0.11 - 0.4 * 0.2, 0.002);
    TV_CHECK_NEAR(vm_height(bench, 0.875), 0.875, 0.002);
    tv_set(bench, "GAMMA_POINT", 0);
    TV_CHECK_NEAR(vm_height(bench, 0.875), 0.575 + 0.3 * 0.891, 0.002);
    set(bench, "UNI_COLOR", 0x40);
    TV_CHECK_NEAR(vm_height(bench, 0.5), 0.5 * 86 / 149, 0.002);
}

TV_TEST(ta8845_luma, code_3_switches_gamma_and_noise_reduction_off)
{
    tv_bench *bench = linear_bench();
    tv_set(bench, "GAMMA_CURVE", 0);
    for (int tenths = 1; tenths <= 10; tenths++)
        TV_CHECK_NEAR(y_at_pin_56(bench, 0.1 * tenths), 0.1 * tenths, 0.0005);

    const double peaking = gain_at(bench, "y_in", "monitor_out", 2.4 * TV_MHZ, 0.02, 0.6);
    TV_CHECK_NEAR(gain_at(bench, "y_in", "monitor_out", 2.4 * TV_MHZ, 0.02, 0), peaking, 0.05);
    tv_set(bench, "Y_NR", 1);
    TV_CHECK_NEAR(gain_at(bench, "y_in", "monitor_out", 2.4 * TV_MHZ, 0.02, 0.6), peaking, 0.05);
    TV_CHECK_RANGE(gain_at(bench, "y_in", "monitor_out", 2.4 * TV_MHZ, 0.02, 0.25), 0.4 * peaking, 0.7 * peaking);
}

/* The factory modes are left out, so what would start them is ordinary input. */
TV_TEST(ta8845_luma, factory_mode_voltages_have_their_ordinary_effect)
{
    tv_bench *bench = locked_bench();
    hold(bench, "black_peak_detection", 6);
    hold(bench, "black_level_expansion_point", 7);
    TV_CHECK_NEAR(y_at_pin_56(bench, 0.71), 0.71 - 0.4 * 0.2, 0.001);
    for (int channel = 0; channel < CHANNELS; channel++)
        tv_drive_dc(bench, osd_in[channel], 12);
    play_level(bench, "y_in", 0.5);
    check_grey(bench, "OSD inputs at the supply", BLACK + (0.5 - 0.4 * 0.41) * Y_GAIN);
}

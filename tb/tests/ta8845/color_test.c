#include "tb/tests/ta8845/fixture.h"

TV_TEST(ta8845_color, cw_out_keeps_its_carrier_and_shows_the_killer_in_its_level)
{
    tv_bench *bench = locked_bench();
    for (int step = 0; step < 3; step++) {
        const bool color = step == 1;
        play(bench, "chroma_in", TV_SIGNAL_C, (tv_video){.no_burst = !color});
        wait_lines(bench, LINES_TO_SETTLE);
        const tv_sine_fit cw = tv_measure_sine(bench, "cw_out", TV_FSC_HZ, LINE);
        TV_CHECK_NEAR(cw.offset, color ? 3.3 : 1, 0.005);
        TV_CHECK_NEAR(cw.vpp, 0.54, 0.005);
    }
}

TV_TEST(ta8845_color, an_offset_on_chroma_changes_nothing)
{
    tv_bench *bench = tv_test_bench("ta8845");
    lock_to_rainbow(bench);
    const rainbow plain = read_rainbow(bench, "i_out");
    for (int sign = -1; sign <= 1; sign += 2) {
        play(bench, "chroma_in", TV_SIGNAL_C, (tv_video){.pattern = TV_PATTERN_RAINBOW, .impair.offset = 2 * sign});
        wait_lines(bench, LINES_TO_SETTLE);
        const rainbow shifted = read_rainbow(bench, "i_out");
        TV_CHECK_NEAR(shifted.vpp, plain.vpp, 0.003);
        TV_CHECK_NEAR(shifted.axis_deg, 123, 1);
    }
}

static double difference_for(tv_bench *bench, int shown, const char *pin, double volts)
{
    tv_set(bench, "MONITOR_SEL", shown);
    const double level = response_to(bench, pin, "monitor_out", volts) - 3.9;
    tv_release(bench, pin);
    return level;
}

TV_TEST(ta8845_color, gamma_bends_positive_red_alone)
{
    tv_bench *bench = locked_bench();
    TV_CHECK_NEAR(difference_for(bench, SHOW_RY, "i_in", 0.5), 1.11 + 0.67 * (0.5 * 5.543 - 1.11), 0.005);
    TV_CHECK_NEAR(difference_for(bench, SHOW_RY, "i_in", -0.5), -0.5 * 5.543, 0.005);
    TV_CHECK_NEAR(difference_for(bench, SHOW_BY, "q_in", 0.5), 0.5 * 6.709, 0.005);
    TV_CHECK_NEAR(difference_for(bench, SHOW_GY, "q_in", -0.9), 0.9 * 2.21, 0.005);
}

/* From the I axis, as the monitor output shows it for an input at that angle. */
static double corrected_angle(tv_bench *bench, double degrees)
{
    play_level(bench, "i_in", 0.15 * cos(degrees * TV_PI / 180));
    play_level(bench, "q_in", 0.15 * sin(degrees * TV_PI / 180));
    const double i = 0.15 * cos(degrees * TV_PI / 180), blue = picture_level(bench, "monitor_out") - 3.9;
    return atan2((blue + 4.357 * i) / 6.709, i) * 180 / TV_PI;
}

TV_TEST(ta8845_color, flesh_correction_pulls_hues_in_its_range_towards_i)
{
    tv_bench *bench = locked_bench();
    tv_set(bench, "MONITOR_SEL", SHOW_BY);
    tv_set(bench, "FLESH_ON", 1);
    for (int narrow = 0; narrow < 2; narrow++) {
        tv_set(bench, "FLESH_RANGE", narrow);
        double before = -INFINITY;
        for (int degrees = -175; degrees < 180; degrees += 5) {
            tv_test_case("FLESH_RANGE=%d, %d degrees", narrow, degrees);
            const double angle = corrected_angle(bench, degrees), size = fabs((double)degrees);
            if (size > 0 && size < (narrow ? 18 : 33))
                TV_CHECK_RANGE(angle / degrees, 0.4, 0.97);
            else
                TV_CHECK_NEAR(angle, degrees, 0.3);
            TV_CHECK(angle > before);
            before = angle;
        }
    }
}

TV_TEST(ta8845_color, detail_goes_to_red_only_where_i_is_positive)
{
    tv_bench *bench = linear_bench();
    tv_set(bench, "CDE", 2);
    tv_set(bench, "MONITOR_SEL", SHOW_RY);
    static const double i_volts[] = {-0.3, 0, 0.225, 0.45, 0.9}, shares[] = {0, 0, 0.5, 1, 1};
    for (size_t i = 0; i < TV_COUNT(i_volts); i++) {
        play_level(bench, "i_in", i_volts[i]);
        TV_CHECK_NEAR(gain_at(bench, "y_in", "monitor_out", 4.3 * TV_MHZ, 0.02, 0.3), 10 * shares[i], 0.4);
    }
}

TV_TEST(ta8845_color, the_killer_held_off_from_power_on_leaves_the_level_as_it_is)
{
    double levels[2];
    for (int held = 0; held < 2; held++) {
        tv_bench *bench = tv_test_bench("ta8845");
        if (held) tv_drive_dc(bench, "killer", 10);
        play_picture(bench, (tv_video){.pattern = TV_PATTERN_BARS});
        wait_lines(bench, LINES_TO_LOCK + LINES_TO_SETTLE);
        levels[held] = tv_measure_level(bench, "i_out", LINE).rms;
    }
    TV_CHECK(levels[0] > 0.05);
    TV_CHECK_NEAR(levels[1] / levels[0], 1, 0.02);
}

/* With the detector off, every pulse asks for a burst gate. The decoder waits at most 36 lines for a gate, and the
 * killer takes 17 more. */
TV_TEST(ta8845_color, color_goes_off_though_sync_is_a_stream_of_pulses)
{
    tv_bench *bench = locked_bench();
    tv_drive(bench, "chroma_in", tv_sine_source((tv_sine){.hz = TV_FSC_HZ, .vpp = 0.286}));
    wait_lines(bench, LINES_TO_SETTLE);
    tv_set(bench, "H_AFC", 0);
    TV_CHECK_NEAR(tv_measure_sine(bench, "cw_out", TV_FSC_HZ, LINE).offset, 3.3, 0.005);
    tv_drive(bench, "sync_in", tv_sine_source((tv_sine){.hz = 1.6 * TV_MHZ, .vpp = 1, .offset = -0.2}));
    tv_release(bench, "chroma_in");
    wait_lines(bench, 57);
    TV_CHECK_NEAR(tv_measure_sine(bench, "cw_out", TV_FSC_HZ, LINE).offset, 1, 0.005);
}

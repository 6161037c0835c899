#include "tb/tests/ta8845/fixture.h"

#define TV_GREY (BLACK + 0.4 * Y_GAIN)
#define ANALOG_GREY (BLACK + 0.2 * 2.94)

static tv_bench *grey_bench(void)
{
    tv_bench *bench = linear_bench();
    play_level(bench, "y_in", 0.4);
    for (int channel = 0; channel < CHANNELS; channel++)
        play_level(bench, analog_in[channel], 0.2);
    return bench;
}

TV_TEST(ta8845_rgb, each_source_overrides_those_before_it)
{
    tv_bench *bench = grey_bench();
    check_grey(bench, "TV", TV_GREY);
    hold(bench, "analog_rgb_ys", 5);
    check_grey(bench, "analogue RGB", ANALOG_GREY);
    tv_set(bench, "BLUE_BACK", 1);
    check_rgb(bench, "blue back", MUTED, MUTED, 4.4);
    hold(bench, "video_mute", 5);
    check_grey(bench, "mute", MUTED);
    tv_drive_dc(bench, "osd_g_in", 5);
    hold(bench, "osd_ys_in", 5);
    check_rgb(bench, "OSD", MUTED, 5.7, MUTED);
    tv_set(bench, "SERVICE", 1);
    check_grey(bench, "service", BLACK);
    tv_set(bench, "SERVICE", 0);
    hold(bench, "video_mute", 12);
    check_grey(bench, "AKB", BLACK);
    hold(bench, "h_blk_in", 5);
    check_grey(bench, "blanking", BLANKED);
}

TV_TEST(ta8845_rgb, the_osd_shows_over_the_bus_mute_at_the_same_low_level)
{
    tv_bench *bench = grey_bench();
    tv_set(bench, "VIDEO_MUTE", 1);
    check_grey(bench, "mute", MUTED);
    tv_drive_dc(bench, "osd_ys_in", 5);
    for (int color = 0; color < 8; color++) {
        for (int channel = 0; channel < CHANNELS; channel++)
            tv_drive_dc(bench, osd_in[channel], 5 * (color >> channel & 1));
        check_rgb(bench, "OSD", color & 1 ? 5.7 : MUTED, color & 2 ? 5.7 : MUTED, color & 4 ? 5.7 : MUTED);
    }
}

TV_TEST(ta8845_rgb, akb_mode_gives_the_cut_off_level_which_the_registers_move)
{
    tv_bench *bench = grey_bench();
    tv_set(bench, "BRIGHTNESS", 0xff);
    hold(bench, "video_mute", 12);
    check_grey(bench, "centre", BLACK);
    tv_set(bench, "R_CUTOFF", 0x80 + 100);
    tv_set(bench, "G_CUTOFF", 0x80 - 50);
    tv_set(bench, "B_CUTOFF", 0x80 + 25);
    check_rgb(bench, "moved", BLACK + 0.4, BLACK - 0.2, BLACK + 0.1);
}

TV_TEST(ta8845_rgb, forced_tv_overrides_pin_28_alone)
{
    tv_bench *bench = grey_bench();
    tv_drive_dc(bench, "analog_rgb_ys", 5);
    tv_set(bench, "FORCED_TV_N", 0);
    check_grey(bench, "Ys", TV_GREY);
    hold(bench, "analog_rgb_ym", 5);
    check_grey(bench, "Ym", (BLACK + TV_GREY) / 2);
    hold(bench, "osd_ys_in", 5);
    check_grey(bench, "OSD", MUTED);
}

TV_TEST(ta8845_rgb, half_tone_halves_y_and_color_difference_alike)
{
    tv_bench *bench = grey_bench();
    play_level(bench, "i_in", 0.1);
    const double heights[CHANNELS] = {0.4 * Y_GAIN + 0.554, 0.4 * Y_GAIN - 0.113, 0.4 * Y_GAIN - 0.436};
    check_rgb(bench, "full", BLACK + heights[0], BLACK + heights[1], BLACK + heights[2]);
    tv_set(bench, "MONITOR_SEL", SHOW_RY);
    hold(bench, "analog_rgb_ym", 5);
    check_rgb(bench, "half", BLACK + heights[0] / 2, BLACK + heights[1] / 2, BLACK + heights[2] / 2);
    TV_CHECK_NEAR(picture_level(bench, "monitor_out"), 3.9 + 0.554 / 2, 0.003);
    hold(bench, "analog_rgb_ys", 5);
    check_grey(bench, "analogue RGB", ANALOG_GREY);
}

TV_TEST(ta8845_rgb, sub_contrast_acts_on_tv_alone_and_red_has_no_drive)
{
    const double low = 0.64, cut = 0.705; /* -3.9 and -3 dB */
    tv_bench *bench = grey_bench();
    set(bench, "SUB_CONTRAST", 0);
    check_grey(bench, "TV", BLACK + low * (TV_GREY - BLACK));
    hold(bench, "analog_rgb_ys", 5);
    check_grey(bench, "analogue RGB", ANALOG_GREY);
    tv_set(bench, "G_DRIVE", 0);
    set(bench, "B_DRIVE", 0);
    const double driven = BLACK + cut * (ANALOG_GREY - BLACK);
    check_rgb(bench, "drive", ANALOG_GREY, driven, driven);
    hold(bench, "osd_r_in", 5);
    hold(bench, "osd_ys_in", 5);
    check_rgb(bench, "OSD", 5.7, MUTED, MUTED);
}

TV_TEST(ta8845_rgb, the_controls_work_on_while_abl_and_acl_pull_their_pins)
{
    tv_bench *bench = grey_bench();
    hold(bench, "brightness", 4.51 - 0.5);
    set(bench, "BRIGHTNESS", 0x80 + 32);
    TV_CHECK_NEAR(tv_peek(bench, "brightness"), 4.51 + 0.3 - 0.5, 1e-6);
    check_grey(bench, "ABL", TV_GREY + 0.3 - 0.5);
    hold(bench, "uni_color", 6.61 - 0.3);
    set(bench, "UNI_COLOR", 0x7f - 20);
    TV_CHECK_NEAR(tv_peek(bench, "uni_color"), 6.61 - 0.2 - 0.3, 1e-6);
    check_grey(bench, "ACL", BLACK + 0.3 - 0.5 + (TV_GREY - BLACK) * (149 - 50) / 149);
    hold(bench, "rgb_contrast", 5.98 - 0.3);
    set(bench, "RGB_CONTRAST", 0x40 + 10);
    TV_CHECK_NEAR(tv_peek(bench, "rgb_contrast"), 5.98 + 0.1 - 0.3, 1e-6);
}

TV_TEST(ta8845_rgb, a_pulled_pin_stops_at_the_ends_of_its_port)
{
    tv_bench *bench = tv_test_bench("ta8845");
    for (int high = 0; high < 2; high++) {
        tv_drive_dc(bench, "brightness", 12 * high);
        tv_drive_dc(bench, "uni_color", 12 * high);
        tv_drive_dc(bench, "rgb_contrast", 12 * high);
        tv_set(bench, "BRIGHTNESS", 0xff * high);
        tv_set(bench, "UNI_COLOR", 0x7f * high);
        set(bench, "RGB_CONTRAST", 0x7f * high);
        TV_CHECK_NEAR(tv_peek(bench, "brightness"), 4.51 + (high ? 4.096 : -4.096), 0.002);
        TV_CHECK_NEAR(tv_peek(bench, "uni_color"), 5.34 + (high ? 2.56 : -2.56), 0.003);
        TV_CHECK_NEAR(tv_peek(bench, "rgb_contrast"), 5.34 + (high ? 2.56 : -2.56), 0.003);
    }
}

static double delay_to_blue(tv_bench *bench, const char *pin, double input_middle, double output_middle)
{
    next_picture_line(bench, 1);
    const tv_trace *input = tv_arm_trace(bench, pin);
    const line_trace out = capture(bench, "b_out");
    const tv_trace cause = part_of((line_trace){input, out.start}, 20 * TV_US, 40 * TV_US);
    const tv_trace effect = part_of(out, 20 * TV_US, 40 * TV_US);
    return tv_trace_crossing(&effect, output_middle, TV_RISING) - tv_trace_crossing(&cause, input_middle, TV_RISING);
}

static tv_color blue_right_half(const void *context, int x, int y, int64_t frame)
{
    (void)context, (void)y, (void)frame;
    return (tv_color){.b = x >= 360 ? 0.5 : 0};
}

TV_TEST(ta8845_rgb, y_and_chroma_take_the_declared_latency)
{
    tv_bench *bench = linear_bench();
    const tv_chip *chip = tv_bench_chip(bench);
    const double latency = chip->latency_clocks / chip->clock_hz;
    play_grey(bench, "y_in", (tv_video){.pattern = TV_PATTERN_PULSE, .amplitude = 0.3});
    TV_CHECK_NEAR(delay_to_blue(bench, "y_in", 0.15, BLACK + 0.15 * Y_GAIN), latency, 5 * TV_NS);

    /* The same edge as luma marks the time on an idle pin. */
    const tv_video edge = {.color_at = blue_right_half};
    play_level(bench, "y_in", 0);
    play(bench, "chroma_in", TV_SIGNAL_C, edge);
    play(bench, "analog_r_in", TV_SIGNAL_B, edge);
    wait_lines(bench, LINES_TO_SETTLE);
    const double top = level_of(capture(bench, "b_out"), 45 * TV_US, 55 * TV_US).mean;
    TV_CHECK_NEAR(delay_to_blue(bench, "analog_r_in", 0.175, (BLACK + top) / 2), latency, 25 * TV_NS);
}

/* The time at which a pin is half way between its levels before and after the middle of the line. */
static double time_of_step(line_trace line)
{
    const double before = level_of(line, 25 * TV_US, 28 * TV_US).mean,
                 after = level_of(line, 35 * TV_US, 38 * TV_US).mean;
    const tv_trace part = part_of(line, 28 * TV_US, 35 * TV_US);
    return tv_trace_crossing(&part, (before + after) / 2, after > before ? TV_RISING : TV_FALLING);
}

TV_TEST(ta8845_rgb, each_path_takes_its_own_declared_latency)
{
    static const struct {
        const char *input, *output;
        double volts;
        const char *held_high;
    } paths[] = {{"analog_g_in", "g_out", 0.3, "analog_rgb_ys"},
                 {"osd_b_in", "b_out", 5, "osd_ys_in"},
                 {"analog_rgb_ys", "r_out", 5, NULL},
                 {"analog_rgb_ym", "r_out", 5, NULL},
                 {"analog_rgb_ym", "monitor_out", 5, NULL},
                 {"osd_ys_in", "r_out", 5, NULL},
                 {"video_mute", "r_out", 6, NULL},
                 {"h_blk_in", "r_out", 5, NULL},
                 {"q_in", "b_out", 0.05, NULL},
                 {"y_in", "monitor_out", 0.3, NULL},
                 {"y_in", "vm_out", 0.3, NULL},
                 {"y_in", "dc_restoration", 0.3, NULL}};
    tv_bench *bench = grey_bench();
    const tv_chip *chip = tv_bench_chip(bench);
    next_picture_line(bench, 3);
    const tv_checkpoint *start = tv_save(bench);
    for (size_t i = 0; i < TV_COUNT(paths); i++) {
        tv_test_case("%s to %s", paths[i].input, paths[i].output);
        tv_restore(bench, start);
        if (paths[i].held_high) tv_drive_dc(bench, paths[i].held_high, 5);
        const tv_pulse step = {.hz = 1 / LINE, .width = 10 * TV_US, .delay = 30 * TV_US, .top = paths[i].volts};
        tv_drive(bench, paths[i].input, tv_pulse_source(step));
        const tv_trace *input = tv_arm_trace(bench, paths[i].input);
        const line_trace out = capture(bench, paths[i].output);
        TV_CHECK_NEAR((time_of_step(out) - time_of_step((line_trace){input, out.start})) * chip->clock_hz,
                      tv_chip_latency(chip, paths[i].input, paths[i].output), 0.5);
    }
}

/* The model and the core would wrap alike, so lockstep alone cannot show it. */
TV_TEST(ta8845_rgb, full_gain_on_full_scale_inputs_ends_at_the_slices)
{
    static const struct {
        const char *field;
        int code;
    } loudest[] = {{"SHARPNESS", 0x7f}, {"SHARP_TRACKING", 3}, {"SUB_CONTRAST", 0x1f}, {"RGB_CONTRAST", 0x7f},
                   {"B_DRIVE", 0x7f},   {"HI_BRIGHT", 3},      {"BRIGHTNESS", 0xff},   {"MONITOR_SEL", SHOW_Y}};
    tv_bench *bench = locked_bench();
    for (size_t i = 0; i < TV_COUNT(loudest); i++)
        tv_set(bench, loudest[i].field, loudest[i].code);
    for (int sign = -1; sign <= 1; sign += 2) {
        play_grey(bench, "y_in", (tv_video){.pattern = TV_PATTERN_SINE, .hz = 4.3 * TV_MHZ, .amplitude = 8});
        play_level(bench, "i_in", -4 * sign);
        play_level(bench, "q_in", 4 * sign);
        play_level(bench, "analog_b_in", 4 * sign);
        for (int inset = 0; inset < 2; inset++) {
            tv_test_case("sign %d, Ys %d", sign, inset);
            hold(bench, "analog_rgb_ys", 5 * inset);
            const tv_level blue = level_of(capture(bench, "b_out"), PICTURE_FROM, PICTURE_TO);
            const double slice = sign > 0 ? (inset ? 7 : 5.8) : (inset ? 2.4 : 2.6);
            TV_CHECK_NEAR(blue.min, slice, 1e-6);
            TV_CHECK_NEAR(blue.max, slice, 1e-6);
        }
    }
}

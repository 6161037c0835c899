#include "tb/tests/ta8845/fixture.h"

TV_TEST(ta8845_vertical, v_phase_delays_the_start_of_the_pulse_and_not_its_end)
{
    tv_bench *bench = locked_bench();
    wait_until(bench, FIELD - 10 * LINE);
    const tv_checkpoint *start = tv_save(bench);
    for (int code = 0; code < 8; code++) {
        tv_test_case("V_PHASE=%d", code);
        tv_restore(bench, start);
        tv_set(bench, "V_PHASE", code);
        const tv_trace *pulse = tv_arm_trace(bench, "vp_out");
        tv_acquire(bench, 16 * LINE);
        TV_CHECK_NEAR((tv_trace_crossing(pulse, 0.5, TV_FALLING) - FIELD) / LINE, 0.477 + 0.5 * code, 0.005);
        TV_CHECK_NEAR((tv_trace_crossing(pulse, 0.5, TV_RISING) - FIELD) / LINE, 8.477, 0.005);
    }
}

TV_TEST(ta8845_vertical, forced_modes_ignore_v_sync_that_the_windows_take)
{
    static const double lines[] = {280.5, 262.5, 280.5, 312.5};
    for (int code = 0; code < 4; code++) {
        tv_test_case("V_FREQ=%d", code);
        tv_bench *bench = tv_test_bench("ta8845");
        play_sync(bench, (tv_video){.field_lines = 280.5});
        tv_set(bench, "V_FREQ", code);
        wait_until(bench, 200 * LINE);
        TV_CHECK_NEAR(1 / tv_frequency(bench, "vp_out", 440 * LINE) / LINE, lines[code], 0.005);
    }
}

TV_TEST(ta8845_vertical, pin_3_held_low_stops_v_sync)
{
    tv_bench *bench = locked_bench();
    tv_drive_dc(bench, "v_sepa", 1);
    const tv_trace *pulse = tv_arm_trace(bench, "vp_out");
    tv_acquire(bench, 200 * LINE);
    TV_CHECK_NEAR(tv_trace_crossing(pulse, 0.5, TV_FALLING) / LINE, 297 + 2, 0.1);
}

TV_TEST(ta8845_vertical, service_mode_stops_the_pulse_and_gives_cut_off_over_mute)
{
    tv_bench *bench = locked_bench();
    play_level(bench, "y_in", 0.5);
    tv_set(bench, "VIDEO_MUTE", 1);
    tv_set(bench, "SERVICE", 1);
    check_grey(bench, "over the bus's mute", BLACK);
    hold(bench, "video_mute", 5);
    check_grey(bench, "over the pin's mute", BLACK);
    TV_CHECK_NEAR(tv_measure_level(bench, "vp_out", 300 * LINE).min, 1, 0);
}

/* The V blanking around one V sync, in lines from the count's zero; the flyback is off. */
static void check_blanking(tv_bench *bench, double v_sync, double from, double to)
{
    wait_until(bench, v_sync - 10 * LINE);
    const tv_trace *out[CHANNELS];
    for (int channel = 0; channel < CHANNELS; channel++)
        out[channel] = tv_arm_trace(bench, rgb_out[channel]);
    tv_acquire(bench, 42 * LINE);
    const double zero = v_sync + 0.478 * LINE;
    for (int channel = 0; channel < CHANNELS; channel++) {
        TV_CHECK_NEAR((tv_trace_crossing(out[channel], 1.5, TV_FALLING) - zero) / LINE, from, 0.01);
        TV_CHECK_NEAR((tv_trace_crossing(out[channel], 1.5, TV_RISING) - zero) / LINE, to, 0.01);
    }
}

TV_TEST(ta8845_vertical, rgb_is_blanked_by_the_flyback_and_for_23_lines_a_field)
{
    tv_bench *bench = locked_bench();
    const tv_edges *flyback = tv_arm_edges(bench, "h_blk_in"), *out = tv_arm_crossings(bench, "g_out", 1.5);
    tv_acquire(bench, 5 * LINE);
    TV_CHECK_NEAR(tv_widths(out, TV_FALLING).mean, tv_widths(flyback, TV_RISING).mean, 20 * TV_NS);
    TV_CHECK_RANGE(tv_delays(flyback, TV_RISING, out, TV_FALLING).max, 0, 0.3 * TV_US);  /* tdON, pin to pin */
    TV_CHECK_RANGE(tv_delays(flyback, TV_FALLING, out, TV_RISING).max, 0, 0.45 * TV_US); /* tdOFF */
    tv_drive_dc(bench, "h_blk_in", 0);
    check_blanking(bench, FIELD, -4.5, 18.5);
    check_blanking(bench, 2 * FIELD, -4.5, 18.5);
}

/* Counted in the frame, that is 257 to 291 about 262.5, and 520 to 28 about 525. */
TV_TEST(ta8845_vertical, compression_blanks_whole_lines_of_both_fields)
{
    tv_bench *bench = locked_bench();
    tv_drive_dc(bench, "h_blk_in", 0);
    tv_set(bench, "COMPRESSION_BLK", 1);
    check_blanking(bench, FIELD, 520 - 525, 28);
    check_blanking(bench, 2 * FIELD, 257 - 262.5, 291 - 262.5);
}

TV_TEST(ta8845_vertical, blanking_follows_a_50_hz_field_in_the_wide_window)
{
    tv_bench *bench = tv_test_bench("ta8845");
    play_sync(bench, (tv_video){.field_lines = 312.5});
    tv_drive_dc(bench, "h_blk_in", 0);
    tv_set(bench, "V_FREQ", 2);
    check_blanking(bench, 3 * 312.5 * LINE, -4.5, 18.5);
}

TV_TEST(ta8845_vertical, blanking_follows_a_short_field)
{
    tv_bench *bench = tv_test_bench("ta8845");
    play_sync(bench, (tv_video){.field_lines = 240.5});
    tv_drive_dc(bench, "h_blk_in", 0);
    check_blanking(bench, 4 * 240.5 * LINE, -4.5, 18.5);
}

/* The long field takes 297 lines, and the next one the rest of the frame. */
TV_TEST(ta8845_vertical, a_missing_v_sync_leaves_later_fields_alone)
{
    tv_bench *bench = tv_test_bench("ta8845");
    play_sync(bench, (tv_video){.missing_v = 2});
    tv_drive_dc(bench, "h_blk_in", 0);
    wait_until(bench, FIELD + 8 * LINE);
    TV_CHECK_NEAR(tv_frequency(bench, "y_clamp_gate", 25 * LINE), 1 / LINE, 20); /* the clamps and the loop go on */
    wait_until(bench, 2 * FIELD + 30 * LINE);
    TV_CHECK_NEAR(tv_measure_level(bench, "g_out", FIELD - 40 * LINE).min, BLACK, 0.1);
    check_blanking(bench, 3 * FIELD, -4.5, 18.5);
}

TV_TEST(ta8845_vertical, a_line_sync_of_12_us_is_no_v_sync)
{
    static const double widths_us[] = {12, 10.2, 9};
    for (size_t i = 0; i < TV_COUNT(widths_us); i++) {
        tv_test_case("%g us", widths_us[i]);
        tv_bench *bench = tv_test_bench_on("ta8845", i ? TV_ON_MODEL : tv_test_side());
        tv_drive(bench, "sync_in",
                 tv_video_source((tv_video){.format = "288p", .sync_width = widths_us[i] * TV_US, .impair.gain = 2}));
        tv_set(bench, "V_FREQ", 2);
        wait_lines(bench, 200);
        TV_CHECK_NEAR(1 / tv_frequency(bench, "vp_out", 450 * LINE), 312 * 64 * TV_US, 5 * TV_US);
    }
}

TV_TEST(ta8845_vertical, a_write_during_the_pulse_leaves_it_whole)
{
    static const struct {
        const char *field;
        int before, after, pulses;
    } writes[] = {{"V_PHASE", 0, 7, 1}, {"SERVICE", 0, 1, 1}, {"SERVICE", 1, 0, 0}};
    tv_bench *bench = locked_bench();
    tv_set(bench, "V_PHASE", 0);
    wait_until(bench, FIELD - 10 * LINE);
    const tv_checkpoint *start = tv_save(bench);
    for (size_t i = 0; i < TV_COUNT(writes); i++) {
        tv_test_case("%s=%d", writes[i].field, writes[i].after);
        tv_restore(bench, start);
        tv_set(bench, writes[i].field, writes[i].before);
        wait_until(bench, FIELD - 2 * LINE); /* a write takes four lines */
        const tv_edges *pulse = tv_arm_edges(bench, "vp_out");
        tv_set(bench, writes[i].field, writes[i].after);
        tv_acquire(bench, 10 * LINE);
        TV_CHECK_INT(pulse->count[TV_FALLING], writes[i].pulses);
        if (writes[i].pulses) TV_CHECK_NEAR(tv_widths(pulse, TV_FALLING).min / LINE, 8, 0.01);
    }
}

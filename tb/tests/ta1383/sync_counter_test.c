/* The H and V frequency counters. Most tests use fields of 6 ms, which keeps them short. */
#include "tb/tests/ta1383/sync_fixture.h"

enum { COUNT_525I_1, COUNT_525I_2, COUNT_PIN_6, COUNT_HD_VD }; /* FREQ_DET_SW */

static const double SHORT_FIELD = 6 * TV_MS, FIRST_V = 0.4 * TV_MS;

/* With the counters armed. */
static tv_bench *counting(bool lockstep, int source)
{
    tv_bench *bench = sync_bench_in(lockstep, FROM_PIN_2, MODE_525I);
    tv_set(bench, "READ_SW", 0);
    tv_set(bench, "FREQ_DET_SW", source);
    tv_wait(bench, 0.1 * TV_MS);
    read_counts(bench);
    return bench;
}

static counts count_pulse_pins(tv_bench *bench, double line_hz, double hd_width, double field, double vd_width)
{
    if (line_hz > 0) drive_logic(bench, "hd_in", (tv_pulse){.hz = line_hz, .width = hd_width}, false);
    drive_logic(bench, "vd_in", (tv_pulse){1 / field, vd_width, .delay = FIRST_V}, false);
    tv_wait(bench, field + 2 * FIRST_V);
    return read_counts(bench);
}

TV_TEST(ta1383_counters, h_count_follows_the_formula_up_to_255)
{
    for (int khz = 2; khz <= 140; khz += 3) {
        tv_test_case("%d kHz", khz);
        const counts read = count_pulse_pins(counting(khz == 32 || khz == 122, COUNT_HD_VD), khz * 1e3, 1 * TV_US,
                                             SHORT_FIELD, 0.1 * TV_MS);
        check_counts(read, khz * 1e3, 1 / SHORT_FIELD);
        if (khz > 120) TV_CHECK_INT(read.h, 255);
    }
}

TV_TEST(ta1383_counters, v_count_follows_the_formula_up_to_127)
{
    for (int hz = 195; hz >= 35; hz -= 5) {
        tv_test_case("%d Hz", hz);
        const counts read =
            count_pulse_pins(counting(hz == 195 || hz == 40, COUNT_HD_VD), 31500, 1 * TV_US, 1.0 / hz, 0.1 * TV_MS);
        check_counts(read, 31500, hz);
        if (hz < 44) TV_CHECK_INT(read.v, 127);
    }
}

TV_TEST(ta1383_counters, take_hd_and_vd_at_both_width_limits)
{
    check_counts(count_pulse_pins(counting(true, COUNT_HD_VD), 45e3, 0.2 * TV_US, SHORT_FIELD, 3 * TV_US), 45e3,
                 1 / SHORT_FIELD);
    check_counts(count_pulse_pins(counting(true, COUNT_HD_VD), 45e3, 0.2 / 45e3, SHORT_FIELD, 400 * TV_US), 45e3,
                 1 / SHORT_FIELD);
}

TV_TEST(ta1383_counters, h_reads_0_without_h_and_both_without_v)
{
    tv_bench *bench = counting(true, COUNT_HD_VD);
    check_counts(count_pulse_pins(bench, 0, 0, SHORT_FIELD, 0.1 * TV_MS), 0, 1 / SHORT_FIELD);
    TV_CHECK_INT(read_counts(bench).h, 0);
    TV_CHECK_RANGE(count_pulse_pins(bench, 31500, 1 * TV_US, SHORT_FIELD, 0.1 * TV_MS).h, 66, 67);
    tv_release(bench, "vd_in");
    tv_wait(bench, 23 * TV_MS);
    const counts lost = read_counts(bench);
    TV_CHECK_INT(lost.h, 0);
    TV_CHECK_INT(lost.v, 0);
}

TV_TEST(ta1383_counters, only_the_second_byte_of_a_read_restarts_them_in_either_read_mode)
{
    tv_bench *bench = counting(true, COUNT_HD_VD);
    drive_logic(bench, "hd_in", (tv_pulse){.hz = 31500, .width = 1 * TV_US}, false);
    drive_logic(bench, "vd_in", (tv_pulse){1 / SHORT_FIELD, 0.1 * TV_MS, .delay = FIRST_V}, false);
    const double started = tv_now(bench);
    TV_CHECK_INT(read_counts(bench).v, 0); /* nothing has been measured yet */
    wait_until(bench, started + 2 * SHORT_FIELD - 0.2 * TV_MS);
    drive_logic(bench, "hd_in", (tv_pulse){.hz = 45000, .width = 1 * TV_US}, false);
    const tv_checkpoint *measured = tv_save(bench);

    for (int i = 0; i < 3; i++) {
        const int length = i ? 2 : 1, read_sw = i == 2;
        tv_test_case("%d bytes with READ_SW %d", length, read_sw);
        tv_restore(bench, measured);
        tv_set(bench, "READ_SW", read_sw);
        TV_CHECK(tv_i2c_transfer(bench, &(tv_i2c_msg){0x6c, TV_I2C_M_RD, (uint16_t)length, (uint8_t[2]){0}}, 1));
        tv_set(bench, "READ_SW", 0);
        wait_until(bench, started + 3 * SHORT_FIELD + FIRST_V - 0.1 * TV_MS);
        const tv_checkpoint *before_second_v = tv_save(bench);
        check_counts(read_counts(bench), 31500, 1 / SHORT_FIELD);
        tv_restore(bench, before_second_v);
        tv_wait(bench, 0.2 * TV_MS);
        check_counts(read_counts(bench), length == 2 ? 45000 : 31500, 1 / SHORT_FIELD);
    }
}

/* Composite sync of a hundred lines a field, whose V sync is one pulse in the middle of a line. */
static counts count_composite(int source, double h_width, double v_width)
{
    tv_bench *bench = counting(true, source);
    const tv_pulse v_sync = {1 / (100 * NTSC_LINE), v_width, .top = -SYNC_DEPTH, .delay = 8.5 * NTSC_LINE};
    tv_drive(bench, source == COUNT_PIN_6 ? PIN_6 : PIN_2,
             tv_sum_source(sync_pulses(NTSC_LINE, h_width), tv_pulse_source(v_sync)));
    tv_wait(bench, 110 * NTSC_LINE);
    return read_counts(bench);
}

TV_TEST(ta1383_counters, the_525i_sources_drop_short_pulses)
{
    const double v_width = 20 * TV_US;
    TV_CHECK_INT(count_composite(COUNT_525I_1, 1.75 * TV_US, v_width).h, 0);
    TV_CHECK_RANGE(count_composite(COUNT_525I_1, 2 * TV_US, v_width).h, 33, 34);
    TV_CHECK_INT(count_composite(COUNT_525I_2, 0.3 * TV_US, v_width).h, 0);
    TV_CHECK_RANGE(count_composite(COUNT_525I_2, 0.5 * TV_US, v_width).h, 33, 34);
}

TV_TEST(ta1383_counters, v_sync_must_last_9_us)
{
    TV_CHECK_INT(count_composite(COUNT_PIN_6, 4.7 * TV_US, 8 * TV_US).v, 0);
    TV_CHECK_RANGE(count_composite(COUNT_PIN_6, 4.7 * TV_US, 10 * TV_US).v, 35, 36);
}

TV_TEST(ta1383_counters, identify_formats_and_three_level_sync_on_pin_6)
{
    static const char *const formats[] = {"480i", "1080i60", "576i", "480p", "576p", "720p60", "1080i50", "1080p60"};
    for (size_t i = 0; i < 2 * TV_COUNT(formats); i++) {
        tv_video video = {.format = formats[i / 2], .pattern = TV_PATTERN_BARS, .copy_guard = i % 2};
        const tv_video_format timing = tv_video_timing(video);
        video.start_line = timing.lines - 60;
        tv_test_case("%s, copy guard %d", video.format, video.copy_guard);
        tv_bench *bench = counting(i == 1 || i == 2, COUNT_PIN_6);
        drive_video(bench, PIN_6, video);
        tv_wait(bench, 50 / timing.line_hz);
        read_counts(bench);
        tv_wait(bench, (i < 3 ? 1.3 : 3) / timing.field_hz);
        const counts read = read_counts(bench);
        check_counts(read, timing.line_hz, timing.field_hz);
        TV_CHECK_INT(read.three_level, timing.tri_level);
    }
}

TV_TEST(ta1383_counters, narrow_two_level_sync_reads_as_three_level)
{
    tv_bench *bench = counting(true, COUNT_PIN_6);
    tv_drive(bench, PIN_6, sync_pulses(NTSC_LINE, 1.5 * TV_US));
    tv_wait(bench, 13 * TV_MS);
    TV_CHECK_INT(read_counts(bench).three_level, 1);
}

/* The field lasts 58 units, so a pull of 0.03 % decides whether another one begins. */
TV_TEST(ta1383_counters, the_time_base_follows_the_apc_oscillator)
{
    int read[2];
    for (int side = 0; side < 2; side++) {
        tv_bench *bench = counting(true, COUNT_HD_VD);
        const double rest = tv_peek(bench, "apc_filter"), unit = 632 / TV_FSC_HZ;
        tv_drive_dc(bench, "apc_filter", rest + (side ? 1 : -1));
        drive_logic(bench, "vd_in", (tv_pulse){1 / (58 * unit), 0.1 * TV_MS, .delay = FIRST_V}, false);
        tv_wait(bench, 61 * unit);
        read[side] = read_counts(bench).v;
    }
    TV_CHECK_INT(read[0], 58);
    TV_CHECK_INT(read[1], 59);
}

/* The formulas give 94.3 and 33.3. */
TV_TEST(ta1383_counters, a_steady_signal_reads_the_same_at_every_poll)
{
    tv_bench *bench = counting(false, COUNT_PIN_6);
    drive_video(bench, PIN_6, (tv_video){.format = "240p", .start_line = 200});
    for (int poll = 0; poll < 4; poll++) {
        tv_wait(bench, 37 * TV_MS);
        const counts read = read_counts(bench);
        TV_CHECK_INT(read.v, 95);
        TV_CHECK_INT(read.h, 34);
    }
}

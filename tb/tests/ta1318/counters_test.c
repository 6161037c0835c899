/* HD_IN and the H and V frequency counters. */
#include "tb/tests/ta1318/fixture.h"

/* The loop has no input and runs free, so that Z is exact. */
static tv_bench *counting_pulses(double line_hz, double field_hz)
{
    tv_bench *bench = synchronizing(1, 0, SYNC1);
    tv_set(bench, "FREQ_DET_SW", HD3_VD3);
    if (line_hz > 0) drive_pulses(bench, "hd3_in", line_hz, 1 * TV_US, false);
    if (field_hz > 0) drive_pulses(bench, "vd3_in", field_hz, 100 * TV_US, false);
    return bench;
}

TV_TEST(ta1318_counters, hd_in_follows_the_loops_input_and_the_counters_their_own)
{
    tv_bench *bench = synchronizing(2, 0, SYNC1);
    drive_video(bench, "sync2_in", (tv_video){.format = "1080i60"});
    drive_pulses(bench, "hd3_in", 45000, 1 * TV_US, true);
    drive_pulses(bench, "vd3_in", 50, 100 * TV_US, true);
    tv_wait(bench, 10 * TV_MS);

    tv_set(bench, "FREQ_DET_SW", SYNC2);
    check_counts(fresh_counts(bench, 60), 2, 33750, 60);
    TV_CHECK_INT(tv_get(bench, "HD_IN"), 0);
    for (int position = 2; position < 4; position++) {
        tv_set(bench, "FREQ_DET_SW", position);
        check_counts(fresh_counts(bench, 50), 2, 45000, 50);
    }
    tv_set(bench, "FREQ_DET_SW", SYNC1);
    for (int position = 3; position >= 0; position--) {
        tv_set(bench, "INPUT_SW", position);
        tv_wait(bench, 3 * TV_MS);
        TV_CHECK_INT(tv_get(bench, "HD_IN"), position != SYNC1);
    }
}

TV_TEST(ta1318_counters, count_at_either_polarity_and_both_width_limits)
{
    for (int i = 0; i < 4; i++) {
        tv_test_case("case %d", i);
        tv_bench *bench = counting_pulses(0, 0);
        drive_pulses(bench, "hd3_in", 15625, i & 2 ? 0.25 / 15625 : 0.45 * TV_US, i & 1);
        drive_pulses(bench, "vd3_in", 75, (i & 2 ? 400 : 1) * TV_US, i & 1);
        tv_wait(bench, 6 * TV_MS);
        check_counts(fresh_counts(bench, 75), 1, 15625, 75);
    }
}

TV_TEST(ta1318_counters, only_the_second_byte_of_a_read_rearms_them)
{
    tv_bench *bench = counting_pulses(31500, 100);
    tv_wait(bench, 35 * TV_MS);
    TV_CHECK_INT(read_counts(bench).v, 0); /* nothing has been measured before the first read */
    tv_wait(bench, 21 * TV_MS);
    drive_pulses(bench, "hd3_in", 20000, 1 * TV_US, false);
    drive_pulses(bench, "vd3_in", 140, 100 * TV_US, false);

    uint8_t first_byte = 0;
    tv_i2c_transfer(bench, &(tv_i2c_msg){0x6c, TV_I2C_M_RD, 1, &first_byte}, 1);
    tv_wait(bench, 25 * TV_MS);
    check_counts(read_counts(bench), 1, 31500, 100); /* stale: the field that followed the last whole read */
    tv_wait(bench, 0.9 / 140);
    check_counts(read_counts(bench), 1, 31500, 100); /* too soon for two V syncs */
    tv_wait(bench, 2.1 / 140);
    check_counts(read_counts(bench), 1, 20000, 140);
}

TV_TEST(ta1318_counters, missing_inputs_read_zero)
{
    counts read = fresh_counts(counting_pulses(0, 120), 120);
    TV_CHECK_INT(read.h, 0);
    TV_CHECK_NEAR(read.v, 17.5, 1);

    tv_bench *bench = counting_pulses(31500, 120);
    check_counts(fresh_counts(bench, 120), 1, 31500, 120);
    tv_release(bench, "vd3_in");
    tv_wait(bench, 50 * TV_MS);
    read = read_counts(bench);
    TV_CHECK_INT(read.h, 0);
    TV_CHECK_INT(read.v, 0);
}

/* An unplugged sync pin sinks to its clamp level, which must not look like V sync. */
TV_TEST(ta1318_counters, an_unplugged_sync_pin_reads_zero)
{
    tv_bench *bench = synchronizing(0, 6, SYNC1);
    drive_video(bench, "sync1_in", (tv_video){.pattern = TV_PATTERN_BARS});
    tv_wait(bench, 10 * TV_MS);
    check_counts(fresh_counts(bench, 59.94), 0, 15734.27, 59.94);
    tv_release(bench, "sync1_in");
    read_counts(bench);
    tv_wait(bench, 3 / 59.94);
    for (int again = 0; again < 2; again++) {
        uint8_t bytes[2];
        tv_read(bench, bytes);
        TV_CHECK_INT(bytes[0], 0);
        TV_CHECK_INT(bytes[1], 0);
        tv_wait(bench, 20 * TV_MS);
    }
}

TV_TEST(ta1318_counters, range_ends)
{
    TV_CHECK_RANGE(fresh_counts(counting_pulses(31500, 200), 200).v, 10, 12); /* "no VD" */
    check_counts(fresh_counts(counting_pulses(53000, 161), 161), 1, 53000, 161);
    const counts beyond = fresh_counts(counting_pulses(120000, 14), 14);
    TV_CHECK_INT(beyond.h, 127);
    TV_CHECK_INT(beyond.v, 127);
}

TV_TEST(ta1318_counters, readings_shift_when_the_loop_is_pulled)
{
    tv_bench *bench = counting_pulses(45000, 25);
    tv_drive(bench, "sync1_in", tv_pulse_source((tv_pulse){31500 * 1.03, 2 * TV_US, .top = -0.3}));
    tv_wait(bench, 20 * TV_MS);
    check_counts(fresh_counts(bench, 25), 1, 45000 / 1.03, 25 / 1.03);
}

TV_TEST(ta1318_counters, the_time_unit_is_the_same_in_every_h_mode)
{
    for (int mode = 0; mode < 4; mode++) {
        tv_test_case("mode %d", mode);
        tv_bench *bench = synchronizing(mode, 0, SYNC1);
        tv_set(bench, "FREQ_DET_SW", HD3_VD3);
        drive_pulses(bench, "hd3_in", 48 * TV_KHZ, 1 * TV_US, false);
        drive_pulses(bench, "vd3_in", 120, 100 * TV_US, false);
        check_counts(fresh_counts(bench, 120), mode, 48 * TV_KHZ, 120);
    }
}

/* Locked, so that 480i, 480p and 1080i fall on whole counts. A public bus log of a TA1300AN, which has the same
 * formula, shows 38 on every read of 240p, and V never under 35. */
TV_TEST(ta1318_counters, round_up_and_are_steady)
{
    static const struct {
        const char *format;
        int h_frequency, h, v;
    } cases[] = {{"240p", 0, 38, 35}, {"480i", 0, 38, 35},  {"576i", 0, 38, 42},
                 {"480p", 1, 75, 35}, {"1080i", 2, 80, 36}, {"720p", 3, 107, 36}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].format);
        tv_bench *bench = model_synchronizing(cases[i].h_frequency, 0, SYNC1);
        drive_video(bench, "sync1_in", (tv_video){cases[i].format, .impair.noise = 5 * TV_MV});
        tv_wait(bench, 30 * TV_MS);
        read_counts(bench);
        for (int poll = 0; poll < 20; poll++) {
            tv_wait(bench, 60 * TV_MS);
            const counts read = read_counts(bench);
            TV_CHECK_INT(read.h, cases[i].h);
            TV_CHECK_INT(read.v, cases[i].v);
        }
    }
}

/* 1080p24 and 720p50 have over 9 us between their broad pulses, so the separator gives an edge for each. */
TV_TEST(ta1318_counters, a_steady_signal_never_reads_as_none_however_slow_its_fields)
{
    static const tv_video cases[] = {{.format = "1080p30"},
                                     {.format = "1080p25"},
                                     {.format = "1080p24"},
                                     {.format = "720p50"},
                                     {"240p", .field_lines = 925 /* 17 Hz */}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].format);
        const tv_video_format timing = tv_video_timing(cases[i]);
        tv_bench *bench = model_synchronizing(2, 0, SYNC1);
        tv_set(bench, "INPUT_SW", SYNC2);
        drive_video(bench, "sync1_in", cases[i]);
        tv_wait(bench, 10 * TV_MS);
        check_counts(fresh_counts(bench, timing.field_hz), 2, timing.line_hz, timing.field_hz);
        for (int poll = 0; poll < 8; poll++) {
            tv_wait(bench, 61 * TV_MS);
            check_counts(read_counts(bench), 2, timing.line_hz, timing.field_hz);
        }
    }
}

TV_TEST(ta1318_counters, a_result_outlasts_one_missing_v_sync_but_not_two)
{
    for (int missing = 1; missing <= 2; missing++) {
        tv_bench *bench = counting_pulses(31500, 150);
        tv_wait(bench, 0.5 / 150);
        read_counts(bench);
        tv_wait(bench, 2 / 150.0);
        tv_release(bench, "vd3_in");
        tv_wait(bench, missing / 150.0);
        drive_pulses(bench, "vd3_in", 150, 100 * TV_US, false);
        TV_CHECK_INT(read_counts(bench).v, missing == 1 ? 14 : 0);
    }
}

TV_TEST(ta1318_counters, v_sync_alone_is_no_line)
{
    tv_bench *bench = counting_pulses(120, 0);
    tv_drive(bench, "vd3_in", tv_pulse_source((tv_pulse){120, 100 * TV_US, .delay = 10 * TV_US}));
    const counts read = fresh_counts(bench, 120);
    TV_CHECK_INT(read.h, 0);
    TV_CHECK_INT(read.v, 18);
}

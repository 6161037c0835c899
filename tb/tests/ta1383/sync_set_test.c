/* What a set asks of the sync processor beyond the table: steady and whole pulses, and sense from poor signals. */
#include "tb/judges/contracts/ta1383/sync_reception.h"
#include "tb/tests/ta1383/sync_fixture.h"

static const struct {
    const char *format;
    int mode;
    double line_hz;
} STANDARDS[] = {{"480i", MODE_525I, 1 / NTSC_LINE},
                 {"480p", MODE_525P, 2 / NTSC_LINE},
                 {"1080i60", MODE_1125I, 33750},
                 {"720p60", MODE_750P, 45000},
                 {"1080i59.94", MODE_1125I, 33750 / 1.001},
                 {"720p59.94", MODE_750P, 45000 / 1.001},
                 {"1080p60", MODE_D5, 67500}};
enum { FIRST_HIGH_DEFINITION = 2, D5_STANDARD = 6 };

static double hd_jitter(tv_bench *bench, double line, double seconds)
{
    const tv_edges *hd = tv_arm_edges(bench, "hd_out");
    tv_acquire(bench, seconds);
    TV_REQUIRE(hd->count[TV_RISING] > 0);
    const tv_spread phases = ta1383_phases(hd, hd->start, hd->end, hd->at[TV_RISING][0], line);
    TV_CHECK_NEAR(phases.count, seconds / line, 1);
    return phases.max - phases.min;
}

/* From line 25 of the third field to its end. A line of 720p59.94 is a whole number of ticks, so nothing dithers it. */
TV_TEST(ta1383_in_a_set, hd_jitters_by_at_most_20_ns_in_high_definition)
{
    for (size_t i = FIRST_HIGH_DEFINITION; i < TV_COUNT(STANDARDS); i++) {
        double worst = 0;
        for (int way = 0; way < 4; way++) {
            const bool separate = way & 1;
            const double line = 1 / STANDARDS[i].line_hz;
            const double field = line * (STANDARDS[i].mode == MODE_1125I ? 562.5 : i == D5_STANDARD ? 1125 : 750);
            const tv_video video = {.format = STANDARDS[i].format, .pattern = TV_PATTERN_BARS};
            tv_test_case("%s, way %d", video.format, way);
            tv_bench *bench = sync_bench_in(false, separate ? FROM_HD_VD : FROM_PIN_30, STANDARDS[i].mode);
            tv_set(bench, "AFC_MODE", 4 + way / 2);
            if (separate) {
                tv_drive(bench, "hd_in", tv_video_output(video, TV_SIGNAL_HD));
                tv_drive(bench, "vd_in", tv_video_output(video, TV_SIGNAL_VD));
            } else {
                drive_video(bench, PIN_30, video);
            }
            tv_wait(bench, 2 * field + 24.5 * line);
            const double jitter = hd_jitter(bench, line, field - 27 * line);
            TV_CHECK_RANGE(jitter, 0, 20 * TV_NS);
            worst = fmax(worst, jitter);
        }
        tv_test_note("%s: %.1f ns peak to peak", STANDARDS[i].format, worst / TV_NS);
    }
}

TV_TEST(ta1383_in_a_set, the_core_times_hd_to_the_clock_too)
{
    tv_bench *bench = sync_bench(FROM_PIN_30, MODE_750P);
    drive_video(bench, PIN_30, (tv_video){.format = "720p60", .start_line = 30});
    tv_wait(bench, 7 * TV_MS);
    TV_CHECK_RANGE(hd_jitter(bench, 1 / 45e3, 1 * TV_MS), 0, 20 * TV_NS);
}

/* An ADC that starts its line at HD must find the picture where the real chip, which has no latency, puts it. */
TV_TEST(ta1383_in_a_set, remade_hd_keeps_its_printed_delay_against_the_picture_too)
{
    for (int rgb = 0; rgb < 2; rgb++) {
        tv_test_case("RGB mode %d", rgb);
        tv_bench *bench = sync_bench_in(false, rgb ? FROM_HD_VD_RGB : FROM_PIN_30, rgb ? MODE_RGB : MODE_D5);
        const double period = 14.815 * TV_US;
        tv_drive(bench, PIN_30, sync_pulses(period, 1 * TV_US));
        tv_drive(bench, "hd_in", logic_pulses(period, 1 * TV_US));
        tv_wait(bench, 3 * TV_MS);
        const tv_edges *input = tv_arm_crossings(bench, PIN_30, -SYNC_DEPTH / 2), *hd = tv_arm_edges(bench, "hd_out");
        tv_acquire(bench, 20 * period);
        const tv_chip *chip = tv_bench_chip(bench);
        const double picture = tv_chip_latency(chip, PIN_30, "y_out") / chip->clock_hz;
        check_spread(tv_offsets(input, TV_FALLING, hd, TV_RISING), picture + (rgb ? 0.1 : 0.23) * TV_US, 0.1 * TV_US);
    }
}

TV_TEST(ta1383_in_a_set, hd_posi_moves_hd_one_step_a_line)
{
    tv_bench *bench = sync_bench(FROM_PIN_30, MODE_750P);
    tv_wait(bench, 0.1 * TV_MS);
    const tv_edges *hd = tv_arm_edges(bench, "hd_out");
    tv_set(bench, "HD_POSI", 15);
    tv_wait(bench, 20 / 45e3);
    tv_set(bench, "HD_POSI", 0);
    tv_acquire(bench, 20 / 45e3);
    const tv_spread periods = tv_periods(hd, TV_RISING);
    TV_CHECK_NEAR(periods.max * 45e3, 1.003, 0.001);
    TV_CHECK_NEAR(periods.min * 45e3, 0.997, 0.001);
}

TV_TEST(ta1383_in_a_set, no_change_of_mode_cuts_an_hd_pulse_short)
{
    tv_bench *bench = sync_bench(FROM_HD_VD, MODE_750P);
    tv_drive(bench, "hd_in", logic_pulses(11 * TV_US, 2 * TV_US));
    tv_wait(bench, 1 * TV_MS);
    const tv_edges *hd = tv_arm_edges(bench, "hd_out");
    for (int write = 0; write < 90; write++) {
        tv_set(bench, "HV_FREQ", (const int[]){MODE_D5, MODE_RGB, MODE_750P}[write % 3]);
        tv_wait(bench, 23 * TV_US + write * 0.1 * TV_US);
    }
    tv_acquire(bench, 0);
    TV_CHECK_RANGE(tv_widths(hd, TV_RISING).min, 1.55 * TV_US, 1.65 * TV_US);
    TV_CHECK_RANGE(tv_widths(hd, TV_RISING).max, 2.05 * TV_US, 2.15 * TV_US);
}

TV_TEST(ta1383_in_a_set, neither_a_wider_mode_nor_a_first_v_sync_gives_a_second_vd)
{
    tv_bench *bench = sync_bench(FROM_HD_VD, MODE_525P); /* a field starts at power-on */
    tv_wait(bench, 0.4 * TV_MS);
    const tv_edges *vd = tv_arm_edges(bench, "vd_out");
    tv_set(bench, "HV_FREQ", MODE_750P);
    drive_logic(bench, "vd_in", (tv_pulse){.hz = 1e3, .width = 20 * TV_US, .delay = 0.1 * TV_MS}, false);
    tv_acquire(bench, 1 * TV_MS);
    TV_CHECK_INT(vd->count[TV_RISING], 0);
    TV_CHECK_INT(count_pulses(bench, "vd_out", 0.3 * TV_MS), 1);
}

TV_TEST(ta1383_in_a_set, no_flag_takes_noise_or_a_tiny_signal_for_sync_but_each_takes_a_noisy_one)
{
    static const char *const pins[] = {PIN_2, PIN_30, PIN_6};
    static const struct {
        tv_video video;
        int flags;
    } cases[] = {
        {{.impair = {.gain = TV_ZERO, .noise = 20 * TV_MV}}, 0},
        {{.impair = {.gain = TV_ZERO, .noise = 15 * TV_MV, .noise_hz = 4.2 * TV_MHZ}}, 0},
        {{.impair = {.gain = TV_ZERO, .noise = 40 * TV_MV, .noise_hz = 4.2 * TV_MHZ}}, 0},
        {{.impair = {.gain = TV_ZERO, .noise = 200 * TV_MV, .noise_hz = 4.2 * TV_MHZ}}, 0},
        {{.pattern = TV_PATTERN_BARS, .impair.gain = 0.07}, 0},
        {{.pattern = TV_PATTERN_WHITE, .impair.gain = 0.12}, 0},
        {{.format = "720p", .pattern = TV_PATTERN_WHITE, .impair.gain = 0.15}, 0},
        {{.pattern = TV_PATTERN_BARS, .impair = {.noise = 40 * TV_MV, .noise_hz = 4.2 * TV_MHZ}}, 0xf},
        {{.pattern = TV_PATTERN_BARS, .copy_guard = true, .sync_width = 12 * TV_US}, 0xf},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("case %zu", i);
        tv_bench *bench = sync_bench_in(false, FROM_PIN_2, MODE_525I);
        for (size_t pin = 0; pin < TV_COUNT(pins); pin++)
            drive_video(bench, pins[pin], cases[i].video);
        tv_wait(bench, 20 * TV_MS);
        for (int poll = 0; poll < 10; poll++) {
            uint8_t bytes[2];
            tv_read(bench, bytes);
            TV_CHECK_INT(bytes[1] >> 4, cases[i].flags);
            tv_wait(bench, 2 * TV_MS);
        }
    }
}

TV_TEST(ta1383_in_a_set, a_dropout_seven_lines_before_v_sync_costs_no_line_and_no_field)
{
    for (size_t i = 0; i < TV_COUNT(STANDARDS); i++) {
        const double line = 1 / STANDARDS[i].line_hz;
        tv_video video = {.format = STANDARDS[i].format, .pattern = TV_PATTERN_BARS};
        const double v_sync = tv_video_line_time(video, tv_video_timing(video).v_sync_line);
        const double field = line * (const double[]){262.5, 525, 562.5, 750, 562.5, 750, 1125}[i];
        video.impair = (tv_impairments){
            .dropout = line / 8, .dropout_at = v_sync + 3 * field - 6.6 * line, .dropout_level = -714 * TV_MV};
        tv_test_case("%s", video.format);
        tv_bench *bench = sync_bench_in(false, i ? FROM_PIN_30 : FROM_PIN_2, STANDARDS[i].mode);
        drive_video(bench, i ? PIN_30 : PIN_2, video);
        tv_wait(bench, 2.9 * field);
        const tv_edges *sync = tv_arm_edges(bench, "sync_out"), *vd = tv_arm_edges(bench, "vd_out");
        tv_acquire(bench, 1.2 * field);
        TV_CHECK_NEAR(tv_periods(sync, TV_FALLING).max / line, 1, 0.125); /* the dropout may run into a sync */
        TV_CHECK_INT(vd->count[TV_RISING], 2);
        check_spread(tv_periods(vd, TV_RISING), field, line / 4);
    }
}

TV_TEST(ta1383_in_a_set, v_holds_with_a_line_sync_of_12_us)
{
    tv_bench *bench = sync_bench_in(false, FROM_PIN_2, MODE_525I);
    drive_video(bench, PIN_2, (tv_video){.format = "240p", .signal = TV_SIGNAL_Y, .sync_width = 12 * TV_US});
    tv_wait(bench, 30 * TV_MS);
    const tv_edges *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 40 * TV_MS);
    check_spread(tv_periods(vd, TV_RISING), 262 * NTSC_LINE, 1 * TV_US);
}

TV_TEST(ta1383_in_a_set, counts_are_right_and_steady_with_ringing_sync_and_with_slow_fields)
{
    static const struct {
        tv_video video;
        int source;
        double line_hz, field_hz;
    } cases[] = {{{.pattern = TV_PATTERN_BARS, .ringing = 0.33}, 0, 15734, 59.94},
                 {{.pattern = TV_PATTERN_BARS, .ringing = 0.33}, 1, 15734, 59.94},
                 {{.pattern = TV_PATTERN_BARS, .ringing = 0.33}, 2, 15734, 59.94},
                 {{.format = "480p", .ringing = 0.33}, 2, 31469, 59.94},
                 {{.format = "1080i", .ringing = 0.33}, 2, 33750, 60},
                 {{.format = "1080p30"}, 2, 33750, 30}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("case %zu", i);
        tv_bench *bench = sync_bench_in(false, FROM_PIN_2, MODE_525I);
        tv_set(bench, "READ_SW", 0);
        tv_set(bench, "FREQ_DET_SW", cases[i].source);
        drive_video(bench, cases[i].source == 2 ? PIN_6 : PIN_2, cases[i].video);
        tv_wait(bench, 5 * TV_MS);
        read_counts(bench);
        for (int poll = 0; poll < (cases[i].field_hz < 44 ? 4 : 1); poll++) {
            tv_wait(bench, 3.23 / cases[i].field_hz);
            check_counts(read_counts(bench), cases[i].line_hz, cases[i].field_hz);
        }
    }
}

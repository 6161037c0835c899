/* The baseband path: switches, clamps, matrix, filters and controls. */
#include "tb/tests/ta1383/video_fixture.h"
#include "vectors/generator/basic.h"

static const tv_color orange = {0.9, 0.5, 0.1}, teal = {0.1, 0.6, 0.7}, violet = {0.5, 0.2, 0.8};

static tv_video flat(tv_color color)
{
    return (tv_video){.pattern = TV_PATTERN_FLAT, .color = color};
}

TV_TEST(ta1383_video, input_sw_chooses_the_picture)
{
    const video_rig rig = lockstep_rig(NTSC);
    feed_yc(&rig, flat(orange));
    rig_feed(&rig, "y2_sync2_in", TV_SIGNAL_Y, flat(teal));
    rig_feed(&rig, "c2_in", TV_SIGNAL_C, flat(teal));
    rig_feed(&rig, "hd_in", TV_SIGNAL_HD, (tv_video){.positive = true});
    rig_feed(&rig, "vd_in", TV_SIGNAL_VD, (tv_video){.positive = true});
    for (int input = 0; input < 8; input++) {
        tv_test_case("INPUT_SW=%d", input);
        feed_components(&rig, flat(violet), input == 5 || input == 7);
        tv_set(rig.bench, "INPUT_SW", input);
        rig_settle(&rig, 25);
        const tv_color color = input < 2 ? orange : input == 2 ? teal : violet;
        check_volts(flat_volts(&rig), encode(color, false), 0.714, input < 3 ? 0.714 : 0.7, 3 * TV_MV);
    }
}

static double next_random(uint32_t *state)
{
    *state = *state * 1664525 + 1013904223;
    return (*state >> 8) / (double)(1 << 24);
}

/* White leaves at NTSC's 714 mV from every input, as the chip's page says, and each value is right to two codes. */
TV_TEST(ta1383_video, conversions_of_random_colors_follow_bt601_and_bt709)
{
    enum { MODES = 8, COLORS = 24 };
    const double white = 0.714;
    double worst = 0;
    uint32_t random = 1383;
    const video_rig rig = lockstep_rig(COMPONENT);
    for (int mode = 0; mode < MODES; mode++) {
        const bool rgb = mode & 4, bt709_out = mode & 2, bt709_in = mode & 1;
        tv_write(rig.bench, 0x00, rgb ? RGB : COMPONENT);
        tv_set(rig.bench, "MATRIX_SW", mode & 3);
        for (int i = 0; i < COLORS; i++) {
            tv_video video = flat(bar_color(i, 1)); /* the corners of the cube, then its inside */
            if (i >= 7) {
                video.color.r = next_random(&random);
                video.color.g = next_random(&random);
                video.color.b = next_random(&random);
            }
            video.matrix = bt709_in ? TV_MATRIX_BT709 : TV_MATRIX_BT601;
            feed_components(&rig, video, rgb);
            const components a = flat_volts(&rig), b = encode(video.color, bt709_out);
            tv_test_case("mode %d, colour %d", mode, i);
            check_volts(a, b, white, 0.7, 1 * TV_MV);
            worst = fmax(fmax(worst, fabs(a.y - white * b.y)), fmax(fabs(a.cb - 0.7 * b.cb), fabs(a.cr - 0.7 * b.cr)));
        }
    }
    tv_test_note("worst error %.2f mV", worst / TV_MV);
}

TV_TEST(ta1383_video, decoded_ntsc_goes_through_the_matrix)
{
    const video_rig rig = lockstep_rig(NTSC);
    feed_yc(&rig, (tv_video){.pattern = TV_PATTERN_BARS});
    rig_settle(&rig, 40);
    for (int matrix = 0; matrix < 4; matrix++) {
        tv_set(rig.bench, "MATRIX_SW", matrix);
        const rig_line line = rig_catch(&rig, "y_out");
        for (int bar = 1; bar <= 6; bar++) {
            tv_test_case("MATRIX_SW=%d, bar %d", matrix, bar);
            check_volts(bar_volts(&line, bar, 8), encode(bar_color(bar, 0.75), matrix & 2), 0.714, 0.714, 4 * TV_MV);
        }
    }
}

TV_TEST(ta1383_video, filters_have_their_corners_and_keep_y_and_color_together)
{
    static const char *const pins[] = {"d_sync1_y3_g_in", "cb_pb_b_in", "cr_pr_r_in"};
    static const double corners_mhz[2][3] = {{10.3, 4.2, 4.2}, {14.6, 6.5, 6.5}};
    const video_rig rig = lockstep_rig(COMPONENT);
    tv_set(rig.bench, "Y_DL1", 1);
    for (int bandwidth = 0; bandwidth < 3; bandwidth++) {
        tv_set(rig.bench, "BANDWIDTH", bandwidth);
        for (int pin = 0; pin < 3; pin++) {
            tv_test_case("BANDWIDTH=%d, %s", bandwidth, pins[pin]);
            rig_line line;
            const tv_trace *out = pin == 0 ? &line.y : pin == 1 ? &line.cb : &line.cr;
            rig_feed_sine(&rig, pins[pin], 200 * TV_KHZ);
            line = rig_catch(&rig, pins[pin]);
            const double pass_band = rig_gain_db(&line, out, 200 * TV_KHZ);
            TV_CHECK_NEAR(rig_delay(&line, out, 200 * TV_KHZ) / CLOCK,
                          tv_bench_chip(rig.bench)->latency_clocks + (bandwidth ? 10 : 0), 0.2);
            if (!bandwidth) continue;
            const double corner = corners_mhz[bandwidth - 1][pin] * TV_MHZ;
            rig_feed_sine(&rig, pins[pin], corner);
            line = rig_catch(&rig, pins[pin]);
            TV_CHECK_NEAR(rig_gain_db(&line, out, corner) - pass_band, -3, 0.15);
        }
    }
}

TV_TEST(ta1383_video, gain_sw_doubles_all_three_and_mute_leaves_y_at_minus_20_ire)
{
    const video_rig rig = lockstep_rig(COMPONENT);
    feed_components(&rig, flat(orange), false);
    tv_set(rig.bench, "GAIN_SW", 0);
    check_volts(flat_volts(&rig), encode(orange, false), 2 * 0.714, 2 * 0.7, 2 * TV_MV);
    tv_set(rig.bench, "BANDWIDTH", 3);
    for (int gain_sw = 0; gain_sw < 2; gain_sw++) {
        tv_set(rig.bench, "GAIN_SW", gain_sw);
        const rig_line line = rig_catch(&rig, "y_out");
        const tv_level y = tv_trace_level(&line.y), cb = tv_trace_level(&line.cb), cr = tv_trace_level(&line.cr);
        TV_CHECK_NEAR(y.mean, 3.2 - 0.2 * 0.714 * (2 - gain_sw), 1 * TV_MV);
        TV_CHECK_NEAR(cb.mean, 3.5, 0.1 * TV_MV);
        TV_CHECK_NEAR(cr.mean, 3.5, 0.1 * TV_MV);
        TV_CHECK_NEAR(y.rms + cb.rms + cr.rms, 0, 0.1 * TV_MV);
    }
}

TV_TEST(ta1383_video, each_black_adjustment_moves_its_own_pin_and_code_0_is_off)
{
    static const char *const fields[] = {"Y_BLACK_ADJ", "CB_BLACK_ADJ", "CR_BLACK_ADJ"};
    static const char *const pins[] = {"y_out", "cb_pb_out", "cr_pr_out"};
    static const int codes[] = {1, 64, 128, 192, 255, 0};
    tv_bench *bench = tv_test_bench("ta1383");
    for (int field = 0; field < 3; field++) {
        for (size_t i = 0; i < TV_COUNT(codes); i++) {
            tv_test_case("%s=%d", fields[field], codes[i]);
            tv_set(bench, fields[field], codes[i]);
            const double offset = codes[i] ? 0.14 * (codes[i] - 128) / 127 : 0;
            for (int pin = 0; pin < 3; pin++)
                TV_CHECK_NEAR(tv_peek(bench, pins[pin]), (pin ? 3.5 : 3.2) + (pin == field ? offset : 0), 0.5 * TV_MV);
        }
    }
}

TV_TEST(ta1383_video, contrast_color_and_tint_rise_with_their_codes_and_leave_each_other_alone)
{
    static const char *const fields[] = {"SUB_CONT", "SUB_COLOR", "SUB_TINT"};
    const video_rig rig = lockstep_rig(COMPONENT);
    feed_components(&rig, flat(violet), false);
    double centre[3] = {0};
    for (int field = -1; field < 3; field++) {
        const int codes = field < 0 ? 1 : field == 2 ? 16 : 32;
        double before = -INFINITY;
        for (int code = 0; code < codes; code++) {
            if (field >= 0) tv_set(rig.bench, fields[field], code);
            const components c = flat_volts(&rig);
            const double readings[3] = {c.y, hypot(c.cb, c.cr), atan2(c.cr, c.cb) / 5}; /* all good to 1 part in 1000 */
            tv_test_case("field %d, code %d", field, code);
            for (int i = 0; i < 3; i++) {
                if (field < 0) centre[i] = readings[i];
                if (i != field) TV_CHECK_NEAR(readings[i], centre[i], 1e-3);
            }
            if (field < 0) continue;
            TV_CHECK(readings[field] > before);
            before = readings[field];
        }
        if (field >= 0) tv_set(rig.bench, fields[field], codes / 2);
    }
}

/* What is left on the colour outputs of a 1 V step that came just before the write that selects them. */
static double left_of_step(bool accessed_before)
{
    tv_bench *bench = tv_test_bench("ta1383");
    if (accessed_before) tv_get(bench, "POR");
    tv_drive_dc(bench, "cb_pb_b_in", 1);
    tv_drive_dc(bench, "cr_pr_r_in", -1);
    tv_write(bench, 0x00, COMPONENT);
    const double left = tv_peek(bench, "cb_pb_out") - 3.5;
    TV_CHECK_NEAR(tv_peek(bench, "cr_pr_out") - 3.5, -left, 1 * TV_MV);

    /* From now on a step lasts until the next clamp pulses. */
    tv_drive_dc(bench, "cb_pb_b_in", 1.5);
    tv_wait(bench, 1 * TV_US);
    TV_CHECK_RANGE(tv_measure_level(bench, "cb_pb_out", 20 * TV_US).min - 3.5, 0.25, 1);
    tv_wait(bench, 2 * TV_MS);
    TV_CHECK_NEAR(tv_peek(bench, "cb_pb_out"), 3.5, 1 * TV_MV);
    return left;
}

TV_TEST(ta1383_video, pins_28_and_29_are_clamped_all_the_time_until_the_first_access)
{
    TV_CHECK_NEAR(left_of_step(false), 0, 1 * TV_MV);
    TV_CHECK_RANGE(left_of_step(true), 30 * TV_MV, 1);
}

TV_TEST(ta1383_video, an_offset_of_2_volts_changes_nothing)
{
    for (int i = 0; i < 4; i++) {
        const bool ntsc = i & 2;
        tv_video video = flat(orange);
        video.impair.offset = i & 1 ? 2 : -2;
        tv_test_case("%s, %+g V", ntsc ? "NTSC" : "component", video.impair.offset);
        tv_bench *bench = tv_test_bench("ta1383");
        const video_rig rig = rig_connect(bench);
        feed_yc(&rig, video);
        feed_components(&rig, video, false);
        tv_power_cycle(bench);
        tv_write(bench, 0x00, ntsc ? NTSC : COMPONENT);
        rig_settle(&rig, 120);
        const rig_line line = rig_catch(&rig, "y_out");
        check_volts(bar_volts(&line, 0, 1), encode(orange, false), 0.714, ntsc ? 0.714 : 0.7, 3 * TV_MV);
        check_volts((components){rig_porch(&line, &line.y), rig_porch(&line, &line.cb), rig_porch(&line, &line.cr)},
                    (components){3.2, 3.5, 3.5}, 1, 1, 1 * TV_MV);
    }
}

/* The first lines of a frame hold V sync, and the last of them ordinary line syncs. */
static void check_sync_on_green(tv_bench *bench, const char *format, int mode, int bandwidth)
{
    tv_test_case("%s, BANDWIDTH=%d", format, bandwidth);
    tv_write(bench, 0x00, (uint8_t)(RGB | mode << 1));
    tv_set(bench, "BANDWIDTH", bandwidth);
    const tv_video black = {.format = format};
    const tv_video_format timing = tv_video_timing(black);
    tv_drive(bench, "d_sync1_y3_g_in", tv_video_output(black, TV_SIGNAL_SYNC_ON_GREEN));
    tv_wait(bench, 4 / timing.field_hz);
    const tv_level *y = tv_arm_level(bench, "y_out");
    const tv_level *cb = tv_arm_level(bench, "cb_pb_out"), *cr = tv_arm_level(bench, "cr_pr_out");
    tv_acquire(bench, 20 / timing.line_hz);
    TV_CHECK_NEAR(y->min, 3.2 - 1.02 * 0.587 * 0.3, 15 * TV_MV);
    TV_CHECK_RANGE(cb->max - cb->min, 0, 7 * TV_MV);
    TV_CHECK_RANGE(cr->max - cr->min, 0, 7 * TV_MV);
    tv_test_note("%s, BANDWIDTH=%d: %.1f mV on Cb, %.1f mV on Cr", format, bandwidth, (cb->max - cb->min) / TV_MV,
                 (cr->max - cr->min) / TV_MV);
}

TV_TEST(ta1383_video, sync_on_green_reaches_y_and_gives_no_color)
{
    static const char *const formats[] = {"480i", "480p", "1080i", "720p"}; /* by HV_FREQ */
    for (int mode = 0; mode < 4; mode++)
        for (int bandwidth = 0; bandwidth < 2; bandwidth++)
            check_sync_on_green(tv_test_bench_on("ta1383", TV_ON_MODEL), formats[mode], mode, bandwidth);
}

/* How long a pulse below blanking on pin 30 takes the colour away. */
static double color_gap(tv_bench *bench, double volts, double width)
{
    const tv_edges *cb = tv_arm_crossings(bench, "cb_pb_out", 3.6);
    tv_drive_dc(bench, "cb_pb_b_in", 0.3);
    tv_wait(bench, 0.5 * TV_US);
    tv_drive_dc(bench, "d_sync1_y3_g_in", volts);
    tv_wait(bench, width);
    tv_drive_dc(bench, "d_sync1_y3_g_in", 0);
    tv_acquire(bench, 1.5 * TV_US);
    tv_drive_dc(bench, "cb_pb_b_in", 0);
    tv_wait(bench, 0.5 * TV_US);
    return cb->count[TV_FALLING] ? tv_widths(cb, TV_FALLING).max : 0;
}

TV_TEST(ta1383_video, an_undershoot_blanks_color_briefly_or_not_at_all)
{
    tv_bench *bench = tv_test_bench("ta1383");
    tv_write(bench, 0x00, COMPONENT);
    TV_CHECK_NEAR(color_gap(bench, -0.128, 100 * CLOCK) / CLOCK, 0, 0);
    TV_CHECK_NEAR(color_gap(bench, -0.129, 5 * CLOCK) / CLOCK, 15, 1.5);
    TV_CHECK_NEAR(color_gap(bench, -0.3, 100 * CLOCK) / CLOCK, 212, 1.5);
}

TV_TEST(ta1383_video, a_dropout_on_the_back_porch_leaves_no_streak)
{
    for (int ntsc = 0; ntsc < 2; ntsc++) {
        const video_rig rig = lockstep_rig(ntsc ? NTSC : COMPONENT);
        const char *pin = ntsc ? "y1_sync1_in" : "d_sync1_y3_g_in";
        rig_settle(&rig, 0);
        tv_wait(rig.bench, 4.9 * TV_US);
        tv_adjust(rig.bench, pin, tv_dc_source(-0.43));
        tv_wait(rig.bench, 4 * TV_US);
        rig_feed(&rig, pin, ntsc ? TV_SIGNAL_Y : TV_SIGNAL_COMPONENT_Y, (tv_video){0});
        for (int i = 0; i < 4; i++) {
            tv_test_case("%s, line %d", pin, i);
            const rig_line line = rig_catch(&rig, pin);
            const tv_trace picture = rig_picture(&line, &line.y);
            TV_CHECK_NEAR(tv_trace_level(&picture).mean, 3.2, 7 * TV_MV);
        }
    }
}

/* Noise on every pin makes a switch that acts a clock early in one device show as a difference. */
TV_TEST(ta1383_video, every_control_acts_on_the_same_clock_in_both_devices)
{
    const video_rig rig = lockstep_rig(NTSC);
    const tv_video noisy = {.pattern = TV_PATTERN_BARS, .impair.noise = 10 * TV_MV};
    feed_yc(&rig, noisy);
    feed_components(&rig, noisy, false);
    rig_feed(&rig, "y2_sync2_in", TV_SIGNAL_Y, noisy);
    rig_feed(&rig, "c2_in", TV_SIGNAL_C, noisy);
    const tv_level *cb = tv_arm_level(rig.bench, "cb_pb_out");
    uint32_t random = 7;
    for (int round = 0; round < 24; round++) {
        uint8_t bytes[9] = {0x83}; /* a run from register 3 */
        for (size_t i = 1; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)(256 * next_random(&random));
        TV_CHECK(tv_i2c_transfer(rig.bench, &(tv_i2c_msg){0x6c, 0, sizeof bytes, bytes}, 1));
        tv_set(rig.bench, "INPUT_SW", round < 16 ? round % 3 : 3 * round % 8);
    }
    TV_CHECK_RANGE(cb->max - cb->min, 1, 8);
}

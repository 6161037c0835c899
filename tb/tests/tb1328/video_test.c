/* Clamps, pre-filter, gains and the GCA. */
#include "tb/tests/tb1328/fixture.h"

static const char *const inputs[] = {"y1_g1_in", "cb1_b1_in", "cr1_r1_in"};
static const char *const outputs[] = {"cvbs_y_g_out", "cb_b_out", "cr_r_out"};

static tv_bench *biased_component(void)
{
    tv_bench *bench = tv_test_bench("tb1328");
    tv_set(bench, "CLAMP1", 1);
    tv_set(bench, "YCBCR_OUT", 7);
    return bench;
}

static double gain_db(tv_bench *bench, int channel, double hz)
{
    drive_tone(bench, inputs[channel], hz, 0.5);
    tv_wait(bench, 2 * TV_US);
    return tv_db(tv_measure_sine(bench, outputs[channel], hz, 4 * TV_US).vpp / 0.5);
}

/* Against the input as it was 16 clocks, the latency, before. */
static double worst_difference(const tv_trace *in, const tv_trace *out, double gain, double offset)
{
    double worst = 0;
    for (size_t i = 16; i < out->count; i++)
        worst = fmax(worst, fabs(out->values[i] - (gain * in->values[i - 16] + offset)));
    return out->count > 16 ? worst : NAN;
}

/* A dip of 50 mV for 16 clocks is the shortest that counts in full, and a window corrects a quarter of what it saw. */
TV_TEST(tb1328_video, the_clamp_sees_a_dip_that_falls_between_two_windows)
{
    enum { WINDOW_CLOCKS = 16384 };
    for (int early = 0; early < 36; early++) {
        tv_test_case("%d clocks before the window ends", early);
        tv_bench *bench = tv_test_bench("tb1328");
        const double clock = 1 / tv_bench_chip(bench)->clock_hz;
        tv_write(bench, 0x02, 0x21); /* the monitor shows sy1_in, at twice its size */
        tv_wait(bench, (WINDOW_CLOCKS - early) * clock - tv_now(bench));
        const double before = tv_peek(bench, "monitor_out");
        tv_drive_dc(bench, "sy1_in", -50 * TV_MV);
        tv_wait(bench, 16 * clock);
        tv_drive_dc(bench, "sy1_in", 0);
        const tv_trace *trace = tv_arm_trace(bench, "monitor_out");
        tv_acquire(bench, (WINDOW_CLOCKS + 100) * clock);
        TV_CHECK_RANGE(tv_trace_level(trace).max - before, 24.5 * TV_MV, 44.5 * TV_MV);
    }
}

TV_TEST(tb1328_video, composite_passes_unchanged_at_any_offset)
{
    static const double offsets[] = {0, 2, -2};
    tv_bench *bench = tv_test_bench("tb1328");
    tv_write(bench, 0x00, 0x06);
    tv_write(bench, 0x02, 0x26);
    for (size_t i = 0; i < TV_COUNT(offsets); i++) {
        const double tip = offsets[i] - 40.0 / 140;
        tv_test_case("offset %g V", offsets[i]);
        drive_video(bench, "cvbs3_in",
                    (tv_video){.pattern = TV_PATTERN_BARS_100, .start_line = 250, .impair.offset = offsets[i]});
        tv_wait(bench, 0.45 * TV_MS);
        const tv_trace *in = tv_arm_trace(bench, "cvbs3_in"), *out = tv_arm_trace(bench, "cvbs_y_g_out");
        const tv_trace *monitor = tv_arm_trace(bench, "monitor_out");
        tv_acquire(bench, 2 * TV_MS); /* through V sync */
        TV_CHECK_RANGE(worst_difference(in, out, 1, 0.7 - tip), 0, 0.5 * TV_MV);
        TV_CHECK_RANGE(worst_difference(in, monitor, 2, 1.2 - 2 * tip), 0, 1 * TV_MV);
        tv_test_note("offset %+g V: pin 2 within %.2f mV of the input", offsets[i],
                     worst_difference(in, out, 1, 0.7 - tip) / TV_MV);
    }
}

TV_TEST(tb1328_video, the_clamp_follows_hum_and_ignores_a_dropout)
{
    const tv_video video = {.signal = TV_SIGNAL_Y, .start_line = 30, .impair.hum = 0.2};
    const tv_pulse dropout = {.hz = 1, .width = 1 * TV_US, .top = -1, .delay = 3 * TV_MS};
    tv_bench *bench = tv_test_bench("tb1328");
    tv_write(bench, 0x00, 0x01);
    tv_drive(bench, "sy1_in", tv_sum_source(tv_video_source(video), tv_pulse_source(dropout)));
    tv_wait(bench, 3.01 * TV_MS);
    const tv_level level = tv_measure_level(bench, "cvbs_y_g_out", 7 * TV_MS);
    TV_CHECK_NEAR(level.min, 0.7, 0.04);
    TV_CHECK_NEAR(level.max, 0.7 + 0.286, 0.04);
}

TV_TEST(tb1328_video, clamp_and_cbcr_pin_choose_between_tip_and_bias)
{
    static const struct {
        const char *pin;
        uint8_t code, reg06;
        bool tip;
    } cases[] = {
        {"y1_g1_in", 7, 0x06, true},   {"y1_g1_in", 7, 0x61, false},   {"y1_g1_in", 7, 0x11, true},
        {"y2_g2_in", 8, 0x05, true},   {"y2_g2_in", 8, 0x72, false},   {"y3_g3_in", 9, 0x03, true},
        {"y3_g3_in", 9, 0x34, false},  {"y3_g3_in", 9, 0x44, true},    {"cr1_r1_in", 11, 0x60, false},
        {"cr1_r1_in", 11, 0x11, true}, {"cr3_r3_in", 12, 0x30, false}, {"cr3_r3_in", 12, 0x44, true},
    };
    tv_bench *bench = tv_test_bench("tb1328");
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s with register 06 = %02x", cases[i].pin, cases[i].reg06);
        tv_drive_dc(bench, cases[i].pin, 3.1);
        tv_write(bench, 0x06, cases[i].reg06);
        tv_write(bench, 0x00, cases[i].code);
        tv_write(bench, 0x02, cases[i].code);
        tv_wait(bench, 0.45 * TV_MS);
        TV_CHECK_NEAR(tv_peek(bench, "cvbs_y_g_out"), cases[i].tip ? 0.7 : 1.5, 1 * TV_MV);
        TV_CHECK_NEAR(tv_peek(bench, "monitor_out"), cases[i].tip ? 1.2 : 2.8, 1 * TV_MV);
    }
}

TV_TEST(tb1328_video, each_filter_code_has_its_cutoff_and_fc_half_spares_pin_2)
{
    tv_bench *bench = biased_component();
    double worst = 0;
    tv_set(bench, "FC_HALF", 1);
    for (int setting = 0; setting < 256; setting++) {
        const double cutoff =
            (setting < 128 ? 4.5 + 12.0 * setting / 127 : 13.4 + 32.6 * (setting - 128) / 127) * TV_MHZ;
        tv_test_case("F0_SW %d, BANDWIDTH %d", setting / 128, setting % 128);
        tv_write(bench, 0x03, (uint8_t)setting);
        for (int channel = 0; channel < 3; channel++) {
            const double error = gain_db(bench, channel, channel ? cutoff / 2 : cutoff) + 3.01;
            TV_CHECK_NEAR(error, 0, 0.05); /* the chip's page gives 0.04 dB */
            worst = fmax(worst, fabs(error));
        }
    }
    tv_test_note("gain at the nominal cutoff is within %.3f dB of -3.01 dB at all 512 settings", worst);
}

TV_TEST(tb1328_video, the_filter_is_of_fourth_order_and_settles_exactly_after_overload)
{
    tv_bench *bench = biased_component();
    TV_CHECK_NEAR(gain_db(bench, 0, 1 * TV_MHZ), 0, 0.05);
    TV_CHECK_NEAR(gain_db(bench, 0, 9 * TV_MHZ), -24.6, 0.3);

    /* Retuning from the top to the bottom under a full-scale 46 MHz drives the sections into their limits. */
    tv_set(bench, "FC_HALF", 1);
    for (int i = 0; i < 3; i++)
        drive_tone(bench, inputs[i], i ? 20 * TV_MHZ : 45 * TV_MHZ, 8);
    tv_write(bench, 0x03, 0xff);
    tv_write(bench, 0x03, 0x00);
    for (int i = 0; i < 3; i++) {
        tv_drive_dc(bench, inputs[i], 3.2335);
        tv_wait(bench, 5 * TV_US);
        const tv_level level = tv_measure_level(bench, outputs[i], 20 * TV_US);
        TV_CHECK_NEAR(level.min, 1.6335, 1e-6);
        TV_CHECK_NEAR(level.max, 1.6335, 1e-6);
    }
}

TV_TEST(tb1328_video, the_two_gains_are_independent_and_code_3_is_0_db)
{
    static const double db[] = {0, -3, 3, 0};
    tv_bench *bench = biased_component();
    tv_set(bench, "FILPASS", 1);
    for (int code = 0; code < 16; code++) {
        tv_test_case("register 05 = %02x", code);
        tv_write(bench, 0x05, (uint8_t)code);
        for (int channel = 0; channel < 3; channel++)
            TV_CHECK_NEAR(gain_db(bench, channel, 1 * TV_MHZ), db[channel ? code % 4 : code / 4], 0.02);
    }
}

TV_TEST(tb1328_video, an_overdriven_output_stops_at_ground_and_at_the_top)
{
    tv_bench *bench = biased_component();
    tv_write(bench, 0x05, 0x08);
    tv_write(bench, 0x04, 0x40);
    tv_write(bench, 0x02, 0x17);
    drive_tone(bench, "y1_g1_in", 100 * TV_KHZ, 8);
    drive_tone(bench, "cb1_b1_in", 100 * TV_KHZ, 8);
    const tv_level *out = tv_arm_level(bench, "cvbs_y_g_out"), *monitor = tv_arm_level(bench, "monitor_out");
    tv_acquire(bench, 20 * TV_US);
    TV_CHECK_NEAR(out->min, 0, 1e-6);
    TV_CHECK_NEAR(out->max, 3.3475, 1e-6);
    TV_CHECK_NEAR(monitor->min, 0, 1e-6);
    TV_CHECK_NEAR(monitor->max, 4.2, 1e-6);
}

static double gca_db(int code)
{
    return tv_db(0.7 / (0.41 + 0.018 * code));
}

TV_TEST(tb1328_video, the_gca_follows_its_law_at_once_on_pin_2_alone)
{
    tv_bench *bench = biased_component();
    tv_set(bench, "FILPASS", 1);
    tv_set(bench, "CVBS_Y_GAIN", 1);
    for (int code = 0; code < 64; code++) {
        tv_test_case("GCA_GAIN %d", code);
        tv_write(bench, 0x04, (uint8_t)(0x40 | code));
        TV_CHECK_NEAR(gain_db(bench, 0, 1 * TV_MHZ), gca_db(code), 0.03);
        TV_CHECK_NEAR(gain_db(bench, 1 + code % 2, 30 * TV_MHZ), 0, 0.02);
    }
    tv_set(bench, "GCA_SW", 0);
    TV_CHECK_NEAR(gain_db(bench, 0, 30 * TV_MHZ), -3, 0.02);
}

TV_TEST(tb1328_video, gca_v_timing_loads_at_v_sync_or_by_all_three_test_bits)
{
    tv_bench *bench = biased_component();
    tv_set(bench, "CVBS_Y_GAIN", 1);
    tv_write(bench, 0x0f, 1);
    const tv_video video = {.start_line = 490};
    drive_video(bench, "sync2_in", video);
    tv_wait(bench, 1 * TV_MS);
    tv_write(bench, 0x04, 0xc0 | 5);
    TV_CHECK_NEAR(gain_db(bench, 0, 1 * TV_MHZ), -3, 0.03);

    tv_drive_dc(bench, "y1_g1_in", 3.4);
    tv_wait(bench, 5 * TV_US);
    const tv_edges *step = tv_arm_crossings(bench, "cvbs_y_g_out", 1.8), *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 2 * TV_MS);
    TV_REQUIRE(step->count[TV_RISING] == 1 && vd->count[TV_RISING] == 1);
    TV_CHECK_NEAR(step->at[TV_RISING][0], vd->at[TV_RISING][0], 0.1 * TV_US);
    TV_CHECK_NEAR(gain_db(bench, 0, 1 * TV_MHZ), gca_db(5), 0.03);

    tv_write(bench, 0x04, 0xc0 | 50);
    for (int left_out = 0x12; left_out <= 0x15; left_out++) {
        tv_test_case("bit 7 clear in register %02x", left_out);
        if (left_out < 0x15) tv_write(bench, (uint8_t)left_out, 0x00);
        for (int test = 0x12; test <= 0x14; test++)
            if (test != left_out) tv_write(bench, (uint8_t)test, 0x80);
        TV_CHECK_NEAR(gain_db(bench, 0, 1 * TV_MHZ), gca_db(left_out < 0x15 ? 5 : 50), 0.03);
    }
}

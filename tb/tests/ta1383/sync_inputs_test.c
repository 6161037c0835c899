/* The input switch, polarities, pulse widths, slice levels and the input flags. */
#include "tb/tests/harness/turning_point.h"
#include "tb/tests/ta1383/sync_fixture.h"

TV_TEST(ta1383_sync_inputs, input_sw_chooses_the_sync_source)
{
    static const char *const pins[] = {PIN_2, PIN_4, PIN_30, "hd_in"};
    static const double line_hz[] = {15600, 15680, 15790, 15870};
    static const int chosen[] = {0, 1, 1, 1, 2, 2, 3, 3};
    tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
    for (int pin = 0; pin < 4; pin++)
        tv_drive(bench, pins[pin], (pin == 3 ? logic_pulses : sync_pulses)(1 / line_hz[pin], 4.7 * TV_US));
    for (int input = 0; input < 8; input++) {
        tv_test_case("INPUT_SW %d", input);
        tv_set(bench, "INPUT_SW", input);
        if (input == 0 || chosen[input] != chosen[input - 1]) tv_wait(bench, 130 * NTSC_LINE);
        TV_CHECK_NEAR(tv_frequency(bench, "hd_out", 0.7 * TV_MS), line_hz[chosen[input]], 5);
        TV_CHECK_INT(tv_get(bench, "H_LOCK"), 1);
    }
}

TV_TEST(ta1383_sync_inputs, sync_out_is_the_separated_composite_sync)
{
    const tv_video video = {.pattern = TV_PATTERN_BARS, .start_line = 515, .impair.offset = -2};
    tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
    drive_video(bench, PIN_2, video);
    tv_drive(bench, "hd_in", tv_video_output((tv_video){.start_line = 515}, TV_SIGNAL_CSYNC));
    tv_wait(bench, 6.3 * NTSC_LINE);
    const tv_edges *wanted = tv_arm_edges(bench, "hd_in"), *given = tv_arm_edges(bench, "sync_out");
    tv_acquire(bench, 30 * NTSC_LINE);
    for (tv_slope slope = TV_FALLING; slope <= TV_RISING; slope++) {
        TV_CHECK_INT(given->count[slope], 30 + 9);
        check_spread(tv_delays(wanted, slope, given, slope), 0.15 * TV_US, 0.12 * TV_US);
    }
}

TV_TEST(ta1383_sync_inputs, hd_pol_and_vd_pol_invert_their_outputs)
{
    for (int negative = 0; negative < 4; negative++) {
        tv_test_case("HD_POL %d, VD_POL %d", negative & 1, negative >> 1);
        tv_bench *bench = sync_bench(FROM_PIN_2, MODE_1125I);
        tv_set(bench, "HD_POL", negative & 1);
        tv_set(bench, "VD_POL", negative >> 1);
        TV_CHECK_INT(tv_peek(bench, "vd_out"), !(negative >> 1)); /* a field starts at power-on */
        TV_CHECK_NEAR(tv_pulse_width(bench, "hd_out", negative & 1 ? TV_FALLING : TV_RISING, 0.4 * TV_MS), 2.1 * TV_US,
                      0.1 * TV_US);
        TV_CHECK_INT(tv_peek(bench, "vd_out"), negative >> 1);
    }
}

/* Fields of 160 lines keep the run short. */
TV_TEST(ta1383_sync_inputs, hd_and_vd_lock_at_either_polarity_and_both_width_limits)
{
    static const int modes[RATES] = {MODE_WIDE, MODE_525P, MODE_1125I, MODE_750P};
    for (int i = 0; i < 16; i++) {
        const int rate = i / 4;
        const bool negative = i & 1, wide = i & 2;
        const double line = rates[rate].period * 1.003;
        const tv_slope leading = negative ? TV_FALLING : TV_RISING;
        tv_test_case("rate %d, negative %d, wide %d", rate, negative, wide);
        tv_bench *bench = sync_bench_in(i == 12 || i == 15, FROM_HD_VD, modes[rate]);
        drive_logic(bench, "hd_in", (tv_pulse){.hz = 1 / line, .width = wide ? 0.2 * line : 0.5 * TV_US}, negative);
        drive_logic(bench, "vd_in", (tv_pulse){.hz = 1 / (160 * line), .width = wide ? 31 * line : 3 * TV_US},
                    negative);
        tv_wait(bench, 470 * line);
        const tv_edges *hd_in = tv_arm_edges(bench, "hd_in"), *hd = tv_arm_edges(bench, "hd_out");
        const tv_edges *vd_in = tv_arm_edges(bench, "vd_in"), *vd = tv_arm_edges(bench, "vd_out");
        tv_acquire(bench, 180 * line);
        check_spread(tv_offsets(hd_in, leading, hd, TV_RISING), rate ? 0 : -0.9 * TV_US, 0.2 * TV_US);
        TV_CHECK_INT(vd->count[TV_RISING], 2);
        check_spread(tv_delays(vd_in, leading, vd, TV_RISING), 0.24 * line, 0.03 * line);
    }
}

/* Lifts 0.3 V sync pulses by a step, and says whether the next one still comes out. */
static bool survives_lift(tv_bench *bench, double line, double lift)
{
    const tv_pulse sync = {1 / line, line / 14, .top = -0.3, .delay = line / 2};
    const tv_pulse step = {1, 1 * TV_MS, .top = lift, .delay = 8 * line};
    tv_drive(bench, PIN_30, tv_sum_source(tv_pulse_source(sync), tv_pulse_source(step)));
    tv_wait(bench, 8 * line);
    return count_pulses(bench, "sync_out", 0.7 * line) == 1;
}

static void check_slices_at(tv_bench *bench, double line, double volts)
{
    TV_CHECK(survives_lift(bench, line, volts - 5 * TV_MV));
    TV_CHECK(!survives_lift(bench, line, volts + 5 * TV_MV));
}

TV_TEST(ta1383_sync_inputs, slice_levels_at_525p)
{
    tv_bench *bench = sync_bench(FROM_PIN_30, MODE_525P);
    const double line = rates[1].period;
    for (int code = 0; code < 4; code++) {
        tv_test_case("H_SEP_LVL %d", code);
        tv_set(bench, "H_SEP_LVL", code);
        check_slices_at(bench, line, (0.2 + 0.1 * code) * 0.3);
    }
    const tv_video video = {.format = "480p", .start_line = 440};
    const double v_sync = tv_video_line_time(video, 525 + tv_video_timing(video).v_sync_line);
    const double started = drive_video(bench, PIN_30, video);
    tv_wait(bench, v_sync - 4 * line);
    const tv_checkpoint *before = tv_save(bench);
    for (int i = 0; i < 8; i++) {
        tv_test_case("V_SEP_LVL %d", i / 2);
        const double lift = (0.2 + 0.05 * (i & 6)) * 0.3 + (i & 1 ? 7 : -7) * TV_MV;
        tv_restore(bench, before);
        tv_set(bench, "V_SEP_LVL", i / 2);
        const tv_pulse step = {1, 1 * TV_MS, .top = lift, .delay = v_sync - 5 * TV_US};
        tv_adjust(bench, PIN_30, tv_sum_source(tv_video_source(video), tv_pulse_source(step)));
        TV_CHECK_INT(count_pulses(bench, "vd_out", started + v_sync + 0.4 * line - tv_now(bench)), !(i & 1));
    }
}

/* Line syncs that stop 135 mV short of the tip, as they do after a V sync that a ghost has deepened. Counts what is
 * lost of the first 13, before the clamp gives way. */
static int shallow_syncs_lost(int sep_525i, int afc_mode, int h_level, int v_level)
{
    tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
    tv_set(bench, "SEP_525I", sep_525i);
    tv_set(bench, "AFC_MODE", afc_mode);
    tv_write(bench, 0x01, (uint8_t)(0x80 | h_level << 4 | v_level << 2));
    const tv_pulse lift = {1, 2 * TV_MS, .top = 135 * TV_MV, .delay = 30.5 * NTSC_LINE};
    tv_drive(bench, PIN_2, tv_sum_source(sync_pulses(NTSC_LINE, 4.7 * TV_US), tv_pulse_source(lift)));
    tv_wait(bench, lift.delay);
    return 13 - (int)count_pulses(bench, "sync_out", 13 * NTSC_LINE);
}

TV_TEST(ta1383_sync_inputs, a_long_ghost_does_not_pull_the_clamp_from_under_the_line_syncs)
{
    const tv_video video = {.signal = TV_SIGNAL_Y, .start_line = 490, .ghost = 0.45, .ghost_delay = 10 * TV_US};
    tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
    drive_video(bench, PIN_2, video);
    tv_wait(bench, tv_video_line_time(video, 525 + 7) + 20 * TV_US);
    TV_CHECK_INT(count_pulses(bench, "sync_out", 13 * NTSC_LINE), 16);
}

TV_TEST(ta1383_sync_inputs, sep_525i_starts_at_40_percent_and_rises_no_further_than_the_v_level)
{
    tv_bench *bench = sync_bench(FROM_PIN_30, MODE_525I);
    tv_set(bench, "SEP_525I", 0);
    check_slices_at(bench, NTSC_LINE, 0.4 * SYNC_DEPTH);

    const int at_40_percent = shallow_syncs_lost(1, 4, 3, 1);
    TV_CHECK_RANGE(at_40_percent, 3, 13);
    TV_CHECK_RANGE(shallow_syncs_lost(0, 4, 0, 1), 0, 2);
    TV_CHECK_INT(shallow_syncs_lost(0, 4, 0, 0), at_40_percent);
}

TV_TEST(ta1383_sync_inputs, auto2_to_auto4_guard_against_ghosts)
{
    TV_CHECK_RANGE(shallow_syncs_lost(1, 0, 0, 1), 10, 13);
    for (int afc_mode = 1; afc_mode < 4; afc_mode++)
        TV_CHECK_RANGE(shallow_syncs_lost(1, afc_mode, 0, 1), 0, 2);
}

static int input_flags(tv_bench *bench)
{
    uint8_t bytes[2];
    tv_read(bench, bytes);
    return bytes[1] >> 4;
}

TV_TEST(ta1383_sync_inputs, each_input_flag_shows_its_pin_and_drops_on_a_small_signal)
{
    enum { SYNC_IN = 8, Y12_IN = 4, Y3_IN = 2, D_SYNC2 = 1 };
    static const struct {
        const char *pin;
        int flags[4]; /* with INPUT_SW 0, 1, 2 and 4 */
    } cases[] = {{PIN_2, {SYNC_IN | Y12_IN, Y12_IN, 0, Y12_IN}},
                 {PIN_4, {0, SYNC_IN, SYNC_IN | Y12_IN, 0}},
                 {PIN_30, {Y3_IN, Y3_IN, Y3_IN, SYNC_IN | Y3_IN}},
                 {PIN_6, {D_SYNC2, D_SYNC2, D_SYNC2, D_SYNC2}}};

    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].pin);
        tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
        drive_video(bench, cases[i].pin, (tv_video){.pattern = TV_PATTERN_BARS});
        tv_wait(bench, 4.5 * TV_MS);
        for (int k = 3; k >= 0; k--) {
            tv_set(bench, "INPUT_SW", k == 3 ? 4 : k);
            TV_CHECK_INT(input_flags(bench), cases[i].flags[k]);
        }
        tv_adjust(bench, cases[i].pin, tv_video_source((tv_video){.pattern = TV_PATTERN_BARS, .impair.gain = 0.05}));
        tv_wait(bench, 4.5 * TV_MS);
        TV_CHECK_INT(input_flags(bench), 0);
    }
}

static bool finds_sync_on_pin_2(tv_bench *bench)
{
    return tv_get(bench, "Y12_IN") == 1;
}

TV_TEST(ta1383_sync_inputs, a_flag_rises_some_63_lines_after_power_on)
{
    tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
    drive_video(bench, "y1_sync1_in", (tv_video){.start_line = 30});
    tv_wait(bench, 60 * NTSC_LINE);
    TV_CHECK_RANGE(tv_turning_point(bench, 8 * NTSC_LINE, finds_sync_on_pin_2), 61 * NTSC_LINE, 68 * NTSC_LINE);
}

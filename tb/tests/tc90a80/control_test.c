/* The bus, the reset pin, the input switch and its clamps, and the three-level pin. */
#include <math.h>

#include "tb/tests/harness/random_lockstep.h"
#include "tb/tests/tc90a80/fixture.h"

static const tv_video BARS = {.pattern = TV_PATTERN_BARS};

static bool send(tv_bench *bench, uint8_t *bytes, int length)
{
    return tv_i2c_transfer(bench, &(tv_i2c_msg){0x5a, 0, (uint16_t)length, bytes}, 1);
}

TV_TEST(tc90a80_bus, answers_only_writes_to_its_address)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    for (int byte = 0; byte < 0x100; byte++) {
        tv_test_case("address byte %02x", byte);
        tv_i2c_start(bench);
        TV_CHECK_INT(tv_i2c_send(bench, (uint8_t)byte), byte == 0xb4);
        tv_i2c_stop(bench);
    }
}

TV_TEST(tc90a80_bus, mode1_follows_the_second_byte_of_a_frame_of_any_length)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    TV_CHECK_NEAR(tv_peek(bench, "mode1"), 0, 0);
    TV_CHECK(send(bench, (uint8_t[]){0x00, 0x02}, 2));
    TV_CHECK_NEAR(tv_peek(bench, "mode1"), 1, 0);
    TV_CHECK(send(bench, (uint8_t[]){0x00}, 1));
    TV_CHECK_NEAR(tv_peek(bench, "mode1"), 1, 0);
    TV_CHECK(send(bench, (uint8_t[]){0xff, 0xfd, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff}, 10));
    TV_CHECK_NEAR(tv_peek(bench, "mode1"), 0, 0);
    tv_set(bench, "MODE1", 1);
    TV_CHECK_NEAR(tv_peek(bench, "mode1"), 1, 0);
}

static void pulse_test_pin(tv_bench *bench, double seconds)
{
    tv_drive_dc(bench, "test", 5);
    tv_wait(bench, seconds);
    tv_release(bench, "test");
}

/* The two outputs for some lines of a picture with an edge, with the registers as they stand. */
static tv_shot untouched_shot(tv_bench *bench)
{
    tv_video video = tv_shot_edge((tv_color){0.6, 0.2, 0.2}, (tv_color){0.3, 0.7, 0.5});
    video.start_line = PICTURE_LINE;
    tv_shot_drive(bench, 0, video);
    tv_wait(bench, LINES_TO_CLAMP * LINE_TIME);
    const tv_trace *yout = tv_arm_trace(bench, "yout"), *cout = tv_arm_trace(bench, "cout");
    tv_acquire(bench, EDGE_SHOT_LINES * LINE_TIME);
    return (tv_shot){*yout, *cout};
}

TV_TEST(tc90a80_bus, ten_microseconds_on_the_test_pin_clear_all_four_bytes)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const tv_shot fresh = untouched_shot(bench);
    tv_tc90a80_configure(bench, 0xffffffff);
    pulse_test_pin(bench, 2 * TV_US);
    tv_wait(bench, 20 * TV_US);
    TV_CHECK_NEAR(tv_peek(bench, "mode1"), 1, 0);

    pulse_test_pin(bench, 10 * TV_US);
    TV_CHECK_NEAR(tv_peek(bench, "mode1"), 0, 0);
    const tv_shot cleared = untouched_shot(bench);
    TV_CHECK_NEAR(tv_shot_distance(&cleared.luma, &fresh.luma), 0, 0);
    TV_CHECK_NEAR(tv_shot_distance(&cleared.chroma, &fresh.chroma), 0, 0);

    pulse_test_pin(bench, 100 * TV_US);
    tv_tc90a80_configure(bench, MODE1_HIGH); /* the bus works at once */
    TV_CHECK_NEAR(tv_peek(bench, "mode1"), 1, 0);
}

TV_TEST(tc90a80_inputs, function_picks_the_pins)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    static const char *const pins[] = {"ycin", "yin", "cin"};
    for (int nr = 0; nr < 2; nr++) {
        for (int pin = 0; pin < 3; pin++) {
            tv_test_case("FUNCTION=%d, %s", nr, pins[pin]);
            tv_set(bench, "FUNCTION", nr);
            tv_tc90a80_show(bench, pins[pin], BARS);
            const tv_level *yout = tv_arm_level(bench, "yout"), *cout = tv_arm_level(bench, "cout");
            tv_acquire(bench, LINE_TIME);
            TV_CHECK_INT(yout->rms > 0, pin == (nr ? 1 : 0));
            TV_CHECK_INT(cout->rms > 0, pin == (nr ? 2 : 0));
            tv_release(bench, pins[pin]);
        }
    }
}

TV_TEST(tc90a80_inputs, function_picks_the_meaning_of_the_last_byte)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const uint32_t data = YNR_CHECK_OFF | DATA4(7, 7, 0);
    for (int nr = 0; nr < 2; nr++) {
        const tv_shot shot = tv_shoot(bench, data | (nr ? NR_MODE : 0), tv_shot_grey_edge(40), EDGE_SHOT_LINES);
        const double step = (tv_shot_level(&shot.luma, EDGE_LINE) - tv_shot_level(&shot.luma, 0)) / LSB;
        TV_CHECK_NEAR(step, nr ? 40 - 0.875 * 15 : 40 + 1.5 * 20, 2);
    }
}

TV_TEST(tc90a80_inputs, an_offset_changes_nothing)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    for (int nr = 0; nr < 2; nr++) {
        const uint32_t data = nr ? NR_MODE : 0;
        tv_video video = {.pattern = TV_PATTERN_BARS_100};
        const tv_shot centred = tv_shoot(bench, data, video, 2);
        const tv_trace tip = tv_trace_between(&centred.luma, 1 * TV_US, 4 * TV_US);
        TV_CHECK_NEAR(tv_trace_level(&tip).mean, -SYNC_DEPTH, LSB / 2);
        static const double offsets[] = {2, -2, 0.03, 2.5, 4.2};
        for (size_t i = 0; i < TV_COUNT(offsets); i++) {
            tv_test_case("FUNCTION=%d, %g V", nr, offsets[i]);
            video.impair.offset = offsets[i];
            const tv_shot moved = tv_shoot(bench, data, video, 2);
            TV_CHECK_RANGE(tv_shot_distance(&moved.luma, &centred.luma), 0, 2 * LSB);
            TV_CHECK_RANGE(tv_shot_distance(&moved.chroma, &centred.chroma), 0, 2 * LSB);
        }
    }
}

TV_TEST(tc90a80_inputs, the_clamp_takes_out_hum_and_holds_through_vertical_sync)
{
    enum { LINES = 270 };
    tv_bench *bench = tv_test_bench("tc90a80");
    tv_video video = {.pattern = TV_PATTERN_WHITE, .impair.hum = 100 * TV_MV};
    const tv_shot shot = tv_shoot(bench, 0, video, LINES);
    double worst = 0;
    for (int line = 0; line < LINES; line++) {
        const tv_trace tip =
            tv_trace_between(&shot.luma, line * LINE_TIME + 0.6 * TV_US, line * LINE_TIME + 1.6 * TV_US);
        worst = fmax(worst, fabs(tv_trace_level(&tip).mean + SYNC_DEPTH));
    }
    TV_CHECK_RANGE(worst, 0, 3 * LSB);
}

TV_TEST(tc90a80_inputs, input_clock_goes_to_its_pins_and_leaves_the_video_alone)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const tv_shot first = tv_shoot(bench, INPUT_CLOCK(0), BARS, 2);
    for (int code = 1; code < 4; code++) {
        const tv_shot shot = tv_shoot(bench, INPUT_CLOCK(code), BARS, 2);
        TV_CHECK_INT(2 * tv_peek(bench, "input_clock1") + tv_peek(bench, "input_clock0"), code);
        TV_CHECK_NEAR(tv_shot_distance(&shot.luma, &first.luma), 0, 0);
        TV_CHECK_NEAR(tv_shot_distance(&shot.chroma, &first.chroma), 0, 0);
    }
}

typedef struct {
    bool killer, pv;
} pulse_state;

/* With a subcarrier on ycin and PV on hdpvout. */
static pulse_state pulses_at(tv_bench *bench, double volts)
{
    tv_drive_dc(bench, "kipvin", volts);
    tv_wait(bench, 3 * TV_US);
    const tv_level *yout = tv_arm_level(bench, "yout"), *hdpvout = tv_arm_level(bench, "hdpvout");
    tv_acquire(bench, 6 * TV_US);
    return (pulse_state){yout->rms > 0.1, hdpvout->min > 0.5};
}

TV_TEST(tc90a80_inputs, kipvin_has_three_levels_and_no_hysteresis)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    tv_drive(bench, "ycin", tv_sine_source((tv_sine){.hz = TV_FSC_HZ, .vpp = 0.5}));
    for (int swapped = 0; swapped < 2; swapped++) {
        tv_tc90a80_configure(bench, SKEW_ON | HD_WITH_PV | (swapped ? PULSES_SWAPPED : 0));
        for (int step = 0; step <= 200; step++) { /* up and down again, a code at a time */
            const int code = step <= 100 ? step : 200 - step;
            tv_test_case("PULSE_MH=%d, %s through %g V", swapped, step <= 100 ? "rising" : "falling", code * 0.05);
            const bool high = code >= 64, middle = code >= 28 && !high;
            const pulse_state state = pulses_at(bench, code * 0.05);
            TV_CHECK_INT(state.killer, swapped ? high : middle);
            TV_CHECK_INT(state.pv, swapped ? middle : high);
        }
    }
}

TV_TEST(tc90a80_inputs, a_clean_signal_comes_out_clean_after_abuse)
{
    static const uint32_t modes[] = {0, NR_MODE | CNR(3, 7) | DATA4(7, 7, 0), SKEW_ON};
    tv_bench *bench = tv_test_bench("tc90a80");
    const tv_trace luma = tv_shot_reference(BARS, TV_SIGNAL_Y, 1), chroma = tv_shot_reference(BARS, TV_SIGNAL_C, 1);
    for (size_t i = 0; i < TV_COUNT(modes); i++) {
        tv_abuse(bench, 5 + i, 500000);
        tv_shoot(bench, modes[i], BARS, 1); /* the recursive filters take longer than the clamp to forget */
        const tv_shot shot = tv_shoot(bench, modes[i], BARS, 1);
        for (int x = 30; x < 720; x += 89) {
            tv_test_case("bus %08x, pixel %d", modes[i], x);
            const tv_trace y = tv_shot_pixels(&shot.luma, 0, x, x + 40), c = tv_shot_pixels(&shot.chroma, 0, x, x + 40);
            const tv_trace true_y = tv_shot_pixels(&luma, 0, x, x + 40), true_c = tv_shot_pixels(&chroma, 0, x, x + 40);
            TV_CHECK_RANGE(tv_shot_distance(&y, &true_y), 0, 2 * LSB);
            TV_CHECK_NEAR(tv_fit_sine(&c, TV_FSC_HZ).vpp, GAIN_AT_FSC * tv_fit_sine(&true_c, TV_FSC_HZ).vpp, 2 * LSB);
        }
    }
}

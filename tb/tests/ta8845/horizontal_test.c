#include "tb/tests/ta8845/fixture.h"

static tv_spread flyback_leads(tv_bench *bench, int lines)
{
    const tv_edges *sync = tv_arm_crossings(bench, "sync_in", SYNC_SLICE), *flyback = tv_arm_edges(bench, "h_blk_in");
    tv_acquire(bench, lines * LINE);
    return tv_offsets(flyback, TV_RISING, sync, TV_FALLING);
}

static void connect_output_stage(tv_bench *bench, double storage)
{
    tv_link link = tv_bench_chip(bench)->links[2];
    link.delay_s = storage;
    link.recovery_s = 0;
    tv_connect(bench, link);
}

TV_TEST(ta8845_horizontal, x_ray_stops_the_drive_until_reset)
{
    tv_bench *bench = locked_bench();
    tv_drive(bench, "x_ray", tv_pulse_source((tv_pulse){.hz = 1, .width = 100 * TV_NS, .pulses = 1}));
    wait_lines(bench, 0.5);
    TV_CHECK_NEAR(tv_measure_level(bench, "h_out", 10 * LINE).max, 0, 0);
    tv_release(bench, "x_ray");
    tv_write(bench, 0x11, 0x10);
    tv_write(bench, 0x12, 0x23);
    TV_CHECK_NEAR(tv_measure_level(bench, "h_out", FIELD).max, 0, 0);
    tv_power_cycle(bench);
    wait_lines(bench, LINES_TO_LOCK);
    TV_CHECK_NEAR(tv_frequency(bench, "h_out", 10 * LINE), 1 / LINE, 150);
}

TV_TEST(ta8845_horizontal, x_ray_lets_a_pulse_finish_and_starts_no_other)
{
    tv_bench *bench = locked_bench();
    wait_until(bench, (LINES_TO_LOCK + 1.5) * LINE);
    const tv_checkpoint *start = tv_save(bench);
    for (int sixteenth = 0; sixteenth < 16; sixteenth++) {
        tv_test_case("%d/16 of a line on", sixteenth);
        tv_restore(bench, start);
        const tv_edges *drive = tv_arm_edges(bench, "h_out");
        wait_lines(bench, sixteenth / 16.0);
        const double was_high = tv_peek(bench, "h_out"), trip = tv_now(bench);
        tv_drive(bench, "x_ray", tv_pulse_source((tv_pulse){.hz = 1, .width = 35 * TV_NS, .pulses = 1}));
        tv_acquire(bench, 3 * LINE);
        TV_CHECK_RANGE(drive->count[TV_RISING], was_high, 1);
        if (!drive->count[TV_RISING]) continue;
        TV_CHECK_RANGE(drive->at[TV_RISING][0], 0, trip);
        TV_CHECK_NEAR(tv_widths(drive, TV_RISING).min, 0.41 * LINE, 0.1 * TV_US);
    }
}

static void check_periods(const tv_edges *drive, double low, double high)
{
    const tv_spread periods = tv_periods(drive, TV_RISING);
    TV_CHECK_RANGE(periods.min, low, high);
    TV_CHECK_RANGE(periods.max, low, high);
    tv_test_note("periods of %.2f to %.2f us", periods.min / TV_US, periods.max / TV_US);
}

TV_TEST(ta8845_horizontal, h_phase_moves_the_drive_gently)
{
    tv_bench *bench = locked_bench();
    const tv_edges *drive = tv_arm_edges(bench, "h_out");
    for (int write = 0; write < 3; write++) {
        tv_set(bench, "H_PHASE", write % 2 * 31);
        wait_lines(bench, 35);
    }
    tv_acquire(bench, LINE);
    check_periods(drive, 0.97 * LINE, 1.03 * LINE);
}

TV_TEST(ta8845_horizontal, a_stray_flyback_moves_the_drive_gently)
{
    tv_bench *bench = locked_bench();
    const tv_edges *drive = tv_arm_edges(bench, "h_out");
    tv_drive(bench, "h_blk_in", tv_pulse_source((tv_pulse){.hz = 15 * TV_KHZ, .width = 16 * TV_US}));
    tv_acquire(bench, 60 * LINE);
    check_periods(drive, 0.97 * LINE, 1.03 * LINE);
}

static void check_recovery(tv_side side, tv_source *source, double seconds)
{
    tv_bench *bench = tv_test_bench_on("ta8845", side);
    tv_drive(bench, "sync_in", source);
    tv_wait(bench, seconds);
    play_sync(bench, (tv_video){.pattern = TV_PATTERN_BARS});
    tv_wait(bench, 60 * TV_MS);
    TV_CHECK_NEAR(tv_frequency(bench, "h_out", 5 * TV_MS), 1 / LINE, 3);
}

/* Each drives the loop to an end of the oscillator's range. */
TV_TEST(ta8845_horizontal, locks_again_after_snow_and_foreign_formats)
{
    static const char *const formats[] = {"720p", "1080i", "1080i50", "480p", "svga", "xga"};
    for (size_t i = 0; i < TV_COUNT(formats); i++) {
        tv_test_case("%s", formats[i]);
        check_recovery(TV_ON_MODEL, tv_video_source((tv_video){.format = formats[i], .impair.gain = 2}), 0.2);
    }
    tv_test_case("snow");
    const tv_video snow = {.sync_level = 0.01, .impair.noise = 0.15};
    check_recovery(TV_ON_MODEL, tv_video_source(snow), 0.3);
    check_recovery(tv_test_side(), tv_video_source(snow), 20 * TV_MS);
}

TV_TEST(ta8845_horizontal, follows_a_phase_step_at_once)
{
    static const double steps_us[] = {5, -3, 3, -8, 12};
    const double at = (LINES_TO_LOCK + 20.5) * LINE;
    for (size_t i = 0; i < TV_COUNT(steps_us); i++) {
        tv_test_case("%g us", steps_us[i]);
        tv_bench *bench = tv_test_bench_on("ta8845", i ? TV_ON_MODEL : tv_test_side());
        play_sync(bench, (tv_video){.phase_step = steps_us[i] * TV_US, .phase_step_at = at});
        wait_until(bench, at);
        const tv_edges *gate = tv_arm_edges(bench, "y_clamp_gate"), *flyback = tv_arm_edges(bench, "h_blk_in");
        tv_acquire(bench, 100 * LINE);
        int first_move = 0, last_astray = 0;
        for (int line = (int)flyback->count[TV_RISING]; line > 0; line--) {
            const double moved = remainder(flyback->at[TV_RISING][line - 1] + 3.5 * TV_US, LINE);
            if (fabs(moved) > 0.15 * TV_US) first_move = line;
            if (!last_astray && fabs(moved - steps_us[i] * TV_US) > 1 * TV_US) last_astray = line;
        }
        TV_CHECK_RANGE(first_move, 1, 3);
        TV_CHECK_RANGE(gate->count[TV_RISING], 99, 100);
        tv_test_note("%+g us: moves on line %d, within 1 us after %d", steps_us[i], first_move, last_astray);
    }
}

/* 60 lines around V sync, in which clean video has 69 pulses. */
static void check_sync_around_v(tv_side side, tv_video video, int fewest, int most)
{
    tv_bench *bench = tv_test_bench_on("ta8845", side);
    play_sync(bench, video);
    wait_until(bench, FIELD - 30.2 * LINE);
    const tv_edges *sync = tv_arm_edges(bench, "sync_out"), *field = tv_arm_edges(bench, "vp_out");
    tv_acquire(bench, 60 * LINE);
    TV_CHECK_RANGE(sync->count[TV_RISING], fewest, most);
    TV_REQUIRE(field->count[TV_FALLING] == 1);
    TV_CHECK_NEAR((field->at[TV_FALLING][0] - FIELD) / LINE, 2, 0.1);
}

TV_TEST(ta8845_horizontal, a_dropout_costs_no_v_sync_and_at_most_two_line_syncs)
{
    for (int width_us = 8; width_us >= 2; width_us -= 3)
        for (int eighth = 0; eighth < 8; eighth++) {
            tv_test_case("%d us, %d/8 into the line", width_us, eighth);
            tv_video video = {.pattern = TV_PATTERN_BARS};
            video.impair.dropout = width_us * TV_US;
            video.impair.dropout_at = FIELD - (7 - eighth / 8.0) * LINE;
            video.impair.dropout_level = eighth % 2 ? -0.43 : -0.714;
            check_sync_around_v(width_us == 8 && !eighth ? tv_test_side() : TV_ON_MODEL, video, 67, 70);
        }
}

TV_TEST(ta8845_horizontal, sync_that_rings_is_sliced_once)
{
    check_sync_around_v(TV_ON_MODEL, (tv_video){.pattern = TV_PATTERN_BARS, .ringing = 0.33}, 69, 69);
}

TV_TEST(ta8845_horizontal, afc2_holds_the_flyback_when_the_storage_time_changes)
{
    static const double storage_us[] = {1, 15, 4, 12};
    tv_bench *bench = tv_test_bench("ta8845");
    play_sync(bench, (tv_video){.v_sync = TV_V_SYNC_NONE});
    wait_lines(bench, LINES_TO_LOCK);
    for (size_t i = 0; i < TV_COUNT(storage_us); i++) {
        tv_test_case("%g us", storage_us[i]);
        connect_output_stage(bench, storage_us[i] * TV_US);
        const tv_edges *drive = tv_arm_edges(bench, "h_out");
        tv_acquire(bench, LINES_TO_SETTLE * LINE);
        TV_CHECK_NEAR(tv_widths(drive, TV_RISING).min, 0.41 * LINE, 0.2 * TV_US); /* no runt while it moves */
        TV_CHECK_NEAR(flyback_leads(bench, 5).mean, 3.5 * TV_US, 0.1 * TV_US);
        TV_CHECK_NEAR(tv_peek(bench, "afc2"), 5.2 + 0.129 * (storage_us[i] - 8), 0.02);
    }

    /* With the pin held, the flyback moves with the storage time. */
    tv_drive_dc(bench, "afc2", tv_peek(bench, "afc2"));
    connect_output_stage(bench, 10 * TV_US);
    wait_lines(bench, 5);
    TV_CHECK_NEAR(flyback_leads(bench, 5).mean, 5.5 * TV_US, 0.1 * TV_US);
}

static void check_pull_in(tv_side side, double hz, double phase, double *slowest)
{
    tv_test_case("%g Hz from %g of a line", hz, phase);
    tv_bench *bench = tv_test_bench_on("ta8845", side);
    tv_drive(
        bench, "sync_in",
        tv_video_source((tv_video){.line_hz = hz, .delay = phase / hz, .v_sync = TV_V_SYNC_NONE, .impair.gain = 2}));
    int steady = 0;
    while (steady < 5 && tv_now(bench) < 0.1) {
        const tv_spread leads = flyback_leads(bench, 10);
        steady = leads.min > 3.1 * TV_US && leads.max < 3.9 * TV_US ? steady + 1 : 0;
        tv_discard_instruments(bench);
    }
    TV_CHECK_INT(steady, 5);
    *slowest = fmax(*slowest, tv_now(bench) - 50 * LINE);
}

TV_TEST(ta8845_horizontal, pulls_in_from_any_phase)
{
    double slowest = 0;
    for (int percent = -3; percent <= 3; percent++)
        for (int eighth = 0; eighth < 8; eighth++)
            check_pull_in(TV_ON_MODEL, (1 + 0.01 * percent) / LINE, eighth / 8.0, &slowest);
    check_pull_in(tv_test_side(), 1.03 / LINE, 0.5, &slowest);
    TV_CHECK_RANGE(slowest, 0, FIELD); /* the chip's page gives 15 ms */
    tv_test_note("+-3 %%: locked within %.0f ms", slowest / TV_MS);
}

TV_TEST(ta8845_horizontal, holds_still_through_v_sync)
{
    tv_bench *bench = locked_bench();
    wait_until(bench, FIELD - 30 * LINE);
    const tv_edges *flyback = tv_arm_edges(bench, "h_blk_in");
    tv_acquire(bench, FIELD + 60 * LINE);
    double earliest = INFINITY, latest = -INFINITY;
    for (size_t i = 0; i < flyback->count[TV_RISING]; i++) {
        earliest = fmin(earliest, flyback->at[TV_RISING][i] - (double)i * LINE);
        latest = fmax(latest, flyback->at[TV_RISING][i] - (double)i * LINE);
    }
    TV_CHECK_RANGE(latest - earliest, 0, 0.5 / (4.2 * TV_MHZ)); /* the finest detail of NTSC */
    tv_test_note("the flyback stays within %.0f ns", (latest - earliest) / TV_NS);
}

TV_TEST(ta8845_horizontal, h_afc_picks_the_pump_current_by_the_place_in_the_field)
{
    static const double in_picture[] = {0, 260e-6, 260e-6, 780e-6}, in_blanking[] = {0, 260e-6, 780e-6, 780e-6};
    tv_bench *bench = locked_bench();
    wait_until(bench, FIELD - 20 * LINE);
    const tv_checkpoint *start = tv_save(bench);
    for (int code = 0; code < 4; code++) {
        tv_test_case("H_AFC=%d", code);
        tv_restore(bench, start);
        tv_set(bench, "H_AFC", code);
        TV_CHECK_NEAR(tv_measure_level(bench, "afc1_current", 8 * LINE).max, in_picture[code], 1e-9);
        wait_until(bench, FIELD + 8 * LINE);
        TV_CHECK_NEAR(tv_measure_level(bench, "afc1_current", 10 * LINE).max, in_blanking[code], 1e-9);
        wait_lines(bench, 2);
        TV_CHECK_NEAR(tv_measure_level(bench, "afc1_current", 8 * LINE).max, in_picture[code], 1e-9);
    }
}

TV_TEST(ta8845_horizontal, with_the_detector_off_it_ignores_the_input)
{
    tv_bench *bench = tv_test_bench("ta8845");
    play_sync(bench, (tv_video){.line_hz = 15500});
    wait_lines(bench, 240);
    TV_CHECK_NEAR(tv_frequency(bench, "h_out", 10 * LINE), 15500, 5);
    tv_set(bench, "H_AFC", 0);
    wait_lines(bench, 20);
    TV_CHECK_NEAR(tv_frequency(bench, "h_out", 20 * LINE), 15734, 2);
}

/* The chroma of full bars, and a doubled burst, reach below the slice level. */
TV_TEST(ta8845_horizontal, sync_out_is_composite_sync_without_the_chroma)
{
    const tv_video video = {.pattern = TV_PATTERN_BARS_100, .chroma_gain = 2, .positive = true};
    tv_bench *bench = tv_test_bench("ta8845");
    play_sync(bench, video);
    play(bench, "osd_r_in", TV_SIGNAL_CSYNC, video); /* an idle pin carries the reference */
    wait_until(bench, FIELD - 20.2 * LINE);
    const tv_edges *ideal = tv_arm_edges(bench, "osd_r_in"), *sync = tv_arm_edges(bench, "sync_out");
    const tv_level *input = tv_arm_level(bench, "sync_in");
    tv_acquire(bench, 50 * LINE);
    TV_CHECK_RANGE(input->min, -2, -0.8);
    for (tv_slope slope = TV_FALLING; slope <= TV_RISING; slope++) {
        TV_CHECK_INT(sync->count[slope], 59);
        TV_CHECK_INT(ideal->count[slope], 59);
        TV_CHECK_RANGE(tv_delays(ideal, slope, sync, slope).max, 0.1 * TV_US, 0.45 * TV_US);
    }
}

TV_TEST(ta8845_links, the_one_shot_keeps_its_times_at_any_block_size)
{
    static const int blocks[] = {TV_BLOCK_CLOCKS, 229, 37};
    for (size_t i = 0; i < TV_COUNT(blocks); i++) {
        tv_test_case("blocks of %d", blocks[i]);
        tv_bench *bench = tv_test_bench("ta8845");
        tv_bench_limit_block(bench, blocks[i]);
        tv_drive_dc(bench, "afc1", 9); /* the shortest line */
        const tv_edges *drive = tv_arm_edges(bench, "h_out"), *flyback = tv_arm_edges(bench, "h_blk_in");
        tv_acquire(bench, 20 * LINE);
        const tv_spread delay = tv_delays(drive, TV_RISING, flyback, TV_RISING), width = tv_widths(flyback, TV_RISING);
        TV_CHECK_INT(delay.count, 21);
        TV_CHECK_RANGE(delay.min, 7.98 * TV_US, delay.max);
        TV_CHECK_RANGE(delay.max, 0, 8.02 * TV_US);
        TV_CHECK_RANGE(width.min, 11.98 * TV_US, width.max);
        TV_CHECK_RANGE(width.max, 0, 12.02 * TV_US);
    }
}

TV_TEST(ta8845_links, the_one_shot_ignores_edges_until_it_has_recovered)
{
    tv_bench *bench = tv_test_bench("ta8845");
    tv_link link = tv_bench_chip(bench)->links[2];
    link.recovery_s = LINE;
    tv_connect(bench, link);
    wait_lines(bench, 20);
    TV_CHECK_NEAR(tv_frequency(bench, "h_blk_in", 10 * LINE), 0.5 / LINE, 20);
}

TV_TEST(ta8845_links, i_and_q_come_back_a_clock_later_unless_driven)
{
    tv_bench *bench = tv_test_bench("ta8845");
    lock_to_rainbow(bench);
    tv_set(bench, "MONITOR_SEL", SHOW_BY);
    const tv_trace *out = tv_arm_trace(bench, "q_out"), *in = tv_arm_trace(bench, "q_in");
    tv_acquire(bench, 2 * LINE);
    double error = 0;
    for (size_t i = 1; i < in->count; i++)
        error = fmax(error, fabs(in->values[i] - (out->values[i - 1] - 8.7)));
    TV_CHECK_RANGE(error, 0, 2e-6);

    const double looped = read_rainbow(bench, "monitor_out").vpp;
    TV_CHECK_NEAR(looped, 8 * 0.342, 0.03);
    tv_drive_dc(bench, "i_in", 0);
    hold(bench, "q_in", 0);
    TV_CHECK_NEAR(picture_swing(bench, "monitor_out"), 0, 0);
    tv_release(bench, "i_in");
    tv_release(bench, "q_in");
    TV_CHECK_NEAR(read_rainbow(bench, "monitor_out").vpp, looped, 0.01);
}

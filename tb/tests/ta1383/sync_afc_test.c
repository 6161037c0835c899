/* The AFC loop: its range, its gain modes, and the detectors that steer them. */
#include "tb/tests/harness/random_lockstep.h"
#include "tb/tests/ta1383/sync_fixture.h"

static const double MODE_HZ[RATES] = {15734, 31500, 33750, 45000};

static void check_hd_follows(tv_bench *bench, int rate, double hz)
{
    const tv_edges *input = tv_arm_edges(bench, "hd_in"), *hd = tv_arm_edges(bench, "hd_out");
    tv_acquire(bench, 20 / hz);
    check_spread(tv_offsets(input, TV_RISING, hd, TV_RISING), rate ? 0 : -0.9 * TV_US, 0.3 * TV_US);
    TV_CHECK_INT(tv_get(bench, "H_LOCK"), 1);
}

/* From rest, and from either rail as a wrong mode would leave it: a sampled loop can hang at a beat frequency. */
TV_TEST(ta1383_afc, pulls_in_3_percent_from_rest_and_from_either_rail)
{
    for (int i = 0; i < RATES * 3 * 3; i++) {
        const int rate = i % RATES, side = i / RATES % 3 - 1, rail = i / (RATES * 3) - 1;
        const double hz = MODE_HZ[rate] * (1 + 0.03 * side);
        tv_test_case("%g Hz, rail %d", hz, rail);
        tv_bench *bench = sync_bench_in(false, FROM_HD_VD, rate);
        drive_logic(bench, "hd_in", (tv_pulse){hz, 1 * TV_US, .delay = fmod(i * 0.618, 1) / hz}, false);
        tv_drive_dc(bench, "afc_filter", 6.35 + rail);
        tv_wait(bench, 70 / hz);
        tv_release(bench, "afc_filter");
        tv_wait(bench, 1500 / hz);
        check_hd_follows(bench, rate, hz);
    }
}

TV_TEST(ta1383_afc, every_auto_mode_pulls_in_at_every_rate)
{
    for (int i = 0; i < RATES * 4 * 2; i++) {
        const int rate = i % RATES, afc_mode = i / RATES % 4;
        const double hz = MODE_HZ[rate] * (i < RATES * 4 ? 0.995 : 1.005);
        tv_test_case("%g Hz, AFC_MODE %d", hz, afc_mode);
        tv_bench *bench = sync_bench_in(false, FROM_HD_VD, rate);
        tv_set(bench, "AFC_MODE", afc_mode);
        drive_logic(bench, "hd_in", (tv_pulse){hz, 1 * TV_US, .delay = fmod(i * 0.618, 1) / hz}, false);
        tv_wait(bench, 1500 / hz);
        check_hd_follows(bench, rate, hz);
    }
}

TV_TEST(ta1383_afc, afc_ran_narrows_every_rate)
{
    for (int rate = 0; rate < RATES; rate++) {
        tv_bench *bench = sync_bench(FROM_HD_VD, rate);
        for (int i = 0; i < 4; i++) {
            tv_test_case("rate %d, narrow %d, high %d", rate, i / 2, i % 2);
            tv_drive_dc(bench, "afc_filter", i % 2 ? 0 : 9);
            tv_set(bench, "AFC_RAN", i / 2);
            const double pull = (tv_frequency(bench, "hd_out", 0.4 * TV_MS) / MODE_HZ[rate] - 1) * (i % 2 ? 1 : -1);
            TV_CHECK_RANGE(pull, i / 2 ? 0.028 : 0.055, i / 2 ? 0.045 : 0.09);
        }
    }
}

TV_TEST(ta1383_afc, mode_7_opens_the_loop)
{
    tv_bench *bench = sync_bench(FROM_HD_VD, MODE_750P);
    drive_logic(bench, "hd_in", (tv_pulse){.hz = 44700, .width = 1 * TV_US}, false);
    tv_wait(bench, 300 / 45e3);
    check_hd_follows(bench, MODE_750P, 44700);
    tv_set(bench, "AFC_MODE", 7);
    tv_wait(bench, 0.1 * TV_MS);
    const tv_level *pump = tv_arm_level(bench, "afc_filter_current");
    TV_CHECK_NEAR(tv_frequency(bench, "hd_out", 1 * TV_MS), 45000, 5);
    TV_CHECK_NEAR(pump->max - pump->min, 0, 0);
    TV_CHECK_INT(tv_get(bench, "H_LOCK"), 0);
}

/* V sync comes 229 lines after its start. */
static tv_source *ntsc_with(bool noise, double late)
{
    const tv_video video = {.signal = TV_SIGNAL_Y, .start_line = 300, .delay = late};
    return tv_sum_source(tv_video_source(video), tv_sine_source((tv_sine){.hz = 500e3, .vpp = noise ? 0.04 : TV_ZERO}));
}

static int pump_microamps(tv_bench *bench, int lines)
{
    const tv_level pump = tv_measure_level(bench, "afc_filter_current", lines * NTSC_LINE);
    return (int)lround(fmax(pump.max, -pump.min) * 1e6);
}

/* Sync jumps 3 us for four lines shortly before V sync, as at a VCR's head switch. */
TV_TEST(ta1383_afc, auto_modes_set_the_gain_by_skew_noise_and_v_skew)
{
    enum { OFF = 0, LOW = 80, NORMAL = 320, HIGH = 640 };
    static const struct {
        int calm, jumped, skew, v_skew;
    } expected[2][4] = {
        {{NORMAL, HIGH, HIGH, NORMAL},
         {NORMAL, HIGH, HIGH, NORMAL},
         {NORMAL, HIGH, HIGH, NORMAL},
         {LOW, HIGH, HIGH, NORMAL}},
        {{LOW, HIGH, HIGH, LOW}, {LOW, OFF, LOW, LOW}, {LOW, OFF, LOW, NORMAL}, {LOW, OFF, HIGH, NORMAL}}};

    for (int noise = 0; noise < 2; noise++) {
        tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
        tv_set(bench, "NOISE_LVL", 3);
        tv_set(bench, "H_SEP_LVL", 3);
        const double started = tv_now(bench);
        tv_drive(bench, PIN_2, ntsc_with(noise, 0));
        tv_wait(bench, 204.5 * NTSC_LINE);
        TV_CHECK_INT(tv_get(bench, "N_DET"), noise);
        const tv_checkpoint *locked = tv_save(bench);
        for (int mode = 0; mode < 4; mode++) {
            tv_test_case("AUTO%d, noise %d", mode + 1, noise);
            tv_restore(bench, locked);
            tv_set(bench, "AFC_MODE", mode);
            TV_CHECK_INT(pump_microamps(bench, 3), expected[noise][mode].calm);
            wait_until(bench, started + 210.5 * NTSC_LINE);
            tv_adjust(bench, PIN_2, ntsc_with(noise, 3 * TV_US));
            TV_CHECK_INT(pump_microamps(bench, 4), expected[noise][mode].jumped);
            tv_adjust(bench, PIN_2, ntsc_with(noise, 0));
            TV_CHECK_INT(pump_microamps(bench, 8), expected[noise][mode].skew);
            wait_until(bench, started + 280.5 * NTSC_LINE);
            TV_CHECK_INT(pump_microamps(bench, 3), expected[noise][mode].v_skew);
            TV_CHECK_INT(tv_get(bench, "V_SKEW"), 1);
        }
    }
}

TV_TEST(ta1383_afc, a_jump_in_mid_field_shows_as_skew_and_instability_but_not_v_skew)
{
    tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
    tv_set(bench, "MONITOR", SHOW_SKEW);
    const double started = tv_now(bench);
    tv_drive(bench, PIN_2, ntsc_with(false, 0));
    tv_wait(bench, 320.5 * NTSC_LINE);
    TV_CHECK_INT(tv_get(bench, "H_STAB"), 0);
    const tv_edges *skew = arm_monitor(bench);
    tv_adjust(bench, PIN_2, ntsc_with(false, 3.5 * TV_US));
    tv_acquire(bench, 50 * NTSC_LINE);
    TV_CHECK_INT(skew->count[TV_RISING], 1);
    TV_CHECK_RANGE(tv_widths(skew, TV_RISING).mean / NTSC_LINE, 31.9, 35);
    wait_until(bench, started + 570 * NTSC_LINE);
    TV_CHECK_INT(tv_get(bench, "H_STAB"), 1);
    TV_CHECK_INT(tv_get(bench, "V_SKEW"), 0);
    tv_wait(bench, 25 * NTSC_LINE);
    TV_CHECK_INT(tv_get(bench, "H_STAB"), 0);
}

TV_TEST(ta1383_afc, noise_is_found_with_no_sync_and_under_a_picture)
{
    static const struct {
        const char *name;
        double sine_vpp, noise_rms;
        bool noisy;
    } cases[] = {{"a bare sine", 0.07, 0, true},
                 {"a large bare sine", 1, 0, true},
                 {"a clean picture", 0, 0, false},
                 {"a noisy picture", 0, 0.06, true}};

    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].name);
        tv_bench *bench = sync_bench(FROM_PIN_2, MODE_525I);
        tv_set(bench, "MONITOR", SHOW_NOISE);
        tv_set(bench, "H_SEP_LVL", 3);
        if (cases[i].sine_vpp > 0)
            tv_drive(bench, PIN_2, tv_sine_source((tv_sine){.hz = 500e3, .vpp = cases[i].sine_vpp}));
        else
            drive_video(
                bench, PIN_2,
                (tv_video){.pattern = TV_PATTERN_MULTIBURST, .copy_guard = true, .impair.noise = cases[i].noise_rms});
        const tv_edges *shown = arm_monitor(bench);
        tv_acquire(bench, 11 * TV_MS);
        TV_CHECK_INT(shown->count[TV_RISING], cases[i].noisy);
        TV_CHECK_INT(tv_get(bench, "N_DET"), cases[i].noisy);
    }
}

TV_TEST(ta1383_afc, the_525i_detectors_rest_with_other_inputs)
{
    const tv_video rough = {.start_line = 400, .jitter = 1 * TV_US, .impair.noise = 0.06};
    for (int separate = 0; separate < 2; separate++) {
        tv_bench *bench = sync_bench(separate ? FROM_HD_VD : FROM_PIN_30, separate ? MODE_525I : MODE_525P);
        tv_video video = rough;
        video.format = separate ? "480i" : "480p";
        drive_video(bench, PIN_30, video);
        tv_drive(bench, "hd_in", tv_video_output(video, TV_SIGNAL_HD));
        tv_drive(bench, "vd_in", tv_video_output(video, TV_SIGNAL_VD));
        tv_wait(bench, 11 * TV_MS);
        uint8_t bytes[2];
        tv_read(bench, bytes);
        TV_CHECK_INT(tv_field_in(bench, bytes, "N_DET"), 0);
        TV_CHECK_INT(tv_field_in(bench, bytes, "H_STAB"), 0);
        TV_CHECK_INT(tv_field_in(bench, bytes, "V_SKEW"), 0);
        TV_CHECK_INT(tv_field_in(bench, bytes, "V_STD"), 1);
    }
}

/* On the model, to which the random lockstep test holds the core. */
TV_TEST(ta1383_afc, a_clean_signal_locks_after_abuse)
{
    for (uint64_t seed = 100; seed < 103; seed++) {
        tv_test_case("seed %d", (int)seed);
        tv_bench *bench = tv_test_bench_on("ta1383", TV_ON_MODEL);
        tv_abuse(bench, seed, 1000000);
        TV_CHECK(tv_i2c_transfer(bench, &(tv_i2c_msg){0x6c, 0, 6, (uint8_t[]){0x80, 0x8a, 0x80, 0x80, 0x84, 0x80}}, 1));
        const tv_video video = {.pattern = TV_PATTERN_BARS};
        const double started = drive_video(bench, PIN_2, video);
        tv_wait(bench, 60 * TV_MS); /* the clamp may have 4 V to climb */
        const tv_following following = tv_follow(bench, SYNC_OUTPUTS, video, started, 1.1 * NTSC_FIELD);
        tv_check_match(following.hd, -1 * TV_US, -0.6 * TV_US);
        tv_check_match(following.vd, 12 * TV_US, 16 * TV_US);
    }
}

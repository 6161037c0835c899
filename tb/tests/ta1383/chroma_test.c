/* The NTSC decoder. */
#include "tb/tests/harness/random_lockstep.h"
#include "tb/tests/ta1383/video_fixture.h"
#include "vectors/generator/basic.h"

typedef struct {
    double hue, saturation; /* degrees; a share */
} color_errors;

static void check_bars(const video_rig *rig, color_errors *worst)
{
    const rig_line line = rig_catch(rig, "y_out");
    for (int bar = 1; bar <= 6; bar++) {
        const components got = bar_volts(&line, bar, 8), wanted = encode(bar_color(bar, 0.75), false);
        const double hue = fabs(tv_wrap_degrees(hue_of(got) - hue_of(wanted)));
        const double saturation = fabs(saturation_of(got) / (0.714 * saturation_of(wanted)) - 1);
        TV_CHECK_RANGE(hue, 0, 0.5); /* the chip's page gives 0.4 degrees and 0.4 % */
        TV_CHECK_RANGE(saturation, 0, 0.005);
        *worst = (color_errors){fmax(worst->hue, hue), fmax(worst->saturation, saturation)};
    }
}

static void check_offset_and_level(const video_rig *rig, double hz, double db, int lines, color_errors *worst)
{
    tv_test_case("%+g Hz, %+g dB", hz, db);
    feed_yc(rig, (tv_video){.pattern = TV_PATTERN_BARS, .subcarrier_offset = hz, .chroma_gain = pow(10, db / 20)});
    rig_settle(rig, 45);
    for (int i = 0; i < lines; i++)
        check_bars(rig, worst);
}

/* The model's runs cover every line of a field, those just after V blanking included. */
TV_TEST(ta1383_chroma, hue_and_saturation_hold_over_subcarrier_offset_and_chroma_level)
{
    color_errors worst = {0};
    const video_rig model = rig_start(tv_test_bench_on("ta1383", TV_ON_MODEL), NTSC), both = lockstep_rig(NTSC);
    for (int hz = -200; hz <= 200; hz += 100)
        for (int db = -6; db <= 6; db += 6)
            check_offset_and_level(&model, hz, db, 240, &worst);
    for (int corner = 0; corner < 4; corner++)
        check_offset_and_level(&both, corner & 1 ? 200 : -200, corner & 2 ? 6 : -6, 4, &worst);
    tv_test_note("worst hue error %.2f degrees, worst saturation error %.2f %%", worst.hue, 100 * worst.saturation);
}

TV_TEST(ta1383_chroma, luma_and_color_leave_together)
{
    const video_rig rig = lockstep_rig(NTSC);
    feed_yc(&rig, (tv_video){.pattern = TV_PATTERN_BARS});
    rig_settle(&rig, 40);
    for (int trap = 0; trap < 2; trap++) {
        tv_set(rig.bench, "C_TRAP", trap);
        const rig_line line = rig_catch(&rig, "y1_sync1_in");
        const tv_trace *traces[] = {&line.in, &line.y, &line.cb, &line.cr};
        double edges[4]; /* from green to magenta */
        for (int i = 0; i < 4; i++) {
            const double middle = (rig_bar_volts(&line, traces[i], 3, 8) + rig_bar_volts(&line, traces[i], 4, 8)) / 2;
            const tv_trace part = tv_trace_between(traces[i], line.datum + 33 * TV_US, line.datum + 39 * TV_US);
            edges[i] = tv_trace_crossing(&part, rig_porch(&line, traces[i]) + middle, i < 2 ? TV_FALLING : TV_RISING);
        }
        TV_CHECK_NEAR((edges[1] - edges[0]) / CLOCK, 87, 0.3);
        TV_CHECK_NEAR(edges[2] - edges[1], 0, 10 * TV_NS);
        TV_CHECK_NEAR(edges[3] - edges[1], 0, 10 * TV_NS);
    }
}

TV_TEST(ta1383_chroma, the_burst_is_blanked_and_cw_is_locked_to_it)
{
    const video_rig rig = lockstep_rig(NTSC);
    feed_yc(&rig, (tv_video){.subcarrier_offset = 300});
    rig_settle(&rig, 60);
    double phases[2];
    for (int i = 0; i < 2; i++) {
        rig_settle(&rig, 20);
        const rig_line line = rig_catch(&rig, "cw_out");
        const tv_level cb = tv_trace_level(&line.cb);
        TV_CHECK_RANGE(round((cb.max - cb.min) * 1e6), 0, 5000); /* whole microvolts: a trace is float */
        phases[i] = tv_fit_sine(&line.in, TV_FSC_HZ + 300).phase_deg;
    }
    TV_CHECK_NEAR(tv_wrap_degrees(phases[1] - phases[0]), 0, 1);
    TV_CHECK_NEAR(tv_measure_level(rig.bench, "apc_filter", 10 * RIG_LINE).mean, 2.8, 0.02);
}

TV_TEST(ta1383_chroma, color_and_acc_flags)
{
    static const struct {
        const char *name;
        tv_video video;
        int input, color, acc;
    } cases[] = {
        {"nominal", {.pattern = TV_PATTERN_BARS}, 0, 1, 1},
        {"under the knee", {.pattern = TV_PATTERN_BARS, .chroma_gain = 0.07}, 0, 1, 0},
        {"no burst", {.pattern = TV_PATTERN_BARS, .no_burst = true}, 0, 0, 0},
        {"off frequency", {.pattern = TV_PATTERN_BARS, .subcarrier_offset = 4000}, 0, 0, 1},
        {"over the knee", {.pattern = TV_PATTERN_BARS, .chroma_gain = 0.11}, 0, 1, 1},
        {"component input", {.pattern = TV_PATTERN_BARS}, 3, 0, 0},
    };
    const video_rig rig = lockstep_rig(NTSC);
    rig_feed(&rig, "y2_sync2_in", TV_SIGNAL_Y, (tv_video){0});
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].name);
        tv_set(rig.bench, "INPUT_SW", cases[i].input);
        feed_yc(&rig, cases[i].video);
        rig_settle(&rig, 45);
        TV_CHECK_INT(tv_get(rig.bench, "COLOR"), cases[i].color);
        TV_CHECK_INT(tv_get(rig.bench, "ACC"), cases[i].acc);
        TV_CHECK_INT(rig_shows_color(rig.bench), cases[i].color);
        const rig_line line = rig_catch(&rig, "y_out");
        TV_CHECK_INT(tv_trace_level(&line.cb).rms + tv_trace_level(&line.cr).rms > 0.1 * TV_MV, cases[i].color);
    }
}

TV_TEST(ta1383_chroma, one_spoiled_burst_leaves_the_saturation_alone)
{
    const video_rig rig = lockstep_rig(NTSC);
    const tv_video bars = {.pattern = TV_PATTERN_BARS};
    feed_yc(&rig, bars);
    rig_settle(&rig, 45);
    for (int larger = 0; larger < 2; larger++) {
        rig_feed(&rig, "c1_in", TV_SIGNAL_C, (tv_video){.burst = larger ? 0.6 : 0.1});
        rig_settle(&rig, 1);
        feed_yc(&rig, bars);
        color_errors worst = {0};
        check_bars(&rig, &worst);
    }
}

/* A steady carrier is a burst in every gate. At one of these phases the very first is good, and counts. */
TV_TEST(ta1383_chroma, from_power_on_color_takes_eight_bursts_or_more_at_any_phase)
{
    for (int degrees = 0; degrees < 360; degrees += 40) {
        tv_test_case("%d degrees", degrees);
        tv_bench *bench = tv_test_bench("ta1383");
        tv_drive(bench, "y1_sync1_in", tv_video_output((tv_video){.format = "480i", .start_line = 30}, TV_SIGNAL_Y));
        tv_drive(bench, "c1_in", tv_sine_source((tv_sine){.hz = TV_FSC_HZ, .vpp = 0.286, .phase_deg = degrees}));
        tv_wait(bench, 7 * 63.6 * TV_US);
        TV_CHECK(!rig_shows_color(bench));
        tv_wait(bench, 13 * 63.6 * TV_US);
        TV_CHECK(rig_shows_color(bench));
    }
}

/* At 31.5 kHz there is no burst gate. The decoder waits 36 lines for one, and the killer takes 17 more. */
TV_TEST(ta1383_chroma, color_goes_off_when_the_burst_gate_stops)
{
    const video_rig rig = lockstep_rig(NTSC);
    feed_yc(&rig, (tv_video){.pattern = TV_PATTERN_BARS});
    rig_settle(&rig, 45);
    tv_set(rig.bench, "HV_FREQ", 1);
    tv_wait(rig.bench, 45 * 63.6 * TV_US);
    TV_CHECK(rig_shows_color(rig.bench));
    tv_wait(rig.bench, 12 * 63.6 * TV_US);
    TV_CHECK(!rig_shows_color(rig.bench));
}

TV_TEST(ta1383_chroma, noise_alone_gives_no_color_and_does_not_take_it_from_a_burst)
{
    const video_rig rig = rig_start(tv_test_bench_on("ta1383", TV_ON_MODEL), NTSC);
    for (int burst = 0; burst < 2; burst++) {
        rig_feed(&rig, "c1_in", TV_SIGNAL_C, (tv_video){.no_burst = !burst, .impair.noise = 100 * TV_MV});
        rig_settle(&rig, 100);
        const tv_level cw = tv_measure_level(rig.bench, "cw_out", 100 * TV_MS);
        TV_CHECK_RANGE(burst ? cw.min : cw.max, burst ? 2.6 : 1.5, burst ? 2.8 : 1.7);
    }
}

typedef struct {
    double gain, degrees;
} response;

static response take_off_response(tv_bench *bench, double hz, double vpp)
{
    tv_drive(bench, "c1_in", tv_sine_source((tv_sine){.hz = hz, .vpp = vpp}));
    tv_wait(bench, 5 * TV_US);
    const tv_trace *in = tv_arm_trace(bench, "c1_in"), *out = tv_arm_trace(bench, "cw_out");
    tv_acquire(bench, 20 * TV_US);
    const tv_sine_fit given = tv_fit_sine(in, hz), got = tv_fit_sine(out, hz);
    tv_release(bench, "c1_in");
    return (response){got.vpp / given.vpp, got.phase_deg - given.phase_deg};
}

/* At f0 a second-order high-pass leads by 90 degrees, this one by half a sample more, and stands Q times above the line
 * of its skirt. */
TV_TEST(ta1383_chroma, the_take_off_filter_spans_its_f0_and_q)
{
    tv_bench *bench = tv_test_bench("ta1383");
    tv_set(bench, "TEST", 2);
    for (int code = 0; code < 8; code++) {
        const int f0_code = code ? code : 1;
        const double f0 = (0.56 + 0.49 * (f0_code - 1) / 6) * TV_FSC_HZ, q = 0.6 + 0.6 * code / 7;
        tv_test_case("TOF_F0=%d, TOF_Q=%d", f0_code, code);
        tv_set(bench, "TOF_F0", 0);
        const response off = take_off_response(bench, f0, 0.05), off_skirt = take_off_response(bench, f0 / 10, 0.05);
        TV_CHECK_NEAR(tv_db(off.gain), 18, 0.6);
        TV_CHECK_NEAR(tv_db(off_skirt.gain), 18, 0.1);
        tv_set(bench, "TOF_F0", f0_code);
        tv_set(bench, "TOF_Q", code);
        const response on = take_off_response(bench, f0, 0.05), skirt = take_off_response(bench, f0 / 10, 2);
        TV_CHECK_NEAR(tv_wrap_degrees(on.degrees - off.degrees), 90 + 22.5 * f0 / TV_FSC_HZ, 1);
        TV_CHECK_NEAR(on.gain / off.gain / (100 * skirt.gain / off_skirt.gain), q, 0.07 * q);
    }
}

TV_TEST(ta1383_chroma, the_loops_make_up_for_every_take_off_setting)
{
    const video_rig model = rig_start(tv_test_bench_on("ta1383", TV_ON_MODEL), NTSC), both = lockstep_rig(NTSC);
    color_errors worst = {0};
    for (int setting = 8; setting < 64; setting++) {
        const video_rig *rig = setting == 15 || setting == 56 ? &both : &model;
        tv_set(rig->bench, "TOF_F0", setting / 8);
        tv_set(rig->bench, "TOF_Q", setting % 8);
        check_offset_and_level(rig, 0, 6, 1, &worst);
    }
}

TV_TEST(ta1383_chroma, a_clean_signal_gives_clean_bars_after_abuse)
{
    for (uint64_t seed = 1; seed <= 6; seed++) {
        tv_bench *bench = tv_test_bench_on("ta1383", TV_ON_MODEL);
        tv_abuse(bench, seed, 1000000);
        for (uint8_t sub_address = 1; sub_address <= 10; sub_address++)
            tv_write(bench, sub_address, 0x80);
        const video_rig rig = rig_start(bench, NTSC);
        tv_wait(bench, 50 * TV_MS); /* the sync clamp may have 4 V to climb */
        color_errors worst = {0};
        check_offset_and_level(&rig, 0, 0, 2, &worst);
        const rig_line line = rig_catch(&rig, "y_out");
        TV_CHECK_NEAR(rig_porch(&line, &line.y), 3.2, 1 * TV_MV);
        TV_CHECK_NEAR(bar_volts(&line, 0, 8).y, 0.714, 1 * TV_MV);
    }
}

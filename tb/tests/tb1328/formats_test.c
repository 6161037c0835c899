/* Format detection and the two counters. The wide sweeps run on the model, and every entry of the table in lockstep. */
#include <string.h>

#include "tb/tests/harness/real_signals.h"
#include "tb/tests/harness/turning_point.h"
#include "tb/tests/tb1328/fixture.h"

static const struct {
    const char *name;
    format_codes codes;
} named[] = {
    {"576i", {0, 0, 0}},        {"480i", {0, 1, 1}},        {"576p", {2, 0, 2}},         {"480p", {2, 1, 3}},
    {"vga", {2, 1, 3}},         {"1080i50", {1, 0, 4}},     {"1080i60", {3, 1, 5}},      {"1080i59.94", {3, 1, 5}},
    {"720p50", {4, 0, 6}},      {"720p60", {5, 1, 7}},      {"720p59.94", {5, 1, 7}},    {"xga", {5, 1, 7}},
    {"1250i", {2, 0, 8}},       {"svga", {4, 1, 9}},        {"1080p60", {7, 1, 10}},     {"1080p59.94", {7, 1, 10}},
    {"sxga", {7, 1, 10}},       {"uxga", {8, 1, 11}},       {"1080p50", {6, 0, 12}},     {"480p30", {0, 3, 16}},
    {"1080p24", {1, 5, 17}},    {"1080p23.98", {1, 5, 17}}, {"1080p25", {1, 4, 18}},     {"1080p30", {3, 3, 19}},
    {"1080p29.97", {3, 3, 19}}, {"1080sf24", {1, 2, 20}},   {"1080sf23.98", {1, 2, 20}},
};

/* One chip sees them all in turn, so each is found from the state that another left. */
static void sweep(tv_video video, bool separate)
{
    tv_bench *bench = automatic_on(TV_ON_MODEL, SLOW_RATES | (separate ? PASS_HD_VD : 0));
    double worst = 0;
    for (size_t n = 0; n < TV_COUNT(named); n++) {
        const size_t i = n * 10 % TV_COUNT(named);
        video.format = named[i].name;
        const tv_video_format timing = tv_video_timing(video);
        tv_test_case("%s", video.format);
        if (separate) {
            tv_drive(bench, "hd_in", tv_video_output(before_v_sync(video), TV_SIGNAL_HD));
            tv_drive(bench, "vd_in", tv_video_output(before_v_sync(video), TV_SIGNAL_VD));
        } else {
            drive_video(bench, "sync2_in", before_v_sync(video));
        }
        /* The first negative VD is misread, since it comes before the polarity is known. */
        tv_wait(bench, time_to_identify(timing.field_hz) + (separate && !video.positive && n == 0) / timing.field_hz);
        const status read = read_status(bench);
        check_identified(read, named[i].codes);
        worst = fmax(worst, check_counts(read, timing.line_hz, timing.field_hz));
        if (!separate) continue;
        TV_CHECK_INT(read.hd_negative, !video.positive && strcmp(video.format, "uxga") != 0);
        TV_CHECK_INT(read.vd_negative, !video.positive);
    }
    tv_test_note("%zu formats identified; the counters are at most %.2f off", TV_COUNT(named), worst);
}

TV_TEST(tb1328_formats, all_are_identified_from_composite_sync)
{
    sweep((tv_video){.pattern = TV_PATTERN_BARS}, false);
}

TV_TEST(tb1328_formats, all_are_identified_from_positive_hd_and_vd)
{
    sweep((tv_video){.positive = true}, true);
}

TV_TEST(tb1328_formats, all_are_identified_from_negative_hd_and_vd)
{
    sweep((tv_video){0}, true);
}

TV_TEST(tb1328_formats, sync_on_green_is_identified_with_any_form_of_v_sync)
{
    static const size_t graphics[] = {4, 11, 17}; /* the widest H sync, the longest V sync, the shortest line */
    for (tv_v_sync_form form = TV_V_SYNC_UNBROKEN; form <= TV_V_SYNC_XOR; form++) {
        for (size_t n = 0; n < TV_COUNT(graphics); n++) {
            const tv_video video = {
                .format = named[graphics[n]].name, .signal = TV_SIGNAL_SYNC_ON_GREEN, .v_sync = form};
            const tv_video_format timing = tv_video_timing(video);
            tv_bench *bench = automatic_on(TV_ON_MODEL, MASK_OFF);
            tv_test_case("%s, form %d", video.format, (int)form);
            drive_video(bench, "sync2_in", before_v_sync(video));
            tv_wait(bench, time_to_identify(timing.field_hz));
            for (int gate = 0; gate < 6; gate++) {
                const status read = read_status(bench);
                check_identified(read, named[graphics[n]].codes);
                check_counts(read, timing.line_hz, timing.field_hz);
                tv_wait(bench, H_GATE);
            }
        }
    }
}

typedef struct {
    double line_khz;
    format_codes codes;
} line_rate;

/* Under one VD the line rate changes from field to field, which takes a third of the time that whole formats would. */
static void walk_line_rates(double field_hz, const line_rate *rates, size_t count)
{
    tv_bench *bench = automatic_on(tv_test_side(), SLOW_RATES | PASS_HD_VD);
    const double started = tv_now(bench);
    for (size_t i = 0; i < count; i++) {
        const double vd_width = rates[i].codes.format == 8 ? 16 * TV_US : 160 * TV_US;
        tv_test_case("%g kHz, %g Hz", rates[i].line_khz, field_hz);
        tv_adjust(bench, "vd_in", tv_pulse_source((tv_pulse){.hz = field_hz, .width = vd_width}));
        drive_pulses(bench, "hd_in", rates[i].line_khz * TV_KHZ, 1 * TV_US, false);
        tv_wait(bench, started + (double)(i + 2) / field_hz + 0.2 * TV_MS - tv_now(bench));
        const status read = read_status(bench);
        check_identified(read, rates[i].codes);
        check_counts(read, rates[i].line_khz * TV_KHZ, field_hz);
    }
}

TV_TEST(tb1328_formats, the_60_hz_codes)
{
    static const line_rate rates[] = {{15.75, {0, 1, 1}}, {31.5, {2, 1, 3}},  {33.75, {3, 1, 5}}, {48.36, {5, 1, 7}},
                                      {37.88, {4, 1, 9}}, {67.5, {7, 1, 10}}, {75, {8, 1, 11}}};
    walk_line_rates(60, rates, TV_COUNT(rates));
}

TV_TEST(tb1328_formats, the_50_hz_codes)
{
    static const line_rate rates[] = {{31.25, {2, 0, 8}},  {28.125, {1, 0, 4}}, {31.25, {2, 0, 2}},
                                      {15.625, {0, 0, 0}}, {37.5, {4, 0, 6}},   {56.25, {6, 0, 12}}};
    walk_line_rates(50, rates, TV_COUNT(rates));
}

TV_TEST(tb1328_formats, the_48_and_30_hz_codes)
{
    walk_line_rates(48, &(line_rate){27, {1, 2, 20}}, 1);
    walk_line_rates(30, (line_rate[]){{15.734, {0, 3, 16}}, {33.75, {3, 3, 19}}}, 2);
}

TV_TEST(tb1328_formats, the_25_and_24_hz_codes)
{
    walk_line_rates(25, &(line_rate){28.125, {1, 4, 18}}, 1);
    walk_line_rates(24, &(line_rate){27, {1, 5, 17}}, 1);
}

TV_TEST(tb1328_formats, without_v_det_48_hz_is_unknown_and_slower_is_no_input)
{
    tv_bench *bench = automatic_on(tv_test_side(), PASS_HD_VD);
    tv_drive(bench, "vd_in", tv_pulse_source((tv_pulse){.hz = 48, .width = 160 * TV_US, .pulses = 3}));
    tv_wait(bench, 2 / 48.0 + 0.2 * TV_MS);
    status read = read_status(bench);
    TV_CHECK(read.v_in && read.v_unknown);
    TV_CHECK_INT(read.v_format, 0);
    tv_wait(bench, 23 * TV_MS);
    read = read_status(bench);
    TV_CHECK(!read.v_in && !read.v_unknown);
    TV_CHECK_INT(read.v_count, NO_V_INPUT);
}

TV_TEST(tb1328_formats, the_counters_stop_at_their_ends)
{
    tv_bench *bench = automatic_on(tv_test_side(), PASS_HD_VD);
    drive_pulses(bench, "hd_in", 100 * TV_KHZ, 1 * TV_US, false);
    drive_pulses(bench, "vd_in", 1 / (V_UNIT / 1000.5), 0.1 * TV_US, false);
    tv_wait(bench, 2 * H_GATE);
    const status read = read_status(bench);
    TV_CHECK(read.h_in && read.h_unknown && read.v_in && read.v_unknown);
    TV_CHECK_INT(read.h_count, 255);
    TV_CHECK_INT(read.v_count, 0);
}

static bool has_h_input(tv_bench *bench)
{
    return read_status(bench).h_in;
}

TV_TEST(tb1328_formats, the_first_h_gate_ends_3_ms_after_reset_and_h_alone_names_no_format)
{
    tv_bench *bench = automatic_on(tv_test_side(), PASS_HD_VD);
    drive_pulses(bench, "hd_in", 31.25 * TV_KHZ, 1 * TV_US, false);
    tv_i2c_set_timing(bench, (tv_i2c_timing){.hz = 2 * TV_MHZ});
    tv_wait(bench, H_GATE - 20 * TV_US - tv_now(bench));
    TV_CHECK_NEAR(tv_turning_point(bench, 20 * TV_US, has_h_input), H_GATE - 5 * TV_US,
                  1 * TV_US); /* less the address */
    tv_wait(bench, 2 * H_GATE + 0.1 * TV_MS);
    const status read = read_status(bench);
    TV_CHECK(!read.h_unknown && !read.v_in);
    check_codes(read, (format_codes){2, 0, 0});
}

/* `format` is -1 for an unknown line rate. */
static void check_real_signal(tv_source *source, double line_hz, double field_hz, int format)
{
    tv_bench *bench = automatic_on(TV_ON_MODEL, 0);
    tv_drive(bench, "sync2_in", source);
    tv_wait(bench, 3 / field_hz + 1 * TV_MS);
    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    tv_wait(bench, 3 / field_hz);
    const status read = read_status(bench);
    tv_acquire(bench, 0);
    TV_REQUIRE(vd->count[TV_RISING] == 3);
    const double *fields = vd->at[TV_RISING];
    check_counts(read, line_hz, 1 / (fields[2] - fields[1])); /* the two fields of 819 lines differ by two lines */
    TV_CHECK_INT(read.h_unknown, format < 0);
    TV_CHECK_INT(read.v_unknown, 0);
    check_codes(read, (format_codes){0, field_hz > 55, format < 0 ? 0 : format});
    TV_CHECK_NEAR(tv_periods(hd, TV_RISING).min, 1 / line_hz, 0.2 * TV_US);
    TV_CHECK_NEAR(tv_periods(hd, TV_RISING).max, 1 / line_hz, 0.2 * TV_US);
    TV_CHECK_NEAR(fields[2] - fields[0], 2 / field_hz, 1 * TV_US);
    tv_test_note("H count %d, V count %d, H_FM2 %d, HV_OUT_FORMAT %d", read.h_count, read.v_count, read.h_unknown,
                 read.format);
}

#define NTSC_LINE_HZ (4.5e6 / 286)

TV_TEST(tb1328_formats, hacktv_ntsc)
{
    check_real_signal(tv_test_hacktv("-m ntsc", TV_HACKTV_NTSC_HZ, 0.11), NTSC_LINE_HZ, NTSC_LINE_HZ / 262.5, 1);
}

TV_TEST(tb1328_formats, hacktv_ntsc_with_copy_protection)
{
    check_real_signal(tv_test_hacktv("-m ntsc --acp", TV_HACKTV_NTSC_HZ, 0.11), NTSC_LINE_HZ, NTSC_LINE_HZ / 262.5, 1);
}

TV_TEST(tb1328_formats, hacktv_pal)
{
    check_real_signal(tv_test_hacktv("-m pal", 16 * TV_MHZ, 0.13), 15625, 50, 0);
}

TV_TEST(tb1328_formats, hacktv_405_lines_are_an_unknown_h_format)
{
    check_real_signal(tv_test_hacktv("-m 405", 10125 * 1000, 0.13), 10125, 50, -1);
}

TV_TEST(tb1328_formats, hacktv_819_lines_are_an_unknown_h_format)
{
    check_real_signal(tv_test_hacktv("-m 819", 20475 * 1000, 0.13), 20475, 50, -1);
}

TV_TEST(tb1328_formats, laserdisc)
{
    check_real_signal(tv_test_laserdisc(), NTSC_LINE_HZ, NTSC_LINE_HZ / 262.5, 1);
}

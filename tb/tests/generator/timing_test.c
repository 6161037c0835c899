#include <math.h>

#include "tb/tests/generator/trace.h"

/* As edid-decode prints them with --vic N or --dmt N. DMT 0x04's borders are added to its porches. */
static const struct {
    const char *format, *source;
    double field_hz, pixel_mhz;
    int h_front, h_sync, h_back, width, v_sync, v_back, height;
} published[] = {
    {"480i", "VIC 6", 59.940060, 27, 38, 124, 114, 1440, 3, 15, 480},
    {"576i", "VIC 21", 50, 27, 24, 126, 138, 1440, 3, 19, 576},
    {"480i120", "VIC 50", 119.880120, 54, 38, 124, 114, 1440, 3, 15, 480},
    {"576i100", "VIC 44", 100, 54, 24, 126, 138, 1440, 3, 19, 576},
    {"480p", "VIC 2", 59.940060, 27, 16, 62, 60, 720, 6, 30, 480},
    {"576p", "VIC 17", 50, 27, 12, 64, 68, 720, 5, 39, 576},
    {"720p60", "VIC 4", 60, 74.25, 110, 40, 220, 1280, 5, 20, 720},
    {"720p50", "VIC 19", 50, 74.25, 440, 40, 220, 1280, 5, 20, 720},
    {"1080i60", "VIC 5", 60, 74.25, 88, 44, 148, 1920, 5, 15, 1080},
    {"1080i50", "VIC 20", 50, 74.25, 528, 44, 148, 1920, 5, 15, 1080},
    {"1080p60", "VIC 16", 60, 148.5, 88, 44, 148, 1920, 5, 36, 1080},
    {"1080p50", "VIC 31", 50, 148.5, 528, 44, 148, 1920, 5, 36, 1080},
    {"1080p24", "VIC 32", 24, 74.25, 638, 44, 148, 1920, 5, 36, 1080},
    {"1080p25", "VIC 33", 25, 74.25, 528, 44, 148, 1920, 5, 36, 1080},
    {"1080p30", "VIC 34", 30, 74.25, 88, 44, 148, 1920, 5, 36, 1080},
    {"vga", "DMT 0x04", 59.940476, 25.175, 16, 96, 48, 640, 2, 33, 480},
    {"svga", "DMT 0x09", 60.316541, 40, 40, 128, 88, 800, 4, 23, 600},
    {"xga", "DMT 0x10", 60.003840, 65, 24, 136, 160, 1024, 6, 29, 768},
    {"sxga", "DMT 0x23", 60.019740, 108, 48, 112, 248, 1280, 3, 38, 1024},
    {"uxga", "DMT 0x33", 60, 162, 64, 192, 304, 1600, 3, 46, 1200},
};

static pulses_seen logic_pulses(tv_video video, tv_video_signal signal, double seconds)
{
    video.signal = signal;
    const trace seen = trace_video(video, seconds);
    return trace_pulses(&seen, seen.threshold, video.positive);
}

TV_TEST(generator_timing, waveforms_match_edid_decode)
{
    for (size_t i = 0; i < TV_COUNT(published); i++) {
        tv_test_case("%s against %s", published[i].format, published[i].source);
        const double pixel = TV_US / published[i].pixel_mhz, field = 1 / published[i].field_hz;
        const int blank = published[i].h_sync + published[i].h_back;
        const double line = (published[i].h_front + blank + published[i].width) * pixel;
        /* The digital 480i and 576i of CTA-861 round the analogue standards' figures, and are not blanked as they are.
         */
        const bool analogue = published[i].width == 1440;
        const tv_video video = {published[i].format, TV_SIGNAL_G, .pattern = TV_PATTERN_WHITE, .delay = 1 * TV_US};

        const pulses_seen hd = logic_pulses(video, TV_SIGNAL_HD, 101.5 * line);
        const pulses_seen vd = logic_pulses(video, TV_SIGNAL_VD, field + 14 * line);
        const trace picture = trace_video(video, field);
        const pulses_seen rows = trace_pulses(&picture, 0.35, true);
        TV_REQUIRE(hd.count > 100 && vd.count == 2 && rows.count > 0);
        TV_CHECK_NEAR((hd.at[100].start - hd.at[0].start) / 100, line, 0.02 * TV_NS);
        TV_CHECK_NEAR(hd.at[0].width, published[i].h_sync * pixel, (analogue ? 3 : 1.05) * pixel);
        TV_CHECK_NEAR(vd.at[1].start - vd.at[0].start, field, 2 * TV_NS);
        TV_CHECK_NEAR(vd.at[0].width / line, published[i].v_sync, analogue ? 0.501 : 0.001);
        TV_CHECK_INT(rows.count, published[i].height / (tv_video_timing(video).interlaced ? 2 : 1));
        const double to_picture = rows.at[0].start - vd.at[0].start;
        TV_CHECK_NEAR(floor(to_picture / line), published[i].v_sync + published[i].v_back, analogue ? 1 : 0);
        TV_CHECK_NEAR(fmod(to_picture, line), blank * pixel, (analogue ? 20 : 0.7) * pixel);
        TV_CHECK_NEAR(rows.at[0].width, published[i].width * pixel, (analogue ? 37 : 0.3) * pixel);
    }
}

TV_TEST(generator_timing, other_formats_have_their_rates)
{
    static const struct {
        const char *name;
        double line_hz, field_hz;
    } rates[] = {
        {"NTSC", 15750 / 1.001, 60 / 1.001},
        {"pal", 15625, 50},
        {"240p", 15750 / 1.001, 60.054},
        {"288p", 15625, 50.080},
        {"480p30", 15750 / 1.001, 30 / 1.001},
        {"720p59.94", 45000 / 1.001, 60 / 1.001},
        {"1080i59.94", 33750 / 1.001, 60 / 1.001},
        {"1080p59.94", 67500 / 1.001, 60 / 1.001},
        {"1080p29.97", 33750 / 1.001, 30 / 1.001},
        {"1080p23.98", 27000 / 1.001, 24 / 1.001},
        {"1080sf24", 27000, 48},
        {"1080sf23.98", 27000 / 1.001, 48 / 1.001},
        {"1250i", 31250, 50}, /* VIC 39 */
    };
    for (size_t i = 0; i < TV_COUNT(rates); i++) {
        tv_test_case("%s", rates[i].name);
        const tv_video_format format = tv_video_timing((tv_video){.format = rates[i].name});
        TV_CHECK_NEAR(format.line_hz, rates[i].line_hz, 1e-6);
        TV_CHECK_NEAR(format.field_hz, rates[i].field_hz, 1e-3);
    }
}

TV_TEST(generator_timing, every_format_gives_its_sync_on_a_two_level_pin)
{
    for (size_t i = 0; tv_video_format_name(i); i++) {
        const tv_video video = {tv_video_format_name(i), .pattern = TV_PATTERN_BARS_100, .delay = 2 * TV_US};
        tv_test_case("%s", video.format);
        const double seconds = 99.9 / tv_video_timing(video).line_hz;
        const pulses_seen sliced = logic_pulses(video, TV_SIGNAL_COMPOSITE, seconds);
        const pulses_seen logic = logic_pulses(video, TV_SIGNAL_CSYNC, seconds);
        TV_REQUIRE(sliced.count == logic.count && logic.count >= 99);
        for (int n = 0; n < logic.count; n++)
            TV_CHECK_NEAR(sliced.at[n].start, logic.at[n].start, 110 * TV_NS);
    }
}

/* Names each half line by the longest pulse that starts in it: '.' none, 'e' equalizing, 'H' sync, 'B' broad. */
static const char *half_lines(tv_video video, int count)
{
    const tv_video_format format = tv_video_timing(video);
    const double half = 0.5 / format.line_hz;
    video.delay = half / 4;
    const pulses_seen seen = logic_pulses(video, TV_SIGNAL_CSYNC, (count + 8) * half);
    char *text = tv_test_keep(tv_format("%.*s", count, "................................"));
    for (int i = 0; i < seen.count && seen.at[i].start < count * half; i++) {
        const double width = seen.at[i].width / format.sync_width;
        text[(int)(seen.at[i].start / half)] = "eHB"[(width > 0.75) + (width > 2)];
    }
    return text;
}

TV_TEST(generator_timing, vertical_intervals_follow_the_standards)
{
    static const struct {
        tv_video video;
        const char *halves;
    } cases[] = {
        {{"480i", .start_line = 525}, "H.eeeeeeBBBBBBeeeeeeH.H."},
        {{"480i", .start_line = 262}, "H.HeeeeeeBBBBBBeeeeee.H."},
        {{"576i", .start_line = 622}, "H.HeeeeeBBBBBeeeeeH.H.H."},
        {{"576i", .start_line = 310}, "H.eeeeeBBBBBeeeee.H.H.H."},
        {{"480p", .start_line = 5}, "H.H.B.B.B.B.B.B.H.H.H.H."},
        {{"576p", .start_line = 625}, "H.B.B.B.B.B.H.H.H.H.H.H."},
        {{"720p", .start_line = 750}, "H.B.B.B.B.B.H.H.H.H.H.H."},
        {{"1080i", .start_line = 1125}, "H.BBBBBBBBBBHHH.H.H.H.H."},
        {{"1080i", .start_line = 562}, "H.HBBBBBBBBBBHH.H.H.H.H."},
        {{"1250i", .start_line = 1250}, "H.B.H.H.H.H.H.H.H.H.H.H."},
        {{"1250i", .start_line = 624}, "H.HBH.H.H.H.H.H.H.H.H.H."},
        {{"480i", .field_lines = 263, .start_line = 263}, "H.eeeeeeBBBBBBeeeeeeH.H."},
        {{"480i", .v_sync = TV_V_SYNC_UNBROKEN}, "H.H.H.B.......H.H.H.H.H."},
        {{"480i", .v_sync = TV_V_SYNC_XOR}, "H.H.H.B.B.B...H.H.H.H.H."},
        {{"480i", .v_sync = TV_V_SYNC_NONE}, "H.H.H.H.H.H.H.H.H.H.H.H."},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("case %zu", i);
        TV_CHECK_TEXT(half_lines(cases[i].video, 24), cases[i].halves);
    }
}

TV_TEST(generator_timing, ntsc_pulses_have_the_widths_of_smpte_170m)
{
    const trace signal =
        trace_at(tv_video_source((tv_video){.signal = TV_SIGNAL_Y, .delay = TV_US}), FAST_CLOCK, TV_MS);
    const pulses_seen seen = trace_pulses(&signal, -20 * IRE, false);
    TV_REQUIRE(seen.count > 18);
    TV_CHECK_NEAR(seen.at[0].width, 2.3 * TV_US, TV_NS);
    TV_CHECK_NEAR(seen.at[6].width, NTSC_LINE / 2 - 4.7 * TV_US, TV_NS);
    TV_CHECK_NEAR(seen.at[18].width, 4.7 * TV_US, TV_NS);
    const double rise =
        trace_pulses(&signal, -36 * IRE, false).at[0].start - trace_pulses(&signal, -4 * IRE, false).at[0].start;
    TV_CHECK_NEAR(rise, 140 * TV_NS, 2 * TV_NS);
}

TV_TEST(generator_timing, tri_level_sync_straddles_the_datum)
{
    const double t = 1 / 74.25e6;
    const trace signal = trace_at(tv_video_source((tv_video){"1080i", .delay = TV_US}), FAST_CLOCK, 20 * TV_US);
    const pulses_seen low = trace_pulses(&signal, -0.15, false), high = trace_pulses(&signal, 0.15, true);
    TV_REQUIRE(low.count == 3 && high.count == 2);
    TV_CHECK_NEAR(low.at[0].start, TV_US - 44 * t, TV_NS);
    TV_CHECK_NEAR(high.at[0].start + high.at[0].width, TV_US + 44 * t, TV_NS);
    TV_CHECK_NEAR(low.at[1].start, TV_US + 132 * t, TV_NS);
    TV_CHECK_NEAR(low.at[1].width, 880 * t, TV_NS);
    TV_CHECK_NEAR(trace_volts(&signal, TV_US + 22 * t), 0.3, 1e-6);
    const trace plain = trace_video((tv_video){"1080i", .start_line = 10, .bi_level = true}, 20 * TV_US);
    TV_CHECK_NEAR(trace_volts(&plain, 22 * t), -0.3, 1e-6);
}

TV_TEST(generator_timing, edges_are_placed_more_finely_than_a_sample)
{
    for (int i = 0; i < 20; i++) {
        const tv_video video = {"720p", .delay = TV_US + i * 1.9 * TV_NS};
        TV_CHECK_NEAR(logic_pulses(video, TV_SIGNAL_HD, 5 * TV_US).at[0].start, video.delay, 0.02 / SLOW_CLOCK);
    }
}

TV_TEST(generator_timing, custom_rates_lines_and_widths)
{
    const tv_video video = {"480p",           .line_hz = 33 * TV_KHZ, .field_lines = 48.5, .sync_width = 6 * TV_US,
                            .positive = true, .vd_width = 47 / 33e3,  .logic_high = 3.3,   .delay = TV_US};
    const pulses_seen hd = logic_pulses(video, TV_SIGNAL_HD, TV_MS), vd = logic_pulses(video, TV_SIGNAL_VD, 5 * TV_MS);
    TV_REQUIRE(hd.count > 1 && vd.count == 3);
    TV_CHECK_NEAR(hd.at[1].start - hd.at[0].start, 1 / 33e3, 2 * TV_NS);
    TV_CHECK_NEAR(hd.at[0].width, 6 * TV_US, 2 * TV_NS);
    for (int i = 0; i < vd.count; i++) {
        TV_CHECK_NEAR(vd.at[i].start, tv_video_line_time(video, 7) + i * 48.5 / 33e3, 2 * TV_NS);
        TV_CHECK_NEAR(vd.at[i].width, 47 / 33e3, 2 * TV_NS);
    }
    TV_CHECK_NEAR(tv_video_timing(video).field_hz, 33e3 / 48.5, 1e-9);
}

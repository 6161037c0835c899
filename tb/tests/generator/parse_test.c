#include <string.h>

#include "tb/tests/generator/trace.h"
#include "vectors/generator/options.h"

static void check_same(const char *text, tv_source *expected)
{
    tv_error error = {{0}};
    tv_source *parsed = source_from_text(text, NULL, &error);
    tv_test_case("%s: %s", text, error.text);
    const trace wanted = trace_at(expected, SLOW_CLOCK, 2 * TV_MS);
    TV_REQUIRE(parsed != NULL);
    TV_CHECK_TEXT(error.text, "");
    const trace got = trace_at(parsed, SLOW_CLOCK, 2 * TV_MS);
    TV_CHECK(traces_equal(&got, &wanted));
    TV_CHECK_NEAR(got.threshold, wanted.threshold, 1e-9);
}

TV_TEST(generator_parse, words_build_the_same_source_as_c)
{
    check_same("dc 2.5V", tv_dc_source(2.5));
    check_same("dc 2V offset=500mV", tv_dc_source(2.5));
    check_same("sine 1MHz", tv_sine_source((tv_sine){.hz = 1e6, .vpp = 1}));
    check_same("sine 1MHz vpp=0.5V offset=2V phase_deg=90deg", tv_sine_source((tv_sine){1e6, 0.5, 2, 90}));
    check_same("pulse 1kHz", tv_pulse_source((tv_pulse){.hz = 1e3, .width = 0.5e-3}));
    check_same("pulse 31.5kHz width=2.35us base=1.5V top=0V pulses=9",
               tv_pulse_source((tv_pulse){.hz = 31.5e3, .width = 2.35e-6, .base = 1.5, .pulses = 9}));
    check_same("video 720p60 bars noise=5mV seed=0x10",
               tv_video_source((tv_video){"720p", .pattern = TV_PATTERN_BARS, .impair = {.noise = 5e-3, .seed = 16}}));
    check_same("VIDEO NTSC COLOR=75%,0,0.5 setup no_burst=off sync_level=200%",
               tv_video_source(
                   (tv_video){.pattern = TV_PATTERN_FLAT, .color = {0.75, 0, 0.5}, .setup = true, .sync_level = 2}));
    check_same("video 480i pattern=window color=cyan start_line=80 burst=0V",
               tv_video_source(
                   (tv_video){.pattern = TV_PATTERN_WINDOW, .color = {0, 1, 1}, .start_line = 80, .no_burst = true}));
    check_same("video 480i white white=1V", tv_video_source((tv_video){.pattern = TV_PATTERN_WHITE, .white = 1}));
    check_same("video 1080i positive signal=hd", tv_video_source((tv_video){"1080i", TV_SIGNAL_HD, .positive = true}));
    check_same("video 480i bars signal=c chroma_gain=-20dB",
               tv_video_source((tv_video){.signal = TV_SIGNAL_C, .pattern = TV_PATTERN_BARS, .chroma_gain = 0.1F}));
}

TV_TEST(generator_parse, mistakes_get_the_cause_and_a_way_out)
{
    static const char *const cases[][2] = {
        {"", "use video, pulse, sine or dc"},
        {"vidoe 480i", "(did you mean 'video'?)"},
        {"video", "video needs a format"},
        {"sine vpp=1V", "sine needs a frequency"},
        {"video 720p61", "there is no video format '720p61' (did you mean '720p60'?)"},
        {"video 480i rainbwo", "'rainbwo' is neither a pattern nor a .png file (did you mean 'rainbow'?)"},
        {"video 480i photo.jpg", "neither a pattern nor a .png file"},
        {"video 480i absent.png signal=hd", "cannot open 'absent.png'"},
        {"video 480i bars nose=5mV", "video has no option 'nose' (did you mean 'noise'?)"},
        {"video 480i setup bars", "'bars' must come straight after the format"},
        {"video 480i bars noise=5", "noise: '5' has no unit"},
        {"video 480i bars noise", "noise needs a value"},
        {"video 480i noise=1mV noise=2mV", "noise is given twice"},
        {"video 480i bars pattern=ramp", "pattern is given twice"},
        {"video 480i noise=-1mV", "noise is -1mV, but must be from 0V to 100V"},
        {"video 480i line_hz=15Hz", "line_hz is 15Hz, but must be from 1kHz to 500kHz"},
        {"video 480i signal=luma", "signal: 'luma' is not one of composite, cvbs, y, c,"},
        {"video 480i setup=maybe", "not one of on, off"},
        {"video 480i flat color=1,1", "is not a colour"},
        {"video 480i flat color=255,0,0", "color is 255, but must be from -1 to 2"},
        {"video 480i gain=2V", "is not a ratio"},
        {"video 480i steps=2.5", "not a whole number"},
        {"video 480i start_line=526", "a frame has 525 lines"},
        {"video 480i field_lines=262.3", "a multiple of 0.5"},
        {"video 480i field_lines=9", "at least 11 in 480i59.94"},
        {"video 480i sync_width=40us", "sync_width may be at most 28.6us"},
        {"video 480i vd_width=20ms", "vd_width may be at most"},
        {"video 1080p phase_step=8us phase_step_at=1ms", "at most half a line, 7.41us"},
        {"video 480i phase_step=8us", "phase_step needs its time"},
        {"video 480i jitter=10us", "could swallow a whole line"},
        {"video 480i noise_bars=100", "do not fit"},
        {"video 720p signal=c", "720p60 has no colour subcarrier"},
        {"video 480i noise_hz=4.2MHz", "noise_hz does nothing without noise"},
        {"sine 1MHz dropout_at=5ms", "dropout_at does nothing without dropout"},
        {"dc 1V dropout=4ms dropout_every=3ms", "dropout_every must be longer than the dropout"},
        {"dc 2.5", "dc: '2.5' has no unit"},
        {"pulse 0Hz", "pulse is 0Hz, but must be from"},
        {"pulse 31.5kHz width=2.35ms", "width must be less than the period, 31.746us"},
        {"pulse 1kHz width=1us rise=2us", "rise may not be longer"},
        {"sine 1MHz width=1us", "sine has no option 'width'"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][0]);
        tv_error error = {{0}};
        tv_source *source = source_from_text(cases[i][0], NULL, &error);
        TV_CHECK(source == NULL);
        TV_CHECK_CONTAINS(error.text, cases[i][1]);
        tv_source_release(source);
    }
}

TV_TEST(generator_parse, every_option_is_safe_at_both_ends_of_its_range)
{
    static const char *const videos[] = {"480i staircase start_line=260", "1080p pulse_bar",
                                         "576i zone_plate start_line=22"};
    int built = 0;
    for (const tv_option *option = tv_video_options; option->name; option++) {
        for (size_t n = 0; n < 2 * TV_COUNT(videos) && option->unit; n++) {
            const char *text = tv_test_keep(tv_format("video %s %s=%.10g%s", videos[n / 2], option->name,
                                                      n % 2 ? option->high : option->low, option->unit));
            tv_test_case("%s", text);
            tv_error error = {{0}};
            tv_source *source = source_from_text(text, NULL, &error);
            if (!source) continue;
            const trace signal = trace_at(source, SLOW_CLOCK, TV_MS);
            TV_CHECK_RANGE(trace_rms(&signal, 0, 1, 0), 0, 100);
            built++;
        }
    }
    TV_CHECK_RANGE(built, 150, 1000);
}

TV_TEST(generator_parse, the_manual_names_every_option_pattern_and_format)
{
    const char *manual = tv_test_read("docs/generator.md");
    TV_REQUIRE(manual != NULL);
    const tv_option *const tables[] = {tv_video_options, tv_impairment_options, tv_sine_options, tv_pulse_options};
    for (size_t i = 0; i < TV_COUNT(tables); i++) {
        for (const tv_option *option = tables[i]; option->name; option++) {
            tv_test_case("%s", option->name);
            TV_CHECK(strstr(manual, tv_test_keep(tv_format("`%s`", option->name))) != NULL);
            for (const tv_choice *choice = option->choices; choice && choice->name; choice++) {
                tv_test_case("%s", choice->name);
                TV_CHECK(strstr(manual, tv_test_keep(tv_format("`%s`", choice->name))) != NULL);
            }
        }
    }
    for (size_t i = 0; tv_video_format_name(i); i++) {
        tv_test_case("%s", tv_video_format_name(i));
        TV_CHECK(strstr(manual, tv_test_keep(tv_format("`%s`", tv_video_format_name(i)))) != NULL);
    }
}

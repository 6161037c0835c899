#include <stdio.h>

#include "set.h"

#define BLACK 3.3           /* volts (Note 100) */
#define BLACK_TOLERANCE 0.2 /* volts */

enum { PICTURE_LINE = 100 };

/* From the lowest blanking level (Note 96) to the highest white slice (Note 113) at the highest cut-off (Note 102). */
TV_CONTRACT(ta8845, rgb_stays_legal, TV_ALWAYS, "`r_out`, `g_out` and `b_out` stay between 0.3 and 7.75 V.")
{
    for (int channel = 0; channel < 3; channel++)
        tv_always(judge, (tv_rule){RGB_OUT[channel], TV_VOLTS, .low = 0.3, .high = 7.2 + 0.55});
}

static void show_the_picture(tv_judge *judge)
{
    let_deflection_lock(judge, 0);
    tv_put(judge, "VIDEO_MUTE=0 BLUE_BACK=0 FORCED_TV_N=1");
}

static void put_levels_at_presets(tv_judge *judge)
{
    tv_put(judge, "UNI_COLOR=127 BRIGHTNESS=128 SUB_CONTRAST=16 RGB_BRIGHTNESS=64 RGB_CONTRAST=64 R_CUTOFF=128 "
                  "G_CUTOFF=128 B_CUTOFF=128 G_DRIVE=64 B_DRIVE=64 COLOR_TEMP=0 BLACK_EXP_OFF=1");
}

/* One picture line of a pin; `start` is the time of its sync. */
typedef struct {
    const tv_trace *trace;
    double start;
} line_shown;

static line_shown capture_line(tv_bench *bench, station from, const char *pin)
{
    double line = ceil((tv_now(bench) - from.start) / LINE);
    while (fmod(line, 262.5) < 45 || fmod(line, 262.5) > 245)
        line++;
    const double start = from.start + line * LINE;
    tv_wait(bench, start - tv_now(bench));
    const tv_trace *trace = tv_arm_trace(bench, pin);
    tv_acquire(bench, LINE - 1 * TV_US);
    return (line_shown){trace, start};
}

static double level_at(line_shown line, double from_us, double to_us)
{
    return level_between(line.trace, line.start + from_us * TV_US, line.start + to_us * TV_US).mean;
}

static double picture_level(tv_bench *bench, station from, const char *pin)
{
    return level_at(capture_line(bench, from, pin), 15, 57);
}

/* The gains are those of Notes 83 and 115. The inputs are clamped (datasheet lines 89, 121), so an offset is lost. */
TV_CONTRACT(ta8845, levels_return, TV_AFTER_ANYTHING,
            "Within 0.2 s of a station, black is at 3.1 to 3.5 V and grey has its gain, from Y and from analogue RGB, "
            "whatever the DC level of the source.")
{
    const bool inserted = tv_choose(judge, 2);
    char video[128];
    snprintf(video, sizeof video, "480i pulse amplitude=0.3V position=36us width=20us offset=%dmV",
             tv_choose(judge, 1001) - 500);
    show_the_picture(judge);
    put_levels_at_presets(judge);
    tv_play(judge, "analog_rgb_ys", "dc %dV", 5 * inserted);
    tv_plug(judge, &TA8845_RGB_SOURCE, "video %s", video);
    const station from = tune(judge, bench, video);
    tv_wait(bench, TIME_TO_LOCK);
    for (int channel = 0; channel < 3; channel++) {
        const line_shown line = capture_line(bench, from, RGB_OUT[channel]);
        const double black = level_at(line, 15, 30), grey = level_at(line, 42, 52) - black;
        /* Note 116 puts the black of analogue RGB 0.5 V under 3.4 to 4.0 V. */
        tv_expect(judge, black, BLACK - BLACK_TOLERANCE, BLACK + BLACK_TOLERANCE, "V", "black on %s", RGB_OUT[channel]);
        tv_expect(judge, grey, inserted ? 0.76 : 3.9 * 0.3, inserted ? 0.95 : 4.9 * 0.3, "V", "grey on %s",
                  RGB_OUT[channel]);
    }
}

/* The offsets are the least pull-in range (Note 31), the sizes those that the ACC levels (Note 23), and the figures
 * those of Notes 25 and 36 and of the pin (datasheet line 99). */
TV_CONTRACT(ta8845, colour_returns, TV_AFTER_ANYTHING,
            "Within 0.2 s of a burst of 100 to 300 mVpp within 250 Hz of the subcarrier, `cw_out` shows colour, and I "
            "and Q have their size and are within 10 degrees of the right hue.")
{
    const int burst_mv = 100 + tv_choose(judge, 201), hue_deg = tv_choose(judge, 360);
    char video[128];
    snprintf(video, sizeof video, "480i luma=0.35V burst=%dmV chroma=%dmV chroma_deg=%ddeg subcarrier_offset=%dHz",
             burst_mv, burst_mv, hue_deg, tv_choose(judge, 501) - 250);
    let_deflection_lock(judge, 0);
    tv_put(judge, "UNI_COLOR=127 COLOR=64 SUB_COLOR=16 HUE=128 COLOR_MUTE=0");
    const station from = tune(judge, bench, video);
    tv_wait(bench, TIME_TO_LOCK);
    tv_expect(judge, tv_measure_level(bench, "cw_out", LINE).mean, 3.0, 3.6, "V", "the mean of cw_out");
    const double rest = 8.7, i = picture_level(bench, from, "i_out") - rest;
    const double q = picture_level(bench, from, "q_out") - rest, q_axis_deg = 33;
    tv_expect(judge, 2 * hypot(i, q), 0.24, 0.47, "V", "the swing of I and Q");
    tv_expect(judge, tv_wrap_degrees(tv_angle_deg(i, q) + q_axis_deg - hue_deg), -10, 10, "deg", "the hue's error");
}

/* A set reads the colour system from pin 40 (datasheet line 99), and coloured snow is what a killer is for. The figures
 * are those of the pin and of Note 24. */
TV_CONTRACT(ta8845, killer_tells_the_truth, TV_AFTER_ANYTHING,
            "Within 0.2 s of monochrome, PAL, snow or no signal, `cw_out` shows no colour and I and Q are still.")
{
    static const char *const SOURCES[] = {"video 480i bars chroma_gain=0", "video 480i bars no_burst",
                                          "video 576i bars", "dc 0V noise=150mV noise_hz=4.2MHz", "dc 0V"};
    tv_plug(judge, &TA8845_TUNER, "%s", SOURCES[tv_choose(judge, 5)]);
    tv_wait(bench, TIME_TO_LOCK);
    const tv_level *carrier = tv_arm_level(bench, "cw_out");
    const tv_level *i = tv_arm_level(bench, "i_out"), *q = tv_arm_level(bench, "q_out");
    tv_acquire(bench, 2 * FIELD);
    tv_expect(judge, carrier->mean, 0.8, 1.2, "V", "the mean of cw_out");
    tv_expect(judge, fmax(i->max - i->min, q->max - q->min), 0, 3 * TV_MV, "V", "the swing of I and Q");
}

/* Each stage may flatten a ramp, but one that wraps around or folds over shows as a false contour. */
TV_CONTRACT(ta8845, brighter_is_never_darker, TV_AFTER_ANYTHING,
            "At any setting of the controls, a grey ramp of up to 1.4 V never falls by more than 20 mV at an output.")
{
    static const struct {
        const char *name;
        int highest;
    } CONTROLS[] = {{"UNI_COLOR", 127},    {"BRIGHTNESS", 255}, {"SUB_CONTRAST", 31},    {"SHARPNESS", 127},
                    {"RGB_CONTRAST", 127}, {"G_DRIVE", 127},    {"RGB_BRIGHTNESS", 127}, {"B_DRIVE", 127},
                    {"R_CUTOFF", 255},     {"G_CUTOFF", 255},   {"B_CUTOFF", 255},       {"SHARP_TRACKING", 3}};
    for (size_t i = 0; i < sizeof CONTROLS / sizeof *CONTROLS; i++)
        if (tv_choose(judge, 2))
            tv_put(judge, "%s=%d", CONTROLS[i].name, tv_choose(judge, 4) ? CONTROLS[i].highest : 0);
    show_the_picture(judge);
    tv_play(judge, "analog_rgb_ys", "dc %dV", 5 * tv_choose(judge, 2));
    char video[64];
    snprintf(video, sizeof video, "480i ramp amplitude=%dmV", 700 + tv_choose(judge, 701));
    tv_plug(judge, &TA8845_RGB_SOURCE, "video %s", video);
    const station from = tune(judge, bench, video);
    tv_wait(bench, TIME_TO_LOCK);
    for (int channel = 0; channel < 3; channel++) {
        const line_shown line = capture_line(bench, from, RGB_OUT[channel]);
        const tv_trace ramp = tv_trace_between(line.trace, line.start + 13 * TV_US, line.start + 58 * TV_US);
        double highest = 0, fall = ramp.count ? 0 : NAN;
        for (size_t i = 0; i < ramp.count; i++) {
            highest = fmax(highest, ramp.values[i]);
            fall = fmax(fall, highest - ramp.values[i]);
        }
        tv_expect(judge, fall, 0, 20 * TV_MV, "V", "the deepest fall on %s", RGB_OUT[channel]);
    }
}

/* The flyback is the retrace itself, so its blanking cannot wait for the picture. The times are those of Note 98. */
TV_CONTRACT(
    ta8845, retrace_is_blanked, TV_AFTER_ANYTHING,
    "Whatever is shown, blanking starts within 0.3 us of the flyback and ends within 0.45 us of its end, pin to "
    "pin.")
{
    let_deflection_lock(judge, 0);
    tv_play(judge, tv_one_of(judge, "analog_rgb_ys analog_rgb_ym osd_ys_in video_mute"), "dc %sV",
            tv_one_of(judge, "0 5 12"));
    const station from = tune(judge, bench, "480i white");
    tv_wait(bench, TIME_TO_LOCK - FIELD);
    wait_for_line(bench, from, PICTURE_LINE);
    const tv_edges *flyback = tv_arm_edges(bench, "h_blk_in");
    const tv_edges *shown = tv_arm_crossings(bench, RGB_OUT[tv_choose(judge, 3)], BLANKED_BELOW);
    tv_acquire(bench, 20 * LINE);
    expect_all(judge, tv_delays(flyback, TV_RISING, shown, TV_FALLING), 0, 0.3 * TV_US, "delay to blanking");
    expect_all(judge, tv_delays(flyback, TV_FALLING, shown, TV_RISING), 0, 0.45 * TV_US, "delay to the picture");
}

/* Pins 51 and 52 are the outputs of the DACs and the inputs for ABL and ACL at once (datasheet lines 110, 113). 20 mV
 * is two codes of brightness. */
TV_CONTRACT(ta8845, limiters_leave_the_controls_working, TV_AFTER_ANYTHING,
            "An ABL or ACL circuit that pulls its pin down dims the picture, and the pin's control goes on working.")
{
    static const struct {
        const char *pin, *source, *lower, *higher;
    } LIMITERS[] = {{"brightness", "dc 4.2V", "BRIGHTNESS=108", "BRIGHTNESS=148"},
                    {"uni_color", "dc 6.3V", "UNI_COLOR=90", "UNI_COLOR=127"}};
    const int choice = tv_choose(judge, 2);
    show_the_picture(judge);
    put_levels_at_presets(judge);
    const station from = tune(judge, bench, "480i luma=0.4V");
    tv_wait(bench, TIME_TO_LOCK);
    double grey[4];
    for (int step = 0; step < 4; step++) {
        if (step == 1) tv_play(judge, LIMITERS[choice].pin, "%s", LIMITERS[choice].source);
        if (step > 1) tv_put(judge, "%s", step == 2 ? LIMITERS[choice].lower : LIMITERS[choice].higher);
        tv_wait(bench, 5 * LINE);
        grey[step] = picture_level(bench, from, "g_out");
    }
    tv_expect(judge, grey[0] - grey[1], 20 * TV_MV, INFINITY, "V", "what the limiter takes off grey");
    tv_expect(judge, grey[1] - grey[2], 20 * TV_MV, INFINITY, "V", "what a lower setting takes off grey");
    tv_expect(judge, grey[3] - grey[2], 20 * TV_MV, INFINITY, "V", "what a higher setting adds to grey");
}

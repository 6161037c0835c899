/* The TA8845's test rig: one generator that feeds every input in step, and a line-triggered oscilloscope.
 * Times in a line are seconds after the leading edge of its sync. */
#ifndef TVSIM_TA8845_RIG_H
#define TVSIM_TA8845_RIG_H

#include <math.h>

#include "tb/judges/procedures/procedure.h"
#include "tb/judges/procedures/stimuli.h"

#define LINE (1001 / 15.75e6)
#define FIELD (262.5 * LINE)
#define PICTURE_FROM (14 * TV_US)
#define PICTURE_TO (58 * TV_US)
#define NOTE_BURST 0.1     /* volts peak to peak, in the chroma notes */
#define SYNC_SLICE (-0.32) /* of 2 Vpp video: just past half way down its sync, where the burst ends */

enum { SHOW_GY, SHOW_BY, SHOW_RY, SHOW_Y }; /* MONITOR_SEL */
enum { CHANNELS = 3, BARS = 10, LINES_TO_LOCK = 110, LINES_TO_SETTLE = 40 };

static const char *const rgb_out[CHANNELS] = {"r_out", "g_out", "b_out"};
static const char *const analog_in[CHANNELS] = {"analog_r_in", "analog_g_in", "analog_b_in"};
static const char *const osd_in[CHANNELS] = {"osd_r_in", "osd_g_in", "osd_b_in"};

/* Whenever a signal is connected, V sync falls on bench time 0. */
static inline void play(tv_bench *bench, const char *pin, tv_video_signal signal, tv_video video)
{
    video.start_line = 4;
    video.delay -= tv_now(bench);
    tv_drive(bench, pin, tv_video_output(video, signal));
}

static inline void play_sync(tv_bench *bench, tv_video video)
{
    video.impair.gain = 2;
    play(bench, "sync_in", TV_SIGNAL_COMPOSITE, video);
}

/* A grey pattern: with sync on y_in, and without on any other pin. */
static inline void play_grey(tv_bench *bench, const char *pin, tv_video video)
{
    play(bench, pin, pin[0] == 'y' ? TV_SIGNAL_Y : TV_SIGNAL_R, video);
}

static inline void play_level(tv_bench *bench, const char *pin, double volts)
{
    play_grey(bench, pin, (tv_video){.pattern = TV_PATTERN_FLAT, .luma = volts});
}

static inline void play_sine(tv_bench *bench, const char *pin, double hz, double vpp, double centre)
{
    play_grey(bench, pin, (tv_video){.pattern = TV_PATTERN_SINE, .hz = hz, .amplitude = vpp, .luma = centre});
}

/* A two-level pulse in every line. */
static inline void play_pulse(tv_bench *bench, const char *pin, double from, double to)
{
    const double delay = fmod(from + LINE - fmod(tv_now(bench), LINE), LINE);
    tv_drive(bench, pin, tv_pulse_source((tv_pulse){.hz = 1 / LINE, .width = to - from, .delay = delay}));
}

static inline void play_rainbow(tv_bench *bench, double burst, double chroma)
{
    play(bench, "chroma_in", TV_SIGNAL_C, (tv_video){.pattern = TV_PATTERN_RAINBOW, .burst = burst, .chroma = chroma});
}

static inline void wait_lines(tv_bench *bench, double lines)
{
    tv_wait(bench, lines * LINE);
}

static inline void lock_to_black(tv_bench *bench)
{
    play_sync(bench, (tv_video){0});
    play_level(bench, "y_in", 0);
    wait_lines(bench, LINES_TO_LOCK);
}

/* The controls take a few lines to act. */
static inline void set(tv_bench *bench, const char *field, int value)
{
    tv_set(bench, field, value);
    wait_lines(bench, 5);
}

static inline void hold(tv_bench *bench, const char *pin, double value)
{
    tv_drive_dc(bench, pin, value);
    wait_lines(bench, 5);
}

/* Waits for the start of a line that has at least `lines` lines of picture ahead, and returns its time. */
static inline double next_picture_line(tv_bench *bench, int lines)
{
    double line = floor(tv_now(bench) / LINE + 0.99);
    while (fmod(line, 262.5) < 30 || fmod(line, 262.5) + lines > 250)
        line++;
    wait_until(bench, line * LINE);
    return line * LINE;
}

typedef struct {
    const tv_trace *trace;
    double start;
} line_trace;

static inline line_trace capture(tv_bench *bench, const char *pin)
{
    const double start = next_picture_line(bench, 1);
    const tv_trace *trace = tv_arm_trace(bench, pin);
    tv_acquire(bench, LINE - 0.5 * TV_US);
    return (line_trace){trace, start};
}

static inline tv_trace part_of(line_trace line, double from, double to)
{
    return tv_trace_between(line.trace, line.start + from, line.start + to);
}

static inline tv_level level_of(line_trace line, double from, double to)
{
    const tv_trace part = part_of(line, from, to);
    return tv_trace_level(&part);
}

static inline double picture_level(tv_bench *bench, const char *pin)
{
    return level_of(capture(bench, pin), PICTURE_FROM, PICTURE_TO).mean;
}

static inline double picture_swing(tv_bench *bench, const char *pin)
{
    const tv_level level = level_of(capture(bench, pin), PICTURE_FROM, PICTURE_TO);
    return level.max - level.min;
}

static inline double picture_sine(tv_bench *bench, const char *pin, double hz)
{
    const tv_trace part = part_of(capture(bench, pin), PICTURE_FROM, PICTURE_TO);
    return tv_fit_sine(&part, hz).vpp;
}

static inline double gain_at(tv_bench *bench, const char *in, const char *out, double hz, double vpp, double centre)
{
    play_sine(bench, in, hz, vpp, centre);
    return picture_sine(bench, out, hz) / vpp;
}

static inline double response_to(tv_bench *bench, const char *in, const char *out, double volts)
{
    play_level(bench, in, volts);
    return picture_level(bench, out);
}

/* Two straight parts of a transfer curve, each through the responses to two levels, and the input at which they meet.
 */
typedef struct {
    double input, slope_below, slope_above;
} knee;

static inline knee find_knee(tv_bench *bench, const char *in, const char *out, const double levels[4])
{
    double y[4];
    for (int i = 0; i < 4; i++)
        y[i] = response_to(bench, in, out, levels[i]);
    const double below = (y[1] - y[0]) / (levels[1] - levels[0]), above = (y[3] - y[2]) / (levels[3] - levels[2]);
    return (knee){(y[2] - above * levels[2] - y[0] + below * levels[0]) / (below - above), below, above};
}

/* The middle of one of `bars` equal parts of the picture, which leaves the chip about a microsecond late. */
static inline tv_trace bar_of(line_trace line, int bar, int bars)
{
    const tv_video_format format = tv_video_timing((tv_video){0});
    const double width = format.visible_width / bars, start = format.visible_start + bar * width + 1 * TV_US;
    return part_of(line, start + 0.25 * width, start + 0.6 * width);
}

static inline double bar_level(line_trace line, int bar, int bars)
{
    const tv_trace part = bar_of(line, bar, bars);
    return tv_trace_level(&part).mean;
}

static inline void read_bars(tv_bench *bench, const char *pin, float bars[BARS])
{
    const line_trace line = capture(bench, pin);
    for (int bar = 0; bar < BARS; bar++)
        bars[bar] = (float)bar_level(line, bar, BARS);
}

/* The sine through the rainbow's bars. */
typedef struct {
    double vpp, axis_deg;
} rainbow;

static inline rainbow read_rainbow(tv_bench *bench, const char *pin)
{
    float bars[BARS];
    read_bars(bench, pin, bars);
    const tv_sine_fit fit = tv_fit_sine(&(tv_trace){bars, BARS, .start = 1 / 12.0, .sample_hz = 12}, 1);
    return (rainbow){fit.vpp, fmod(fit.phase_deg + 450, 360)};
}

/* Turns HUE until the neighbours of a bar, which counts from 1 as in the notes, are level. `sign` is 1 for the crest of
 * the rainbow and -1 for its trough. */
static inline void turn_hue_to_bar(tv_bench *bench, const char *pin, int bar, int sign)
{
    int code = 0;
    for (int step = 128; step; step /= 2) {
        set(bench, "HUE", code + step);
        const line_trace line = capture(bench, pin);
        if (sign * (bar_level(line, bar - 2, BARS) - bar_level(line, bar, BARS)) > 0) code += step;
    }
    set(bench, "HUE", code);
}

/* From the lowest bar to the highest. */
static inline double rainbow_swing(tv_bench *bench, const char *pin)
{
    float bars[BARS];
    read_bars(bench, pin, bars);
    const tv_level level = tv_trace_level(&(tv_trace){.values = bars, .count = BARS});
    return level.max - level.min;
}

/* Leaves a field at the lowest of its `codes` codes that gives a swing of at least `vpp`. */
static inline void adjust_for_swing(tv_bench *bench, const char *field, int codes, const char *pin, double vpp)
{
    int code = codes - 1;
    for (int step = codes / 2; step; step /= 2) {
        set(bench, field, code - step);
        if (picture_swing(bench, pin) >= vpp) code -= step;
    }
    set(bench, field, code);
}

static inline void lock_to_rainbow(tv_bench *bench)
{
    play_rainbow(bench, NOTE_BURST, NOTE_BURST);
    lock_to_black(bench);
    wait_lines(bench, LINES_TO_SETTLE);
}

/* Lets the notes see Y as a linear amplifier passes it. */
static inline void lock_for_linear_y(tv_bench *bench)
{
    lock_to_black(bench);
    tv_set(bench, "MONITOR_SEL", SHOW_Y);
    set(bench, "BLACK_EXP_OFF", 1);
}

static inline void picture_levels(tv_bench *bench, double levels[CHANNELS])
{
    for (int channel = 0; channel < CHANNELS; channel++)
        levels[channel] = picture_level(bench, rgb_out[channel]);
}

static inline void report_picture_levels(tv_bench *bench, const char *row)
{
    double levels[CHANNELS];
    picture_levels(bench, levels);
    tv_report_worst(bench, row, levels, CHANNELS);
}

#endif

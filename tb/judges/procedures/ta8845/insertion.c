/* Analogue RGB, and the speed of every switch: Notes 98, 110 to 120, 125 and 126. */
#include <stdio.h>

#include "tb/judges/procedures/ta8845/rig.h"

static void lock_to_analog(tv_bench *bench)
{
    tv_drive_dc(bench, "analog_rgb_ys", 5);
    lock_to_black(bench);
}

static void play_on_all(tv_bench *bench, double volts)
{
    for (int channel = 0; channel < CHANNELS; channel++)
        play_level(bench, analog_in[channel], volts);
}

static void swings_at(tv_bench *bench, int contrast, double hz, double vpp[CHANNELS])
{
    set(bench, "RGB_CONTRAST", contrast);
    for (int channel = 0; channel < CHANNELS; channel++)
        vpp[channel] = 0.3 * gain_at(bench, analog_in[channel], rgb_out[channel], hz, 0.3, 0.15);
}

TV_ADAPTED(ta8845, "GTX",
           "The note leaves RGB_CONTRAST at its preset, where the gain is 2.9. It is set to its highest code, as the "
           "row's figures imply.");
TV_ADAPTED(ta8845, "V[WB]PSTX",
           "The note puts a DC supply on the clamped input. Here the level is in the picture period alone, over an "
           "unchanged back porch.");

TV_PROCEDURE(ta8845, analog_rgb_gains, "GTX GfTX DR VUTX* dVUTX V[WB]PSTX", 0.013)
{
    lock_to_analog(bench);
    double lowest[CHANNELS], centre[CHANNELS], highest[CHANNELS], fast[CHANNELS], gain[CHANNELS], range[CHANNELS];
    swings_at(bench, 0x00, 100 * TV_KHZ, lowest);
    for (int channel = 0; channel < CHANNELS; channel++)
        range[channel] = find_knee(bench, analog_in[channel], rgb_out[channel], (double[]){0.2, 0.8, 2.2, 2.6}).input;
    tv_report_worst(bench, "DR", range, CHANNELS);
    swings_at(bench, 0x40, 100 * TV_KHZ, centre);
    swings_at(bench, 0x40, 8 * TV_MHZ, fast);
    swings_at(bench, 0x7f, 100 * TV_KHZ, highest);
    for (int channel = 0; channel < CHANNELS; channel++) {
        fast[channel] = tv_db(fast[channel] / centre[channel]);
        gain[channel] = highest[channel] / 0.3;
        range[channel] = tv_db(highest[channel] / lowest[channel]);
    }
    tv_report_worst(bench, "VUTXMIN", lowest, CHANNELS);
    tv_report_worst(bench, "VUTXCEN", centre, CHANNELS);
    tv_report_worst(bench, "VUTXMAX", highest, CHANNELS);
    tv_report_worst(bench, "GfTX", fast, CHANNELS);
    tv_report_worst(bench, "GTX", gain, CHANNELS);
    tv_report_worst(bench, "dVUTX", range, CHANNELS);
    play_on_all(bench, 1.2);
    report_picture_levels(bench, "VWPSTX");
    play_on_all(bench, -0.4);
    report_picture_levels(bench, "VBPSTX");
}

TV_PROCEDURE(ta8845, analog_rgb_brightness, "VBRTX* GTXBR", 0.011)
{
    lock_to_analog(bench);
    const double gain = gain_at(bench, "analog_r_in", "r_out", 100 * TV_KHZ, 0.3, 0.15);
    play_on_all(bench, fmin(0.5 / gain, 1)); /* a dead path has no level that gives 0.5 V */
    report_picture_levels(bench, "VBRTXCEN");
    double lowest[CHANNELS], highest[CHANNELS], steps[CHANNELS];
    set(bench, "RGB_BRIGHTNESS", 0x00);
    picture_levels(bench, lowest);
    set(bench, "RGB_BRIGHTNESS", 0x7f);
    picture_levels(bench, highest);
    for (int channel = 0; channel < CHANNELS; channel++)
        steps[channel] = (highest[channel] - lowest[channel]) / 127;
    tv_report_worst(bench, "VBRTXMIN", lowest, CHANNELS);
    tv_report_worst(bench, "VBRTXMAX", highest, CHANNELS);
    tv_report_worst(bench, "GTXBR", steps, CHANNELS);
}

static const double EDGES[2] = {25 * TV_US, 45 * TV_US}; /* of a pulse: its rise and its fall */

/* The 50 % point of the step near `time`, and its 10 to 90 % time. */
typedef struct {
    double middle, duration;
} step;

static step step_near(line_trace line, double time)
{
    const double from = level_of(line, time - 4 * TV_US, time - 2 * TV_US).mean;
    const double size = level_of(line, time + 4 * TV_US, time + 6 * TV_US).mean - from;
    const tv_trace part = part_of(line, time - 2 * TV_US, time + 4 * TV_US);
    const tv_slope slope = size > 0 ? TV_RISING : TV_FALLING;
    return (step){tv_trace_crossing(&part, from + 0.5 * size, slope),
                  tv_trace_crossing(&part, from + 0.9 * size, slope) -
                      tv_trace_crossing(&part, from + 0.1 * size, slope)};
}

/* By the edge of the input, then by channel. */
typedef struct {
    double delays[2][CHANNELS], durations[2][CHANNELS];
    const char *input; /* that of R */
} response;

static response measure_response(tv_bench *bench, const char *const inputs[CHANNELS])
{
    response result = {.input = inputs[0]};
    wait_lines(bench, 1);
    for (int channel = 0; channel < CHANNELS; channel++) {
        next_picture_line(bench, 1);
        const tv_trace *input = tv_arm_trace(bench, inputs[channel]);
        const line_trace out = capture(bench, rgb_out[channel]), in = {input, out.start};
        for (int edge = 0; edge < 2; edge++) {
            const step effect = step_near(out, EDGES[edge]);
            result.delays[edge][channel] = effect.middle - step_near(in, EDGES[edge]).middle;
            result.durations[edge][channel] = effect.duration;
        }
    }
    return result;
}

static response switch_response(tv_bench *bench, const char *pin)
{
    play_pulse(bench, pin, EDGES[0], EDGES[1]);
    const response result = measure_response(bench, (const char *const[]){pin, pin, pin});
    tv_release(bench, pin);
    return result;
}

static void report_response(tv_bench *bench, const char *suffix, response result)
{
    for (int edge = 0; edge < 2; edge++) {
        const double *delays = result.delays[edge];
        const double skews[] = {fabs(delays[0] - delays[1]), fabs(delays[1] - delays[2]), fabs(delays[2] - delays[0])};
        const struct {
            const char *prefix;
            const double *values;
        } rows[] = {{"tau", result.durations[edge]}, {"tP", delays}, {"dtP", skews}};
        for (size_t i = 0; i < TV_COUNT(rows); i++) {
            char row[16];
            snprintf(row, sizeof row, "%s%c%s", rows[i].prefix, "RF"[edge], suffix);
            tv_report_worst(bench, row, rows[i].values, CHANNELS);
            if (rows[i].values == delays) tv_report_path(bench, row, result.input, rgb_out[0]);
        }
    }
}

TV_FLOOR(ta8845, "tau[RF]YS tau[RF]OSD tau[RF]OSDH",
         "The output switches within one clock; the value is 80 % of that clock.");
TV_FLOOR(ta8845, "tP[RF]* tdON tdOFF", "Net of the declared latency, the path takes no time at all.");
TV_FLOOR(ta8845, "dtP[RF]*", "The channels are copies of one digital circuit, so they differ by exactly zero.");

TV_PROCEDURE(ta8845, switching_times, "tau[RF]* tP[RF]* dtP[RF]* tdON tdOFF", 0.01)
{
    lock_to_black(bench);
    report_response(bench, "OSD", switch_response(bench, "osd_ys_in"));
    tv_drive_dc(bench, "osd_ys_in", 5);
    for (int channel = 0; channel < CHANNELS; channel++)
        play_pulse(bench, osd_in[channel], EDGES[0], EDGES[1]);
    report_response(bench, "OSDH", measure_response(bench, osd_in));
    tv_release(bench, "osd_ys_in");

    set(bench, "RGB_BRIGHTNESS", 0x7f);
    report_response(bench, "YS", switch_response(bench, "analog_rgb_ys"));
    set(bench, "RGB_BRIGHTNESS", 0x40);
    tv_drive_dc(bench, "analog_rgb_ys", 5);
    for (int channel = 0; channel < CHANNELS; channel++)
        play_grey(bench, analog_in[channel],
                  (tv_video){.pattern = TV_PATTERN_PULSE,
                             .amplitude = 0.5,
                             .position = EDGES[0],
                             .width = EDGES[1] - EDGES[0],
                             .rise = 20 * TV_NS});
    report_response(bench, "TX", measure_response(bench, analog_in));
    tv_release(bench, "analog_rgb_ys");

    const response blanking = switch_response(bench, "h_blk_in");
    tv_report_worst(bench, "tdON", blanking.delays[0], CHANNELS);
    tv_report_worst(bench, "tdOFF", blanking.delays[1], CHANNELS);
    tv_report_path(bench, "tdON", blanking.input, rgb_out[0]);
    tv_report_path(bench, "tdOFF", blanking.input, rgb_out[0]);
}

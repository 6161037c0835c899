/* The Y, Cb and Cr block: notes Y1 to Y4, and the rows that have no note. */
#include <math.h>

#include "tb/judges/procedures/procedure.h"
#include "tb/judges/procedures/ta1383/video_rig.h"

#define LOW_HZ (100 * TV_KHZ)

enum { Y, BLUE, RED, CHANNELS };
enum { NTSC_1 = 0x80, NTSC_2 = 0xa0, COMPONENT = 0xc0, RGB = 0xd0 }; /* register 0 */

static const char *const inputs[CHANNELS] = {"d_sync1_y3_g_in", "cb_pb_b_in", "cr_pr_r_in"};

static const tv_trace *output(const rig_line *line, int channel)
{
    return channel == Y ? &line->y : channel == BLUE ? &line->cb : &line->cr;
}

static rig_line catch_sine(const video_rig *rig, const char *pin, double hz)
{
    rig_feed_sine(rig, pin, hz);
    rig_settle(rig, 2);
    return rig_catch(rig, pin);
}

static double gain_db(const video_rig *rig, const char *pin, int channel, double hz)
{
    const rig_line line = catch_sine(rig, pin, hz);
    return rig_gain_db(&line, output(&line, channel), hz);
}

/* Of Y, or of Cb and Cr, each against its own reference. */
static void report_gain(const video_rig *rig, const char *row, bool color, double hz, const double *reference_db)
{
    double gains[CHANNELS];
    const int first = color ? BLUE : Y, count = color ? 2 : 1;
    for (int channel = first; channel < first + count; channel++)
        gains[channel] = gain_db(rig, inputs[channel], channel, hz) - reference_db[channel];
    tv_report_worst(rig->bench, row, gains + first, (size_t)count);
}

TV_DECLARED(ta1383, "V2[234]", "The core rests at code 0; the voltage is the pin's declared offset.");

TV_PROCEDURE(ta1383, blanking_levels, "V2[234]", 0.001)
{
    tv_wait(bench, 0.5 * TV_MS);
    tv_report(bench, "V22", tv_measure_level(bench, "cr_pr_out", RIG_LINE).mean);
    tv_report(bench, "V23", tv_measure_level(bench, "cb_pb_out", RIG_LINE).mean);
    tv_report(bench, "V24", tv_measure_level(bench, "y_out", RIG_LINE).mean);
}

TV_ADAPTED(ta1383, "GMRC1 GMBB1",
           "Y from pin 30 was given 2 % of extra gain, without which the exact matrix misses this row.");
TV_ADAPTED(ta1383, "GMYC GMYP GMP1 GMYC1 GMBC1 GM[BR]P1 GM[GBR]A1 GM[GR]B1 GY3IN",
           "The value includes the 2 % of extra Y gain that was fitted to GMRC1 and GMBB1.");

TV_PROCEDURE(ta1383, matrix_gains, "GM*", 0.02)
{
    static const struct {
        uint8_t reg00, reg03;
        const char *rows[CHANNELS][CHANNELS]; /* by input, then by output */
    } modes[] = {
        {COMPONENT, 0x80, {{"GMYC"}, {NULL, "GMBC"}, {NULL, NULL, "GMRC"}}},
        {COMPONENT, 0xa0, {{"GMYC1"}, {"GMBC1", "GMBC2", "GMBC3"}, {"GMRC1", "GMRC2", "GMRC3"}}},
        {COMPONENT, 0xc0, {{"GMP1"}, {"GMBP1", "GMBP2", "GMBP3"}, {"GMRP1", "GMRP2", "GMRP3"}}},
        {COMPONENT, 0xe0, {{"GMYP"}, {NULL, "GMBP"}, {NULL, NULL, "GMRP"}}},
        {RGB, 0x80, {{"GMGA1", "GMGA2", "GMGA3"}, {"GMBA1", "GMBA2", "GMBA3"}, {"GMRA1", "GMRA2", "GMRA3"}}},
        {RGB, 0xe0, {{"GMGB1", "GMGB2", "GMGB3"}, {"GMBB1", "GMBB2", "GMBB3"}, {"GMRB1", "GMRB2", "GMRB3"}}},
    };
    const video_rig rig = rig_start(bench, COMPONENT);
    for (size_t i = 0; i < TV_COUNT(modes); i++) {
        tv_write(bench, 0x00, modes[i].reg00);
        tv_write(bench, 0x03, modes[i].reg03);
        for (int in = 0; in < CHANNELS; in++) {
            const rig_line line = catch_sine(&rig, inputs[in], LOW_HZ);
            for (int out = 0; out < CHANNELS; out++)
                if (modes[i].rows[in][out])
                    tv_report(bench, modes[i].rows[in][out], rig_gain_db(&line, output(&line, out), LOW_HZ));
            rig_feed(&rig, inputs[in], in == Y ? TV_SIGNAL_COMPONENT_Y : TV_SIGNAL_R, (tv_video){0});
        }
    }
}

TV_ADAPTED(
    ta1383, "GFY[1-3] GFBR?",
    "The datasheet gives the pre-filters' corners but not their circuit. Their shape was chosen to meet these rows.");
TV_ADAPTED(
    ta1383, "GFY4",
    "The printed register value bypasses the filter, so filter 2 is selected. Its shape was chosen to meet this row.");

TV_PROCEDURE(ta1383, component_response, "GFY? GFBR? GY3IN GBRIN", 0.015)
{
    static const struct {
        const char *row;
        uint8_t reg03;
        bool color;
        double mhz;
    } points[] = {{"GY3IN", 0x80, false, 40}, {"GBRIN", 0x80, true, 40},   {"GFY1", 0x88, false, 11.3},
                  {"GFY2", 0x88, false, 16},  {"GFBR1", 0x88, true, 5.65}, {"GFBR2", 0x88, true, 16},
                  {"GFY3", 0x90, false, 16},  {"GFY4", 0x90, false, 27},   {"GFBR3", 0x90, true, 8},
                  {"GFBR4", 0x90, true, 27}};
    const video_rig rig = rig_start(bench, COMPONENT);
    for (size_t i = 0; i < TV_COUNT(points); i++) {
        const double hz = points[i].mhz * TV_MHZ;
        tv_write(bench, 0x03, points[i].reg03);
        report_gain(&rig, points[i].row, points[i].color, hz, (double[CHANNELS]){0});
    }
}

/* The angle of the colour that Cb alone makes, towards Cr. */
static double tint_degrees(const video_rig *rig, uint8_t reg07)
{
    tv_write(rig->bench, 0x07, reg07);
    const rig_line line = rig_catch(rig, inputs[BLUE]);
    return tv_angle_deg(rig_bar_volts(&line, &line.cr, 0, 1), rig_bar_volts(&line, &line.cb, 0, 1));
}

TV_PROCEDURE(ta1383, gain_controls, "GGSW GSCM* GCLM* TNT*", 0.015)
{
    static const struct {
        const char *row;
        uint8_t sub_address, value;
        bool color;
    } steps[] = {{"GGSW", 0x04, 0x00, false},
                 {"GSCMAX", 0x05, 0xf8, false},
                 {"GSCMIN", 0x05, 0x00, false},
                 {"GCLMAX", 0x06, 0xf8, true},
                 {"GCLMIN", 0x06, 0x00, true}};
    const video_rig rig = rig_start(bench, COMPONENT);
    double preset_db[CHANNELS];
    for (int channel = 0; channel < CHANNELS; channel++)
        preset_db[channel] = gain_db(&rig, inputs[channel], channel, LOW_HZ);
    for (size_t i = 0; i < TV_COUNT(steps); i++) {
        tv_write(bench, steps[i].sub_address, steps[i].value);
        report_gain(&rig, steps[i].row, steps[i].color, LOW_HZ, preset_db);
        tv_write(bench, steps[i].sub_address, 0x80);
    }
    rig_feed(&rig, inputs[RED], TV_SIGNAL_R, (tv_video){0});
    rig_feed(&rig, inputs[BLUE], TV_SIGNAL_R, (tv_video){.pattern = TV_PATTERN_FLAT, .luma = 0.35});
    const double centre = tint_degrees(&rig, 0x80);
    tv_report(bench, "TNTMAX", tint_degrees(&rig, 0xf0) - centre);
    tv_report(bench, "TNTMIN", tint_degrees(&rig, 0x00) - centre);
}

static double black_offset(tv_bench *bench, uint8_t sub_address, const char *pin, uint8_t value)
{
    tv_write(bench, sub_address, 0x00);
    const double off = tv_measure_level(bench, pin, RIG_LINE).mean;
    tv_write(bench, sub_address, value);
    return tv_measure_level(bench, pin, RIG_LINE).mean - off;
}

TV_ADAPTED(ta1383, "RBBM*", "The row's sub-address 10H is read as 0AH, and its two pins are taken in the other order.");

TV_PROCEDURE(ta1383, black_adjustment, "YBM* RBBM*", 0.005)
{
    for (int top = 0; top < 2; top++) {
        const uint8_t value = top ? 0xff : 0x01;
        tv_report(bench, top ? "YBMAX" : "YBMIN", black_offset(bench, 0x08, "y_out", value));
        const double cr = black_offset(bench, 0x09, "cr_pr_out", value);
        const double cb = black_offset(bench, 0x0a, "cb_pb_out", value);
        tv_report_worst(bench, top ? "RBBMAX" : "RBBMIN", (double[]){cr, cb}, 2);
    }
}

TV_ADAPTED(ta1383, "YDY1*", "The datasheet names no reference for this delay. Y is timed against Cb.");

TV_PROCEDURE(ta1383, baseband_y_delay, "YDY1*", 0.008)
{
    static const char *const rows[] = {"YDY100", "YDY101", "YDY110", "YDY111"};
    const double hz = 2 * TV_MHZ;
    const video_rig rig = rig_start(bench, COMPONENT);
    for (int code = 0; code < 4; code++) {
        tv_write(bench, 0x07, (uint8_t)(0x80 | code << 2));
        rig_line line = catch_sine(&rig, inputs[BLUE], hz);
        const double color = rig_delay(&line, &line.cb, hz);
        line = catch_sine(&rig, inputs[Y], hz);
        tv_report(bench, rows[code], rig_delay(&line, &line.y, hz) - color);
    }
}

typedef struct {
    double gain, high_gain, trap;
} luma_response;

static luma_response measure_luma(const video_rig *rig, const char *pin)
{
    luma_response response;
    response.gain = gain_db(rig, pin, Y, LOW_HZ);
    response.high_gain = gain_db(rig, pin, Y, 13 * TV_MHZ);
    const double untrapped_vpp = RIG_SINE_VPP * pow(10, gain_db(rig, pin, Y, TV_FSC_HZ) / 20);
    tv_write(rig->bench, 0x04, 0x90);
    response.trap = tv_given_signal(untrapped_vpp, gain_db(rig, pin, Y, TV_FSC_HZ));
    tv_write(rig->bench, 0x04, 0x80);
    return response;
}

TV_FLOOR(ta1383, "GCT", "The digital trap cancels fsc exactly; the value is the least that the bench reads, 0.1 mV.");

TV_PROCEDURE(ta1383, ntsc_luma, "GY GY1IN GCT YDL2?", 0.015)
{
    static const char *const rows[] = {NULL, "YDL2A", "YDL2B", "YDL2C"};
    video_rig rig = rig_start(bench, NTSC_1);
    const luma_response first = measure_luma(&rig, "y1_sync1_in");
    rig = rig_start(bench, NTSC_2);
    const luma_response second = measure_luma(&rig, "y2_sync2_in");
    tv_report_worst(bench, "GY", (double[]){first.gain, second.gain}, 2);
    tv_report_worst(bench, "GY1IN", (double[]){first.high_gain, second.high_gain}, 2);
    tv_report_worst(bench, "GCT", (double[]){first.trap, second.trap}, 2);

    const double hz = 500 * TV_KHZ;
    double shortest = 0;
    for (int code = 0; code < 4; code++) {
        tv_write(bench, 0x07, (uint8_t)(0x80 | code));
        const rig_line line = catch_sine(&rig, "y2_sync2_in", hz);
        if (code == 0) shortest = rig_delay(&line, &line.y, hz);
        if (code != 0) tv_report(bench, rows[code], rig_delay(&line, &line.y, hz) - shortest);
    }
}

typedef struct {
    video_rig rig;
    const char *pin;
    int channel;
    double small_signal_gain;
} clipping_test;

/* White with sync on a Y pin, or a sine on the others, scaled to `vpp`. */
static double peak_gain(const clipping_test *test, double vpp)
{
    const tv_video white = {.pattern = TV_PATTERN_WHITE, .impair.gain = vpp};
    const tv_video sine = {.pattern = TV_PATTERN_SINE, .hz = LOW_HZ, .amplitude = vpp};
    if (test->channel == Y)
        rig_feed(&test->rig, test->pin, test->pin[0] == 'y' ? TV_SIGNAL_Y : TV_SIGNAL_COMPONENT_Y, white);
    else
        rig_feed(&test->rig, test->pin, TV_SIGNAL_R, sine);
    rig_settle(&test->rig, 10);
    const rig_line line = rig_catch(&test->rig, test->pin);
    const tv_level in = tv_trace_level(&line.in), out = tv_trace_level(output(&line, test->channel));
    return (out.max - out.min) / (in.max - in.min);
}

static bool clips(tv_bench *bench, double vpp, const void *context)
{
    (void)bench;
    const clipping_test *test = context;
    return peak_gain(test, vpp) < 0.995 * test->small_signal_gain;
}

static double dynamic_range(video_rig rig, const char *pin, int channel)
{
    clipping_test test = {rig, pin, channel, 0};
    test.small_signal_gain = peak_gain(&test, 1);
    return tv_search(rig.bench, 0.8, 2.5, 5 * TV_MV, clips, &test);
}

TV_ADAPTED(ta1383, "VDY VDY30 VDC?",
           "The datasheet gives no criterion. The range ends where the gain has fallen by 0.5 %.");

TV_PROCEDURE(ta1383, dynamic_ranges, "VDY VDY30 VDC?", 0.025)
{
    const double first = dynamic_range(rig_start(bench, NTSC_1), "y1_sync1_in", Y);
    const double second = dynamic_range(rig_start(bench, NTSC_2), "y2_sync2_in", Y);
    tv_report_worst(bench, "VDY", (double[]){first, second}, 2);
    const video_rig rig = rig_start(bench, COMPONENT);
    tv_report(bench, "VDY30", dynamic_range(rig, inputs[Y], Y));
    tv_report(bench, "VDCb", dynamic_range(rig, inputs[BLUE], BLUE));
    tv_report(bench, "VDCr", dynamic_range(rig, inputs[RED], RED));
}

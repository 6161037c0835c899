/* Resting levels, gains, input ranges and muting. */
#include "tb/judges/procedures/tb1328/signals.h"

#define GAIN_TONE (10 * TV_KHZ)

TV_DECLARED(tb1328, "V[2-6] V1[35] V64", "The core rests at code 0; the voltage is the pin's declared offset.");

TV_PROCEDURE(tb1328, resting_levels, "V[2-6] V1[035] V64", 0.001)
{
    static const struct {
        const char *row, *pin;
    } pins[] = {{"V2", "cvbs_y_g_out"}, {"V3", "al1_out"},  {"V4", "cb_b_out"},
                {"V5", "ar1_out"},      {"V6", "cr_r_out"}, {"V10", "sync_filter"},
                {"V13", "al2_out"},     {"V15", "ar2_out"}, {"V64", "monitor_out"}};
    tv_wait(bench, CLAMP_SETTLING);
    for (size_t i = 0; i < TV_COUNT(pins); i++)
        tv_report(bench, pins[i].row, tv_measure_level(bench, pins[i].pin, 20 * TV_US).mean);
}

TV_PROCEDURE(tb1328, output_gains, "G0 G_minus3 G_plus3", 0.003)
{
    static const char *const rows[] = {"G0", "G_minus3", "G_plus3"};
    select_biased_component(bench);
    tv_write(bench, 0x03, 0x80 | CENTRE_BANDWIDTH);
    for (int code = 0; code < 3; code++) {
        double gains[2 * CHANNELS];
        tv_write(bench, 0x05, (uint8_t)(code << 2 | code));
        for (int bypass = 0; bypass < 2; bypass++) {
            tv_write(bench, 0x02, (uint8_t)(bypass << 5));
            for (int i = 0; i < CHANNELS; i++)
                gains[bypass * CHANNELS + i] =
                    tv_db(response_at(bench, component_inputs[i], video_outputs[i], GAIN_TONE).gain);
        }
        tv_report_worst(bench, rows[code], gains, TV_COUNT(gains));
    }
}

static double settled_gain_db(tv_bench *bench, const char *input, const char *output)
{
    drive_settled_sine(bench, input, GAIN_TONE, SMALL_SIGNAL);
    tv_wait(bench, 3 * CLAMP_SETTLING);
    const double vpp = tv_measure_sine(bench, output, GAIN_TONE, 2 / GAIN_TONE).vpp;
    tv_release(bench, input);
    return tv_db(vpp / SMALL_SIGNAL);
}

TV_PROCEDURE(tb1328, monitor_gains, "G_plus6 Gycm?", 0.01)
{
    tv_write(bench, 0x02, 0x01);
    tv_report(bench, "G_plus6", settled_gain_db(bench, "sy1_in", "monitor_out"));
    tv_write(bench, 0x02, 0x11);
    tv_report(bench, "Gycmy", settled_gain_db(bench, "sy1_in", "monitor_out"));
    tv_report(bench, "Gycmc", settled_gain_db(bench, "sc1_in", "monitor_out"));
}

TV_ADAPTED(tb1328, "Gmin Gcnt Gmax",
           "The GCA's law was fitted to these rows, against the datasheet's own descriptive table. The centre is taken "
           "as code 32.");

TV_PROCEDURE(tb1328, gca_gains, "Gmin Gcnt Gmax", 0.012)
{
    static const struct {
        const char *row;
        int code;
    } gains[] = {{"Gmax", 0}, {"Gcnt", CENTRE_GCA_GAIN}, {"Gmin", 63}};
    tv_write(bench, 0x00, 0x06);
    double db[TV_COUNT(gains)];
    for (size_t i = 0; i < TV_COUNT(gains); i++) {
        set_gca(bench, gains[i].code);
        db[i] = settled_gain_db(bench, "cvbs3_in", "cvbs_y_g_out");
        tv_report(bench, gains[i].row, tv_given_signal(SMALL_SIGNAL * pow(10, db[0] / 20), db[i]));
    }
}

typedef struct {
    const char *input, *output;
    bool with_sync; /* white luma, not a sine */
    double gain;    /* at 1 V */
} signal_path;

static double swing_gain(tv_bench *bench, const signal_path *path, double vpp)
{
    if (path->with_sync)
        tv_drive(bench, path->input,
                 tv_video_source((tv_video){
                     .signal = TV_SIGNAL_Y, .pattern = TV_PATTERN_WHITE, .start_line = 30, .impair.gain = vpp}));
    else
        drive_settled_sine(bench, path->input, 100 * TV_KHZ, vpp);
    tv_wait(bench, 2 * CLAMP_SETTLING);
    const tv_level level = tv_measure_level(bench, path->output, 130 * TV_US);
    return (level.max - level.min) / vpp;
}

static bool compresses(tv_bench *bench, double vpp, const void *context)
{
    const signal_path *path = context;
    return swing_gain(bench, path, vpp) < 0.99 * path->gain;
}

static double input_range(tv_bench *bench, signal_path path)
{
    path.gain = swing_gain(bench, &path, 1);
    return tv_search(bench, 1, 3, 0.01, compresses, &path);
}

TV_ADAPTED(tb1328, "Vdsync Vdsyncgca Vdbias Vdmoni",
           "The datasheet gives no criterion. The range ends where the gain has fallen by 1 %.");

TV_PROCEDURE(tb1328, input_ranges, "Vdsync Vdsyncgca Vdbias Vdmoni", 0.03)
{
    tv_write(bench, 0x00, 0x07);
    tv_write(bench, 0x02, 0x07);
    tv_write(bench, 0x03, 0x7f);
    tv_report(bench, "Vdsync", input_range(bench, (signal_path){"y1_g1_in", "cvbs_y_g_out", true, 0}));
    tv_report(bench, "Vdmoni", input_range(bench, (signal_path){"y1_g1_in", "monitor_out", true, 0}));
    tv_report(bench, "Vdbias", input_range(bench, (signal_path){"cb1_b1_in", "cb_b_out", false, 0}));
    tv_write(bench, 0x00, 0x06);
    set_gca(bench, CENTRE_GCA_GAIN);
    tv_report(bench, "Vdsyncgca", input_range(bench, (signal_path){"cvbs3_in", "cvbs_y_g_out", true, 0}));
}

TV_FLOOR(tb1328, "Gmute", "A muted output is exactly still; the value is one code against the signal.");

TV_PROCEDURE(tb1328, video_mute, "Gmute", 0.001)
{
    static const char *const outputs[] = {"cvbs_y_g_out", "cb_b_out", "cr_r_out", "monitor_out"};
    const double hz = 5 * TV_MHZ, vpp = 1;
    select_biased_component(bench);
    tv_write(bench, 0x02, 0x37);
    for (int i = 0; i < CHANNELS; i++)
        drive_settled_sine(bench, component_inputs[i], hz, vpp);
    double open[TV_COUNT(outputs)], leak = 0;
    for (size_t i = 0; i < TV_COUNT(outputs); i++)
        open[i] = tv_measure_sine(bench, outputs[i], hz, 20 * TV_US).vpp;
    tv_write(bench, 0x00, 0x00);
    tv_write(bench, 0x02, 0x30);
    for (size_t i = 0; i < TV_COUNT(outputs); i++) {
        const tv_trace *trace = tv_arm_trace(bench, outputs[i]);
        tv_acquire(bench, 20 * TV_US);
        leak = greatest(leak, visible_vpp(bench, outputs[i], trace, hz) / open[i]);
    }
    tv_report(bench, "Gmute", tv_db(leak));
}

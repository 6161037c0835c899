/* Sharpness and what hangs on it: Notes 8 to 13, 21 and 22. */
#include "tb/judges/procedures/ta8845/rig.h"

static const double SMALL = 20 * TV_MV;

static double y_gain(tv_bench *bench, double hz, double vpp, double centre)
{
    return gain_at(bench, "y_in", "monitor_out", hz, vpp, centre);
}

static double lowest_gain_between(tv_bench *bench, double from, double step, int steps)
{
    double lowest = INFINITY, where = NAN;
    for (int i = 0; i <= steps; i++) {
        const double hz = from + i * step, gain = y_gain(bench, hz, 1, 0.5);
        if (gain < lowest) {
            lowest = gain;
            where = hz;
        }
    }
    return where;
}

static double centre_frequency(tv_bench *bench)
{
    set(bench, "SHARPNESS", 0);
    const double roughly = lowest_gain_between(bench, 1.5 * TV_MHZ, 0.25 * TV_MHZ, 28);
    return lowest_gain_between(bench, roughly - 0.2 * TV_MHZ, 0.02 * TV_MHZ, 20);
}

TV_ADAPTED(ta8845, "Fp FPMAX FPMIN",
           "The notes see the delay line's null in a factory mode. Here the lowest sharpness puts it on pin 39, and "
           "pin 53 is held at a rail.");

TV_PROCEDURE(ta8845, aperture_tuning, "Fp FPMAX FPMIN", 0.025)
{
    lock_for_linear_y(bench);
    tv_report(bench, "Fp", centre_frequency(bench));
    tv_drive_dc(bench, "filter_adjustment", 12);
    tv_report(bench, "FPMAX", centre_frequency(bench));
    tv_drive_dc(bench, "filter_adjustment", 0);
    tv_report(bench, "FPMIN", centre_frequency(bench));
}

static double peaking(tv_bench *bench, const char *field, int code)
{
    set(bench, field, code);
    const double low = y_gain(bench, 10 * TV_KHZ, SMALL, 0);
    return tv_db(y_gain(bench, 2.4 * TV_MHZ, SMALL, 0) / low);
}

TV_PROCEDURE(ta8845, sharpness, "GSMAX GSMIN GSCT GNR??", 0.013)
{
    lock_for_linear_y(bench);
    tv_report(bench, "GSMIN", peaking(bench, "SHARPNESS", 0x00));
    tv_report(bench, "GSCT", peaking(bench, "SHARPNESS", 0x40));
    tv_report(bench, "GSMAX", peaking(bench, "SHARPNESS", 0x7f));
    tv_report(bench, "GNR00", peaking(bench, "Y_NR", 0));
    tv_report(bench, "GNR01", peaking(bench, "Y_NR", 1));
    tv_report(bench, "GNR10", peaking(bench, "Y_NR", 2));
}

TV_ADAPTED(ta8845, "POS??",
           "The note's figure is lost. The value is the half-height width of a 200 ns pulse, and the circuit was "
           "fitted to these rows.");

TV_PROCEDURE(ta8845, transient_improvement, "POS??", 0.011)
{
    static const char *const rows[] = {"POS00", "POS01", "POS10", "POS11"};
    lock_for_linear_y(bench);
    play_grey(
        bench, "y_in",
        (tv_video){.pattern = TV_PATTERN_PULSE_BAR, .amplitude = 0.7, .width = 200 * TV_NS, .position = 22 * TV_US});
    for (int code = 0; code < 4; code++) {
        set(bench, "SHARP_TRACKING", code);
        const line_trace line = capture(bench, "monitor_out");
        const tv_trace pulse = part_of(line, 20 * TV_US, 26 * TV_US);
        const double half = (level_of(line, 15 * TV_US, 20 * TV_US).mean + tv_trace_level(&pulse).max) / 2;
        tv_report(bench, rows[code],
                  tv_trace_crossing(&pulse, half, TV_FALLING) - tv_trace_crossing(&pulse, half, TV_RISING));
    }
}

typedef struct {
    double hz, small_gain;
} tone;

static bool limits(tv_bench *bench, double vpp, const void *context)
{
    const tone *at = context;
    return y_gain(bench, at->hz, vpp, 0.3) < 0.99 * at->small_gain;
}

TV_ADAPTED(ta8845, "VAL[01]",
           "The note looks for the start of distortion. Here that is where the gain has fallen by 1 %.");
TV_ADAPTED(ta8845, "GCD??",
           "The note holds pin 34 at 5.7 V. Here it is 0.45 V above its clamp in the picture period, and the law of "
           "the detail was fitted to that point.");

TV_PROCEDURE(ta8845, detail_at_centre_frequency, "VAL[01] GCD??", 0.022)
{
    static const char *const detail_rows[] = {"GCD11", "GCD10", "GCD01", "GCD00"};
    lock_for_linear_y(bench);
    tone at = {.hz = centre_frequency(bench)};
    set(bench, "SHARPNESS", 0x7f);
    for (int code = 0; code < 2; code++) {
        tv_set(bench, "SRT_LEVEL", code);
        at.small_gain = y_gain(bench, at.hz, SMALL, 0.3);
        tv_report(bench, code ? "VAL0" : "VAL1", tv_search(bench, SMALL, 0.3, 0.5 * TV_MV, limits, &at));
    }

    tv_set(bench, "SHARPNESS", 0x40);
    tv_set(bench, "MONITOR_SEL", SHOW_RY);
    play_level(bench, "i_in", 5.7 - 5.25);
    for (int code = 0; code < 4; code++) {
        tv_set(bench, "CDE", code);
        tv_report(bench, detail_rows[code], tv_db(y_gain(bench, at.hz, SMALL, 0.3)));
    }
}

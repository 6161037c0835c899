/* Black expansion, gamma, DC restoration and the VM output: Notes 4 to 7 and 14 to 20. */
#include "tb/judges/procedures/ta8845/rig.h"

static const double PEAK_DETECTOR_HIGH = 6.1; /* volts on pin 59 for the whole depth of expansion */

TV_ADAPTED(ta8845, "DR58 VBP[01] Vgamma?? Ggamma[01]",
           "The note puts a DC supply on the clamped input. Here the level is in the picture period alone, over an "
           "unchanged back porch.");
TV_ADAPTED(ta8845, "AV56",
           "The note's divisor of 10.1 is read as 0.1. The core's gain was set between the figure of the prose and "
           "that of this row.");
TV_ADAPTED(ta8845, "GVM??",
           "The note's switches are lost with the test circuit. Black expansion is turned off over the bus instead.");

TV_PROCEDURE(ta8845, luma_gains, "AV56 DR58 GVM??", 0.014)
{
    static const char *const vm_rows[] = {"GVM00", "GVM01", "GVM10", "GVM11"};
    lock_for_linear_y(bench);
    const knee clip = find_knee(bench, "y_in", "monitor_out", (double[]){0.2, 0.6, 1.4, 1.6});
    tv_report(bench, "DR58", clip.input);

    for (int code = 0; code < 4; code++) {
        set(bench, "VM_GAIN", code);
        tv_report(bench, vm_rows[code], tv_db(gain_at(bench, "y_in", "vm_out", 500 * TV_KHZ, 0.1, 0.2)));
    }

    const double rest = response_to(bench, "y_in", "dc_restoration", 0);
    hold(bench, "dc_restoration", rest + 0.1);
    const double first = picture_level(bench, "monitor_out");
    hold(bench, "dc_restoration", rest + 0.2);
    tv_report(bench, "AV56", fabs(picture_level(bench, "monitor_out") - first) / 0.1 / clip.slope_below);
}

TV_ADAPTED(ta8845, "GVBE VST[12] GV54",
           "The note's switches are lost with the test circuit. Pin 59 is held for the whole depth of expansion, and "
           "levels are in the picture period alone.");

TV_PROCEDURE(ta8845, black_expansion, "GVBE VST[12] GV54", 0.013)
{
    static const double levels[] = {0.1, 0.2, 0.6, 0.7};
    lock_to_black(bench);
    hold(bench, "black_peak_detection", PEAK_DETECTOR_HIGH);
    const double expanded = gain_at(bench, "y_in", "dc_restoration", 500 * TV_KHZ, 0.1, 0.15);
    tv_report(bench, "VST1", find_knee(bench, "y_in", "vm_out", levels).input);
    hold(bench, "black_level_expansion_point", 5);
    tv_report(bench, "VST2", find_knee(bench, "y_in", "vm_out", levels).input);

    set(bench, "BLACK_EXP_OFF", 1);
    tv_report(bench, "GVBE", expanded / gain_at(bench, "y_in", "dc_restoration", 500 * TV_KHZ, 0.1, 0.15));
    const double grey = response_to(bench, "y_in", "dc_restoration", 0.3);
    hold(bench, "dynamic_abl", 10e-6);
    tv_report(bench, "GV54", (grey - picture_level(bench, "dc_restoration")) / 10e-6);
}

static bool detector_rises(tv_bench *bench, double volts, const void *floor)
{
    play_level(bench, "y_in", volts);
    tv_release(bench, "black_peak_detection");
    return tv_measure_level(bench, "black_peak_detection", LINES_TO_SETTLE * LINE).max > *(const double *)floor;
}

TV_PROCEDURE(ta8845, black_peak_levels, "VBP[01]", 0.02)
{
    lock_to_black(bench);
    for (int code = 0; code < 2; code++) {
        tv_set(bench, "BLACK_PULL_IN", code);
        hold(bench, "black_peak_detection", 0);
        next_picture_line(bench, LINES_TO_SETTLE);
        const double floor = tv_peek(bench, "black_peak_detection");
        tv_report(bench, code ? "VBP1" : "VBP0", tv_search(bench, -0.1, 0.1, 0.5 * TV_MV, detector_rises, &floor));
    }
}

TV_ADAPTED(ta8845, "TBP[HV]",
           "The note watches the voltage on pin 59, and its figure is lost. Here the pin's charging current is watched "
           "on a white picture.");

/* On a white picture the detector charges whenever it is not inhibited. */
TV_PROCEDURE(ta8845, black_peak_inhibit, "TBP[HV]", 0.02)
{
    lock_to_black(bench);
    play_level(bench, "y_in", 0.7);
    wait_until(bench, FIELD - 20 * LINE);
    const tv_edges *charging = tv_arm_crossings(bench, "black_peak_detection_current", 0.05e-6);
    tv_acquire(bench, 50 * LINE);
    const tv_spread pause = tv_widths(charging, TV_FALLING);
    tv_report(bench, "TBPH", pause.min);
    tv_report(bench, "TBPV", pause.max / LINE);
}

TV_PROCEDURE(ta8845, luma_gamma, "Vgamma?? Ggamma[01]", 0.012)
{
    static const char *const rows[] = {"Vgamma00", "Vgamma01", "Vgamma10"};
    static const double levels[] = {0.2, 0.45, 0.75, 1};
    lock_for_linear_y(bench);
    for (int code = 2; code >= 0; code--) {
        tv_set(bench, "GAMMA_POINT", code);
        tv_report(bench, rows[code], find_knee(bench, "y_in", "dc_restoration", levels).input);
    }
    for (int code = 0; code < 2; code++) {
        tv_set(bench, "GAMMA_CURVE", code);
        tv_report(bench, code ? "Ggamma1" : "Ggamma0",
                  tv_db(find_knee(bench, "y_in", "dc_restoration", levels).slope_above));
    }
}

/* Pins at rest, the V separator's pin, and the control DACs: the DC table and Notes 54, 55 and 86 to 89. */
#include "tb/judges/procedures/ta8845/rig.h"

TV_DECLARED(ta8845, "V4 V10 V13 V37 V38 V41 V43 VKBW V51_dc V55 V56 V59",
            "The core rests at or near code 0; the voltage is the pin's declared offset.");
TV_DECLARED(ta8845, "V32 V52_dc",
            "The core gives the register's preset; the pin's declared offset and scale make it this voltage.");

TV_PROCEDURE(ta8845, rest_levels, "V4 V10 V13 V18 V19 V20 V32 V37 V38 V39 V40 V41 V43 V5[12]_dc V55 V56 V59 VKBW", 0.01)
{
    static const struct {
        const char *row, *pin;
    } pins[] = {{"V4", "afc1"},          {"V10", "afc2"},   {"V13", "test_out"},       {"V32", "rgb_contrast"},
                {"V37", "q_out"},        {"V38", "i_out"},  {"V39", "monitor_out"},    {"V40", "cw_out"},
                {"V41", "apc_filter"},   {"V43", "killer"}, {"VKBW", "killer"},        {"V51_dc", "brightness"},
                {"V52_dc", "uni_color"}, {"V55", "vm_out"}, {"V56", "dc_restoration"}, {"V59", "black_peak_detection"}};
    static const char *const black_rows[CHANNELS] = {"V18", "V19", "V20"};
    wait_lines(bench, LINES_TO_LOCK);
    for (size_t i = 0; i < TV_COUNT(pins); i++)
        tv_report(bench, pins[i].row, tv_measure_level(bench, pins[i].pin, LINE).mean);

    /* With no sync, the flyback is the trigger. */
    for (int channel = 0; channel < CHANNELS; channel++) {
        const tv_trace *flyback = tv_arm_trace(bench, "h_blk_in"), *out = tv_arm_trace(bench, rgb_out[channel]);
        tv_acquire(bench, 2 * LINE);
        const line_trace line = {out, tv_trace_crossing(flyback, 0.5, TV_RISING)};
        tv_report(bench, black_rows[channel], level_of(line, 20 * TV_US, 60 * TV_US).mean);
    }
}

/* The port lies ahead of the coupling capacitor, so it can hold pin 61 under its resting voltage only until the clamp
 * lets go, two lines later. */
static void pull_pin_61_to(tv_bench *bench, double volts)
{
    const double rest = 2.25, sync_tip = -0.572;
    play_sync(bench, (tv_video){0});
    wait_lines(bench, 30);
    tv_drive_dc(bench, "sync_in", sync_tip + volts - rest);
    wait_lines(bench, 0.5);
}

TV_ADAPTED(ta8845, "V3 VSEP",
           "The note holds pin 61 at a DC level. Here a live signal is pulled down by as much, and pin 3 is read "
           "before the clamp lets go.");
TV_DECLARED(ta8845, "IOUT3",
            "The core gives one code; the pin's declared scale makes it this current. Pin 61 is not grounded as in the "
            "note: a live signal is pulled down.");

TV_PROCEDURE(ta8845, v_separator_pin, "V3 VSEP IOUT3", 0.005)
{
    pull_pin_61_to(bench, 1.5);
    tv_report(bench, "V3", tv_measure_level(bench, "v_sepa", LINE).mean);
    pull_pin_61_to(bench, 0);
    tv_report(bench, "VSEP", tv_measure_level(bench, "v_sepa", LINE / 2).mean);
    tv_report(bench, "IOUT3", tv_measure_level(bench, "v_sepa_current", LINE / 2).mean);
}

/* At the lowest, the centre and the highest code. */
static void sweep(tv_bench *bench, const char *field, int codes, const char *pin, double levels[3])
{
    for (int i = 0; i < 3; i++) {
        set(bench, field, i * codes / 2 - i / 2);
        levels[i] = picture_level(bench, pin);
    }
}

static void report_dac_range(tv_bench *bench, const char *row, const char *field, int codes, const char *pin)
{
    double levels[3];
    sweep(bench, field, codes, pin, levels);
    tv_report_worst(bench, row, (double[]){levels[1] - levels[0], levels[2] - levels[1]}, 2);
}

TV_PROCEDURE(ta8845, control_dacs, "V5[12]_range VBRMAX VBRCEN VBRMIN GBR", 0.016)
{
    lock_to_black(bench);
    tv_write(bench, 0x11, 0x70);
    double black[3];
    sweep(bench, "BRIGHTNESS", 256, "monitor_out", black);
    tv_report(bench, "VBRMIN", black[0]);
    tv_report(bench, "VBRCEN", black[1]);
    tv_report(bench, "VBRMAX", black[2]);
    tv_report(bench, "GBR", (black[2] - black[0]) / 255);
    report_dac_range(bench, "V51_range", "BRIGHTNESS", 256, "brightness");
    report_dac_range(bench, "V52_range", "UNI_COLOR", 128, "uni_color");
}

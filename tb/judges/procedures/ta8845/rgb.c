/* The TV picture at the RGB outputs, and what replaces it: Notes 83 to 109, 121, 123 and 127. */
#include "tb/judges/procedures/ta8845/rig.h"

/* Signal 1 of the notes, standing on black. */
static double signal_1_gain(tv_bench *bench, const char *pin, double hz)
{
    return gain_at(bench, "y_in", pin, hz, 0.3, 0.15);
}

static double gain_with(tv_bench *bench, const char *field, int code, const char *pin)
{
    set(bench, field, code);
    return signal_1_gain(bench, pin, 100 * TV_KHZ);
}

static void report_range(tv_bench *bench, const char *up, const char *down, const char *field, int codes,
                         const char *pin)
{
    const double highest = gain_with(bench, field, codes - 1, pin), lowest = gain_with(bench, field, 0, pin);
    const double centre = gain_with(bench, field, codes / 2, pin);
    tv_report(bench, up, tv_db(highest / centre));
    tv_report(bench, down, tv_db(lowest / centre));
}

TV_ADAPTED(ta8845, "G Vu*_luma",
           "The note's switches are lost with the test circuit. Black expansion is turned off over the bus instead.");

TV_PROCEDURE(ta8845, rgb_gains, "G Gf GHT VCT[GB] dVSU_* DR[GB]_* Vu*_luma dVu", 0.022)
{
    lock_for_linear_y(bench);
    double gains[CHANNELS], responses[CHANNELS];
    for (int channel = 0; channel < CHANNELS; channel++) {
        gains[channel] = signal_1_gain(bench, rgb_out[channel], 100 * TV_KHZ);
        responses[channel] = tv_db(signal_1_gain(bench, rgb_out[channel], 8 * TV_MHZ) / gains[channel]);
    }
    tv_report_worst(bench, "G", gains, CHANNELS);
    tv_report_worst(bench, "Gf", responses, CHANNELS);
    report_range(bench, "dVSU_plus", "dVSU_minus", "SUB_CONTRAST", 32, "r_out");
    report_range(bench, "DRG_plus", "DRG_minus", "G_DRIVE", 128, "g_out");
    report_range(bench, "DRB_plus", "DRB_minus", "B_DRIVE", 128, "b_out");
    tv_report(bench, "VCTG", tv_db(gain_with(bench, "COLOR_TEMP", 1, "g_out") / gains[1]));
    tv_report(bench, "VCTB", tv_db(signal_1_gain(bench, "b_out", 100 * TV_KHZ) / gains[2]));
    hold(bench, "analog_rgb_ym", 5);
    tv_report(bench, "GHT", signal_1_gain(bench, "r_out", 100 * TV_KHZ) / gains[0]);
    tv_release(bench, "analog_rgb_ym");

    const double lowest = 0.3 * gain_with(bench, "UNI_COLOR", 0x00, "monitor_out");
    tv_report(bench, "VuCEN_luma", 0.3 * gain_with(bench, "UNI_COLOR", 0x40, "monitor_out"));
    const double highest = 0.3 * gain_with(bench, "UNI_COLOR", 0x7f, "monitor_out");
    tv_report(bench, "VuMIN_luma", lowest);
    tv_report(bench, "VuMAX_luma", highest);
    tv_report(bench, "dVu", tv_db(highest / lowest));
}

/* For a staircase, which it leaves on y_in. */
static double weakest_rgb_swing(tv_bench *bench)
{
    double weakest = INFINITY;
    play_grey(bench, "y_in", (tv_video){.pattern = TV_PATTERN_STAIRCASE});
    for (int channel = 0; channel < CHANNELS; channel++)
        weakest = fmin(weakest, picture_swing(bench, rgb_out[channel]));
    return weakest;
}

TV_FLOOR(ta8845, "dVOUT??", "The channels are copies of one digital circuit, so they differ by exactly zero.");
TV_ADAPTED(ta8845, "VWPS[12] VBPS",
           "The note puts a DC supply on the clamped input. Here the level is in the picture period alone, over an "
           "unchanged back porch.");

TV_PROCEDURE(ta8845, black_blanking_and_slices, "VOUT dVOUT?? VH VV VWPS[12] VBPS", 0.021)
{
    lock_to_black(bench);
    double levels[CHANNELS];
    picture_levels(bench, levels);
    tv_report_worst(bench, "VOUT", levels, CHANNELS);
    const double signal = weakest_rgb_swing(bench);
    tv_report(bench, "dVOUTRG", tv_given_signal(signal, fabs(levels[0] - levels[1])));
    tv_report(bench, "dVOUTGB", tv_given_signal(signal, fabs(levels[1] - levels[2])));
    tv_report(bench, "dVOUTBR", tv_given_signal(signal, fabs(levels[2] - levels[0])));
    for (int channel = 0; channel < CHANNELS; channel++)
        levels[channel] = level_of(capture(bench, rgb_out[channel]), 0, 7 * TV_US).mean;
    tv_report_worst(bench, "VH", levels, CHANNELS);

    set(bench, "SUB_CONTRAST", 0x1f);
    play_level(bench, "y_in", -0.4);
    report_picture_levels(bench, "VBPS");
    play_level(bench, "y_in", 1);
    report_picture_levels(bench, "VWPS2");
    tv_set(bench, "WPS", 1);
    report_picture_levels(bench, "VWPS1");

    wait_until(bench, FIELD + 10 * LINE);
    for (int channel = 0; channel < CHANNELS; channel++)
        levels[channel] = tv_measure_level(bench, rgb_out[channel], LINE).mean;
    tv_report_worst(bench, "VV", levels, CHANNELS);
}

/* A white bar over a share of the picture leaves the start of each line black. */
static void black_levels_at_apl(tv_bench *bench, double share, double levels[CHANNELS])
{
    const double width = share * 52.6 * TV_US;
    play_grey(bench, "y_in", (tv_video){.pattern = TV_PATTERN_PULSE, .width = width, .position = 62 * TV_US - width});
    tv_wait(bench, FIELD);
    for (int channel = 0; channel < CHANNELS; channel++)
        levels[channel] = level_of(capture(bench, rgb_out[channel]), 12 * TV_US, 15 * TV_US).mean;
}

TV_FLOOR(ta8845, "TDC", "With pin 56 open the core applies no correction, so the shift is less than one code.");

TV_PROCEDURE(ta8845, dc_restoration, "TDC", 0.05)
{
    lock_to_black(bench);
    const double signal = weakest_rgb_swing(bench);
    adjust_for_swing(bench, "UNI_COLOR", 128, "r_out", 1.25);
    double dark[CHANNELS], shifts[CHANNELS];
    black_levels_at_apl(bench, 0.1, dark);
    black_levels_at_apl(bench, 0.9, shifts);
    for (int channel = 0; channel < CHANNELS; channel++)
        shifts[channel] = tv_given_signal(signal, fabs(shifts[channel] - dark[channel]));
    tv_report_worst(bench, "TDC", shifts, CHANNELS);
}

typedef struct {
    const char *pin;
    double before;
} watched_output;

static bool output_changes(tv_bench *bench, double volts, const void *context)
{
    const watched_output *out = context;
    tv_drive_dc(bench, "video_mute", volts);
    return fabs(picture_level(bench, out->pin) - out->before) > 0.3;
}

static void report_mute_threshold(tv_bench *bench, const char *row, double from, double to)
{
    double thresholds[CHANNELS];
    hold(bench, "video_mute", from);
    for (int channel = 0; channel < CHANNELS; channel++) {
        const watched_output out = {rgb_out[channel], picture_level(bench, rgb_out[channel])};
        thresholds[channel] = tv_search(bench, from, to, 10 * TV_MV, output_changes, &out);
    }
    tv_report_worst(bench, row, thresholds, CHANNELS);
}

static void report_cut_off(tv_bench *bench, const char *row, int code)
{
    static const char *const fields[CHANNELS] = {"R_CUTOFF", "G_CUTOFF", "B_CUTOFF"};
    double moves[CHANNELS];
    for (int channel = 0; channel < CHANNELS; channel++) {
        tv_set(bench, fields[channel], code);
        const double moved = picture_level(bench, rgb_out[channel]);
        tv_set(bench, fields[channel], 0x80);
        moves[channel] = moved - picture_level(bench, rgb_out[channel]);
    }
    tv_report_worst(bench, row, moves, CHANNELS);
}

TV_PROCEDURE(ta8845, mute_pin, "VMU V26 MUA VAKB CUT_* VSER", 0.02)
{
    lock_to_black(bench);
    report_mute_threshold(bench, "VMU", 0, 5);
    report_mute_threshold(bench, "V26", 5, 12);
    report_picture_levels(bench, "MUA");
    hold(bench, "video_mute", 12);
    report_picture_levels(bench, "VAKB");
    report_cut_off(bench, "CUT_plus", 0xff);
    report_cut_off(bench, "CUT_minus", 0x00);
    hold(bench, "video_mute", 5);
    tv_write(bench, 0x11, 0x80);
    report_picture_levels(bench, "VSER");
}

TV_PROCEDURE(ta8845, fixed_levels, "MUD BB[RGB] VOSDDC VOSDH[12]", 0.011)
{
    static const char *const blue_back_rows[CHANNELS] = {"BBR", "BBG", "BBB"};
    lock_to_black(bench);
    tv_write(bench, 0x00, 0xff);
    report_picture_levels(bench, "MUD");
    tv_write(bench, 0x00, 0x7f);
    tv_write(bench, 0x0f, 0x80);
    for (int channel = 0; channel < CHANNELS; channel++)
        tv_report(bench, blue_back_rows[channel], picture_level(bench, rgb_out[channel]));
    tv_write(bench, 0x0f, 0x02);

    hold(bench, "osd_ys_in", 5);
    report_picture_levels(bench, "VOSDDC");
    for (int channel = 0; channel < CHANNELS; channel++)
        tv_drive_dc(bench, osd_in[channel], 5);
    report_picture_levels(bench, "VOSDH1");
    tv_write(bench, 0x08, 0x70);
    report_picture_levels(bench, "VOSDH2");
}

/* The colour differences on the monitor output: Notes 42 to 52. */
#include "tb/judges/procedures/ta8845/rig.h"

static void lock_to_quarter_volt(tv_bench *bench)
{
    lock_to_rainbow(bench);
    adjust_for_swing(bench, "COLOR", 128, "i_out", 0.25);
}

static rainbow difference(tv_bench *bench, int shown, uint8_t reg0e)
{
    tv_write(bench, 0x0e, reg0e);
    set(bench, "MONITOR_SEL", shown);
    return read_rainbow(bench, "monitor_out");
}

TV_ADAPTED(
    ta8845, "VB V[RG]??_over_VB VH[HL] H",
    "With its crest on bar 6, B-Y has no bar in its trough. Its amplitude is that of a sine fitted through the bars.");
TV_ADAPTED(ta8845, "theta[RGT]*",
           "The notes find a phase by nulling a bar, or from a lost figure. Here it is that of a sine fitted through "
           "the rainbow's bars.");

TV_PROCEDURE(ta8845, matrix_axes, "VB V[RG][38]? V[RG]??_over_VB theta[RG]* thetaT*", 0.04)
{
    static const struct {
        const char *row, *ratio_row;
        int shown;
        uint8_t reg0e;
    } sizes[] = {{"VR80", "VR80_over_VB", SHOW_RY, 0xc4},
                 {"VR84", "VR84_over_VB", SHOW_RY, 0xd4},
                 {"VG32", "VG32_over_VB", SHOW_GY, 0xd4},
                 {"VG34", "VG34_over_VB", SHOW_GY, 0xdc}},
      angles[] = {{"thetaR90", NULL, SHOW_RY, 0xf4},  {"thetaR95", NULL, SHOW_RY, 0xd4},
                  {"thetaR104", NULL, SHOW_RY, 0xb4}, {"thetaR109", NULL, SHOW_RY, 0x94},
                  {"thetaG240", NULL, SHOW_GY, 0xf4}, {"thetaG253", NULL, SHOW_GY, 0xf0}};
    lock_to_quarter_volt(bench);
    const rainbow blue = difference(bench, SHOW_BY, 0xd4);
    tv_report(bench, "VB", blue.vpp);
    for (size_t i = 0; i < TV_COUNT(angles); i++)
        tv_report(bench, angles[i].row,
                  difference(bench, angles[i].shown, angles[i].reg0e).axis_deg - tv_wrap_degrees(blue.axis_deg));
    for (int high = 0; high < 2; high++) {
        tv_set(bench, "HUE", 0xff * high);
        tv_report(bench, high ? "thetaTMAX" : "thetaTMIN", -tv_wrap_degrees(difference(bench, SHOW_BY, 0xd4).axis_deg));
    }
    for (size_t i = 0; i < TV_COUNT(sizes); i++) {
        const bool red = sizes[i].shown == SHOW_RY;
        tv_write(bench, 0x0e, sizes[i].reg0e);
        set(bench, "MONITOR_SEL", sizes[i].shown);
        if (i == 0 || sizes[i].shown != sizes[i - 1].shown)
            turn_hue_to_bar(bench, "monitor_out", red ? 3 : 4, red ? 1 : -1);
        const double vpp = rainbow_swing(bench, "monitor_out");
        tv_report(bench, sizes[i].row, vpp);
        tv_report(bench, sizes[i].ratio_row, vpp / blue.vpp);
    }
}

static double matrix_gain(tv_bench *bench, const char *pin, double vpp)
{
    const double gain = gain_at(bench, pin, "monitor_out", 500 * TV_KHZ, vpp, 0);
    tv_drive_dc(bench, pin, 0);
    return gain;
}

TV_FLOOR(ta8845, "dV_cdiff", "The three colour differences rest on one constant, so they differ by exactly zero.");
TV_ADAPTED(
    ta8845, "Vgamma dgamma",
    "The note sweeps the size of a 500 kHz sine. Here the knee is where two lines through four steady levels meet.");

TV_PROCEDURE(ta8845, matrix_gains, "G[RGB][IQ] E[RB] Vgamma dgamma V_cdiff dV_cdiff", 0.016)
{
    static const char *const rows[CHANNELS][2] = {{"GGI", "GGQ"}, {"GBI", "GBQ"}, {"GRI", "GRQ"}};
    static const double levels[] = {0.05, 0.1, 0.45, 0.55};
    tv_drive_dc(bench, "i_in", 0);
    tv_drive_dc(bench, "q_in", 0);
    lock_to_rainbow(bench);
    tv_write(bench, 0x0e, 0xd4);
    double rest[CHANNELS], signal = INFINITY;
    for (int shown = SHOW_GY; shown <= SHOW_RY; shown++) {
        set(bench, "MONITOR_SEL", shown);
        rest[shown] = picture_level(bench, "monitor_out");
        tv_report(bench, rows[shown][0], matrix_gain(bench, "i_in", 0.1));
        const double from_q = matrix_gain(bench, "q_in", 0.1);
        tv_report(bench, rows[shown][1], from_q);
        signal = fmin(signal, 0.1 * from_q);
        if (shown == SHOW_BY) tv_report(bench, "EB", 0.4 * matrix_gain(bench, "q_in", 0.4));
    }
    tv_report(bench, "ER", 0.4 * matrix_gain(bench, "i_in", 0.4));
    tv_report_worst(bench, "V_cdiff", rest, CHANNELS);
    double mismatch[CHANNELS];
    for (int i = 0; i < CHANNELS; i++)
        mismatch[i] = tv_given_signal(signal, rest[i] - rest[(i + 1) % CHANNELS]);
    tv_report_worst(bench, "dV_cdiff", mismatch, CHANNELS);

    /* A sine reaches the knee at twice this level, peak to peak. */
    const knee bent = find_knee(bench, "i_in", "monitor_out", levels);
    tv_report(bench, "Vgamma", 2 * bent.input);
    tv_write(bench, 0x0e, 0x54);
    tv_report(bench, "dgamma", bent.slope_above / find_knee(bench, "i_in", "monitor_out", levels).slope_above);
}

/* What a vectorscope on R-Y and B-Y shows for two bars 15 degrees apart, either side of the I axis. */
static double flesh_angle(tv_bench *bench, uint8_t reg0e)
{
    double bars[2][2];
    tv_write(bench, 0x0e, reg0e);
    for (int red = 0; red < 2; red++) {
        set(bench, "MONITOR_SEL", red ? SHOW_RY : SHOW_BY);
        const line_trace line = capture(bench, "monitor_out");
        for (int bar = 0; bar < 2; bar++)
            bars[bar][red] = bar_level(line, bar, 2) - level_of(line, 3 * TV_US, 4 * TV_US).mean;
    }
    return atan2(bars[0][1], bars[0][0]) - atan2(bars[1][1], bars[1][0]);
}

TV_ADAPTED(ta8845, "Falpha??",
           "The note's figure is lost. The slope is taken between two bars either side of the I axis, and the circuit "
           "was fitted to these rows.");

TV_PROCEDURE(ta8845, flesh_correction, "Falpha??", 0.024)
{
    lock_to_quarter_volt(bench);
    play(bench, "chroma_in", TV_SIGNAL_C,
         (tv_video){.pattern = TV_PATTERN_RAINBOW,
                    .burst = NOTE_BURST,
                    .steps = 2,
                    .step_deg = 15,
                    .chroma_deg = 123 + 7.5 - 165});
    const double uncorrected = flesh_angle(bench, 0xd4);
    tv_report(bench, "Falpha33", flesh_angle(bench, 0xd6) / uncorrected);
    tv_report(bench, "Falpha18", flesh_angle(bench, 0xd7) / uncorrected);
}

/* Above the same point of a line without chroma. */
static double bar_6_height(tv_bench *bench)
{
    play_rainbow(bench, NOTE_BURST, TV_ZERO);
    const double rest = bar_level(capture(bench, "monitor_out"), 5, BARS);
    play_rainbow(bench, NOTE_BURST, NOTE_BURST);
    return bar_level(capture(bench, "monitor_out"), 5, BARS) - rest;
}

TV_FLOOR(ta8845, "HB1", "With hi-bright off, exactly nothing is added to Y.");
TV_ADAPTED(ta8845, "HB[234]",
           "The note's figure is lost. Both amplitudes are the height of bar 6 above a line without chroma, with black "
           "expansion off.");

TV_PROCEDURE(ta8845, half_tone_and_hi_bright, "VH[HL] H HB?", 0.024)
{
    static const char *const rows[] = {"HB1", "HB2", "HB3", "HB4"};
    tv_set(bench, "BLACK_EXP_OFF", 1);
    lock_to_quarter_volt(bench);
    tv_write(bench, 0x07, 0x70);
    const double full = difference(bench, SHOW_BY, 0xd4).vpp, blue = bar_6_height(bench);
    hold(bench, "analog_rgb_ym", 5);
    const double half = read_rainbow(bench, "monitor_out").vpp;
    tv_report(bench, "VHL", full);
    tv_report(bench, "VHH", half);
    tv_report(bench, "H", full / half);

    tv_release(bench, "analog_rgb_ym");
    tv_set(bench, "MONITOR_SEL", SHOW_Y);
    for (int code = 0; code < 4; code++) {
        tv_set(bench, "HI_BRIGHT", code);
        tv_report(bench, rows[code], bar_6_height(bench) / blue);
    }
}

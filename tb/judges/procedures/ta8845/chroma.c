/* From chroma_in to i_out and q_out: Notes 23 to 27 and 33 to 41. */
#include "tb/judges/procedures/ta8845/rig.h"

static const char *const iq_out[2] = {"i_out", "q_out"};

static void lock_at_full_color(tv_bench *bench)
{
    tv_set(bench, "COLOR", 0x7f);
    lock_to_rainbow(bench);
}

static void turn_i_trough_to_bar_8(tv_bench *bench)
{
    turn_hue_to_bar(bench, "i_out", 8, -1);
}

static double i_swing_for(tv_bench *bench, double burst)
{
    play_rainbow(bench, burst, burst);
    wait_lines(bench, LINES_TO_SETTLE);
    return rainbow_swing(bench, "i_out");
}

static void report_residue(tv_bench *bench, const char *row, double signal_vpp)
{
    double swings[2];
    for (int axis = 0; axis < 2; axis++)
        swings[axis] = tv_given_signal(signal_vpp, picture_swing(bench, iq_out[axis]));
    tv_report_worst(bench, row, swings, 2);
}

TV_ADAPTED(ta8845, "VI_over_VQ",
           "With its crest on bar 5, Q has no bar in its trough. Both amplitudes are those of a sine fitted through "
           "the bars.");
TV_ADAPTED(ta8845, "thetaIQ thetaM* thetaCEN",
           "The notes find a phase by nulling a bar, or from a lost figure. Here it is that of a sine fitted through "
           "the rainbow's bars.");
TV_FLOOR(ta8845, "VK CM", "A muted output is exactly still, so the residue is zero.");

TV_PROCEDURE(ta8845, color_levels, "F1 ea A VI VI_over_VQ thetaIQ VK CM", 0.026)
{
    lock_at_full_color(bench);
    const rainbow i = read_rainbow(bench, "i_out"), q = read_rainbow(bench, "q_out");
    tv_report(bench, "VI_over_VQ", i.vpp / q.vpp);
    tv_report(bench, "thetaIQ", tv_wrap_degrees(i.axis_deg - q.axis_deg));

    turn_i_trough_to_bar_8(bench);
    const double nominal = rainbow_swing(bench, "i_out");
    tv_report(bench, "F1", nominal);
    tv_report(bench, "VI", nominal);
    const tv_checkpoint *in_color = tv_save(bench);
    tv_report(bench, "A", nominal / i_swing_for(bench, 0.3));
    tv_report(bench, "ea", i_swing_for(bench, 5 * TV_MV));
    tv_restore(bench, in_color);
    hold(bench, "killer", 7.9);
    report_residue(bench, "VK", fmin(i.vpp, q.vpp));
    tv_restore(bench, in_color);
    set(bench, "COLOR_MUTE", 1);
    report_residue(bench, "CM", fmin(i.vpp, q.vpp));
}

TV_PROCEDURE(ta8845, color_controls, "V[CS]MAX V[CS]CEN V[CS]MIN e[cs]_* VU*_chroma eu", 0.022)
{
    static const struct {
        const char *field;
        int codes;
        const char *rows[3], *up, *down;
    } controls[] = {{"COLOR", 128, {"VCMIN", "VCCEN", "VCMAX"}, "ec_plus", "ec_minus"},
                    {"SUB_COLOR", 32, {"VSMIN", "VSCEN", "VSMAX"}, "es_plus", "es_minus"},
                    {"UNI_COLOR", 128, {"VUMIN_chroma", "VUCEN_chroma", "VUMAX_chroma"}, NULL, "eu"}};
    lock_at_full_color(bench);
    turn_i_trough_to_bar_8(bench);
    const tv_checkpoint *full = tv_save(bench);
    for (size_t c = 0; c < TV_COUNT(controls); c++) {
        tv_restore(bench, full);
        double vpp[3];
        for (int i = 0; i < 3; i++) {
            set(bench, controls[c].field, i * controls[c].codes / 2 - i / 2);
            vpp[i] = rainbow_swing(bench, "i_out");
            tv_report(bench, controls[c].rows[i], vpp[i]);
        }
        if (controls[c].up) tv_report(bench, controls[c].up, tv_db(vpp[2] / vpp[1]));
        tv_report(bench, controls[c].down, tv_db(vpp[0] / vpp[controls[c].up ? 1 : 2]));
    }
}

static double ripple(line_trace line, double hz)
{
    double largest = NAN;
    for (int bar = 0; bar < BARS; bar++) {
        const tv_trace part = bar_of(line, bar, BARS);
        largest = fmax(largest, tv_fit_sine(&part, hz).vpp);
    }
    return largest;
}

TV_FLOOR(
    ta8845, "V[IQ]e V[IQ]He",
    "A digital demodulator leaks no carrier and its filter has a null at 2 fsc, so the residue is less than one code.");

/* The notes count phase from I's trough on bar 8 and Q's crest on bar 5. */
TV_PROCEDURE(ta8845, hue_control, "thetaMAX thetaCEN thetaMIN thetaMM V[IQ]He V[IQ]e", 0.022)
{
    static const char *const rows[3] = {"thetaMIN", "thetaCEN", "thetaMAX"};
    static const double crest_deg[2] = {120, 30};
    lock_at_full_color(bench);
    double signal[2], shifts[3][2], harmonics[2][3], carrier[2][3];
    for (int i = 0; i < 3; i++) {
        set(bench, "HUE", i * 128 - i / 2);
        for (int axis = 0; axis < 2; axis++) {
            const rainbow seen = read_rainbow(bench, iq_out[axis]);
            signal[axis] = seen.vpp;
            shifts[i][axis] = tv_wrap_degrees(crest_deg[axis] - seen.axis_deg);
            harmonics[axis][i] = tv_given_signal(seen.vpp, ripple(capture(bench, iq_out[axis]), 2 * TV_FSC_HZ));
        }
        tv_report_worst(bench, rows[i], shifts[i], 2);
    }
    tv_report_worst(bench, "thetaMM", (double[]){shifts[2][0] - shifts[0][0], shifts[2][1] - shifts[0][1]}, 2);

    tv_release(bench, "chroma_in");
    for (int i = 0; i < 3; i++) {
        set(bench, "HUE", i * 128 - i / 2);
        for (int axis = 0; axis < 2; axis++)
            carrier[axis][i] = tv_given_signal(signal[axis], picture_sine(bench, iq_out[axis], TV_FSC_HZ));
    }
    tv_report_worst(bench, "VIHe", harmonics[0], 3);
    tv_report_worst(bench, "VQHe", harmonics[1], 3);
    tv_report_worst(bench, "VIe", carrier[0], 3);
    tv_report_worst(bench, "VQe", carrier[1], 3);
}

static double swing_for_chroma(tv_bench *bench, const char *pin, double chroma)
{
    play_rainbow(bench, NOTE_BURST, chroma);
    return picture_swing(bench, pin);
}

typedef struct {
    const char *pin;
    double gain;
} linear_output;

static bool compressed(tv_bench *bench, double chroma, const void *context)
{
    const linear_output *out = context;
    return swing_for_chroma(bench, out->pin, chroma) < 0.9 * out->gain * chroma;
}

TV_ADAPTED(ta8845, "E[IQ]", "The note's 90 % level is read as the point at which the output is 10 % short of linear.");

TV_PROCEDURE(ta8845, color_limits, "E[IQ] VL VL0 VL_*", 0.018)
{
    static const char *const limiter_rows[] = {"VL_plus1", "VL0", "VL_minus1", "VL"};
    lock_at_full_color(bench);
    for (int axis = 0; axis < 2; axis++) {
        const linear_output out = {iq_out[axis], swing_for_chroma(bench, iq_out[axis], NOTE_BURST) / NOTE_BURST};
        const double chroma = tv_search(bench, NOTE_BURST, 1, 2 * TV_MV, compressed, &out);
        tv_report(bench, axis ? "EQ" : "EI", isnan(chroma) ? NAN : swing_for_chroma(bench, out.pin, chroma));
    }
    turn_i_trough_to_bar_8(bench);
    set(bench, "COLOR", 0x40);
    for (int code = 0; code < 4; code++) {
        tv_set(bench, "COLOR_LIMITER", code);
        tv_report(bench, limiter_rows[code], swing_for_chroma(bench, "i_out", 3 * NOTE_BURST));
    }
}

/* The picture and the colour decoder. "Line N" is a line of the datasheet's text. */
#include <math.h>

#include "tb/judges/contracts/ta1383/picture.h"

#define FIELD (1 / 59.94)

static const char *const outputs[] = {"y_out", "cb_pb_out", "cr_pr_out"};

/* Black within 1 IRE, which is what can be seen, and the other bars within 3 IRE. Both are far inside the table's 1 dB.
 */
static void expect_bars(tv_judge *judge, tv_bench *bench, const picture_source *source)
{
    const picture_line line = picture_catch(bench, source);
    for (int bar = 0; bar < 8; bar++) {
        const picture_volts got = picture_bar(&line, bar);
        const picture_volts wanted = picture_wanted_bar(source, bar, tv_written(judge, "MATRIX_SW") & 2);
        const double most = bar == 7 ? IRE : 3 * IRE;
        tv_expect(judge, got.y - wanted.y, -most, most, "V", "the error of Y in bar %d", bar);
        tv_expect(judge, got.cb - wanted.cb, -most, most, "V", "the error of Cb in bar %d", bar);
        tv_expect(judge, got.cr - wanted.cr, -most, most, "V", "the error of Cr in bar %d", bar);
    }
}

/* Rows V26H and V26L, widened by half of row Vfsc. */
static void expect_cw(tv_judge *judge, const tv_level *cw, bool color)
{
    tv_expect(judge, cw->min, color ? 2.34 : 0.64, INFINITY, "V", "the least of cw_out");
    tv_expect(judge, cw->max, 0, color ? 3.66 : 1.96, "V", "the most of cw_out");
}

static void expect_flag(tv_judge *judge, tv_bench *bench, const char *flag, bool value)
{
    tv_expect(judge, tv_get(bench, flag), value, value, "", "%s", flag);
}

/* Over a whole field, sync and blanking included. */
static void expect_steady_color_outputs(tv_judge *judge, tv_bench *bench, double most)
{
    const tv_level *cb = tv_arm_level(bench, "cb_pb_out"), *cr = tv_arm_level(bench, "cr_pr_out");
    tv_acquire(bench, FIELD);
    tv_expect(judge, cb->max - cb->min, 0, most, "V", "the swing of cb_pb_out");
    tv_expect(judge, cr->max - cr->min, 0, most, "V", "the swing of cr_pr_out");
}

static picture_source choose_ntsc(tv_judge *judge)
{
    return tv_choose(judge, 2) ? picture_choose_s_video(judge) : picture_choose_composite(judge);
}

/* The clamp capacitors of lines 62, 94 and 95 take any offset off. */
TV_CONTRACT(ta1383, baseband_levels_return, TV_AFTER_ANYTHING,
            "Within 100 ms, component or RGB bars of any format, on an offset of up to 2 V, come out within 3 IRE of "
            "BT.601 or BT.709, and black within 1 IRE of blanking.")
{
    picture_source source = picture_choose_baseband(judge);
    picture_centre_controls(judge);
    /* An offset would lift HD and VD off their thresholds too. */
    const double offset = source.cable == &ta1383_rgb_hv ? 0 : tv_between(judge, -2, 2);
    picture_show(judge, bench, &source, "bars offset=%.3fV", offset);
    tv_wait(bench, SETTLING + tv_between(judge, 0, FIELD));
    expect_bars(judge, bench, &source);
}

/* The least pull-in range of rows f3PH and f3PL, and the bursts of rows F31 to F601. The take-off filter moves the
 * ACC's knee, so it is off for a weak burst. */
TV_CONTRACT(ta1383, color_returns, TV_AFTER_ANYTHING,
            "Within 100 ms, NTSC bars with a burst of 30 to 600 mVpp, up to 250 Hz off, come out within 3 IRE on all "
            "three outputs. COLOR and ACC read 1, and cw_out stays at its upper level.")
{
    picture_source source = choose_ntsc(judge);
    picture_centre_controls(judge);
    const bool composite = source.cable == &ta1383_composite_1;
    const double gain = composite ? tv_between(judge, 0.5, 1.1) : 0.105 * pow(20, tv_between(judge, 0, 1));
    if (gain < 0.5) tv_put(judge, "TOF_F0=0");
    if (composite) tv_put(judge, "C_TRAP=1");
    picture_show(judge, bench, &source, "bars chroma_gain=%.3f subcarrier_offset=%.0fHz", gain,
                 tv_between(judge, -250, 250));
    tv_wait(bench, SETTLING);
    const tv_level cw = tv_measure_level(bench, "cw_out", FIELD + tv_between(judge, 0, FIELD));
    expect_cw(judge, &cw, true);
    expect_bars(judge, bench, &source);
    expect_flag(judge, bench, "COLOR", true);
    expect_flag(judge, bench, "ACC", true);
}

/* Lines 92 and 177, and row VBI: a burst under 3.5 mVpp is none. Line 192: without one the ACC is at its maximum. */
TV_CONTRACT(ta1383, no_burst_gives_no_color, TV_AFTER_ANYTHING,
            "Within 100 ms of a signal without an NTSC burst (monochrome, a burst under 3.5 mVpp, PAL, snow or "
            "nothing), COLOR reads 0, cw_out stays at its lower level and the colour outputs stand still. With "
            "nothing in the burst's place, ACC reads 0.")
{
    enum { MONOCHROME, FAINT, UNPLUGGED, PAL, SNOW, KINDS };
    picture_source source = choose_ntsc(judge);
    tv_put(judge, "TOF_F0=0");
    const int kind = tv_choose(judge, KINDS);
    if (kind == MONOCHROME) picture_show(judge, bench, &source, "bars no_burst");
    if (kind == FAINT) picture_show(judge, bench, &source, "bars burst=%.1fmV", tv_between(judge, 0.5, 3.4));
    if (kind >= UNPLUGGED && source.sync_cable) tv_plug(judge, source.sync_cable, "video 480i");
    if (kind == UNPLUGGED) tv_unplug(judge, source.cable);
    if (kind == PAL) tv_plug(judge, source.cable, "video 576i bars");
    if (kind == SNOW) tv_plug(judge, source.cable, "dc 0V noise=%.0fmV noise_hz=4.2MHz", tv_between(judge, 20, 300));
    tv_wait(bench, SETTLING);
    const tv_level *cw = tv_arm_level(bench, "cw_out");
    expect_steady_color_outputs(judge, bench, 4 * TV_MV); /* row VNE */
    expect_cw(judge, cw, false);
    expect_flag(judge, bench, "COLOR", false);
    if (kind <= UNPLUGGED) expect_flag(judge, bench, "ACC", false);
}

/* Tapes and discs have such dropouts many times a second. Each may spoil a few lines, but not a part of the picture. */
TV_CONTRACT(ta1383, picture_rides_out_a_dropout, TV_AFTER_ANYTHING,
            "Ten lines after a dropout of 2 to 8 us, down to -714 mV and wherever it falls, bars are within 3 IRE "
            "again and black within 1 IRE. NTSC colour never goes off.")
{
    picture_source source = picture_choose_any(judge);
    picture_centre_controls(judge);
    const double line = 1 / source.format.line_hz, width = tv_between(judge, 2, 8) * TV_US;
    const double level = tv_between(judge, -0.714, -0.43);
    /* Half of them fall on the back porch, where the clamps and the colour loops take their samples. */
    const double lines = floor((SETTLING + tv_between(judge, 0, FIELD)) / line);
    const double at = (lines + tv_between(judge, 0, tv_choose(judge, 2) ? 0.1 : 1)) * line;
    picture_show(judge, bench, &source, "bars dropout=%.2fus dropout_at=%.4fms dropout_level=%.3fV", width / TV_US,
                 at / TV_MS, level);
    tv_wait(bench, at);
    const tv_level cw = tv_measure_level(bench, "cw_out", width + 10 * line);
    if (source.ntsc) expect_cw(judge, &cw, true);
    expect_bars(judge, bench, &source);
}

/* Line 137 names an internal H blanking. The next stage clamps Cb and Cr, and shows whatever they carry as colour. */
TV_CONTRACT(ta1383, sync_gives_no_color, TV_AFTER_ANYTHING,
            "With black on any input, sync on green included, Cb and Cr move by no more than 1 IRE over a field, times "
            "the gain that is set.")
{
    picture_source source = tv_choose(judge, 2) ? picture_choose_sync_on_green(judge) : picture_choose_any(judge);
    picture_show(judge, bench, &source, "black");
    tv_wait(bench, SETTLING);
    const double color_db = 3.0 * (tv_written(judge, "SUB_COLOR") - 16) / 16;
    expect_steady_color_outputs(judge, bench, IRE * (tv_written(judge, "GAIN_SW") ? 1 : 2) * pow(10, color_db / 20));
}

/* The next stage slices y_out at about half the depth of sync. */
TV_CONTRACT(ta1383, picture_gives_no_false_sync, TV_AFTER_ANYTHING,
            "At any setting of the picture's registers, no legal picture takes y_out more than 20 IRE, times the gain "
            "that is set, under its black.")
{
    picture_source source = picture_choose_any(judge);
    picture_show(judge, bench, &source, "%s", tv_one_of(judge, "bars100 white multiburst pulse_bar ramp"));
    tv_wait(bench, SETTLING);
    const picture_line line = picture_catch(bench, &source);
    const tv_trace porch = tv_trace_between(&line.y, line.left - 0.7 * TV_US, line.left - 0.5 * TV_US);
    const tv_trace picture = tv_trace_between(&line.y, line.left, line.left + line.width);
    const double under = tv_trace_level(&porch).mean - tv_trace_level(&picture).min;
    tv_expect(judge, under, -INFINITY, 20 * IRE * picture_luma_gain(judge), "V", "the depth of y_out under black");
}

/* Line 152. A set mutes the picture in order to hide whatever its inputs do. */
TV_CONTRACT(ta1383, mute_hides_everything, TV_ALWAYS, "While BANDWIDTH is 3, the three picture outputs stand still.")
{
    for (size_t i = 0; i < TV_COUNT(outputs); i++)
        tv_always(judge, (tv_rule){outputs[i], TV_VOLTS_STEP, .high = 0, .grace = 1 * TV_US,
                                   .when = "BANDWIDTH=3 GAIN_SW Y_BLACK_ADJ CB_BLACK_ADJ CR_BLACK_ADJ"});
}

/* An amplifier that is overdriven limits. A number that overflows jumps by the port's whole span of 8.2 V. */
TV_CONTRACT(ta1383, overdrive_does_not_wrap_around, TV_AFTER_ANYTHING,
            "At any setting of the picture's registers, bars of up to five times their size never move an output by "
            "4 V from one clock to the next.")
{
    picture_source source = picture_choose_any(judge);
    const double gain = tv_between(judge, 1, 5);
    /* A small burst turns the ACC up, which overdrives the decoder too. */
    const char *burst = source.ntsc ? tv_one_of(judge, "burst=10mV burst=60mV burst=286mV") : "";
    picture_show(judge, bench, &source, "bars100 rise=200ns gain=%.2f %s", gain, burst);
    for (size_t i = 0; i < TV_COUNT(outputs); i++)
        tv_always(judge, (tv_rule){outputs[i], TV_VOLTS_STEP, .high = 4, .grace = 10 * TV_US});
    tv_wait(bench, SETTLING / 2);
}

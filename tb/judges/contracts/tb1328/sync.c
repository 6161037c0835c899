/* HD and VD, which clock the converter and the scaler behind the chip. */
#include <math.h>
#include <string.h>

#include "tb/judges/contracts/tb1328/cables.h"

/* The narrowest real pulses are the 296 ns H sync of 1080p60 and a V sync of one line. Thdw0 and Tvdws, with their
 * 10 %, are the widest. */
TV_CONTRACT(
    tb1328, hd_and_vd_have_no_runts, TV_ALWAYS,
    "hd_out holds each level for at least 0.25 us, and vd_out for 13 us. A separated HD is over within 1.87 us, "
    "and a separated VD within 319 us.")
{
    for (tv_measure level = TV_TIME_HIGH; level <= TV_TIME_LOW; level++) {
        const bool high = level == TV_TIME_HIGH;
        tv_always(judge, (tv_rule){"hd_out", level, .low = 0.25 * TV_US, .high = INFINITY});
        tv_always(judge, (tv_rule){"vd_out", level, .low = 13 * TV_US, .high = INFINITY});
        tv_always(judge, (tv_rule){"hd_out", level, .high = 1.87 * TV_US, .grace = 5 * TV_US,
                                   .when = high ? "HV_OUT=0 H_DMY=0 HV_POL=0" : "HV_OUT=0 H_DMY=0 HV_POL=1"});
        tv_always(judge, (tv_rule){"vd_out", level, .high = 319 * TV_US, .grace = 400 * TV_US,
                                   .when = high ? "HV_OUT=0 V_DMY=0 HV_POL=0" : "HV_OUT=0 V_DMY=0 HV_POL=1"});
    }
}

static tv_slope leading_edge(tv_judge *judge)
{
    return tv_written(judge, "HV_POL") ? TV_FALLING : TV_RISING;
}

/* Watches for a little over two fields. The shares are of the period. */
static void expect_rates(tv_judge *judge, tv_bench *bench, tv_tb1328_format format, double h_share, double v_share)
{
    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 2.1 * format.field);
    const tv_spread lines = tv_periods(hd, leading_edge(judge)), fields = tv_periods(vd, leading_edge(judge));
    const double h_slack = h_share * format.line, v_slack = v_share * format.field;
    tv_expect(judge, lines.min, format.line - h_slack, format.line + h_slack, "s", "the shortest period of HD");
    tv_expect(judge, lines.max, format.line - h_slack, format.line + h_slack, "s", "the longest period of HD");
    tv_expect(judge, fields.min, format.field - v_slack, format.field + v_slack, "s", "the shortest period of VD");
    tv_expect(judge, fields.max, format.field - v_slack, format.field + v_slack, "s", "the longest period of VD");
}

static bool is_one_of(const char *name, const char *const *names)
{
    while (*names && strcmp(*names, name) != 0)
        names++;
    return *names;
}

static tv_tb1328_format any_format_but(tv_judge *judge, const char *const *names)
{
    for (;;) {
        const tv_tb1328_format format = tv_tb1328_any_format(judge);
        if (!is_one_of(format.name, names)) return format;
    }
}

/* The features list the formats and the mask for copy guard. HD may stop in the V sync of graphics formats ("Sync on
 * G"), so those are left out. In 1250i the fields differ by a line, as VD starts at an H sync. */
TV_CONTRACT(
    tb1328, sync_is_separated, TV_AFTER_ANYTHING,
    "Within five fields and 10 ms of any television format on sync2_in, in either mode, HD comes once a line and "
    "VD once a field, also with hum, sag, noise, ringing or copy guard.")
{
    const tv_tb1328_format format = any_format_but(judge, (const char *[]){"vga", "svga", "xga", "sxga", "uxga", NULL});
    const int automatic = tv_choose(judge, 2);
    tv_put(judge, "A_SYNC=%d HV_OUT=0 PS_MASK=0 SYNC_LPF2=0", automatic);
    if (!automatic) tv_put(judge, "HV_FREQ2=%d H_DMY=0 V_DMY=0", format.code);
    const char *options = tv_one_of(judge, "gain=1.4 offset=2V offset=-2V hum=0.3V noise=10mV ringing=33% sag=20ms");
    tv_tb1328_plug(judge, &tv_tb1328_sync2, format,
                   format.code <= 1 && tv_choose(judge, 3) == 0 ? "copy_guard=1" : options);
    tv_wait(bench, tv_tb1328_time_to_identify(format));
    const bool vd_waits_for_h = strcmp(format.name, "1250i") == 0;
    expect_rates(judge, bench, format, 0.01, 0.001 + (vd_waits_for_h ? format.line / format.field : 0));
}

/* "HD/VD input: positive and negative input acceptable", with Thdp2 and Tvdphv. A UXGA line is shorter than the
 * 13.5 us by which the datasheet tells a negative HD. */
TV_CONTRACT(tb1328, hd_and_vd_are_passed_on, TV_AFTER_ANYTHING,
            "Within five fields and 10 ms of HD and VD of either polarity, each leading edge is at the output within "
            "30 ns, and HD_POL and VD_POL are right.")
{
    const int positive = tv_choose(judge, 2);
    const tv_tb1328_format format = any_format_but(judge, (const char *[]){positive ? NULL : "uxga", NULL});
    tv_put(judge, "HV_OUT=1");
    if (!tv_written(judge, "A_SYNC")) tv_put(judge, "H_DMY=0 V_DMY=0");
    tv_tb1328_plug(judge, &tv_tb1328_hd_vd, format, positive ? "positive=1" : "");
    tv_wait(bench, tv_tb1328_time_to_identify(format));
    const tv_edges *in[] = {tv_arm_edges(bench, "hd_in"), tv_arm_edges(bench, "vd_in")};
    const tv_edges *out[] = {tv_arm_edges(bench, "hd_out"), tv_arm_edges(bench, "vd_out")};
    expect_rates(judge, bench, format, 0.01, 0.001);
    for (int i = 0; i < 2; i++)
        tv_expect(judge, tv_delays(in[i], positive ? TV_RISING : TV_FALLING, out[i], leading_edge(judge)).max, 0,
                  30 * TV_NS, "s", "the delay of %s", i ? "VD" : "HD");
    tv_expect(judge, tv_get(bench, "HD_POL"), !positive, !positive, "", "HD_POL");
    tv_expect(judge, tv_get(bench, "VD_POL"), !positive, !positive, "", "VD_POL");
}

/* The table of automatic mode, and H DMY. The table's dummy rates are up to 2 % (H) and 4 % (V) from the standards',
 * and XGA and SXGA share the dummy of another format. */
TV_CONTRACT(tb1328, dummies_keep_the_last_format, TV_AFTER_ANYTHING,
            "In automatic mode, unplugging leaves HV_OUT_FORMAT as it was, and within 65 ms the dummy HD and VD run "
            "at that format's rates.")
{
    const tv_tb1328_format format = any_format_but(judge, (const char *[]){"xga", "sxga", NULL});
    const int separate = tv_choose(judge, 2);
    const tv_cable *cable = separate ? &tv_tb1328_hd_vd : &tv_tb1328_sync2;
    tv_put(judge, "A_SYNC=1 HV_OUT=%d SYNC_LPF2=0 H_DMY=1 V_DMY=1", separate);
    tv_tb1328_plug(judge, cable, format, tv_one_of(judge, "positive=0 positive=1"));
    tv_wait(bench, tv_tb1328_time_to_identify(format) + tv_between(judge, 0, format.field));
    tv_unplug(judge, cable);
    tv_wait(bench, 65 * TV_MS);
    tv_expect(judge, tv_get(bench, "HV_OUT_FORMAT"), format.code, format.code, "", "HV_OUT_FORMAT");
    expect_rates(judge, bench, format, 0.02, 0.04);
}

/* Leading edges that are missing from `edges`, or out of place, among those of a pulse train that starts with its
 * first. */
static int pulses_lost(const tv_edges *edges, tv_slope slope, double period, double slack)
{
    if (edges->count[slope] == 0) return INT32_MAX;
    const double first = edges->at[slope][0];
    int lost = 1 + (int)((edges->end - slack - first) / period);
    for (size_t i = 0; i < edges->count[slope]; i++)
        lost -= fabs(remainder(edges->at[slope][i] - first, period)) < slack;
    return lost;
}

/* Tapes and discs drop out. By Tvdp any low of 0.2 line is V sync, so a dropout with an H sync beside it must be
 * shorter than that. By PS MASK one in the last eighth of a line takes that line's HD, so a long run keeps clear of
 * there. */
TV_CONTRACT(
    tb1328, dropouts_cost_little, TV_AFTER_ANYTHING,
    "In 480i and 576i, dropouts of 2 to 7.5 us down to -714 mV, on up to 12 lines in a row, cost at most two HD, "
    "and neither lose a VD nor add one.")
{
    const int pal = tv_choose(judge, 2), lines = 1 + tv_choose(judge, tv_choose(judge, 2) ? 2 : 12);
    const char *name = pal ? "576i" : "480i";
    const tv_video_format timing = tv_video_timing((tv_video){.format = name});
    const double line = 1 / timing.line_hz, field = 1 / timing.field_hz;
    const double width = tv_between(judge, 2 * TV_US, 7.5 * TV_US), level = tv_between(judge, -0.714, -0.43);
    const int lines_before_v = tv_choose(judge, 40) - 10;
    const double place = lines > 2 ? tv_between(judge, 0.15, 0.3) : tv_between(judge, 0, 1);
    const double first =
        tv_video_line_time((tv_video){.format = name}, timing.lines + timing.v_sync_line - lines_before_v) +
        place * line;
    tv_put(judge, "A_SYNC=%d HV_FREQ2=%d HV_OUT=0 PS_MASK=0 H_DMY=0 V_DMY=0", tv_choose(judge, 2), !pal);

    tv_video video = {.format = name, .pattern = TV_PATTERN_BARS};
    const double started = tv_now(bench);
    tv_drive(bench, "sync2_in", tv_video_source(video));
    tv_wait(bench, 0.8 * field);
    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    video.impair =
        (tv_impairments){.dropout = width, .dropout_at = first, .dropout_every = line, .dropout_level = level};
    tv_adjust(bench, "sync2_in", tv_video_source(video));
    tv_wait(bench, started + first + (lines - 0.5) * line - tv_now(bench));
    video.impair = (tv_impairments){0};
    tv_adjust(bench, "sync2_in", tv_video_source(video));
    tv_acquire(bench, started + 3.2 * field - tv_now(bench));

    tv_expect(judge, pulses_lost(hd, leading_edge(judge), line, 0.3 * TV_US), 0, 2, "", "the number of HD lost");
    tv_expect(judge, pulses_lost(vd, leading_edge(judge), field, line), 0, 0, "", "the number of VD lost");
    tv_expect(judge, (double)vd->count[leading_edge(judge)], 3, 3, "", "the number of VD in three fields");
}

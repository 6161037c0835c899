/* HD and VD clock a scan converter's PLL and its field store, which a runt or a missing pulse upsets. */
#include <math.h>

#include "tb/judges/contracts/ta1383/sync_reception.h"

/* By HV_FREQ. The rates are the outer limits of rows F15MIN to F45MAX, the fields those of datasheet line 137, and the
 * widths those of rows HDW0 to HDW3 and VDW000 to VDW101, at the free-running rate. */
static const struct {
    const char *when[2]; /* for HD and for VD */
    double free_hz, lowest_hz, highest_hz, hd_us, longest_field, vd_us;
} MODES[] = {
    {{"HV_FREQ=0 HD_POL=0", "HV_FREQ=0 VD_POL=0"}, 15734, 14370, 17270, 4.5, 297, 513},
    {{"HV_FREQ=1 HD_POL=0", "HV_FREQ=1 VD_POL=0"}, 31500, 28970, 34570, 2.25, 612, 270},
    {{"HV_FREQ=2 HD_POL=0", "HV_FREQ=2 VD_POL=0"}, 33750, 30910, 36860, 2.1, 636, 252},
    {{"HV_FREQ=3 HD_POL=0", "HV_FREQ=3 VD_POL=0"}, 45000, 41810, 50210, 1.6, 848, 513},
    {{"HV_FREQ=4 HD_POL=0", "HV_FREQ=4 VD_POL=0"}, 15734, 14370, 17270, 4.5, 297, 517},
    {{"HV_FREQ=5 HD_POL=0", "HV_FREQ=5 VD_POL=0"}, 15734, 14370, 17270, 4.5, 297, 252},
};
enum { LOOP_MODES = sizeof MODES / sizeof MODES[0], SHORTEST_FIELD = 32 };
#define WIDTH_SLACK 0.2 /* the oscillator's range and the rows' own windows */

TV_CONTRACT(ta1383, hd_keeps_its_period_and_width, TV_ALWAYS,
            "With `HV_FREQ` at 0 to 5, every period of `hd_out` is within the oscillator's printed range, and every "
            "pulse within 20 % of its printed width.")
{
    for (int mode = 0; mode < LOOP_MODES; mode++) {
        const double width = MODES[mode].hd_us * TV_US;
        tv_rule rule = {"hd_out",
                        TV_RISE_TO_RISE,
                        .low = 1 / MODES[mode].highest_hz,
                        .high = 1 / MODES[mode].lowest_hz,
                        .when = MODES[mode].when[0],
                        .grace = 1 * TV_MS};
        tv_always(judge, rule);
        rule.measure = TV_TIME_HIGH;
        rule.low = width * (1 - WIDTH_SLACK);
        rule.high = width * (1 + WIDTH_SLACK);
        tv_always(judge, rule);
    }
}

TV_CONTRACT(ta1383, vd_keeps_its_period_and_width, TV_ALWAYS,
            "With `HV_FREQ` at 0 to 5, every period of `vd_out` is between 32 lines and the mode's longest field, and "
            "every pulse within 20 % of its printed width.")
{
    for (int mode = 0; mode < LOOP_MODES; mode++) {
        const double width = MODES[mode].vd_us * TV_US;
        tv_rule rule = {"vd_out",
                        TV_RISE_TO_RISE,
                        .low = SHORTEST_FIELD / MODES[mode].highest_hz,
                        .high = MODES[mode].longest_field / MODES[mode].lowest_hz,
                        .when = MODES[mode].when[1],
                        .grace = 2 * TV_MS};
        tv_always(judge, rule);
        rule.measure = TV_TIME_HIGH;
        rule.low = width * (1 - WIDTH_SLACK);
        rule.high = width * (1 + WIDTH_SLACK);
        tv_always(judge, rule);
    }
}

/* A set searches for the format by writing one mode after another. The narrowest pulses of any mode are those of rows
 * HDW3 and VDW010; VD is counted in lines, so four lines of the fastest mode is the least that a change can leave. */
TV_CONTRACT(ta1383, changes_of_mode_make_no_runts, TV_AFTER_ANYTHING,
            "Writes to `HV_FREQ` (0 to 5), `INPUT_SW` and `HD_POSI` at any moment leave no HD pulse under 1.3 us, no "
            "line under 19 us and no VD pulse under 79 us.")
{
    tv_put(judge, "HV_FREQ=0 HD_POL=0 VD_POL=0");
    tv_wait(bench, 2 * TV_MS);
    tv_always(judge, (tv_rule){"hd_out", TV_TIME_HIGH, .low = 1.3 * TV_US, .high = 5.4 * TV_US});
    tv_always(judge, (tv_rule){"hd_out", TV_RISE_TO_RISE, .low = 19 * TV_US, .high = 70 * TV_US});
    tv_always(judge, (tv_rule){"vd_out", TV_TIME_HIGH, .low = 79 * TV_US, .high = INFINITY});
    for (int write = 0; write < 60; write++) {
        const int mode = tv_choose(judge, LOOP_MODES);
        const int input = tv_choose(judge, 8);
        tv_put(judge, "HV_FREQ=%d INPUT_SW=%d HD_POSI=%d", mode, input, tv_choose(judge, 16));
        tv_wait(bench, tv_between(judge, 0, 100 * TV_US));
    }
}

/* Rows FA000 to FA011 and FVF000 to FVF101, and datasheet lines 180 to 191. */
TV_CONTRACT(ta1383, runs_free_without_a_signal, TV_AFTER_ANYTHING,
            "Within 0.15 s of losing the signal, HD is within 1.2 % of its free-running rate, and the flags report no "
            "lock, no sync, no V sync and no copy guard, but pulses on both outputs.")
{
    const int mode = tv_choose(judge, LOOP_MODES);
    tv_put(judge, "READ_SW=1 HV_FREQ=%d", mode);
    tv_unplug(judge, &ta1383_composite_1);
    tv_unplug(judge, &ta1383_s_video_2);
    tv_unplug(judge, &ta1383_rgb_hv);
    tv_wait(bench, 150 * TV_MS);
    tv_expect(judge, tv_frequency(bench, "hd_out", 2 * TV_MS), MODES[mode].free_hz * 0.988, MODES[mode].free_hz * 1.012,
              "Hz", "the rate of HD");
    static const char *const CLEAR[] = {"H_LOCK", "SYNC_IN", "V_SYNC", "C_GUARD"};
    for (size_t i = 0; i < sizeof CLEAR / sizeof CLEAR[0]; i++)
        ta1383_expect_flag(judge, bench, CLEAR[i], 0);
    ta1383_expect_flag(judge, bench, "V_STD", 1);
    ta1383_expect_flag(judge, bench, "HD_OUT", 1);
    ta1383_expect_flag(judge, bench, "VD_OUT", 1);
}

/* Datasheet line 137, codes 110 and 111. */
TV_CONTRACT(ta1383, remade_pulses_follow_the_input, TV_AFTER_ANYTHING,
            "In the D5 and RGB modes, within 0.1 s there is one HD for each line and one VD for each field, and HD "
            "jitters by at most 20 ns. Within 40 ms of unplugging, HD is gone and VD runs free at 60 Hz.")
{
    const bool rgb = tv_choose(judge, 2);
    const tv_cable *cable = rgb ? &ta1383_rgb_hv : &ta1383_component;
    const char *format = tv_one_of(judge, rgb ? cable->formats : "1080p60 1080p59.94");
    const char *polarity = rgb && tv_choose(judge, 2) ? " positive" : "";
    tv_put(judge, "INPUT_SW=%d HV_FREQ=%d AFC_MODE=7 V_MODE=1 H_SEP_LVL=0 V_SEP_LVL=0 HD_POL=0 VD_POL=0", rgb ? 7 : 4,
           rgb ? 7 : 6);
    tv_plug(judge, cable, "video %s bars%s", format, polarity);
    if (!rgb) /* for reference */
        tv_plug(judge, &ta1383_hd_vd, "video %s", format);
    tv_wait(bench, 100 * TV_MS);

    const tv_edges *hd_in = tv_arm_edges(bench, "hd_in"), *hd = tv_arm_edges(bench, "hd_out");
    const tv_edges *vd_in = tv_arm_edges(bench, "vd_in"), *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 36 * TV_MS);
    const tv_slope leading = *polarity ? TV_RISING : TV_FALLING;
    const tv_spread hd_lag = tv_offsets(hd, TV_RISING, hd_in, leading);
    const tv_spread fields = tv_periods(vd, TV_RISING);
    const double field = tv_periods(vd_in, leading).mean, line = tv_periods(hd_in, leading).mean;
    tv_expect(judge, tv_periods(hd, TV_RISING).max, 0.99 * line, 1.01 * line, "s", "the longest period of HD");
    tv_expect(judge, hd_lag.max - hd_lag.min, 0, 20 * TV_NS, "s", "the jitter of HD");
    tv_expect(judge, fields.min, field - line / 4, field + line / 4, "s", "the shortest period of VD");
    tv_expect(judge, fields.max, field - line / 4, field + line / 4, "s", "the longest period of VD");

    tv_unplug(judge, cable);
    tv_wait(bench, 40 * TV_MS);
    hd = tv_arm_edges(bench, "hd_out");
    tv_expect(judge, tv_frequency(bench, "vd_out", 36 * TV_MS), 59.3, 60.7, "Hz", "the rate of VD without input");
    tv_expect(judge, (double)hd->count[TV_RISING], 0, 0, "", "the count of HD without input");
}

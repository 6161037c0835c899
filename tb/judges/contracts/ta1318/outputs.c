/* What the deflection and video processors behind the TA1318 rely on at every moment. */
#include "tb/judges/contracts/ta1318/set.h"

#include <math.h>

/* The oscillator's range, 5.5 %, with the 0.8 % of the 15.625 kHz setting, and 2 % for a phase that is being moved. */
#define LINE_SPREAD 0.083

static const char *const H_MODE[TA1318_H_MODES] = {
    "HD1_VD1_OUT_SW=3 HD1_INV=0 H_FREQUENCY=0", "HD1_VD1_OUT_SW=3 HD1_INV=0 H_FREQUENCY=1",
    "HD1_VD1_OUT_SW=3 HD1_INV=0 H_FREQUENCY=2", "HD1_VD1_OUT_SW=3 HD1_INV=0 H_FREQUENCY=3"};
static const char *const V_MODE[TA1318_H_MODES] = {"HD1_VD1_OUT_SW=3 VD1_INV=0 V_FREQUENCY=0..6 H_FREQUENCY=0",
                                                   "HD1_VD1_OUT_SW=3 VD1_INV=0 V_FREQUENCY=0..6 H_FREQUENCY=1",
                                                   "HD1_VD1_OUT_SW=3 VD1_INV=0 V_FREQUENCY=0..6 H_FREQUENCY=2",
                                                   "HD1_VD1_OUT_SW=3 VD1_INV=0 V_FREQUENCY=0..6 H_FREQUENCY=3"};

#define SHORTEST_LINE(mode) ((1 - LINE_SPREAD) / ta1318_line_hz[mode])
#define LONGEST_LINE(mode) ((1 + LINE_SPREAD) / ta1318_line_hz[mode])
#define FASTEST_MODE (TA1318_H_MODES - 1)

/* The next stage's line loop follows every HD. The width is that of note HB03. */
TV_CONTRACT(ta1318, hd_keeps_its_period_and_width, TV_ALWAYS,
            "Every period of the synchronized HD is within 8.3 % of the mode's line, also while HD_PHASE is written. "
            "Every pulse is 1.4 to 2.2 us wide, and a change of mode gives no period outside those of the modes.")
{
    const char *const any_mode = "HD1_VD1_OUT_SW=3 HD1_INV=0";
    for (int mode = 0; mode < TA1318_H_MODES; mode++)
        tv_always(judge, (tv_rule){"hd1_out", TV_FALL_TO_FALL, SHORTEST_LINE(mode), LONGEST_LINE(mode),
                                   .when = H_MODE[mode], .grace = LONGEST_LINE(0)});
    tv_always(judge, (tv_rule){"hd1_out", TV_FALL_TO_FALL, SHORTEST_LINE(FASTEST_MODE), LONGEST_LINE(0),
                               .when = any_mode, .grace = LONGEST_LINE(0)});
    tv_always(judge,
              (tv_rule){"hd1_out", TV_TIME_LOW, 1.4 * TV_US, 2.2 * TV_US, .when = any_mode, .grace = LONGEST_LINE(0)});
}

/* Lines 211 to 218 give the periods, and note VA03 the width. A vertical ramp that is not restarted runs into its
 * supply. */
TV_CONTRACT(ta1318, vd_keeps_its_period_and_width, TV_ALWAYS,
            "Unless it is stopped, the synchronized VD comes every 48 to 1281 lines and is 4 to 5 lines wide.")
{
    for (int mode = 0; mode < TA1318_H_MODES; mode++) {
        tv_rule rule = {"vd1_out",
                        TV_FALL_TO_FALL,
                        48 * SHORTEST_LINE(mode),
                        1281 * LONGEST_LINE(mode),
                        .when = V_MODE[mode],
                        .grace = 5 * LONGEST_LINE(0)};
        tv_always(judge, rule);
        rule.measure = TV_TIME_LOW;
        rule.low = 4 * SHORTEST_LINE(mode);
        rule.high = 5 * LONGEST_LINE(mode);
        tv_always(judge, rule);
    }
}

/* Lines 225 to 229: 2.7 % of a line, with the 19 % tolerance of note HA08, and pulses even without input. A clamp
 * that gets no pulse drifts. */
TV_CONTRACT(ta1318, clamp_pulse_is_whole_and_keeps_coming, TV_ALWAYS,
            "Every clamp pulse is 0.48 to 2.1 us wide, and the next one comes within 4 ms.")
{
    tv_always(judge, (tv_rule){"cp_out", TV_TIME_HIGH, .low = 0.48 * TV_US, .high = 2.1 * TV_US});
    tv_always(judge, (tv_rule){"cp_out", TV_TIME_LOW, .low = 0, .high = 4 * TV_MS});
}

/* Lines 184 to 192: a set switches other circuits with these. */
TV_CONTRACT(ta1318, dacs_hold_their_levels, TV_ALWAYS,
            "Outside TEST, dac1 and dac2 stay within 0.5 V of the level that was written.")
{
    static const char *const when[][4] = {{"TEST=0 DAC1=0", "TEST=0 DAC1=1", "TEST=0 DAC1=2", "TEST=0 DAC1=3"},
                                          {"TEST=0 DAC2=0", "TEST=0 DAC2=1", "TEST=0 DAC2=2", "TEST=0 DAC2=3"}};
    for (int dac = 0; dac < 2; dac++)
        for (int code = 0; code < 4; code++)
            tv_always(judge, (tv_rule){dac ? "dac2" : "dac1", TV_VOLTS, 2 * code + 0.5, 2 * code + 1.5,
                                       .when = when[dac][code], .grace = 10 * TV_US});
}

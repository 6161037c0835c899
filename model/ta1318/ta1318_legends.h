/* What the TA1318's codes mean. `make register-tables` writes the tables of its page from these. */
#ifndef TVSIM_TA1318_LEGENDS_H
#define TVSIM_TA1318_LEGENDS_H

#include "model/common/legend.h"
#include "model/ta1318/ta1318_fields.h"

// clang-format off
TV_FORMULA(hd_phase, (n - 32) * 0.1587)
TV_FORMULA(field_rate_of_low_modes, 1e6 / (n * 476.2))
TV_FORMULA(field_rate_of_high_modes, 1e6 / (n * 474.1))
TV_FORMULA(line_rate_of_low_modes, 1e3 * n / (5 * 476.2))
TV_FORMULA(line_rate_of_high_modes, 1e3 * n / (5 * 474.1))

#define IN_LOW_MODES TV_WHEN(H_FREQUENCY, 0x3)
#define IN_HIGH_MODES TV_WHEN(H_FREQUENCY, 0xc)
#define OUTPUT_SOURCES TV_FOUR("pair 1", "pair 2", "pair 3", "synchronized")
#define SYNC_SOURCES TV_IS(0, "sync1_in"), TV_IS(1, "sync2_in"), TV_ARE(2, 3, "hd3_in", "with `vd3_in`")
#define DAC_LEVELS TV_FOUR("1 V", "3 V", "5 V", "7 V")
#define HD_POLARITIES TV_IS(0, "normal", "an HD input is inverted, and the synchronized HD is negative"), \
    TV_IS(1, "inverse")
#define VD_POLARITIES TV_IS(0, "normal", "a VD input keeps its polarity, and the synchronized VD is negative"), \
    TV_IS(1, "inverse")

static const tv_legend write_legends[WRITE_FIELDS] = {
    TV_LEGEND(H_FREQUENCY, "The line rate of the loop", TV_FOUR("15.75 kHz", "31.5 kHz", "33.75 kHz", "45 kHz")),
    TV_LEGEND(HD1_VD1_OUT_SW, "What `hd1_out` and `vd1_out` carry: an input pair, or the loop's HD and VD",
        OUTPUT_SOURCES),
    TV_LEGEND(HD2_VD2_OUT_SW, "What `hd2_out` and `vd2_out` carry: an input pair, or the loop's HD and VD",
        OUTPUT_SOURCES),
    TV_LEGEND(SEPA_LEVEL, "The slice level, above the sync tip", TV_FOUR("10 IRE", "15 IRE", "20 IRE", "25 IRE")),
    TV_LEGEND(DAC1, "The level of `dac1`", DAC_LEVELS),
    TV_LEGEND(DAC2, "The level of `dac2`", DAC_LEVELS),
    TV_LEGEND(DAC3, "The open collector `dac3`", TV_IS(0, "open"), TV_IS(1, "on", "the pin is low")),
    TV_LEGEND(TEST, "The test mode",
        TV_IS(0, "off"),
        TV_IS(1, "on", "`dac1` shows the counters' V sync and `dac2` their H or composite sync, 7 V high")),
    TV_LEGEND(HD1_INV, "The polarity of `hd1_out`", HD_POLARITIES),
    TV_LEGEND(HD2_INV, "The polarity of `hd2_out`", HD_POLARITIES),
    TV_LEGEND(V_FREQUENCY, "The longest field that VD follows. The shortest is 48 lines",
        TV_IS(0, "1281 lines", "for 1080p30"),
        TV_IS(1, "849 lines", "for 720p"),
        TV_IS(2, "free run", "262, 525, 562 or 750 lines, by `H_FREQUENCY`"),
        TV_IS(3, "637 lines", "for 1080i"),
        TV_IS(4, "613 lines", "for 480p"),
        TV_IS(5, "363 lines", "for 576i; it also lowers 15.75 kHz to 15.625 kHz"),
        TV_IS(6, "307 lines", "for 480i"),
        TV_IS(7, "VD stopped")),
    TV_LEGEND(CLP_PHS, "The share of a line from the end of sync to the clamp pulse", TV_BIT("3.4 %", "1.7 %")),
    TV_LEGEND(FREQ_DET_SW, "The input of the counters", SYNC_SOURCES),
    TV_LEGEND(INPUT_SW, "The input of the loop", SYNC_SOURCES),
    TV_LEGEND(HD_PHASE, "The share of a line by which HD lags the input. HD moves by at most 8 codes a line",
        TV_FOLLOW(0, 63, hd_phase, "%", 1)),
    TV_LEGEND(VD1_INV, "The polarity of `vd1_out`", VD_POLARITIES),
    TV_LEGEND(VD2_INV, "The polarity of `vd2_out`", VD_POLARITIES),
};

static const tv_legend read_legends[READ_FIELDS] = {
    TV_LEGEND(POR, "Whether this is the first read since power-on", TV_BIT("later read", "first read")),
    TV_LEGEND(V_FREQ_DET, "The field period in units of Z, rounded up",
        TV_ARE(0, 12, "no V"),
        TV_IS(127, "17 Hz or less"),
        TV_FOLLOW(13, 126, field_rate_of_low_modes, "Hz", 1, IN_LOW_MODES),
        TV_FOLLOW(13, 126, field_rate_of_high_modes, "Hz", 1, IN_HIGH_MODES)),
    TV_LEGEND(HD_IN, "Whether the source that `INPUT_SW` picks has pulses", TV_BIT("no signal", "signal")),
    TV_LEGEND(H_FREQ_DET, "The H pulses in 5 Z, rounded up",
        TV_IS(0, "no signal", "no H, or no V"),
        TV_IS(127, "53 kHz or more"),
        TV_FOLLOW(1, 126, line_rate_of_low_modes, "kHz", 1, IN_LOW_MODES),
        TV_FOLLOW(1, 126, line_rate_of_high_modes, "kHz", 1, IN_HIGH_MODES)),
};
// clang-format on

#endif

/* What the TA1383's codes mean. `make register-tables` writes the tables of its page from these. */
#ifndef TVSIM_TA1383_LEGENDS_H
#define TVSIM_TA1383_LEGENDS_H

#include "model/common/legend.h"
#include "model/ta1383/ta1383_registers.h"

// clang-format off
TV_FORMULA(hd_position, 0.293 * n)
TV_FORMULA(sub_cut, dB(1 - (16 - n) * 75 / 4096))
TV_FORMULA(sub_boost, dB(1 + (n - 16) * 113 / 4096))
TV_FORMULA(take_off_centre, 0.56 + (n - 1) * 0.49 / 6)
TV_FORMULA(take_off_q, 0.6 + n * 0.6 / 7)
TV_FORMULA(tint_down, (n - 8) * 7 / 8)
TV_FORMULA(tint_up, n - 8)
TV_FORMULA(black_shift, (n - 128) * 141 / 128)
TV_FORMULA(field_rate, 1e6 / (n * 176.56))
TV_FORMULA(line_rate, 1e3 * n / (12 * 176.56))

#define IN_MODES(modes, zero, one, two, three) \
    TV_IS(0, zero, TV_WHEN(HV_FREQ, modes)), TV_IS(1, one, TV_WHEN(HV_FREQ, modes)), \
    TV_IS(2, two, TV_WHEN(HV_FREQ, modes)), TV_IS(3, three, TV_WHEN(HV_FREQ, modes))
#define SLICE_LEVELS(...) IN_MODES(0x31, __VA_ARGS__), IN_MODES(0x02, "60 mV", "90 mV", "120 mV", "150 mV"), \
    IN_MODES(0xcc, "70 mV", "91 mV", "120 mV", "146 mV")
#define SUB_GAINS TV_FOLLOW(0, 15, sub_cut, "dB", 1), TV_FOLLOW(16, 31, sub_boost, "dB", 1)
#define BLACK_SHIFTS TV_IS(0, "off"), TV_FOLLOW(1, 255, black_shift, "mV", 0)
#define SIGNAL_OR_NONE TV_BIT("no signal", "signal")

static const tv_legend write_legends[WRITE_FIELDS] = {
    TV_LEGEND(READ_SW, "What a read gives", TV_BIT("counts", "flags")),
    TV_LEGEND(INPUT_SW, "The sources of sync and picture",
        TV_IS(0, "SYNC1/Y1/C1", "sync from pin 2, picture from Y1 and C1"),
        TV_IS(1, "SYNC2/Y1/C1", "sync from pin 4, picture from Y1 and C1"),
        TV_IS(2, "SYNC2/Y2/C2", "sync from pin 4, picture from Y2 and C2"),
        TV_IS(3, "SYNC2/Y3/CbCr", "sync from pin 4, picture from the components"),
        TV_IS(4, "D-SYNC1/Y3/CbCr", "sync from pin 30, picture from the components"),
        TV_IS(5, "D-SYNC1/RGB", "sync from pin 30, picture from RGB"),
        TV_IS(6, "HD/VD/Y3/CbCr", "sync from `hd_in` and `vd_in`, picture from the components"),
        TV_IS(7, "HD/VD/RGB", "sync from `hd_in` and `vd_in`, picture from RGB")),
    TV_LEGEND(HV_FREQ, "The mode of the sync processor",
        TV_IS(0, "525I", "15.734 kHz"),
        TV_IS(1, "525P", "31.5 kHz"),
        TV_IS(2, "1125I", "33.75 kHz"),
        TV_IS(3, "750P", "45 kHz"),
        TV_IS(4, "525I forced", "every field has 262.5 lines"),
        TV_IS(5, "525I wide", "it follows fields from 32 lines"),
        TV_IS(6, "D5", "for 1125P; the pulses are remade from the input"),
        TV_IS(7, "RGB", "the pulses are remade from the input")),
    TV_LEGEND(AFC_RAN, "The range of the H oscillator",
        TV_IS(0, "normal", "about -6 to +8 %"), TV_IS(1, "narrow", "half of that")),
    TV_LEGEND(FREQ_DET_SW, "The input of the counters",
        TV_IS(0, "525I1", "the selected video input, ignoring pulses up to 1.75 us"),
        TV_IS(1, "525I2", "the same, ignoring pulses up to 0.3 us"),
        TV_IS(2, "d_sync2_in", "pin 6"),
        TV_IS(3, "hd_in", "with `vd_in`")),
    TV_LEGEND(H_SEP_LVL, "The slice level for H sync, above the tip. A percentage is of 286 mV",
        SLICE_LEVELS("20 %", "27 %", "34 %", "40 %")),
    TV_LEGEND(V_SEP_LVL, "The slice level for V sync, above the tip. A percentage is of 286 mV",
        SLICE_LEVELS("40 %", "50 %", "60 %", "70 %")),
    TV_LEGEND(D_SY2_SEP_LVL, "The slice level of `d_sync2_in`, above the tip",
        TV_FOUR("67 mV", "97 mV", "122 mV", "145 mV")),
    TV_LEGEND(AFC_MODE, "The gain of the H loop. In the AUTO modes it follows skew and noise",
        TV_FOUR("AUTO1", "AUTO2", "AUTO3", "AUTO4"),
        TV_IS(4, "+6 dB"), TV_IS(5, "0 dB"), TV_IS(6, "-12 dB"), TV_IS(7, "off", "the loop is open")),
    TV_LEGEND(NOISE_LVL, "The level of 500 kHz at which `N_DET` sets",
        TV_IS(0, "50 mVpp", "it clears at 23 mVpp"),
        TV_IS(1, "35 mVpp", "it clears at 18 mVpp"),
        TV_IS(2, "27 mVpp", "it clears at 14 mVpp"),
        TV_IS(3, "23 mVpp", "it clears at 12 mVpp")),
    TV_LEGEND(MONITOR, "What `monitor_out` shows",
        TV_IS(0, "high"), TV_IS(1, "low"), TV_IS(2, "field", "even is high"), TV_IS(3, "noise"),
        TV_IS(4, "V sync", "of 525I"), TV_IS(5, "skew"), TV_IS(6, "clamp pulse"), TV_IS(7, "d_sync2_in", "its sync")),
    TV_LEGEND(SEP_525I, "The ghost guard of 525I",
        TV_IS(0, "on", "the H slice level is 40 %"), TV_IS(1, "off", "the H slice level is `H_SEP_LVL`")),
    TV_LEGEND(MATRIX_SW, "The colour space of the component input, and of the output. YCbCr is BT.601, and YPbPr is "
        "BT.709", TV_FOUR("YCbCr to YCbCr", "YPbPr to YCbCr", "YCbCr to YPbPr", "YPbPr to YPbPr")),
    TV_LEGEND(BANDWIDTH, "The pre-filter's corner for Y",
        TV_IS(0, "off"),
        TV_IS(1, "10.3 MHz", "4.2 MHz for colour"),
        TV_IS(2, "14.6 MHz", "6.5 MHz for colour"),
        TV_IS(3, "mute", "Y is at -20 IRE")),
    TV_LEGEND(V_MODE, "The source of VD",
        TV_IS(0, "flywheel", "while 525I is standard"), TV_IS(1, "direct", "always from V sync")),
    TV_LEGEND(TEST, "The test modes",
        TV_IS(0, "off"),
        TV_IS(1, "any V rate", "the RGB mode has no lowest V rate and no free-running VD"),
        TV_IS(2, "take-off", "`cw_out` carries the take-off filter's output, times 8, and the D5 and RGB modes give "
            "the free-running HD"),
        TV_IS(3, "undefined")),
    TV_LEGEND(GAIN_SW, "The gain of the three outputs", TV_BIT("+6 dB", "0 dB")),
    TV_LEGEND(HD_POL, "The polarity of `hd_out`", TV_BIT("positive", "negative")),
    TV_LEGEND(VD_POL, "The polarity of `vd_out`", TV_BIT("positive", "negative")),
    TV_LEGEND(C_TRAP, "The chroma trap, which acts on pins 2 and 4 only", TV_BIT("off", "on")),
    TV_LEGEND(HD_POSI, "The share of a line by which HD is delayed. After a write, HD moves one code a line",
        TV_FOLLOW(0, 15, hd_position, "%", 2)),
    TV_LEGEND(SUB_CONT, "The gain of Y", SUB_GAINS),
    TV_LEGEND(TOF_F0, "The centre of the chroma take-off filter",
        TV_IS(0, "off"), TV_FOLLOW(1, 7, take_off_centre, "fsc", 2)),
    TV_LEGEND(SUB_COLOR, "The gain of Cb and Cr", SUB_GAINS),
    TV_LEGEND(TOF_Q, "The Q of the chroma take-off filter", TV_FOLLOW(0, 7, take_off_q, "Q", 2)),
    TV_LEGEND(SUB_TINT, "The turn of the colours, from Cb towards Cr",
        TV_FOLLOW(0, 7, tint_down, "deg", 1), TV_FOLLOW(8, 15, tint_up, "deg", 1)),
    TV_LEGEND(Y_DL1, "The delay of Y against colour", TV_IS(0, "-8.7 ns"), TV_IS(1, "0 ns"), TV_ARE(2, 3, "+8.7 ns")),
    TV_LEGEND(Y_DL2, "A further delay of NTSC luma, to match the take-off filter",
        TV_FOUR("0 ns", "44 ns", "79 ns", "122 ns")),
    TV_LEGEND(Y_BLACK_ADJ, "The shift of black on `y_out`", BLACK_SHIFTS),
    TV_LEGEND(CR_BLACK_ADJ, "The shift of black on `cr_pr_out`", BLACK_SHIFTS),
    TV_LEGEND(CB_BLACK_ADJ, "The shift of black on `cb_pb_out`", BLACK_SHIFTS),
};

static const tv_legend read_legends[READ_FIELDS] = {
    TV_LEGEND(POR, "Whether this is the first read since power-on", TV_BIT("first read", "later read")),
    TV_LEGEND(COLOR, "Whether the killer lets colour through", TV_BIT("monochrome", "colour")),
    TV_LEGEND(C_GUARD, "Whether the signal has a copy guard",
        TV_IS(0, "no guard"),
        TV_IS(1, "copy guard", "in lock to a video pin, the 17 lines from the seventh after V sync held 31 pulses or "
            "more")),
    TV_LEGEND(N_DET, "Whether the sync tip is noisy. With no sync, the whole signal counts",
        TV_IS(0, "quiet"), TV_IS(1, "noisy", "for 128 lines")),
    TV_LEGEND(V_STD, "Whether the signal is standard 525I",
        TV_IS(0, "standard", "after three fields of 262.5 lines"), TV_IS(1, "not standard", "after three others")),
    TV_LEGEND(H_LOCK, "Whether the H loop is in phase",
        TV_IS(0, "unlocked", "after 16 lines out of phase"), TV_IS(1, "locked", "after 32 lines in phase")),
    TV_LEGEND(HD_OUT, "Whether `hd_out` pulses", SIGNAL_OR_NONE),
    TV_LEGEND(VD_OUT, "Whether `vd_out` pulses", SIGNAL_OR_NONE),
    TV_LEGEND(SYNC_IN, "Whether the selected video pin has line sync", SIGNAL_OR_NONE),
    TV_LEGEND(Y12_IN, "Whether pin 2, or pin 4 if `INPUT_SW` is 2, has line sync", SIGNAL_OR_NONE),
    TV_LEGEND(Y3_IN, "Whether pin 30 has line sync", SIGNAL_OR_NONE),
    TV_LEGEND(D_SYNC2, "Whether pin 6 has line sync", SIGNAL_OR_NONE),
    TV_LEGEND(H_STAB, "Whether the line phase is stable",
        TV_IS(0, "stable"), TV_IS(1, "unstable", "the loop is out of lock, or there was skew in the last field")),
    TV_LEGEND(V_SYNC, "Whether there was a V sync in the last 1023 lines", TV_BIT("no V", "V sync")),
    TV_LEGEND(ACC, "The gain of the chroma amplifier",
        TV_IS(0, "full gain", "the burst is under 25 mVpp"), TV_IS(1, "regulating")),
    TV_LEGEND(V_SKEW, "Whether there was skew in the 32 lines before the latest V sync", TV_BIT("no skew", "skew")),
    TV_LEGEND(C_SYNC, "The kind of sync on pin 6",
        TV_IS(0, "two-level"), TV_IS(1, "three-level", "the pin is in sync for under 4 % of the time")),
    TV_LEGEND(V_FREQ_DET, "The field period in units of Z, rounded up",
        TV_ARE(0, 28, "no V", "it reads 0 once V has stayed away for two fields"),
        TV_FOLLOW(29, 126, field_rate, "Hz", 1),
        TV_IS(127, "44.6 Hz or less")),
    TV_LEGEND(H_FREQ_DET, "The H pulses in 12 Z, rounded up",
        TV_IS(0, "no signal", "no H, or no V"),
        TV_FOLLOW(1, 254, line_rate, "kHz", 1),
        TV_IS(255, "120 kHz or more")),
};
// clang-format on

#endif

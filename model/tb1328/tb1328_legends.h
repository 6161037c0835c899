/* What the TB1328's codes mean. `make register-tables` writes the tables of its page from these. */
#ifndef TVSIM_TB1328_LEGENDS_H
#define TVSIM_TB1328_LEGENDS_H

#include "model/common/legend.h"
#include "model/tb1328/tb1328_registers.h"

// clang-format off
TV_FORMULA(low_cutoff, 4.5 + 12 * n / 127)
TV_FORMULA(high_cutoff, 13.4 + 32.6 * n / 127)
TV_FORMULA(gca_law, dB(0.7 / (0.41 + 0.018 * n)))
TV_FORMULA(most_pulses, 32 + 2 * n)
TV_FORMULA(fewest_pulses, 16 + 2 * n)
TV_FORMULA(windows, 2 * n)
TV_FORMULA(line_rate, n / 3)
TV_FORMULA(field_rate, 1e6 / (n * 286.07))

#define UNUSED(from, to) TV_ARE(from, to, "undefined", "it mutes")
#define VIDEO_SOURCES TV_IS(0, "mute"), TV_IS(1, "S-video 1", "`sy1_in` and `sc1_in`"), \
    TV_IS(2, "S-video 2", "`sy2_in` and `sc2_in`"), UNUSED(3, 5), TV_IS(6, "cvbs3_in"), TV_IS(7, "component 1"), \
    TV_IS(8, "component 2"), TV_IS(9, "component 3"), UNUSED(10, 10), TV_IS(11, "cr1_r1_in", "as composite"), \
    TV_IS(12, "cr3_r3_in", "as composite"), UNUSED(13, 15)
#define AUDIO_SOURCES TV_IS(0, "mute"), TV_IS(1, "input 1"), TV_IS(2, "input 2"), TV_IS(3, "input 3"), \
    TV_IS(4, "input 4"), TV_IS(5, "input 5"), TV_IS(6, "input 6"), TV_IS(7, "input 7"), TV_IS(8, "input 8"), \
    UNUSED(9, 15)
#define GAINS TV_IS(0, "0 dB"), TV_IS(1, "-3 dB"), TV_IS(2, "+3 dB"), TV_IS(3, "undefined", "it gives 0 dB")
#define COMPONENT_OR(y_c) TV_IS(0, "component"), TV_IS(1, "Y/C", "pin 6 is muted, and " y_c)
#define CLAMPING TV_BIT("clamped", "biased")
#define SLICE_LEVELS TV_FOUR("64 mV", "86 mV", "104 mV", "139 mV")
#define CLAMP_SPEEDS TV_IS(0, "off"), TV_IS(1, "on", "its time constant is 1.1 ms, also for a large step")
#define FORMATS TV_FOUR("576i", "480i", "576p", "480p"), TV_IS(4, "1080i50"), TV_IS(5, "1080i60"), \
    TV_IS(6, "720p50"), TV_IS(7, "720p60"), TV_IS(8, "1250i"), TV_IS(9, "SVGA"), TV_IS(10, "1080p60"), \
    TV_IS(11, "UXGA"), TV_IS(12, "1080p50"), TV_ARE(13, 15, "undefined"), TV_IS(16, "480p30"), TV_IS(17, "1080p24"), \
    TV_IS(18, "1080p25"), TV_IS(19, "1080p30"), TV_IS(20, "1080sf24"), TV_ARE(21, 31, "undefined")
#define WINDOWS TV_IS(0, "1 window"), TV_FOLLOW(1, 15, windows, "windows", 0)
#define TEST_MODES(last) TV_IS(0, "off"), TV_ARE(1, last, "factory test")
#define FOR_GCA_ALONE "A factory test. It has no effect but on `GCA_V_TIMING`"
#define SIGNAL_OR_NONE TV_BIT("no signal", "signal")
#define LEVEL_OF(field, pin) TV_LEGEND(field, "The level on `" pin "`", TV_FOUR("low", "middle", "undefined", "high"))
#define PLUG_ON(field, pin) TV_LEGEND(field, "The plug switch on `" pin "`", TV_BIT("low", "open"))

static const tv_legend write_legends[WRITE_FIELDS] = {
    TV_LEGEND(FC_HALF, "Halves the cutoff of pins 4 and 6", TV_BIT("off", "on")),
    TV_LEGEND(YCBCR_OUT, "The source of pins 2, 4 and 6", VIDEO_SOURCES),
    TV_LEGEND(FILPASS, "The pre-filter", TV_BIT("filter", "bypass")),
    TV_LEGEND(YC_MIX, "Adds the selection's chroma or Cb pin to `monitor_out`", TV_BIT("off", "on")),
    TV_LEGEND(MON_OUT, "The source of `monitor_out`", VIDEO_SOURCES),
    TV_LEGEND(F0_SW, "The range of `BANDWIDTH`", TV_BIT("low", "high")),
    TV_LEGEND(BANDWIDTH, "The cutoff of the pre-filter",
        TV_FOLLOW(0, 127, low_cutoff, "MHz", 2, TV_WHEN(F0_SW, 0x1)),
        TV_FOLLOW(0, 127, high_cutoff, "MHz", 1, TV_WHEN(F0_SW, 0x2))),
    TV_LEGEND(GCA_V_TIMING, "When `GCA_SW` and `GCA_GAIN` take effect",
        TV_IS(0, "at once"),
        TV_IS(1, "at V sync", "on `sync2_in`, or while bit 7 of registers 0x12, 0x13 and 0x14 is set")),
    TV_LEGEND(GCA_SW, "The gain-control amplifier (GCA) of pin 2", TV_BIT("off", "on")),
    TV_LEGEND(GCA_GAIN, "The gain of pin 2 with the GCA on and `CVBS_Y_GAIN` = 1", TV_FOLLOW(0, 63, gca_law, "dB", 1)),
    TV_LEGEND(CVBS_Y_GAIN, "The gain of pin 2", GAINS),
    TV_LEGEND(CBCR_GAIN, "The gain of pins 4 and 6", GAINS),
    TV_LEGEND(CBCR_PIN3, "What component input 3 carries", COMPONENT_OR("the input's Y and Cr pins are clamped")),
    TV_LEGEND(CBCR_PIN2, "What component input 2 carries", COMPONENT_OR("pin 48 is the chroma of `cvbs3_in`")),
    TV_LEGEND(CBCR_PIN1, "What component input 1 carries", COMPONENT_OR("the input's Y and Cr pins are clamped")),
    TV_LEGEND(CLAMP3, "How `y3_g3_in` is held", CLAMPING),
    TV_LEGEND(CLAMP2, "How `y2_g2_in` is held", CLAMPING),
    TV_LEGEND(CLAMP1, "How `y1_g1_in` is held", CLAMPING),
    TV_LEGEND(TEST0, "A factory test. It has no effect", TEST_MODES(255)),
    TV_LEGEND(AU2_OUT, "The source of `al2_out` and `ar2_out`", AUDIO_SOURCES),
    TV_LEGEND(AU1_OUT, "The source of `al1_out` and `ar1_out`", AUDIO_SOURCES),
    TV_LEGEND(HV_SEP2, "The slice level of `sync2_in`, above the sync tip", SLICE_LEVELS),
    TV_LEGEND(HV_SEP1, "The slice level of `sync1_in`, above the sync tip", SLICE_LEVELS),
    TV_LEGEND(SYNC_LPF2, "Slows the clamp of `sync2_in`", CLAMP_SPEEDS),
    TV_LEGEND(SYNC_LPF1, "Slows the clamp of `sync1_in`", CLAMP_SPEEDS),
    TV_LEGEND(A_SYNC, "The mode of the sync processor", TV_BIT("manual", "automatic")),
    TV_LEGEND(SIG_LPF, "Takes pulses under 1.2 us out of `sync1_in`", TV_BIT("off", "on")),
    TV_LEGEND(PS_MASK, "The mask against pseudo-syncs", TV_BIT("on", "off")),
    TV_LEGEND(V_DET, "The field rates that the detector knows",
        TV_IS(0, "50/60 Hz"), TV_IS(1, "all", "also 48, 30, 25 and 24 Hz")),
    TV_LEGEND(HD_WIDTH, "The width of a separated HD", TV_BIT("1.68 us", "0.70 us")),
    TV_LEGEND(HV_POL, "The polarity of `hd_out` and `vd_out`", TV_BIT("positive", "negative")),
    TV_LEGEND(HV_DET, "The input of the detector in manual mode",
        TV_IS(0, "sync1_in"), TV_IS(1, "hd_in", "with `vd_in`")),
    TV_LEGEND(HV_OUT, "The source of `hd_out` and `vd_out`", TV_IS(0, "sync2_in"), TV_IS(1, "hd_in", "with `vd_in`")),
    TV_LEGEND(H_DMY, "The dummy HD", TV_BIT("off", "on")),
    TV_LEGEND(V_DMY, "The dummy VD", TV_BIT("off", "on")),
    TV_LEGEND(HV_FREQ2, "The format of manual mode", FORMATS),
    TV_LEGEND(H_COUNT_MAX, "The most pulses that a good window of 2 ms holds",
        TV_FOLLOW(0, 15, most_pulses, "pulses", 0)),
    TV_LEGEND(H_COUNT_MIN, "The fewest pulses that a good window of 2 ms holds",
        TV_FOLLOW(0, 7, fewest_pulses, "pulses", 0)),
    TV_LEGEND(SIG_DET_N, "The good windows that set `SIG_DET`", WINDOWS),
    TV_LEGEND(SIG_RESET_N, "The bad windows that clear `SIG_DET`", WINDOWS),
    TV_LEGEND(TEST1, FOR_GCA_ALONE, TEST_MODES(1)),
    TV_LEGEND(SIG_RESET, "Holds the no-input detector cleared", TV_BIT("off", "on")),
    TV_LEGEND(SIG_SW, "The input of the no-input detector", TV_BIT("sync2_in", "sync1_in")),
    TV_LEGEND(SIG_DET_IMPE, "The resistor of the no-input detector's filter",
        TV_FOUR("20 kohm", "15 kohm", "10 kohm", "6 kohm")),
    TV_LEGEND(SIG_DET_LVL, "The threshold of the no-input detector", TV_FOUR("0.55 V", "0.8 V", "1.05 V", "1.3 V")),
    TV_LEGEND(TEST2, FOR_GCA_ALONE, TEST_MODES(255)),
    TV_LEGEND(TEST3, FOR_GCA_ALONE, TEST_MODES(255)),
};

static const tv_legend read_legends[READ_FIELDS] = {
    TV_LEGEND(POR, "Whether this is the first read since power-on", TV_BIT("later read", "first read")),
    TV_LEGEND(H_FM2, "Whether the line rate is known",
        TV_IS(0, "known", "or there is no input"),
        TV_IS(1, "unknown", "there is an input, and its rate is unknown or not yet confirmed")),
    TV_LEGEND(V_FM2, "Whether the field rate is known",
        TV_IS(0, "known", "or there is no input"),
        TV_IS(1, "unknown", "as for `H_FM2`, or two known rates make no format")),
    TV_LEGEND(H_IN, "Whether the detector's input has line sync", SIGNAL_OR_NONE),
    TV_LEGEND(V_IN, "Whether the detector's input has field sync", SIGNAL_OR_NONE),
    TV_LEGEND(V_SYNC_W, "The width of V sync",
        TV_IS(0, "wide"), TV_IS(1, "narrow", "V sync is under 54 us, or VD under 69 us")),
    TV_LEGEND(HD_POL, "The polarity of `hd_in`", TV_IS(0, "positive"), TV_IS(1, "negative", "high for over 13.5 us")),
    TV_LEGEND(VD_POL, "The polarity of `vd_in`", TV_IS(0, "positive"), TV_IS(1, "negative", "high for over 4.5 ms")),
    TV_LEGEND(H_FORMAT, "The latest known line rate",
        TV_FOUR("15.625/15.75 kHz", "27/28.125 kHz", "31.25/31.5 kHz", "33.75 kHz"), TV_IS(4, "37.5/37.9 kHz"),
        TV_IS(5, "45/48 kHz"), TV_IS(6, "56.25 kHz"), TV_IS(7, "64/67.5 kHz"), TV_IS(8, "75 kHz"),
        TV_ARE(9, 15, "undefined")),
    TV_LEGEND(V_FORMAT, "The latest known field rate",
        TV_FOUR("50 Hz", "60 Hz", "48 Hz", "30 Hz"), TV_IS(4, "25 Hz"), TV_IS(5, "24 Hz"), TV_ARE(6, 7, "undefined")),
    TV_LEGEND(SIG_DET, "The no-input detector's verdict", SIGNAL_OR_NONE),
    TV_LEGEND(HV_OUT_FORMAT, "The active mode: `HV_FREQ2` in manual mode, and the latest known format in automatic "
        "mode", FORMATS),
    LEVEL_OF(DC1, "dc1"), LEVEL_OF(DC2, "dc2"), LEVEL_OF(DC3, "dc3"), LEVEL_OF(DC4, "dc4"), LEVEL_OF(DC5, "dc5"),
    LEVEL_OF(DC6, "dc6"), LEVEL_OF(DC7, "dc7"), LEVEL_OF(DC8, "dc8"), LEVEL_OF(DC9, "dc9"), LEVEL_OF(DC10, "dc10"),
    PLUG_ON(S1, "cb1_b1_in"), PLUG_ON(S2, "sc1_in"), PLUG_ON(S3, "cr2_r2_in"),
    PLUG_ON(S4, "cb2_b2_in"), PLUG_ON(S5, "cb3_b3_in"), PLUG_ON(S6, "sc2_in"),
    TV_LEGEND(H_FREQ_DET, "The lines in 3 ms",
        TV_ARE(0, 1, "no signal", "0 on `hd_in`, and 1 on a sync pin"),
        TV_FOLLOW(2, 254, line_rate, "kHz", 1),
        TV_IS(255, "85 kHz or more")),
    TV_LEGEND(V_FREQ_DET, "The field period in units of 286.07 us",
        TV_IS(0, "over 3.5 kHz"),
        TV_FOLLOW(1, 153, field_rate, "Hz", 1),
        TV_ARE(154, 255, "no V", "it reads 255 with no input, and for a period over 79 units, or 153 with `V_DET`")),
};
// clang-format on

#endif

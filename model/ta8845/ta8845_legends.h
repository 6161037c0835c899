/* What the TA8845's codes mean. `make register-tables` writes the tables of its page from these. */
#ifndef TVSIM_TA8845_LEGENDS_H
#define TVSIM_TA8845_LEGENDS_H

#include "model/common/legend.h"
#include "model/ta8845/ta8845_registers.h"

// clang-format off
TV_FORMULA(uni_color_gain, dB((n + 22) / 149))
TV_FORMULA(brightness_shift, (n - 128) * 9.375)
TV_FORMULA(color_cut, dB(1 - (64 - n) * 22 / 1751))
TV_FORMULA(color_boost, dB(1 + (n - 64) * 37 / 1751))
TV_FORMULA(hue_turn, (n - 128) * 45 / 128)
TV_FORMULA(softening, dB(1.805 - (64 - n) * 0.022))
TV_FORMULA(sharpening, dB(1.805 + (n - 64) * 0.0305))
TV_FORMULA(rgb_brightness_shift, (n - 64) * 13)
TV_FORMULA(rgb_gain, dB(5.1 * (n + 22) / 149))
TV_FORMULA(sub_color_gain, dB(1 + (n - 16) * (144 + 7 * n) / 8192))
TV_FORMULA(sub_contrast_gain, dB(1 + (n - 16) * (46 + n) / 2048))
TV_FORMULA(cutoff_shift, (n - 128) * 4)
TV_FORMULA(drive_gain, dB(1 + (n - 64) * (302 + n) / 65536))
TV_FORMULA(flyback_delay, (n - 16) * 163)
TV_FORMULA(v_pulse_delay, n / 2)

#define OFF_OR_ON TV_BIT("off", "on")
#define ONE_BIT_DAC(field, pin) \
    TV_LEGEND(field, "The open collector `" pin "`", TV_IS(0, "open"), TV_IS(1, "on", "the pin is low"))
#define CUTOFF(field, pin) \
    TV_LEGEND(field, "The shift of every level on `" pin "` but blanking", TV_FOLLOW(0, 255, cutoff_shift, "mV", 0))

static const tv_legend write_legends[WRITE_FIELDS] = {
    TV_LEGEND(VIDEO_MUTE, "Mutes all but the OSD", OFF_OR_ON),
    TV_LEGEND(UNI_COLOR, "The gain of Y and chroma together", TV_FOLLOW(0, 127, uni_color_gain, "dB", 2)),
    TV_LEGEND(BRIGHTNESS, "The shift of the TV picture's black", TV_FOLLOW(0, 255, brightness_shift, "mV", 0)),
    TV_LEGEND(COLOR_MUTE, "Mutes I and Q", OFF_OR_ON),
    TV_LEGEND(COLOR, "The gain of chroma",
        TV_FOLLOW(0, 63, color_cut, "dB", 2), TV_FOLLOW(64, 127, color_boost, "dB", 2)),
    TV_LEGEND(HUE, "The turn of the colours, from B-Y towards R-Y", TV_FOLLOW(0, 255, hue_turn, "deg", 1)),
    ONE_BIT_DAC(DAC1, "dac1_out"),
    TV_LEGEND(SHARPNESS, "The gain of Y at 2.4 MHz",
        TV_FOLLOW(0, 63, softening, "dB", 2), TV_FOLLOW(64, 127, sharpening, "dB", 2)),
    ONE_BIT_DAC(DAC2, "dac2_out"),
    TV_LEGEND(RGB_BRIGHTNESS, "The shift of analogue RGB's black", TV_FOLLOW(0, 127, rgb_brightness_shift, "mV", 0)),
    ONE_BIT_DAC(DAC3, "dac3_out"),
    TV_LEGEND(RGB_CONTRAST, "The gain of analogue RGB", TV_FOLLOW(0, 127, rgb_gain, "dB", 2)),
    TV_LEGEND(FORCED_TV_N, "Whether `analog_rgb_ys` can select analogue RGB",
        TV_IS(0, "forced TV", "the pin is ignored"), TV_IS(1, "normal")),
    TV_LEGEND(COLOR_LIMITER, "The level of the colour limiter", TV_FOUR("+1 dB", "0 dB", "-1 dB", "off")),
    TV_LEGEND(SUB_COLOR, "A trim of chroma's gain", TV_FOLLOW(0, 31, sub_color_gain, "dB", 2)),
    TV_LEGEND(OSD_CONTRAST, "The high level of the OSD", TV_BIT("5.2 V", "5.7 V")),
    TV_LEGEND(VM_GAIN, "The gain of `vm_out`", TV_FOUR("-14 dB", "-4 dB", "-1 dB", "+1 dB")),
    TV_LEGEND(SUB_CONTRAST, "A trim of the TV picture's gain", TV_FOLLOW(0, 31, sub_contrast_gain, "dB", 1)),
    CUTOFF(R_CUTOFF, "r_out"),
    CUTOFF(G_CUTOFF, "g_out"),
    CUTOFF(B_CUTOFF, "b_out"),
    TV_LEGEND(COLOR_TEMP, "Takes 1 dB off G and 2 dB off B", OFF_OR_ON),
    TV_LEGEND(G_DRIVE, "The gain of G against R", TV_FOLLOW(0, 127, drive_gain, "dB", 2)),
    ONE_BIT_DAC(DAC4, "dac4_out"),
    TV_LEGEND(B_DRIVE, "The gain of B against R", TV_FOLLOW(0, 127, drive_gain, "dB", 2)),
    TV_LEGEND(COLOR_GAMMA, "Gamma correction of positive R-Y", OFF_OR_ON),
    TV_LEGEND(RY_PHASE, "The axis of R-Y against B-Y", TV_FOUR("99 deg", "96 deg", "93 deg", "90 deg")),
    TV_LEGEND(RY_AMP, "The gain of R-Y against B-Y", TV_BIT("76 %", "80 %")),
    TV_LEGEND(GY_AMP, "The gain of G-Y against B-Y", TV_BIT("31 %", "33 %")),
    TV_LEGEND(GY_PHASE, "The axis of G-Y against B-Y", TV_BIT("245 deg", "240 deg")),
    TV_LEGEND(FLESH_ON, "Flesh correction", OFF_OR_ON),
    TV_LEGEND(FLESH_RANGE, "The reach of flesh correction, either side of the I axis", TV_BIT("33 deg", "18 deg")),
    TV_LEGEND(BLUE_BACK, "A blue field in place of the picture", OFF_OR_ON),
    TV_LEGEND(HI_BRIGHT, "The share of the largest colour difference that is added to Y",
        TV_FOUR("off", "4 %", "8 %", "12 %")),
    TV_LEGEND(CDE, "The gain of colour detail enhancement", TV_FOUR("4 dB", "14 dB", "20 dB", "23 dB")),
    TV_LEGEND(SHARP_TRACKING, "The gain of transient improvement (SRT)", TV_FOUR("off", "50 %", "200 %", "500 %")),
    TV_LEGEND(WPS, "The level of the white peak slice", TV_BIT("5.8 V", "6.0 V")),
    TV_LEGEND(Y_NR, "The level of Y under which noise is reduced", TV_FOUR("75 IRE", "50 IRE", "25 IRE", "off")),
    TV_LEGEND(GAMMA_POINT, "The level of Y at which gamma correction starts",
        TV_FOUR("80 IRE", "90 IRE", "93 IRE", "off")),
    TV_LEGEND(GAMMA_CURVE, "The gain above that level", TV_BIT("-2 dB", "-1 dB")),
    TV_LEGEND(BLACK_EXP_OFF, "Black expansion", TV_BIT("expansion on", "expansion off")),
    TV_LEGEND(SRT_LEVEL, "The edge at the input above which SRT acts", TV_BIT("45 mVpp", "90 mVpp")),
    TV_LEGEND(BLACK_PULL_IN, "The level to which black expansion pulls the darkest part, against the pedestal",
        TV_BIT("+20 mV", "-5 mV")),
    TV_LEGEND(SERVICE, "Service mode, which stops `vp_out` and takes R, G and B to cut-off", OFF_OR_ON),
    TV_LEGEND(MONITOR_SEL, "What `monitor_out` shows", TV_FOUR("G-Y", "B-Y", "R-Y", "Y")),
    TV_LEGEND(H_PHASE, "The delay of the flyback", TV_FOLLOW(0, 31, flyback_delay, "ns", 0)),
    TV_LEGEND(COMPRESSION_BLK, "Blanks the top and bottom, for a 16:9 picture", OFF_OR_ON),
    TV_LEGEND(H_AFC, "The pump current of the line loop", TV_FOUR("off", "normal", "tripled in V blanking", "tripled")),
    TV_LEGEND(V_FREQ, "The fields that the countdown follows",
        TV_IS(0, "normal", "224.5 to 297 lines"), TV_IS(1, "262.5 lines", "forced"),
        TV_IS(2, "wide", "224.5 to 353 lines"), TV_IS(3, "312.5 lines", "forced")),
    TV_LEGEND(V_PHASE, "The delay of the start of the V pulse", TV_FOLLOW(0, 7, v_pulse_delay, "lines", 1)),
    TV_LEGEND(TEST_SEL, "The control DAC that `test_out` shows",
        TV_FOUR("H phase", "B drive", "G drive", "sub contrast"),
        TV_IS(4, "sharpness"), TV_IS(5, "sub colour"), TV_IS(6, "hue"), TV_IS(7, "colour")),
};
// clang-format on

#endif

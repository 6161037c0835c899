#include "model/common/descriptor.h"
#include "model/tb1328/tb1328_legends.h"
#include "model/tb1328/tb1328_selector.h"

// clang-format off
#define CLAMPED(name, about) {name, TV_PIN_VOLTS, 14, 0.5e-3, 0, 0, about}
#define BIASED(name, about) {name, TV_PIN_VOLTS, 14, 0.5e-3, 2.9, 2.9, about}
#define VIDEO_OUT(name, about) {name, TV_PIN_VOLTS, 13, 0.5e-3, 1.3, 0, about}
#define AUDIO(name, rest, about) {name, TV_PIN_VOLTS, 16, 0.1e-3, rest, 0, about}
#define FILTER(name, about) {name, TV_PIN_VOLTS, 12, 2e-3, 0, 0, about}
#define DETECTOR(name, about) {name, TV_PIN_VOLTS, 8, 50e-3, 0, 0, about}
// clang-format on

static const tv_pin inputs[TV_TB1328_INPUTS] = {
    [TV_TB1328_SCL] = TV_LOGIC_PIN("scl", 1, "pin 18: bus clock"),
    [TV_TB1328_SDA] = TV_LOGIC_PIN("sda", 1, "pin 17: bus data, as on the wire"),
    [TV_TB1328_SY1_IN] = CLAMPED("sy1_in", "pin 42: luma or composite, clamped"),
    [TV_TB1328_SY2_IN] = CLAMPED("sy2_in", "pin 60: luma or composite, clamped"),
    [TV_TB1328_CVBS3_IN] = CLAMPED("cvbs3_in", "pin 46: luma or composite, clamped"),
    [TV_TB1328_Y1_G1_IN] = BIASED("y1_g1_in", "pin 40: Y, G or composite; clamped or biased"),
    [TV_TB1328_Y2_G2_IN] = BIASED("y2_g2_in", "pin 52: Y, G or composite; clamped or biased"),
    [TV_TB1328_Y3_G3_IN] = BIASED("y3_g3_in", "pin 58: Y, G or composite; clamped or biased"),
    [TV_TB1328_SC1_IN] = BIASED("sc1_in", "pin 44: chroma, biased; S2"),
    [TV_TB1328_SC2_IN] = BIASED("sc2_in", "pin 62: chroma, biased; S6"),
    [TV_TB1328_CB1_B1_IN] = BIASED("cb1_b1_in", "pin 38: Cb, B or chroma, biased; S1"),
    [TV_TB1328_CB2_B2_IN] = BIASED("cb2_b2_in", "pin 50: Cb, B or chroma, biased; S4"),
    [TV_TB1328_CB3_B3_IN] = BIASED("cb3_b3_in", "pin 56: Cb, B or chroma, biased; S5"),
    [TV_TB1328_CR1_R1_IN] = BIASED("cr1_r1_in", "pin 36: Cr or R, biased; or composite, clamped"),
    [TV_TB1328_CR2_R2_IN] = BIASED("cr2_r2_in", "pin 48: Cr, R or chroma, biased; S3"),
    [TV_TB1328_CR3_R3_IN] = BIASED("cr3_r3_in", "pin 54: Cr or R, biased; or composite, clamped"),
    [TV_TB1328_AL1_IN] = AUDIO("al1_in", 0, "pin 28: left audio, about 0 V"),
    [TV_TB1328_AL2_IN] = AUDIO("al2_in", 0, "pin 32: left audio, about 0 V"),
    [TV_TB1328_AL3_IN] = AUDIO("al3_in", 0, "pin 35: left audio, about 0 V"),
    [TV_TB1328_AL4_IN] = AUDIO("al4_in", 0, "pin 39: left audio, about 0 V"),
    [TV_TB1328_AL5_IN] = AUDIO("al5_in", 0, "pin 43: left audio, about 0 V"),
    [TV_TB1328_AL6_IN] = AUDIO("al6_in", 0, "pin 47: left audio, about 0 V"),
    [TV_TB1328_AL7_IN] = AUDIO("al7_in", 0, "pin 59: left audio, about 0 V"),
    [TV_TB1328_AL8_IN] = AUDIO("al8_in", 0, "pin 63: left audio, about 0 V"),
    [TV_TB1328_AR1_IN] = AUDIO("ar1_in", 0, "pin 26: right audio, about 0 V"),
    [TV_TB1328_AR2_IN] = AUDIO("ar2_in", 0, "pin 30: right audio, about 0 V"),
    [TV_TB1328_AR3_IN] = AUDIO("ar3_in", 0, "pin 33: right audio, about 0 V"),
    [TV_TB1328_AR4_IN] = AUDIO("ar4_in", 0, "pin 37: right audio, about 0 V"),
    [TV_TB1328_AR5_IN] = AUDIO("ar5_in", 0, "pin 41: right audio, about 0 V"),
    [TV_TB1328_AR6_IN] = AUDIO("ar6_in", 0, "pin 45: right audio, about 0 V"),
    [TV_TB1328_AR7_IN] = AUDIO("ar7_in", 0, "pin 57: right audio, about 0 V"),
    [TV_TB1328_AR8_IN] = AUDIO("ar8_in", 0, "pin 61: right audio, about 0 V"),
    [TV_TB1328_SYNC1_IN] = CLAMPED("sync1_in", "pin 25: sync to the detector in manual mode, clamped"),
    [TV_TB1328_SYNC2_IN] =
        CLAMPED("sync2_in", "pin 11: sync to the outputs, and the detector in automatic mode, clamped"),
    [TV_TB1328_HD_IN] = TV_LOGIC_PIN("hd_in", 0, "pin 23: HD of either polarity"),
    [TV_TB1328_VD_IN] = TV_LOGIC_PIN("vd_in", 0, "pin 22: VD of either polarity"),
    [TV_TB1328_SYNC_FILTER_FORCE] = FILTER("sync_filter_force", "pin 10: voltage of a supply that holds the pin"),
    [TV_TB1328_SYNC_FILTER_FORCED] = TV_LOGIC_PIN("sync_filter_forced", 0, "pin 10: that supply is connected"),
    [TV_TB1328_SYNC_FILTER_CAPACITOR] =
        TV_LOGIC_PIN("sync_filter_capacitor", 1, "pin 10: its 100 pF capacitor is fitted"),
    [TV_TB1328_DC1] = DETECTOR("dc1", "pin 1: three levels, for S-pin 2"),
    [TV_TB1328_DC2] = DETECTOR("dc2", "pin 14: three levels, for S-pin 1"),
    [TV_TB1328_DC3] = DETECTOR("dc3", "pin 27: three levels, for D-pin 1 switch"),
    [TV_TB1328_DC4] = DETECTOR("dc4", "pin 29: three levels, for D-pin 1 line 3"),
    [TV_TB1328_DC5] = DETECTOR("dc5", "pin 31: three levels, for D-pin 1 line 2"),
    [TV_TB1328_DC6] = DETECTOR("dc6", "pin 34: three levels, for D-pin 1 line 1"),
    [TV_TB1328_DC7] = DETECTOR("dc7", "pin 49: three levels, for D-pin 2 switch"),
    [TV_TB1328_DC8] = DETECTOR("dc8", "pin 51: three levels, for D-pin 2 line 3"),
    [TV_TB1328_DC9] = DETECTOR("dc9", "pin 53: three levels, for D-pin 2 line 2"),
    [TV_TB1328_DC10] = DETECTOR("dc10", "pin 55: three levels, for D-pin 2 line 1"),
};

static const int coupled_inputs[] = {
    TV_TB1328_Y1_G1_IN,  TV_TB1328_Y2_G2_IN,  TV_TB1328_Y3_G3_IN,  TV_TB1328_SC1_IN,
    TV_TB1328_SC2_IN,    TV_TB1328_CB1_B1_IN, TV_TB1328_CB2_B2_IN, TV_TB1328_CB3_B3_IN,
    TV_TB1328_CR1_R1_IN, TV_TB1328_CR2_R2_IN, TV_TB1328_CR3_R3_IN,
};

static const tv_pin outputs[TV_TB1328_OUTPUTS] = {
    [TV_TB1328_SDA_PULL] = TV_LOGIC_PIN("sda_pull", 0, "pin 17: high to pull the wire low"),
    [TV_TB1328_CVBS_Y_G_OUT] = VIDEO_OUT("cvbs_y_g_out", "pin 2: composite, Y or G"),
    [TV_TB1328_CB_B_OUT] = VIDEO_OUT("cb_b_out", "pin 4: chroma, Cb or B"),
    [TV_TB1328_CR_R_OUT] = VIDEO_OUT("cr_r_out", "pin 6: Cr or R"),
    [TV_TB1328_MONITOR_OUT] = {"monitor_out", TV_PIN_VOLTS, 13, 1e-3, 1.2, 0,
                               "pin 64: composite, Y or Y + C, at +6 dB"},
    [TV_TB1328_AL1_OUT] = AUDIO("al1_out", 4.1, "pin 3: left audio 1"),
    [TV_TB1328_AR1_OUT] = AUDIO("ar1_out", 4.1, "pin 5: right audio 1"),
    [TV_TB1328_AL2_OUT] = AUDIO("al2_out", 4.1, "pin 13: left audio 2"),
    [TV_TB1328_AR2_OUT] = AUDIO("ar2_out", 4.1, "pin 15: right audio 2"),
    [TV_TB1328_HD_OUT] = TV_LOGIC_PIN("hd_out", 0, "pin 8: HD"),
    [TV_TB1328_VD_OUT] = TV_LOGIC_PIN("vd_out", 0, "pin 9: VD"),
    [TV_TB1328_SYNC_FILTER] = FILTER("sync_filter", "pin 10: the no-input detector's capacitor"),
};

static const tv_field write_fields[WRITE_FIELDS] = {
    TV_FIELD(FC_HALF, 0x00, 4, 4),     TV_FIELD(YCBCR_OUT, 0x00, 3, 0),    TV_FIELD(FILPASS, 0x02, 5, 5),
    TV_FIELD(YC_MIX, 0x02, 4, 4),      TV_FIELD(MON_OUT, 0x02, 3, 0),      TV_FIELD(F0_SW, 0x03, 7, 7),
    TV_FIELD(BANDWIDTH, 0x03, 6, 0),   TV_FIELD(GCA_V_TIMING, 0x04, 7, 7), TV_FIELD(GCA_SW, 0x04, 6, 6),
    TV_FIELD(GCA_GAIN, 0x04, 5, 0),    TV_FIELD(CVBS_Y_GAIN, 0x05, 3, 2),  TV_FIELD(CBCR_GAIN, 0x05, 1, 0),
    TV_FIELD(CBCR_PIN3, 0x06, 6, 6),   TV_FIELD(CBCR_PIN2, 0x06, 5, 5),    TV_FIELD(CBCR_PIN1, 0x06, 4, 4),
    TV_FIELD(CLAMP3, 0x06, 2, 2),      TV_FIELD(CLAMP2, 0x06, 1, 1),       TV_FIELD(CLAMP1, 0x06, 0, 0),
    TV_FIELD(TEST0, 0x07, 7, 0),       TV_FIELD(AU2_OUT, 0x08, 7, 4),      TV_FIELD(AU1_OUT, 0x08, 3, 0),
    TV_FIELD(HV_SEP2, 0x0c, 7, 6),     TV_FIELD(HV_SEP1, 0x0c, 5, 4),      TV_FIELD(SYNC_LPF2, 0x0c, 1, 1),
    TV_FIELD(SYNC_LPF1, 0x0c, 0, 0),   TV_FIELD(A_SYNC, 0x0d, 7, 7),       TV_FIELD(SIG_LPF, 0x0d, 6, 6),
    TV_FIELD(PS_MASK, 0x0e, 6, 6),     TV_FIELD(V_DET, 0x0e, 5, 5),        TV_FIELD(HD_WIDTH, 0x0e, 4, 4),
    TV_FIELD(HV_POL, 0x0e, 3, 3),      TV_FIELD(HV_DET, 0x0e, 1, 1),       TV_FIELD(HV_OUT, 0x0e, 0, 0),
    TV_FIELD(H_DMY, 0x0f, 7, 7),       TV_FIELD(V_DMY, 0x0f, 6, 6),        TV_FIELD(HV_FREQ2, 0x0f, 4, 0),
    TV_FIELD(H_COUNT_MAX, 0x10, 7, 4), TV_FIELD(H_COUNT_MIN, 0x10, 2, 0),  TV_FIELD(SIG_DET_N, 0x11, 7, 4),
    TV_FIELD(SIG_RESET_N, 0x11, 3, 0), TV_FIELD(TEST1, 0x12, 7, 7),        TV_FIELD(SIG_RESET, 0x12, 5, 5),
    TV_FIELD(SIG_SW, 0x12, 4, 4),      TV_FIELD(SIG_DET_IMPE, 0x12, 3, 2), TV_FIELD(SIG_DET_LVL, 0x12, 1, 0),
    TV_FIELD(TEST2, 0x13, 7, 0),       TV_FIELD(TEST3, 0x14, 7, 0),
};

static const tv_field read_fields[READ_FIELDS] = {
    TV_FIELD(POR, 0, 7, 7),      TV_FIELD(H_FM2, 0, 6, 6),      TV_FIELD(V_FM2, 0, 5, 5),
    TV_FIELD(H_IN, 0, 4, 4),     TV_FIELD(V_IN, 0, 3, 3),       TV_FIELD(V_SYNC_W, 0, 2, 2),
    TV_FIELD(HD_POL, 0, 1, 1),   TV_FIELD(VD_POL, 0, 0, 0),     TV_FIELD(H_FORMAT, 1, 7, 4),
    TV_FIELD(V_FORMAT, 1, 3, 1), TV_FIELD(SIG_DET, 2, 5, 5),    TV_FIELD(HV_OUT_FORMAT, 2, 4, 0),
    TV_FIELD(DC1, 3, 1, 0),      TV_FIELD(DC2, 3, 3, 2),        TV_FIELD(DC3, 3, 5, 4),
    TV_FIELD(DC4, 3, 7, 6),      TV_FIELD(DC5, 4, 1, 0),        TV_FIELD(DC6, 4, 3, 2),
    TV_FIELD(DC7, 4, 5, 4),      TV_FIELD(DC8, 4, 7, 6),        TV_FIELD(DC9, 5, 1, 0),
    TV_FIELD(DC10, 5, 3, 2),     TV_FIELD(S1, 6, 2, 2),         TV_FIELD(S2, 6, 3, 3),
    TV_FIELD(S3, 6, 4, 4),       TV_FIELD(S4, 6, 5, 5),         TV_FIELD(S5, 6, 6, 6),
    TV_FIELD(S6, 6, 7, 7),       TV_FIELD(H_FREQ_DET, 7, 7, 0), TV_FIELD(V_FREQ_DET, 8, 7, 0),
};

/* Composite shows as luma. A biased Y pin carries green with no sync, so HD and VD time the picture. */
static tv_picture_outputs picture(const uint8_t *registers)
{
    int fields[WRITE_FIELDS];
    tv_field_values(write_fields, WRITE_FIELDS, registers, fields);
    static const double gains[] = {1, 0.708, 1.412, 1};
    const selection chosen = selection_for(fields, fields[YCBCR_OUT]);
    const tv_picture_kind kind = chosen.pins[CR] != MUTED   ? TV_PICTURE_YCBCR
                                 : chosen.pins[CB] != MUTED ? TV_PICTURE_YC
                                                            : TV_PICTURE_LUMA;
    const double white = kind == TV_PICTURE_YCBCR ? 0.7 : 100.0 / 140;
    tv_picture_outputs found = {.kind = kind,
                                .pins = {"cvbs_y_g_out", "cb_b_out", "cr_r_out"},
                                .white_volts = white * gains[fields[CVBS_Y_GAIN]],
                                .color_volts = white * gains[fields[CBCR_GAIN]]};
    const int hd_clocks = fields[HV_OUT] ? 2 : 17; /* pin to pin */
    if (kind == TV_PICTURE_YCBCR && !chosen.tip)
        found =
            (tv_picture_outputs){.kind = TV_PICTURE_RGB,
                                 .pins = {"cr_r_out", "cvbs_y_g_out", "cb_b_out"},
                                 .white_volts = found.white_volts,
                                 .hd = "hd_out",
                                 .vd = "vd_out",
                                 .hd_delay_s = (hd_clocks - tv_tb1328_chip.latency_clocks) / tv_tb1328_chip.clock_hz};
    return found;
}

/* Separated sync passes seven registers, which is six clocks. The slicer's mean is the chip's own delay, and so
 * are the three registers from hd_in and vd_in: their rows are met from pin to pin. */
static const tv_path paths[] = {{"sync2_in", "hd_out vd_out", 6}, {"hd_in vd_in", "hd_out vd_out", 0}};

TV_MODEL_ENTRY_POINTS(tv_tb1328)

const tv_chip tv_tb1328_chip = {
    .name = "tb1328",
    .about = "A/V switch, pre-filter, sync separator, format detector",
    .clock_hz = 32 * TV_FSC_HZ,
    .latency_clocks = 16,
    .inputs = inputs,
    .input_count = TV_TB1328_INPUTS,
    .outputs = outputs,
    .output_count = TV_TB1328_OUTPUTS,
    .bus = {.address = 0x6f,
            .address_count = 1,
            .max_hz = 400e3,
            .framing = TV_FRAMING_PAIRS_OR_RUN,
            .register_count = 0x15,
            .presets = (const uint8_t[0x15]){[0x08] = 0x11, [0x0b] = 0x01},
            .read_bytes = READ_BYTES,
            .write_fields = write_fields,
            .write_field_count = WRITE_FIELDS,
            .read_fields = read_fields,
            .read_field_count = READ_FIELDS},
    .state_size = sizeof(tv_tb1328),
    .reset = reset_model,
    .run = run_model,
    .picture = picture,
    .coupled_inputs = coupled_inputs,
    .coupled_input_count = sizeof coupled_inputs / sizeof *coupled_inputs,
    .paths = paths,
    .path_count = sizeof paths / sizeof *paths,
    .write_legends = write_legends,
    .read_legends = read_legends,
};

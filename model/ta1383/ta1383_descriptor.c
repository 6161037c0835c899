#include "model/common/descriptor.h"
#include "model/ta1383/ta1383_gains.h"
#include "model/ta1383/ta1383_legends.h"
#include "model/ta1383/ta1383_sync_mode.h"

/* One code moves the line rate by one phase step at 15.734 kHz, which makes the printed 3.4 kHz/V. */
#define AFC_VOLTS_A_CODE 0.5e-3
#define AFC_REST_VOLTS 6.35

// clang-format off
#define VIDEO_PIN(name, offset, about) {name, TV_PIN_VOLTS, VIDEO_BITS, 0.5e-3, offset, 0, about}
#define CHROMA_PIN(name, about) {name, TV_PIN_VOLTS, 16, 0.125e-3, 0, 0, about}

/* READ_SW chooses between the flags and the counts. */
#define FLAG(name, byte, bit) [name] = {#name, byte, bit, 1, "READ_SW", 1}
#define COUNT(name, byte, high, low) [name] = {#name, byte, low, (high) - (low) + 1, "READ_SW", 0}
// clang-format on

static const tv_pin inputs[TV_TA1383_INPUTS] = {
    [TV_TA1383_SCL] = TV_LOGIC_PIN("scl", 1, "pin 14: bus clock"),
    [TV_TA1383_SDA] = TV_LOGIC_PIN("sda", 1, "pin 13: bus data, as on the wire"),
    [TV_TA1383_ADDRESS] = {"address", TV_PIN_VOLTS, 8, 0.1, 0, 0, "pin 12: address, split at 1.5, 4.5 and 7.5 V"},
    [TV_TA1383_Y1_SYNC1_IN] = VIDEO_PIN("y1_sync1_in", 0, "pin 2: 525I luma with sync, clamped"),
    [TV_TA1383_Y2_SYNC2_IN] = VIDEO_PIN("y2_sync2_in", 0, "pin 4: 525I luma with sync, clamped"),
    [TV_TA1383_D_SYNC1_Y3_G_IN] = VIDEO_PIN("d_sync1_y3_g_in", 0, "pin 30: Y or G with sync, clamped"),
    [TV_TA1383_D_SYNC2_IN] = VIDEO_PIN("d_sync2_in", 0, "pin 6: luma with sync, to the frequency counter alone"),
    [TV_TA1383_CB_PB_B_IN] = VIDEO_PIN("cb_pb_b_in", 0, "pin 29: Cb, Pb or B, clamped"),
    [TV_TA1383_CR_PR_R_IN] = VIDEO_PIN("cr_pr_r_in", 0, "pin 28: Cr, Pr or R, clamped"),
    [TV_TA1383_C1_IN] = CHROMA_PIN("c1_in", "pin 16: NTSC chroma"),
    [TV_TA1383_C2_IN] = CHROMA_PIN("c2_in", "pin 19: NTSC chroma"),
    [TV_TA1383_HD_IN] = TV_LOGIC_PIN("hd_in", 0, "pin 7: HD of either polarity"),
    [TV_TA1383_VD_IN] = TV_LOGIC_PIN("vd_in", 0, "pin 5: VD of either polarity"),
    [TV_TA1383_AFC_FILTER_FORCE] = {"afc_filter_force", TV_PIN_VOLTS, AFC_BITS, AFC_VOLTS_A_CODE, AFC_REST_VOLTS,
                                    AFC_REST_VOLTS, "pin 9: voltage of a supply that holds the pin"},
    [TV_TA1383_AFC_FILTER_FORCED] = TV_LOGIC_PIN("afc_filter_forced", 0, "pin 9: that supply is connected"),
    [TV_TA1383_APC_FILTER_FORCE] = {"apc_filter_force", TV_PIN_VOLTS, 12, 1e-3, 2.5, 2.5,
                                    "pin 20: voltage of a supply that holds the pin"},
    [TV_TA1383_APC_FILTER_FORCED] = TV_LOGIC_PIN("apc_filter_forced", 0, "pin 20: that supply is connected"),
};

static const tv_pin outputs[TV_TA1383_OUTPUTS] = {
    [TV_TA1383_SDA_PULL] = TV_LOGIC_PIN("sda_pull", 0, "pin 13: high to pull the wire low"),
    [TV_TA1383_Y_OUT] = VIDEO_PIN("y_out", 3.2, "pin 24: Y"),
    [TV_TA1383_CB_PB_OUT] = VIDEO_PIN("cb_pb_out", 3.5, "pin 23: Cb or Pb"),
    [TV_TA1383_CR_PR_OUT] = VIDEO_PIN("cr_pr_out", 3.5, "pin 22: Cr or Pr"),
    [TV_TA1383_CW_OUT] = VIDEO_PIN("cw_out", 1.3, "pin 26: subcarrier, on 3.0 V in colour and 1.3 V without"),
    [TV_TA1383_HD_OUT] = TV_LOGIC_PIN("hd_out", 0, "pin 17: HD"),
    [TV_TA1383_VD_OUT] = TV_LOGIC_PIN("vd_out", 0, "pin 15: VD"),
    [TV_TA1383_SYNC_OUT] = TV_LOGIC_PIN("sync_out", 0, "pin 3: separated composite sync, low in sync"),
    [TV_TA1383_MONITOR_OUT] = {"monitor_out", TV_PIN_VOLTS, 7, 0.1, 0, 0, "pin 8: 0.1 or 5 V, as MONITOR chooses"},
    [TV_TA1383_AFC_FILTER] = {"afc_filter", TV_PIN_VOLTS, AFC_BITS, AFC_VOLTS_A_CODE, AFC_REST_VOLTS, 0,
                              "pin 9: H loop voltage; higher is slower"},
    [TV_TA1383_AFC_FILTER_CURRENT] = {"afc_filter_current", TV_PIN_AMPS, 5, 80e-6, 0, 0, "pin 9: pump current"},
    [TV_TA1383_APC_FILTER] = {"apc_filter", TV_PIN_VOLTS, 12, 1e-3, 2.5, 0, "pin 20: subcarrier loop voltage"},
};

static const tv_field write_fields[WRITE_FIELDS] = {
    TV_FIELD(READ_SW, 0, 7, 7),       TV_FIELD(INPUT_SW, 0, 6, 4),      TV_FIELD(HV_FREQ, 0, 3, 1),
    TV_FIELD(AFC_RAN, 0, 0, 0),       TV_FIELD(FREQ_DET_SW, 1, 7, 6),   TV_FIELD(H_SEP_LVL, 1, 5, 4),
    TV_FIELD(V_SEP_LVL, 1, 3, 2),     TV_FIELD(D_SY2_SEP_LVL, 1, 1, 0), TV_FIELD(AFC_MODE, 2, 7, 5),
    TV_FIELD(NOISE_LVL, 2, 4, 3),     TV_FIELD(MONITOR, 2, 2, 0),       TV_FIELD(SEP_525I, 3, 7, 7),
    TV_FIELD(MATRIX_SW, 3, 6, 5),     TV_FIELD(BANDWIDTH, 3, 4, 3),     TV_FIELD(V_MODE, 3, 2, 2),
    TV_FIELD(TEST, 3, 1, 0),          TV_FIELD(GAIN_SW, 4, 7, 7),       TV_FIELD(HD_POL, 4, 6, 6),
    TV_FIELD(VD_POL, 4, 5, 5),        TV_FIELD(C_TRAP, 4, 4, 4),        TV_FIELD(HD_POSI, 4, 3, 0),
    TV_FIELD(SUB_CONT, 5, 7, 3),      TV_FIELD(TOF_F0, 5, 2, 0),        TV_FIELD(SUB_COLOR, 6, 7, 3),
    TV_FIELD(TOF_Q, 6, 2, 0),         TV_FIELD(SUB_TINT, 7, 7, 4),      TV_FIELD(Y_DL1, 7, 3, 2),
    TV_FIELD(Y_DL2, 7, 1, 0),         TV_FIELD(Y_BLACK_ADJ, 8, 7, 0),   TV_FIELD(CR_BLACK_ADJ, 9, 7, 0),
    TV_FIELD(CB_BLACK_ADJ, 10, 7, 0),
};

static const tv_field read_fields[READ_FIELDS] = {
    FLAG(POR, 0, 7),
    FLAG(COLOR, 0, 6),
    FLAG(C_GUARD, 0, 5),
    FLAG(N_DET, 0, 4),
    FLAG(V_STD, 0, 3),
    FLAG(H_LOCK, 0, 2),
    FLAG(HD_OUT, 0, 1),
    FLAG(VD_OUT, 0, 0),
    FLAG(SYNC_IN, 1, 7),
    FLAG(Y12_IN, 1, 6),
    FLAG(Y3_IN, 1, 5),
    FLAG(D_SYNC2, 1, 4),
    FLAG(H_STAB, 1, 3),
    FLAG(V_SYNC, 1, 2),
    FLAG(ACC, 1, 1),
    FLAG(V_SKEW, 1, 0),
    COUNT(C_SYNC, 0, 7, 7),
    COUNT(V_FREQ_DET, 0, 6, 0),
    COUNT(H_FREQ_DET, 1, 7, 0),
};

/* HD_POSI and the two Y delays are taken at their presets, so that changing them moves the picture as in a set. */
static tv_picture_outputs picture(const uint8_t *registers)
{
    /* By HV_FREQ, for the mode's standard signal at the inputs: from sliced sync, then from hd_in. */
    static const double hd_delays_ns[2][8] = {{-760, 45, -585, -530, -760, -760, -50, 250},
                                              {-925, -85, -120, -120, -925, -925, 120, 120}};
    static const double vd_delays_lines[8] = {0.25, 0.25, 0.27, 0.33, 0.25, 0.25, 0.5, 0};
    enum { PINS_2_AND_4_NS = 27 };                 /* HD follows their sync so much later than pin 30's */
    enum { NTSC_CLOCKS = 76, FILTER_CLOCKS = 10 }; /* beyond the latency */

    int fields[WRITE_FIELDS];
    tv_field_values(write_fields, WRITE_FIELDS, registers, fields);
    const bool ntsc = ta1383_decodes_ntsc(fields), filtered = fields[BANDWIDTH] == 1 || fields[BANDWIDTH] == 2;
    const int clocks = LATENCY_CLOCKS + (ntsc ? NTSC_CLOCKS : 0) + (filtered ? FILTER_CLOCKS : 0);
    const double hd_ns =
        hd_delays_ns[sync_mode_for(fields).separate][fields[HV_FREQ]] + (fields[INPUT_SW] < 4 ? PINS_2_AND_4_NS : 0);
    const double gain = fields[GAIN_SW] ? 1 : 2;
    return (tv_picture_outputs){.kind = fields[MATRIX_SW] & 2 ? TV_PICTURE_YPBPR : TV_PICTURE_YCBCR,
                                .pins = {"y_out", "cb_pb_out", "cr_pr_out"},
                                .white_volts = 0.714 * gain,
                                .color_volts = (ntsc ? 0.714 : 0.7) * gain,
                                .hd = "hd_out",
                                .vd = "vd_out",
                                .hd_delay_s = hd_ns * 1e-9 - clocks / (32 * TV_FSC_HZ),
                                .vd_delay_lines = vd_delays_lines[fields[HV_FREQ]]};
}

/* The sync outputs keep to the datasheet's times from pin to pin. */
static const tv_path paths[] = {{"*", "hd_out vd_out sync_out monitor_out", 0}};

TV_MODEL_ENTRY_POINTS(tv_ta1383)

const tv_chip tv_ta1383_chip = {
    .name = "ta1383",
    .about = "NTSC decoder, video matrix, sync processor, H/V frequency counter",
    .clock_hz = 32 * TV_FSC_HZ,
    .latency_clocks = LATENCY_CLOCKS,
    .inputs = inputs,
    .input_count = TV_TA1383_INPUTS,
    .outputs = outputs,
    .output_count = TV_TA1383_OUTPUTS,
    .bus = {.address = 0x6c,
            .address_count = 4,
            .address_pin = "address",
            .address_volts = (const double[]){0, 3, 6, 9},
            .max_hz = 100e3,
            .framing = TV_FRAMING_PAIRS_OR_RUN,
            .register_count = 11,
            .presets = (const uint8_t[]){0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80},
            .read_bytes = 2,
            .write_fields = write_fields,
            .write_field_count = WRITE_FIELDS,
            .read_fields = read_fields,
            .read_field_count = READ_FIELDS},
    .state_size = sizeof(tv_ta1383),
    .reset = reset_model,
    .run = run_model,
    .picture = picture,
    .paths = paths,
    .path_count = sizeof paths / sizeof paths[0],
    .write_legends = write_legends,
    .read_legends = read_legends,
};

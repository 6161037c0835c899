#include "model/common/descriptor.h"
#include "model/ta1318/ta1318_fields.h"
#include "model/ta1318/ta1318_legends.h"

/* One code moves the line rate by one phase step at 15.75 kHz, which makes the printed 3.0 kHz/V. */
#define AFC_VOLTS_A_CODE 0.569e-3

static const tv_pin inputs[TV_TA1318_INPUTS] = {
    [TV_TA1318_SCL] = TV_LOGIC_PIN("scl", 1, "pin 22: bus clock"),
    [TV_TA1318_SDA] = TV_LOGIC_PIN("sda", 1, "pin 21: bus data, as on the wire"),
    [TV_TA1318_ADDRESS_SW] = {"address_sw", TV_PIN_VOLTS, 8, 0.1, 0, 0, "pin 23: address, split at 1.5 and 7.5 V"},
    [TV_TA1318_SYNC1_IN] = {"sync1_in", TV_PIN_VOLTS, VIDEO_BITS, 2e-3, 0, 0, "pin 26: luma with sync, clamped"},
    [TV_TA1318_SYNC2_IN] = {"sync2_in", TV_PIN_VOLTS, VIDEO_BITS, 2e-3, 0, 0, "pin 24: luma with sync, clamped"},
    [TV_TA1318_HD1_IN] = TV_LOGIC_PIN("hd1_in", 0, "pin 3: HD, to the output switches"),
    [TV_TA1318_VD1_IN] = TV_LOGIC_PIN("vd1_in", 0, "pin 4: VD, to the output switches"),
    [TV_TA1318_HD2_IN] = TV_LOGIC_PIN("hd2_in", 0, "pin 1: HD, to the output switches"),
    [TV_TA1318_VD2_IN] = TV_LOGIC_PIN("vd2_in", 0, "pin 2: VD, to the output switches"),
    [TV_TA1318_HD3_IN] = TV_LOGIC_PIN("hd3_in", 0, "pin 14: HD of either polarity, also to the loop and counter"),
    [TV_TA1318_VD3_IN] = TV_LOGIC_PIN("vd3_in", 0, "pin 13: VD of either polarity, also to the countdown and counter"),
    [TV_TA1318_AFC_FILTER_FORCE] = {"afc_filter_force", TV_PIN_VOLTS, CONTROL_BITS, AFC_VOLTS_A_CODE, 6.3, 6.3,
                                    "pin 7: voltage of a supply that holds the pin"},
    [TV_TA1318_AFC_FILTER_FORCED] = TV_LOGIC_PIN("afc_filter_forced", 0, "pin 7: that supply is connected"),
};

static const tv_pin outputs[TV_TA1318_OUTPUTS] = {
    [TV_TA1318_SDA_PULL] = TV_LOGIC_PIN("sda_pull", 0, "pin 21: high to pull the wire low"),
    [TV_TA1318_HD1_OUT] = TV_LOGIC_PIN("hd1_out", 0, "pin 16: HD"),
    [TV_TA1318_VD1_OUT] = TV_LOGIC_PIN("vd1_out", 0, "pin 28: VD"),
    [TV_TA1318_HD2_OUT] = TV_LOGIC_PIN("hd2_out", 0, "pin 19: HD"),
    [TV_TA1318_VD2_OUT] = TV_LOGIC_PIN("vd2_out", 0, "pin 29: VD"),
    [TV_TA1318_CP_OUT] = TV_LOGIC_PIN("cp_out", 0, "pin 15: clamp pulse"),
    [TV_TA1318_DAC1] = {"dac1", TV_PIN_VOLTS, 4, 1, 0, 0, "pin 25: DAC, or the counter's V sync in TEST"},
    [TV_TA1318_DAC2] = {"dac2", TV_PIN_VOLTS, 4, 1, 0, 0, "pin 12: DAC, or the counter's H sync in TEST"},
    [TV_TA1318_DAC3] = TV_LOGIC_PIN("dac3", 0, "pin 30: one-bit DAC, low when on"),
    [TV_TA1318_AFC_FILTER] = {"afc_filter", TV_PIN_VOLTS, CONTROL_BITS, AFC_VOLTS_A_CODE, 6.3, 0,
                              "pin 7: loop voltage; higher is slower"},
    [TV_TA1318_AFC_FILTER_CURRENT] = {"afc_filter_current", TV_PIN_AMPS, 4, 129e-6, 0, 0, "pin 7: pump current"},
};

static const tv_field write_fields[WRITE_FIELDS] = {
    TV_FIELD(H_FREQUENCY, 0, 7, 6), TV_FIELD(HD1_VD1_OUT_SW, 0, 5, 4), TV_FIELD(HD2_VD2_OUT_SW, 0, 3, 2),
    TV_FIELD(SEPA_LEVEL, 0, 1, 0),  TV_FIELD(DAC1, 1, 7, 6),           TV_FIELD(DAC2, 1, 5, 4),
    TV_FIELD(DAC3, 1, 3, 3),        TV_FIELD(TEST, 1, 2, 2),           TV_FIELD(HD1_INV, 1, 1, 1),
    TV_FIELD(HD2_INV, 1, 0, 0),     TV_FIELD(V_FREQUENCY, 2, 7, 5),    TV_FIELD(CLP_PHS, 2, 4, 4),
    TV_FIELD(FREQ_DET_SW, 2, 3, 2), TV_FIELD(INPUT_SW, 2, 1, 0),       TV_FIELD(HD_PHASE, 3, 7, 2),
    TV_FIELD(VD1_INV, 3, 1, 1),     TV_FIELD(VD2_INV, 3, 0, 0),
};

static const tv_field read_fields[READ_FIELDS] = {
    TV_FIELD(POR, 0, 7, 7),
    TV_FIELD(V_FREQ_DET, 0, 6, 0),
    TV_FIELD(HD_IN, 1, 7, 7),
    TV_FIELD(H_FREQ_DET, 1, 6, 0),
};

TV_MODEL_ENTRY_POINTS(tv_ta1318)

const tv_chip tv_ta1318_chip = {
    .name = "ta1318",
    .about = "sync processor, H/V frequency counter",
    .clock_hz = 8 * TV_FSC_HZ,
    .latency_clocks = 2,
    .inputs = inputs,
    .input_count = TV_TA1318_INPUTS,
    .outputs = outputs,
    .output_count = TV_TA1318_OUTPUTS,
    .bus = {.address = 0x6c,
            .address_count = 3,
            .address_pin = "address_sw",
            .address_volts = (const double[]){0, 4.5, 9},
            .max_hz = 100e3,
            .framing = TV_FRAMING_PAIRS_OR_RUN,
            .register_count = 4,
            .presets = (const uint8_t[]){0x80, 0x80, 0x80, 0x80},
            .read_bytes = 2,
            .write_fields = write_fields,
            .write_field_count = WRITE_FIELDS,
            .read_fields = read_fields,
            .read_field_count = READ_FIELDS},
    .state_size = sizeof(tv_ta1318),
    .reset = reset_model,
    .run = run_model,
    .write_legends = write_legends,
    .read_legends = read_legends,
};

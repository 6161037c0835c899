#include "model/common/descriptor.h"
#include "model/tc90a80/tc90a80_legends.h"
#include "model/tc90a80/tc90a80_pkg.h"

#define INPUT_VOLTS ((3.16 - 1.83) / 256 / CODES_PER_LSB) /* the converters span VRB to VRT */
#define OUTPUT_VOLTS ((5.0 - 2.4) / 1024)
#define GAIN_AT_FSC 0.942 /* of the output interpolator */

static const tv_pin inputs[TV_TC90A80_INPUTS] = {
    [TV_TC90A80_SCL] = TV_LOGIC_PIN("scl", 1, "pin 15: bus clock"),
    [TV_TC90A80_SDA] = TV_LOGIC_PIN("sda", 1, "pin 16: bus data, as on the wire"),
    [TV_TC90A80_TEST] = TV_LOGIC_PIN("test", 0, "pin 8: high for 10 us clears the registers"),
    [TV_TC90A80_YCIN] = {"ycin", TV_PIN_VOLTS, INPUT_BITS, INPUT_VOLTS, 0, 0, "pin 9: composite in YCS mode, clamped"},
    [TV_TC90A80_YIN] = {"yin", TV_PIN_VOLTS, INPUT_BITS, INPUT_VOLTS, 0, 0, "pin 7: luma in NR mode, clamped"},
    [TV_TC90A80_CIN] = {"cin", TV_PIN_VOLTS, INPUT_BITS, INPUT_VOLTS, 0, 0, "pin 4: chroma in NR mode, centred"},
    [TV_TC90A80_KIPVIN] = {"kipvin", TV_PIN_VOLTS, 8, 0.05, 0, 0, "pin 11: killer from 1.4 V, PV from 3.2 V"},
    [TV_TC90A80_CSYNCIN] = TV_LOGIC_PIN("csyncin", 0, "pin 14: positive composite sync, for the skew detector"),
};

static const tv_pin outputs[TV_TC90A80_OUTPUTS] = {
    [TV_TC90A80_SDA_PULL] = TV_LOGIC_PIN("sda_pull", 0, "pin 16: high to pull the wire low"),
    [TV_TC90A80_YOUT] = {"yout", TV_PIN_VOLTS, OUTPUT_BITS, OUTPUT_VOLTS, 3.7, 0, "pin 25: luma, sync tip at 2.46 V"},
    [TV_TC90A80_COUT] = {"cout", TV_PIN_VOLTS, OUTPUT_BITS, OUTPUT_VOLTS, 3.7, 0, "pin 27: chroma about 3.7 V"},
    [TV_TC90A80_HDPVOUT] = TV_LOGIC_PIN("hdpvout", 0, "pin 17: HD and PV with SKEW on, else csyncin delayed"),
    [TV_TC90A80_MODE1] = TV_LOGIC_PIN("mode1", 0, "pin 18: follows MODE1"),
    [TV_TC90A80_INPUT_CLOCK0] = TV_LOGIC_PIN("input_clock0", 0, "bit 0 of INPUT_CLOCK, for the board's PLL"),
    [TV_TC90A80_INPUT_CLOCK1] = TV_LOGIC_PIN("input_clock1", 0, "bit 1 of INPUT_CLOCK"),
};

// clang-format off
/* FUNCTION chooses between two sets of names for the last byte. */
#define LAST_BYTE(name, high, low, function) [name] = {#name, 3, low, (high) - (low) + 1, "FUNCTION", function}
// clang-format on

static const tv_field write_fields[WRITE_FIELDS] = {
    TV_FIELD(FUNCTION, 0, 7, 7),     TV_FIELD(SKEW, 0, 6, 6),         TV_FIELD(C_DELAY, 0, 5, 3),
    TV_FIELD(D_RANGE, 0, 2, 2),      TV_FIELD(INPUT_CLOCK, 0, 1, 0),  TV_FIELD(CNR_GAIN, 1, 7, 6),
    TV_FIELD(CNR_LIM, 1, 5, 3),      TV_FIELD(CNR_CORR, 1, 2, 2),     TV_FIELD(MODE1, 1, 1, 1),
    TV_FIELD(Y_EQ_F0, 1, 0, 0),      TV_FIELD(Y_EQ_GAIN, 2, 7, 6),    TV_FIELD(Y_EQ_NC_LIM, 2, 5, 4),
    TV_FIELD(YNR_CORR, 2, 3, 3),     TV_FIELD(PULSE_MH, 2, 2, 2),     TV_FIELD(SYNC_OUT, 2, 1, 1),
    TV_FIELD(YC_MIX, 2, 0, 0),       LAST_BYTE(V_EMPH_GAIN, 7, 5, 0), LAST_BYTE(V_EMPH_NL, 4, 2, 0),
    LAST_BYTE(V_EMPH_CORE, 1, 0, 0), LAST_BYTE(YNR_GAIN, 7, 5, 1),    LAST_BYTE(YNR_LIM, 4, 2, 1),
    LAST_BYTE(YNR_MODE, 1, 0, 1),
};

/* Mixed, yout is composite and cout is mute. */
static tv_picture_outputs picture(const uint8_t *registers)
{
    const double white =
        0.714 * OUTPUT_VOLTS / INPUT_VOLTS / (tv_field_value(&write_fields[D_RANGE], registers) ? 2 : 1);
    if (tv_field_value(&write_fields[YC_MIX], registers))
        return (tv_picture_outputs){.kind = TV_PICTURE_LUMA, .pins = {"yout"}, .white_volts = white};
    return (tv_picture_outputs){
        .kind = TV_PICTURE_YC, .pins = {"yout", "cout"}, .white_volts = white, .color_volts = white * GAIN_AT_FSC};
}

TV_MODEL_ENTRY_POINTS(tv_tc90a80)

const tv_chip tv_tc90a80_chip = {
    .name = "tc90a80",
    .about = "three-line comb, noise reduction, skew corrector",
    .clock_hz = 8 * TV_FSC_HZ,
    .latency_clocks = LATENCY_CLOCKS,
    .inputs = inputs,
    .input_count = TV_TC90A80_INPUTS,
    .outputs = outputs,
    .output_count = TV_TC90A80_OUTPUTS,
    .bus = {.address = 0x5a,
            .address_count = 1,
            .max_hz = 100e3,
            .framing = TV_FRAMING_FIXED,
            .register_count = 4,
            .presets = (const uint8_t[]){0, 0, 0, 0},
            .write_fields = write_fields,
            .write_field_count = WRITE_FIELDS},
    .state_size = sizeof(tv_tc90a80),
    .reset = reset_model,
    .run = run_model,
    .picture = picture,
    .write_legends = write_legends,
};

#include "vectors/generator/basic.h"
#include "vectors/generator/options.h"
#include "vectors/generator/video.h"

/* Each names a field of the struct OWNER. */
#define FIELD(field, of_kind) .name = #field, .offset = offsetof(OWNER, field), .kind = TV_OPTION_##of_kind
#define RANGE(from, to) .low = (from), .high = (to)
#define QUANTITY(field, in, from, to) FIELD(field, QUANTITY), .unit = (in), RANGE(from, to)
#define RATIO(field, from, to) FIELD(field, RATIO), .unit = "", RANGE(from, to)
#define INTEGER(field, from, to) FIELD(field, INTEGER), .unit = "", RANGE(from, to)
#define CHOICE(field, among, last) FIELD(field, CHOICE), .unit = "", RANGE(0, last), .choices = (among)
#define DEFAULTED .has_default = true

static const tv_choice signals[] = {
    {"composite", TV_SIGNAL_COMPOSITE},
    {"cvbs", TV_SIGNAL_COMPOSITE},
    {"y", TV_SIGNAL_Y},
    {"c", TV_SIGNAL_C},
    {"component_y", TV_SIGNAL_COMPONENT_Y},
    {"cb", TV_SIGNAL_CB},
    {"cr", TV_SIGNAL_CR},
    {"pb", TV_SIGNAL_CB},
    {"pr", TV_SIGNAL_CR},
    {"r", TV_SIGNAL_R},
    {"g", TV_SIGNAL_G},
    {"b", TV_SIGNAL_B},
    {"sync_on_green", TV_SIGNAL_SYNC_ON_GREEN},
    {"csync", TV_SIGNAL_CSYNC},
    {"hd", TV_SIGNAL_HD},
    {"vd", TV_SIGNAL_VD},
    {"pv", TV_SIGNAL_PV},
    {"noise_gate", TV_SIGNAL_NOISE_GATE},
    {0},
};

const tv_choice tv_pattern_choices[] = {
    {"black", TV_PATTERN_BLACK},
    {"white", TV_PATTERN_WHITE},
    {"flat", TV_PATTERN_FLAT},
    {"bars", TV_PATTERN_BARS},
    {"bars75", TV_PATTERN_BARS},
    {"bars100", TV_PATTERN_BARS_100},
    {"rainbow", TV_PATTERN_RAINBOW},
    {"staircase", TV_PATTERN_STAIRCASE},
    {"ramp", TV_PATTERN_RAMP},
    {"multiburst", TV_PATTERN_MULTIBURST},
    {"zone_plate", TV_PATTERN_ZONE_PLATE},
    {"pulse_bar", TV_PATTERN_PULSE_BAR},
    {"window", TV_PATTERN_WINDOW},
    {"sine", TV_PATTERN_SINE},
    {"grating", TV_PATTERN_GRATING},
    {"pulse", TV_PATTERN_PULSE},
    {0},
};

static const tv_choice v_syncs[] = {
    {"standard", TV_V_SYNC_STANDARD},
    {"unbroken", TV_V_SYNC_UNBROKEN},
    {"xor", TV_V_SYNC_XOR},
    {"none", TV_V_SYNC_NONE},
    {0},
};

static const tv_choice matrices[] = {{"bt601", TV_MATRIX_BT601}, {"bt709", TV_MATRIX_BT709}, {0}};

#define OWNER tv_video
const tv_option tv_video_options[] = {
    {CHOICE(signal, signals, TV_SIGNAL_NOISE_GATE)},
    {QUANTITY(line_hz, "Hz", 1e3, 500e3)},
    {QUANTITY(field_lines, "", 2, 10000)},
    {INTEGER(start_line, 1, 20000)},
    {QUANTITY(delay, "s", -100, 100)},

    {QUANTITY(sync_width, "s", 10e-9, 1e-3)},
    {QUANTITY(vd_width, "s", 10e-9, 1)},
    {QUANTITY(sync_depth, "V", 0, 10), DEFAULTED},
    {RATIO(sync_level, 0, 10), DEFAULTED},
    {FIELD(bi_level, FLAG)},
    {CHOICE(v_sync, v_syncs, TV_V_SYNC_NONE)},
    {FIELD(positive, FLAG)},
    {QUANTITY(logic_high, "V", 1e-3, 20)},

    {CHOICE(pattern, tv_pattern_choices, TV_PATTERN_IMAGE)},
    {FIELD(color, COLOR), .unit = "", RANGE(-1, 2)},
    {QUANTITY(luma, "V", -10, 10), DEFAULTED},
    {QUANTITY(chroma, "V", 0, 10), DEFAULTED},
    {QUANTITY(chroma_deg, "deg", -720, 720)},
    {QUANTITY(amplitude, "V", -10, 10), DEFAULTED},
    {QUANTITY(hz, "Hz", 1, 1e9)},
    {QUANTITY(width, "s", 1e-9, 1e-3)},
    {QUANTITY(position, "s", 0, 1e-3), DEFAULTED},
    {QUANTITY(rise, "s", 0, 10e-6), DEFAULTED},
    {INTEGER(steps, 1, 256)},
    {QUANTITY(step_deg, "deg", -360, 360), DEFAULTED},

    {QUANTITY(white, "V", 1e-3, 10)},
    {FIELD(setup, FLAG)},
    {CHOICE(matrix, matrices, TV_MATRIX_BT709)},
    {QUANTITY(burst, "V", 0, 10), DEFAULTED},
    {FIELD(no_burst, FLAG)},
    {RATIO(chroma_gain, 0, 100), DEFAULTED},
    {QUANTITY(subcarrier_offset, "Hz", -2e6, 2e6)},

    {QUANTITY(jitter, "s", 0, 100e-6)},
    {RATIO(ghost, -1, 1)},
    {QUANTITY(ghost_delay, "s", -1e-3, 1e-3), DEFAULTED},
    {RATIO(ringing, 0, 1)},
    {QUANTITY(ringing_hz, "Hz", 100e3, 50e6)},
    {QUANTITY(sag, "s", 10e-6, 100)},
    {FIELD(copy_guard, FLAG)},
    {QUANTITY(short_line, "s", 0, 100e-6)},
    {INTEGER(jump_fields, 0, 1000000)},
    {INTEGER(missing_v, 0, 1000000)},
    {QUANTITY(phase_step, "s", -1e-3, 1e-3)},
    {QUANTITY(phase_step_at, "s", -1, 1e6)},
    {INTEGER(skew_steps, -4, 4)},
    {INTEGER(noise_bars, 1, 100)},
    {INTEGER(noise_bar_lines, 1, 100)},
    {QUANTITY(noise_bar_volts, "V", 0, 10), DEFAULTED},
    {0},
};
#undef OWNER

#define OWNER tv_impairments
const tv_option tv_impairment_options[] = {
    {RATIO(gain, -1000, 1000), DEFAULTED},
    {QUANTITY(offset, "V", -100, 100)},
    {QUANTITY(noise, "V", 0, 100)},
    {QUANTITY(noise_hz, "Hz", 10e3, 1e9)},
    {QUANTITY(hum, "V", 0, 100)},
    {QUANTITY(hum_hz, "Hz", 1e-3, 1e9)},
    {QUANTITY(dropout, "s", 1e-9, 1000)},
    {QUANTITY(dropout_at, "s", 0, 1e6)},
    {QUANTITY(dropout_level, "V", -100, 100), DEFAULTED},
    {QUANTITY(dropout_every, "s", 1e-6, 1e6)},
    {INTEGER(seed, 0, INT32_MAX)},
    {FIELD(direct, FLAG)},
    {0},
};
#undef OWNER

#define OWNER tv_sine
const tv_option tv_sine_options[] = {
    {QUANTITY(hz, "Hz", 1e-3, 1e9)},
    {QUANTITY(vpp, "V", 0, 100)},
    {QUANTITY(phase_deg, "deg", -720, 720)},
    {0},
};
#undef OWNER

#define OWNER tv_pulse
const tv_option tv_pulse_options[] = {
    {QUANTITY(hz, "Hz", 1e-3, 100e6)},
    {QUANTITY(width, "s", 1e-9, 1000)},
    {QUANTITY(base, "V", -100, 100)},
    {QUANTITY(top, "V", -100, 100), DEFAULTED},
    {QUANTITY(delay, "s", 0, 1000)},
    {QUANTITY(rise, "s", 0, 1000)},
    {FIELD(pulses, COUNT), .unit = "", RANGE(1, 1e15)},
    {0},
};
#undef OWNER

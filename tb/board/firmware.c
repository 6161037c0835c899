#include "firmware.h"

#include <stdlib.h>

#define POLL_SECONDS 5e-3
#define RUN 0x80 /* in a sub-address: the data go to rising sub-addresses */

enum { PATIENCE_POLLS = 2 /* two of the TB1328's 3 ms gates, and V sync */, COUNT_POLLS = 10 /* three fields */ };

static const struct mode {
    const char *name;
    uint8_t h_format, format; /* TB1328: H_FORMAT and HV_OUT_FORMAT */
    uint8_t filter;           /* TB1328: F0_SW and BANDWIDTH */
    uint8_t line_rate;        /* TA1383 HV_FREQ and TA1318 H_FREQUENCY */
    uint8_t longest_field;    /* TA1318: V_FREQUENCY */
    uint8_t h_count;          /* TA1318: lines in 2.38 ms */
    bool bt709;
} modes[SET_MODES] = {
    [SET_NO_SIGNAL] = {"no signal", 0, 0, 0x40, 0, 6, 0, false},
    [SET_480I] = {"480i", 0, 1, 0x40 /* 10.5 MHz */, 0, 6, 37, false},
    [SET_480P] = {"480p", 2, 3, 0x80 /* 13.4 MHz */, 1, 4, 75, false},
    [SET_1080I] = {"1080i", 3, 5, 0xc8 /* 32 MHz */, 2, 3, 80, true},
    [SET_720P] = {"720p", 5, 7, 0xc8, 3, 1, 107, true},
};

const char *set_mode_name(set_mode mode)
{
    return modes[mode].name;
}

static void transfer(set_firmware *set, uint16_t address, uint16_t flags, uint8_t *bytes, size_t length)
{
    tv_i2c_msg message = {address, flags, (uint16_t)length, bytes};
    const int status = set->i2c.transfer(set->i2c.context, &message, 1);
    if (status >= 0 || set->error) return;
    set->error = status;
    set->error_address = address;
}

#define WRITE(set, address, ...) transfer(set, address, 0, (uint8_t[]){__VA_ARGS__}, sizeof(uint8_t[]){__VA_ARGS__})

static void choose_input(set_firmware *set, set_input input)
{
    WRITE(set, TB1328_ADDRESS, 0x00, input == SET_COMPOSITE ? 0x06 /* cvbs3_in */ : 0x07 /* component 1 */);
    set->input = input;
    set->silent_polls = 0;
}

/* A read of the TA1318 gives the last count and starts the next. */
static void count_lines(set_firmware *set)
{
    enum { FIELD_COUNT = 35 }; /* 60 Hz in units of 476 us */
    uint8_t counts[2] = {0};
    transfer(set, TA1318_ADDRESS, TV_I2C_M_RD, counts, sizeof counts);
    set->count_agrees =
        abs((counts[0] & 0x7f) - FIELD_COUNT) <= 1 && abs((counts[1] & 0x7f) - modes[set->mode].h_count) <= 2;
    set->count_polls = 0;
}

static void set_up_decoder(set_firmware *set)
{
    enum { FLAGS = 0x80, Y3_IN = 0x40, SEP_525I_OFF = 0x80, FROM_PBPR = 0x20, MUTE = 0x18, DIRECT_V = 0x04 };
    const struct mode *mode = &modes[set->mode];
    const bool lit = set->mode != SET_NO_SIGNAL, component = lit && set->input == SET_COMPONENT;
    WRITE(
        set, TA1383_ADDRESS, 0x00, (uint8_t)(FLAGS | (component ? Y3_IN : 0) | mode->line_rate << 1), 0x03,
        (uint8_t)(SEP_525I_OFF | (mode->bt709 ? FROM_PBPR : 0) | (lit ? 0 : MUTE) | (mode->line_rate ? DIRECT_V : 0)));
}

/* With no signal the chips wait at 480i, so that their loops settle while the TB1328 is still counting. */
static void enter(set_firmware *set, set_mode next)
{
    enum { SYNCHRONIZED_HD_VD = 0x3c, BLUE_BACK = 0x80 };
    const struct mode *mode = &modes[next];
    const bool new_line_rate = mode->line_rate != modes[set->mode].line_rate;
    set->mode = next;
    set->locked = false;
    WRITE(set, TB1328_ADDRESS, 0x03, mode->filter);
    set_up_decoder(set);
    /* The TA8845 scans at 15.7 kHz only, and has no input for colour differences. */
    WRITE(set, TA8845_ADDRESS, 0x0f, next == SET_480I && set->input == SET_COMPOSITE ? 0 : BLUE_BACK);
    WRITE(set, TA1318_ADDRESS, 0x00, (uint8_t)(mode->line_rate << 6 | SYNCHRONIZED_HD_VD | 2 /* slice at 20 IRE */),
          0x02, (uint8_t)(mode->longest_field << 5));
    if (new_line_rate) count_lines(set);
    set->count_agrees = false;
}

void set_power_on(set_firmware *set, tv_i2c_adapter i2c)
{
    *set = (set_firmware){.i2c = i2c};
    choose_input(set, SET_COMPOSITE);
    /* Unity gain; the format is detected on sync2_in, which sees the chosen input. */
    WRITE(set, TB1328_ADDRESS, 0x0c, 0x80 /* slice at 100 mV */, 0x0d, 0x80 /* A_SYNC */);
    /* Three-line comb at 6 dB, with no enhancement or noise reduction. */
    WRITE(set, TC90A80_ADDRESS, 0x00, 0x00, 0x00, 0x00);
    /* Contrast with room for white, and every picture "improvement" off. */
    WRITE(set, TA8845_ADDRESS, 0x00, 0x50 /* UNI_COLOR */, 0x80 /* BRIGHTNESS */, 0x3c /* COLOR */, 0x80 /* HUE */,
          0x1a /* SHARPNESS: flat */);
    WRITE(set, TA8845_ADDRESS, 0x0e, 0x6c /* axes nearest the standard */, 0x00, 0xff /* no black expansion */,
          0x1f /* H_PHASE: the flyback blanks both sides alike */);
    enter(set, SET_NO_SIGNAL);
    count_lines(set);
}

/* HV_OUT_FORMAT holds its last value until a field confirms the next, so the line rate must agree with it. */
static set_mode mode_in(const uint8_t *status)
{
    enum { UNKNOWN_RATES = 0x60, H_AND_V = 0x18 };
    if ((status[0] & (UNKNOWN_RATES | H_AND_V)) != H_AND_V) return SET_NO_SIGNAL;
    for (set_mode mode = SET_480I; mode < SET_MODES; mode++)
        if (status[1] >> 4 == modes[mode].h_format && (status[2] & 0x1f) == modes[mode].format) return mode;
    return SET_NO_SIGNAL;
}

static bool decoder_locked(set_firmware *set)
{
    enum { H_LOCK = 0x04, V_SYNC = 0x04 };
    uint8_t flags[2] = {0};
    transfer(set, TA1383_ADDRESS, TV_I2C_M_RD, flags, sizeof flags);
    return flags[0] & H_LOCK && flags[1] & V_SYNC;
}

void set_poll(set_firmware *set)
{
    enum { H_IN = 0x10 };
    set->i2c.wait(set->i2c.context, POLL_SECONDS);
    uint8_t status[3] = {0};
    transfer(set, TB1328_ADDRESS, TV_I2C_M_RD, status, sizeof status);

    const set_mode found = mode_in(status);
    if (found != set->mode) enter(set, found);
    set->silent_polls = status[0] & H_IN ? 0 : set->silent_polls + 1;
    if (set->silent_polls > PATIENCE_POLLS)
        choose_input(set, set->input == SET_COMPOSITE ? SET_COMPONENT : SET_COMPOSITE);

    if (set->count_polls < COUNT_POLLS) set->count_polls++;
    if (set->mode == SET_NO_SIGNAL) return;
    if (set->count_polls == COUNT_POLLS) count_lines(set);
    set->locked = set->count_agrees && decoder_locked(set);
}

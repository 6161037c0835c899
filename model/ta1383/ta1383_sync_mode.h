/* What the registers make of the TA1383's sync processor. All its blocks read this. */
#ifndef TVSIM_TA1383_SYNC_MODE_H
#define TVSIM_TA1383_SYNC_MODE_H

#include "model/common/block.h"
#include "model/ta1383/ta1383_registers.h"

enum { PIN_2, PIN_4, PIN_30, PIN_6, SYNC_PINS }; /* the video pins that have a slicer */
enum { RATE_15K, RATE_31K, RATE_33K, RATE_45K }; /* lines at 15.734, 31.5, 33.75 and 45 kHz */

/* The codes of HV_FREQ, AFC_MODE and TEST, and some of INPUT_SW. */
enum { MODE_525I, MODE_525P, MODE_1125I, MODE_750P, MODE_525I_FORCED, MODE_525I_WIDE, MODE_D5, MODE_RGB };
enum { AUTO1, AUTO2, AUTO3, AUTO4, GAIN_HIGH, GAIN_NORMAL, GAIN_LOW, AFC_OFF };
enum { TEST_ENDLESS_FIELD = 1, TEST_FREE_HD = 2 };
enum { INPUT_Y2 = 2, FIRST_HD_VD_INPUT = 6 };

typedef struct {
    const int *fields;
    int rate;      /* of the H oscillator */
    int pin;       /* the video pin that sync is taken from */
    bool low_rate; /* 15.734 kHz */
    bool direct;   /* the D5 and RGB modes: the oscillator runs free, and pulses are timed from the input */
    bool rgb;      /* the RGB mode */
    bool separate; /* sync comes from hd_in and vd_in, not from the video pin */
    bool ntsc;     /* 525I from a video pin */
    bool cautious; /* against weak signals and ghosts: AUTO2 to AUTO4 */
} sync_mode;

static inline sync_mode sync_mode_for(const int *fields)
{
    static const int rates[] = {RATE_15K, RATE_31K, RATE_33K, RATE_45K, RATE_15K, RATE_15K, RATE_33K, RATE_33K};
    static const int pins[] = {PIN_2, PIN_4, PIN_4, PIN_4, PIN_30, PIN_30, PIN_30, PIN_30};
    const bool low_rate = rates[fields[HV_FREQ]] == RATE_15K, separate = fields[INPUT_SW] >= FIRST_HD_VD_INPUT;
    return (sync_mode){.fields = fields,
                       .rate = rates[fields[HV_FREQ]],
                       .pin = pins[fields[INPUT_SW]],
                       .low_rate = low_rate,
                       .direct = fields[HV_FREQ] == MODE_D5 || fields[HV_FREQ] == MODE_RGB,
                       .rgb = fields[HV_FREQ] == MODE_RGB,
                       .separate = separate,
                       .ntsc = low_rate && !separate,
                       .cautious = fields[AFC_MODE] >= AUTO2 && fields[AFC_MODE] <= AUTO4};
}

static inline const tv_lane *sync_pin_lane(const ta1383_span *span, int pin)
{
    static const int inputs[SYNC_PINS] = {TV_TA1383_Y1_SYNC1_IN, TV_TA1383_Y2_SYNC2_IN, TV_TA1383_D_SYNC1_Y3_G_IN,
                                          TV_TA1383_D_SYNC2_IN};
    return &span->inputs[inputs[pin]];
}

#endif

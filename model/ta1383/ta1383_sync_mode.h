/* What the registers make of the TA1383's sync processor, and what its parts share.
 * Lanes between the parts are wires at tick rate: sample k is what the span's tick k sees. */
#ifndef TVSIM_TA1383_SYNC_MODE_H
#define TVSIM_TA1383_SYNC_MODE_H

#include "model/common/block.h"
#include "model/ta1383/ta1383_fields.h"
#include "model/ta1383/ta1383_sync_wire.h"

enum { PIN_2, PIN_4, PIN_30, PIN_6, SYNC_PINS };
enum { FORCED_V_MODE = 4, D5_MODE = 6, RGB_MODE = 7 }; /* of HV_FREQ */
enum { AUTO1, AUTO2, AUTO3, AUTO4, GAIN_HIGH, GAIN_NORMAL, GAIN_LOW, AFC_OFF };
enum { TEST_ENDLESS_FIELD = 1, TEST_FREE_HD = 2 };

typedef struct {
    const int *fields;
    int rate;      /* 15.734, 31.5, 33.75 or 45 kHz */
    int pin;       /* that sync is taken from */
    bool low_rate; /* 15.734 kHz */
    bool direct;   /* the D5 and RGB modes: the oscillator runs free */
    bool rgb;      /* the RGB mode */
    bool separate; /* HD and VD, not a video pin */
    bool ntsc;     /* 525I from a video pin */
    bool cautious; /* against weak signals and ghosts: AUTO2 to AUTO4 */
} sync_mode;

static inline sync_mode sync_mode_for(const int *fields)
{
    static const int rates[] = {0, 1, 2, 3, 0, 0, 2, 2};
    const int rate = rates[fields[HV_FREQ]], input = fields[INPUT_SW];
    return (sync_mode){.fields = fields,
                       .rate = rate,
                       .pin = input >= 4 ? PIN_30 : tv_min(input, PIN_4),
                       .low_rate = rate == 0,
                       .direct = fields[HV_FREQ] >= D5_MODE,
                       .rgb = fields[HV_FREQ] == RGB_MODE,
                       .separate = input >= 6,
                       .ntsc = rate == 0 && input < 6,
                       .cautious = fields[AFC_MODE] >= AUTO2 && fields[AFC_MODE] <= AUTO4};
}

/* How many of a span's ticks come before a clock of that span, or before its end. */
static inline int ticks_before(tv_ticks ticks, int clock)
{
    return (clock - ticks.first + TV_CLOCKS_PER_TICK - 1) / TV_CLOCKS_PER_TICK;
}

/* What the ticks see of a wire that was drawn at clock rate. */
static inline void wire_at_ticks(sync_wire *wire, const tv_lane *clocked, const ta1383_span *span)
{
    tv_pen pen = wire_pen(wire, 0);
    for (int at = span->from; at < span->to; at = tv_lane_run_end(clocked, at, span->to))
        tv_pen_set(&pen, ticks_before(span->ticks, at), clocked->at[at]);
    wire_finish(wire, &pen, span->ticks.count);
}

static inline const tv_lane *sync_pin_lane(const ta1383_span *span, int pin)
{
    static const int inputs[SYNC_PINS] = {TV_TA1383_Y1_SYNC1_IN, TV_TA1383_Y2_SYNC2_IN, TV_TA1383_D_SYNC1_Y3_G_IN,
                                          TV_TA1383_D_SYNC2_IN};
    return &span->inputs[inputs[pin]];
}

#endif

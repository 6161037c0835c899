/* The register map and the sizes that the descriptor and the model's parts share. */
#ifndef TVSIM_TA1383_REGISTERS_H
#define TVSIM_TA1383_REGISTERS_H

#include "model/common/tv_tick_rate.h"
#include "tvsim/ta1383.h"

enum {
    READ_SW,       /* a read gives the counts, or the flags */
    INPUT_SW,      /* which pins give picture and sync */
    HV_FREQ,       /* the line rate, and the fields that are followed */
    AFC_RAN,       /* halves the H oscillator's range */
    FREQ_DET_SW,   /* what the frequency counter counts */
    H_SEP_LVL,     /* the slice level for H sync */
    V_SEP_LVL,     /* for V sync */
    D_SY2_SEP_LVL, /* for pin 6 */
    AFC_MODE,      /* the H loop's gain */
    NOISE_LVL,     /* the noise detector's threshold */
    MONITOR,       /* what monitor_out shows */
    SEP_525I,      /* 525I is sliced at a level of its own, or at H_SEP_LVL */
    MATRIX_SW,     /* the colour space of input and output */
    BANDWIDTH,     /* the pre-filter, or mute */
    V_MODE,        /* standard 525I has VD from a flywheel, or from V sync */
    TEST,          /* frees VD or HD in the D5 and RGB modes */
    GAIN_SW,       /* the output gain is +6 dB, or 0 dB */
    HD_POL,        /* HD is positive, or negative */
    VD_POL,        /* the same for VD */
    C_TRAP,        /* the chroma trap in the luma path */
    HD_POSI,       /* HD's phase */
    SUB_CONT,      /* contrast */
    TOF_F0,        /* the chroma take-off filter's centre */
    SUB_COLOR,     /* saturation */
    TOF_Q,         /* the take-off filter's Q */
    SUB_TINT,      /* hue */
    Y_DL1,         /* the luma delay before the output */
    Y_DL2,         /* the luma delay of NTSC */
    Y_BLACK_ADJ,   /* each output's black level */
    CR_BLACK_ADJ,
    CB_BLACK_ADJ,
    WRITE_FIELDS
};

enum {
    POR,        /* there has been a read since power-on */
    COLOR,      /* the colour killer is open */
    C_GUARD,    /* the signal has the pseudo-syncs of a copy guard */
    N_DET,      /* it is noisy */
    V_STD,      /* it is not standard 525I */
    H_LOCK,     /* the H loop is locked */
    HD_OUT,     /* hd_out pulses */
    VD_OUT,     /* vd_out pulses */
    SYNC_IN,    /* there is line sync on the chosen video pin */
    Y12_IN,     /* on pin 2 or 4 */
    Y3_IN,      /* on pin 30 */
    D_SYNC2,    /* on pin 6 */
    H_STAB,     /* the line phase is not stable */
    V_SYNC,     /* there is V sync */
    ACC,        /* the chroma amplifier is below its full gain */
    V_SKEW,     /* there was skew at the latest V sync */
    C_SYNC,     /* pin 6 has three-level sync */
    V_FREQ_DET, /* the field period, in units of 176.56 us */
    H_FREQ_DET, /* the lines in 12 such units */
    READ_FIELDS
};

enum {
    VIDEO_BITS = 14,     /* of 0.5 mV */
    AFC_BITS = 11,       /* of 0.5 mV */
    LATENCY_CLOCKS = 11, /* of the component path, filters off */
    BURST_LAG_TICKS = 0, /* from the chroma pins to where the burst gate is used; at most 64 */
};

/* The clocks [from, to), in which the registers hold `fields`. */
typedef struct {
    const int *fields;
    const tv_lane *inputs;
    tv_lane *outputs;
    int from, to;
    tv_ticks ticks;
} ta1383_span;

#endif

/* The register map and the sizes that the descriptor and the model's parts share. */
#ifndef TVSIM_TA1383_FIELDS_H
#define TVSIM_TA1383_FIELDS_H

#include "model/common/tv_tick_rate.h"
#include "tvsim/ta1383.h"

enum {
    READ_SW,
    INPUT_SW,
    HV_FREQ,
    AFC_RAN,
    FREQ_DET_SW,
    H_SEP_LVL,
    V_SEP_LVL,
    D_SY2_SEP_LVL,
    AFC_MODE,
    NOISE_LVL,
    MONITOR,
    SEP_525I,
    MATRIX_SW,
    BANDWIDTH,
    V_MODE,
    TEST,
    GAIN_SW,
    HD_POL,
    VD_POL,
    C_TRAP,
    HD_POSI,
    SUB_CONT,
    TOF_F0,
    SUB_COLOR,
    TOF_Q,
    SUB_TINT,
    Y_DL1,
    Y_DL2,
    Y_BLACK_ADJ,
    CR_BLACK_ADJ,
    CB_BLACK_ADJ,
    WRITE_FIELDS
};

enum {
    POR,
    COLOR,
    C_GUARD,
    N_DET,
    V_STD,
    H_LOCK,
    HD_OUT,
    VD_OUT,
    SYNC_IN,
    Y12_IN,
    Y3_IN,
    D_SYNC2,
    H_STAB,
    V_SYNC,
    ACC,
    V_SKEW,
    C_SYNC,
    V_FREQ_DET,
    H_FREQ_DET,
    READ_FIELDS
};

enum {
    VIDEO_BITS = 14,
    AFC_BITS = 11,
    LATENCY_CLOCKS = 11, /* of the component path, filters off */
    BURST_LAG_TICKS = 0, /* from the chroma pins to where the burst gate is used; at most 64 */
};

/* Clocks over which the registers hold still. */
typedef struct {
    const int *fields;
    const tv_lane *inputs;
    tv_lane *outputs;
    int from, to;
    tv_ticks ticks;
} ta1383_span;

#endif

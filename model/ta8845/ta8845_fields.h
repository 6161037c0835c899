/* The register map, and the span of clocks in which it holds still, as the parts of the model share them. */
#ifndef TVSIM_TA8845_FIELDS_H
#define TVSIM_TA8845_FIELDS_H

#include "tvsim/ta8845.h"

enum {
    VIDEO_MUTE,
    UNI_COLOR,
    BRIGHTNESS,
    COLOR_MUTE,
    COLOR,
    HUE,
    DAC1,
    SHARPNESS,
    DAC2,
    RGB_BRIGHTNESS,
    DAC3,
    RGB_CONTRAST,
    FORCED_TV_N,
    COLOR_LIMITER,
    SUB_COLOR,
    OSD_CONTRAST,
    VM_GAIN,
    SUB_CONTRAST,
    R_CUTOFF,
    G_CUTOFF,
    B_CUTOFF,
    COLOR_TEMP,
    G_DRIVE,
    DAC4,
    B_DRIVE,
    COLOR_GAMMA,
    RY_PHASE,
    RY_AMP,
    GY_AMP,
    GY_PHASE,
    FLESH_ON,
    FLESH_RANGE,
    BLUE_BACK,
    HI_BRIGHT,
    CDE,
    SHARP_TRACKING,
    WPS,
    Y_NR,
    GAMMA_POINT,
    GAMMA_CURVE,
    BLACK_EXP_OFF,
    SRT_LEVEL,
    BLACK_PULL_IN,
    SERVICE,
    MONITOR_SEL,
    H_PHASE,
    COMPRESSION_BLK,
    H_AFC,
    V_FREQ,
    V_PHASE,
    TEST_SEL,
    WRITE_FIELDS
};

/* Clocks from a pin to r_out, g_out and b_out. */
enum {
    LATENCY = 36,         /* Y and chroma */
    INSET_LATENCY = 9,    /* analogue RGB, and Ys and Ym, which must stay in step with it */
    OSD_LATENCY = 3,      /* a synchronizer and the slice */
    MUTE_LATENCY = 2,     /* a comparator and the slice */
    BLANKING_LATENCY = 2, /* a synchronizer */
};

typedef struct {
    const int *fields;
    const tv_lane *inputs;
    tv_lane *outputs;
    int from, to;
} ta8845_span;

#endif

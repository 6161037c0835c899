/* The register map, as the descriptor and the model share it. */
#ifndef TVSIM_TC90A80_FIELDS_H
#define TVSIM_TC90A80_FIELDS_H

#include "tvsim/tc90a80.h"

/* The last byte has two sets of names: V_EMPH acts in YCS mode and YNR in NR mode. */
enum {
    FUNCTION,
    SKEW,
    C_DELAY,
    D_RANGE,
    INPUT_CLOCK,
    CNR_GAIN,
    CNR_LIM,
    CNR_CORR,
    MODE1,
    Y_EQ_F0,
    Y_EQ_GAIN,
    Y_EQ_NC_LIM,
    YNR_CORR,
    PULSE_MH,
    SYNC_OUT,
    YC_MIX,
    V_EMPH_GAIN,
    V_EMPH_NL,
    V_EMPH_CORE,
    YNR_GAIN,
    YNR_LIM,
    YNR_MODE,
    WRITE_FIELDS
};

enum { YNR_NARROW = 1, YNR_YCOMB = 2 }; /* the bits of YNR_MODE */

/* An LSB is one step of the 8-bit converters and a code is a quarter of that. Luma counts from the clamp level. */
enum { INPUT_BITS = 13, WORD_BITS = 11, OUTPUT_BITS = 10, CODES_PER_LSB = 4, TIP_LSB = 6 };
enum { LINE_SAMPLES = 910, SKEW_SAMPLES = 182, LATENCY_CLOCKS = 67, SYNC_DELAY_CLOCKS = 16 };

#endif

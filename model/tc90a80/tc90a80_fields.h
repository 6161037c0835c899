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

#endif

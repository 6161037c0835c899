/* The register map, as the descriptor and the model share it. */
#ifndef TVSIM_TA1318_FIELDS_H
#define TVSIM_TA1318_FIELDS_H

#include "tvsim/ta1318.h"

enum {
    H_FREQUENCY,
    HD1_VD1_OUT_SW,
    HD2_VD2_OUT_SW,
    SEPA_LEVEL,
    DAC1,
    DAC2,
    DAC3,
    TEST,
    HD1_INV,
    HD2_INV,
    V_FREQUENCY,
    CLP_PHS,
    FREQ_DET_SW,
    INPUT_SW,
    HD_PHASE,
    VD1_INV,
    VD2_INV,
    WRITE_FIELDS
};

enum { POR, V_FREQ_DET, HD_IN, H_FREQ_DET, READ_FIELDS };

/* The codes that have a meaning of their own. */
enum { H_15_KHZ = 0 };                          /* H_FREQUENCY */
enum { FREE_RUN = 2, LINES_625 = 5, STOP = 7 }; /* V_FREQUENCY */
enum { PAIR_3 = 2 };                            /* INPUT_SW and FREQ_DET_SW: hd3_in with vd3_in, as is code 3 */

enum { VIDEO_BITS = 12, CONTROL_BITS = 10 };

#endif

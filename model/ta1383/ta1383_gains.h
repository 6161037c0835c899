/* Turns the registers into the factors of the matrix and the output stage. 4096 is unity; offsets are in codes. */
#ifndef TVSIM_TA1383_GAINS_H
#define TVSIM_TA1383_GAINS_H

#include "model/ta1383/ta1383_fields.h"

static inline bool ta1383_decodes_ntsc(const int *fields)
{
    return fields[INPUT_SW] < 3;
}

tv_ta1383_gains tv_ta1383_gains_for(const int *fields);

#endif

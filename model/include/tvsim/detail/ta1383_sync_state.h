/* State of the TA1383's sync processor. Not part of the interface. */
#ifndef TVSIM_DETAIL_TA1383_SYNC_STATE_H
#define TVSIM_DETAIL_TA1383_SYNC_STATE_H

#include "tvsim/detail/sync_state.h"

typedef struct {
    bool was_read, was_addressed;
} tv_ta1383_sync;

#endif

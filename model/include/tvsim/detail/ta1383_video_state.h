/* State of the TA1383's video and chroma blocks. Not part of the interface. */
#ifndef TVSIM_DETAIL_TA1383_VIDEO_STATE_H
#define TVSIM_DETAIL_TA1383_VIDEO_STATE_H

#include "tvsim/detail/chroma_state.h"
#include "tvsim/detail/clamp_state.h"
#include "tvsim/detail/pipeline_state.h"

enum { TV_TA1383_CHROMA_WIRES = 4, TV_TA1383_VIDEO_WIRES = 21 };

typedef struct {
    int32_t band, low;
    tv_sample out;
} tv_ta1383_take_off;

typedef struct {
    tv_ta1383_take_off take_off;
    tv_chroma_decoder decoder;
    tv_wire_past pasts[TV_TA1383_CHROMA_WIRES];
    int32_t blank_left;
} tv_ta1383_chroma;

typedef struct {
    tv_sample y, blue, red;
} tv_ta1383_weights;

typedef struct {
    tv_sample gain, other_gain, offset;
} tv_ta1383_amplifier;

typedef struct {
    tv_ta1383_weights matrix[3];
    tv_ta1383_amplifier outputs[3];
} tv_ta1383_gains;

typedef struct {
    tv_ta1383_gains gains, next_gains;
    tv_pedestal_clamp clamps[3];
    int32_t blanking_left;
    tv_wire_past pasts[TV_TA1383_VIDEO_WIRES], prefilter_taps[3][2];
} tv_ta1383_video;

#endif

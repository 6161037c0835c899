/* State of the TA1383's video and chroma blocks. Not part of the interface. Histories hold the oldest sample first. */
#ifndef TVSIM_DETAIL_TA1383_VIDEO_STATE_H
#define TVSIM_DETAIL_TA1383_VIDEO_STATE_H

#include "tvsim/detail/chroma_state.h"
#include "tvsim/detail/clamp_state.h"

typedef struct {
    int32_t band, low;
    tv_sample out;
} tv_ta1383_take_off;

typedef struct {
    tv_ta1383_take_off take_off;
    tv_chroma_decoder decoder;
    tv_sample u[3], v[3], cw[3];
    int32_t blank_left;
    bool cw_negative;
} tv_ta1383_chroma;

typedef struct {
    tv_sample line[55], taps[67], out[1];
} tv_ta1383_luma;

typedef struct {
    tv_sample matrix[3][3], contrast, color_cos, color_sin, offsets[3];
} tv_ta1383_gains;

typedef struct {
    tv_sample taps[2][19], out[1];
} tv_ta1383_prefilter;

typedef struct {
    tv_pedestal_clamp clamp;
    tv_ta1383_prefilter prefilter;
    tv_sample clamped[2], selected[1], mixed[3], filtered[2], aligned[1], out[2];
} tv_ta1383_channel;

typedef struct {
    tv_ta1383_gains gains, next_gains;
    int32_t blanking_left;
    tv_ta1383_luma luma;
    tv_ta1383_channel channels[3];
} tv_ta1383_video;

#endif

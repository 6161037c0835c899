/* State of the shared chroma blocks in model/common. Not part of the interface. */
#ifndef TVSIM_DETAIL_CHROMA_STATE_H
#define TVSIM_DETAIL_CHROMA_STATE_H

#include "tvsim/chip.h"

typedef struct {
    uint32_t count, drift;
} tv_subcarrier_oscillator;

enum { TV_DEMODULATOR_HISTORY = 18 };

typedef struct {
    int32_t mixed[TV_DEMODULATOR_HISTORY]; /* oldest first */
    tv_sample color[2];
} tv_chroma_demodulator;

typedef struct {
    int32_t timer, silence, u_sum, v_sum;
    bool gate, empty;
} tv_burst_detector;

typedef struct {
    int32_t kick, kick_left, store, control;
} tv_apc_filter;

typedef struct {
    int32_t level, left, gain;
    bool far_off; /* the burst before */
} tv_acc;

typedef struct {
    tv_sample history[4]; /* oldest first */
    tv_sample cw;
    tv_subcarrier_oscillator oscillator;
    tv_chroma_demodulator u, v;
    tv_burst_detector burst;
    tv_apc_filter apc;
    int32_t killer;
    tv_acc acc;
} tv_chroma_decoder;

#endif

/* State of the shared chroma blocks in model/common. Not part of the interface. Histories start at their oldest. */
#ifndef TVSIM_DETAIL_CHROMA_STATE_H
#define TVSIM_DETAIL_CHROMA_STATE_H

#include "tvsim/chip.h"

typedef struct {
    uint32_t count, drift;
} tv_subcarrier_oscillator;

enum { TV_DEMODULATOR_HISTORY = 18, TV_TICKS_PER_CYCLE = 8 };

typedef struct {
    int32_t mixed[TV_DEMODULATOR_HISTORY];
    tv_sample color, amplified;
} tv_chroma_demodulator;

typedef struct {
    int32_t timer;   /* ticks into a measurement, from 1; 0 while idle */
    int32_t silence; /* idle ticks since the last gate */
    int32_t u_sum, v_sum;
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
    tv_sample history[TV_TICKS_PER_CYCLE / 2], cw;
    tv_subcarrier_oscillator oscillator;
    tv_chroma_demodulator u, v;
    tv_burst_detector burst;
    tv_apc_filter apc;
    int32_t killer;
    tv_acc acc;
} tv_chroma_decoder;

#endif

/* State of the shared sync blocks in model/common. Not part of the interface. */
#ifndef TVSIM_DETAIL_SYNC_STATE_H
#define TVSIM_DETAIL_SYNC_STATE_H

#include "tvsim/chip.h"

typedef struct {
    int32_t charge;
    bool tripped;
} tv_integrator;

typedef struct {
    tv_integrator hd_duty, vd_duty;
} tv_pulse_polarity;

typedef struct {
    uint32_t phase, step;
    bool second_half;
} tv_line_oscillator;

typedef struct {
    int32_t left, pump;
    bool sync, seen, reversed;
    bool centred; /* the line before had the reference edge in its gate */
    tv_integrator lock;
    uint32_t extra_lead; /* set at reset: 32nds of a line by which the window opens sooner */
} tv_phase_detector;

typedef struct {
    int32_t charge, kick, store, control;
    bool pumping;
} tv_loop_filter;

typedef struct {
    int32_t pulses, gap;
} tv_activity_detector;

typedef struct {
    int32_t left;
    bool armed;
} tv_line_pulse;

typedef struct {
    int32_t left;
    bool armed;
} tv_clamp_pulse;

typedef struct {
    int32_t count;
    bool vsync;
} tv_v_countdown;

typedef enum { TV_COUNTER_DONE, TV_COUNTER_ARMED, TV_COUNTER_COUNTING } tv_counter_state;

typedef struct {
    tv_counter_state state;
    int32_t units, pulses;        /* since the latest V sync */
    int32_t unit_left, gate_left; /* cycles of the time base */
    int32_t v_count, h_count;
    bool hsync, vsync;
} tv_frequency_counter;

#endif

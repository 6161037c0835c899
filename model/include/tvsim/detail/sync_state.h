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
    int32_t left, pump;  /* ticks until the gate shuts; the current that flows */
    bool sync;           /* as last seen */
    bool seen, reversed; /* in this line a gate has opened, and the reference edge has fallen in it */
    bool centred;        /* the line before had the reference edge in its gate */
    tv_integrator lock;
    uint32_t extra_lead; /* set at reset: 32nds of a line by which the window opens sooner */
} tv_phase_detector;

typedef struct {
    int32_t charge;      /* of this pump burst so far */
    int32_t kick, store; /* the charges of the small and the large capacitor */
    int32_t control;     /* the pin */
    bool pumping;
} tv_loop_filter;

typedef struct {
    int32_t pulses, gap;
} tv_activity_detector;

typedef struct {
    int32_t left; /* ticks until the pulse ends */
    bool armed;
} tv_line_pulse;

typedef struct {
    int32_t left; /* likewise */
    bool armed;
} tv_clamp_pulse;

typedef struct {
    int32_t count; /* half lines */
    bool vsync;    /* as last seen */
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

/* State of the TA1383's sync processor. Not part of the interface. */
#ifndef TVSIM_DETAIL_TA1383_SYNC_STATE_H
#define TVSIM_DETAIL_TA1383_SYNC_STATE_H

#include "tvsim/detail/bus_state.h"
#include "tvsim/detail/slicer_state.h"
#include "tvsim/detail/sync_state.h"

typedef struct {
    struct tv_ta1383_separator {
        tv_slicer slicers[4];
        tv_synchronizer hd_pin, vd_pin;
        tv_pulse_polarity polarity;
        tv_integrator sync_gap, ghost_memory, glitch_filter, delay, vd_stretcher, v_separator;
        bool hsync;
    } separator;
    struct tv_ta1383_vernier {
        int32_t clocks;
        bool level;
    } vernier;
    struct tv_ta1383_noise {
        int32_t age, sum, highest, lowest;
        tv_integrator votes;
        bool hsync;
    } noise;
    struct tv_ta1383_remade {
        int32_t age;
        bool hsync, copy;
    } remade;
    struct tv_ta1383_horizontal {
        tv_phase_detector detector;
        tv_loop_filter filter;
        int32_t pull; /* the filter's voltage, within the oscillator's range */
        tv_line_oscillator oscillator;
        tv_activity_detector activity;
        int32_t hd_posi, hd_start;
        uint32_t hd_overshoot;
        int32_t sync_clocks, trimmed_pump;
        int32_t stranded_lines;
        tv_line_pulse hd, clamp, burst;
    } horizontal;
    struct tv_ta1383_skew {
        int32_t calm_lines;
        bool any_edge, timely_edge, astray, at_v_sync;
    } skew;
    struct tv_ta1383_field {
        int32_t since, period; /* half lines */
        tv_integrator standard;
        bool vsync, even;
    } field;
    struct tv_ta1383_guard {
        tv_integrator glitch_filter;
        int32_t pulses;
        bool pulse, window, guarded;
    } guard;
    struct tv_ta1383_vertical {
        tv_v_countdown countdown;
        int32_t age; /* half lines since VD began */
        bool vd;
    } vertical;
    struct tv_ta1383_counter {
        tv_integrator glitch_filter, v_separator, sync_width;
        tv_frequency_counter counter;
    } counter;
    struct tv_ta1383_presence {
        int32_t ticks;
        struct tv_ta1383_line_sync_detector {
            int32_t rested, age, period, doubt;
            tv_integrator votes;
            bool seen;
        } pins[4];
        tv_activity_detector hd_activity;
        bool hd;
    } presence;
    struct tv_ta1383_hd_output {
        int32_t source, lag;
        int32_t due; /* clocks from the next span's start until the pin takes `level` */
        bool pulse, level, pin;
    } hd;
    struct tv_ta1383_sync_outputs {
        bool vd, sync_n, monitor;
        int32_t gates;
    } outputs;
    bool was_read, was_addressed;
} tv_ta1383_sync;

#endif

/* State of the TA1383's sync processor. Not part of the interface. */
#ifndef TVSIM_DETAIL_TA1383_SYNC_STATE_H
#define TVSIM_DETAIL_TA1383_SYNC_STATE_H

#include "tvsim/detail/bus_state.h"
#include "tvsim/detail/sync_state.h"

typedef struct {
    struct tv_ta1383_separator {
        tv_sync_slicer slicers[4];
        tv_synchronizer hd_pin, vd_pin;
        tv_pulse_polarity polarity;
        tv_integrator sync_gap, ghost_memory, glitch_filter, delay, vd_stretcher, v_separator;
        bool hsync;
    } separator;
    struct tv_ta1383_noise {
        int32_t age, sum, highest, lowest;
        tv_integrator votes;
        bool hsync;
    } noise;
    struct tv_ta1383_remade {
        int32_t age;
        uint32_t lagged; /* sync on the latest ticks, the newest in bit 0 */
        bool hsync;
    } remade;
    struct tv_ta1383_horizontal {
        tv_phase_detector detector;
        tv_loop_filter filter;
        int32_t pull; /* the filter's voltage, within the oscillator's range */
        tv_line_oscillator oscillator;
        tv_activity_detector activity;
        int32_t hd_start;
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
        bool vd;
    } vertical;
    struct tv_ta1383_counter {
        int32_t cycles;
        tv_integrator glitch_filter, v_separator, sync_width;
        tv_frequency_counter counter;
    } counter;
    struct tv_ta1383_presence {
        int32_t ticks;
        tv_activity_detector detectors[5];
        bool levels[5];
    } presence;
    struct tv_ta1383_sync_outputs {
        bool hd, vd, sync_n, monitor;
        int32_t gates;
    } outputs;
    bool was_read, was_addressed;
} tv_ta1383_sync;

#endif

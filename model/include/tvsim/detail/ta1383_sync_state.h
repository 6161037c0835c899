/* State of the TA1383's sync processor, a struct for each model/ta1383/ta1383_sync_*.h. Not part of the interface. */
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
        bool source;
    } vernier;
    struct tv_ta1383_noise {
        int32_t age; /* ticks since the window opened */
        int32_t sum, highest, lowest;
        tv_integrator votes;
        bool hsync;
    } noise;
    struct tv_ta1383_remade {
        int32_t age; /* ticks since the edge */
        bool hsync, rgb_pulse;
    } remade;
    struct tv_ta1383_horizontal {
        tv_phase_detector detector;
        tv_loop_filter filter;
        int32_t pull; /* the filter's voltage, within the oscillator's range */
        tv_line_oscillator oscillator;
        tv_activity_detector activity;
        int32_t hd_posi, hd_start;
        uint32_t hd_overshoot;             /* the phase by which HD's first tick was late */
        int32_t sync_clocks, trimmed_pump; /* the former is the vernier's, for the edge that opened the pump */
        int32_t stranded;                  /* lines out of lock and far off */
        tv_line_pulse hd, clamp, burst;
    } horizontal;
    struct tv_ta1383_skew {
        int32_t calm_lines; /* since the latest skew */
        bool any_edge, timely_edge, astray, at_v_sync;
    } skew;
    struct tv_ta1383_field {
        int32_t age, period; /* half lines since V sync, and between the latest two */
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
        int32_t vd_age; /* half lines since VD began */
        bool vd;
    } vertical;
    struct tv_ta1383_counter {
        tv_integrator hsync, v_separator, wide_sync;
        tv_frequency_counter counts;
    } counter;
    struct tv_ta1383_presence {
        int32_t ticks;
        struct tv_ta1383_line_sync {
            int32_t rested, age, period; /* steps out of sync, since the latest pulse, and between the latest two */
            int32_t doubt;               /* units until a gap is forgiven */
            tv_integrator votes;
            bool seen;
        } pins[4];
        tv_activity_detector hd_activity;
        bool hd;
    } presence;
    struct tv_ta1383_hd {
        int32_t source, lag;
        bool pulse, level, pin; /* as the source gives it, with HD_POL, and after the lag */
    } hd;
    struct tv_ta1383_sync_outputs {
        bool vd, sync_n, clamp_gate, burst_gate;
        tv_sample monitor;
    } outputs;
} tv_ta1383_sync;

#endif
